"""The chance that a few females' lines die out (Hargrove 2003, appendices 5 and 6)."""

from dataclasses import dataclass
from math import exp

import numpy as np

from glossina.support.arrays import Floats


@dataclass(frozen=True)
class Lineage:
    """A newly emerged female's prospects, under daily hazards."""

    adult_mortality: float
    pupal_mortality: float
    ovulation_days: float = 7
    interlarval_days: float = 9
    puparial_days: float = 27
    insemination: float = 1.0

    @property
    def _terms(self) -> tuple[float, float, float]:
        """The chances of death and of a daughter in one cycle, and of never breeding."""
        cycle = exp(-self.adult_mortality * self.interlarval_days)
        daughter = cycle * exp(-self.pupal_mortality * self.puparial_days) / 2
        barren = 1 - self.insemination * exp(-self.adult_mortality * self.ovulation_days)
        return 1 - cycle, daughter, barren

    def daughters(self, s: float) -> float:
        """The generating function of the number of her daughters that emerge."""
        death, daughter, barren = self._terms
        if death == 0:
            return barren if s < 1 else 1.0
        return (death + daughter * barren * (1 - s)) / (death + daughter * (1 - s))

    def extinction(self, founders: int = 1) -> float:
        death, daughter, barren = self._terms
        return min(1.0, death / daughter + barren) ** founders if daughter else 1.0

    def extinct_by_generation(self, founders: int, generations: int) -> Floats:
        """For g from 0, the chance that no female of generation g emerges. Founders are 0."""
        chances = [0.0]
        for _ in range(generations):
            chances.append(self.daughters(chances[-1]))
        return np.array([chance**founders for chance in chances])

    @property
    def generation_days(self) -> float:
        """A mother's mean age when a daughter of hers emerges."""
        cycles = 1 / self._terms[0] if self.adult_mortality else np.inf
        return self.ovulation_days + cycles * self.interlarval_days + self.puparial_days

    def median_generation(self, founders: int = 1, most: int = 10_000) -> int | None:
        """The generation by which half of the populations that die out have done so."""
        if (eventual := self.extinction(founders)) == 0:
            return None
        reached = self.extinct_by_generation(founders, most) >= eventual / 2
        return int(reached.argmax()) if reached.any() else None
