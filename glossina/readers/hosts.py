"""Tables of hosts by date: how many live there, and how many were removed."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

import numpy as np

from glossina.arrays import Floats
from glossina.readers.tables.dates import DATE_HEADINGS, has_dates, read_dates
from glossina.readers.tables.table import Sheet, exactly, read_table

_HEADINGS = DATE_HEADINGS | {
    "encounter": r"encounter|rencontre",
    "groups": r"groupe?s(pe?r|par)?(km2)?",
}


def read_hosts(file: Path, order: str | None) -> tuple[list[date], str, Floats]:
    """Dates in order, which column was found ('encounter' or 'groups'), and its values."""
    sheet = read_table(
        file,
        _HEADINGS,
        lambda found: has_dates(found) and len(found & {"encounter", "groups"}) == 1,
        "dates, and either 'encounter' or 'groups_per_km2'",
    )
    column = "encounter" if "encounter" in sheet.columns else "groups"
    values = sheet.counts(column, most=1 if column == "encounter" else np.inf)
    for row in np.flatnonzero(np.isnan(values)):
        raise sheet.refusal(row, f"'{sheet.headings[column]}' is empty", "Fill or remove the row.")
    return _in_order(sheet, order), column, values


def read_counts(file: Path, columns: Sequence[str], order: str | None) -> tuple[list[date], Floats]:
    """Dates in order, and the named columns as [row, column], with NaN where unknown."""
    patterns = DATE_HEADINGS | {f"'{name}'": exactly(name) for name in columns}
    wanted = [f"'{name}'" for name in columns]
    sheet = read_table(
        file,
        patterns,
        lambda found: has_dates(found) and found >= set(wanted),
        f"dates, and the columns {', '.join(wanted)}",
    )
    return _in_order(sheet, order), np.column_stack([sheet.counts(name) for name in wanted])


def _in_order(sheet: Sheet, order: str | None) -> list[date]:
    dates = read_dates(sheet, order)
    for row in range(1, len(dates)):
        if dates[row] <= dates[row - 1]:
            raise sheet.refusal(
                row, f"{dates[row]} does not follow {dates[row - 1]}", "Sort the rows by date."
            )
    return dates
