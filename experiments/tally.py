"""Gather replicates, in order, into a summary and tidy tables."""

from typing import Any

import numpy as np
import pandas as pd

from experiments.intervals import proportion
from experiments.replicate import ELIMINATED, OUTCOMES, Replicate
from glossina.arrays import Table
from glossina.site import Site
from glossina.survivors import Survivors, with_calendar
from glossina.terms import STAGES

PERCENTILES = (5, 25, 50, 75, 95)
_FEMALES = [STAGES.index("females"), STAGES.index("female_pupae")]
_AFTER_SPRAY = ("females", "female_pupae_to_emerge")


class Tally:
    def __init__(self, site: Site) -> None:
        self.site = site
        self._rows: list[dict[str, Any]] = []
        self._sums = np.zeros((site.scenario.days + 1, len(STAGES)), np.int64)
        self._curves: list[Table] = []
        self._survivors: Survivors | None = None

    def add(self, replicate: Replicate) -> None:
        row = {
            "replicate": replicate.number,
            "outcome": replicate.outcome,
            "outcome_day": replicate.day,
            "control_days": replicate.control_days,
            "agent_days": replicate.agent_days,
        }
        for key, count in (replicate.after_last_spray or {}).items():
            row[f"after_last_spray_{key}"] = round(count)
        self._rows.append(row)
        # Past the first early end, the replicates still running are a biased sample.
        days = min(len(self._sums), len(replicate.daily))
        self._sums = self._sums[:days] + replicate.daily[:days]
        self._curves.append(replicate.daily[:days, _FEMALES].sum(axis=1).astype(np.float32))
        left = replicate.survivors
        self._survivors = left if self._survivors is None else self._survivors + left

    def summary(self) -> dict[str, Any]:
        table = pd.DataFrame(self._rows)
        outcomes = {name: int((table["outcome"] == name).sum()) for name in OUTCOMES}
        days = table.loc[table["outcome"] == ELIMINATED, "outcome_day"]
        summary = {
            "outcomes": outcomes,
            "elimination": proportion(outcomes[ELIMINATED], len(table)),
            "days_to_elimination": None
            if days.empty
            else dict(zip(("p05", "median", "p95"), days.quantile([0.05, 0.5, 0.95]), strict=True)),
            "control_days": float(table["control_days"].mean()),
            "agent_days": int(table["agent_days"].sum()),
        }
        if "after_last_spray_females" in table:
            summary["after_last_spray"] = {
                key: float(table[f"after_last_spray_{key}"].mean()) for key in _AFTER_SPRAY
            }
        return summary

    def tables(self) -> dict[str, pd.DataFrame]:
        assert self._survivors is not None, "no replicate was added"
        replicates, survivors = pd.DataFrame(self._rows), self._survivors / len(self._rows)
        return {
            "replicates": replicates,
            "daily": with_calendar(self._daily(), self.site),
            "elimination": with_calendar(self._elimination(replicates), self.site),
            "survivors": survivors.map_table(self.site.land),
            "origins": survivors.origin_table(),
        }

    def _daily(self) -> pd.DataFrame:
        days = len(self._sums)
        table = pd.DataFrame(self._sums / len(self._rows), columns=STAGES)
        table.insert(0, "day", np.arange(days))
        fan = np.percentile([curve[:days] for curve in self._curves], PERCENTILES, axis=0)
        for percentile, curve in zip(PERCENTILES, fan, strict=True):
            table[f"females_and_pupae_p{percentile:02}"] = curve
        return table

    def _elimination(self, replicates: pd.DataFrame) -> pd.DataFrame:
        days = np.arange(self.site.scenario.days + 1)
        by_then = {
            name: np.searchsorted(np.sort(group["outcome_day"]), days, side="right")
            for name in OUTCOMES[:2]
            for group in [replicates[replicates["outcome"] == name]]
        }
        counts, which = np.unique(by_then[ELIMINATED], return_inverse=True)
        chances = pd.DataFrame([proportion(int(count), len(replicates)) for count in counts])
        table = pd.DataFrame({"day": days} | by_then)
        return table.join(chances.iloc[which].reset_index(drop=True))
