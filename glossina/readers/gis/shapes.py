"""Outlines and barriers, laid on a grid."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely
from pyproj import CRS

from glossina.errors import InputError
from glossina.readers.features import AREAS, LINES, Features, simple_parts
from glossina.readers.gis.features import read_features
from glossina.readers.gis.namesakes import check_namesakes
from glossina.readers.gis.projection import true_to_scale
from glossina.readers.grid import Placement
from glossina.readers.leaps import without_spikes
from glossina.readers.positions.placing import moved
from glossina.readers.reading import Reading
from glossina.support.arrays import Floats, Mask
from glossina.wording.message import Message, together

_GAP = 0.02  # of its length, between the ends of a line that counts as closed (assumed)


class Shape(NamedTuple):
    geometry: Any
    crs: CRS
    reading: Reading


def _reading(found: Features, layer: str | None, key: str) -> Reading:
    how, count = found.reading, found.shapes.size
    if count > 1 and not layer and (condition := _distinct_names(found)):
        how = Message(
            "gis.layer_as_one" if how else "gis.all_as_one",
            layer=how,
            count=count,
            key=key,
            condition=condition,
        )
    return Reading(how, found.doubts)


def _distinct_names(found: Features) -> str:
    """A condition that would choose the first feature by its name."""
    for attribute in sorted(found.fields, key=lambda one: not re.search("name|nom", one, re.I)):
        if (texts := found.texts(attribute))[0] and texts.count(texts[0]) == 1:
            return f"{attribute} = {texts[0]}"
    return ""


def read_shape(file: Path, layer: str | None, stated: str | None, buffer_km: float | None) -> Shape:
    """An area's outline; or for a barrier, all of a layer's features as one."""
    if buffer_km is None:
        return read_outline(file, layer, stated, Message("gis.for_a_barrier"))
    found = read_features(file, layer, stated)
    return Shape(shapely.union_all(found.shapes), found.crs, _reading(found, layer, "layer"))


def read_outline(
    file: Path, layer: str | None, stated: str | None, mend: str = "", key: str = "layer"
) -> Shape:
    """The land inside a layer's polygons, or if it has none, inside its closed lines."""
    found = read_features(file, layer, stated, AREAS, key=key)
    reading = _reading(found, layer, key)
    areas, owners = simple_parts(found.shapes, AREAS)
    doubts = list(reading.doubts)
    if areas.size:
        # A border may have a long, thin tail, so it stays.
        edges = shapely.get_exterior_ring(areas)
        if (odd := without_spikes(edges, found.crs, walked=False)[1]).any():
            rows = found.origin.only(owners).named(odd)
            doubts.append(Message("gis.spike", file=file.name, rows=rows))
        doubts += check_namesakes(found, layer or "", key)
        return Shape(shapely.union_all(areas), found.crs, Reading(reading.how, tuple(doubts)))
    parts, owners = simple_parts(found.shapes, LINES)
    if parts.size:
        parts, odd = without_spikes(parts, found.crs, walked=file.suffix.lower() == ".gpx")
        rows = found.origin.only(owners).named(odd)
        doubts += [Message("river_files.spike", file=file.name, rows=rows)] * bool(odd.any())
    lines = shapely.line_merge(shapely.MultiLineString(list(parts)))
    # A walk round the land may be in several segments, with gaps between.
    walks = (shapely.LineString(shapely.get_coordinates(parts[owners == n])) for n in set(owners))
    if not (inside := _within(shapely.get_parts(lines)) or _within(walks)).area:
        cause = Message("gis.open_lines" if lines.length else "gis.only_points")
        raise InputError(cause, together(cause.mend, mend), file)
    return Shape(inside, found.crs, Reading(reading.how, tuple(doubts)))


def _within(lines: Iterable[Any]) -> Any:
    """The land inside those that close."""
    rings = [
        shapely.make_valid(shapely.Polygon(line.coords))
        for line in lines
        if len(line.coords) > 3
        and shapely.Point(line.coords[0]).distance(shapely.Point(line.coords[-1]))
        <= _GAP * line.length
    ]
    return shapely.union_all(rings)


def project(shape: Any, source: CRS, target: CRS) -> Any:
    # A long side is straight in one system only, so it is cut into short ones first.
    west, south, east, north = shape.bounds
    dense = shapely.segmentize(shape, max(east - west, north - south, 1e-9) / 200)
    placed = shapely.transform(dense, lambda points: moved(points, source, target))
    if not np.isfinite(shapely.get_coordinates(placed)).all():
        raise InputError(Message("gis.far_from_map"))
    return shapely.make_valid(placed)


def frame(outline: Shape, margin_km: float) -> tuple[Placement, float, float]:
    """The south-west corner, width and height in km of a map that holds an outline."""
    shape, crs, _ = outline
    target = true_to_scale(crs, shape.bounds)
    west, south, east, north = project(shape, crs, target).bounds
    margin = 1000 * margin_km
    placement = Placement(target.to_wkt(), west - margin, south - margin)
    return placement, (east - west + 2 * margin) / 1000, (north - south + 2 * margin) / 1000


def _placed(placement: Placement, given: Shape, buffer_km: float | None) -> Any:
    shape = project(given.geometry, given.crs, CRS.from_wkt(placement.crs))
    if buffer_km is None:
        return shape
    width = 1000 * buffer_km
    return shape.buffer(width).difference(shape) if shape.area else shape.buffer(width / 2)


def shape_holds(
    placement: Placement, points_km: Floats, given: Shape, buffer_km: float | None
) -> Mask:
    """Whether each of some points [..., axis] lies under a shape or its barrier."""
    x, y = np.moveaxis(1000 * points_km + (placement.west, placement.south), -1, 0)
    return np.asarray(shapely.contains_xy(_placed(placement, given, buffer_km), x, y))


def shape_cover(
    placement: Placement,
    x_km: Floats,
    y_km: Floats,
    cell_km: float,
    given: Shape,
    buffer_km: float | None = None,
) -> Floats:
    """The share of each cell under a shape, or under a barrier round it or along it."""
    shape = _placed(placement, given, buffer_km)
    x, y = placement.west + 1000 * x_km, placement.south + 1000 * y_km
    shapely.prepare(shape)
    cover, half = shapely.contains_xy(shape, x, y).astype(float), 500 * cell_km
    boxes = shapely.box(x - half, y - half, x + half, y + half)
    edge = shapely.intersects(shape, boxes) & ~shapely.contains(shape, boxes)
    cover[edge] = shapely.area(shapely.intersection(boxes[edge], shape)) / (2 * half) ** 2
    return np.asarray(cover.round(9))
