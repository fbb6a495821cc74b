"""How the totals of the traps stray from a course: by seasons, weather, luck and the model's error.

Every spread is a standard deviation of a logarithm, and is assumed unless the catches can show it.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy.optimize import minimize

from experiments.questions.track.latent import Fitted, integrate
from experiments.questions.track.planned import ANYWHERE, UNTREATED, Planned
from experiments.questions.track.rounds import Rounds, weights_of_days
from glossina.support.arrays import Floats, Integers

_LEVEL, _LEVEL_OF_A_PLACE = 3.0, 0.7  # the first is so wide that only the catches set the level
_ROUND, _SEASON, _YEAR = (
    0.2,
    0.2,
    0.1,
)  # of one round's weather, the seasons, and good and bad years
_DOUBT_OF_THOSE = 0.7
_PATCHINESS = 0.7  # of the fall at one trap, about that of its zone
_DEPTH_PER_YEAR = 3.0  # the first fall by e³ adds as much to the model's error as a year does
# In a year: half of the births and deaths for each fly, since a draw has luck too; and the most.
_TURNOVER, _MOST_LUCK = 9, 2.0
LAND = -1  # in place of a trap's place: the flies of the treated land themselves


class Readings(NamedTuple):
    """Totals, past or to come; or the LAND on some days."""

    day: Floats
    round: Integers
    place: Integers
    trap_shares: Floats  # [point, trap]

    def __add__(self, other: "Readings") -> "Readings":  # type: ignore[override]
        return Readings._make(map(np.concatenate, zip(self, other, strict=True)))


@dataclass(frozen=True, eq=False)
class Trapping:
    rounds: Rounds
    planned: Planned
    drift: float  # of the real flies from the course, in a year
    spreads: tuple[float, ...] = (_ROUND, _SEASON, 1.0, _YEAR)  # the third scales overdispersion

    @cached_property
    def readings(self) -> Readings:
        totals = self.rounds.totals
        day, number, place = (totals[name].to_numpy() for name in ("day", "round", "place"))
        return Readings(day, number, place, self.rounds.trap_shares)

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

        Without it a draw must share the real flies' luck as well as their rates, and few do.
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
        return np.asarray(traps / (self.rounds.overdispersion * self.spreads[2]))

    def fit(self, log_means: Floats) -> Fitted:
        totals = self.rounds.totals
        counts, sizes = totals["catch"].to_numpy(float), self.sizes(totals["traps"].to_numpy())
        return integrate(counts, sizes, log_means, self.covariance(self.readings))

    def tuned(self, log_means: Floats) -> Self:
        """With the spreads that are likeliest, given one course and what was assumed of them."""
        compared = (self.readings.place == UNTREATED).any()  # or else a bad year looks like control
        doubts = [
            _DOUBT_OF_THOSE,
            _DOUBT_OF_THOSE,
            (2 / (self.rounds.repeats + 2)) ** 0.5,
            compared,
        ]
        assumed, trial = np.array(Trapping.spreads), replace(self)

        def spreads(scores: Floats) -> tuple[float, ...]:
            return tuple(assumed * np.exp(scores * doubts))

        def misfit(scores: Floats) -> float:
            vars(trial)["spreads"] = spreads(scores)  # the copy keeps what it has worked out
            return float(scores @ scores / 2 - trial.fit(log_means[None]).log_evidence[0])

        options = {"eps": 0.02, "ftol": 1e-4, "maxiter": 12}
        best = minimize(misfit, np.zeros(4), bounds=[(-4, 4)] * 4, options=options)  # type: ignore[call-overload]
        return replace(self, spreads=spreads(best.x))

    def covariance(self, points: Readings) -> Floats:
        day, place, shares = points.day, points.place, points.trap_shares
        (each_round, season, _, year), apart = self.spreads, place == UNTREATED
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
        # Random walks from the day that control begins, on a clock that a steep fall hurries.
        clock = (day - self.planned.first_day).clip(0) / 365.25
        clock = (clock + (self.planned.depth(day) / _DEPTH_PER_YEAR).clip(max=1)) * ~apart
        shared = np.minimum(clock, clock[:, None])
        luck = np.interp(day, *self._luck_so_far) * ~apart
        named = shares * self.rounds.traps["known"].to_numpy()
        patchy = _PATCHINESS**2 * -np.expm1(-shared) * (named @ named.T)
        walks = self.drift**2 * shared + np.minimum(luck, luck[:, None])
        return np.asarray(trapped * of_trapping + of_the_year + walks + patchy)
