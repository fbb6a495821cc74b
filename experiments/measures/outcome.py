"""Elimination or recovery."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

import numpy as np
import pandas as pd

from abm.stepping.stepper import Stepper
from experiments.answers.intervals import percentiles, proportion, proportions
from experiments.answers.measured import ELIMINATED, RECOVERED, UNDECIDED, OutcomePart, Outcomes
from experiments.measures.measure import FinishedRun, Measure, Tables, of_all
from glossina.campaign.tables import with_calendar
from glossina.cautions.limits import TOO_MANY_FOR_LUCK
from glossina.support.arrays import Table
from glossina.support.terms import STAGES

_WILD = [stage for stage in STAGES if stage != "sterile_males"]
_DAYS_BETWEEN_LOOKS = 7
_HOLDING_ON = 100  # females, that are no success in waiting unless they halve in a year (assumed)


class OutcomeRecord(TypedDict):
    outcome: str
    success: NotRequired[bool]  # an open area has its own question
    undecided: NotRequired[bool]
    outcome_day: int  # on which it was known


class OutcomeMeasure(Measure[OutcomeRecord]):
    needed_by_variants = _judges_the_aim = _on_any_cells = True

    def begin(self, model: Stepper) -> None:
        scenario = self.setting.site.scenario
        self._outcome, self._day, self._next_look = UNDECIDED, scenario.days, 0
        # Only the standard rules are known to keep a recovered population safe.
        self._own_rules = bool(
            self.setting.options.classes and not self.setting.options.agents_below
        )
        # Without crowding flies would fill the memory, so a control of no effort lets them stop.
        controls = scenario.fly_controls if scenario.fly.density_dependence else scenario.control
        self._stop_early = scenario.outcome.stop_early and bool(controls) and not self._own_rules
        self._stop_early |= self.setting.unaided
        self._open = scenario.landscape.lets_flies_in
        self._last_year, self._females_then = max(0, scenario.days - 365), 0

    def morning(self, model: Stepper) -> None:
        census = model.census
        if model.day == self._last_year:
            self._females_then = census["females"]
        if not (any(map(census.get, _WILD)) or self._outcome == ELIMINATED or self._open):
            self._outcome, self._day = ELIMINATED, model.day
        elif self._outcome == UNDECIDED and model.day >= self._next_look:
            self._look_for_recovery(model)

    def _look_for_recovery(self, model: Stepper) -> None:
        around, recovery = model.surroundings, self.setting.recovery
        if model.census["breeding_females"] < recovery.females or not around.campaign.finished:
            return
        if (share := recovery.share_reached(around)) >= 1:
            self._outcome, self._day = RECOVERED, model.day
        elif share < 0.5:  # far from safe, and looking takes time
            self._next_look = min(model.day + _DAYS_BETWEEN_LOOKS, around.site.scenario.days)

    def _next_morning(self, model: Stepper) -> int:
        """Once control is over, the model stops of itself where breeders first become enough."""
        enough = model.census["breeding_females"] >= self.setting.recovery.females
        looking = self._outcome == UNDECIDED and enough and model.surroundings.campaign.over
        return self._next_look if looking else self.setting.site.scenario.days

    def _hurried(self, first: int, daily: Table) -> None:
        if first <= self._last_year < first + len(daily):
            self._females_then = daily[self._last_year - first, STAGES.index("females")]
        none = ~daily[:, [STAGES.index(stage) for stage in _WILD]].any(axis=1)
        if none.any() and not (self._outcome == ELIMINATED or self._open):
            self._outcome, self._day = ELIMINATED, first + int(none.argmax())

    def _safe(self, model: Stepper) -> bool:
        return self.setting.recovery.reached(model.census["breeding_females"], model.surroundings)

    def waiting(self, model: Stepper) -> bool:
        """Luck cannot end flies that keep coming in, or are many where no control reaches."""
        site, around = self.setting.site, model.surroundings
        if not self._stop_early:
            return True
        if self._outcome == RECOVERED:
            return False
        if not self.setting.crowds:
            return True
        beyond = site.untreated_km2 and sum(around.within(site.beyond_control)) >= TOO_MANY_FOR_LUCK
        return not (site.scenario.landscape.is_open or beyond)

    def _watching(self, model: Stepper) -> bool:
        known = self._outcome == ELIMINATED or (self._outcome == RECOVERED and self._stop_early)
        unasked = self.setting.only_the_aim and self.setting.aim and self.setting.aim.fall
        return not (known or self._open or unasked)

    def record(self, model: Stepper) -> OutcomeRecord:
        if self._own_rules and self._outcome == RECOVERED and not self._safe(model):
            self._outcome, self._day = UNDECIDED, model.day
        outcome = RECOVERED if self._open else self._outcome  # those beyond the edge never die out
        if self.setting.site.front:
            return OutcomeRecord(outcome=outcome, outcome_day=self._day)
        won, undecided = outcome == ELIMINATED, outcome == UNDECIDED
        if self.setting.site.scenario.catches:  # small land may never hold enough to be recovered
            undecided &= bool(model.census["females"] < max(_HOLDING_ON, self._females_then / 2))
        return OutcomeRecord(
            outcome=outcome, success=won, undecided=undecided, outcome_day=self._day
        )

    def _together(self, records: Sequence[OutcomeRecord]) -> OutcomeRecord:
        outcomes = [one["outcome"] for one in records]
        outcome = next(one for one in (RECOVERED, UNDECIDED, ELIMINATED) if one in outcomes)
        days = sorted(one["outcome_day"] for one in records if one["outcome"] == outcome)
        day = days[0] if outcome == RECOVERED else days[-1]
        if "success" not in records[0]:
            return OutcomeRecord(outcome=outcome, outcome_day=day)
        won, undecided = of_all([(one["success"], one["undecided"]) for one in records])
        return OutcomeRecord(outcome=outcome, success=won, undecided=undecided, outcome_day=day)

    def _days(self, outcome: str) -> list[int]:
        return sorted(one["outcome_day"] for one in self.records if one["outcome"] == outcome)

    def tables(self, run: FinishedRun) -> Tables:
        days = np.arange(run.scenario.days + 1)
        by_then = {
            name: np.searchsorted(self._days(name), days, side="right")
            for name in (ELIMINATED, RECOVERED)
        }
        table = pd.DataFrame({"day": days} | by_then)
        chances = proportions(by_then[ELIMINATED], len(self.records))
        return {"elimination": with_calendar(table.join(chances), run.site)}

    def summary(self, run: FinishedRun) -> OutcomePart:
        won, lost, left = map(self._days, (ELIMINATED, RECOVERED, UNDECIDED))
        unaided = int(np.sum(run.tables["replicates"].get("unaided", 0)))
        own = run.site.front or unaided
        return OutcomePart(
            unaided=unaided or None,
            outcomes=Outcomes(eliminated=len(won), recovered=len(lost), undecided=len(left)),
            elimination=proportion(len(won), len(self.records)) if own else run.success,
            days_to_elimination=percentiles(pd.Series(won, dtype=float)),
        )
