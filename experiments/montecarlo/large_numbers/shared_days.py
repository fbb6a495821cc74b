"""The days before chance plays any part are the same in every replicate, so they are lived once."""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any

from abm.stepping.stepper import Stepper
from experiments.measures.measure import Measure
from experiments.montecarlo.large_numbers.model import BlendedModel
from glossina.controls.effects import NOTHING

Measures = Sequence[Measure[Any]]
_DAYS_BETWEEN_COPIES = 100  # until it is known which is the last such day


class SharedDays:
    """Keeps a model and its measures, as on the latest morning that all have in common."""

    def __init__(self) -> None:
        self._kept: tuple[BlendedModel, Measures] | None = None
        self._last_day = 0  # that is known to be one of them

    def __reduce__(self) -> tuple[Any, ...]:
        return SharedDays, ()  # a worker lives them itself

    def resume(self, measures: Measures, luck: tuple[int, int]) -> tuple[Stepper, Measures] | None:
        """Copies that go on with this seed and replicate, if any were kept with such measures."""
        kept = self._kept
        if not kept or list(map(type, kept[1])) != list(map(type, measures)):
            return None
        model, measures = _copied(*kept)
        model.surroundings.change_luck(*luck)
        return model, measures

    def note(self, model: Stepper, measures: Measures) -> None:
        """Each morning, before the measures see it."""
        if not (isinstance(model, BlendedModel) and model.before_chance):
            return
        wanted = model.day == self._last_day or model.day % _DAYS_BETWEEN_COPIES == 0
        self._last_day = max(self._last_day, model.day)
        later = model.day > (self._kept[0].day if self._kept else 0)
        if wanted and later and all(map(_built_in, measures)):
            self._kept = None  # to free its memory first
            self._kept = _copied(model, measures)


def _built_in(measure: Measure[Any]) -> bool:
    """A user's may have chances of its own."""
    return type(measure).__module__.startswith("experiments.measures.")


def _copied(model: BlendedModel, measures: Measures) -> tuple[BlendedModel, Measures]:
    site, setting = model.surroundings.site, measures[0].setting
    unchanging = site, setting, setting.untreated, NOTHING, *site.scenario.control
    copies: dict[int, Any] = {id(one): one for one in unchanging}
    return deepcopy((model, measures), copies | {id(model.crowd): model.crowd.copy()})
