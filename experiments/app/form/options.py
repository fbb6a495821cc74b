"""The form's answers as the options of a run, a search or a table of catches."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from experiments.questions.combinations import parse_values
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.site import build_site
from glossina.wording.message import Message


def sampling(values: dict[str, Any]) -> dict[str, Any]:
    return {key: _number(values, key, int) for key in ("replicates", "seed")}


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


def goal(values: dict[str, Any], scenario: Scenario) -> dict[str, Any]:
    partly = scenario.fly_controls and build_site(scenario).untreated_km2
    never_gone = (scenario.landscape.is_open or partly) and not scenario.invasion
    aim = values.get("page.goal") or ("fall" if never_gone else "success")
    return {
        "confidence": _number(values, "confidence", float),
        "field": values["page.field"] is True,
        "cautious": values["page.cautious"] is True,
        "suppression": _number(values, "suppression", float) if aim == "fall" else None,
        **({"by_month": _number(values, "by-month", int)} if aim == "fall" else {}),
        "end_transmission": aim == "transmission",
    }


def _number(values: dict[str, Any], name: str, kind: type) -> Any:
    if type(value := values[f"page.{name}"]) is not kind:
        cause = Message("page.needs_whole_number" if kind is int else "page.needs_number")
        raise InputError(cause, place=f"page.{name}")
    return value


def reading(values: dict[str, Any]) -> dict[str, Any]:
    if "page.catches" not in values:
        raise InputError(
            Message("page.needed"), Message("page.choose_catches"), place="page.catches"
        )
    keys = "catches column date-column effort-column trap-column species sheet date-order"
    given = {key.replace("-", "_"): values.get(f"page.{key}") or None for key in keys.split()}
    names = [name.strip() for name in values.get("page.untreated", "").split(",")]
    return given | {"untreated": list(filter(None, names))}
