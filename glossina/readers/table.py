"""One reader for every table: it finds the separator, the headings and the columns."""

import csv
import io
import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import SupportsIndex

import numpy as np

from glossina.arrays import Floats
from glossina.errors import InputError
from glossina.readers.text import read_text

MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "--"}
MISSING_NUMBERS = {-99.0, -99.9, -999.0, -999.9, -9999.0}
_TITLE_ROWS = 60


@dataclass(frozen=True)
class Sheet:
    """The wanted columns of a file, as text, with the line that each row came from."""

    file: Path
    headings: dict[str, str]
    columns: dict[str, list[str]]
    lines: list[int]

    def refusal(self, row: SupportsIndex, cause: str, mend: str) -> InputError:
        return InputError(cause, mend, self.file, f"line {self.lines[row]}")

    def numbers(self, column: str) -> Floats:
        """A column as numbers, with NaN where a value is missing."""
        values = np.full(len(self.lines), np.nan)
        for row, text in enumerate(self.columns[column]):
            if text.lower() in MISSING:
                continue
            try:
                number = float(text.replace("−", "-").replace(",", ".").rstrip("% "))
            except ValueError:
                number = math.nan
            if not math.isfinite(number):
                raise self.refusal(
                    row,
                    f"'{text}' under '{self.headings[column]}' is not a number",
                    "Correct it, or leave the cell empty if it is unknown.",
                )
            if number not in MISSING_NUMBERS:
                values[row] = number
        return values

    def counts(self, column: str, most: float = math.inf) -> Floats:
        """The same, where none can be negative or above `most`."""
        values = self.numbers(column)
        for row in np.flatnonzero((values < 0) | (values > most)):
            raise self.refusal(
                row,
                f"{values[row]:g} under '{self.headings[column]}' is not possible",
                "Give 0 or more." if most == math.inf else f"Give 0 to {most:g}.",
            )
        return values


def plain_heading(heading: str) -> str:
    """Lower-case letters and digits only, without accents."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", heading.replace("º", "")).lower())


def read_table(
    file: Path, patterns: Mapping[str, str], enough: Callable[[set[str]], bool], needs: str
) -> Sheet:
    """Read the columns whose plain headings match `patterns`.

    The heading row is the first whose matches are `enough`; `needs` describes it to the user.
    """
    text = read_text(file)
    for separator in ",;\t| ":
        rows = _split(text, separator, file)
        for position, (line, cells) in enumerate(rows[:_TITLE_ROWS]):
            found = _match(cells, patterns)
            if enough(set(found)):
                return _gather(file, line, cells, found, rows[position + 1 :])
    raise InputError("no row of headings was recognised", f"The table needs {needs}.", file)


def _split(text: str, separator: str, file: Path) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise InputError(
            f"the table cannot be read ({error})",
            "Look for a quotation mark that is not closed.",
            file,
            f"line {reader.line_num}",
        ) from None
    return [(line, cells) for line, cells in rows if any(cells) and not cells[0].startswith("#")]


def _match(cells: list[str], patterns: Mapping[str, str]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for index, cell in enumerate(cells):
        for name, pattern in patterns.items():
            if re.fullmatch(pattern, plain_heading(cell)):
                found.setdefault(name, []).append(index)
                break
    return found


def _gather(
    file: Path,
    heading_line: int,
    headings: list[str],
    found: dict[str, list[int]],
    rows: list[tuple[int, list[str]]],
) -> Sheet:
    for name, indices in found.items():
        if len(indices) > 1:
            both = " and ".join(f"'{headings[index]}'" for index in indices[:2])
            raise InputError(
                f"{both} could each be the {name} column",
                "Rename or remove one.",
                file,
                f"line {heading_line}",
            )
    rows = [(line, cells) for line, cells in rows if cells != headings]
    if not rows:
        raise InputError("the table has headings but no rows", "Add the data.", file)
    for line, cells in rows:
        if any(cells[len(headings) :]):
            raise InputError(
                f"the row has {len(cells)} cells under {len(headings)} headings",
                "Remove the extra separator. Decimal commas need semicolons between cells.",
                file,
                f"line {line}",
            )
    return Sheet(
        file,
        {name: headings[index] for name, (index,) in found.items()},
        {
            name: [cells[index] if index < len(cells) else "" for _, cells in rows]
            for name, (index,) in found.items()
        },
        [line for line, _ in rows],
    )
