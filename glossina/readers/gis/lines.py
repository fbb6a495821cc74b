"""Lines with their attributes, from a GIS file."""

from pathlib import Path

import numpy as np
import shapely
from pyproj import Transformer

from glossina.arrays import Floats
from glossina.errors import InputError, suggest
from glossina.readers.gis.features import read_features
from glossina.readers.gis.projection import true_to_scale
from glossina.readers.gis.shapes import project, read_outline
from glossina.readers.grid import Placement


def read_courses(
    file: Path, wanted: tuple[str, ...], layer: str | None, stated: str | None, outline: Path | None
) -> tuple[list[Floats], dict[str, list[str]], float, float, Placement, Floats | None]:
    shapes, fields, crs = read_features(file, layer, stated)
    for name in set(wanted) - set(fields):
        mend = suggest(name, fields) if fields else "Its lines have none."
        raise InputError(f"there is no attribute '{name}'", mend, file)
    frame = None
    if outline is not None:
        frame, frame_crs = read_outline(outline, None, stated)
        target = true_to_scale(frame_crs, frame.bounds)
        frame = project(frame, frame_crs, target)
    else:
        target = true_to_scale(crs, tuple(shapely.total_bounds(shapes)))
    move = Transformer.from_crs(crs, target, always_xy=True).transform
    shapes = shapely.transform(shapes, lambda points: np.column_stack(move(*points.T)))
    parts, owners = shapely.get_parts(
        shapes if frame is None else shapely.intersection(shapes, frame), return_index=True
    )
    kept = (shapely.get_type_id(parts) == shapely.GeometryType.LINESTRING) & (
        shapely.length(parts) > 0
    )
    if not kept.any():
        mend = "Give the rivers' centre lines" + ", and an outline that holds some" * bool(outline)
        raise InputError("it holds no lines", f"{mend}.", file)
    west, south, east, north = shapely.total_bounds(
        parts[kept] if frame is None else frame
    ).tolist()
    cuts = shapely.intersection(shapes, frame.boundary) if frame is not None else None
    return (
        [(shapely.get_coordinates(line) - (west, south)) / 1000 for line in parts[kept]],
        {name: [str(value) for value in fields[name][owners[kept]]] for name in wanted},
        (east - west) / 1000,
        (north - south) / 1000,
        Placement(target.to_wkt(), west, south),
        None if cuts is None else (shapely.get_coordinates(cuts) - (west, south)) / 1000,
    )
