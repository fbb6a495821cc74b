"""The share of their flies that some zones of the land have left, on given days."""

from typing import Any, TypedDict

import numpy as np

from abm.stepping.stepper import Stepper
from experiments.measures.measure import Measure, gone
from glossina.support.arrays import Floats, Integers

# A zone that is empty one morning may hold a fly the next, while any live elsewhere (assumed).
_FEWEST_FLIES = 0.3


class CourseRecord(TypedDict):
    in_sight: Floats  # [zone, day], without any hidden refuge
    treated: Floats  # [day], with it


class CourseMeasure(Measure[CourseRecord]):
    """`usual` are each cell's adults on day 0, and `zones` the [zone, cell] shares of them."""

    _gives_the_fall = True

    def __init__(self, days: Integers, zones: Floats, usual: Floats) -> None:
        self._days, self._zones, self._usual = days, zones, usual

    def begin(self, model: Stepper) -> None:
        site = self.setting.site
        seen = self._zones * (~site.refuge.cells if site.refuge else 1)
        self._weights, self._counts = np.vstack([seen, site.treated]), dict[int, Floats]()
        self._next = 0

    def morning(self, model: Stepper) -> None:
        if model.day >= self._next:
            around = model.surroundings
            self._counts[model.day] = self._weights @ (around.females + around.males)
            later = self._days[self._days > model.day]
            self._next = int(later.min(initial=self.setting.site.scenario.days))

    def _next_morning(self, model: Stepper) -> int:
        return self._next

    def _watching(self, model: Stepper) -> bool:
        return not gone(model)

    def record(self, model: Stepper) -> CourseRecord:
        site, untreated = self.setting.site, self.setting.untreated
        assert untreated
        if model.is_empty:  # so it ended between two of the days
            self._counts.setdefault(model.day, np.zeros(len(self._weights)))
        days = sorted(self._counts)
        counts = [
            np.interp(self._days, days, own) for own in np.array([self._counts[d] for d in days]).T
        ]
        known = untreated.adults or {0: self._counts[0][-1]}
        without = np.interp(self._days, list(known), list(known.values()))
        room = site.refuge.room if site.refuge else 1
        shares = self._weights[:-1] @ self._usual / ((site.treated * room) @ self._usual)
        expected = np.maximum(np.outer(shares, without), _FEWEST_FLIES)
        return CourseRecord(
            in_sight=np.maximum(counts[:-1], _FEWEST_FLIES) / expected,
            treated=counts[-1] / np.maximum(without, _FEWEST_FLIES),
        )

    def columns(self, record: CourseRecord) -> dict[str, Any]:
        return {}
