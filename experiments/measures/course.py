"""The share of their flies that some zones of the land have left, on given days."""

from typing import Any, TypedDict

import numpy as np

from abm.stepping.stepper import Stepper
from experiments.measures.measure import Measure, gone
from glossina.support.arrays import Floats, Integers

_WILD = "females", "males", "female_pupae", "male_pupae"
_FEWEST_FLIES = 1e-6  # so that every share has a logarithm


class CourseRecord(TypedDict):
    """Its lists are by day."""

    in_sight: list[list[float]]  # of each zone, without any hidden refuge
    treated: list[float]  # of the treated land, with it
    adults: list[float]  # in that land
    left: list[bool]  # whether any wild fly or pupa is anywhere, or can come in


class CourseMeasure(Measure[CourseRecord]):
    """`usual` are each cell's adults on day 0, and `zones` the [zone, cell] weights on them."""

    def __init__(self, days: Integers, land: Floats, zones: Floats, usual: Floats) -> None:
        self._days, self._land, self._zones, self._usual = days, land, zones, usual

    def begin(self, model: Stepper) -> None:
        seen = self._zones
        if refuge := self.setting.site.refuge:  # a trap in its cell stands outside the patch
            lost = (seen * refuge.cells) @ self._usual
            others = self._land * ~refuge.cells
            seen = seen * ~refuge.cells + np.outer(lost, others) / (others @ self._usual + 1e-300)
        self._weights, self._counts = np.vstack([seen, self._land]), list[Floats]()
        self._left = list[bool]()

    def morning(self, model: Stepper) -> None:
        if model.day == self._next_morning(model) and len(self._counts) < self._days.size:
            around, census = model.surroundings, model.census
            self._counts.append(self._weights @ (around.females + around.males))
            land = self.setting.site.scenario.landscape
            coming = land.lets_flies_in and model.day >= land._shut_days
            self._left.append(coming or any(map(census.get, _WILD)))

    def _next_morning(self, model: Stepper) -> int:
        ahead = self._days[len(self._counts) :]
        return int(ahead[0]) if ahead.size else self.setting.site.scenario.days

    def _watching(self, model: Stepper) -> bool:
        return len(self._counts) < self._days.size and not gone(model)

    def record(self, model: Stepper) -> CourseRecord:
        site, untreated = self.setting.site, self.setting.untreated
        assert untreated
        missing = self._days.size - len(self._counts)  # which came after the last fly
        counts = np.pad(np.transpose(self._counts), [(0, 0), (0, missing)])
        room = site.refuge.room if site.refuge else 1
        usual = [*self._weights[:-1] @ self._usual, (self._land * room) @ self._usual]
        level = untreated.adults_in(self._land, self._days, counts[-1, 0]) / usual[-1]
        without = np.maximum(np.outer(usual, level), _FEWEST_FLIES)
        return CourseRecord(
            in_sight=(np.maximum(counts[:-1], _FEWEST_FLIES) / without[:-1]).tolist(),
            treated=(counts[-1] / without[-1]).tolist(),
            adults=counts[-1].tolist(),
            left=self._left + [False] * missing,
        )

    def columns(self, record: CourseRecord) -> dict[str, Any]:
        return {}
