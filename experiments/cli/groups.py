"""Lets a command take a dataclass of options as one parameter, so that each is declared once."""

from collections.abc import Callable
from dataclasses import is_dataclass
from functools import wraps
from inspect import Parameter, Signature, signature
from typing import Any

Command = Callable[..., None]


def with_groups(*, without: tuple[str, ...] = ()) -> Callable[[Command], Command]:
    """Typer sees each group's fields as the command's own. Those `without` keep their defaults."""

    def expand(command: Command) -> Command:
        own = signature(command).parameters
        groups = {
            name: [
                p for p in signature(one.annotation).parameters.values() if p.name not in without
            ]
            for name, one in own.items()
            if isinstance(one.annotation, type) and is_dataclass(one.annotation)
        }

        @wraps(command)
        def gathered(**given: Any) -> None:
            for name, members in groups.items():
                given[name] = own[name].annotation(**{p.name: given.pop(p.name) for p in members})
            command(**given)

        flat = [one for name in own for one in groups.get(name, [own[name]])]
        return showing(gathered, flat)

    return expand


def showing(command: Command, parameters: list[Parameter]) -> Command:
    """Make Typer read these parameters in place of the command's own."""
    command.__signature__ = Signature(  # type: ignore[attr-defined]
        [one.replace(kind=Parameter.KEYWORD_ONLY) for one in parameters]
    )
    command.__annotations__ = {one.name: one.annotation for one in parameters}
    return command
