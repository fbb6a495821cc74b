"""A file's rows as text, from delimited text or a workbook."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime, time
from itertools import islice
from pathlib import Path
from typing import Any

from glossina.errors import InputError
from glossina.readers.archives import open_archive, unpack
from glossina.readers.text import decoded, read_bytes, read_text
from glossina.wording.message import Message

Row = tuple[int, list[str]]  # with its line
Rows = Iterator[Row]
MOST_ROWS, MOST_COLUMNS = 2_000_000, 2000
# A lone # heads a logger's row numbers. Nor is #12, or a spreadsheet's error, a comment.
_COMMENT = re.compile(r"#(?!(\d*|N/A|[A-Z/0]+[!?])$)")
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TEXTS = ".csv", ".tsv", ".txt", ".tab", ".dat"


@dataclass(frozen=True, eq=False)
class Table:
    """One sheet, or a text split at one separator. It is read only as far as is needed."""

    name: str | None
    head: list[Row]
    rest: Rows

    def whole(self) -> list[Row]:
        self.head.extend(self.rest)
        return self.head


def is_table(file: Path) -> bool:
    """By its name, where it might be a GIS file."""
    return file.suffix.lower() in (*_TEXTS, ".xlsx", ".xlsm", ".xls")


def is_workbook(file: Path) -> bool:
    return read_bytes(file).startswith((_ZIP, _OLD_EXCEL))


def readings(file: Path) -> Iterator[tuple[str | None, Rows]]:
    """Each way to read the file: one for each sheet, with its name, or for each separator.

    The tables in a zip are its sheets.
    """
    texts: dict[Any, str]
    if file.suffix.lower() == ".zip":
        members = (
            (name, held) for name, held in unpack(file).items() if name.suffix.lower() in _TEXTS
        )
        texts = {name.stem: decoded(held).replace("\0", "") for name, held in members}
        if not texts:
            raise InputError(Message("tables.none_in_zip"), file=file)
    elif is_workbook(file):
        yield from _sheets(file)
        return
    else:
        texts = {None: read_text(file)}
    for name, text in texts.items():
        for separator in ",;\t| ":
            yield name, _filled(_split(text, separator, file), file)


def _filled(rows: Rows, file: Path) -> Rows:
    for line, cells in rows:
        if line > MOST_ROWS:
            raise InputError(Message("tables.too_long", most_rows=MOST_ROWS), file=file)
        if any(cells) and not _COMMENT.match(cells[0]):
            yield line, cells


def _split(text: str, separator: str, file: Path) -> Rows:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            if "".join(cells).count("\n") > 5:
                place = Message("general.line", line=reader.line_num)
                raise InputError(Message("tables.runaway_cell"), file=file, place=place)
            yield reader.line_num, [cell.strip() for cell in cells]
    except csv.Error as error:
        place = Message("general.line", line=reader.line_num)
        raise InputError(
            Message("tables.unreadable", error=error), file=file, place=place
        ) from None


def _sheets(file: Path) -> Iterator[tuple[str | None, Rows]]:
    try:
        with warnings.catch_warnings(action="ignore"):
            sheets = {
                name: [list(map(_text, row[:MOST_COLUMNS])) for row in islice(rows, MOST_ROWS + 1)]
                for name, rows in (_xlsx if read_bytes(file).startswith(_ZIP) else _xls)(file)
            }
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in its library
        raise InputError(Message("tables.bad_workbook", error=error), file=file) from None
    for name, cells in sheets.items():
        yield name, _filled(enumerate(cells, 1), file)


def _xlsx(file: Path) -> Iterator[tuple[str, Iterator[Any]]]:
    import openpyxl

    open_archive(file).close()
    for sheet in openpyxl.load_workbook(
        io.BytesIO(read_bytes(file)), read_only=True, data_only=True
    ):
        sheet.reset_dimensions()  # some programs misstate them
        yield sheet.title, sheet.iter_rows(values_only=True)


def _xls(file: Path) -> Iterator[tuple[str, Iterator[Any]]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=read_bytes(file), logfile=io.StringIO())

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return moment.time() if cell.value < 1 else moment
        return None if cell.ctype == xlrd.XL_CELL_ERROR else cell.value

    for sheet in book.sheets():
        yield sheet.name, (list(map(value, row)) for row in sheet.get_rows())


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
