"""Watching a simulated campaign as the real one was watched."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from abm.stepping.stepper import Stepper
from experiments.replicates.watcher import Watcher
from glossina.arrays import Floats
from glossina.settings.area import Area
from glossina.world.areas import cover_of
from glossina.world.land import Land


@dataclass
class Observer(Watcher):
    """Each morning's wild adults per km² in some places, and the last day of any catch."""

    land: Land
    places: dict[str, Area]
    enough: Callable[["Observer"], bool]  # whether a recovered population may be left
    last_catch_day: int = 0
    _seen: dict[str, list[float]] = field(default_factory=dict)
    _caught: int = 0

    def __post_init__(self) -> None:
        self._covers = {name: cover_of(area, self.land) for name, area in self.places.items()}

    def density(self, place: str, until: int = 0) -> Floats:
        """After the last fly, the days up to `until` are empty."""
        seen = self._seen[place]
        return np.array(seen + [0.0] * (until + 1 - len(seen)))

    def latest(self, place: str) -> float:
        """As a share of day 0."""
        return self._seen[place][-1] / self._seen[place][0]

    def morning(self, model: Stepper, totals: list[int]) -> None:
        for name, cover in self._covers.items():
            km2 = cover[self.land.habitable].sum() * self.land.cell_km2
            self._seen.setdefault(name, []).append(sum(model.surroundings.within(cover)) / km2)

    def evening(self, model: Stepper) -> None:
        if (traps := model.surroundings.survey) and traps.caught[0] > self._caught:
            self._caught, self.last_catch_day = int(traps.caught[0]), model.day - 1

    def waiting(self, day: int) -> bool:
        return not self.enough(self)
