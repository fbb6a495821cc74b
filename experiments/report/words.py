"""Numbers, as a planner reads them."""

from collections.abc import Mapping
from datetime import timedelta
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from glossina.scenario import Scenario


def percent(share: float) -> str:
    """Never rounds a risk away to 0 or 100."""
    near_an_end = 0 < min(share, 1 - share) < 0.01
    return f"{min(max(share, 0.001), 0.999) * 100:.1f} %" if near_an_end else f"{share * 100:.0f} %"


def with_interval(chance: Mapping[Any, Any]) -> str:
    return "{} ({} to {})".format(*(percent(chance[key]) for key in ("probability", "low", "high")))


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{round(value, 3):.2g}"


def when(day: float, scenario: "Scenario") -> str:
    text = f"day {round(day):,}"
    if scenario.start is None:
        return text
    return f"{text} ({scenario.start + timedelta(round(day))})"


def money(amount: float, currency: str) -> str:
    """To three figures, which is all that the prices bear."""
    return f"{number(float(f'{amount:.3g}'))} {currency}"


def warnings_of(summary: Mapping[str, Any]) -> list[str]:
    return [f"Warning: {text}" for text in summary.get("warnings", ())]


def lesser_notes(summary: Mapping[str, Any]) -> list[str]:
    return [note for note in summary.get("notes", ()) if note not in summary.get("warnings", ())]
