"""How far the flies of the treated land have fallen, month by month."""

from collections.abc import Mapping, Sequence
from math import inf
from typing import TypedDict

import numpy as np
import pandas as pd

from abm.stepping.stepper import Stepper
from deterministic.untreated import milestones
from experiments.answers.measured import Fall, FallPart
from experiments.measures.measure import FinishedRun, Measure, Tables
from experiments.measures.recoveries import weigh
from glossina.terms import STAGES

_TIMES_THE_START, _TIMES_THE_RECOVERY = 2, 10
_SLOWER = 500  # roughly, a Mesa agent's day against a compiled one


class FallRecord(TypedDict):
    shares: list[float]  # by month, while it was followed


def _numbers(model: Stepper) -> int:
    return sum(model.census[stage] for stage in STAGES)


class FallMeasure(Measure[FallRecord]):
    """It follows a recovery on for as long as the setting asks.

    One that never levels off would fill the memory, so it is left once it has plainly boomed.
    """

    def begin(self, model: Stepper) -> None:
        setting = self.setting
        assert setting.untreated
        self._untreated, self._shares, self._recovered_at = setting.untreated, list[float](), 0
        self._effort = setting.follow_for / (_SLOWER if setting.options.classes else 1)
        levels_off = setting.site.scenario.fly.density_dependence or self._effort == inf
        self._most = inf if levels_off else _TIMES_THE_START * _numbers(model)

    def morning(self, model: Stepper) -> None:
        month, days = len(self._shares), self._untreated.days
        if month < len(days) and model.day == days[month]:
            self._shares.append(self._untreated.suppression(month, model.surroundings))

    def waiting(self, model: Stepper) -> bool:
        if not self._recovered_at:  # it is asked only after that
            self._recovered_at = model.effort
            self._most = max(self._most, _TIMES_THE_RECOVERY * _numbers(model))
        return model.effort < self._recovered_at + self._effort and _numbers(model) <= self._most

    def record(self, model: Stepper) -> FallRecord:
        months_left = len(self._untreated.days) - len(self._shares)
        return FallRecord(shares=self._shares + [1.0] * months_left * model.is_empty)

    def tables(self, run: FinishedRun) -> Tables:
        followed = {one.number: one.of(FallMeasure)["shares"] for one in run.followed}
        table = fall_table([one["shares"] for one in self.records], followed, run.untreated.days)
        tables = {"suppression": table, "deterministic_suppression": run.twin.suppression}
        return {name: rows for name, rows in tables.items() if len(rows)}

    def summary(self, run: FinishedRun) -> FallPart | None:
        if not run.scenario.control:
            return None
        rows = milestones(run.tables["suppression"]) if "suppression" in run.tables else []
        return FallPart(
            suppression=[Fall(**row) for row in rows], untreated_km2=run.site.untreated_km2
        )


def fall_table(
    shares: Sequence[Sequence[float]], further: Mapping[int, Sequence[float]], days: Sequence[int]
) -> pd.DataFrame:
    values, weights, ended = weigh(shares, further)
    rows = [
        (
            month + 1,
            day,
            weights[:, month] @ values[:, month],
            *np.quantile(
                values[:, month], [0.05, 0.95], weights=weights[:, month], method="inverted_cdf"
            ),
            ended[month],
        )
        for month, day in enumerate(days[: ended.size])
    ]
    return pd.DataFrame(rows, columns=["month", "day", "mean", "p05", "p95", "ended_early"])
