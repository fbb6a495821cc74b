"""Watching a simulated campaign as the real one was watched."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from abm.stepping.stepper import Stepper
from experiments.measures.measure import Measure
from glossina.settings.area import Area
from glossina.support.arrays import Floats
from glossina.world.areas import cover_of


@dataclass(eq=False)
class Observer(Measure[dict[str, Any]]):
    """Each morning's wild adults per km² in some places, and the last day of any catch."""

    places: Mapping[str, Area]
    enough: Callable[["Observer"], bool]  # whether a recovered population may be left
    needed_by_variants = True

    def begin(self, model: Stepper) -> None:
        land = self.setting.site.land
        self._covers = {name: cover_of(area, land) for name, area in self.places.items()}
        self._seen: dict[str, list[float]] = {name: [] for name in self.places}
        self.last_catch_day = self._caught = 0

    def density(self, place: str, until: int = 0) -> Floats:
        """After the last fly, the days up to `until` are empty."""
        seen = self._seen[place]
        return np.array(seen + [0.0] * (until + 1 - len(seen)))

    @property
    def days(self) -> int:
        """The mornings seen so far."""
        return min(map(len, self._seen.values()))

    def morning(self, model: Stepper) -> None:
        land = self.setting.site.land
        for name, cover in self._covers.items():
            km2 = cover[land.habitable].sum() * land.cell_km2
            self._seen[name].append(sum(model.surroundings.within(cover)) / km2)

    def evening(self, model: Stepper) -> None:
        if (traps := model.surroundings.survey) and traps.caught[0] > self._caught:
            self._caught, self.last_catch_day = int(traps.caught[0]), model.day - 1

    def waiting(self, model: Stepper) -> bool:
        return not self.enough(self)

    def record(self, model: Stepper) -> dict[str, Any]:
        return {"observer": self}  # which is read where it was made
