"""The form's answers as the options of a search."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from experiments.questions.combinations import parse_values
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.settings.aim import AimSettings
from glossina.wording.message import Message


def varied(values: dict[str, Any]) -> dict[str, list[Any]] | None:
    pairs = [text.partition("=") for text in values.get("page.vary", "").split(";") if text.strip()]
    if not all(equals for _, equals, _ in pairs):
        raise InputError(Message("page.bad_vary"), place="page.vary")
    return {k.strip(): parse_values(v.strip(), "page.vary") for k, _, v in pairs} or None


@contextmanager
def blaming(keys: Collection[str]) -> Iterator[None]:
    """The form's own values have passed by then, so a varied key's fault is in What to vary."""
    try:
        yield
    except InputError as error:
        if error.place not in keys:
            raise
        cause = Message("page.bad_varied", name=error.place, cause=error.cause)
        raise InputError(cause, error.mend, place="page.vary") from None


def searched(values: dict[str, Any], scenario: Scenario) -> dict[str, Any]:
    """The arguments of a search. On the page, a scenario always has an aim."""
    return {
        "scenario": scenario.model_copy(update={"aim": scenario.aim or AimSettings()}),
        "field": values["page.field"] is True,
        "cautious": values["page.cautious"] is True,
    }
