"""How the totals of the traps stray from a course: by seasons, weather, luck and the model's error.

Every spread is a standard deviation of a logarithm, and is assumed unless the catches can show it.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy.optimize import minimize

from experiments.questions.histories.latent import Fitted, integrate
from experiments.questions.histories.planned import (
    ANYWHERE,
    LEAST_SHARE,
    UNTREATED,
    Planned,
    on_days,
)
from experiments.questions.histories.rounds import Rounds, weights_of_days
from glossina.controls.uneven_work import ROUND_SPREAD
from glossina.support.arrays import Floats, Integers

_LEVEL, _LEVEL_OF_A_PLACE = 3.0, 0.7  # the first is so wide that only the catches set the level
_ROUND, _YEAR = 0.2, 0.1  # of one round's weather, and of good and bad years
_DOUBT_OF_THOSE = 0.7
_PATCHINESS = 0.7  # of the fall at one trap, about that of its zone
_WORK_DAYS = 120  # for which a round of work lasts, roughly
# In a year: half of the births and deaths for each fly, since a draw has luck too; and the most.
_TURNOVER, _MOST_LUCK = 9, 2.0
_BOUNDS = (-4, 1), (-4, 2), (-4, 4)  # so that weather cannot explain just anything
LAND = -1  # in place of a trap's place: the flies of the treated land themselves


class Readings(NamedTuple):
    """Totals, past or to come; or the LAND on some days."""

    day: Floats
    round: Integers
    place: Integers
    trap_shares: Floats  # [point, trap]

    @classmethod
    def of(cls, rounds: Rounds) -> "Readings":
        day, number, place = (rounds.totals[name].to_numpy() for name in ("day", "round", "place"))
        return cls(day, number, place, rounds.trap_shares)

    def __add__(self, other: "Readings") -> "Readings":  # type: ignore[override]
        return Readings._make(map(np.concatenate, zip(self, other, strict=True)))


@dataclass(frozen=True, eq=False)
class Trapping:
    rounds: Rounds
    planned: Planned
    drift: float  # of the real flies from the course, in a year
    season: float
    spreads: tuple[float, ...] = (_ROUND, 1.0, _YEAR)  # the second scales overdispersion

    @cached_property
    def readings(self) -> Readings:
        return Readings.of(self.rounds)

    def land_on(self, days: Integers, place: int = LAND) -> Readings:
        """All of it; or just that round the traps of one place."""
        nowhere = np.full(days.size, LAND)
        shares = self.rounds.trap_shares[self.readings.place == place].sum(axis=0)
        shares = np.tile(shares / max(shares.sum(), 1e-300), (days.size, 1))
        return Readings(days.astype(float), nowhere, nowhere, shares)

    @cached_property
    def _usual_rates(self) -> Floats:
        """Roughly, the catch for a unit of exposure without control: treated, and untreated."""
        first, totals = self.rounds.treated, self.rounds.totals
        first = self.rounds.before if self.rounds.has_baseline else first[:3]
        exposure = first["exposure"] @ self.planned.share(first["day"].to_numpy()).clip(0.01)
        apart = totals[totals["place"] == UNTREATED]
        caught = np.array([first["catch"].sum(), apart["catch"].sum()]).clip(0.5)
        return np.asarray(caught / np.array([exposure, apart["exposure"].sum() or 1]))

    @property
    def usual_rate(self) -> float:
        return float(self._usual_rates[0])

    @cached_property
    def _luck_so_far(self) -> tuple[Floats, Floats]:
        """Days, and the variance that chance births and deaths have added while flies were seen.

        A draw in expected numbers has none of its own.
        """
        since, planned = self.rounds.since, self.planned
        days = np.append(self.rounds.first_day, since["day"])
        sums = since[["catch", "exposure"]].rolling(3, min_periods=1, center=True).sum()
        flies = (planned.zones[ANYWHERE] @ planned.usual) * sums["catch"] / sums["exposure"]
        rates = _TURNOVER / (flies / self.usual_rate).clip(_TURNOVER / _MOST_LUCK) * (flies > 0)
        return days, np.append(0, np.cumsum(rates * np.diff(days) / 365.25))

    def log_means(self, courses: Floats) -> Floats:
        """From the shares left by [course, zone, day], to each [course, total]."""
        place = self.readings.place
        weights, apart = weights_of_days(self.rounds, self.planned.days), place == UNTREATED
        means = np.tile(weights.sum(axis=1), (len(courses), 1))
        for zone in range(ANYWHERE + 1):
            means[:, place == zone] = courses[:, zone] @ weights[place == zone].T
        return np.asarray(np.log(means * self._usual_rates[apart.astype(int)]))

    def sizes(self, traps: Floats) -> Floats:
        """Of the negative binomial, for a total of so many equal traps."""
        return np.asarray(traps / (self.rounds.overdispersion * self.spreads[1]))

    def walks(self, courses: Floats, points: Readings) -> Floats:
        """The variance that uneven work has added to each [course, point].

        A round that is a little weak or strong changes the flies left by a share of its own fall.
        """
        days, shares = self.planned.days, courses[:, ANYWHERE].clip(LEAST_SHARE, 1)
        depth = -np.log(np.minimum.accumulate(shares, axis=1))
        middles = (days[1:] + days[:-1]) / 2
        ends = on_days(depth, days, middles + np.array([[-0.5], [0.5]]) * _WORK_DAYS)
        added = ROUND_SPREAD**2 * np.diff(depth) * (ends[:, 1] - ends[:, 0])
        so_far = np.pad(added.cumsum(axis=1), [(0, 0), (1, 0)])
        return np.asarray(on_days(so_far, days, points.day) * (points.place != UNTREATED))

    def fit(self, courses: Floats) -> Fitted:
        totals, walks = self.rounds.totals, self.walks(courses, self.readings)
        counts, sizes = totals["catch"].to_numpy(float), self.sizes(totals["traps"].to_numpy())
        return integrate(
            counts, sizes, self.log_means(courses), self.covariance(self.readings), walks
        )

    def tuned(self, course: Floats) -> Self:
        """With the spreads that are likeliest, given one course and what was assumed of them."""
        compared = (self.readings.place == UNTREATED).any()  # or else a bad year looks like control
        doubts = [_DOUBT_OF_THOSE, (2 / (self.rounds.repeats + 2)) ** 0.5, compared]
        assumed, trial = np.array(Trapping.spreads), replace(self)

        def spreads(scores: Floats) -> tuple[float, ...]:
            return tuple(assumed * np.exp(scores * doubts))

        def misfit(scores: Floats) -> float:
            vars(trial)["spreads"] = spreads(scores)  # the copy keeps what it has worked out
            return float(scores @ scores / 2 - trial.fit(course[None]).log_evidence[0])

        options = {"eps": 0.02, "ftol": 1e-4, "maxiter": 12}
        best = minimize(misfit, np.zeros(3), bounds=_BOUNDS, options=options)  # type: ignore[call-overload]
        return replace(self, spreads=spreads(best.x))

    def covariance(self, points: Readings) -> Floats:
        day, place, shares = points.day, points.place, points.trap_shares
        (each_round, _, year), season, apart = self.spreads, self.season, place == UNTREATED
        trapped, years = np.outer(place != LAND, place != LAND), np.abs(day - day[:, None]) / 365.25
        same_side, same_place, same_round = (
            one == one[:, None] for one in (apart, place, points.round)
        )
        of_trapping = (
            _LEVEL**2 * same_side
            + _LEVEL_OF_A_PLACE**2 * same_place
            + (shares * self.rounds.traps["doubt"].to_numpy()) @ shares.T
            + each_round**2 * same_round * (0.75 + 0.25 * same_side)
            + season**2 * (0.8 * np.cos(2 * np.pi * years) + 0.2 * np.cos(4 * np.pi * years))
        )
        seen = shares.any(axis=1)
        of_the_year = year**2 * np.exp(-years) * np.outer(seen, seen)
        since = (day - self.planned.first_day).clip(0) * ~apart
        begun = -np.expm1(-2 * since / _WORK_DAYS)
        # Where flies no longer fall, each round of work still moves their level for a while.
        of_work = ROUND_SPREAD**2 * np.outer(begun, begun) * np.exp(-years * 365.25 / _WORK_DAYS)
        # Random walks from the day that control begins. The model can err most as flies first fall.
        clock = since / 365.25 + begun / 2
        shared = np.minimum(clock, clock[:, None])
        luck = np.interp(day, *self._luck_so_far) * ~apart
        named = shares * self.rounds.traps["known"].to_numpy()
        patchy = _PATCHINESS**2 * -np.expm1(-shared) * (named @ named.T)
        walks = self.drift**2 * shared + np.minimum(luck, luck[:, None])
        return np.asarray(trapped * of_trapping + of_the_year + of_work + walks + patchy)
