"""A few bad rows are left out and named. So many that the rest would mislead refuse the file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Self

import numpy as np

from glossina.errors import InputError
from glossina.support.arrays import Mask

_MOST_BAD, _MOST_NAMED = 0.25, 6  # the first is a share of the rows (assumed)


@dataclass(frozen=True)
class Origin:
    """Where each row stands in its file."""

    file: Path
    numbers: Sequence[int]
    unit: str = "line"  # or feature

    def only(self, rows: Mask | Sequence[int]) -> Self:
        return replace(self, numbers=np.array(self.numbers, np.int64)[rows].tolist())

    def named(self, rows: Mask) -> str:
        """As in `lines 5 and 7`."""
        *first, last = map(str, dict.fromkeys(self.only(rows).numbers))
        if len(first) >= _MOST_NAMED:
            first, last = first[: _MOST_NAMED - 1], f"{len(first) - _MOST_NAMED + 2:,} more"
        return f"{self.unit}s {', '.join(first)} and {last}" if first else f"{self.unit} {last}"

    def left_out(self, bad: Mask, fault: str, mend: str) -> list[str]:
        """A warning of the `bad` rows, which have this fault, such as `no position`."""
        if not (count := int(bad.sum())):
            return []
        have = (
            f"{count:,} of its {bad.size:,} {self.unit}s {'have' if count > 1 else 'has'} {fault}"
        )
        if count == bad.size or count > max(1, _MOST_BAD * bad.size):
            cause = have + ", which is too many to leave out" * (count < bad.size)
            raise InputError(cause, mend, self.file, self.named(bad))
        was = "were" if count > 1 else "was"
        return [f"{self.file.name}: {have}, and {was} left out ({self.named(bad)})."]
