"""Places such as traps and targets, from a handheld GPS, a table or a GIS file."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from glossina.arrays import Floats
from glossina.errors import InputError
from glossina.extras import require
from glossina.readers.grid import Placement
from glossina.readers.lines import TABLES
from glossina.readers.tables.headings import Column, Named, naming
from glossina.readers.tables.table import read_table

DEGREES = "EPSG:4326"
POSITION_COLUMNS = {
    "x_km": Column("xkm"),
    "y_km": Column("ykm"),
    "longitude": Column("lon|long|lng|longitude", "(gps)?(lon|long|longitude)(dd|deg.*|wgs84|e)?"),
    "latitude": Column("lat|latitude", "(gps)?(lat|latitude)(dd|deg.*|wgs84|n)?"),
}


@dataclass(frozen=True, eq=False)
class Points:
    names: list[str]
    km: Floats  # [point, axis], from the map's south-west corner


def read_points(file: Path, placement: Placement | None, named: Named | None = None) -> Points:
    """`named` is None where the scenario has no key for naming columns."""
    names, positions, crs = (
        _table(file, named) if file.suffix.lower() in TABLES else _features(file)
    )
    if not len(positions):
        raise InputError("it holds no points", "Save the waypoints, and not a track.", file)
    names = [name or str(number) for number, name in enumerate(names, 1)]
    return Points(names, positions if crs is None else to_km(positions, crs, placement, file))


def to_km(positions: Floats, crs: Any, placement: Placement | None, file: Path) -> Floats:
    if placement is None:
        raise InputError(
            "the landscape is not placed on the Earth, so these points cannot be laid on it",
            "Use a GIS file for the landscape, or give the points as x_km and y_km.",
            file,
        )
    require("gis")
    from pyproj import Transformer

    metres = np.column_stack(
        Transformer.from_crs(crs, placement.crs, always_xy=True).transform(*positions.T.tolist())
    )
    if not np.isfinite(metres).all():
        raise InputError("some points lie off the Earth", "Give decimal degrees.", file)
    return np.asarray((metres - (placement.west, placement.south)) / 1000)


def _table(file: Path, named: Named | None) -> tuple[list[str], Floats, Any]:
    columns = POSITION_COLUMNS | {"name": Column("name|nom|id|trap|site|piege")}
    columns = columns if named is None else naming(columns, named, "sentinels.columns.{}")
    sheet = read_table(file, columns, {"positions": [{"longitude", "latitude"}, {"x_km", "y_km"}]})
    in_km = set(sheet.columns) >= {"x_km", "y_km"} and "longitude" not in (named or ())
    axes = ("x_km", "y_km") if in_km else ("longitude", "latitude")
    positions = np.column_stack([sheet.numbers(axis) for axis in axes])
    for row in np.flatnonzero(np.isnan(positions).any(axis=1)):
        raise sheet.refusal(row, "the point is incomplete", "Fill it in, or remove the row.")
    return sheet.columns.get("name", [""] * len(positions)), positions, None if in_km else DEGREES


def _features(file: Path) -> tuple[list[str], Floats, Any]:
    require("gis")
    import shapely

    from glossina.readers.gis.features import read_features

    shapes, fields, crs = read_features(file, None, None)
    parts, owners = shapely.get_parts(shapes, return_index=True)
    points = shapely.get_type_id(parts) == shapely.GeometryType.POINT
    names = next((v for k, v in fields.items() if k.lower() == "name"), np.full(len(shapes), ""))
    return (
        [str(name or "") for name in names[owners[points]]],
        shapely.get_coordinates(parts[points]),
        crs,
    )
