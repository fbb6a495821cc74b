"""Where plans are not on an equal footing."""

from collections.abc import Iterable, Sequence
from typing import Any

from experiments.answers.aim import AimPart
from experiments.storage.hashes import file_hash
from glossina.errors import InputError
from glossina.loading import input_files, scenario_keys
from glossina.scenario import Scenario
from glossina.settings.section import as_list
from glossina.unknowns.draws import ambiguous_streams
from glossina.wording.message import Message

_OF_THE_SITUATION = "landscape", "weather", "fly", "hosts", "catches"


def check_comparable(scenarios: Sequence[Scenario]) -> None:
    first = scenarios[0]
    for other in scenarios[1:]:
        if other.costs.currency != first.costs.currency:
            cause, key = Message("plan.currencies_differ"), "costs.currency"
        elif (other.invasion is None) != (first.invasion is None):
            cause, key = Message("plan.only_one_open"), "invasion"
        else:
            continue
        raise InputError(cause, Message("plan.make_alike"), other._source, key)


def unlike(scenarios: Sequence[Scenario], judged_on: Iterable[float]) -> list[str]:
    """Warnings for a comparison of these. Open areas were `judged_on` those days."""
    found = list[str]()
    if len(horizons := sorted({one.days for one in scenarios})) > 1:
        found.append(
            Message("plan.horizons_differ", shortest_days=horizons[0], longest_days=horizons[-1])
        )
    if len(days := sorted(set(judged_on))) > 1:
        found.append(Message("plan.judged_on_different_days", first_day=days[0], last_day=days[-1]))
    if len({ambiguous_streams(one) for one in scenarios}) > 1:
        found.append(Message("plan.draws_differ"))
    return found


def unlike_situations(scenarios: Sequence[Scenario]) -> list[str]:
    """A warning if the plans meet other flies, land or weather, for which no control has credit."""
    first, *others = map(_situation, scenarios)
    keys = {key for one in others for key in first | one if first.get(key) != one.get(key)}
    return [Message("plan.situations_differ", keys=sorted(keys))] * bool(keys)


def _situation(scenario: Scenario) -> dict[str, Any]:
    files = {key: file_hash(file) for key, file in input_files(scenario).items()}
    keys = scenario_keys(scenario, files)
    found = {"start": keys.get("start")}
    for name in _OF_THE_SITUATION:
        for number, section in enumerate(as_list(keys.get(name, {}))):
            prefix = f"{name}.{number}" if number else name
            found |= {f"{prefix}.{key}": value for key, value in section.items()}
    return found


def unlike_aims(plans: Iterable[AimPart]) -> list[str]:
    return [Message("aim.differ")] * (len({one.aim.target for one in plans if one.aim}) > 1)
