"""Dotted keys, such as `control.0.kill`, in a scenario's plain values."""

import tomllib
from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from glossina.errors import InputError
from glossina.wording.message import Message


def walk(value: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    """Every table, list and value within, each before its own contents."""
    if key:
        yield key, value
    if isinstance(value, dict | list | tuple):
        for name, item in list(value.items() if isinstance(value, dict) else enumerate(value)):
            yield from walk(item, f"{key}.{name}" if key else str(name))


def parse_value(text: str) -> Any:
    """A value typed on the command line: TOML if it reads as such, or else plain text."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text


def override(given: dict[str, Any], key: str, value: Any) -> None:
    """Set one dotted key. None removes it."""
    if isinstance(unsure := given.get("uncertain"), dict) and not key.startswith("uncertain"):
        for old in [old for old in unsure if f"{old}.".startswith(f"{key}.")]:
            del unsure[old]  # the new value replaces its distribution too
    holder: Any = given
    parts = key.split(".")
    for depth, part in enumerate(parts):
        parent, last = ".".join(parts[:depth]), depth == len(parts) - 1
        slot: int | str = part
        if isinstance(holder, list):
            if not (part.isdecimal() and int(part) < len(holder)):
                cause = Message("loading.no_such_entry", key=parent, count=len(holder), number=part)
                raise InputError(cause, place=key)
            slot = int(part)
        elif not isinstance(holder, dict):
            raise InputError(Message("loading.not_a_section", key=parent), place=key)
        elif part not in holder:
            holder[part] = [] if part == "control" else {}
        if not last:
            holder = holder[slot]
        elif value is None:
            del holder[slot]
        else:
            holder[slot] = deepcopy(value) if isinstance(value, dict | list) else value
