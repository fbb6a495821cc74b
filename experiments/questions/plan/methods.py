"""The methods that suit the flies, each at its cheapest dose that reaches the goal."""

import time
from collections.abc import Callable, Mapping
from functools import partial
from itertools import filterfalse
from math import ceil
from typing import Any

import pandas as pd

from experiments.answers.decisions import MethodRow, MethodsAnswer, PlanAnswer
from experiments.questions.plan.goal import MONTH, Goal
from experiments.questions.plan.search import search
from experiments.questions.plan.trials import CONFIDENCE, REPLICATES, Trials
from experiments.run_options import Progress, RunOptions
from experiments.storage.results import Results
from glossina.biology.species import RIVERINE
from glossina.campaign import Campaign
from glossina.campaign.budget import protected_km2
from glossina.controls.control import kind_label
from glossina.errors import InputError
from glossina.loading import scenario_keys
from glossina.scenario import Scenario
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
    *("dates", "sprays", "extra_sprays", "duration_days", "end"),
)


def suited(species: str, *, rivers: bool) -> tuple[str, ...]:
    """Riverine flies answer poorly to odours, and keep away from grazing cattle."""
    riverine = rivers or species in RIVERINE
    return (*(("tiny-targets",) if riverine else ("treated-cattle", "targets")), *_SPRAYS)


def with_method(scenario: Scenario, kind: str, dose: Mapping[str, Any]) -> Scenario:
    """With one control of flies in place of all. Any of its kind lends its kill and prices."""
    controls = scenario_keys(scenario)["control"]
    for key, one in scenario.uncertain.items():
        _, number, name = [*key.split(".", 2), "", ""][:3]
        if key.startswith("control.") and "." not in name:
            controls[int(number)][name] = one.model_dump(exclude_none=True)
    on_flies = [n for n, one in enumerate(scenario.control) if not one.treats_hosts]
    lent: dict[str, Any] = next((controls[n] for n in on_flies if controls[n]["kind"] == kind), {})
    unwanted = (*_REPLACED, *["daily_kill"] * (kind == "treated-cattle"), "area")
    own = {
        k: v for k, v in lent.items() if k not in unwanted and not k.startswith(("start", "stop"))
    }
    control = {"kind": kind} | _FIXED.get(kind, {}) | own | dict(dose)
    if len({scenario.control[n].area for n in on_flies}) == 1:
        control |= {key: controls[on_flies[0]][key] for key in ("area", "start")}
    medicine = [one for n, one in enumerate(controls) if n not in on_flies]
    return _priced_by_land(changed(scenario, {"control": [control, *medicine]}))


def _priced_by_land(scenario: Scenario) -> Scenario:
    """Published prices of spraying are for the land cleared, and not for a river's banks."""
    control: Any = scenario.control[0]
    if not (scenario.landscape.rivers and control.kind in _SPRAYS) or (
        control.price_of or control.cost_per_km2 is not None
    ):
        return scenario
    site = build_site(scenario)
    banks = float(site.treated.sum()) * site.land.cell_km2
    price = sum(one.price for one in control._prices(site)["cost_per_km2"])
    return changed(
        scenario, {"control.0.cost_per_km2": float(f"{price * protected_km2(site) / banks:.3g}")}
    )


def compare_methods(
    scenario: Scenario,
    *,
    confidence: float = CONFIDENCE,
    replicates: int = REPLICATES,
    field: bool = False,
    cautious: bool = False,
    suppression: float | None = None,
    by_month: int = MONTH,
    end_transmission: bool = False,
    progress: Callable[[int], None] | None = None,
    stage: Callable[[str], None] | None = None,
    **options: Any,
) -> Results[MethodsAnswer]:
    """It takes the keywords of `plan`. The results' scenario is the cheapest that passes."""
    began, found = time.time(), dict[str, Results[PlanAnswer]]()
    _refuse_what_cannot_be_compared(scenario, goal := Goal(suppression, by_month, end_transmission))
    kinds = suited(scenario.fly.species, rivers=bool(scenario.landscape.rivers))
    with Trials(goal, confidence, replicates, RunOptions(**options)) as trials:
        for kind in kinds:
            told = Progress(progress, partial(_tell, stage, kinds, kind) if stage else None)
            trial, doses = _search_for(scenario, kind, goal)
            found[kind] = search(trial, doses, trials, told, field=field, cautious=cautious)
    rows = sorted((_row(*pair) for pair in found.items()), key=_rank)
    best, used = found[rows[0].kind], sum(one.answer.replicates for one in found.values())
    shared = {k: v for k, v in best.answer if k in MethodsAnswer.model_fields}
    shared |= {"warnings": (), "notes": (), "messages": ()}
    provenance = best.answer.provenance.model_copy(
        update={"seconds": round(time.time() - began, 2)}
    )
    answer = MethodsAnswer.model_validate(
        shared | {"command": "methods", "rows": rows, "replicates": used, "provenance": provenance}
    )
    for one in found.values():
        both = one.answer.warnings, one.answer.notes
        answer = answer.with_cautions(*(filterfalse(_is_of_a_dose, own) for own in both))
    plans = pd.concat(one.tables["plans"].assign(method=kind) for kind, one in found.items())
    return Results.of(best.scenario, answer, best.tables | {"plans": plans.reset_index(drop=True)})


def _tell(stage: Callable[[str], None], kinds: tuple[str, ...], kind: str, text: str) -> None:
    method, number = _TITLES[kind], kinds.index(kind) + 1
    stage(Message("plan.of_method", method=method, number=number, total=len(kinds), stage=text))


def _is_of_a_dose(caution: str) -> bool:
    """Whether it concerns the control that the search put in, which the user cannot mend."""
    return any(
        one.code == "plan.left_out" or str(one.values.get("key")).split(".")[:2] == ["control", "0"]
        for one in as_message(caution).within()
    )


def _refuse_what_cannot_be_compared(scenario: Scenario, goal: Goal) -> None:
    if scenario.replan_from:
        raise InputError(Message("plan.already_begun"), place="replan_from")
    to_the_last_fly = not (goal.suppression or goal.transmission)
    if to_the_last_fly and scenario.landscape.lets_flies_in and not scenario.invasion:
        raise InputError(Message("plan.flies_come_in"), place="suppression")


def _search_for(scenario: Scenario, kind: str, goal: Goal) -> tuple[Scenario, dict[str, list[Any]]]:
    doses = _ON_RIVERS if kind == "tiny-targets" and scenario.landscape.rivers else _DOSES[kind]
    trial = with_method(scenario, kind, {key: values[0] for key, values in doses.items()})
    first = Campaign(build_site(trial)).operations[0].earliest
    if goal.suppression:  # all are paid for until the month in which they are judged
        days = min(first + ceil(goal.month * 365 / 12), trial.days)
        unused = {"surveillance": None} | ({"invasion.clear_on": None} if trial.invasion else {})
        later = range(len(trial.control) - 1, 0, -1)
        trial = changed(trial, {"days": days} | unused | {f"control.{n}": None for n in later})
    elif kind not in _SPRAYS:
        room = trial.days - first
        doses = doses | {"duration_days": sorted({min(days, room) for days in _DURATIONS})}
    return trial, {f"control.0.{key}": values for key, values in doses.items()}


def _row(kind: str, results: Results[PlanAnswer]) -> MethodRow:
    answer = results.answer
    strongest = min((row for row in answer.rows if row.replicates), key=lambda row: row.twin_leaves)
    best = answer.winner or [strongest, *answer.best_for_cost][-1]
    return MethodRow(
        kind=kind,
        name=kind_label(kind),
        passes=bool(answer.winner),
        dose={k.removeprefix("control.0."): v for k, v in best.values_of(answer.varied).items()},
        cost=best.cost,
        chance=best.chance,
    )


def _rank(row: MethodRow) -> tuple[bool, float, float]:
    return not row.passes, 0 if row.passes else -row.chance.probability, row.cost
