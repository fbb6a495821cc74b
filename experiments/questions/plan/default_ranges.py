"""What to vary, when a planner asks for the cheapest plan and does not say."""

from collections.abc import Mapping, Sequence
from math import prod
from typing import Any

from experiments.questions.combinations import EXAMPLE
from glossina.campaign import Campaign
from glossina.controls.aerial_spray import AerialSpray
from glossina.controls.operation import Operation
from glossina.controls.past import begun
from glossina.errors import InputError
from glossina.site import Site
from glossina.wording.message import Message

_SHARES = ("daily_kill", "mortality_per_day", "cover")
_EFFORTS = ("per_km", "per_km2", "animals_per_km2", "tonnes", "release_rate", "males_per_km2")
# More of any of these leaves no more flies.
DOSES = (*_SHARES, *_EFFORTS, "kill", "duration_days", "sprays", "extra_sprays", "applications")
_LENGTHS = "duration_days", "sprays", "extra_sprays"
MOST_PLANS = 36  # at a time: each is costed by a run of the cohort model
_SCALES = ((0.25, 0.5, 0.75, 1, 1.5, 2, 3), (0.5, 1, 1.5, 2, 3), (0.5, 1, 2), (1, 2))
_SHORTEST_DAYS = 7


def is_effort(key: str) -> bool:
    return key.rpartition(".")[2] in (*_EFFORTS, *_SHARES)


def default_ranges(
    site: Site, *, with_medicine: bool, with_lengths: bool = True
) -> dict[str, list[Any]]:
    """The number of sprays, and each other control's effort and length, round those given."""
    operations, done = Campaign(site).operations, begun(site.scenario.control, site)
    for scales, open_ones in [*((one, True) for one in _SCALES), (_SCALES[-1], False)]:
        ranges = {
            key: values
            for number, one in enumerate(operations)
            if with_medicine or not one.control.treats_hosts
            for name, values in _ranges_of(one, scales, open_ones).items()
            if (key := f"control.{number}.{name}") not in site.scenario.uncertain
            and (with_lengths or name != "duration_days")
            and (not done[number] or (name in _LENGTHS and _goes_on(one)))
        }
        if prod(map(len, ranges.values())) <= MOST_PLANS:
            break
    if not ranges:
        raise InputError(Message("plan.nothing_to_vary", example=EXAMPLE), place="vary")
    return ranges


def _goes_on(operation: Operation) -> bool:
    """A control has an `end` where another takes over, and that is varied instead."""
    return operation.control.end is None and (
        operation.waiting or operation.days[-1] >= operation.site.first_free_day
    )


def _ranges_of(
    operation: Operation, scales: tuple[float, ...], open_ones: bool
) -> dict[str, list[Any]]:
    """With `open_ones`, a control that has no duration is given some."""
    control = operation.control
    if isinstance(control, AerialSpray):
        if control.dates or any(len(kills) > 1 for kills in control._kills().values()):
            return {}
        if control.extra_sprays:
            return {"extra_sprays": list(range(-2, 2 * len(scales) - 4))}
        return {"sprays": list(range(2, 13) if len(scales) > 3 else range(4, 10, 2))}
    ranges: dict[str, list[Any]] = {}
    for key in (key for key in (*_EFFORTS, *_SHARES) if getattr(control, key, None)):
        each = {name: getattr(own, key, None) for name, own in (control.by_species or {}).items()}
        doses = {f"by_species.{name}.{key}": dose for name, dose in each.items() if dose}
        if len(doses) < len(operation.site.scenario._species):
            doses[key] = getattr(control, key)
        for own, dose in doses.items():
            values = (float(f"{dose * scale:.4g}") for scale in scales)
            ranges[own] = [value for value in values if value < 1 or key not in _SHARES] or [1.0]
    room = operation.latest + 1 - operation.earliest
    # Without a length of its own, a control runs to its last possible day, or until a trigger.
    if control.duration_days or (open_ones and not (operation.stop or control._idle)):
        days = control.duration_days or room / scales[-1]
        ranges["duration_days"] = sorted({min(room, max(1, round(days * one))) for one in scales})
    return ranges


def beyond(
    ranges: Mapping[str, Sequence[Any]], winner: Mapping[str, Any], horizon: int
) -> dict[str, list[Any]]:
    """Further values of each key at whose edge the winner lies."""
    further = {}
    for key, values in ranges.items():
        name, value = key.rpartition(".")[2], winner[key]
        ways = [-1, -2] * (value == min(values)) + [1] * (value == max(values))
        if name.endswith("sprays"):
            least = 1 if name == "sprays" else -2
            further[key] = [value + way for way in ways if value + way >= least]
        elif name == "duration_days":
            lengths = (min(round(value * 2.0**way), horizon) for way in ways)
            further[key] = [days for days in lengths if days >= _SHORTEST_DAYS and days != value]
        else:
            efforts = (float(f"{value * 2.0**way:.4g}") for way in ways)
            further[key] = [one for one in efforts if one < 1 or name not in _SHARES]
    return {key: values for key, values in further.items() if values}
