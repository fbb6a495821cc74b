"""A table's wanted columns, and the numbers in them."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import SupportsIndex

import numpy as np

from glossina.errors import InputError
from glossina.readers.bad_rows import Origin
from glossina.support.arrays import Floats

MISSING = {"", "na", "n/a", "#n/a", "n.a.", "nd", "nan", "null", "none", "-", "--", "–", "—"}
MISSING |= {"m", "missing", "manquant", "---", "*", "**", "***", "#div/0!", "#value!"}
MISSING_NUMBERS = {-99.0, -99.9, -99.99, -999.0, -999.9, -9999.0, -9999.9}
_THOUSANDS = {sign: re.compile(rf"[1-9]\d{{0,2}}(\{sign}\d{{3}})+") for sign in ",."}
_DECIMAL_COMMA = re.compile(r"-?\d+,\d+")


@dataclass(frozen=True)
class Sheet:
    """The wanted columns of a file, as text, with the line that each row came from."""

    file: Path
    headings: dict[str, str]  # with any units
    labels: dict[str, str]  # the same as messages show them
    columns: dict[str, list[str]]
    lines: list[int]
    unused: dict[str, list[str]] = field(default_factory=dict)  # the other columns, by label
    totals: tuple[int, ...] = ()  # the lines that were left out as such
    order: list[str] = field(default_factory=list)  # of all the labels
    unit: str = "line"  # or feature
    doubts: tuple[str, ...] = ()

    @property
    def origin(self) -> Origin:
        return Origin(self.file, self.lines, self.unit)

    def adopt(self, label: str, part: str) -> None:
        """Give an unused column a part."""
        self.headings[part] = self.labels[part] = label
        self.columns[part] = self.unused.pop(label)

    def release(self, part: str) -> None:
        """Let any column that has this part go unused."""
        if part in self.columns:
            self.unused[self.labels.pop(part)] = self.columns.pop(part)
            del self.headings[part]

    @property
    def note(self) -> str:
        used = ", ".join(f"{label} as the {part}" for part, label in self.labels.items())
        lines = ", ".join(map(str, self.totals[:5])) + " and more" * (len(self.totals) > 5)
        return f"{used}." + f" Totals were left out, on line {lines}." * bool(self.totals)

    def only(self, rows: Sequence[int]) -> "Sheet":
        def cut(columns: dict[str, list[str]]) -> dict[str, list[str]]:
            return {name: [cells[row] for row in rows] for name, cells in columns.items()}

        lines = [self.lines[row] for row in rows]
        return replace(self, columns=cut(self.columns), unused=cut(self.unused), lines=lines)

    def differing(self, one: SupportsIndex, other: SupportsIndex) -> str:
        """A few of the unused columns in which two rows differ."""
        labels = [label for label, cells in self.unused.items() if cells[one] != cells[other]]
        return ", ".join(labels[:4])

    def refusal(self, row: SupportsIndex, cause: str, mend: str) -> InputError:
        return InputError(cause, mend, self.file, f"{self.unit} {self.lines[row]}")

    def numbers(self, column: str) -> Floats:
        """A column as numbers, with NaN where a value is missing."""
        cells = self.columns[column]
        known = {text: as_number(text) for text in set(cells)}
        for row in (row for row, text in enumerate(cells) if known[text] is None):
            raise self.refusal(
                row,
                f"'{cells[row][:40]}' under {self.labels[column]} is not a number",
                "Correct it, or leave the cell empty if it is unknown.",
            )
        return np.array([known[text] for text in cells], float)

    def counts(self, column: str, most: float = math.inf) -> Floats:
        """The same, where none can be negative or above `most`."""
        for sign, name in ((",", "comma"), (".", "point")) if most > 1000 else ():
            marked = [(row, text) for row, text in enumerate(self.columns[column]) if sign in text]
            grouped = marked and all(_THOUSANDS[sign].fullmatch(text) for _, text in marked)
            if grouped and (sign == "," or self._points_may_mark_thousands(column)):
                raise self.refusal(
                    marked[0][0],
                    f"the {name} in '{marked[0][1]}' could mark thousands or decimals",
                    "Save the column with no thousands separator, or with two decimals.",
                )
        values = self.numbers(column)
        for row in np.flatnonzero((values < 0) | (values > most)):
            raise self.refusal(
                row,
                f"{values[row]:g} under {self.labels[column]} is not possible",
                "Give 0 or more." if most == math.inf else f"Give 0 to {most:g}.",
            )
        return values

    def _points_may_mark_thousands(self, column: str) -> bool:
        """If decimals are commas elsewhere, or its whole numbers are far above its decimals."""
        others = (*self.columns.values(), *self.unused.values())
        whole = any(re.fullmatch(r"[1-9]\d\d", text) for text in self.columns[column])
        small = all(len(text.partition(".")[0]) < 3 for text in self.columns[column] if "." in text)
        return (whole and small) or any(_DECIMAL_COMMA.fullmatch(t) for c in others for t in c)


def as_number(text: str) -> float | None:
    """NaN if it is missing, and None if it is no number."""
    if text.lower() in MISSING:
        return math.nan
    # Spaces may part the thousands, and nothing else.
    plain = re.sub(r"(?<=\d)\s(?=\d{3}\b)", "", text).replace("−", "-").replace(",", ".")
    try:
        number = float(plain.rstrip("% \xa0"))
    except ValueError:
        return None
    return math.nan if number in MISSING_NUMBERS else number if abs(number) < 1e15 else None
