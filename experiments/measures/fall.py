"""How far the flies of the treated land have fallen, month by month."""

from collections.abc import Sequence
from typing import Any, TypedDict, cast

import numpy as np
import pandas as pd

from abm.stepping.stepper import Stepper
from deterministic.untreated import milestones
from experiments.answers.measured import Fall, FallPart
from experiments.measures.measure import FinishedRun, Measure, Tables, gone
from glossina.support.arrays import Floats


class FallRecord(TypedDict):
    months: list[int]  # of control: those in which the land would otherwise hold a fly
    shares: list[float]
    usual: list[float]  # the adults without control
    carried: list[bool]  # whether each is of expected numbers


class FallMeasure(Measure[FallRecord]):
    _gives_the_fall = _on_any_cells = True

    def begin(self, model: Stepper) -> None:
        assert self.setting.untreated
        self._untreated, self._left = self.setting.untreated, dict[int, float]()  # by day
        self._carried: set[int] = set()

    def morning(self, model: Stepper) -> None:
        if model.day in self._untreated.adults:
            self._left[model.day] = sum(model.surroundings.within(self._untreated.land))
            if model.surroundings.expected:
                self._carried.add(model.day)

    def _next_morning(self, model: Stepper) -> int:
        later = (day for day in self._untreated.adults if day > model.day)
        return next(later, self.setting.site.scenario.days)

    def _watching(self, model: Stepper) -> bool:
        return len(self._left) < len(self._untreated.adults) and not gone(model)

    def record(self, model: Stepper) -> FallRecord:
        """A month that it did not reach came after the last fly."""
        shares = self._untreated.suppression(self._left)
        days = {month: self._untreated.month_ends[month] for month in shares}
        return FallRecord(
            months=list(shares),
            shares=list(shares.values()),
            usual=[max(float(self._untreated.adults[day]), 1) for day in days.values()],
            carried=[day in self._carried for day in days.values()],
        )

    def _together(self, records: Sequence[FallRecord]) -> FallRecord:
        """Of all the flies, so that a common species counts for more."""
        months = [m for m in records[0]["months"] if all(m in one["months"] for one in records)]
        each = cast(Sequence[dict[str, Any]], records)
        shares, usual, carried = (
            np.array([[one[key][one["months"].index(m)] for m in months] for one in each])
            for key in ("shares", "usual", "carried")
        )
        return FallRecord(
            months=months,
            shares=((shares * usual).sum(axis=0) / usual.sum(axis=0)).tolist(),
            usual=usual.sum(axis=0).tolist(),
            carried=[bool(own.any()) for own in carried.T],
        )

    def tables(self, run: FinishedRun) -> Tables:
        tables = {
            "suppression": self.monthly(run.untreated.month_ends),
            "deterministic_suppression": run.twin.suppression,
        }
        return {name: rows for name, rows in tables.items() if len(rows)}

    def shares_in(self, month: int) -> Floats:
        return np.array([one["shares"][one["months"].index(month)] for one in self.records])

    def monthly(self, month_ends: dict[int, int]) -> pd.DataFrame:
        """Of the months that every replicate has."""
        found: dict[int, list[tuple[float, bool]]] = {month: [] for month in month_ends}
        for one in self.records:
            for month, share, carried in zip(
                one["months"], one["shares"], one["carried"], strict=True
            ):
                found.get(month, []).append((share, carried))
        rows = []
        for month, own in found.items():
            if len(own) == len(self.records):
                shares, ended = np.transpose(own)
                ends = np.quantile(shares, [0.05, 0.95], method="averaged_inverted_cdf")
                rows.append((month, month_ends[month], shares.mean(), *ends, int(ended.sum())))
        return pd.DataFrame(rows, columns=["month", "day", "mean", "p05", "p95", "ended_early"])

    def summary(self, run: FinishedRun) -> FallPart | None:
        if not run.scenario.control:
            return None
        rows = milestones(run.tables["suppression"]) if "suppression" in run.tables else []
        return FallPart(
            suppression=[Fall(**row) for row in rows], untreated_km2=run.site.untreated_km2
        )
