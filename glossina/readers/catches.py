"""A series of catches, with effort and gaps."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from glossina.arrays import Floats
from glossina.errors import InputError
from glossina.readers.points import POSITION_HEADINGS
from glossina.readers.tables.dates import DATE_HEADINGS, has_dates, read_dates
from glossina.readers.tables.table import Sheet, exactly, plain_heading, read_table

_CATCH = r"total|catch(es)?|count|flies|tsetse|captures?|mouches"
_EFFORT = r"effort|(ox|trap)(days|nights)|traps|(jours)?pieges?(jours)?"
_OTHERS = (
    DATE_HEADINGS | {"effort": _EFFORT, "species": "species|spp|sp|especes?"} | POSITION_HEADINGS
)
_POSITION_LIKE = (
    r"(lon|long|lat|longitude|latitude)[xy]?|.*dist(ance)?|easting|northing|[xy]coord.*"
)
UNPLACED = "The traps' positions were not used, so each catch stands for the whole map."
_PER_UNIT = {"km": 1.0, "m": 0.001, "degrees": 1.0}


@dataclass(frozen=True, eq=False)
class Catches:
    """Each row covers the days from its date until the usual date of the next."""

    first: NDArray[np.datetime64]
    days: NDArray[np.int64]
    counts: Floats
    effort: Floats
    positions: Floats | None = None  # [row, axis]; NaN north where only a distance is given
    in_degrees: bool = False
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Columns:
    """The headings that a user has named, and how to read them."""

    date: str | None = None
    position: tuple[str, ...] = ()  # east, and perhaps north
    unit: str = "km"  # of positions: km, m or degrees
    species: str | None = None  # keep the rows that name it


def read_catches(
    file: Path,
    column: str | None = None,
    date_order: str | None = None,
    named: Columns | None = None,
) -> Catches:
    named = named or Columns()
    own = dict(zip(("east", "north"), map(exactly, named.position), strict=False))
    own |= {"date": exactly(named.date)} if named.date else {}
    catch = exactly(column) if column else _CATCH
    sheet = read_table(
        file,
        {"catch": catch} | own | {k: v for k, v in _OTHERS.items() if k not in own},
        lambda found: has_dates(found) and found >= {"catch", *own},
        f"dates (see --date-column), and a column '{column or 'Catch'}' (see --column)"
        + "".join(f", and '{name}'" for name in named.position),
    )
    sheet, notes = _of_species(sheet, named.species)
    positions, in_degrees = _positions(sheet, named)
    likely = [name for name in sheet.unused if re.fullmatch(_POSITION_LIKE, plain_heading(name))]
    if positions is None and likely:
        notes += (f"{UNPLACED} Name them with --position: {', '.join(likely)}.",)
    first = np.array(read_dates(sheet, date_order), "datetime64[D]")
    counts = sheet.counts("catch")
    effort = sheet.counts("effort") if "effort" in sheet.columns else np.ones(counts.size)
    for row in np.flatnonzero((counts > 0) & ~(effort > 0)):
        raise sheet.refusal(
            row, "flies were caught with no effort", "Fill it in, or empty the catch."
        )
    known = np.flatnonzero(~np.isnan(counts) & (effort > 0))
    if np.unique(first[known]).size < 3:
        raise InputError("there are catches for under three dates", "Bring a longer series.", file)
    known = known[np.argsort(first[known], kind="stable")]
    first, months = first[known], first[known].astype("datetime64[M]")
    usual = int(np.median(np.diff(np.unique(first)).astype(int)))
    monthly = 28 <= usual <= 31 and (first == months).all()
    days = (
        ((months + 1) - first).astype(np.int64) if monthly else np.full(first.size, min(usual, 31))
    )
    return Catches(
        first,
        days,
        counts[known],
        effort[known],
        None if positions is None else positions[known],
        in_degrees,
        notes,
    )


def _of_species(sheet: Sheet, species: str | None) -> tuple[Sheet, tuple[str, ...]]:
    if species is None or "species" not in sheet.columns:
        return sheet, ()
    cells = sheet.columns["species"]
    kept = [row for row, text in enumerate(cells) if species in re.findall(r"[a-z]+", text.lower())]
    if not kept and len(set(cells)) > 1:
        mend = f"Set fly.species, or give --species. It holds: {', '.join(sorted(set(cells))[:5])}."
        raise InputError(
            f"no row names G. {species}", mend, sheet.file, f"column '{sheet.headings['species']}'"
        )
    if len(kept) in (0, len(cells)):
        return sheet, ()
    columns = {name: [values[row] for row in kept] for name, values in sheet.columns.items()}
    chosen = replace(sheet, columns=columns, lines=[sheet.lines[row] for row in kept])
    return chosen, (
        f"Of {len(cells):,} rows of catches, the {len(kept):,} of G. {species} were used.",
    )


def _positions(sheet: Sheet, named: Columns) -> tuple[Floats | None, bool]:
    """In km or in degrees, and which."""
    if named.unit not in _PER_UNIT or (named.unit == "degrees" and len(named.position) == 1):
        mend = "Give km or m; or degrees, with a longitude and a latitude."
        raise InputError(f"positions cannot be in '{named.unit}'", mend, place="position-unit")
    choices = [(("east", "north")[: len(named.position)], named.unit)] if named.position else []
    for axes, unit in (*choices, (("x", "y"), "km"), (("longitude", "latitude"), "degrees")):
        if set(axes) <= set(sheet.columns):
            given = np.column_stack([sheet.numbers(axis) for axis in axes]) * _PER_UNIT[unit]
            for row in np.flatnonzero(
                np.isnan(given).any(axis=1) & ~np.isnan(sheet.counts("catch"))
            ):
                raise sheet.refusal(
                    row, "the trap has no position", "Fill it in, or remove the row."
                )
            return np.pad(
                given, ((0, 0), (0, 2 - len(axes))), constant_values=np.nan
            ), unit == "degrees"
    return None, False
