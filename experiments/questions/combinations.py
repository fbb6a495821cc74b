"""Every combination of some keys' values."""

from collections.abc import Mapping, Sequence
from itertools import product
from math import prod
from typing import Any

from glossina.errors import InputError
from glossina.settings.keys import parse_value

MOST_COMBINATIONS = 2000


def parse_values(text: str, key: str) -> list[Any]:
    """A,B,C; or LOW..HIGH in whole steps; or LOW..HIGH..STEP."""
    parts = [parse_value(part) for part in text.split("..")]
    if len(parts) in (2, 3) and all(type(part) in (int, float) for part in parts):
        low, high, step = [*parts, 1][:3]
        if not (step > 0 and 0 <= (high - low) / step < MOST_COMBINATIONS):
            raise InputError(f"'{text}' is no usable range", "Write LOW..HIGH..STEP.", place=key)
        return [round(low + n * step, 10) for n in range(int((high - low) / step + 1e-9) + 1)]
    listed = parse_value(f"[{text}]")
    return (
        listed
        if isinstance(listed, list)
        else [parse_value(part.strip()) for part in text.split(",")]
    )


def combinations(varied: Mapping[str, Sequence[Any]]) -> list[dict[str, Any]]:
    count = prod(map(len, varied.values()))
    if not varied or not 1 <= count <= MOST_COMBINATIONS:
        raise InputError(
            f"there are {count if varied else 0:,} combinations",
            f"Give 1 to {MOST_COMBINATIONS:,}, as in --vary control.0.kill=0.95,0.99.",
            place="vary",
        )
    return [dict(zip(varied, values, strict=True)) for values in product(*varied.values())]


def plain(values: Mapping[str, Any]) -> dict[str, Any]:
    """Fit for JSON and for tables: dates and lists become text."""
    return {
        key: value if isinstance(value, int | float | str) else str(value)
        for key, value in values.items()
    }
