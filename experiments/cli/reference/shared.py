"""Checked numbers in, and named values out."""

import json
from typing import Any

import typer

from glossina.errors import InputError


def between(low: float, high: float, meaning: str) -> Any:
    """An option that must lie in a range."""

    def check(option: typer.CallbackParam, value: float | None) -> float | None:
        if value is not None and not low <= value <= high:
            mend = f"Give {low:g} to {high:g}."
            if high == 1 and 1 < value <= 100:
                mend += f" For {value:g} %, write {value / 100:g}."
            raise InputError(f"{value:g} is out of range", mend, place=option.opts[0])
        return value

    return typer.Option(callback=check, help=meaning)


def show(as_json: bool, values: dict[str, Any]) -> None:
    if as_json:
        print(json.dumps(values, indent=2, allow_nan=False))
        return
    for key, value in values.items():
        if value != []:
            print(f"{key}: {_text(value)}")


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return "".join(f"\n  {key}: {_text(item)}" for key, item in value.items())
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return f"{value:.6g}" if isinstance(value, float) else "none" if value is None else str(value)
