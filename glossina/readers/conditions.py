"""Choosing rivers or districts by their attributes, as in `order >= 3` or `name = Enyau`."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np

from glossina.errors import InputError, suggest
from glossina.support.arrays import Mask
from glossina.wording.message import Message, as_message

_MOST_LISTED = 8
_COMPARISONS = {">=": float.__ge__, "<=": float.__le__, ">": float.__gt__, "<": float.__lt__}


def name_and_conditions(choice: str | None) -> tuple[str, list[str]]:
    """Of a value of `layer`, which may have both, with semicolons between."""
    terms = [one.strip() for one in (choice or "").split(";")]
    conditions = [one for one in terms if any(sign in one for sign in "<=>")]
    return ";".join(one for one in terms if one not in conditions), conditions


def parts_of(condition: str) -> tuple[str, str, str]:
    """Its attribute, sign and value."""
    for sign in (*_COMPARISONS, "="):
        name, found, value = map(str.strip, condition.partition(sign))
        if found and name and value:
            if sign != "=" and _number(value) is None:
                raise InputError(Message("files.compared_with_text", value=value, sign=sign))
            return name, sign, value
    raise InputError(Message("files.no_condition", condition=condition))


def _number(text: str) -> float | None:
    with suppress(ValueError):
        return float(text)
    return None


def attribute_of(condition: str) -> str:
    return parts_of(condition)[0]


def _meets(text: str, sign: str, wanted: str) -> bool:
    number = _number(text)
    if sign != "=":
        return number is not None and _COMPARISONS[sign](number, float(wanted))
    options = [one.strip().lower() for one in (wanted, *wanted.split(","))]
    return text.lower() in options or (number is not None and number in map(_number, options))


def meeting(condition: str, attributes: Mapping[str, Sequence[str]], place: str = "") -> Mask:
    """Which features do. Each name in a list must be that of some feature."""
    attribute, sign, wanted = parts_of(condition)
    known = sorted(set(attributes[attribute]))
    names = [] if sign != "=" or wanted in known else map(str.strip, wanted.split(","))
    for name in filter(None, names):
        if not any(_meets(text, sign, name) for text in known):
            cause = Message("files.no_such_value", attribute=attribute, value=name)
            raise InputError(cause, nearest_value(name, known), place=place)
    chosen = {text for text in known if _meets(text, sign, wanted)}
    return np.array([text in chosen for text in attributes[attribute]], bool)


def nearest_value(wanted: str, known: Sequence[str]) -> str:
    nearest = suggest(wanted, known)
    if len(known) > _MOST_LISTED and as_message(nearest).code == "general.choose_from":
        return Message("files.values_include", known=known[:_MOST_LISTED])
    return nearest
