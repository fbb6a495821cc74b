"""The order in which plans are tried.

The twin ranks the plans by cost, and rules none out. The agents then try them, cheapest first, and
drop each once it has failed too often to pass. The winner must pass again on fresh luck.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from experiments.answers.decisions import CHOSEN, COSTS_MORE, LIKELIEST
from experiments.montecarlo.preparation import prepare
from experiments.questions.combinations import combinations
from experiments.questions.histories.future import continued
from experiments.questions.plan.candidates import (
    Candidate,
    Values,
    better_than_the_cheaper,
    by_cost,
    costed,
    shortlist,
)
from experiments.questions.plan.default_ranges import MOST_PLANS, beyond
from experiments.questions.plan.money import contenders, spending_it_all
from experiments.questions.plan.trials import Trials
from experiments.run_options import Progress
from glossina.campaign import Campaign
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.site import Site, build_site
from glossina.unknowns.draws import changed
from glossina.wording.message import Message

_MOST_WIDENINGS, _MOST_DOUBLINGS = 4, 2
_Plans = list[tuple[Values, Site]]


@dataclass
class PlanFinder:
    scenario: Scenario
    trials: Trials
    progress: Progress
    passer: Candidate | None = None  # the cheapest that passes, whatever the money
    winner: Candidate | None = None
    judged_on: int | None = None

    def __post_init__(self) -> None:
        self.candidates, self.best = list[Candidate](), list[Candidate]()

    def find(self, ranges: Mapping[str, Sequence[Any]], *, go_beyond: bool) -> None:
        self.ranges = {key: list(values) for key, values in ranges.items()}
        plans, errors = self._sites(grid := combinations(ranges))
        if not plans:
            raise errors[0][1]
        # Some corner of a grid often cannot be flown.
        self.left_out: list[str] = [
            Message("plan.left_out", count=len(errors), plan=values, cause=error.cause)
            for values, error in errors[:1]
        ]
        sites = [site for _, site in plans]
        if self._fix_the_day(sites) | self._fix_the_land(sites):
            plans = self._sites(grid)[0]
        self.trials.begin(plans[0][1], self.progress)
        batch, money = self._costed(plans), self.trials.request.money
        if money and go_beyond:
            batch += self._costed(self._sites(spending_it_all(batch, money))[0])
        self._try(batch)
        if go_beyond:
            self._go_beyond(to_price_the_aim=bool(money))
        self.winner = self.passer
        if money and not (self.passer and self.passer.spending <= money):
            self._spend(money)
        if not (self.winner or self.passer):
            self._find_the_best()

    def _go_beyond(self, *, to_price_the_aim: bool) -> None:
        for _ in range(_MOST_DOUBLINGS * to_price_the_aim):
            most = {key: max(values) for key, values in self.ranges.items()}
            further = beyond(self.ranges, most, self.scenario.days)
            more = {key: own[-1] for key, own in further.items() if own[-1] > most[key]}
            if self.passer or not more:
                break
            for key, value in more.items():
                self.ranges[key].append(value)
            self._try(self._costed(self._sites([most | more])[0]))
        for _ in range(_MOST_WIDENINGS):
            if not ((before := self.passer) and (grid := self._widened(before))):
                break
            self._try(self._costed(self._sites(grid)[0]))
            if self.passer is before:
                break

    def _spend(self, money: float) -> None:
        """None passes within it, so the likeliest wins. A tie goes to the larger fall."""
        rivals = contenders(self.candidates, money, fall=bool(self.trials.request.aim.fall))
        if len(rivals) > 1:
            self._rank(rivals, to_choose=True)
            rivals = [max(rivals, key=lambda one: (one.successes, one.fall, -one.cost))]
        self.winner = next(iter(rivals), None)
        if self.passer:
            self.passer.verdict = COSTS_MORE
        if self.winner:
            self.trials.tell(self.winner, self.progress)
            self.winner.verdict = LIKELIEST

    def _find_the_best(self) -> None:
        """Those that were dropped early have only rough chances, so the likeliest run again."""
        promising = shortlist(self.candidates)
        self._rank(promising)
        self.best = better_than_the_cheaper(promising)

    def _rank(self, plans: list[Candidate], *, to_choose: bool = False) -> None:
        for number, one in enumerate(plans, 1):
            self.progress.stage(Message("plan.trying_again", number=number, total=len(plans)))
            self.trials.rank(one, self.progress, to_choose=to_choose)

    def _sites(self, grid: list[Values]) -> tuple[_Plans, list[tuple[Values, InputError]]]:
        """Of the plans that can be run; and why the others cannot."""
        plans, errors, own = [], [], build_site(self.scenario)
        for values in grid:
            try:
                scenario = continued(own, values)
                site = prepare(scenario, self.trials.replicates, self.trials.options, like=own)[0]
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

    def _fix_the_land(self, sites: list[Site]) -> bool:
        """A fall is that of the treated land, which would favour the plans that treat least."""
        request, aim = self.trials.request, self.scenario.aim
        areas = {one.area for one in self.scenario.fly_controls}
        differs = len({site.treated.tobytes() for site in sites}) > 1
        fixed = bool(request.has_aim and aim and aim.fall and not aim.area and differs)
        if not (fixed and len(areas) == 1):
            return False
        whole = {"x_km": [0.0, float(sites[0].land.extent_km[0])]}  # which the page can show
        area = areas.pop().model_dump(exclude_defaults=True) or whole
        self.scenario = changed(self.scenario, {"aim.area": area})
        return True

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

    def _costed(self, plans: _Plans) -> list[Candidate]:
        batch = []
        for number, (values, site) in enumerate(plans, 1):
            self.progress.stage(Message("plan.costing", number=number, total=len(plans)))
            batch.append(costed(self.trials.starts, values, site))
        self.candidates += batch
        return batch

    def _try(self, batch: list[Candidate]) -> None:
        """Cheapest first, until one passes twice or none is cheaper than one that has."""
        strongest = max(batch, key=lambda one: sum(map(one.outdoes, batch)), default=None)
        if strongest and self.trials.request.aim.fall and len(batch) > 2 and not self.passer:
            self.trials.probe(strongest, self.progress)
        for number, one in enumerate(sorted(batch, key=by_cost), 1):
            if self.passer and one.cost >= self.passer.cost:
                return
            self.progress.stage(Message("plan.trying", number=number, total=len(batch)))
            one.verdict = self.trials.verdict(one, self.progress)
            if one.verdict == CHOSEN:
                if self.passer:
                    self.passer.verdict = COSTS_MORE
                self.passer = one
