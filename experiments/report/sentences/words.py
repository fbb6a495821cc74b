"""Numbers, as a planner reads them."""

from datetime import timedelta
from math import log
from typing import TYPE_CHECKING

from glossina.wording.catalogue import ngettext
from glossina.wording.figures import percent, rounded, small_percent
from glossina.wording.formats import MONTH_OF_YEAR, date_text, local
from glossina.wording.message import Message
from glossina.wording.voice import say

if TYPE_CHECKING:
    from experiments.answers.answer import Answer, Cautioned
    from experiments.answers.chances import Chance
    from glossina.scenario import Scenario

DAYS = ngettext("{days:,} day", "{days:,} days", "days")


def from_to(low: object, high: object) -> str:
    return say("{low} to {high}", low=low, high=high)


def one_or_range(low: str, high: str) -> str:
    return low if low == high else from_to(low, high)


def whole(count: float) -> str:
    return local(f"{count:,.0f}")


def chance_range(chance: "Chance", *goals: float) -> str:
    """One figure; or the range that undecided campaigns leave open."""
    least = percent(chance.probability, *goals)
    return from_to(least, percent(chance.most, *goals)) if chance.is_open else least


def interval(chance: "Chance", *goals: float) -> str:
    return from_to(percent(chance.low, *goals), percent(chance.at_most_high or chance.high, *goals))


def with_interval(chance: "Chance", goal: float = 0, *, named: bool = False) -> str:
    """The interval is `named` where nothing else says what the brackets hold."""
    if chance.most - chance.probability == 1:
        return say("undecided (0 % to 100 %)")
    figure, ends = chance_range(chance, goal), interval(chance, goal)
    figure = say("{chance}, some undecided", chance=figure) if chance.is_open else figure
    ends = say("95 % interval {range}", range=ends) if named else ends
    return f"{figure} ({ends})"


def when(day: float, scenario: "Scenario") -> str:
    if scenario.start is None:
        return say("day {day:,}", day=round(day))
    return date_text(scenario.start + timedelta(round(day)))


def month_of(day: float, scenario: "Scenario") -> str:
    """That of the day before, since a morning tells of the days until then."""
    if scenario.start is None:
        return when(day, scenario)
    return date_text(scenario.start + timedelta(round(day) - 1), MONTH_OF_YEAR)


def money(amount: float, currency: str, most: float | None = None) -> str:
    return in_currency(rounded(amount, *[most] if most else []), currency)


def in_currency(amount: str, currency: str) -> str:
    return say("{amount} {currency:currency}", amount=amount, currency=currency)


def warnings_of(answer: "Cautioned") -> list[str]:
    return [Message("general.warning", message=text) for text in answer.warnings]


def lesser_notes(answer: "Cautioned") -> list[str]:
    return [note for note in answer.notes if note not in answer.warnings]


def growth_in_words(answer: "Answer") -> list[str]:
    if (growth := answer.growth_when_sparse_per_day) is None:
        return []
    if growth < 1e-4:
        return [
            say("A sparse population is taken not to grow back, which is hopeful: real ones do.")
        ]
    return [
        say(
            "A sparse population is taken to grow by {growth} a day, doubling in {days:,.0f} days.",
            growth=small_percent(growth),
            days=log(2) / growth,
        )
    ]
