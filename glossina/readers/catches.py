"""A series of catches, with effort and gaps."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from glossina.arrays import Floats
from glossina.biology.species import species_in, species_name
from glossina.errors import InputError
from glossina.readers.catch_columns import (
    CatchReading,
    counts_and_effort,
    find_table,
    positions_of,
)
from glossina.readers.tables.dates import read_dates
from glossina.readers.tables.headings import plain_heading
from glossina.readers.tables.sheet import Sheet

_BOTH_SEXES = {"both", "bothsexes", "all", "mf", "fm", "tous", "ensemble"}


@dataclass(frozen=True, eq=False)
class Catches:
    """Each row covers the days from its date until the usual date of the next."""

    first: NDArray[np.datetime64]
    days: NDArray[np.int64]
    counts: Floats
    effort: Floats
    positions: Floats | None  # [row, axis]; NaN north where only a distance is given
    in_degrees: bool
    notes: tuple[str, ...]  # how the file was read
    doubts: tuple[str, ...]  # where that may be wrong


def read_catches(file: Path, chosen: CatchReading | None = None) -> Catches:
    chosen, doubts = chosen or CatchReading(), list[str]()
    sheet = find_table(file, chosen)
    notes = [f"The catches were read with {sheet.note}"]
    notes[0] += " Each row counts as one unit of effort." * ("effort" not in sheet.columns)
    sheet = _of_species(sheet, chosen.species, notes, doubts)
    counts, effort = counts_and_effort(sheet, chosen, doubts)
    positions, in_degrees = positions_of(sheet, chosen, counts, doubts)
    first = np.array(read_dates(sheet, chosen.date_order), "datetime64[D]")
    for row in np.flatnonzero((counts > 0) & ~(effort > 0)).tolist():
        raise sheet.refusal(
            row, "flies were caught with no effort", "Fill it in, or empty the catch."
        )
    samples: dict[Any, list[int]] = defaultdict(list)
    for row in np.flatnonzero(~np.isnan(counts) & (effort > 0)).tolist():
        trap = sheet.columns["trap"][row] if "trap" in sheet.columns else ""
        samples[first[row], trap, None if positions is None else positions[row].tobytes()].append(
            row
        )
    groups = _without_repeats(sheet, list(samples.values()), first, effort, notes, doubts)
    if len({first[rows[0]] for rows in groups}) < 3:
        raise InputError("there are catches for under three dates", "Bring a longer series.", file)
    groups.sort(key=lambda rows: (first[rows[0]], rows[0]))
    known = [rows[0] for rows in groups]
    return Catches(
        first[known],
        _days_covered(first[known]),
        np.array([counts[rows].sum() for rows in groups]),
        effort[known],
        None if positions is None else positions[known],
        in_degrees,
        tuple(notes),
        tuple(doubts),
    )


def _days_covered(first: NDArray[np.datetime64]) -> NDArray[np.int64]:
    months, usual = (
        first.astype("datetime64[M]"),
        int(np.median(np.diff(np.unique(first)).astype(int))),
    )
    if 28 <= usual <= 31 and (first == months).all():
        return np.asarray((months + 1) - first, np.int64)
    return np.full(first.size, min(usual, 31))


def _of_species(sheet: Sheet, wanted: str | None, notes: list[str], doubts: list[str]) -> Sheet:
    kinds = set(cells := sheet.columns.get("species", []))
    if wanted in kinds and not species_in(wanted or ""):  # a code, such as Gp
        ours, name = {wanted}, f"'{wanted}'"
    else:
        species = wanted and species_name(wanted)
        ours, name = {text for text in kinds if species in species_in(text)}, f"G. {species}"
    if len(kinds) < 2:
        if wanted and not ours and any(map(species_in, kinds)):
            doubts.append(f"The catches are all of '{cells[0][:40]}', and not of {name}.")
        return sheet
    kept = [row for row, text in enumerate(cells) if text in ours]
    if not kept:
        raise InputError(
            "the dates are repeated for several species" + f", and none is {name}" * bool(wanted),
            f"Give --species as one of these: {', '.join(sorted(kinds)[:5])}.",
            sheet.file,
            sheet.labels["species"],
        )
    if len(kept) < len(cells):
        notes.append(
            f"The dates are repeated for each species under {sheet.labels['species']}. Of "
            f"{len(cells):,} rows, the {len(kept):,} of {name} were used."
        )
    return sheet.only(kept)


def _without_repeats(
    sheet: Sheet,
    samples: list[list[int]],
    first: NDArray[np.datetime64],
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
                raise sheet.refusal(
                    rows[1],
                    f"{first[rows[0]]} is not one sample split by {sheet.labels['sex']}",
                    "Name the traps with --trap-column, and give both sexes the same effort.",
                )
            totals = [row for row in rows if plain_heading(sexes[row]) in _BOTH_SEXES]
            groups.append(totals[:1] or rows)
            totalled += bool(totals)
        else:
            groups += [[row] for row in rows]
            repeated += [rows] * (len(rows) > 1)
    if any(len(rows) > 1 for rows in groups):
        notes.append(f"Rows of one date that differ only in {sheet.labels['sex']} were added up.")
    if totalled:
        notes.append(f"{totalled:,} samples have a row for both sexes, and only that was used.")
    if repeated:
        rows = repeated[0]
        differing = sheet.differing(rows[0], rows[1])
        doubts.append(
            f"{len(repeated):,} dates or months are repeated, such as {first[rows[0]]} on lines "
            f"{sheet.lines[rows[0]]} and {sheet.lines[rows[1]]}. Each row is taken as its own "
            "sample. That is right for separate traps, which --trap-column can name, but not for "
            "a slip of the year or for parts of one catch."
            + f" Those two differ in {differing}."
            * bool(differing)
        )
    return groups
