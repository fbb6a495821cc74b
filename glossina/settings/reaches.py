"""Conditions on the attributes of rivers."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from glossina.errors import InputError
from glossina.readers.conditions import parts_of
from glossina.settings.section import InvalidValue, as_list


def _checked(condition: str) -> str:
    try:
        parts_of(condition)
    except InputError as error:
        raise InvalidValue(error.cause, error.mend) from None
    return condition


Conditions = Annotated[
    tuple[Annotated[str, AfterValidator(_checked)], ...], BeforeValidator(as_list)
]
