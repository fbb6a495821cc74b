"""The cheapest plan that reaches a chance of success.

The twin ranks the plans by cost, and rules none out. The agents then try them, cheapest first, and
drop each once it has failed too often to pass. The winner must pass again on fresh luck.
"""

import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from math import floor, inf
from typing import TYPE_CHECKING, Any

import pandas as pd
from scipy.special import bdtr

from deterministic.expectation import expect_from
from deterministic.start import settle
from experiments.decisions.combinations import combinations, plain
from experiments.decisions.fairness import unlike
from experiments.decisions.levers import usual_levers
from experiments.engine import Engine
from experiments.findings import UNDECIDED
from experiments.intervals import open_proportion
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.runner import ScenarioRunner
from experiments.montecarlo.workers import each_replicate
from experiments.preparation import prepare
from experiments.replicates.replicate import Replicate
from experiments.storage.provenance import add_cautions, summary_of
from experiments.storage.results import Results
from glossina.assumptions import ALL_TOGETHER, cautious_ends
from glossina.campaign import Campaign
from glossina.draws import changed
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.settings.keys import as_assignments
from glossina.site import Site, build_site
from glossina.world.disease.history import ENDED, PAUSED

if TYPE_CHECKING:
    from abm import Fly, Pupa

_FRESH = 2**31  # the first replicate of a confirmation
_TRIED_HERE = 15  # replicates run before it is worth starting workers
_HOPELESS = 1e-6  # the chance that a plan which just meets the goal would begin so badly


@dataclass(frozen=True)
class _Goal:
    suppression: float | None  # or else the scenario's own: elimination, or land kept clear
    month: int
    transmission: bool  # or the end of that

    def check(self, site: Site) -> None:
        if self.transmission and (self.suppression or not site.scenario.disease):
            cause = "it is a second goal" if self.suppression else "the scenario has no disease"
            mend = "Give one goal." if self.suppression else "Add a [disease] section."
            raise InputError(cause, mend, place="end-transmission")
        if self.suppression and not 1 <= self.month <= len(Campaign(site).month_ends):
            mend = "Raise days, or give an earlier --by-month."
            raise InputError(
                f"the scenario has no month {self.month} of control", mend, place="by-month"
            )

    def task(self, number: int) -> Task:
        return Task(number, effort=inf if self.suppression else None)

    def met_by(self, replicate: Replicate) -> bool:
        if self.transmission and replicate.disease:
            return replicate.disease.fate == ENDED
        if self.suppression is None:
            return replicate.success
        # The series ends early only where no fly would be left even without control.
        return all(
            share >= self.suppression
            for share in replicate.suppression[self.month - 1 : self.month]
        )

    def left_open_by(self, replicate: Replicate) -> bool:
        if self.transmission and replicate.disease:
            return replicate.disease.fate == PAUSED
        return replicate.undecided and not self.suppression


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

    def add(self, replicate: Replicate, goal: _Goal) -> None:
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
) -> Results:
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
    began, goal = time.time(), _Goal(suppression, by_month, end_transmission)
    vary, tell = usual_levers(scenario) if vary is None else vary, stage or (lambda text: None)
    how = Engine("compiled", fly_class, pupa_class, agents_below)
    cases, refused = _valid_cases(
        scenario,
        vary,
        lambda case: goal.check(prepare(case, replicates, seed, workers, how)[0]),
    )
    site, processes = prepare(cases[0][1], replicates, seed, workers, how, exact=exact)
    runner = ScenarioRunner(settle(site), seed, how, exact)
    candidates = []
    for number, case in enumerate(cases, 1):
        tell(f"Costing plan {number} of {len(cases)}")
        candidates.append(_costed(runner, *case))
    candidates.sort(key=lambda one: (one.cost, one.left))
    allowed, used = floor(replicates * (1 - confidence) + 1e-9), 0

    def passes(one: _Candidate, job: ReplicateJob, first: int) -> bool:
        nonlocal used
        one.successes = one.undecided = one.replicates = 0
        numbers = range(first, first + replicates)
        for batch, count in ((numbers[:_TRIED_HERE], 1), (numbers[_TRIED_HERE:], processes)):
            with closing(
                each_replicate(job, map(goal.task, batch), min(count, len(batch)))
            ) as results:
                for replicate in results:
                    one.add(replicate, goal)
                    used += 1
                    if progress:
                        progress(used)
                    so_few = bdtr(one.successes, one.replicates, confidence)
                    if one.replicates - one.successes > allowed or so_few < _HOPELESS:
                        return False
        return True

    winner = wary = None
    for number, one in enumerate(candidates, 1):
        tell(f"Trying plan {number} of {len(cases)}, cheapest first")
        start = runner.start_of(build_site(one.scenario))
        if cautious:
            ends = cautious_ends(one.scenario, start.balance.growth_when_sparse)[ALL_TOGETHER]
            worst = build_site(changed(one.scenario, ends))
            wary = wary or ScenarioRunner(settle(worst), seed)
            start = wary.start_of(worst)
        job = ReplicateJob(ScenarioRunner(start, seed, how, exact))
        for first, failure in ((0, "falls short"), (_FRESH, "not confirmed")):
            if not passes(one, job, first):
                could_pass = one.successes + one.undecided >= confidence * one.replicates
                one.verdict = UNDECIDED if could_pass else failure
                break
        else:
            one.verdict, winner = "chosen", one
            break
    rows = [_row(one) for one in candidates]
    findings = {
        "confidence": confidence,
        "cautious": cautious,
        "goal": {"suppression": suppression, "by_month": by_month} if suppression else None,
        "end_transmission": end_transmission,
        "seed": seed,
        "replicates": used,
        "currency": scenario.costs.currency,
        "varied": list(vary),
        "winner": winner and _row(winner),
        "rows": rows,
    }
    summary = summary_of(
        "plan",
        runner.start_of(build_site(winner.scenario)) if winner else runner.base,
        began,
        findings,
        how,
    )
    add_cautions(summary, unlike([one.scenario for one in candidates]), refused)
    for one in [winner] if winner else candidates:
        add_cautions(summary, one.warnings, one.notes)
    tables = {"plans": pd.DataFrame(rows)} | (winner.programme if winner else {})
    return Results(winner.scenario if winner else scenario, summary, tables)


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
    cells = twin.survivors[site.front.protected] if site.front else twin.survivors
    # Sterile males leave many barren females, so it is the lowest point that tells.
    left = (
        (cells["females"] + cells["female_pupae"]).sum()
        if site.front
        else twin.summary["lowest_females_and_pupae"]
    )
    cost = round(twin.summary["cost"]["total"], 6)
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
        open_proportion(one.successes, one.undecided, one.replicates)
        if one.replicates
        else dict.fromkeys(("probability", "low", "high", "at_most", "at_most_high"))
    )
    found = {
        "cost": one.cost,
        "twin_leaves": one.left,
        "verdict": one.verdict,
        "replicates": one.replicates,
    }
    return plain(one.values) | found | chance
