"""A series of catches, with effort and gaps."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from glossina.arrays import Floats
from glossina.errors import InputError
from glossina.readers.dates import DATE_HEADINGS, has_dates, read_dates
from glossina.readers.table import exactly, read_table

_CATCH = r"total|catch(es)?|count|flies|tsetse|captures?|mouches"
_EFFORT = r"effort|(ox|trap)(days|nights)|traps|(jours)?pieges?(jours)?"


@dataclass(frozen=True, eq=False)
class Catches:
    """Each row covers the days from its date until the usual date of the next."""

    first: NDArray[np.datetime64]
    days: NDArray[np.int64]
    counts: Floats
    effort: Floats


def read_catches(file: Path, column: str | None = None, date_order: str | None = None) -> Catches:
    catch = exactly(column) if column else _CATCH
    sheet = read_table(
        file,
        {"catch": catch} | DATE_HEADINGS | {"effort": _EFFORT},
        lambda found: has_dates(found) and "catch" in found,
        f"dates, and a column '{column or 'Catch'}' (or name another with --column)",
    )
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
    return Catches(first, days, counts[known], effort[known])
