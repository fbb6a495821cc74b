"""Mistakes in a command line, for a reader who does not have Typer's English."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from typer.core import TyperGroup

from glossina.errors import InputError, suggest
from glossina.in_language import known_language
from glossina.wording.language import ENGLISH, choose, current_language
from glossina.wording.message import Message


class Commands(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        with _explained():
            rest = super().parse_args(ctx, args)
        if (language := ctx.params.get("language")) is not None:
            choose(known_language(language, "--language"))
        return rest

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if current_language() != ENGLISH and args[0] not in self.commands:
            cause = Message("commands.no_such_command", name=args[0])
            raise InputError(cause, suggest(args[0], self.commands))
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        with _explained():
            return super().invoke(ctx)


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        # By name, since some versions of Typer have their own copy of Click.
        kinds = {kind.__name__ for kind in type(error).__mro__}
        if (
            current_language() == ENGLISH
            or "UsageError" not in kinds
            or "NoArgsIsHelpError" in kinds
        ):
            raise
        raise _as_ours(error, kinds) from None


def _as_ours(error: Any, kinds: set[str]) -> InputError:
    mend = Message("commands.see_help", command=error.ctx.command_path if error.ctx else "glossina")
    if "NoSuchOption" in kinds:
        near = suggest(error.option_name, error.possibilities) if error.possibilities else mend
        return InputError(Message("commands.no_such_option"), near, place=error.option_name)
    if "BadOptionUsage" in kinds:
        return InputError(Message("commands.bad_value"), mend, place=error.option_name)
    if parameter := getattr(error, "param", None):
        name = parameter.opts[0]
        cause = Message("general.missing" if "MissingParameter" in kinds else "commands.bad_value")
        return InputError(
            cause, mend, place=name if name[0] == "-" else parameter.metavar or name.upper()
        )
    return InputError(Message("commands.not_understood"), mend)
