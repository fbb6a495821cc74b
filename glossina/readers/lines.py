"""Rivers as a file holds them: a table of their points, or a GIS layer."""

from collections import defaultdict
from itertools import groupby, repeat
from pathlib import Path
from typing import Any
from unicodedata import normalize

import numpy as np
import shapely

from glossina.errors import InputError
from glossina.readers.features import LINES, Features
from glossina.readers.leaps import LONG, km_in_a_unit, spikes_and_leaps, without_leaps
from glossina.readers.positions.columns import PAIRS, POSITION_COLUMNS, positions_in
from glossina.readers.positions.placing import DEGREES, Positions
from glossina.readers.tables.headings import Column, Named, exactly, naming
from glossina.readers.tables.rows import is_table
from glossina.readers.tables.sheet import Sheet, as_number
from glossina.readers.tables.table import each_of, read_table
from glossina.support.arrays import Floats
from glossina.wording.message import Message

_COLUMNS = POSITION_COLUMNS | {
    "river": Column("river|line|reach|riviere", "(river|line|reach|stream)(id|no|name)|name|nom"),
    "part": Column("", "(vertex|line)?(part|partie)(id|no)?", optional=True),
    "point's number": Column("", "vertex(index|id|no)?|seq(uence)?|point(no|order)", optional=True),
}
_NAMED = "river", "x_km", "y_km"


def read_lines(
    file: Path,
    wanted: tuple[str, ...],
    layer: str | None,
    crs: str | None,
    named: Named | None,
    window: Any = None,
) -> Features:
    """With the attributes that are `wanted`. `layer` may be a workbook's sheet.

    Of a GIS file, those outside any `window` are not read.
    """
    if not is_table(file):
        from glossina.readers.gis.features import read_features

        found = read_features(file, layer, crs, LINES, wanted, window=window)
        return without_leaps(found, walked=file.suffix.lower() == ".gpx")
    own = {name: Column(exactly(name)) for name in wanted if name != "river"}
    columns = (
        own | _COLUMNS | naming({k: _COLUMNS[k] for k in _NAMED}, named, "landscape.columns.{}")
    )
    needs = {**each_of("river", *own), "positions": [set(pair) for pair in PAIRS]}
    sheet = read_table(file, columns, needs, sheet=layer)
    positions = positions_in(sheet)
    assert positions
    doubts = sheet.origin.left_out(
        bad := positions.missing | (np.array(sheet.columns["river"]) == ""),
        Message("river_files.incomplete"),
        Message("river_files.give_both"),
    )
    reading, kept = sheet.reading, np.flatnonzero(~bad).tolist()
    sheet, (points, system) = sheet.only(kept), _placed(positions.only(kept), crs)
    lines, alone = _rows_of_lines(sheet), np.zeros(len(kept), bool)
    alone[[rows[0] for rows in lines if len(rows) < 2]] = True
    mend = Message("river_files.keep_together")
    doubts += sheet.origin.left_out(alone, Message("river_files.lone_point"), mend)
    lines = [rows for rows in lines if len(rows) > 1]
    firsts = [rows[0] for rows in lines]
    owners = np.repeat(np.arange(len(lines)), list(map(len, lines)))
    order = np.concatenate(lines)
    spikes, leaps = spikes_and_leaps(points[order] * km_in_a_unit(system), owners, LONG)
    if spikes.any():
        rows = sheet.origin.only(order.tolist()).named(spikes)
        doubts.append(Message("river_files.spike", file=file.name, rows=rows))
    if leaps.any():
        rows = sheet.origin.only(order.tolist()).named(leaps)
        doubts.append(Message("river_files.leap", file=file.name, rows=rows))
    return Features(
        shapely.linestrings(points[order[~spikes]], indices=owners[~spikes]),
        {name: np.array(sheet.columns[name], object)[firsts] for name in wanted},
        system,
        sheet.origin.only(firsts),
        reading,
        tuple(doubts),
    )


def _placed(positions: Positions, stated: str | None) -> tuple[Floats, Any]:
    """The points, and their coordinate system."""
    file, given = positions.origin.file, positions.given
    if positions.in_km:
        if (below := given.min(axis=1) < 0).any():
            place = positions.origin.named(below)
            raise InputError(Message("river_files.below_zero"), file=file, place=place)
        return given, None
    from glossina.readers.gis.projection import crs_of

    marked = None if positions.lacks_a_zone else DEGREES
    points = positions.in_degrees() if marked else given
    return points, crs_of(
        file, marked, None if marked else stated, (*points.min(0), *points.max(0))
    )


def _rows_of_lines(sheet: Sheet) -> list[list[int]]:
    """A river's rows that follow each other, in the file or by their numbers, are one line."""
    names = (normalize("NFKC", name).casefold().rstrip(". ") for name in sheet.columns["river"])
    keys = list(zip(names, sheet.columns.get("part") or repeat(""), strict=False))
    numbers = np.array([as_number(t) for t in sheet.columns.get("point's number", [""])], float)
    order = np.arange(len(keys))
    numbered = not np.isnan(numbers).any()
    if not numbered or len(set(numbers)) == len(keys):  # perhaps numbered through the whole file
        order = np.argsort(numbers) if numbered else order
        return [list(rows) for _, rows in groupby(order.tolist(), keys.__getitem__)]
    lines: dict[tuple[str, ...], list[dict[Any, int]]] = defaultdict(lambda: [{}])
    for row, (key, number) in enumerate(zip(keys, numbers, strict=True)):
        if number in lines[key][-1]:  # the count has begun again
            lines[key].append({})
        lines[key][-1][number] = row
    return [[rows[n] for n in sorted(rows)] for parts in lines.values() for rows in parts]
