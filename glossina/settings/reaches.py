"""Choosing rivers by their attributes."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator

from glossina.errors import InputError, suggest
from glossina.settings.section import InvalidValue, as_list

_MOST_LISTED = 8
_COMPARISONS = {">=": float.__ge__, "<=": float.__le__, ">": float.__gt__, "<": float.__lt__}


def _parts(condition: str) -> tuple[str, str, str]:
    for sign in (*_COMPARISONS, "="):
        name, found, value = condition.partition(sign)
        if found and name.strip() and value.strip():
            return name.strip(), sign, value.strip()
    raise InvalidValue(
        f"'{condition}' is no condition", 'Write it as "order >= 3" or "name = Enyau, Oluffe".'
    )


def _checked(condition: str) -> str:
    _, sign, value = _parts(condition)
    if sign != "=" and _number(value) is None:
        raise InvalidValue(f"'{value}' is not a number", f"Only numbers can follow {sign}.")
    return condition


def _number(text: str) -> float | None:
    with suppress(ValueError):
        return float(text)
    return None


def attribute_of(condition: str) -> str:
    return _parts(condition)[0]


def meets(text: str, condition: str) -> bool:
    """Whether an attribute's value does."""
    _, sign, wanted = _parts(condition)
    number = _number(text)
    if sign != "=":
        return number is not None and _COMPARISONS[sign](number, float(wanted))
    options = [one.strip().lower() for one in wanted.split(",")]
    return text.lower() in options or (number is not None and number in map(_number, options))


def check_names(condition: str, values: Sequence[str], place: str) -> None:
    """Each name in a list must be that of some river."""
    attribute, sign, wanted = _parts(condition)
    known = sorted(set(values))
    for name in filter(None, map(str.strip, wanted.split(","))) if sign == "=" else ():
        if not any(meets(text, f"{attribute} = {name}") for text in known):
            nearest = suggest(name, known)
            if len(known) > _MOST_LISTED and nearest.startswith("Choose"):
                nearest = f"Its values include {', '.join(known[:_MOST_LISTED])}."
            raise InputError(f"nothing on the map has {attribute} = '{name}'", nearest, place=place)


Conditions = Annotated[
    tuple[Annotated[str, AfterValidator(_checked)], ...], BeforeValidator(as_list)
]
