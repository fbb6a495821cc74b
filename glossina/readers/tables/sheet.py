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
from glossina.readers.tables.roles import role_name
from glossina.support.arrays import Floats
from glossina.wording.message import Message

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
    name: str = ""  # in its workbook
    titles: list[str] = field(default_factory=list)  # above its headings

    @property
    def origin(self) -> Origin:
        return Origin(self.file, self.lines, self.unit)

    def adopt(self, label: str, part: str) -> None:
        """Give an unused column a part."""
        self.headings[part] = self.labels[part] = label
        self.columns[part] = self.unused.pop(label)

    def release(self, *parts: str) -> None:
        """Let any columns that have these parts go unused."""
        for part in (one for one in parts if one in self.columns):
            self.unused[self.labels.pop(part)] = self.columns.pop(part)
            del self.headings[part]

    def recast(self, part: str, other: str) -> None:
        """Let any column that has this part play another, if that is free."""
        if part in self.columns and other not in self.columns:
            for own in (self.headings, self.labels):
                own[other] = own.pop(part)
            self.columns[other] = self.columns.pop(part)
        self.release(part)

    def lift_unit(self, part: str, value_and_unit: re.Pattern[str]) -> None:
        """A unit that is written after every value belongs in the heading."""
        texts = {text for text in set(self.columns.get(part, ())) if text.lower() not in MISSING}
        split = {text: found for text in texts if (found := value_and_unit.fullmatch(text))}
        if len(split) == len(texts) and len(units := {one[2] for one in split.values()}) == 1:
            self.headings[part] += f" {units.pop()}"
            self.columns[part] = [
                split[text][1] if text in split else text for text in self.columns[part]
            ]

    @property
    def reading(self) -> Message:
        """Which columns were used, to follow "was read with"."""
        used = [column_as(label, part) for part, label in self.labels.items()]
        if self.totals[5:]:
            return Message("tables.read_without_many_totals", columns=used, lines=self.totals[:5])
        if self.totals:
            return Message("tables.read_without_totals", columns=used, lines=self.totals)
        return Message("tables.read", columns=used)

    def only(self, rows: Sequence[int]) -> "Sheet":
        def cut(columns: dict[str, list[str]]) -> dict[str, list[str]]:
            return {name: [cells[row] for row in rows] for name, cells in columns.items()}

        lines = [self.lines[row] for row in rows]
        return replace(self, columns=cut(self.columns), unused=cut(self.unused), lines=lines)

    def differing(self, one: SupportsIndex, other: SupportsIndex) -> str:
        """A few of the unused columns in which two rows differ."""
        labels = [label for label, cells in self.unused.items() if cells[one] != cells[other]]
        return Message("tables.columns", columns=labels[:4]) if labels else ""

    def refusal(self, row: SupportsIndex, cause: str, mend: str = "") -> InputError:
        place = Message("general.line", line=self.lines[row])
        if self.unit == "feature":
            place = Message("tables.feature", feature=self.lines[row])
        return InputError(cause, mend, self.file, place)

    def numbers(self, column: str) -> Floats:
        """A column as numbers, with NaN where a value is missing."""
        cells = self.columns[column]
        known = {text: as_number(text) for text in set(cells)}
        for row in (row for row, text in enumerate(cells) if known[text] is None):
            cause = Message("tables.not_a_number", text=cells[row][:40], column=self.labels[column])
            raise self.refusal(row, cause)
        return np.array([known[text] for text in cells], float)

    def counts(self, column: str, most: float = math.inf) -> Floats:
        """The same, where none can be negative or above `most`."""
        for sign in ",." if most > 1000 else ():
            marked = [(row, text) for row, text in enumerate(self.columns[column]) if sign in text]
            grouped = marked and all(_THOUSANDS[sign].fullmatch(text) for _, text in marked)
            if grouped and (sign == "," or self._points_may_mark_thousands(column)):
                first, text = marked[0]
                raise self.refusal(
                    first,
                    Message(
                        "tables.unclear_comma" if sign == "," else "tables.unclear_point", text=text
                    ),
                )
        values = self.numbers(column)
        for row in np.flatnonzero((values < 0) | (values > most)):
            value, label = values[row], self.labels[column]
            if most == math.inf:
                raise self.refusal(row, Message("tables.negative", value=value, column=label))
            cause = Message("tables.out_of_range", value=value, column=label, most=most)
            raise self.refusal(row, cause)
        return values

    def _points_may_mark_thousands(self, column: str) -> bool:
        """If decimals are commas elsewhere, or its whole numbers are far above its decimals."""
        others = (*self.columns.values(), *self.unused.values())
        whole = any(re.fullmatch(r"[1-9]\d\d", text) for text in self.columns[column])
        small = all(len(text.partition(".")[0]) < 3 for text in self.columns[column] if "." in text)
        return (whole and small) or any(_DECIMAL_COMMA.fullmatch(t) for c in others for t in c)


def column_as(label: str, part: str) -> Message:
    return Message("tables.column_as", column=label, role=part, name=role_name(part))


def is_missing(text: str) -> bool:
    return math.isnan(as_number(text) or 0)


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
