"""The catches of each round of visits and each place, allowing for which traps were run."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from experiments.questions.histories.planned import BESIDE, UNTREATED, Planned
from experiments.questions.histories.visits import Visits
from glossina.settings.surveillance import SentinelSettings
from glossina.support.arrays import Floats, Integers, Mask

HALF_A_YEAR, EMPTY_ROUNDS = 183, 2
_ROUND_DAYS = 21  # the most from a round's first visit to its last
TRAPS_ALIKE = (
    2.0  # the shape of a gamma distribution of traps' catchabilities: a CV of 0.7 (assumed)
)
_SUDDEN_FLIES = 20  # that a round should still have caught, for none to be suspect (assumed)
_VARIATION_WEIGHT = 4  # catches, for which the assumed variation counts


@dataclass(frozen=True, eq=False)
class Rounds:
    """A `sample` is one trap in one round, and a `total` all the traps of one place in one."""

    samples: pd.DataFrame  # round, trap, place, day, catch, effort, exposure, total
    traps: pd.DataFrame  # with `place`, `catchability`, and `doubt`: the variance of its logarithm
    totals: (
        pd.DataFrame
    )  # round, place, day, catch, effort, exposure, traps (their worth as equals)
    overdispersion: float  # the squared coefficient of variation of a catch, beyond chance
    repeats: int  # the degrees of freedom that show it
    first_day: int  # of control

    @cached_property
    def treated(self) -> pd.DataFrame:
        """The treated traps together, with a row for each round."""
        own = self.totals[self.totals["place"] != UNTREATED]
        sums = own.groupby("round")[["catch", "effort", "exposure"]].sum()
        return sums.assign(day=own.groupby("round")["day"].mean())

    @property
    def before(self) -> pd.DataFrame:
        return self.treated[self.treated["day"] <= self.first_day]

    @property
    def since(self) -> pd.DataFrame:
        return self.treated[self.treated["day"] > self.first_day]

    @property
    def has_baseline(self) -> bool:
        return bool(self.before["catch"].sum())

    @property
    def caught_any(self) -> bool:
        return bool(self.treated["catch"].any())

    @property
    def known_from(self) -> int:
        """The day from which the catches show how the flies have changed."""
        first = 0 if self.has_baseline else round(self.treated["day"].iloc[0])
        return max(first, self.first_day)

    @cached_property
    def last_day(self) -> int:
        return int(self.samples.loc[self.samples["place"] != UNTREATED, "last"].max())

    def until(self, day: float) -> "Rounds":
        """Those that had begun by that day."""
        kept = self.samples["round"] <= self.samples["round"][self.samples["day"] <= day].max()
        totals = self.totals[: self.samples["total"][kept].max() + 1]
        return replace(self, samples=self.samples[kept], totals=totals)

    def catching(self, planned: Planned, days: Floats | Integers) -> Floats:
        """The exposure of a unit of effort, by [trap, day]. It is 0 outside the treated land."""
        exposure = np.zeros((len(self.traps), days.size))
        columns = self.traps.loc[self.traps["place"] < UNTREATED, ["cell", "place", "catchability"]]
        for trap, cell, place, catchability in columns.itertuples():
            exposure[trap] = catchability * planned.relative(cell, place, days)
        return exposure

    @cached_property
    def trap_shares(self) -> Floats:
        """Each [total, trap]'s share of the exposure."""
        shares = np.zeros((len(self.totals), len(self.traps)))
        np.add.at(shares, (self.samples["total"], self.samples["trap"]), self.samples["exposure"])
        return np.asarray(shares / shares.sum(axis=1, keepdims=True))


def are_empty(rounds: Rounds) -> bool:
    none = len(rounds.since) >= EMPTY_ROUNDS and not rounds.since["catch"][-EMPTY_ROUNDS:].any()
    return none and not unread_traps(rounds)


def unread_traps(rounds: Rounds) -> list[str]:
    """Those that caught flies at their last visit, within half a year, and were then missed."""
    latest = rounds.samples[rounds.samples["place"] < UNTREATED].groupby("trap").last()
    missed = ~latest["round"].isin(rounds.treated.index[-EMPTY_ROUNDS:]) & (latest["catch"] > 0)
    missed &= latest["day"] > max(rounds.first_day, rounds.last_day - HALF_A_YEAR)
    return list(rounds.traps.loc[latest.index[missed], "trap"])


def sudden_zeros(rounds: Rounds, planned: Planned) -> tuple[int, int] | None:
    """If catches stopped far faster than the plan could stop them: the last, and the day."""
    own = rounds.treated
    if not rounds.caught_any or (last := np.flatnonzero(own["catch"])[-1]) == len(own) - 1:
        return None
    before, after = own.iloc[last], own.iloc[last + 1]
    shares = planned.share([before["day"], after["day"]]).clip(1e-12)
    left = min(1, shares[1] / shares[0]) ** 2  # were control twice as strong as entered
    due = before["catch"] * left * after["exposure"] / before["exposure"]
    return (round(before["catch"]), round(after["day"])) if due >= _SUDDEN_FLIES else None


def add_up(
    visits: Visits, planned: Planned, sentinels: SentinelSettings | None = None
) -> Rounds | None:
    """None if no trap is in treated land. Catches vary as `sentinels` say, until they show more."""
    traps = visits.traps.copy()
    traps["place"] = list(map(planned.place_of, traps["cell"], traps["marked"]))
    traps["in_control"] = (traps["cell"] < 0) | (planned.land[traps["cell"]] >= 0.5)
    if not (traps["place"] < UNTREATED).any():
        return None
    variation = (sentinels or SentinelSettings.model_construct()).variation
    rows = visits.rows.assign(place=traps["place"].to_numpy()[visits.rows["trap"]])
    samples = _samples(rows[rows["place"] != BESIDE], traps["known"].to_numpy(), planned.first_day)
    relative = np.ones(len(samples))
    for trap, own in samples.groupby("trap").indices.items():
        cell, place = (traps[name].to_dict()[trap] for name in ("cell", "place"))
        relative[own] = planned.relative(cell, place, samples["day"].to_numpy()[own])
    samples["total"] = samples.groupby(["round", "place"]).ngroup()
    catchability, means = _two_way_fit(samples, samples["effort"].to_numpy() * relative, len(traps))
    overdispersion, repeats = _overdispersion(samples, means, variation)
    before = (samples["day"] <= planned.first_day) | (samples["place"] == UNTREATED)
    shown = np.bincount(samples["trap"], before * means / (1 + overdispersion * means), len(traps))
    traps = traps.assign(catchability=catchability, doubt=1 / (TRAPS_ALIKE + shown))
    samples["exposure"] = samples["effort"] * relative * catchability[samples["trap"]]
    return Rounds(samples, traps, _totals(samples), overdispersion, repeats, planned.first_day)


def _samples(rows: pd.DataFrame, known: Mask, first_day: int) -> pd.DataFrame:
    starts: list[int] = []
    for day in np.unique(rows["day"]).tolist():
        if not starts or day - starts[-1] > _ROUND_DAYS or starts[-1] <= first_day < day:
            starts.append(day)
    rows = rows.assign(
        round=np.searchsorted(starts, rows["day"], side="right") - 1,
        apart=np.where(known[rows["trap"]], -1, np.arange(len(rows))),  # rows of no named trap
        dated=rows["day"] * rows["effort"],
    )
    grouped = rows.groupby(["round", "trap", "place", "apart"])
    sums = grouped[["catch", "effort", "dated"]].sum().assign(last=grouped["day"].max())
    sums["day"] = (sums.pop("dated") / sums["effort"]).round(6)
    return sums.reset_index().drop(columns="apart")


def _two_way_fit(samples: pd.DataFrame, effort: Floats, traps: int) -> tuple[Floats, Floats]:
    """Each trap's catchability, and each sample's mean: effort × that × its total's level."""
    trap, total, catch = (samples[name].to_numpy() for name in ("trap", "total", "catch"))
    own, sums = np.ones(traps), np.bincount(total, catch)
    for _ in range(50):
        level = (sums / np.bincount(total, effort * own[trap]))[total]
        own = (TRAPS_ALIKE + np.bincount(trap, catch, traps)) / (
            TRAPS_ALIKE + np.bincount(trap, effort * level, traps)
        )
    return own, effort * own[trap] * level


def _overdispersion(samples: pd.DataFrame, means: Floats, variation: float) -> tuple[float, int]:
    """That at which Pearson's statistic equals its degrees of freedom."""
    used = samples[telling := means > 0.3]
    repeats = len(used) - used["total"].nunique() - used["trap"].nunique() + used["place"].nunique()
    if repeats <= 0:
        return variation**2, 0
    mean, squares = means[telling], (used["catch"].to_numpy() - means[telling]) ** 2

    def excess(extra: float) -> float:
        return float(np.sum(squares / (mean + extra * mean**2))) - repeats

    found = 0.0 if excess(0) <= 0 else 20.0 if excess(20) >= 0 else brentq(excess, 0, 20)
    pooled = (repeats * found + _VARIATION_WEIGHT * variation**2) / (repeats + _VARIATION_WEIGHT)
    return float(pooled), int(repeats)


def _totals(samples: pd.DataFrame) -> pd.DataFrame:
    exposure = samples["exposure"]
    parts = samples.assign(day=samples["day"] * exposure, squares=exposure**2)
    columns = ["day", "catch", "effort", "exposure", "squares"]
    sums = parts.groupby(["round", "place"])[columns].sum().reset_index()
    sums["day"] = (sums["day"] / sums["exposure"]).round(6)
    return sums.assign(traps=sums["exposure"] ** 2 / sums.pop("squares"))


def weights_of_days(rounds: Rounds, days: Integers) -> Floats:
    """What each [total, day] of a course adds to that total's mean."""
    samples, weights = rounds.samples, np.zeros((len(rounds.totals), days.size))
    at = np.interp(samples["day"], days, np.arange(days.size))
    below = np.minimum(at.astype(int), days.size - 2)
    for step, share in ((0, 1 - (at - below)), (1, at - below)):
        np.add.at(weights, (samples["total"], below + step), samples["exposure"] * share)
    return weights
