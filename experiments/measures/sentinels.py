"""The catches to expect in each sentinel trap."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np
import pandas as pd

from abm.stepping.stepper import Stepper
from experiments.answers.measured import ALL_TRAPS, MonthlyCatch, SentinelPart
from experiments.measures.measure import FinishedRun, Measure, Tables, gone
from glossina.campaign import Campaign
from glossina.campaign.tables import with_calendar
from glossina.scenario import Scenario
from glossina.support.arrays import Floats, Table

_CATCH_DRAWS = 4000


class SentinelRecord(TypedDict):
    first_month: int
    catches: list[list[float]]  # expected in each month, of each trap


class SentinelMeasure(Measure[SentinelRecord]):
    def applies(self, scenario: Scenario) -> bool:
        return scenario.sentinels is not None

    def begin(self, model: Stepper) -> None:
        site = self.setting.site
        assert site.scenario.sentinels and site.sentinels
        self._catches, self._cells = list[list[float]](), site.sentinels[1]
        months = model.surroundings.campaign.months
        self._first_month, self._days = min(months), list(months.values())
        self._effort = site.scenario.sentinels.efficiency * site.scenario.sentinels.days_per_month

    def morning(self, model: Stepper) -> None:
        if model.day in self._days[len(self._catches) :][:1]:
            self._catch_among(model.surroundings.females + model.surroundings.males)

    def _next_morning(self, model: Stepper) -> int:
        return [*self._days, self.setting.site.scenario.days][len(self._catches)]

    def _watching(self, model: Stepper) -> bool:
        return len(self._catches) < len(self._days) and not gone(model)

    def _catch_among(self, adults: Floats) -> None:
        nearby = self.setting.site.neighbourhoods
        spans = (slice(nearby.starts[cell], nearby.starts[cell + 1]) for cell in self._cells)
        self._catches.append(
            [self._effort * float(nearby.weights[s] @ adults[nearby.cells[s]]) for s in spans]
        )

    def record(self, model: Stepper) -> SentinelRecord:
        """Where the start of control is drawn, replicates differ in their months."""
        empty = [[0.0] * self._cells.size] * (len(self._days) - len(self._catches))
        return SentinelRecord(first_month=self._first_month, catches=self._catches + empty)

    def _together(self, records: Sequence[SentinelRecord]) -> SentinelRecord:
        catches = np.sum([one["catches"] for one in records], axis=0).tolist()
        return SentinelRecord(first_month=records[0]["first_month"], catches=catches)

    def columns(self, record: SentinelRecord) -> dict[str, int]:
        return {}

    def tables(self, run: FinishedRun) -> Tables:
        """A month's catch in each trap and in all, with the spread of campaigns and of trapping."""
        site, rng, rows = run.site, np.random.default_rng(0), []
        assert site.sentinels and site.scenario.sentinels
        names, size = [ALL_TRAPS, *site.sentinels[0].names], site.scenario.sentinels.variation**-2
        by_month = [dict(enumerate(one["catches"], one["first_month"])) for one in self.records]
        for month, day in Campaign(site).months.items():
            if not all(month in own for own in by_month):
                continue
            means = np.array([own[month] for own in by_month])
            chosen = rng.choice(means, _CATCH_DRAWS).clip(max=1e15)
            drawn = _with_total(rng.negative_binomial(size, size / (size + chosen)))
            ends = np.quantile(drawn, [0.05, 0.95], axis=0, method="inverted_cdf")
            mean = _with_total(means).mean(axis=0)
            rows += [(month, day, *row) for row in zip(names, mean, *ends, strict=True)]
        table = pd.DataFrame(rows, columns=["month", "day", "trap", "mean", "p05", "p95"])
        return {"sentinels": with_calendar(table, site)}

    def summary(self, run: FinishedRun) -> SentinelPart:
        table = run.tables["sentinels"]
        totals = table[table["trap"] == ALL_TRAPS].to_dict("records")
        return SentinelPart(sentinels=list(map(MonthlyCatch.model_validate, totals)))


def _with_total(by_trap: Table) -> Table:
    return np.column_stack([by_trap.sum(axis=1), by_trap])
