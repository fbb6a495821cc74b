"""What the next visits should catch, if the traps are run as they lately were."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from experiments.questions.histories.planned import UNTREATED, Planned
from experiments.questions.histories.rounds import HALF_A_YEAR, Rounds
from experiments.questions.histories.trapping import Readings
from glossina.support.arrays import Floats

_RECENT_ROUNDS, _USUAL_GAP = 3, 365 / 12


@dataclass(frozen=True, eq=False)
class Routine:
    """The treated traps' usual round: that of the last few, on average."""

    gap: float  # in days
    effort: float
    totals: pd.DataFrame  # of the rounds to come, as in Rounds
    trap_shares: Floats

    @classmethod
    def of(cls, rounds: Rounds, planned: Planned) -> Self:
        recent = rounds.treated[-_RECENT_ROUNDS:]
        gaps = np.diff(rounds.treated["day"][-2 * _RECENT_ROUNDS :])
        gap = float(np.median(gaps)) if gaps.size else _USUAL_GAP
        own = rounds.samples[
            rounds.samples["round"].isin(recent.index) & (rounds.samples["place"] != UNTREATED)
        ]
        efforts = own.groupby("trap")["effort"].sum() / len(recent)
        samples = own.groupby("trap").size() / own.groupby("trap")["round"].nunique()
        days = recent["day"].iloc[-1] + gap * np.arange(1, max(2, round(HALF_A_YEAR / gap)) + 1)
        traps = rounds.traps.loc[efforts.index]
        exposure = (
            rounds.catching(planned, days).T
            * efforts.reindex(rounds.traps.index, fill_value=0).to_numpy()
        )
        rows, shares, first = [], [], rounds.totals["round"].max() + 1
        for place in np.unique(traps["place"]):
            here = exposure * (rounds.traps["place"] == place).to_numpy()
            for number, (day, each) in enumerate(zip(days, here, strict=True), first):
                shares.append(each / each.sum())
                equals = 1 / (shares[-1][efforts.index] ** 2 / samples).sum()
                rows.append((number, place, day, each.sum(), equals))
        totals = pd.DataFrame(rows, columns=["round", "place", "day", "exposure", "traps"])
        return cls(gap, float(efforts.sum()), totals, np.reshape(shares, (-1, len(rounds.traps))))

    @property
    def readings(self) -> Readings:
        day, number, place = (
            self.totals[name].to_numpy(kind)
            for name, kind in (("day", float), ("round", int), ("place", int))
        )
        return Readings(day, number, place, self.trap_shares)
