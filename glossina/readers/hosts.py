"""Tables of hosts by date: how many live there, and how many were removed."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

import numpy as np

from glossina.errors import InputError
from glossina.readers.reading import Reading
from glossina.readers.tables.dates import DATE_COLUMNS, DATES, read_dates
from glossina.readers.tables.headings import Column, Heading, Named, naming
from glossina.readers.tables.sheet import Sheet
from glossina.readers.tables.table import read_table
from glossina.support.arrays import Floats
from glossina.wording.message import Message

_COLUMNS = {
    "date": DATE_COLUMNS["date"],
    "encounter": Column(r"encounter|rencontre"),
    "groups": Column(r"groupe?s(pe?r|par)?(km2)?"),
}


def read_hosts(
    file: Path, order: str | None, named: Named | None = None
) -> tuple[list[date], str, Floats, Reading]:
    """Dates in order, which column was found ('encounter' or 'groups'), and its values."""
    columns = DATE_COLUMNS | naming(_COLUMNS, named, "hosts.columns.{}")
    sheet = read_table(file, columns, {"dates": DATES, "hosts": [{"groups"}, {"encounter"}]})
    if (both := {"encounter", "groups"}) <= sheet.columns.keys() and not both & set(named or ()):
        raise InputError(Message("hosts.both_columns"), file=file)
    column = (
        "groups"
        if "groups" in (named or ())
        else "encounter"
        if "encounter" in sheet.columns
        else "groups"
    )
    values = sheet.counts(column, most=1 if column == "encounter" else np.inf)
    for row in np.flatnonzero(np.isnan(values)):
        raise sheet.refusal(row, Message("hosts.empty_cell", column=sheet.labels[column]))
    return _in_order(sheet, order), column, values, Reading(sheet.reading)


def read_counts(
    file: Path, columns: Sequence[Heading], order: str | None, dates: Heading | None = None
) -> tuple[list[date], Floats]:
    """Dates in order, and the named columns as [row, column], with NaN where unknown."""
    return counts_and_reading(file, columns, order, dates)[:2]


def counts_and_reading(
    file: Path, columns: Sequence[Heading], order: str | None, dates: Heading | None
) -> tuple[list[date], Floats, Reading]:
    counted = {f"count {n}": Column(key="columns", named=name) for n, name in enumerate(columns, 1)}
    dated = DATE_COLUMNS | naming({"date": DATE_COLUMNS["date"]}, {"date": dates}, "date_column")
    sheet = read_table(file, counted | dated, {"dates": DATES})
    days, counts = _in_order(sheet, order), [sheet.counts(part) for part in counted]
    return days, np.column_stack(counts), Reading(sheet.reading)


def _in_order(sheet: Sheet, order: str | None) -> list[date]:
    dates = read_dates(sheet, order)
    for row in range(1, len(dates)):
        if dates[row] <= dates[row - 1]:
            raise sheet.refusal(
                row, Message("hosts.out_of_order", date=dates[row], previous=dates[row - 1])
            )
    return dates
