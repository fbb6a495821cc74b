"""Gather replicates, in order, into a summary and tidy tables."""

from typing import Any

import numpy as np
import pandas as pd

from experiments.engine import Engine
from experiments.findings import ELIMINATED, OUTCOMES
from experiments.intervals import proportion, proportions, spread, yearly
from experiments.replicates.replicate import Replicate
from glossina.arrays import Table
from glossina.site import Site
from glossina.survivors import Survivors, cost_summary, daily_table, with_calendar
from glossina.terms import STAGES, VECTORS

PERCENTILES = (5, 25, 50, 75, 95)
_MOST_CURVES = 1000  # enough for these percentiles, and it keeps memory from growing
_FEMALES = [STAGES.index("females"), STAGES.index("female_pupae")]
_AFTER_SPRAY = ("females", "female_pupae_to_emerge")


def _curve(replicate: Replicate) -> Table:
    return np.asarray(replicate.daily[:, _FEMALES].sum(axis=1), np.float32)


class Tally:
    def __init__(self, site: Site, engine: Engine) -> None:
        self.site, self._engine, self.successes, self.undecided = site, engine, 0, 0
        self._rows: list[dict[str, Any]] = []
        self._sums = np.zeros((site.scenario.days + 1, len(STAGES) + len(VECTORS)), np.int64)
        self._costs = np.zeros(len(site.scenario.control))
        self._clear = np.zeros(site.scenario.days + 1, np.int64)
        self._profile = np.zeros(site.front.band_km2.size if site.front else 0)
        self.suppression: list[list[float]] = []
        self.sentinels: list[list[list[float]]] = []
        self._curves: list[Table] = []
        self.ended_early: list[int] = []
        self._survivors: Survivors | None = None

    @property
    def replicates(self) -> int:
        return len(self._rows)

    def add(self, replicate: Replicate) -> None:
        row = {
            "replicate": replicate.number,
            "outcome": replicate.outcome,
            "success": replicate.success,
            "undecided": replicate.undecided,
            "outcome_day": replicate.day,
            "control_days": replicate.control_days,
            "agent_days": replicate.agent_days,
            "individuals_from_day": replicate.individuals_from_day,
            "survivors": round(replicate.survivors.by_cell.sum()),
            "cost": float(sum(replicate.costs)),
        }
        row |= {key: np.nan if day is None else day for key, day in replicate.survey.items()}
        row |= replicate.drawn
        if self._engine.agents_below:
            day = replicate.agents_from_day
            row["agents_from_day"] = np.nan if day is None else day
        self._costs += replicate.costs
        if (watch := replicate.invasion) and watch.day is not None:
            self._clear += watch.clear
            self._profile += watch.profile
            row |= {
                "clear": watch.clear[watch.day],
                "clear_day": watch.day,
                "penetration_km": watch.penetration_km,
                "days_to_reinvasion": watch.days_to_reinvasion or np.nan,
                "founded": watch.founded,
                "days_at_risk": watch.days_at_risk,
            }
        for key, count in (replicate.after_last_spray or {}).items():
            row[f"after_last_spray_{key}"] = round(count)
        self._rows.append(row)
        self.suppression.append(replicate.suppression)
        self.sentinels.append(replicate.sentinels)
        self.successes += replicate.success
        self.undecided += replicate.undecided
        # Past the first early end, the replicates still running are a biased sample.
        days = min(len(self._sums), len(replicate.daily))
        self._sums = self._sums[:days] + replicate.daily[:days]
        if len(replicate.daily) <= self.site.scenario.days:
            self.ended_early.append(replicate.number)
        if len(self._curves) < _MOST_CURVES:
            self._curves.append(_curve(replicate))
        left = replicate.survivors
        self._survivors = left if self._survivors is None else self._survivors + left

    def summary(self) -> dict[str, Any]:
        table = pd.DataFrame(self._rows)
        outcomes = {name: int((table["outcome"] == name).sum()) for name in OUTCOMES}
        days = table.loc[table["outcome"] == ELIMINATED, "outcome_day"]
        summary = {
            "outcomes": outcomes,
            "elimination": proportion(outcomes[ELIMINATED], len(table)),
            "days_to_elimination": spread(days),
            "cost": {
                "mean": float(table["cost"].mean()),
                **(spread(table["cost"]) or {}),
                **cost_summary(self.site, (self._costs / len(table)).tolist()),
            },
            "control_days": float(table["control_days"].mean()),
            "individuals_from_day": float(table["individuals_from_day"].mean()),
            "agent_days": int(table["agent_days"].sum()),
        }
        if self._engine.classes or self._engine.agents_below:
            began = table.assign(day=table.get("agents_from_day", 0))["day"]
            summary["own_rules"] = {
                "classes": self._engine.class_names,
                "replicates": int(began.count()),
                "from_day": spread(began),
            }
        if "after_last_spray_females" in table:
            summary["after_last_spray"] = {
                key: float(table[f"after_last_spray_{key}"].mean()) for key in _AFTER_SPRAY
            }
        if self.site.front:
            summary["invasion"] = {
                "success": proportion(self.successes, len(table)),
                "day": float(table["clear_day"].median()),
                "clear": proportion(int(table["clear"].sum()), len(table)),
                "penetration_km": spread(table["penetration_km"]),
                "reinvaded": int(table["days_to_reinvasion"].count()),
                "days_to_reinvasion": spread(table["days_to_reinvasion"]),
                "yearly_founding": yearly(int(table["founded"].sum()), table["days_at_risk"].sum()),
            }
        return summary

    def tables(self) -> dict[str, pd.DataFrame]:
        assert self._survivors is not None, "no replicate was added"
        replicates, survivors = pd.DataFrame(self._rows), self._survivors / len(self._rows)
        return self._invasion() | {
            "replicates": replicates,
            "daily": self._daily(),
            "elimination": with_calendar(self._elimination(replicates), self.site),
            "survivors": survivors.map_table(self.site),
            "origins": survivors.origin_table(),
        }

    def _daily(self) -> pd.DataFrame:
        days = len(self._sums)
        table = daily_table(self._sums / len(self._rows), self.site)
        fan = np.percentile([curve[:days] for curve in self._curves], PERCENTILES, axis=0)
        for percentile, curve in zip(PERCENTILES, fan, strict=True):
            table[f"females_and_pupae_p{percentile:02}"] = curve
        return table

    def fates(self, further: list[Replicate]) -> dict[str, pd.DataFrame]:
        """Females with their pupae: for each outcome until its first early end, and beyond that."""
        spreads = []
        for outcome in OUTCOMES:
            if curves := [
                c for n, c in enumerate(self._curves) if self._rows[n]["outcome"] == outcome
            ]:
                days = min(map(len, curves))
                ends = np.percentile([curve[:days] for curve in curves], (5, 50, 95), axis=0)
                spread = dict(zip(("p05", "median", "p95"), ends, strict=True))
                spreads.append(pd.DataFrame({"day": range(days), "outcome": outcome} | spread))
        followed = [
            pd.DataFrame(
                {
                    "day": range(len(one.daily)),
                    "replicate": one.number,
                    "females_and_pupae": _curve(one),
                }
            )
            for one in further
        ]
        return {
            name: with_calendar(pd.concat(parts, ignore_index=True), self.site)
            for name, parts in (("fates", spreads), ("recoveries", followed))
            if parts
        }

    def _elimination(self, replicates: pd.DataFrame) -> pd.DataFrame:
        days = np.arange(self.site.scenario.days + 1)
        by_then = {
            name: np.searchsorted(np.sort(group["outcome_day"]), days, side="right")
            for name in OUTCOMES[:2]
            for group in [replicates[replicates["outcome"] == name]]
        }
        table = pd.DataFrame({"day": days} | by_then)
        return table.join(proportions(by_then[ELIMINATED], len(replicates)))

    def _invasion(self) -> dict[str, pd.DataFrame]:
        if not self.site.front:
            return {}
        clear = proportions(self._clear, len(self._rows)).rename_axis("day").reset_index()
        km = np.arange(self._profile.size) * self.site.land.cell_km
        profile = pd.DataFrame({"km": km, "males_per_km2": self._profile / len(self._rows)})
        return {"invasion": with_calendar(clear, self.site), "penetration": profile}
