"""A scenario's rivers, in km from the south-west corner of their map."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from glossina.errors import InputError
from glossina.readers.conditions import attribute_of, meeting
from glossina.readers.features import AREAS, LINES, Features, simple_parts
from glossina.readers.grid import Placement
from glossina.readers.lines import read_lines
from glossina.settings.landscape import LandscapeSettings
from glossina.world.rivers.overlaps import Chainage
from glossina.world.rivers.water import WIDE_KM, with_banks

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


def rivers_as_drawn(settings: LandscapeSettings, wanted: tuple[str, ...]) -> Drawn:
    assert settings.rivers is not None
    file, outline, placement = settings.rivers, None, None
    found = read_lines(file, wanted, settings.layer, settings.crs, settings.columns)
    found = found.only(shapely.get_dimensions(found.shapes) >= LINES)
    if not found.shapes.size:
        raise InputError("it holds no lines", "Give the rivers' centre lines.", file)
    if found.crs is not None:
        found, outline, placement = _in_km(found, settings)
    elif settings.outline:
        mend = "Give their longitudes and latitudes, or remove landscape.outline."
        raise InputError("rivers in km are not placed on the Earth", mend, file)
    found, doubts = _without_boundaries(found)
    _, _, width, height = shapely.total_bounds(found.shapes if outline is None else outline)
    for condition in settings.reaches or ():
        attributes = {name: found.texts(name) for name in wanted}
        if not (
            found := found.only(meeting(condition, attributes, "landscape.reaches"))
        ).shapes.size:
            values = sorted(set(attributes[attribute_of(condition)]))
            mend = f"Its values include {', '.join(values[:8])}."
            raise InputError(f"no river is left with {condition}", mend, place="landscape.reaches")
    _refuse_too_much(found)
    if "waterway" in found.fields and (dry := np.array(found.texts("waterway")) == "").any():
        dry &= shapely.get_dimensions(found.shapes) == LINES
        doubts += [
            f"{file.name}: lines with no 'waterway', which may be roads, count as river. To leave "
            'them out, set landscape.reaches = "waterway = river".'
        ] * bool(dry.any())
    lines, polygons = (simple_parts(found.shapes, kind)[0] for kind in (LINES, AREAS))
    if polygons.size:
        lines = with_banks(lines, polygons)
        doubts.append(
            f"{file.name} holds {polygons.size:,} polygon{'s' * (polygons.size > 1)}, taken for "
            f"water. Up to {WIDE_KM * 1000:g} m wide, it counts as one river down its middle; if "
            "wider, its whole shore counts."
        )
    _refuse_too_dense(lines := lines[shapely.length(lines) > 0], file)
    return Drawn(found, lines, outline, (width, height), placement, [*found.doubts, *doubts])


def _in_km(found: Features, settings: LandscapeSettings) -> tuple[Features, Any, Placement]:
    """Those near any outline; the outline; and where their corner lies."""
    from glossina.readers.gis.projection import true_to_scale
    from glossina.readers.gis.shapes import project, read_outline
    from glossina.readers.positions.placing import moved

    outline = None
    if settings.outline:
        source = settings.outline, settings.outline_layer, settings.crs
        outline, crs = read_outline(*source, key="outline_layer")
        target = true_to_scale(crs, outline.bounds, _TRUE_TO)
        outline = project(outline, crs, target)
        window = project(outline.envelope.buffer(1000 * _MARGIN_KM), target, found.crs).bounds
        found = replace(found, shapes=shapely.clip_by_rect(found.shapes, *window))
        found = found.only(~shapely.is_empty(found.shapes))
    else:
        target = true_to_scale(found.crs, tuple(shapely.total_bounds(found.shapes)), _TRUE_TO)
    shapes = shapely.transform(found.shapes, lambda points: moved(points, found.crs, target))
    if outline is not None and not shapely.intersects(outline, shapes).any():
        mend = "Check that the two files are of one place, and their coordinate systems."
        raise InputError("none of its rivers lies inside the outline", mend, settings.rivers)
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
    text = "holds most of the rivers, so it was taken for a boundary and left out"
    return found.only(~holding), [
        f"{found.origin.file.name}: the polygon of {found.origin.named(holding)} {text}."
    ]


def _refuse_too_much(found: Features) -> None:
    for amount, most, unit in (
        (found.shapes.size, MOST_LINES, "lines"),
        (shapely.get_num_coordinates(found.shapes).sum(), MOST_POINTS, "points"),
        (shapely.length(found.shapes).sum(), MOST_KM, "km of river"),
    ):
        if amount > most:
            mend = "Keep those that you need, with landscape.outline or landscape.reaches."
            if found.crs is None:
                mend = "Check that x_km and y_km are in km, and keep only the rivers that you need."
            cause = f"it has {amount:,.0f} {unit}, over the limit of {most:,}"
            raise InputError(cause, mend, found.origin.file)


def _refuse_too_dense(lines: Any, file: Path) -> None:
    """The work of joining lines goes as the square of their km in each km²."""
    if not lines.size:
        raise InputError("it holds no lines", "Give the rivers' centre lines.", file)
    chainage = Chainage(lines)
    marks = np.arange(0, chainage.km[-1], _STEP_KM)
    marks = marks[marks <= chainage.ends[chainage.starts.searchsorted(marks, "right") - 1]]
    km = _STEP_KM * np.unique(np.floor(chainage.at(marks)) @ (1, 1j), return_counts=True)[1]
    if km @ km > _MOST_CROWDING:
        cause = f"its {km.sum():,.0f} km are too dense, at {km @ km / km.sum():.0f} km in a km²"
        mend = "Keep the larger rivers, with landscape.reaches, or less land, with an outline."
        raise InputError(cause, mend, file)
