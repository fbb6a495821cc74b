"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path


class InputError(Exception):
    """Bad input: which file, where in it, what is wrong and how to mend it."""

    def __init__(
        self, cause: str, mend: str = "", file: Path | str | None = None, place: str = ""
    ) -> None:
        super().__init__(cause, mend, file, place)
        self.cause, self.mend, self.file, self.place = cause, mend, file, place

    def __str__(self) -> str:
        where = ", ".join(str(part) for part in (self.file, self.place) if part)
        what = f"{self.cause.rstrip('.')}. {self.mend}".strip()
        return f"{where}: {what}" if where else what


def suggest(word: str, known: Iterable[str]) -> str:
    """The mend for an unknown name: the nearest known one, or else all of them."""
    names = list(known)
    if nearest := get_close_matches(word, names, n=1):
        return f"Did you mean '{nearest[0]}'?"
    return f"Choose from: {', '.join(names)}."


def check_range(value: float | None, low: float, high: float, place: str) -> None:
    if value is not None and not low <= value <= high:
        mend = f"Give {low:g} to {high:g}."
        if high == 1 and 1 < value <= 100:
            mend += f" For {value:g} %, write {value / 100:g}."
        raise InputError(f"{value:g} is out of range", mend, place=place)
