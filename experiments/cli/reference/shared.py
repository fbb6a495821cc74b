"""Checked numbers in, and named values out."""

from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any

import typer

from experiments.cli.groups import Command, showing
from experiments.cli.options import Output
from experiments.cli.terminal import tell_plainly
from glossina.errors import check_range

Values = dict[str, Any]


def between(low: float, high: float, meaning: str) -> Any:
    """An option that must lie in a range."""

    def check(option: typer.CallbackParam, value: float | None) -> float | None:
        check_range(value, low, high, option.opts[0])
        return value

    return typer.Option(callback=check, help=meaning)


def printing(calculation: Callable[..., Values]) -> Command:
    """The command that prints what a calculation returns."""

    @wraps(calculation)
    def command(*, as_json: bool, **given: Any) -> None:
        values = calculation(**given)
        lines = (f"{key}: {_text(value)}" for key, value in values.items() if value != [])
        tell_plainly(as_json, values, lines)

    own = signature(calculation).parameters.values()
    return showing(command, [*own, signature(Output).parameters["as_json"]])


def _text(value: Any) -> str:
    if isinstance(value, dict):
        return "".join(f"\n  {key}: {_text(item)}" for key, item in value.items())
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return f"{value:.6g}" if isinstance(value, float) else "none" if value is None else str(value)
