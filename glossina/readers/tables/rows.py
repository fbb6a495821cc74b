"""A file's rows as text, from delimited text or a workbook."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time
from itertools import islice
from pathlib import Path

from glossina.errors import InputError
from glossina.readers.text import LARGEST_FILE_MB, read_bytes, read_text

Rows = Iterator[tuple[int, list[str]]]  # each with its line
MOST_ROWS, MOST_COLUMNS = 2_000_000, 2000


def is_workbook(file: Path) -> bool:
    return read_bytes(file).startswith(b"PK\x03\x04")


def readings(file: Path) -> Iterator[tuple[str | None, Rows]]:
    """Each way to read the file: one for each sheet, with its name, or for each separator."""
    if is_workbook(file):
        yield from _sheets(file)
        return
    text = read_text(file)
    for separator in ",;\t| ":
        yield None, _filled(_split(text, separator, file), file)


def _filled(rows: Rows, file: Path) -> Rows:
    for line, cells in rows:
        if line > MOST_ROWS:
            raise InputError(
                f"it has over {MOST_ROWS:,} rows", "Cut it to the period needed.", file
            )
        # A lone # heads a logger's column of row numbers. With more, it begins a comment.
        if any(cells) and not (cells[0].startswith("#") and cells[0] != "#" and cells[0] != "#N/A"):
            yield line, cells


def _split(text: str, separator: str, file: Path) -> Rows:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            if any("\n" in cell for cell in cells) and sum(cell.count("\n") for cell in cells) > 5:
                raise csv.Error("a cell runs over many lines")
            yield reader.line_num, [cell.strip() for cell in cells]
    except csv.Error as error:
        mend = "Look for a quotation mark that is not closed."
        raise InputError(
            f"the table cannot be read ({error})", mend, file, f"line {reader.line_num}"
        ) from None


def _sheets(file: Path) -> Iterator[tuple[str | None, Rows]]:
    import openpyxl

    content = io.BytesIO(read_bytes(file))
    try:
        if (
            sum(part.file_size for part in zipfile.ZipFile(content).infolist())
            > LARGEST_FILE_MB * 1e6
        ):
            raise InputError(
                f"it unpacks to over {LARGEST_FILE_MB} MB", "Save the table alone.", file
            )
        sheets = {}
        with warnings.catch_warnings(action="ignore"):
            for sheet in openpyxl.load_workbook(content, read_only=True, data_only=True):
                sheet.reset_dimensions()  # some programs misstate them
                rows = islice(sheet.iter_rows(values_only=True), MOST_ROWS + 1)
                sheets[sheet.title] = [list(map(_text, row[:MOST_COLUMNS])) for row in rows]
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in zip, XML or openpyxl
        mend = "Save it again as .xlsx or CSV."
        raise InputError(f"the workbook cannot be read ({error})", mend, file) from None
    for name, cells in sheets.items():
        yield name, _filled(enumerate(cells, 1), file)


def _text(value: object) -> str:
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return (
        ""
        if value is None
        else value.isoformat()
        if isinstance(value, date)
        else str(value).strip()
    )
