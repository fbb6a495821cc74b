"""What each row of a table of catches says: how many, for what effort, when and where."""

import re
from dataclasses import replace
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from glossina.biology.species import species_in
from glossina.errors import InputError
from glossina.readers.catches.columns import OF_DAYS, CatchReading, count_parts
from glossina.readers.catches.occurrences import with_statuses
from glossina.readers.catches.species import means_none, names_none
from glossina.readers.catches.visit_dates import SPAN, unused_dates
from glossina.readers.positions.columns import POSITION_LIKE, holds_points, positions_in
from glossina.readers.positions.placing import Positions
from glossina.readers.tables.dates import EMPTIED, SET, read_dates
from glossina.readers.tables.headings import any_of, heading_of, plain_heading
from glossina.readers.tables.periods import period_of
from glossina.readers.tables.roles import DAY_OF_YEAR
from glossina.readers.tables.sheet import Sheet
from glossina.readers.tables.spellings import DAY_FIRST, names_no_day, split_moment
from glossina.readers.tables.table import likely_unused
from glossina.support.arrays import Floats, Integers, Mask
from glossina.wording.message import Message

Dates = NDArray[np.datetime64]
_FAILED = re.compile(
    r"\b(lost|stolen|damaged|destroyed|broken|fell|fallen|flooded|burn(t|ed)|perdu|vol[ée]|détruit"
    r"|endommagé|not (set|found|checked|visited|working))\b",
    re.I,
)
_CATCH_LIKE = (
    "unknownsex|sexunknown|unsexed|indet|teneral|^unknown$|^(?!.*(stomox|taban)).*(male|femelle)"
)
_EFFORT_LIKE = "effort|days|nights|jours|hours|duration|duree|traps|pieges|samplesize"
_STAMPS = "^((created|uploaded)at|last(updated|interpreted)|dateidentified)$"  # never a visit's
_PER_UNIT = {"km": 1.0, "m": 0.001, "degrees": 1.0}
_WIDEST_MAP_M = 150_000  # metres beyond this are of UTM, and not from the map's corner
_IN_FRENCH = "releve|recolte|collecte$|retrait|pose$|jour|datedu|datede(la|capture|visite)"


def undated(sheet: Sheet) -> Mask:
    parts = {"date", SET, EMPTIED} & sheet.columns.keys()
    blank = [[not any(map(str.isdecimal, text)) for text in sheet.columns[part]] for part in parts]
    return np.asarray(np.any(blank or [[False] * len(sheet.lines)], axis=0))


def dates_of(sheet: Sheet, order: str | None, doubts: list[str]) -> tuple[Dates, Dates | None]:
    """Each row's first day; and that on which its trap was emptied, if the table says."""
    if left := [one for one in unused_dates(sheet) if one not in likely_unused(sheet, _STAMPS)]:
        doubts.append(Message("catch_doubts.dates_unused", columns=left[:4]))
    if SET not in sheet.columns:
        return _dates(sheet, order, doubts), None
    both = replace(  # as one column, so that either can settle the order of day and month
        sheet,
        columns={"date": sheet.columns[SET] + sheet.columns[EMPTIED]},
        labels={"date": any_of(labels := dict.fromkeys(sheet.labels[end] for end in SPAN))},
        lines=sheet.lines * 2,
    )
    first, last = _dates(both, order, doubts).reshape(2, -1)
    for row in np.flatnonzero(last < first):
        cause = Message("catches.emptied_before_set", emptied=last[row], set=first[row])
        raise sheet.refusal(row, cause)
    days = (last - first).astype(int)
    if len(labels) == 1 and (days == 0).any() and days.any():
        doubts.append(Message("catch_doubts.no_interval", rows=sheet.origin.named(days == 0)))
    if (long := days > max(14, 4 * np.median(days))).any():
        doubts.append(
            Message("catch_doubts.long_stand", days=days.max(), rows=sheet.origin.named(long))
        )
    return first, last


def _dates(sheet: Sheet, order: str | None, doubts: list[str]) -> Dates:
    """Monthly visits early in the month leave the order open, but French puts the day first."""
    try:
        return np.array(read_dates(sheet, order), "datetime64[D]")
    except InputError as error:
        french = re.search(_IN_FRENCH, plain_heading(heading_of(sheet.labels.get("date", ""))))
        if not (french and error.code == "tables.unclear_order"):
            raise
    doubts.append(Message("catch_doubts.day_first", column=sheet.labels["date"], key="date_order"))
    return _dates(sheet, DAY_FIRST, doubts)


def by_period(sheet: Sheet) -> bool:
    """Whether its dates name no day."""
    if "date" in sheet.columns:
        return all(names_no_day(split_moment(text).day) for text in sheet.columns["date"][:50])
    return not {"day", DAY_OF_YEAR, SET} & sheet.columns.keys()


def days_of_periods(sheet: Sheet) -> Integers | None:
    """If each date is a week, a quarter or the like."""
    cells = sheet.columns.get("date", [""])
    if not period_of(cells[0]):
        return None
    days = {text: period.days for text in set(cells) if (period := period_of(text))}
    return np.array([days[text] for text in cells]) if days.keys() == set(cells) else None


def counts_of(sheet: Sheet, chosen: CatchReading, doubts: list[str]) -> Floats:
    """NaN where it is not known."""
    if not (parts := count_parts(sheet)):  # a row with no fly in it marks an empty trap
        described = [sheet.columns[part] for part in ("species", "sex") if part in sheet.columns]
        empty = np.all([list(map(names_none, cells)) for cells in described] or False, axis=0)
        return np.asarray(np.ones(len(sheet.lines)) - empty)
    for part in parts:
        words = {text: "0" for text in set(sheet.columns[part]) if means_none(text)}
        words |= {t: "NA" for t in set(sheet.columns[part]) if _FAILED.search(t)}
        sheet.columns[part] = [words.get(text, text) for text in sheet.columns[part]]
    if "catch" in parts:  # which may be a total over several species
        ours = species_in(chosen.species or "")
        others = [label for label in sheet.unused if ours & species_in(heading_of(label))]
    else:
        others = likely_unused(sheet, _CATCH_LIKE)
    if others and not chosen.column:
        labels = (sheet.labels[part] for part in parts)
        used = reduce(lambda one, other: Message("catches.plus", first=one, second=other), labels)
        doubts.append(Message("catch_doubts.counts_unused", used=used, columns=others[:5]))
    counts = np.array([sheet.counts(part) for part in parts])
    # A sex or a species that is left blank beside another's count had none.
    total = np.where(np.isnan(counts).all(axis=0), np.nan, np.nansum(counts, axis=0))
    total[_empty_traps(sheet, parts, doubts)] = 0
    total = with_statuses(sheet, total, doubts)
    for label, cells in sheet.unused.items():
        if (failed := (total == 0) & [bool(_FAILED.search(text)) for text in cells]).any():
            total[failed] = np.nan
            rows = sheet.origin.named(failed)
            doubts.append(Message("catch_doubts.trap_lost", column=label, rows=rows))
    return total


def _empty_traps(sheet: Sheet, parts: list[str], doubts: list[str]) -> Mask:
    """Rows with no count, whose species is `none`; or is blank too, though the trap was run."""
    if "species" not in sheet.columns:
        return np.zeros(len(sheet.lines), bool)
    uncounted = np.all([np.array(sheet.columns[part]) == "" for part in parts], axis=0)
    was_run = sheet.counts("effort") > 0 if "effort" in sheet.columns else SET in sheet.columns
    if (blank := uncounted & (np.array(sheet.columns["species"]) == "") & was_run).any():
        doubts.append(Message("catch_doubts.taken_for_empty", rows=sheet.origin.named(blank)))
    return np.asarray(blank | (uncounted & list(map(means_none, sheet.columns["species"]))))


def effort_of(sheet: Sheet, chosen: CatchReading, days: Floats | None, doubts: list[str]) -> Floats:
    """`days` are those for which each trap stood, if the dates say."""
    efforts = [sheet.counts(part) for part in sheet.columns if part.startswith("effort")]
    only_traps = not re.search(OF_DAYS, plain_heading(sheet.headings.get("effort", "")))
    if days is not None and only_traps and not chosen.effort_column:
        efforts.append(days)
    if left := likely_unused(sheet, _EFFORT_LIKE):
        doubts.append(Message("catch_doubts.effort_unused", columns=left[:5]))
    return np.asarray(np.prod([np.ones(len(sheet.lines)), *efforts], axis=0))


def effort_unit(sheet: Sheet) -> str:
    text = " ".join(heading_of(v) for k, v in sheet.headings.items() if k.startswith("effort"))
    if re.search(r"hour|heure|\bhrs?\b|\(h\)", text, re.I):
        return "hours"
    return "days" if SET in sheet.columns or re.search(OF_DAYS, text, re.I) else "visits"


def positions_of(sheet: Sheet, chosen: CatchReading, doubts: list[str]) -> Positions | None:
    """A row with none takes that of its trap's other rows."""
    found = _named_positions(sheet, chosen) if chosen.position else positions_in(sheet)
    if found is None or found.missing.all():
        if likely := likely_unused(sheet, POSITION_LIKE):
            doubts.append(Message("catch_doubts.positions_unnamed", columns=likely))
        elif found:
            doubts.append(Message("catch_doubts.positions_unreadable"))
        return None
    if not (traps := sheet.columns.get("trap")):
        return found
    source, missing = np.arange(len(traps)), found.missing
    latest = {traps[row]: row for row in np.flatnonzero(~missing)[::-1]}
    for row, trap in enumerate(traps):
        if not missing[row]:
            latest[trap] = row
        elif trap:
            source[row] = latest.get(trap, row)
    return replace(found.only(source.tolist()), origin=found.origin)


def _named_positions(sheet: Sheet, chosen: CatchReading) -> Positions | None:
    unit = chosen.position_unit
    if "north" not in sheet.columns and holds_points(sheet.columns["east"]):
        return positions_in(sheet, ("east",))
    if unit not in _PER_UNIT or (unit == "degrees" and "north" not in sheet.columns):
        raise InputError(Message("catches.unknown_unit", unit=unit), place="position-unit")
    axes = ("east", "north")[: len(chosen.position)]
    found = positions_in(sheet, axes)
    if unit == "degrees" or (found and axes[1:] and (found.given > _WIDEST_MAP_M).any()):
        return found
    given = np.column_stack([sheet.numbers(axis) for axis in axes])
    return Positions(given * _PER_UNIT[unit], sheet.origin, in_km=True)
