"""The census, day by day."""

from operator import itemgetter
from typing import TypedDict

import numpy as np
import pandas as pd

from abm.stepping.stepper import Stepper
from experiments.answers.measured import OUTCOMES
from experiments.measures.measure import FinishedRun, Measure, Tables
from glossina.arrays import Integers, Table
from glossina.survivors import daily_table, with_calendar
from glossina.terms import STAGES, VECTORS

MOST_CURVES = 1000  # enough for percentiles, and it keeps memory from growing
_PERCENTILES = (5, 25, 50, 75, 95)
_COUNTS = itemgetter(*STAGES)
_FEMALES = [STAGES.index("females"), STAGES.index("female_pupae")]


class PopulationRecord(TypedDict):
    daily: Integers  # [day; STAGES, then VECTORS], to the horizon unless it was ended as recovered


def _curve(record: PopulationRecord) -> Table:
    return np.asarray(record["daily"][:, _FEMALES].sum(axis=1), np.float32)


class PopulationMeasure(Measure[PopulationRecord]):
    def __init__(self) -> None:
        self._curves: list[Table] = []
        self._sums: Integers | None = None

    def begin(self, model: Stepper) -> None:
        days = self.setting.site.scenario.days
        self._daily = np.zeros((days + 1, len(STAGES) + len(VECTORS)), np.int64)

    def morning(self, model: Stepper) -> None:
        self._daily[model.day] = [*_COUNTS(model.census), *model.infective_days().tolist()]

    def record(self, model: Stepper) -> PopulationRecord:
        stays_empty = model.is_empty and not self.setting.site.scenario.landscape.open_edges
        known = len(self._daily) if stays_empty else model.day + 1
        return PopulationRecord(daily=self._daily[:known])

    def add(self, record: PopulationRecord) -> None:
        daily = record["daily"]
        if self._sums is not None:  # past the first early end, those still running are biased
            daily = self._sums[: len(daily)] + daily[: len(self._sums)]
        self._sums = daily
        if len(self._curves) < MOST_CURVES:
            self._curves.append(_curve(record))

    def tables(self, run: FinishedRun) -> Tables:
        """`fates` go until each outcome's first early end, and `recoveries` beyond that."""
        assert self._sums is not None
        outcomes = run.tables["replicates"]["outcome"]
        daily = daily_table(self._sums / len(outcomes), run.site)
        for percentile, curve in zip(_PERCENTILES, _fan(self._curves, _PERCENTILES), strict=True):
            daily[f"females_and_pupae_p{percentile:02}"] = curve
        fates = []
        for name in OUTCOMES:
            if curves := [c for c, own in zip(self._curves, outcomes, strict=False) if own == name]:
                low, middle, high = _fan(curves, (5, 50, 95))
                fates.append(_by_day(outcome=name, p05=low, median=middle, p95=high))
        followed = [
            _by_day(replicate=one.number, females_and_pupae=_curve(one.of(PopulationMeasure)))
            for one in run.followed
        ]
        return {"daily": daily} | {
            name: with_calendar(pd.concat(parts, ignore_index=True), run.site)
            for name, parts in (("fates", fates), ("recoveries", followed))
            if parts
        }


def _fan(curves: list[Table], percentiles: tuple[int, ...]) -> Table:
    days = min(map(len, curves))
    return np.percentile([curve[:days] for curve in curves], percentiles, axis=0)


def _by_day(**columns: object) -> pd.DataFrame:
    return pd.DataFrame(columns).reset_index(names="day")
