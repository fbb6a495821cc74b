"""The disease over all replicates."""

from typing import Any

import numpy as np
import pandas as pd

from deterministic.disease import disease_tables
from deterministic.start import Start
from experiments.intervals import open_proportion, spread
from experiments.replicates.replicate import Replicate
from glossina.arrays import Floats, Table
from glossina.biology.trypanosomes import HOSTS
from glossina.world.disease.history import ENDED, PAUSED, History

_MOST_CURVES = 1000


class DiseaseTally:
    def __init__(self, start: Start) -> None:
        assert start.site.scenario.disease and start.endemic
        self._site, self._before = start.site, start.endemic.bites
        self._kinds = list(start.site.scenario.disease.parasite.courses)
        self._sums: list[Any] = [0.0, 0.0, 0.0]
        self._without: list[Floats] = []
        self._curves: list[Table] = []
        self.rows: list[dict[str, Any]] = []  # more columns for the table of replicates

    def add(self, replicate: Replicate) -> None:
        history = replicate.disease
        assert history
        parts = history.prevalence, history.infections, history.bites
        self._sums = [total + part for total, part in zip(self._sums, parts, strict=True)]
        if replicate.infections_without_control is not None:
            self._without.append(replicate.infections_without_control)
        if len(self._curves) < _MOST_CURVES:
            self._curves.append(history.prevalence.astype(np.float32))
        row = {"transmission": history.fate, "no_infection_from_day": history.quiet_from}
        self.rows.append(
            row | {f"infections_of_{k}": history.infections[HOSTS.index(k)] for k in self._kinds}
        )

    def _mean(self) -> History:
        prevalence, infections, bites = (total / len(self.rows) for total in self._sums)
        return History(prevalence, infections, bites)

    def summary(self, cost: float) -> dict[str, Any]:
        table = pd.DataFrame(self.rows)
        without = np.mean(self._without, axis=0) if self._without else None
        ended, paused = (table["transmission"] == fate for fate in (ENDED, PAUSED))
        return self._mean().figures(self._kinds, without, cost) | {
            "transmission_ends": open_proportion(int(ended.sum()), int(paused.sum()), len(table)),
            "days_to_last_infection": spread(table.loc[ended, "no_infection_from_day"]),
        }

    def tables(self) -> dict[str, pd.DataFrame]:
        tables, mean = disease_tables(self._site, self._mean(), self._before), self._mean()
        for percentile in (5, 95):
            bound = History(
                np.percentile(self._curves, percentile, axis=0), mean.infections, mean.bites
            )
            for name, shares in bound.columns(self._kinds).items():
                tables["disease"][f"{name}_p{percentile:02}"] = shares
        return tables
