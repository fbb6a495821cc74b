"""The methods that suit the flies, each at its cheapest dose that reaches the goal."""

import time
from collections.abc import Callable, Mapping
from dataclasses import fields
from functools import partial
from itertools import filterfalse
from math import ceil
from typing import Any

import pandas as pd

from experiments.answers.decisions import CHOSEN, MethodRow, MethodsAnswer, PlanAnswer
from experiments.montecarlo.preparation import seed_of
from experiments.questions.plan.request import SearchRequest, search_request
from experiments.questions.plan.search import search
from experiments.questions.plan.trials import Trials
from experiments.run_options import Progress, RunOptions
from experiments.storage.results import Results
from glossina.biology.species import RIVERINE
from glossina.campaign import Campaign
from glossina.campaign.aim import aim_of
from glossina.controls.control import kind_label
from glossina.controls.tiny_targets import land_round
from glossina.errors import InputError
from glossina.loading import scenario_keys
from glossina.scenario import Scenario
from glossina.settings.keys import override
from glossina.site import build_site
from glossina.unknowns.draws import changed
from glossina.wording.message import Message, as_message

_SPRAYS = ("ground-spray", "aerial-spray")
# Each method's keys, and the doses that are tried. All are assumed.
_FIXED: dict[str, dict[str, Any]] = {
    "ground-spray": {"daily_kill": 0.1},
    "aerial-spray": {"kill": 0.97},
}
_DOSES: dict[str, dict[str, list[Any]]] = {
    "tiny-targets": {"per_km2": [2, 4, 6, 9, 15, 25, 40]},
    "treated-cattle": {"animals_per_km2": [0.5, 1, 2, 3.5, 5, 8, 12]},
    "targets": {"per_km2": [1, 2, 3, 4, 6, 9, 12]},
    "ground-spray": {"applications": [1, 2, 3]},
    "aerial-spray": {"sprays": [2, 3, 4, 5, 6, 8, 10]},
}
_TITLES = {
    "tiny-targets": Message("plan.tiny_targets"),
    "treated-cattle": Message("plan.treated_cattle"),
    "targets": Message("plan.targets"),
    "ground-spray": Message("plan.ground_spray"),
    "aerial-spray": Message("plan.aerial_spray"),
}
_ON_RIVERS: dict[str, list[Any]] = {"per_km": [5, 10, 15, 20, 30, 45, 60]}
_DURATIONS = 180, 365, 730
# What the search chooses, and whatever else would say the same.
_REPLACED = (
    *("per_km", "per_km2", "points", "layer", "animals_per_km2", "mortality_per_day"),
    *("dates", "sprays", "extra_sprays"),
)
# How the keys begin that a method takes from the control which it replaces.
_ITS_PLACE = "name", "area", "start", "stop", "end", "duration_days"


def suited(*species: str, rivers: bool) -> tuple[str, ...]:
    """To any of them. Riverine flies answer poorly to odours, and keep away from grazing cattle."""
    riverine = [rivers or one in RIVERINE for one in species]
    baits = ("tiny-targets",) * any(riverine) + ("treated-cattle", "targets") * (not all(riverine))
    return *baits, *_SPRAYS


def replaced_control(scenario: Scenario) -> int:
    """The number of the control of flies that treats most land; or else that of a new one."""
    own = [n for n, one in enumerate(scenario.control) if not one.treats_hosts]
    if len(own) < 2:
        return [*own, len(scenario.control)][0]
    site = build_site(scenario)
    return max(own, key=lambda n: float(scenario.control[n]._cover(site) @ site.land.habitable))


def with_method(scenario: Scenario, kind: str, dose: Mapping[str, Any]) -> Scenario:
    """In place of one control, on its area and dates. Any of its kind lends its kill and prices."""
    controls, number = scenario_keys(scenario)["control"], replaced_control(scenario)
    for key, one in scenario.uncertain.items():
        if key.startswith("control."):
            override({"control": controls}, key, one.model_dump(exclude_none=True))
    old: dict[str, Any] = next(iter(controls[number:]), {})
    lent = next((one for one in [old, *controls] if one.get("kind") == kind), {})
    unwanted = (*_REPLACED, *["daily_kill"] * (kind == "treated-cattle"))
    own = {k: v for k, v in lent.items() if k not in unwanted and not k.startswith(_ITS_PLACE)}
    for name, keys in own.get("by_species", {}).items():
        own["by_species"][name] = {k: v for k, v in keys.items() if k not in unwanted}
    # One that lasts takes over the period of one that lasted, unless the dose has its own.
    lasting = kind not in _SPRAYS and old.get("kind") not in _SPRAYS and "duration_days" not in dose
    place = _ITS_PLACE if lasting else _ITS_PLACE[:3]
    own |= {key: value for key, value in old.items() if key.startswith(place)}
    controls[number : number + 1] = [{"kind": kind} | _FIXED.get(kind, {}) | own | dict(dose)]
    return _priced_by_land(changed(scenario, {"control": controls}), number)


def _priced_by_land(scenario: Scenario, number: int) -> Scenario:
    """Published prices of spraying are for the land cleared, and not for a river's banks."""
    control: Any = scenario.control[number]
    if not (scenario.landscape.rivers and control.kind in _SPRAYS) or (
        control.price_of or control.cost_per_km2 is not None
    ):
        return scenario
    cover = control._cover(site := build_site(scenario))
    price = sum(one.price for one in control._prices(site)["cost_per_km2"])
    price *= land_round(site, cover) / (float(cover.sum()) * site.land.cell_km2)
    return changed(scenario, {f"control.{number}.cost_per_km2": float(f"{price:.3g}")})


def compare_methods(
    scenario: Scenario,
    *,
    progress: Callable[[int], None] | None = None,
    stage: Callable[[str], None] | None = None,
    seed: int | None = None,
    **asked: Any,
) -> Results[MethodsAnswer]:
    """It takes the keywords of `plan`. The results' scenario is the cheapest that passes."""
    began, found = time.time(), dict[str, Results[PlanAnswer]]()
    how = {one.name: asked.pop(one.name) for one in fields(RunOptions) if one.name in asked}
    unused = [Message("plan.methods_ignore_catches")] * bool(scenario.catches)
    scenario = scenario.model_copy(update={"catches": None})
    request, number = search_request(scenario, **asked), replaced_control(scenario)
    _refuse_what_cannot_be_compared(request)
    kinds = suited(*scenario._species, rivers=bool(scenario.landscape.rivers))
    with Trials(request, RunOptions(seed_of(scenario, seed), **how)) as trials:
        for kind in kinds:
            told = Progress(progress, partial(_tell, stage, kinds, kind) if stage else None)
            found[kind] = search(*_search_for(request, kind), trials, told)
    rows = sorted((_row(*pair) for pair in found.items()), key=partial(_rank, request.money))
    best, used = found[rows[0].kind], sum(one.answer.replicates for one in found.values())
    shared = {k: v for k, v in best.answer if k in MethodsAnswer.model_fields}
    shared |= {"warnings": (), "notes": (), "messages": ()}
    labels = [one._label for one in scenario.control]
    shared |= {"replaced": labels.pop(number) if labels[number:] else None, "kept": labels}
    shared |= {"cut_short": _ends_with_the_fall(request)}
    provenance = best.answer.provenance.model_copy(
        update={"seconds": round(time.time() - began, 2)}
    )
    answer = MethodsAnswer.model_validate(
        shared | {"command": "methods", "rows": rows, "replicates": used, "provenance": provenance}
    ).with_cautions(unused)
    for one in found.values():
        both, of_a_dose = (one.answer.warnings, one.answer.notes), partial(_is_of_a_dose, number)
        answer = answer.with_cautions(*(filterfalse(of_a_dose, own) for own in both))
    plans = pd.concat(one.tables["plans"].assign(method=kind) for kind, one in found.items())
    return Results.of(best.scenario, answer, best.tables | {"plans": plans.reset_index(drop=True)})


def _tell(stage: Callable[[str], None], kinds: tuple[str, ...], kind: str, text: str) -> None:
    method, number = _TITLES[kind], kinds.index(kind) + 1
    stage(Message("plan.of_method", method=method, number=number, total=len(kinds), stage=text))


def _is_of_a_dose(number: int, caution: str) -> bool:
    """Whether it concerns the control that the search put in, which the user cannot mend."""
    return any(
        one.code == "plan.left_out" or f"{one.values.get('key')}.".startswith(f"control.{number}.")
        for one in as_message(caution).within()
    )


def _refuse_what_cannot_be_compared(request: SearchRequest) -> None:
    if request.scenario.replan_from:
        raise InputError(Message("plan.already_begun"), place="replan_from")
    if request.aim.goal == "eliminate" and request.scenario.landscape.lets_flies_in:
        raise InputError(Message("plan.flies_come_in"), place="aim.goal")


def as_compared(scenario: Scenario, kind: str, dose: Mapping[str, Any]) -> Scenario:
    """The plan behind one row of the scenario's comparison. `run` gives it that row's cost."""
    request = search_request(scenario.model_copy(update={"catches": None}))
    plan = _trial(request, kind, dose)
    if aim_of(build_site(plan)).goal != request.aim.goal:
        plan = changed(plan, request.spelt_out)
    return plan.model_copy(update={"catches": scenario.catches})


def _trial(request: SearchRequest, kind: str, dose: Mapping[str, Any]) -> Scenario:
    """Baits with no length of their own are given the one for which they are priced."""
    scenario, number = request.scenario, replaced_control(request.scenario)
    if request.aim.goal == "keep-out":
        scenario = _judged_on_one_day(scenario)[0]
    trial = with_method(scenario, kind, dose)
    if kind in _SPRAYS or "duration_days" in dose:
        return trial
    own = Campaign(build_site(trial)).operations[number]
    days = len(own.days)
    if _ends_with_the_fall(request):
        days = min(days, _days_to_the_fall(request))
    limited = own.control.end is not None or own.control.duration_days or own.stop
    if not days or (limited and days == len(own.days)):
        return trial
    return changed(trial, {f"control.{number}.end": None, f"control.{number}.duration_days": days})


def _search_for(request: SearchRequest, kind: str) -> tuple[Scenario, dict[str, list[Any]]]:
    scenario, aim, number = request.scenario, request.aim, replaced_control(request.scenario)
    doses = _ON_RIVERS if kind == "tiny-targets" and scenario.landscape.rivers else _DOSES[kind]

    def at(place: int) -> Scenario:
        return _trial(request, kind, {key: values[place] for key, values in doses.items()})

    first, days = Campaign(build_site(at(0))).operations[number].earliest, scenario.days
    if aim.goal == "keep-out":
        held = max(_judged_on_one_day(scenario)[1] - first, 1)
        doses = {"applications": [ceil(held / 365)]} if kind == "ground-spray" else doses
        doses = doses | ({} if kind in _SPRAYS else {"duration_days": [held]})
    elif _ends_with_the_fall(request):
        needed = _days_to_the_fall(request)
        if kind == "ground-spray":
            doses = {"applications": doses["applications"][: ceil(needed / 365)]}
        elif kind == "aerial-spray":
            in_time = (
                n for n, _ in enumerate(doses["sprays"]) if _ends_by(partial(at, n), first + needed)
            )
            doses = {"sprays": doses["sprays"][: max(in_time, default=0) + 1]}
        # Later days would change neither the fall nor the cost.
        paid = Campaign(build_site(at(-1))).planned_end
        paid += scenario.budget.monitoring_days_after if scenario.budget else 0
        days = min(max(first + needed, paid), days)
    elif not aim.fall and kind not in _SPRAYS:
        room, own = days - first, _own_length(scenario, number)
        doses = doses | {"duration_days": sorted({min(one, room) for one in (*_DURATIONS, *own)})}
    keys = {f"control.{number}.{key}": values for key, values in doses.items()}
    return changed(at(0), {"days": days}), keys


def _ends_by(plan: Callable[[], Scenario], day: int) -> bool:
    try:
        return Campaign(build_site(plan())).planned_end <= day
    except InputError:  # it outlasts the scenario
        return False


def _judged_on_one_day(scenario: Scenario) -> tuple[Scenario, int]:
    """With the morning until which a barrier must hold, which is the same for every method."""
    assert scenario.invasion
    day = Campaign(build_site(scenario)).judged_on
    if scenario.invasion.starts_clear and not day:  # it is then asked if flies ever settle there
        return scenario, scenario.days
    return changed(scenario, {"invasion.clear_on": day}), day


def _own_length(scenario: Scenario, number: int) -> list[int]:
    """That of the control which is replaced, if it outlasts the usual ones."""
    own = Campaign(build_site(scenario)).operations[number : number + 1]
    return [len(one.days) for one in own if len(one.days) > max(_DURATIONS)]


def _ends_with_the_fall(request: SearchRequest) -> bool:
    """Where nothing else counts, baits are kept up until the month of the fall, and no longer."""
    one = request.scenario
    others = len(one.control) > 1 or any(control.treats_hosts for control in one.control)
    return bool(request.aim.fall) and not (
        others or one.invasion or one.surveillance or one.benefit
    )


def _days_to_the_fall(request: SearchRequest) -> int:
    return ceil((request.aim.month or 0) * 365 / 12)


def _row(kind: str, results: Results[PlanAnswer]) -> MethodRow:
    answer = results.answer
    strongest = min((row for row in answer.rows if row.replicates), key=lambda row: row.twin_leaves)
    best = answer.winner or answer.cheapest_passing or [strongest, *answer.best_for_cost][-1]
    return MethodRow(
        kind=kind,
        name=kind_label(kind),
        passes=best.verdict == CHOSEN,
        dose={k.rpartition(".")[2]: v for k, v in best.values_of(answer.varied).items()},
        cost=best.cost,
        spending=best.spending,
        chance=best.chance,
    )


def _rank(money: float | None, row: MethodRow) -> tuple[bool, bool, float, float]:
    beyond = bool(money and row.outlay > money)
    return not row.passes, beyond, 0 if row.passes else -row.chance.probability, row.cost
