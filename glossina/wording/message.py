"""An error, warning or note as a value."""

from collections.abc import Iterable, Mapping
from math import isfinite
from typing import Any, Self

from glossina.wording.catalogue import MEND, sentence_for
from glossina.wording.language import ENGLISH, speaking
from glossina.wording.voice import Voice

VERBATIM = "general.verbatim"


class Message(str):
    """A code with named values. As text it is its English sentence, which no logic may read.

    A value is a number, text, a path, a date, another message, or a list or dict of those.
    """

    code: str
    values: dict[str, Any]

    def __new__(cls, code: str, /, **values: Any) -> Self:
        values = _plain(values)
        with speaking(ENGLISH):
            return cls.known_as(Voice().word(code, values), code, values)

    @classmethod
    def known_as(cls, text: str, code: str, values: dict[str, Any]) -> Self:
        """One that has been worded already, perhaps by another release."""
        message = str.__new__(cls, text)
        message.code, message.values = code, values
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return self.known_as, (str(self), self.code, self.values)

    @property
    def mend(self) -> str:
        """The usual way to mend this error, if there is one."""
        code = self.code + MEND
        return Message(code, **self.values) if sentence_for(code) else ""

    def within(self) -> list["Message"]:
        """Itself, and every message among its values."""
        items = (one for v in self.values.values() for one in (v if isinstance(v, list) else [v]))
        return [self, *(m for one in items if isinstance(one, Message) for m in one.within())]


def as_message(text: str) -> Message:
    """A user's own control or measure may give mere text."""
    return text if isinstance(text, Message) else Message(VERBATIM, text=text)


def together(*sentences: str) -> str:
    """Whole sentences, one after another. Empty ones are left out."""
    said = [one for one in sentences if one]
    return Message("general.together", sentences=said) if said[1:] else [*said, ""][0]


def stored(value: Any) -> Any:
    """As JSON holds it."""
    if isinstance(value, Message):
        return {"code": value.code, "values": stored(value.values)}
    if isinstance(value, dict):
        return {key: stored(one) for key, one in value.items()}
    return [stored(one) for one in value] if isinstance(value, list) else value


def restored(value: Any) -> Any:
    """The reverse of `stored`. It raises LookupError for a message that this release lacks."""
    if isinstance(value, dict):
        found = {key: restored(one) for key, one in value.items()}
        nested = found.keys() == {"code", "values"}
        return Message(found["code"], **found["values"]) if nested else found
    return [restored(one) for one in value] if isinstance(value, list) else value


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, Message | bool):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(one) for key, one in value.items()}
    if hasattr(value, "dtype"):  # NumPy's or pandas'
        return _plain(value.tolist())
    if isinstance(value, int | float):
        return value if isinstance(value, int) or isfinite(value) else str(value)
    if isinstance(value, Iterable) and not isinstance(value, str | bytes):
        return [_plain(one) for one in value]
    return str(value)
