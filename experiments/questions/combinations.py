"""Every combination of some keys' values."""

from collections.abc import Mapping, Sequence
from itertools import product
from math import prod
from typing import Any

from glossina.errors import InputError
from glossina.settings.keys import parse_value
from glossina.wording.message import Message

MOST_COMBINATIONS = 2000
EXAMPLE = "control.0.kill=0.95,0.99"  # of --vary


def parse_values(text: str, key: str) -> list[Any]:
    """A,B,C; or LOW..HIGH in whole steps; or LOW..HIGH..STEP."""
    parts = [parse_value(part) for part in text.split("..")]
    if len(parts) in (2, 3) and all(type(part) in (int, float) for part in parts):
        low, high, step = [*parts, 1][:3]
        if not (step > 0 and 0 <= (high - low) / step < MOST_COMBINATIONS):
            raise InputError(Message("options.unusable_range", text=text), place=key)
        return [round(low + n * step, 10) for n in range(int((high - low) / step + 1e-9) + 1)]
    listed = parse_value(f"[{text}]")
    return (
        listed
        if isinstance(listed, list)
        else [parse_value(part.strip()) for part in text.split(",")]
    )


def combinations(varied: Mapping[str, Sequence[Any]]) -> list[dict[str, Any]]:
    count = prod(map(len, varied.values())) if varied else 0
    if not 1 <= count <= MOST_COMBINATIONS:
        cause = Message(
            "options.combinations_out_of_range",
            count=count,
            most=MOST_COMBINATIONS,
            example=EXAMPLE,
        )
        raise InputError(cause, place="vary")
    return [dict(zip(varied, values, strict=True)) for values in product(*varied.values())]


def plain(values: Mapping[str, Any]) -> dict[str, Any]:
    """Fit for JSON and for tables: dates and lists become text."""
    return {
        key: value if isinstance(value, int | float | str) else str(value)
        for key, value in values.items()
    }
