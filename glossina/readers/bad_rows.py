"""A few bad rows are left out and named. So many that the rest would mislead refuse the file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

import numpy as np

from glossina.errors import InputError
from glossina.support.arrays import Mask
from glossina.wording.message import Message

_MOST_BAD, _MOST_NAMED = 0.25, 6  # the first is a share of the rows (assumed)


def rows_named(numbers: Sequence[int], unit: str) -> Message:
    """As in `lines 5 and 7`."""
    lines, count = unit == "line", len(numbers)
    if count <= _MOST_NAMED:
        return Message("files.lines" if lines else "files.features", numbers=numbers, count=count)
    first = numbers[: _MOST_NAMED - 1]
    return Message(
        "files.many_lines" if lines else "files.many_features",
        numbers=first,
        more=count - len(first),
    )


@dataclass(frozen=True)
class Origin:
    """Where each row stands in its file."""

    file: Path
    numbers: Sequence[int]
    unit: str = "line"  # or feature

    def only(self, rows: Mask | Sequence[int]) -> Self:
        return replace(self, numbers=np.array(self.numbers, np.int64)[rows].tolist())

    def named(self, rows: Mask) -> Message:
        return rows_named([*dict.fromkeys(self.only(rows).numbers)], self.unit)

    def left_out(self, bad: Mask, fault: str, mend: str) -> list[str]:
        """A warning of the `bad` rows, which have this fault, such as `no position`."""
        if not (count := int(bad.sum())):
            return []
        lines, rows = self.unit == "line", self.named(bad)
        if count == bad.size or count > max(1, _MOST_BAD * bad.size):
            cause = Message(
                ("files.all_lines_bad" if lines else "files.all_features_bad")
                if count == bad.size
                else ("files.too_many_bad_lines" if lines else "files.too_many_bad_features"),
                count=count,
                total=bad.size,
                fault=fault,
            )
            raise InputError(cause, mend, self.file, rows)
        warning = Message(
            "files.lines_left_out" if lines else "files.features_left_out",
            file=self.file.name,
            count=count,
            total=bad.size,
            fault=fault,
            rows=rows,
        )
        return [warning]
