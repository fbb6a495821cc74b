"""Which columns of a table say where each row is."""

import re
from itertools import chain

import numpy as np

from glossina.errors import InputError
from glossina.readers.positions.coordinates import coordinate, in_degrees, point
from glossina.readers.positions.placing import Positions
from glossina.readers.tables.headings import Column, heading_of, plain_heading, shown
from glossina.readers.tables.sheet import MISSING, Sheet
from glossina.support.arrays import Floats
from glossina.wording.message import Message

GEOMETRY = "geometry"  # the heading of a GIS layer's points, which overrule its attributes
_AXES = {"longitude": "lon|long|lng|longitude", "latitude": "lat|latitude"}
_BEFORE = "(gps|trap|site|target|point|decimal|dec|dd|d|deg(re+s?)?|wgs84|[xy])?"
_AFTER = "(dd|d|deg.*|dms|dm|dec.*|wgs84|gps|[ewonsxy])?"
_GRID = r"(gps|point|coord(inate|onnee)?s?)?(utm(zone)?(\d\d[a-z]?)?)?"
_MINUTES, _SECONDS = "m|mn|mins?|minutes?", "s|secs?|seconde?s?"
_GROUPED = re.compile(r"\d{3}([,.'])\d{3}((?!\1)[.,]\d+)?")
POSITION_LIKE = (
    "latitude|longitude|easting|northing|utm|gps|coord|geopoint"
    "|^(lon|long|lat)[xy]?$|^[xy](km|m)?$|dist(ance)?(km|m)?$"
)


def _axis(name: str) -> Column:
    words = _AXES[name]
    loose = f"({_BEFORE}({words})|.*{name}){_AFTER}"
    return Column(words, loose, optional=True, avoid="(lat|latitude|lon|long|longitude)(s|ns|ew)")


def _grid_axis(words: str, letter: str) -> Column:
    loose = rf"{_GRID}({words}){_GRID}(m|metres|meters)?|utm((zone)?\d\d[ns])?{letter}"
    return Column("", loose, optional=True)


POSITION_COLUMNS = {
    "x_km": Column("xkm"),
    "y_km": Column("ykm"),
    "longitude": _axis("longitude"),
    "latitude": _axis("latitude"),
    "easting": _grid_axis("x|east|eastings?", "e"),
    "northing": _grid_axis("y|north|northings?", "n"),
}
# For a table that is found by its positions alone. Elsewhere, such a column shows itself.
POINT_COLUMN = Column(
    "geopoint|wkt|geometry",
    ".*(geopoint|gps|location|position|coord(inates?|onnees|s)?|wkt|geom|latlong?|utm).*",
)
PAIRS = ("x_km", "y_km"), ("longitude", "latitude"), ("easting", "northing")
POSITIONS = [set(PAIRS[n]) for n in (1, 0, 2)] + [{"point"}]  # any will do; the usual first


def positions_in(sheet: Sheet, named: tuple[str, ...] = ()) -> Positions | None:
    """From the `named` parts, or else the best. Only the columns that are used keep their parts."""
    sheet.release("point")
    parts = named or next((one for one in PAIRS if set(one) <= sheet.columns.keys()), ())
    singles = (label for label, cells in sheet.unused.items() if holds_points(cells))
    geometry = shown([GEOMETRY], 0)
    single = geometry if holds_points(sheet.unused.get(geometry, [])) else None
    if not named and (single := single or (None if parts else next(singles, None))):
        sheet.adopt(single, "position")
        parts = ("position",)
    for part in {part for one in PAIRS for part in one} - set(parts):
        sheet.release(part)
    if not parts:
        return None
    if parts == PAIRS[0]:
        columns = ([text.removesuffix("km") for text in sheet.columns[part]] for part in parts)
        given = np.column_stack(list(map(_values, columns)))
        return Positions(given, sheet.origin, in_km=True)
    if parts[1:]:
        _ungroup(sheet, parts)
        axes = [_with_parts(sheet, part) for part in parts]
        if sum(f"{part}'s seconds" in sheet.columns for part in parts) == 1:
            raise InputError(Message("positions.seconds_of_one"), file=sheet.file)
        given = np.column_stack([*axes, _zones(sheet, sheet.headings[parts[0]])])
    else:
        given = np.array(list(map(point, sheet.columns[parts[0]])))
    given[(given[:, :2] == 0).all(axis=1)] = np.nan  # as a GPS with no fix writes
    return Positions(given[:, :2], sheet.origin, zones=given[:, 2], guessed=parts == PAIRS[2])


def _values(cells: list[str]) -> Floats:
    known = {text: coordinate(text) for text in set(cells)}
    return np.array([known[text] for text in cells])


def holds_points(cells: list[str]) -> bool:
    """Whether most hold both coordinates."""
    sample = [text for text in cells[:200] if text.lower() not in MISSING]
    return sum(not np.isnan(point(text)[0]) for text in sample) > len(sample) / 2


def _ungroup(sheet: Sheet, parts: tuple[str, ...]) -> None:
    """No angle is 501,058 or 501.058, so those are metres with their thousands marked."""
    columns = [sheet.columns[part] for part in parts]
    marks = [found[1] for text in chain(*columns) if (found := _GROUPED.fullmatch(text))]
    if len(marks) > len(sheet.lines) / 2:
        for part, cells in zip(parts, columns, strict=True):
            sheet.columns[part] = [text.replace(marks[0], "") for text in cells]


def _with_parts(sheet: Sheet, part: str) -> Floats:
    """One coordinate, with any columns of its minutes, seconds and hemisphere."""
    values = _values(sheet.columns[part])
    known, words = values[~np.isnan(values)], _AXES.get(part, "")
    if words and known.size and (known % 1 == 0).all() and (np.abs(known) <= 180).all():
        minutes = _beside(sheet, part, words, _MINUTES, "minutes")
        others = (_values(sheet.columns[one]) for one in _AXES if one in sheet.columns)
        if minutes is None and np.ptp(known) == 0 and any((one % 1 > 0).any() for one in others):
            return _with_hemisphere(sheet, part, values)  # along a parallel or a meridian
        if minutes is None:
            cause = Message("positions.whole_degrees", column=sheet.labels[part])
            raise InputError(cause, file=sheet.file)
        seconds = _beside(sheet, part, words, _SECONDS, "seconds")
        seconds = np.zeros(values.size) if seconds is None else seconds
        values = np.array(list(map(in_degrees, values, minutes, seconds)))
    return _with_hemisphere(sheet, part, values)


def _with_hemisphere(sheet: Sheet, part: str, values: Floats) -> Floats:
    words = _AXES.get(part, "")
    for label, cells in list(sheet.unused.items()) if words else ():
        sides = {text[:1].upper() for text in cells if text}
        plain = plain_heading(heading_of(label))
        named = re.search(f"{words}|hemis|^(ns|ew|eo|dir(ection)?|column.*|)$", plain)
        if named and sides and sides <= set("NS" if part == "latitude" else "EWO"):
            sheet.adopt(label, f"{part}'s side")
            return np.abs(values) * [-1 if text[:1].upper() in [*"SWO"] else 1 for text in cells]
    return values


def _beside(sheet: Sheet, part: str, words: str, unit: str, name: str) -> Floats | None:
    """A column that names the axis and the unit; or a bare one that follows the degrees."""
    step = sheet.order.index(sheet.labels[part]) + (1 if name == "minutes" else 2)
    for label in sheet.unused:
        plain, follows = plain_heading(heading_of(label)), sheet.order[step : step + 1] == [label]
        if re.fullmatch(f".*({words})({unit})|({unit})({words})", plain) or (
            follows and re.fullmatch(rf"({unit})\d?|column\d+|", plain)
        ):
            sheet.adopt(label, f"{part}'s {name}")
            return _values(sheet.columns[f"{part}'s {name}"])
    return None


def _zones(sheet: Sheet, heading: str) -> Floats:
    """Of UTM, from a column or the easting's heading. The northing tells the hemisphere."""
    for label, cells in sheet.unused.items() if "longitude" not in sheet.columns else ():
        zones = [re.fullmatch(r"(?:utm|zone|\s)*([2-4]\d)\s*[a-z]*", t, re.I) for t in cells]
        if re.fullmatch("utm|(utm)?(zone|fuseau)(utm)?", plain_heading(heading_of(label))) and any(
            zones
        ):
            sheet.adopt(label, "zone")
            return np.array([float(zone[1]) if zone else np.nan for zone in zones])
    stated = re.search(r"utm(?:zone)?(\d\d)", plain_heading(heading))
    return np.full(len(sheet.lines), float(stated[1]) if stated else np.nan)
