"""The cheapest plan that reaches a chance of success.

The twin ranks the plans by cost, and rules none out. The agents then try them, cheapest first, and
drop each once it has failed too often to pass. The winner must pass again on fresh luck.
"""

import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from math import floor
from typing import TYPE_CHECKING, Any

import pandas as pd
from scipy.special import bdtr

from deterministic.expectation import expect_from
from deterministic.start import Start, settle
from experiments.answers.chances import Chance
from experiments.answers.decisions import FallGoal, PlanAnswer, PlanRow
from experiments.answers.expect import Expected
from experiments.answers.intervals import open_proportion
from experiments.answers.measured import UNDECIDED
from experiments.measures.measure import Replicate
from experiments.measures.standard import STANDARD
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.preparation import prepare
from experiments.montecarlo.runner import ScenarioRunner
from experiments.questions.combinations import combinations, plain
from experiments.questions.comparability import unlike
from experiments.questions.plan.default_ranges import default_ranges
from experiments.questions.plan.goal import Goal
from experiments.run_options import Progress, RunOptions
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.assumptions import ALL_TOGETHER, cautious_ends
from glossina.draws import changed
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.settings.keys import as_assignments
from glossina.site import build_site

if TYPE_CHECKING:
    from abm import Fly, Pupa

_FRESH = 2**31  # the first replicate of a confirmation
_HOPELESS = 1e-6  # the chance that a plan which just meets the goal would begin so badly


@dataclass
class _Candidate:
    values: dict[str, Any]
    scenario: Scenario
    cost: float
    left: float
    programme: dict[str, pd.DataFrame]
    verdict: str = "not needed"
    replicates: int = 0
    successes: int = 0
    undecided: int = 0
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()

    def add(self, replicate: Replicate, goal: Goal) -> None:
        self.replicates += 1
        self.successes += goal.met_by(replicate)
        self.undecided += goal.left_open_by(replicate)


def plan(
    scenario: Scenario,
    vary: Mapping[str, Sequence[Any]] | None = None,
    *,
    confidence: float = 0.95,
    replicates: int = 200,
    seed: int = 0,
    workers: int | None = None,
    exact: bool = False,
    cautious: bool = False,
    suppression: float | None = None,
    by_month: int = 12,
    end_transmission: bool = False,
    fly_class: "type[Fly] | None" = None,
    pupa_class: "type[Pupa] | None" = None,
    agents_below: int | None = None,
    progress: Callable[[int], None] | None = None,
    stage: Callable[[str], None] | None = None,
) -> Results[PlanAnswer]:
    """The cheapest combination in `vary` whose chance of success reaches `confidence`.

    By default it varies the number of sprays, and each other control's effort and length.
    The results' scenario is the winner, if there is one, and the table is `plans`.
    With `cautious`, a plan must pass with all that is unmeasured at its cautious end. With
    `suppression`, success is that share of the flies being gone at the end of `by_month`. With
    `end_transmission`, it is the end of the disease.
    """
    if not 0 < confidence < 1:
        raise InputError(
            f"{confidence:g} is not a probability", "For 95 %, write 0.95.", place="confidence"
        )
    if replicates * (1 - confidence) < 1 - 1e-9:
        mend = f"Give {1 / (1 - confidence):,.0f} at the very least."
        raise InputError(f"{replicates} are too few to see that risk", mend, place="replicates")
    if suppression is not None and not 0 < suppression <= 1:
        raise InputError(
            f"{suppression:g} is not a share", "For 90 %, write 0.9.", place="suppression"
        )
    began, goal = time.time(), Goal(suppression, by_month, end_transmission)
    vary, tell = default_ranges(scenario) if vary is None else vary, Progress(progress, stage)
    options = RunOptions(seed, workers, "compiled", exact, fly_class, pupa_class, agents_below)
    cases, refused = _valid_cases(
        scenario, vary, lambda case: goal.check(prepare(case, replicates, options)[0])
    )
    site, pool = prepare(cases[0][1], replicates, options)
    runner, candidates = ScenarioRunner(settle(site), options), []
    for number, case in enumerate(cases, 1):
        tell.stage(f"Costing plan {number} of {len(cases)}")
        candidates.append(_costed(runner, *case))
    candidates.sort(key=lambda one: (one.cost, one.left))
    allowed, used, winner = floor(replicates * (1 - confidence) + 1e-9), 0, None

    def passes(index: int, first: int) -> bool:
        nonlocal used
        one = candidates[index]
        one.successes = one.undecided = one.replicates = 0
        tasks = ((index, goal.task(number)) for number in range(first, first + replicates))
        with closing(pool.each(tasks, may_stop=True)) as results:
            for replicate in results:
                one.add(replicate, goal)
                tell.count(used := used + 1)
                so_few = bdtr(one.successes, one.replicates, confidence)
                if one.replicates - one.successes > allowed or so_few < _HOPELESS:
                    return False
        return True

    with pool.holding(_PlanJob(runner, [one.scenario for one in candidates], cautious)):
        for index, one in enumerate(candidates):
            tell.stage(f"Trying plan {index + 1} of {len(cases)}, cheapest first")
            for first, failure in ((0, "falls short"), (_FRESH, "not confirmed")):
                if not passes(index, first):
                    could_pass = one.successes + one.undecided >= confidence * one.replicates
                    one.verdict = UNDECIDED if could_pass else failure
                    break
            else:
                one.verdict, winner = "chosen", one
                break
    start = runner.start_of(build_site(winner.scenario)) if winner else runner.base
    answer = PlanAnswer(
        **header("plan", start, began, options),
        confidence=confidence,
        cautious=cautious,
        goal=FallGoal(suppression=suppression, by_month=by_month) if suppression else None,
        end_transmission=end_transmission,
        seed=options.seed,
        replicates=used,
        currency=scenario.costs.currency,
        varied=list(vary),
        winner=PlanRow(**_row(winner)) if winner else None,
        rows=[PlanRow(**_row(one)) for one in candidates],
    ).with_cautions(unlike([one.scenario for one in candidates]), refused)
    for one in [winner] if winner else candidates:
        answer = answer.with_cautions(one.warnings, one.notes)
    tables = {"plans": pd.DataFrame(map(_row, candidates))} | (winner.programme if winner else {})
    return Results.of(winner.scenario if winner else scenario, answer, tables)


@dataclass
class _PlanJob:
    """One replicate of any of the plans, which come in turn."""

    runner: ScenarioRunner
    plans: list[Scenario]
    cautious: bool
    _wary: ScenarioRunner | None = None  # which lends a start to the cautious plans
    _current: tuple[int, ReplicateJob] | None = None

    def __call__(self, asked: tuple[int, Task]) -> Replicate:
        index, task = asked
        if self._current is None or self._current[0] != index:
            runner = ScenarioRunner(self._start_of(self.plans[index]), self.runner.options)
            self._current = index, ReplicateJob(runner, STANDARD)
        return self._current[1](task)

    def _start_of(self, scenario: Scenario) -> Start:
        start = self.runner.start_of(build_site(scenario))
        if not self.cautious:
            return start
        ends = cautious_ends(scenario, start.balance.growth_when_sparse)[ALL_TOGETHER]
        worst = build_site(changed(scenario, ends))
        self._wary = self._wary or ScenarioRunner(settle(worst), self.runner.options)
        return self._wary.start_of(worst)


def _valid_cases(
    scenario: Scenario, vary: Mapping[str, Sequence[Any]], check: Callable[[Scenario], object]
) -> tuple[list[tuple[dict[str, Any], Scenario]], list[str]]:
    """Some corner of a grid often cannot be flown. That is noted, unless it is true of all."""
    cases, errors = [], []
    for values in combinations(vary):
        try:
            check(case := changed(scenario, values))
            cases.append((values, case))
        except InputError as error:
            errors.append((values, error))
    if not cases:
        raise errors[0][1]
    notes = [
        f"{len(errors)} plans were left out, such as {as_assignments(v)}: {e.cause}."
        for v, e in errors[:1]
    ]
    return cases, notes


def _costed(runner: ScenarioRunner, values: dict[str, Any], scenario: Scenario) -> _Candidate:
    site = build_site(scenario)
    twin = expect_from(runner.start_of(site))
    expected = Expected.model_validate(twin.summary)
    cells = twin.survivors[site.front.protected] if site.front else twin.survivors
    # Sterile males leave many barren females, so it is the lowest point that tells.
    left = (
        (cells["females"] + cells["female_pupae"]).sum()
        if site.front
        else expected.lowest_females_and_pupae
    )
    cost = round(expected.cost.total, 6)
    return _Candidate(
        values,
        scenario,
        cost,
        float(left),
        twin.programme,
        warnings=site.warnings,
        notes=site.cautions,
    )


def _row(one: _Candidate) -> dict[str, Any]:
    chance = (
        open_proportion(one.successes, one.undecided, one.replicates).summary()
        if one.replicates
        else dict.fromkeys(Chance.model_fields)
    )
    found = {
        "cost": one.cost,
        "twin_leaves": one.left,
        "verdict": one.verdict,
        "replicates": one.replicates,
    }
    return plain(one.values) | found | chance
