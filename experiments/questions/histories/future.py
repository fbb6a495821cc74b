"""A running campaign's scenario, parted into the past, which stays, and the future."""

from itertools import compress
from math import ceil
from typing import Any

from glossina.campaign import Campaign
from glossina.controls.ground_spray import GroundSpray
from glossina.controls.operation import Operation
from glossina.controls.past import begun
from glossina.errors import InputError
from glossina.loading import scenario_keys
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.unknowns.doubts import may_be_doubted
from glossina.unknowns.draws import IN_THE_FIELD, changed, differences, streams_of
from glossina.wording.message import Message
from glossina.world.environment import Environment

Keys = dict[str, Any]
_Part = tuple[Keys, Keys]  # a control's keys, and the distributions of some of them
_OF_THE_FUTURE = {"control", "aim", "costs", "budget", "benefit", "outcome", "days"}
_OF_THE_FUTURE |= {"title", "replicates", "seed", "field_doubt", "sentinels", "search"}
_LENGTHS = {"end", "duration_days"}
CARRIED = "track"  # the group of the ranges in which release 0.4.0 handed on what catches showed


def drawn_afresh(scenario: Scenario) -> Keys:
    """The changes that put it in the field, without doubts that earlier catches have narrowed."""
    carried = [key for key, one in scenario.uncertain.items() if one.together == CARRIED]
    return dict.fromkeys(filter(may_be_doubted, carried)) | IN_THE_FIELD


def as_of(site: Site, today: int) -> Scenario:
    """In the field, and with nothing before that day left to plan."""
    changes = drawn_afresh(site.scenario) | {"replan_from": site.date_of(max(today, 0))}
    return changed(site.scenario, changes)


def only_the_past(site: Site) -> Scenario:
    """The controls that have begun, and any that they wait for; or all, if none has begun."""
    scenario, done = site.scenario, begun(site.scenario.control, site)
    if not has_begun(site):
        return scenario
    for _ in scenario.control:
        waits = {
            k for one in compress(scenario.control, done) for k in (one.start_after, one.stop_after)
        }
        done = [
            own or one.name in waits - {None}
            for own, one in zip(done, scenario.control, strict=True)
        ]
    parts = list(compress(_parts(scenario), done))
    return _with_parts(changed(scenario, {"aim": None}), parts)


def has_begun(site: Site) -> bool:
    controls = site.scenario.control
    return any(one._acts_on_flies for one in compress(controls, begun(controls, site)))


def parted(site: Site) -> Scenario:
    """Each running control ends with its present round, and a copy of it takes over."""
    return _continued(site, site, always=True)


def with_work_ahead(site: Site) -> Scenario:
    """If no round is left once it is `parted`, the control that ends last begins again today."""
    campaign, today, parts = Campaign(site), site.first_free_day, _parts(site.scenario)
    controls = site.scenario.control
    on_last_round = all(begun(controls, site)) and all(one.built_in() for one in controls)
    if (campaign.planned_end > today and not on_last_round) or today >= site.scenario.days:
        return site.scenario
    on_flies = [one for one in campaign.operations if one.control._acts_on_flies]
    last = max(on_flies, key=lambda one: one.last_day)
    keys, ranges = parts[campaign.operations.index(last)]
    gone = "name", "start", "stop", "end", "resumes", "dates"
    again = {key: value for key, value in keys.items() if not key.startswith(gone)}
    ranges = {key: value for key, value in ranges.items() if not key.startswith(gone)}
    return _with_parts(site.scenario, [*parts, (again | {"start": site.date_of(today)}, ranges)])


def continued(site: Site, changes: Keys) -> Scenario:
    """With these changes, from today on. One that can only alter the past is refused."""
    other = changed(site.scenario, changes)
    if not site.scenario.replan_from:
        return other
    for key in _sections_of_the_past(site, other):
        if site.scenario.catches and {k for k in changes if k.startswith(key)} != {
            "invasion.clear_on"
        }:
            raise _is_past(site)
    return _continued(site, build_site(other, like=site), always=False)


def _sections_of_the_past(site: Site, other: Scenario) -> set[str]:
    """Of those in which the `other` differs."""
    own, found = site.scenario, set(differences(site.scenario, other)) - {"uncertain"}
    for key in own.uncertain.keys() | other.uncertain.keys():
        if own.uncertain.get(key) != other.uncertain.get(key):
            found.add(key.partition(".")[0])
    starts = (one.surveillance.start for one in (own, other) if one.surveillance)
    if all(day is None or site.day_of(day, "start") >= site.first_free_day for day in starts):
        found.discard("surveillance")
    return found - _OF_THE_FUTURE


def _continued(site: Site, other: Site, *, always: bool) -> Scenario:
    old, new = (Campaign(one).operations for one in (site, other))
    was, now = (begun(one.scenario.control, one) for one in (site, other))
    if any(was[len(new) :]) or any(now[len(old) :]):
        raise _is_past(site)
    before, parts, added = _parts(site.scenario), _parts(other.scenario), list[_Part]()
    for number, (one, changed_one) in enumerate(zip(old, new, strict=False)):
        same = before[number] == parts[number]
        if was[number] != now[number]:
            raise _is_past(site)
        if was[number] and (not same or (always and one.control.built_in())):
            parts[number], rest = _split(one, changed_one, before[number], parts[number])
            added += [rest] if rest else []
    return _with_parts(other.scenario, parts + added)


def _split(
    old: Operation, new: Operation, before: _Part, after: _Part
) -> tuple[_Part, _Part | None]:
    """The old control's past; and the new one's future, if it has any."""
    site, resumes, (past, rest) = (
        old.site,
        _next_round(old),
        (dict(one[0]) for one in (before, after)),
    )
    if new.earliest != old.earliest or list(new.days[:1]) != list(old.days[:1]):
        raise _is_past(site)
    last, was_last = new.last_day, old.last_day
    if last < resumes:
        lengths = _LENGTHS | {"sprays", "extra_sprays", "dates", "applications"}
        others = any(past.get(key) != rest.get(key) for key in (past.keys() | rest) - lengths)
        done = ([day for day in one.days if day < site.first_free_day] for one in (old, new))
        if others or before[1] != after[1] or next(done) != next(done):
            raise _is_past(site)
        return after, None
    past["end"] = site.date_of(min(resumes - 1, was_last))
    if "name" in past:  # whatever waits for it waits for the copy
        past["name"] += f" until {past['end']}"
    timed = after[1].keys() & {"start", "service_days", *_LENGTHS}
    if old.control._cycle_days and not (old.start or old.stop or new.start or new.stop or timed):
        past.pop("duration_days", None)
        rest = {key: value for key, value in rest.items() if key not in {*_LENGTHS, "resumes"}}
        rest["start"] = site.date_of(resumes)
        rest |= {"duration_days": last + 1 - resumes} if last < site.scenario.days - 1 else {}
    else:
        rest["resumes"] = site.date_of(resumes)
    return (past, before[1]), (rest, after[1])


def _next_round(one: Operation) -> int:
    """Baits that are out, or a deposit that is laid, cannot be changed until then."""
    control, today = one.control, one.site.first_free_day
    cycle = control.interval_days if isinstance(control, GroundSpray) else control._cycle_days
    if not (cycle and one.days and one.days[-1] >= today):
        return today
    return one.days[0] + cycle * ceil((today - one.days[0]) / cycle)


def _parts(scenario: Scenario) -> list[_Part]:
    """Each range is tied to its draws by name, so that a copy meets the same ones."""
    streams, parts = streams_of(scenario), list[_Part]()
    for number, keys in enumerate(scenario_keys(scenario)["control"]):
        ranges = {
            key.removeprefix(prefix): one.model_dump(exclude_none=True)
            | {"together": one.together or streams[key]}
            for key, one in scenario.uncertain.items()
            if key.startswith(prefix := f"control.{number}.")
        }
        parts.append((keys, ranges))
    return parts


def _with_parts(scenario: Scenario, parts: list[_Part]) -> Scenario:
    ranges = {
        f"control.{number}.{key}": one
        for number, (_, own) in enumerate(parts)
        for key, one in own.items()
    }
    return changed(scenario, {"control": [keys for keys, _ in parts]} | ranges)


def _is_past(site: Environment) -> InputError:
    cause = Message("plan.changes_the_past", today=site.scenario.replan_from)
    return InputError(cause, place="replan_from")
