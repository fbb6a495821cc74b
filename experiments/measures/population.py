"""The census, day by day."""

from collections.abc import Sequence
from operator import itemgetter
from typing import TypedDict

import numpy as np
import pandas as pd

from abm.stepping.stepper import Stepper
from experiments.answers.measured import OUTCOMES, RECOVERED
from experiments.measures.measure import FinishedRun, Measure, Tables, gone
from glossina.campaign.tables import daily_table, with_calendar
from glossina.support.arrays import Floats, Table
from glossina.support.terms import STAGES, VECTORS

MOST_CURVES = 1000  # enough for percentiles, and it keeps memory from growing
_RECOVERIES = 5  # kept whole, as examples
_PERCENTILES = (5, 25, 50, 75, 95)
_COUNTS = itemgetter(*STAGES)
_FEMALES = [STAGES.index("females"), STAGES.index("female_pupae")]


class PopulationRecord(TypedDict):
    daily: Floats  # [day; STAGES, then VECTORS]


def _curve(record: PopulationRecord) -> Table:
    return np.asarray(record["daily"][:, _FEMALES].sum(axis=1).clip(max=1e30), np.float32)


class PopulationMeasure(Measure[PopulationRecord]):
    def __init__(self) -> None:
        self._curves: list[Table] = []
        self._sums: Floats | None = None

    def begin(self, model: Stepper) -> None:
        days = self.setting.site.scenario.days
        self._daily = np.zeros((days + 1, len(STAGES) + len(VECTORS)))

    def morning(self, model: Stepper) -> None:
        self._daily[model.day] = [*_COUNTS(model.census), *model.infective_days().tolist()]

    def _next_morning(self, model: Stepper) -> int:
        return self.setting.site.scenario.days

    def _hurried(self, first: int, daily: Table) -> None:
        self._daily[first : first + len(daily)] = daily

    def _watching(self, model: Stepper) -> bool:
        return not gone(model)

    def record(self, model: Stepper) -> PopulationRecord:
        return PopulationRecord(daily=self._daily)

    def _together(self, records: Sequence[PopulationRecord]) -> PopulationRecord:
        return PopulationRecord(daily=np.sum([one["daily"] for one in records], axis=0))

    def add(self, record: PopulationRecord) -> None:
        self._sums = record["daily"] + (0 if self._sums is None else self._sums)
        if len(self._curves) < MOST_CURVES:
            self._curves.append(_curve(record))

    def tables(self, run: FinishedRun) -> Tables:
        assert self._sums is not None
        outcomes = run.tables["replicates"]["outcome"]
        daily = daily_table(self._sums / len(outcomes), run.site)
        fan = np.percentile(self._curves, _PERCENTILES, axis=0)
        for percentile, curve in zip(_PERCENTILES, fan, strict=True):
            daily[f"females_and_pupae_p{percentile:02}"] = curve
        fates = []
        for name in OUTCOMES:
            if curves := [c for c, own in zip(self._curves, outcomes, strict=False) if own == name]:
                low, middle, high = np.percentile(curves, (5, 50, 95), axis=0)
                fates.append(_by_day(outcome=name, p05=low, median=middle, p95=high))
        followed = [
            _by_day(replicate=number, females_and_pupae=self._curves[number])
            for number in np.flatnonzero(outcomes[:MOST_CURVES] == RECOVERED)[:_RECOVERIES]
        ]
        return {"daily": daily} | {
            name: with_calendar(pd.concat(parts, ignore_index=True), run.site)
            for name, parts in (("fates", fates), ("recoveries", followed))
            if parts
        }


def _by_day(**columns: object) -> pd.DataFrame:
    return pd.DataFrame(columns).reset_index(names="day")
