"""A scenario's rivers, in km from the south-west corner of their map."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import shapely

from glossina.errors import InputError
from glossina.readers import text
from glossina.readers.companions import with_companions
from glossina.readers.conditions import attribute_of, meeting
from glossina.readers.features import AREAS, LINES, Features, simple_parts
from glossina.readers.grid import Placement
from glossina.readers.lines import read_lines
from glossina.readers.reading import Reading, Readings
from glossina.settings.landscape import LandscapeSettings
from glossina.wording.message import Message
from glossina.world.rivers.overlaps import Chainage
from glossina.world.rivers.water import WIDE_KM, with_banks

if TYPE_CHECKING:
    from glossina.readers.gis.projection import Window

MOST_KM, MOST_LINES, MOST_POINTS = 100_000, 500_000, 5_000_000
_STEP_KM, _MOST_CROWDING = 0.1, 300_000  # as 30,000 km at 10 in each km² would have
_TRUE_TO = 0.002  # of its scale, or else the file's own projection is not used
_MARGIN_KM = 2  # round an outline, in which rivers are cleaned before they are cut


@dataclass(frozen=True, eq=False)
class Drawn:
    features: Features  # those chosen
    lines: Any  # theirs, and the banks of their polygons
    outline: Any
    frame_km: tuple[float, float]
    placement: Placement | None
    doubts: list[str]
    readings: Readings  # of any outline


class _Edge(NamedTuple):
    """The outline, in metres."""

    shape: Any
    window: "Window"
    reading: Reading


def rivers_as_drawn(settings: LandscapeSettings, wanted: tuple[str, ...]) -> Drawn:
    assert settings.rivers is not None
    file, outline, placement, readings = settings.rivers, None, None, Readings()
    edge = _edge_of(settings)
    found = _read(settings, wanted, edge and edge.window)
    found = found.only(shapely.get_dimensions(found.shapes) >= LINES)
    if not found.shapes.size:
        raise InputError(Message("river_files.no_lines"), file=file)
    if found.crs is not None:
        found, outline, placement = _in_km(found, edge)
        readings = {"outline": edge.reading} if edge else {}
    elif settings.outline:
        raise InputError(Message("river_files.not_placed"), file=file)
    found, doubts = _without_boundaries(found)
    _, _, width, height = shapely.total_bounds(found.shapes if outline is None else outline)
    for condition in settings.reaches or ():
        attributes = {name: found.texts(name) for name in wanted}
        if not (
            found := found.only(meeting(condition, attributes, "landscape.reaches"))
        ).shapes.size:
            values = sorted(set(attributes[attribute_of(condition)]))
            cause = Message("river_files.none_left", condition=condition, known=values[:8])
            raise InputError(cause, place="landscape.reaches")
    _refuse_too_much(found)
    if "waterway" in found.fields and (dry := np.array(found.texts("waterway")) == "").any():
        dry &= shapely.get_dimensions(found.shapes) == LINES
        if dry.any():
            doubts.append(Message("river_files.roads", file=file.name))
    lines, polygons = (simple_parts(found.shapes, kind)[0] for kind in (LINES, AREAS))
    if polygons.size:
        lines = with_banks(lines, polygons)
        doubts.append(
            Message(
                "river_files.polygons", file=file.name, count=polygons.size, width_m=WIDE_KM * 1000
            )
        )
    _refuse_too_dense(lines := lines[shapely.length(lines) > 0], file)
    doubts = [*found.doubts, *doubts]
    return Drawn(found, lines, outline, (width, height), placement, doubts, readings)


def _edge_of(settings: LandscapeSettings) -> _Edge | None:
    if not settings.outline:
        return None
    from glossina.readers.gis.projection import Window, true_to_scale
    from glossina.readers.gis.shapes import project, read_outline

    source = settings.outline, settings.outline_layer, settings.crs
    outline, crs, reading = read_outline(*source, key="outline_layer")
    outline = project(outline, crs, target := true_to_scale(crs, outline.bounds, _TRUE_TO))
    return _Edge(outline, Window(outline.envelope.buffer(1e3 * _MARGIN_KM).bounds, target), reading)


def _read(settings: LandscapeSettings, wanted: tuple[str, ...], window: Any) -> Features:
    """A continent's rivers are too many to read whole."""
    assert settings.rivers
    limit_mb, parts = text.LARGEST_FILE_MB, with_companions(settings.rivers).values()
    too_large = Message("river_files.large_without_outline", limit_mb=limit_mb)
    if not window and max(one.stat().st_size for one in parts) > limit_mb * 1e6:
        raise InputError(too_large, file=settings.rivers)
    try:
        how = settings.layer, settings.crs, settings.columns
        return read_lines(settings.rivers, wanted, *how, window)
    except InputError as error:
        if error.code == "files.archive_too_large" and not window:
            error.mend = too_large.mend
        raise


def _in_km(found: Features, edge: _Edge | None) -> tuple[Features, Any, Placement]:
    """Those near any outline; the outline; and where their corner lies."""
    from glossina.readers.gis.projection import true_to_scale
    from glossina.readers.gis.shapes import project
    from glossina.readers.positions.placing import moved

    outline = edge and edge.shape
    if edge:
        bounds, target = edge.window
        window = project(shapely.box(*bounds), target, found.crs).bounds
        found = replace(found, shapes=shapely.clip_by_rect(found.shapes, *window))
        found = found.only(~shapely.is_empty(found.shapes))
    else:
        target = true_to_scale(found.crs, tuple(shapely.total_bounds(found.shapes)), _TRUE_TO)
    shapes = shapely.transform(found.shapes, lambda points: moved(points, found.crs, target))
    if outline is not None and not shapely.intersects(outline, shapes).any():
        raise InputError(Message("gis.none_in_window"), file=found.origin.file)
    corner = shapely.total_bounds(shapes if outline is None else outline)[:2]
    shapes, outline = (
        shapely.transform(one, lambda m: (m - corner) / 1e3) for one in (shapes, outline)
    )
    found = replace(found, shapes=shapely.make_valid(shapes))
    return found, outline, Placement(target.to_wkt(), *corner.tolist())


def _without_boundaries(found: Features) -> tuple[Features, list[str]]:
    """A wide polygon that holds most of the rivers is no lake."""
    lines = shapely.multilinestrings(simple_parts(found.shapes, LINES)[0])
    holding = 2 * shapely.area(found.shapes) > WIDE_KM * shapely.length(found.shapes)
    holding[holding] = (
        shapely.length(shapely.intersection(found.shapes[holding], lines)) > lines.length / 2
    )
    if not holding.any():
        return found, []
    file, rows = found.origin.file.name, found.origin.named(holding)
    return found.only(~holding), [Message("river_files.boundary", file=file, rows=rows)]


def _refuse_too_much(found: Features) -> None:
    if (lines := found.shapes.size) > MOST_LINES:
        cause = Message("river_files.too_many_lines", lines=lines, most_lines=MOST_LINES)
    elif (points := shapely.get_num_coordinates(found.shapes).sum()) > MOST_POINTS:
        cause = Message("river_files.too_many_points", points=points, most_points=MOST_POINTS)
    elif (km := shapely.length(found.shapes).sum()) > MOST_KM:
        cause = Message("river_files.too_long", km=km, most_km=MOST_KM)
    else:
        return
    mend = Message("river_files.check_units" if found.crs is None else "river_files.keep_fewer")
    raise InputError(cause, mend, found.origin.file)


def _refuse_too_dense(lines: Any, file: Path) -> None:
    """The work of joining lines goes as the square of their km in each km²."""
    if not lines.size:
        raise InputError(Message("river_files.no_lines"), file=file)
    chainage = Chainage(lines)
    marks = np.arange(0, chainage.km[-1], _STEP_KM)
    marks = marks[marks <= chainage.ends[chainage.starts.searchsorted(marks, "right") - 1]]
    km = _STEP_KM * np.unique(np.floor(chainage.at(marks)) @ (1, 1j), return_counts=True)[1]
    if km @ km > _MOST_CROWDING:
        cause = Message("river_files.too_dense", km=km.sum(), km_per_km2=km @ km / km.sum())
        raise InputError(cause, file=file)
