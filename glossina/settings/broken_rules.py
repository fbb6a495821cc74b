"""Pydantic's findings, as causes and mends of our own."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from glossina.errors import brief
from glossina.settings.section import InvalidValue
from glossina.wording.message import Message

# By pydantic's type of error, from its context.
_RULES: dict[str, Callable[[Mapping[str, Any]], Message]] = {
    "greater_than": lambda rule: Message("entries.above", bound=rule["gt"]),
    "greater_than_equal": lambda rule: Message("entries.at_least", bound=rule["ge"]),
    "less_than": lambda rule: Message("entries.below", bound=rule["lt"]),
    "less_than_equal": lambda rule: Message(
        "entries.at_most" if rule["le"] < 1e6 else "entries.at_most_millions", bound=rule["le"]
    ),
    "float_type": lambda _: Message("entries.number"),
    "finite_number": lambda _: Message("entries.finite"),
    "int_type": lambda _: Message("entries.whole_number"),
    "string_type": lambda _: Message("entries.text"),
    "bool_type": lambda _: Message("entries.true_or_false"),
    "bool_parsing": lambda _: Message("entries.unread_true_or_false"),
    "date_type": lambda _: Message("entries.date"),
    "date_from_datetime_parsing": lambda rule: Message("entries.unread_date", reason=rule["error"]),
    "tuple_type": lambda _: Message("entries.list"),
    "dict_type": lambda _: Message("entries.table"),
    "too_short": lambda rule: Message(
        "entries.too_few", least=rule["min_length"], count=rule["actual_length"]
    ),
    "too_long": lambda rule: Message(
        "entries.too_many", most=rule["max_length"], count=rule["actual_length"]
    ),
    "string_too_short": lambda rule: Message("entries.too_short", least=rule["min_length"]),
    "string_too_long": lambda rule: Message("entries.too_long", most=rule["max_length"]),
}
_CHOICE = r"'([^'\\]*)'"


def as_invalid_value(finding: Mapping[str, Any]) -> InvalidValue:
    """`finding` is one of a ValidationError's `errors()`."""
    if isinstance(own := finding.get("ctx", {}).get("error"), InvalidValue):
        return own
    if finding["type"] == "missing":
        return InvalidValue(Message("general.missing"))
    if finding["type"] == "model_type":
        return InvalidValue(Message("entries.not_a_section"))
    return InvalidValue(_refusal(finding), _rule(finding))


def _bounds(finding: Mapping[str, Any]) -> list[Any]:
    return [one for name, one in finding.get("ctx", {}).items() if name in ("gt", "ge", "lt", "le")]


def _refusal(finding: Mapping[str, Any]) -> Message:
    given = finding["input"]
    # It may be a share, which the page takes in percent, as it does the bound.
    small = _bounds(finding) and type(given) in (int, float) and 0 <= given <= 1
    if small and float(f"{given:g}") == given:
        return Message("entries.number_not_allowed", value=given)
    return Message("entries.not_allowed", text=brief(given))


def _rule(finding: Mapping[str, Any]) -> Message:
    kind, rule = finding["type"], finding.get("ctx", {})
    if kind in _RULES and all(isinstance(one, int | float) for one in _bounds(finding)):  # no date
        return _RULES[kind](rule)
    # Pydantic gives the choices only as text.
    if kind == "literal_error" and re.fullmatch(rf"({_CHOICE}(, | or )?)+", rule["expected"]):
        return Message("entries.one_of", choices=re.findall(_CHOICE, rule["expected"]))
    return Message("entries.other_rule", text=finding["msg"].replace("Input should", "It should"))
