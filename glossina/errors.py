"""The one error that bad input raises."""

from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice
from pathlib import Path
from typing import NamedTuple, Self

from glossina.wording.message import Message, as_message, together

_MOST_OFFERED, _MOST_LISTED, _LONGEST_SHOWN = 500, 60, 80


class Choice(NamedTuple):
    key: str  # or the flag that stands for it
    values: tuple[str | int, ...]


class InputError(Exception):
    """Bad input: which file, where in it, what is wrong and how to mend it."""

    _choice: "Choice | None" = None

    def __init__(
        self, cause: str, mend: str = "", file: Path | str | None = None, place: str = ""
    ) -> None:
        mend = mend or as_message(cause).mend
        super().__init__(cause, mend, file, place)
        self.cause, self.mend, self.file, self.place = cause, mend, file, place

    def _offering(self, key: str, values: Iterable[str | int]) -> Self:
        """It is mended by setting that key, beside the file's own, to one of these values."""
        self._choice = Choice(key, tuple(islice(values, _MOST_OFFERED)))
        return self

    @property
    def code(self) -> str:
        """The kind of fault, for programs to tell one from another."""
        return as_message(self.cause).code

    @property
    def message(self) -> Message:
        """The whole of it."""
        place = self.place
        if place and not isinstance(place, Message):
            place = Message("general.key", key=place)
        where = [part for part in (self.file, place) if part]
        return Message("general.error_at", where=where, error=self.what) if where else self.what

    @property
    def what(self) -> Message:
        """Its cause and its mend, without saying where."""
        cause = self.cause if isinstance(self.cause, Message) else self.cause.rstrip(".")
        if self.mend:
            return Message("general.error", cause=cause, mend=self.mend)
        return Message("general.error_without_mend", cause=cause)

    def __str__(self) -> str:
        return str(self.message)


def brief(value: object) -> str:
    """As it was given, but cut short if it is long."""
    text = repr(value)
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}…"


def suggest(word: str, known: Iterable[str]) -> str:
    """The mend for an unknown name: the nearest known one, or else all of them."""
    names = list(known)
    if nearest := get_close_matches(word, names, n=1):
        return Message("general.did_you_mean", nearest=nearest[0])
    if names[_MOST_LISTED:]:
        return Message("files.values_include", known=names[: _MOST_LISTED // 5])
    return Message("general.choose_from", names=names)


def check_range(value: float | None, low: float, high: float, place: str) -> None:
    if value is not None and not low <= value <= high:
        cause = Message("general.out_of_range", value=value, low=low, high=high)
        as_percent = high == 1 and 1 < value <= 100
        hint = Message("general.percent_for_share", share=value / 100) if as_percent else ""
        raise InputError(cause, together(cause.mend, hint), place=place)
