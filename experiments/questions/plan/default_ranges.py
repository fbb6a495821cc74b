"""What to vary, when a planner asks for the cheapest plan and does not say."""

from math import prod
from typing import Any

from glossina.controls.aerial_spray import AerialSpray
from glossina.errors import InputError
from glossina.scenario import Scenario

_EFFORTS = (
    "per_km",
    "per_km2",
    "animals_per_km2",
    "daily_kill",
    "mortality_per_day",
    "tonnes",
    "release_rate",
    "males_per_km2",
    "cover",
)
_MOST_PLANS = 36  # each is costed by a run of the cohort model
_SCALES = ((0.25, 0.5, 0.75, 1, 1.5, 2, 3), (0.5, 1, 1.5, 2, 3), (0.5, 1, 2), (1, 2))


def default_ranges(scenario: Scenario) -> dict[str, list[Any]]:
    """The number of sprays, and each other control's effort and length, round those given."""
    for scales in _SCALES:
        ranges = {
            key: values
            for number, control in enumerate(scenario.control)
            for name, values in _ranges_of(control, scales).items()
            if (key := f"control.{number}.{name}") not in scenario.uncertain
        }
        if prod(map(len, ranges.values())) <= _MOST_PLANS:
            break
    if not ranges:
        mend = "Add a control, or say what to vary, as in control.0.kill=0.95,0.99."
        raise InputError(
            "there is no number of sprays, effort or length to vary", mend, place="vary"
        )
    return ranges


def _ranges_of(control: Any, scales: tuple[float, ...]) -> dict[str, list[Any]]:
    if isinstance(control, AerialSpray):
        if control.dates or any(len(kills) > 1 for kills in control._kills().values()):
            return {}
        if control.extra_sprays:
            return {"extra_sprays": list(range(-2, 2 * len(scales) - 4))}
        return {"sprays": list(range(2, 13) if len(scales) > 3 else range(4, 10, 2))}
    ranges: dict[str, list[Any]] = {}
    for key in (key for key in _EFFORTS if getattr(control, key, None)):
        values = (float(f"{getattr(control, key) * scale:.4g}") for scale in scales)
        share = key in ("daily_kill", "mortality_per_day", "cover")
        ranges[key] = [value for value in values if value < 1 or not share] or [1.0]
    if days := control.duration_days:
        ranges["duration_days"] = sorted({max(1, round(days * scale)) for scale in scales})
    return ranges
