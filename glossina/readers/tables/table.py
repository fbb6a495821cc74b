"""One reader for every table: it finds the separator or sheet, the headings and the columns."""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import SupportsIndex

import numpy as np

from glossina.arrays import Floats
from glossina.errors import InputError, suggest
from glossina.readers.tables.rows import MOST_COLUMNS, Rows, readings

MISSING = {"", "na", "n/a", "#n/a", "n.a.", "nd", "nan", "null", "none", "-", "--", "–", "—"}
MISSING_NUMBERS = {-99.0, -99.9, -999.0, -999.9, -9999.0}
_TITLE_ROWS, _LONGEST_HEADING = 100, 120
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+")


@dataclass(frozen=True)
class Sheet:
    """The wanted columns of a file, as text, with the line that each row came from."""

    file: Path
    headings: dict[str, str]
    columns: dict[str, list[str]]
    lines: list[int]
    unused: tuple[str, ...] = ()  # the other headings

    def refusal(self, row: SupportsIndex, cause: str, mend: str) -> InputError:
        return InputError(cause, mend, self.file, f"line {self.lines[row]}")

    def numbers(self, column: str) -> Floats:
        """A column as numbers, with NaN where a value is missing."""
        values = np.full(len(self.lines), np.nan)
        for row, text in enumerate(self.columns[column]):
            if text.lower() in MISSING:
                continue
            # Spaces may part the thousands, and nothing else.
            plain = re.sub(r"(?<=\d)\s(?=\d{3}\b)", "", text).replace("−", "-").replace(",", ".")
            try:
                number = float(plain.rstrip("% \xa0"))
            except ValueError:
                number = math.nan
            if not abs(number) < 1e15:
                raise self.refusal(
                    row,
                    f"'{text[:40]}' under '{self.headings[column]}' is not a number",
                    "Correct it, or leave the cell empty if it is unknown.",
                )
            if number not in MISSING_NUMBERS:
                values[row] = number
        return values

    def counts(self, column: str, most: float = math.inf) -> Floats:
        """The same, where none can be negative or above `most`."""
        commas = [(row, text) for row, text in enumerate(self.columns[column]) if "," in text]
        if most > 1000 and commas and all(_THOUSANDS.fullmatch(text) for _, text in commas):
            raise self.refusal(
                commas[0][0],
                f"the comma in '{commas[0][1]}' could mark thousands or decimals",
                "Save the column with no thousands separator, or with a decimal point.",
            )
        values = self.numbers(column)
        for row in np.flatnonzero((values < 0) | (values > most)):
            raise self.refusal(
                row,
                f"{values[row]:g} under '{self.headings[column]}' is not possible",
                "Give 0 or more." if most == math.inf else f"Give 0 to {most:g}.",
            )
        return values


def plain_heading(heading: str) -> str:
    """Lower-case letters and digits only, without accents or a logger's serial number and zone."""
    text = re.sub(r"\(LGR.*|,? *\(?(GMT|UTC)\b.*", "", heading[:_LONGEST_HEADING]).replace("º", "")
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).lower())


def exactly(heading: str) -> str:
    """The pattern for one heading that a user has named."""
    return re.escape(plain_heading(heading))


def read_table(
    file: Path,
    patterns: Mapping[str, str],
    enough: Callable[[set[str]], bool],
    needs: str,
    *,
    sheet: str | None = None,
    to_choose: str = "Rename or remove one.",
) -> Sheet:
    """Read the columns whose plain headings match `patterns`.

    The heading row is the first whose matches are `enough`; `needs` describes it to the user, and
    `to_choose` says how to choose between two columns or sheets that would both do.
    """
    tables, names, unreadable = {}, [], []
    for name, rows in readings(file):
        names += [name] if name else []
        try:
            heads = (
                (line, cells, _match(cells, patterns)) for line, cells in islice(rows, _TITLE_ROWS)
            )
            head = next((head for head in heads if enough(set(head[2]))), None)
        except InputError as error:  # perhaps only under the wrong separator
            unreadable.append(error)
            continue
        if head and name is None:
            return _gather(file, *head, rows, to_choose)
        if head:
            tables[name] = head, rows
    if sheet is not None and sheet not in names:
        raise InputError(f"there is no sheet '{sheet}'", suggest(sheet, names), file)
    fitting = [name for name in tables if sheet in (None, name)]
    if len(fitting) > 1:
        raise InputError(
            f"the sheets '{fitting[0]}' and '{fitting[1]}' would both do", to_choose, file
        )
    if not fitting:
        cause = "no row of headings was recognised"
        raise unreadable[0] if unreadable else InputError(cause, f"The table needs {needs}.", file)
    head, rows = tables[fitting[0]]
    return _gather(file, *head, rows, to_choose)


def _match(cells: list[str], patterns: Mapping[str, str]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for index, heading in enumerate(map(plain_heading, cells[:MOST_COLUMNS])):
        for name, pattern in patterns.items():
            if heading and re.fullmatch(pattern, heading):
                found.setdefault(name, []).append(index)
                break
    return found


def _gather(
    file: Path,
    heading_line: int,
    headings: list[str],
    found: dict[str, list[int]],
    rest: Rows,
    to_choose: str,
) -> Sheet:
    for name, indices in found.items():
        if len(indices) > 1:
            both = " and ".join(f"'{headings[index]}'" for index in indices[:2])
            raise InputError(
                f"{both} could each be the {name} column", to_choose, file, f"line {heading_line}"
            )
    rows = [(line, cells) for line, cells in rest if cells != headings]
    if len(rows) > 1 and not any(map(str.isdigit, "".join(rows[0][1]))) and _has_units(rows[0][1]):
        units = rows.pop(0)[1] + [""] * len(headings)
        headings = [
            f"{heading} {unit}".strip() for heading, unit in zip(headings, units, strict=False)
        ]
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
        tuple(
            text for index, text in enumerate(headings) if text and [index] not in found.values()
        ),
    )


def _has_units(cells: list[str]) -> bool:
    return any(
        re.fullmatch(r"\W*(%|(deg\w*\W*)?[CFK]|percent)\W*", cell, re.IGNORECASE)
        for cell in cells[1:]
    )
