"""A user's choice of language."""

from contextlib import AbstractContextManager

from glossina.errors import InputError
from glossina.wording.language import first_known, languages, speaking
from glossina.wording.message import Message


def known_language(tag: str, place: str = "") -> str:
    if found := first_known([tag]):
        return found
    mend = Message("general.choose_from", names=languages())
    raise InputError(Message("general.no_such_language", name=tag), mend, place=place)


def language(code: str) -> AbstractContextManager[None]:
    """Within `with glossina.language("fr"):`, results are printed, drawn and saved in French."""
    return speaking(known_language(code))
