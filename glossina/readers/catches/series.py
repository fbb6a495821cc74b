"""A series of catches, with effort and gaps."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from glossina.errors import InputError
from glossina.readers.bad_rows import Origin
from glossina.readers.catches import rows as catch_rows
from glossina.readers.catches.columns import CatchReading, count_parts, find_table
from glossina.readers.catches.occurrences import lists_occurrences
from glossina.readers.catches.rows import Dates
from glossina.readers.catches.species import rows_of_species, with_unidentified
from glossina.readers.catches.untreated import marked_untreated
from glossina.readers.positions.placing import Positions
from glossina.readers.tables.headings import plain_heading
from glossina.readers.tables.sheet import Sheet
from glossina.support.arrays import Floats, Integers, Mask, days_after
from glossina.wording.message import Message

_BOTH_SEXES = {"both", "bothsexes", "all", "mf", "fm", "tous", "ensemble"}


@dataclass(frozen=True, eq=False)
class Catches:
    """Each row covers the days for which its trap stood, or until the usual date of the next."""

    first: Dates
    days: Integers
    counts: Floats
    effort: Floats
    visited: Dates  # the middle of those days; or the date itself, where only a visit's is given
    traps: NDArray[np.str_]  # their names, or ""
    untreated: Mask  # marked as standing in land without control, for comparison
    positions: Positions | None  # of one axis, where only a distance is given
    origin: Origin
    effort_unit: str  # days, hours or visits
    notes: tuple[str, ...]  # how the file was read
    doubts: tuple[str, ...]  # where that may be wrong

    def only(self, rows: Mask) -> Self:
        columns = vars(self).items()
        cut: dict[str, Any] = {k: own[rows] for k, own in columns if isinstance(own, np.ndarray)}
        positions = self.positions and self.positions.only(rows)
        return replace(self, **cut, positions=positions, origin=self.origin.only(rows))


def read_catches(
    file: Path, chosen: CatchReading | None = None, *, untreated: Sequence[str] = ()
) -> Catches:
    """`untreated` names traps, beside any that the table itself marks so."""
    chosen, sheet = chosen or CatchReading(), find_table(file, chosen or CatchReading())
    bad, mend = catch_rows.undated(sheet), Message("catches.give_dates")
    doubts = [*sheet.doubts, *sheet.origin.left_out(bad, Message("catches.no_date"), mend)]
    sheet = sheet.only(np.flatnonzero(~bad).tolist())
    positions = catch_rows.positions_of(sheet, chosen, doubts)
    first, last = catch_rows.dates_of(sheet, chosen.date_order, doubts)
    days = None if last is None else np.maximum((last - first).astype(np.int64), 1)
    counts = catch_rows.counts_of(sheet, chosen, doubts)
    effort, notes = catch_rows.effort_of(sheet, chosen, days, doubts), [_reading(sheet, days)]
    ours, unnamed = rows_of_species(sheet, chosen.species, notes, doubts)
    for row in np.flatnonzero(ours & (counts > 0) & ~(effort > 0)).tolist():
        raise sheet.refusal(row, Message("catches.no_effort"))
    known = _known(sheet, counts, effort, ours, unnamed, notes, doubts)
    if (nameless := (unnamed & (counts > 0)) | with_unidentified(sheet)).any():
        doubts.append(Message("catch_doubts.no_species", rows=sheet.origin.named(nameless)))
    if not known.any():
        raise InputError(Message("catches.none_known"), file=file)
    apart = marked_untreated(sheet, untreated, notes, doubts)
    if positions:
        fault, mend = Message("catches.no_position"), Message("catches.give_positions")
        lost = (positions.missing & ~apart)[known]
        doubts += sheet.origin.only(known).left_out(lost, fault, mend)
        known &= ~positions.missing | apart
    counts = np.where(ours, counts, 0)
    visits = [  # a trap that held flies of no known species was not empty
        rows
        for rows in _visits(sheet, first, positions)
        if not nameless[rows].any() or (counts[rows] > 0).any()
    ]
    if not (groups := _samples(visits, known, ours, notes)):
        raise InputError(Message("catches.none_known"), file=file)
    if count_parts(sheet):
        groups = _once_each(sheet, groups, positions, doubts)
        if not (lists_occurrences(sheet) and (positions or "trap" in sheet.columns)):
            groups = _without_repeats(sheet, groups, first, effort, notes, doubts)
    else:
        doubts.append(Message("catch_doubts.row_for_each_fly"))
    groups.sort(key=lambda rows: (first[rows[0]], rows[0]))
    rows = [rows[0] for rows in groups]
    lengths = catch_rows.days_of_periods(sheet) if days is None else days
    covered = _days_covered(first[rows]) if lengths is None else lengths[rows]
    return Catches(
        first[rows],
        covered,
        np.array([counts[rows].sum() for rows in groups]),
        effort[rows],
        days_after(first[rows], covered // 2 * (days is not None or catch_rows.by_period(sheet))),
        np.array(sheet.columns.get("trap", [""] * len(first)))[rows],
        apart[rows],
        positions and positions.only(rows),
        sheet.origin.only(rows),
        catch_rows.effort_unit(sheet),
        tuple(notes),
        tuple(doubts),
    )


def check_length(series: Catches) -> Catches:
    """A course can be fitted only to several dates."""
    if np.unique(series.first).size < 3:
        raise InputError(Message("catches.too_few_dates"), file=series.origin.file)
    return series


def _reading(sheet: Sheet, days: Integers | None) -> str:
    if "effort" in sheet.columns:
        return Message("catches.read_with", reading=sheet.reading)
    if days is not None:
        return Message("catches.read_days_as_effort", reading=sheet.reading)
    return Message(
        "catches.read_rows_as_effort" if count_parts(sheet) else "catches.read_visits_as_effort",
        reading=sheet.reading,
    )


def _days_covered(first: Dates) -> Integers:
    months, gaps = first.astype("datetime64[M]"), np.diff(np.unique(first)).astype(int)
    usual = int(np.median(gaps)) if gaps.size else 1
    if 28 <= usual <= 31 and (first == months).all():
        return np.asarray((months + np.timedelta64(1, "M")) - first, np.int64)
    return np.full(first.size, min(usual, 31))


def _known(
    sheet: Sheet,
    counts: Floats,
    effort: Floats,
    ours: Mask,
    unnamed: Mask,
    notes: list[str],
    doubts: list[str],
) -> Mask:
    """The rows that tell of a visit. A gap in a long series is no fault, but a blank may be a 0."""
    if (blank := (np.isnan(counts) | np.isnan(effort)) & (ours | unnamed)).any():
        rows = sheet.origin.named(blank)
        cells = (sheet.columns[part] for part in count_parts(sheet))
        said = {own[row] for own in cells for row in np.flatnonzero(blank)} == {"NA"}  # or stolen
        if said or (counts == 0).any() or "trap" not in sheet.columns:
            notes.append(Message("catches.blanks", rows=rows))
        else:
            doubts.append(Message("catch_doubts.blanks", rows=rows))
    return np.asarray(~np.isnan(counts) & (effort > 0) & ~(unnamed & (counts > 0)))


def _visits(sheet: Sheet, first: Dates, positions: Positions | None) -> list[list[int]]:
    """The rows of each date and trap."""
    traps = sheet.columns.get("trap", [""] * len(first))
    visits: dict[Any, list[int]] = defaultdict(list)
    for row, (day, trap) in enumerate(zip(first.tolist(), traps, strict=True)):
        visits[day, trap, positions and positions.given[row].tobytes()].append(row)
    return list(visits.values())


def _samples(visits: list[list[int]], known: Mask, ours: Mask, notes: list[str]) -> list[list[int]]:
    """Each visit's rows of our species; or if it has none, one row that stands for a catch of 0."""
    samples, zeros = [], 0
    for rows in visits:
        own, others = (
            [row for row in rows if known[row] and ours[row] == x] for x in (True, False)
        )
        if own:
            samples.append(own)
        elif others and not ours[rows].any():
            samples.append(others[:1])
            zeros += 1
    if zeros:
        notes.append(Message("catches.zeros", visits=zeros))
    return samples


def _once_each(
    sheet: Sheet,
    samples: list[list[int]],
    positions: Positions | None,
    doubts: list[str],
) -> list[list[int]]:
    """Rows of one trap and date that agree in every column were pasted twice."""
    if "trap" not in sheet.columns and positions is None:
        return samples
    columns, again = (
        [*sheet.columns.values(), *sheet.unused.values()],
        np.zeros(len(sheet.lines), bool),
    )
    for rows in (rows for rows in samples if len(rows) > 1):
        seen = set[tuple[str, ...]]()
        for row in rows:
            again[row] = (cells := tuple(one[row] for one in columns)) in seen
            seen.add(cells)
    if again.any():
        doubts.append(Message("catch_doubts.pasted_twice", rows=sheet.origin.named(again)))
    return [[row for row in rows if not again[row]] for rows in samples]


def _without_repeats(
    sheet: Sheet,
    samples: list[list[int]],
    first: Dates,
    effort: Floats,
    notes: list[str],
    doubts: list[str],
) -> list[list[int]]:
    """The rows of each sample. Those of one date and trap are one, if they differ in sex."""
    sexes, groups, repeated = sheet.columns.get("sex"), list[list[int]](), []
    totalled = 0
    for rows in samples:
        if sexes and len(rows) > 1:
            if len({sexes[row] for row in rows}) < len(rows) or np.ptp(effort[rows]):
                cause = Message(
                    "catches.not_one_sample", date=first[rows[0]], column=sheet.labels["sex"]
                )
                raise sheet.refusal(rows[1], cause)
            totals = [row for row in rows if plain_heading(sexes[row]) in _BOTH_SEXES]
            groups.append(totals[:1] or rows)
            totalled += bool(totals)
        else:
            groups += [[row] for row in rows]
            repeated += [rows] * (len(rows) > 1)
    if any(len(rows) > 1 for rows in groups):
        notes.append(Message("catches.sexes_added", column=sheet.labels["sex"]))
    if totalled:
        notes.append(Message("catches.both_sexes", samples=totalled))
    if repeated:
        one, other = repeated[0][:2]
        differing = sheet.differing(one, other)
        doubt = Message(
            "catch_doubts.repeated_but_differing" if differing else "catch_doubts.repeated",
            dates=len(repeated),
            date=first[one],
            line=sheet.lines[one],
            other_line=sheet.lines[other],
            columns=differing,
        )
        doubts.append(doubt)
    return groups
