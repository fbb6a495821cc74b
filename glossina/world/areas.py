"""The cells that an area of a scenario covers."""

from pathlib import Path

import numpy as np

from glossina.arrays import Floats, Mask
from glossina.errors import InputError, suggest
from glossina.extras import require
from glossina.readers.table import read_table
from glossina.settings.area import Area
from glossina.world.land import Land


def cover_of(area: Area, land: Land, key: str = "area") -> Floats:
    """The share of each cell that lies inside."""
    share = np.ones(land.cells)
    for span, centres in ((area.x_km, land.x_km), (area.y_km, land.y_km)):
        if span is not None:
            low, high = (np.clip((edge - centres) / land.cell_km, -0.5, 0.5) for edge in span)
            share *= np.round(high - low, 9)
    if area.vegetation is not None:
        share *= np.any([cells_of(code, land, key) for code in area.vegetation], axis=0)
    if area.cells is not None:
        share *= _listed(area.cells, land)
    if area.file is not None:
        share *= _under_shape(area, area.file, land, key)
    if area.outside:
        share = 1 - share
    if not share[land.habitable].any():
        width, height = land.columns * land.cell_km, land.rows * land.cell_km
        raise InputError(
            "the area holds no habitat",
            f"The map runs 0-{width:g} km west to east and 0-{height:g} km south to north.",
            place=key,
        )
    return share


def _under_shape(area: Area, file: Path, land: Land, key: str) -> Floats:
    if land.placement is None:
        raise InputError(
            "the landscape is not placed on the Earth, so a shape cannot be laid on it",
            "Use a GeoTIFF or an outline, or give landscape.crs and landscape.south_west.",
            place=f"{key}.file",
        )
    require("gis")
    from glossina.readers.gis.shapes import shape_cover

    return shape_cover(
        land.placement,
        land.x_km,
        land.y_km,
        land.cell_km,
        file,
        area.layer,
        area.crs,
        area.buffer_km,
    )


def _listed(file: Path, land: Land) -> Mask:
    sheet = read_table(
        file, {"x": "xkm", "y": "ykm"}, lambda found: len(found) == 2, "'x_km' and 'y_km'"
    )
    column, row = (sheet.numbers(axis) // land.cell_km for axis in "xy")
    for wrong in np.flatnonzero(
        ~((column >= 0) & (column < land.columns) & (row >= 0) & (row < land.rows))
    ):
        raise sheet.refusal(
            wrong, "the point is off the map", "Measure from its south-west corner."
        )
    block = _block(np.array([sheet.numbers(axis) for axis in "xy"]) / land.cell_km)
    rows, columns = np.divmod(np.arange(land.cells), land.columns)
    listed = row // block * land.columns + column // block
    return np.isin(rows // block * land.columns + columns // block, listed)


def _block(points: Floats) -> int:
    """The side of the listed cells, in ours, if the points are a coarser grid's centres."""
    for block in range(40, 1, -1):
        places = points / block - 0.5
        listed = set(map(tuple, places.round().T.tolist()))
        adjacent = any((x + 1, y) in listed or (x, y + 1) in listed for x, y in listed)
        if adjacent and np.allclose(places, places.round(), atol=1e-4):
            return block
    return 1


def cells_of(code: str, land: Land, key: str) -> Mask:
    codes = [entry.code for entry in land.classes]
    if code not in codes:
        raise InputError(f"there is no vegetation '{code}'", suggest(code, codes), place=key)
    mask: Mask = land.vegetation == codes.index(code)
    return mask
