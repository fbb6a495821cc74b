"""A table of catches as visits to traps, on the scenario's map and calendar."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from glossina.errors import InputError, suggest
from glossina.readers.catches.columns import CatchReading, lacks_the_catch
from glossina.readers.catches.series import Catches, read_catches
from glossina.site import Site
from glossina.support.arrays import Floats, Integers
from glossina.wording.message import Message
from glossina.world.traps import OFF_THE_MAP, placed, reading_of

_SAME_NAME_KM, _SAME_PLACE_KM = 1.0, 0.1  # within which two rows are of one trap (assumed)
_AROUND = list(product((-1, 0, 1), repeat=2))
_OLDEST_DAYS = 1096  # before the start, past which a date may be a slip


class Visits(NamedTuple):
    rows: pd.DataFrame  # day, trap (a row of `traps`), catch, effort, line
    traps: pd.DataFrame  # trap (its name), x_km, y_km, cell, marked (as untreated), known (apart)
    in_days: bool  # whether the effort is; or else it counts visits
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    unit: str = "line"  # or feature: what the column `line` numbers
    file: Path | None = None


def read_visits(site: Site) -> Visits:
    """Those of the scenario's [catches]."""
    assert site.scenario.catches
    file, untreated = site.scenario.catches.file, site.scenario.catches.untreated
    reading = reading_of(site.scenario.catches, site.scenario.fly.species)
    if site.scenario.start is None:
        raise InputError(Message("track.no_start"), file=site.scenario._source, place="start")
    series = read_catches(file, reading, untreated=untreated)
    names = {name.lower() for name in series.traps.tolist()}
    columns = {
        name: _column(file, reading, name, series)
        for name in untreated
        if name.lower() not in names
    }
    first, *others = (_visits(one, site) for one in (series, *columns.values()))
    for other in others:
        rows = other.rows.assign(trap=other.rows["trap"] + len(first.traps))
        first = first._replace(
            rows=pd.concat([first.rows, rows], ignore_index=True),
            traps=pd.concat([first.traps, other.traps], ignore_index=True),
        )
    return first._replace(file=file)


def _column(file: Path, reading: CatchReading, name: str, main: Catches) -> Catches:
    try:
        series = read_catches(file, replace(reading, column=(name,)))
    except InputError as error:
        if not lacks_the_catch(error):
            raise
        known = sorted(set(main.traps.tolist()) - {""})
        mend = suggest(name, known) if known else ""
        cause = Message("track.unknown_trap", name=name)
        raise InputError(cause, mend, file, "--untreated") from None
    size = series.first.size
    return replace(series, traps=np.full(size, name), untreated=np.ones(size, bool), positions=None)


def _visits(series: Catches, site: Site) -> Visits:
    series, cells = placed(series, site.land)
    warnings, notes = list(series.doubts), list(series.notes)
    if cells is not None and series.positions:
        km = np.where((cells == OFF_THE_MAP)[:, None], np.nan, series.positions.given)
    else:
        km, cells = _at_sentinels(series, site, notes)
    trap = _tell_apart(list(zip(series.traps.tolist(), series.untreated.tolist(), strict=True)), km)
    first = np.unique(trap, return_index=True)[1]
    names = pd.Series(series.traps[first], dtype=object)
    where = [str(Message("track.trap_at", x_km=x, y_km=y)) for x, y in km[first]]
    known = (names != "") | ~np.isnan(km[first, 0])
    if (again := names.duplicated(keep=False) & (names != "")).any():
        warnings.append(
            Message("track.trap_moved", trap=names[again].iloc[0], apart_km=_SAME_NAME_KM)
        )
    names = names.where(~again & (names != ""), (names + " " + where).str.strip())
    traps = pd.DataFrame(
        {
            "trap": names.where(known, np.where(series.untreated[first], "untreated", "all")),
            "x_km": km[first, 0],
            "y_km": km[first, 1],
            "cell": cells[first],
            "marked": series.untreated[first],
            "known": known,
        }
    )
    if (broken := series.counts % 1 > 0).any():
        warnings.append(Message("track.not_whole", rows=series.origin.named(broken)))
    effort = series.effort / (24 if series.effort_unit == "hours" else 1)
    day = _days(series, site, warnings)
    rows = pd.DataFrame({"day": day, "trap": trap, "catch": series.counts, "effort": effort})
    rows["line"] = series.origin.numbers
    return Visits(rows, traps, series.effort_unit != "visits", warnings, notes, series.origin.unit)


def _at_sentinels(series: Catches, site: Site, notes: list[str]) -> tuple[Floats, Integers]:
    """A table with no positions may name the scenario's sentinel traps."""
    km, cells = np.full((series.first.size, 2), np.nan), np.full(series.first.size, OFF_THE_MAP)
    if site.sentinels:
        points, own = site.sentinels
        for name, point, cell in zip(points.names, points.km, own, strict=True):
            rows = np.char.lower(series.traps) == name.lower()
            km[rows], cells[rows] = point, cell
    if (cells != OFF_THE_MAP).any():
        notes.append(Message("track.at_sentinels"))
    return km, cells


def _tell_apart(names: list[tuple[str, bool]], km: Floats) -> Integers:
    """Each row's trap, numbered as they first appear. A name comes with its mark."""
    squares: dict[Any, list[tuple[int, complex]]] = {}  # the traps of a name in each small square
    firsts, unplaced = dict[Any, int](), dict[Any, int]()  # a row with no position is near any
    numbers, count = [], 0
    for (name, mark), (x, y) in zip(names, km.tolist(), strict=True):
        reach, own, point = (
            _SAME_NAME_KM if name else _SAME_PLACE_KM,
            (name.lower(), mark),
            x + 1j * y,
        )
        if point != point:
            number = firsts.get(own, count)
            unplaced |= {own: number} if number == count else {}
        else:
            column, row = x // reach, y // reach
            around = (squares.get((own, column + i, row + j), ()) for i, j in _AROUND)
            near = [n for traps in around for n, at in traps if abs(at - point) <= reach]
            if (number := min([*near, unplaced.get(own, count)])) == count:
                squares.setdefault((own, column, row), []).append((count, point))
        firsts.setdefault(own, number)
        numbers.append(number)
        count += number == count
    return np.array(numbers)


def _days(series: Catches, site: Site, warnings: list[str]) -> Integers:
    start, horizon = site.scenario.start, site.scenario.days
    days = (series.visited - np.datetime64(start)).astype(np.int64)
    if (late := days > horizon).any():
        date, last = series.visited[late][0], site.date_of(horizon)
        cause = Message("track.after_last_day", date=date, last=last, days=days.max() + 365)
        raise InputError(cause, file=series.origin.file, place=series.origin.named(late))
    if (early := days < -_OLDEST_DAYS).any():
        warnings.append(Message("track.old_catches", rows=series.origin.named(early)))
    return np.asarray(days)
