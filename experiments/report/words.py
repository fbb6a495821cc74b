"""Numbers, as a planner reads them."""

from collections.abc import Mapping
from datetime import timedelta
from math import log
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from glossina.scenario import Scenario

HOST_NAMES = {"people": "people", "cattle": "cattle", "wild": "wild hosts"}


def percent(share: float) -> str:
    """Never rounds a risk away to 0 or 100."""
    near_an_end = 0 < min(share, 1 - share) < 0.01
    return f"{min(max(share, 0.001), 0.999) * 100:.1f} %" if near_an_end else f"{share * 100:.0f} %"


def is_open(chance: Mapping[Any, Any]) -> bool:
    return bool(chance.get("at_most", 0) > chance["probability"])


def chance_range(chance: Mapping[Any, Any]) -> str:
    """One figure; or the range that undecided campaigns leave open."""
    least = percent(chance["probability"])
    return f"{least} to {percent(chance['at_most'])}" if is_open(chance) else least


def interval(chance: Mapping[Any, Any]) -> str:
    return f"{percent(chance['low'])} to {percent(chance.get('at_most_high', chance['high']))}"


def with_interval(chance: Mapping[Any, Any]) -> str:
    if is_open(chance) and chance["at_most"] - chance["probability"] == 1:
        return "undecided (0 % to 100 %)"
    return f"{chance_range(chance)}{', some undecided' * is_open(chance)} ({interval(chance)})"


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{round(value, 3):.2g}"


def when(day: float, scenario: "Scenario") -> str:
    if scenario.start is None:
        return f"day {round(day):,}"
    date = scenario.start + timedelta(round(day))
    return f"{date.day} {date:%b %Y}"


def rounded(value: float) -> str:
    """To three figures, which is all that prices and infections bear."""
    return number(float(f"{value:.3g}"))


def money(amount: float, currency: str) -> str:
    return f"{rounded(amount)} {currency}"


def warnings_of(summary: Mapping[str, Any]) -> list[str]:
    return [f"Warning: {text}" for text in summary.get("warnings", ())]


def lesser_notes(summary: Mapping[str, Any]) -> list[str]:
    return [note for note in summary.get("notes", ()) if note not in summary.get("warnings", ())]


def growth_in_words(summary: Mapping[str, Any]) -> list[str]:
    if (growth := summary.get("growth_when_sparse_per_day")) is None:
        return []
    if growth < 1e-4:
        return ["A sparse population is taken not to grow back, which is hopeful: real ones do."]
    return [
        f"A sparse population is taken to grow by {growth * 100:.2g} % a day, doubling in "
        f"{log(2) / growth:,.0f} days."
    ]
