"""Outlines and barriers, laid on a grid."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from pyproj import CRS

from glossina.errors import InputError
from glossina.readers.features import AREAS, AREAS_READ, LINES, Features, simple_parts
from glossina.readers.gis.features import read_features
from glossina.readers.gis.projection import true_to_scale
from glossina.readers.grid import Placement
from glossina.readers.positions.placing import moved
from glossina.support.arrays import Floats, Mask

_GAP = 0.02  # of its length, between the ends of a line that counts as closed (assumed)


def _read(
    file: Path, layer: str | None, stated: str | None, dimension: int | None, key: str = "layer"
) -> Features:
    found = read_features(file, layer, stated, dimension, key=key)
    reading, count = found.reading, found.shapes.size
    if count > 1 and not layer and (names := _distinct_names(found)):
        reading += ", and " * bool(reading) + f"all {count:,} of its features as one"
        reading += f'. To choose among them, write {key} = "{names}"'
    AREAS_READ[file, layer] = reading and f"{reading}.", found.doubts
    return found


def _distinct_names(found: Features) -> str:
    """A condition that would choose the first feature by its name."""
    for attribute in sorted(found.fields, key=lambda one: not re.search("name|nom", one, re.I)):
        if (texts := found.texts(attribute))[0] and texts.count(texts[0]) == 1:
            return f"{attribute} = {texts[0]}"
    return ""


def read_shape(file: Path, layer: str | None, stated: str | None) -> tuple[Any, CRS]:
    """All of a layer's features as one."""
    found = _read(file, layer, stated, None)
    return shapely.union_all(found.shapes), found.crs


def read_outline(
    file: Path, layer: str | None, stated: str | None, mend: str = "", key: str = "layer"
) -> tuple[Any, CRS]:
    """The land inside a layer's polygons, or if it has none, inside its closed lines."""
    found = _read(file, layer, stated, AREAS, key)
    if (areas := simple_parts(found.shapes, AREAS)[0]).size:
        return shapely.union_all(areas), found.crs
    lines = shapely.line_merge(shapely.MultiLineString(list(simple_parts(found.shapes, LINES)[0])))
    rings = [
        shapely.make_valid(shapely.Polygon(line.coords))
        for line in shapely.get_parts(lines)
        if len(line.coords) > 3
        and shapely.Point(line.coords[0]).distance(shapely.Point(line.coords[-1]))
        <= _GAP * line.length
    ]
    if not (inside := shapely.union_all(rings)).area:
        cause = "its lines do not close" if lines.length else "it holds only points"
        mend = f"Draw a polygon, or a line that ends where it began. {mend}"
        raise InputError(f"{cause}, so it has no inside", mend.strip(), file)
    return inside, found.crs


def project(shape: Any, source: CRS, target: CRS) -> Any:
    # A long side is straight in one system only, so it is cut into short ones first.
    west, south, east, north = shape.bounds
    dense = shapely.segmentize(shape, max(east - west, north - south, 1e-9) / 200)
    placed = shapely.transform(dense, lambda points: moved(points, source, target))
    if not np.isfinite(shapely.get_coordinates(placed)).all():
        raise InputError("the shape lies far from the map", "Check both coordinate systems.")
    return shapely.make_valid(placed)


def frame(
    file: Path, layer: str | None, stated: str | None, margin_km: float
) -> tuple[Placement, float, float]:
    """The south-west corner, width and height in km of a map that holds an outline."""
    shape, crs = read_outline(file, layer, stated)
    target = true_to_scale(crs, shape.bounds)
    west, south, east, north = project(shape, crs, target).bounds
    margin = 1000 * margin_km
    placement = Placement(target.to_wkt(), west - margin, south - margin)
    return placement, (east - west + 2 * margin) / 1000, (north - south + 2 * margin) / 1000


def _placed(
    placement: Placement, file: Path, layer: str | None, stated: str | None, buffer_km: float | None
) -> Any:
    target = CRS.from_wkt(placement.crs)
    if buffer_km is None:
        return project(*read_outline(file, layer, stated, "For a barrier, give buffer_km."), target)
    shape, width = project(*read_shape(file, layer, stated), target), 1000 * buffer_km
    return shape.buffer(width).difference(shape) if shape.area else shape.buffer(width / 2)


def shape_holds(
    placement: Placement,
    points_km: Floats,
    file: Path,
    layer: str | None,
    stated: str | None,
    buffer_km: float | None,
) -> Mask:
    """Whether each of some points [..., axis] lies under a shape or its barrier."""
    x, y = np.moveaxis(1000 * points_km + (placement.west, placement.south), -1, 0)
    return np.asarray(shapely.contains_xy(_placed(placement, file, layer, stated, buffer_km), x, y))


def shape_cover(
    placement: Placement,
    x_km: Floats,
    y_km: Floats,
    cell_km: float,
    file: Path,
    layer: str | None,
    stated: str | None,
    buffer_km: float | None = None,
) -> Floats:
    """The share of each cell under a shape, or under a barrier round it or along it."""
    shape = _placed(placement, file, layer, stated, buffer_km)
    x, y = placement.west + 1000 * x_km, placement.south + 1000 * y_km
    shapely.prepare(shape)
    cover, half = shapely.contains_xy(shape, x, y).astype(float), 500 * cell_km
    boxes = shapely.box(x - half, y - half, x + half, y + half)
    edge = shapely.intersects(shape, boxes) & ~shapely.contains(shape, boxes)
    cover[edge] = shapely.area(shapely.intersection(boxes[edge], shape)) / (2 * half) ** 2
    return np.asarray(cover.round(9))
