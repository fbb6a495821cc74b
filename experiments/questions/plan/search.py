"""The cheapest plan that reaches a chance of success.

The twin ranks the plans by cost, and rules none out. The agents then try them, cheapest first, and
drop each once it has failed too often to pass. The winner must pass again on fresh luck.
"""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING, Any

import pandas as pd

from experiments.answers.decisions import FallGoal, PlanAnswer, PlanRow
from experiments.montecarlo.preparation import prepare
from experiments.questions.combinations import combinations
from experiments.questions.comparability import unlike
from experiments.questions.credit import credit_warnings, redrawn_notes
from experiments.questions.plan.candidates import (
    Candidate,
    Values,
    better_than_the_cheaper,
    costed,
    keys_at_an_edge,
    shortlist,
)
from experiments.questions.plan.default_ranges import MOST_PLANS, beyond, default_ranges
from experiments.questions.plan.goal import MONTH, Goal
from experiments.questions.plan.past import check_same_past, past_of
from experiments.questions.plan.trials import CHOSEN, CONFIDENCE, REPLICATES, Trials
from experiments.run_options import Progress, RunOptions
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.campaign import Campaign
from glossina.campaign.tables import plan_table
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.unknowns.doubts import ALL_TOGETHER, cautious_ends
from glossina.unknowns.draws import IN_THE_FIELD, changed
from glossina.wording.message import Message

if TYPE_CHECKING:
    from abm import Fly, Pupa

_MOST_WIDENINGS = 4
_Plans = list[tuple[Values, Site]]


def plan(
    scenario: Scenario,
    vary: Mapping[str, Sequence[Any]] | None = None,
    *,
    confidence: float = CONFIDENCE,
    replicates: int = REPLICATES,
    seed: int = 0,
    workers: int | None = None,
    exact: bool = False,
    field: bool = False,
    cautious: bool = False,
    suppression: float | None = None,
    by_month: int = MONTH,
    end_transmission: bool = False,
    fly_class: "type[Fly] | None" = None,
    pupa_class: "type[Pupa] | None" = None,
    agents_below: int | None = None,
    progress: Callable[[int], None] | None = None,
    stage: Callable[[str], None] | None = None,
) -> Results[PlanAnswer]:
    """The cheapest combination in `vary` whose chance of success reaches `confidence`.

    By default it varies the number of sprays, and each other control's effort and length, and goes
    on past a winner at the edge of those ranges.
    The results' scenario is the winner, if there is one, and the table is `plans`.
    With `field`, that is the chance in the field. With `cautious`, a plan must pass with all that
    is unmeasured at its cautious end. With `suppression`, success is that share of the flies being
    gone at the end of `by_month`. With `end_transmission`, it is the end of the disease.
    """
    options = RunOptions(seed, workers, "compiled", exact, fly_class, pupa_class, agents_below)
    goal, told = Goal(suppression, by_month, end_transmission), Progress(progress, stage)
    with Trials(goal, confidence, replicates, options) as trials:
        return search(scenario, vary, trials, told, field=field, cautious=cautious)


def search(
    scenario: Scenario,
    vary: Mapping[str, Sequence[Any]] | None,
    trials: Trials,
    progress: Progress,
    *,
    field: bool,
    cautious: bool,
) -> Results[PlanAnswer]:
    began, goal, before = time.time(), trials.goal, trials.used
    drawn = changed(scenario, IN_THE_FIELD) if field else scenario
    found, ranges = _Search(drawn, trials, cautious, progress), vary
    if ranges is None:
        ranges = default_ranges(build_site(scenario), with_medicine=goal.transmission)
    found.find(ranges, widenings=_MOST_WIDENINGS * (vary is None))
    winner, candidates = found.winner, sorted(found.candidates, key=_by_cost)
    entered = trials.starts.entered(build_site((winner or found.candidates[0]).scenario))
    answer = PlanAnswer(
        **header("plan", entered.start, began, trials.options),
        confidence=trials.confidence,
        field=drawn.field_doubt,
        cautious=cautious,
        goal=FallGoal(suppression=goal.suppression, by_month=goal.month)
        if goal.suppression
        else None,
        end_transmission=goal.transmission,
        seed=trials.options.seed,
        replicates=trials.used - before,
        currency=scenario.costs.currency,
        varied=list(ranges),
        judged_on=found.judged_on,
        at_an_edge=keys_at_an_edge(winner, candidates, found.ranges) if winner else [],
        winner=PlanRow(**winner.row()) if winner else None,
        best_for_cost=[PlanRow(**one.row()) for one in found.best],
        costliest_doubt=found.best[-1].costliest_doubt() if found.best else None,
        rows=[PlanRow(**one.row()) for one in candidates],
    ).with_cautions(_unfair(candidates, goal) + found.left_out * bool(vary), found.left_out)
    tried = pd.DataFrame((winner or max(candidates, key=lambda one: one.replicates)).rows)
    answer = answer.with_cautions(credit_warnings(entered.untreated, tried), redrawn_notes(tried))
    for one in [winner] if winner else candidates:
        answer = answer.with_cautions(one.warnings, one.notes)
    tables = {"plans": pd.DataFrame(one.row() for one in candidates)}
    return Results.of(
        changed(winner.scenario, {"field_doubt": scenario.field_doubt}) if winner else scenario,
        answer,
        tables | (winner.programme | {"land": plan_table(entered.start.site)} if winner else {}),
    )


def _by_cost(one: Candidate) -> tuple[float, float]:
    return one.cost, one.left


def _unfair(candidates: Sequence[Candidate], goal: Goal) -> list[str]:
    days = [one.judged_on for one in candidates if one.judged_on is not None]
    found = unlike([one.scenario for one in candidates], days)
    if not goal.suppression and goal.month != MONTH:
        found.append(Message("plan.month_unused"))
    if goal.suppression and len({one.fall_basis for one in candidates}) > 1:
        found.append(Message("plan.falls_differ"))
    return found


@dataclass
class _Search:
    scenario: Scenario
    trials: Trials
    cautious: bool
    progress: Progress
    winner: Candidate | None = None
    judged_on: int | None = None

    def __post_init__(self) -> None:
        self.candidates, self.best = list[Candidate](), list[Candidate]()

    def find(self, ranges: Mapping[str, Sequence[Any]], *, widenings: int) -> None:
        self.ranges = {key: list(values) for key, values in ranges.items()}
        plans, errors = self._sites(grid := combinations(ranges))
        if not plans:
            raise errors[0][1]
        # Some corner of a grid often cannot be flown.
        self.left_out: list[str] = [
            Message("plan.left_out", count=len(errors), plan=values, cause=error.cause)
            for values, error in errors[:1]
        ]
        if self._fix_the_day([site for _, site in plans]):
            plans = self._sites(grid)[0]
        self.trials.begin(plans[0][1])
        self._try(plans)
        for _ in range(widenings):
            if not ((before := self.winner) and (grid := self._widened(before))):
                break
            self._try(self._sites(grid)[0])
            if self.winner is before:
                break
        if not self.winner:
            self._find_the_best()

    def _find_the_best(self) -> None:
        """Those that were dropped early have only rough chances, so the likeliest run again."""
        promising = shortlist(self.candidates)
        for number, one in enumerate(promising, 1):
            self.progress.stage(Message("plan.trying_again", number=number, total=len(promising)))
            self.trials.rank(one, self._as_tried(one), self.progress)
        self.best = better_than_the_cheaper(promising)

    def _sites(self, grid: list[Values]) -> tuple[_Plans, list[tuple[Values, InputError]]]:
        """Of the plans that can be run; and why the others cannot."""
        plans, errors, own = [], [], build_site(self.scenario)
        past = past_of(own) if self.scenario.replan_from else []
        for values in grid:
            try:
                scenario = changed(self.scenario, values)
                site = prepare(scenario, self.trials.replicates, self.trials.options, like=own)[0]
                self.trials.goal.check(site)
                check_same_past(site, past)
                plans.append((values, site))
            except InputError as error:
                errors.append((values, error))
        return plans, errors

    def _fix_the_day(self, sites: list[Site]) -> bool:
        """An open area is judged as control ends, which would favour the plans that end soonest."""
        if all(site.front and site.front.day is None for site in sites):
            last = max(Campaign(site).judged_on for site in sites)
            self.judged_on = min(last, *(site.scenario.days for site in sites))
            self.scenario = changed(self.scenario, {"invasion.clear_on": self.judged_on})
        return self.judged_on is not None

    def _widened(self, winner: Candidate) -> list[Values]:
        """Plans with a value beyond the winner's, and at most one other difference from it."""
        further, grid = beyond(self.ranges, winner.values, self.scenario.days), list[Values]()
        moves = [{key: value} for key, values in further.items() for value in values]
        others = [{key: value} for key, values in self.ranges.items() for value in values]
        for key, values in further.items():
            self.ranges[key] += values
        known = [one.values for one in self.candidates]
        for other, move in product([{}, *others], moves):
            if (plan := winner.values | other | move) not in known + grid:
                grid.append(plan)
        return grid[:MOST_PLANS]

    def _try(self, plans: _Plans) -> None:
        """Cheapest first, until one passes twice or none is cheaper than the winner so far."""
        batch = []
        for number, (values, site) in enumerate(plans, 1):
            self.progress.stage(Message("plan.costing", number=number, total=len(plans)))
            batch.append(costed(self.trials.starts, values, site))
        self.candidates += batch
        strongest = max(batch, key=lambda one: sum(map(one.outdoes, batch)), default=None)
        if strongest and self.trials.goal.suppression and len(batch) > 2 and not self.winner:
            self.trials.probe(strongest, self._as_tried(strongest), self.progress)
        for number, one in enumerate(sorted(batch, key=_by_cost), 1):
            if self.winner and one.cost >= self.winner.cost:
                return
            self.progress.stage(Message("plan.trying", number=number, total=len(plans)))
            one.verdict = self.trials.verdict(one, self._as_tried(one), self.progress)
            if one.verdict == CHOSEN:
                if self.winner:
                    self.winner.verdict = "passes, but costs more"
                self.winner = one

    def _as_tried(self, one: Candidate) -> Scenario:
        ends = cautious_ends(one.scenario, one.growth)[ALL_TOGETHER] if self.cautious else {}
        return changed(one.scenario, ends)
