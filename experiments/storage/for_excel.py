"""Tables that Excel would garble as CSV, which it reads in a Windows code page."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

_LONGEST_NAME = 31  # of a sheet


def write_for_excel(file: Path, tables: Mapping[str, pd.DataFrame]) -> None:
    """A workbook of those that hold an accent or another sign beyond ASCII, if any does."""
    if not (garbled := {name: one for name, one in tables.items() if not _is_ascii(one)}):
        return
    options = {"options": {"strings_to_formulas": False, "strings_to_urls": False}}
    with pd.ExcelWriter(file, "xlsxwriter", engine_kwargs=options) as book:
        for number, (name, table) in enumerate(garbled.items(), 1):
            fits = len(name) <= _LONGEST_NAME and name.isidentifier()
            table.to_excel(book, sheet_name=name if fits else f"table {number}", index=False)


def _is_ascii(table: pd.DataFrame) -> bool:
    texts = table.select_dtypes(exclude=["number", "bool", "datetime"])
    return all(str(one).isascii() for one in (*table.columns, *texts.to_numpy().ravel()))
