"""One past that agrees with the catches, and the model that lives it again."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from deterministic.cohort import state as rows
from deterministic.start import Start
from experiments.montecarlo.large_numbers.model import BlendedModel
from glossina.support.arrays import Floats, Table

SEED = 0  # of every history, so that the past is the same whatever the seed of the future


@dataclass(frozen=True, eq=False)
class FlyHistory:
    """Its flies are expected numbers up to one morning, and then have luck of their own."""

    draw: int  # the simulated campaign that it strays from, whose pockets it has
    number: int  # of its luck
    quantiles: Mapping[str, float]  # of its unknowns, by stream
    expected_until: int
    today: int  # the morning after the last visit, from which luck is the replicate's
    land: Floats  # the share of each cell that has been treated
    values: Mapping[str, float] = field(default_factory=dict)  # of unknowns, once they are settled
    adults: Mapping[int, float] = field(default_factory=dict)  # in that land, on some mornings

    def next_stop(self, day: int) -> float:
        stops = [*self.adults, self.expected_until, self.today, np.inf]
        return stops[bisect_right(stops, day)]


class PastModel(BlendedModel):
    """Uneven work and luck are put in as corrections, which bring its flies to the history's."""

    def __init__(self, start: Start, history: FlyHistory, threads: int = 1) -> None:
        self._history, self._pinned = history, True
        super().__init__(start, SEED, history.draw, threads)
        self.surroundings.take_luck(SEED, history.number)

    def let_go(self, *, all_individuals: bool = False) -> None:
        """This morning, turn the flies into individuals where they are few."""
        around, self._pinned = self.surroundings, False
        if self._in_the_past:  # its luck must not depend on whether one cell stood for all
            self.crowd.tell_cells_apart(self._site)
        around.larvae[self._crowded] = 0
        around.counts[self._crowded] = 0
        self._thin_out(self.day, np.inf if all_individuals else self._fewest())
        self._share_census()

    @property
    def _in_the_past(self) -> bool:
        return self.day < self._history.today

    @property
    def _crowds_may_differ(self) -> bool:
        return self._in_the_past or super()._crowds_may_differ

    def _fewest(self) -> float:
        return 0 if self._pinned else super()._fewest()

    def _days_to_next_search(self) -> int:
        return self._history.today if self._pinned else super()._days_to_next_search()

    def _evening(self, day: int, log: Floats) -> None:
        land, crowd = self._history.land, self.crowd
        if (wanted := self._history.adults.get(day)) and (found := sum(crowd.within(land))) > 0:
            factors = np.where(land > 0, wanted / found, 1.0)
            rows.scale(crowd.cohorts, factors[: crowd.ground.hosts.size])
        super()._evening(day, log)

    def _hurry(self, until: int, breeders: float) -> Table:
        if len(daily := super()._hurry(until, breeders)) and self._pinned:
            daily[:, rows.FEMALES] = daily[:, rows.FEMALES].clip(1)
        return daily

    def _totals(self) -> tuple[int, ...]:
        """A fly was caught later, so rounding must not leave none."""
        females, *others = super()._totals()
        return max(females, int(self._pinned)), *others
