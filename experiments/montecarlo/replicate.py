"""The one loop: a replicate, followed for as long as any measure watches it."""

from collections.abc import Mapping, Sequence
from typing import Any

from abm.stepping.stepper import Stepper
from experiments.measures.measure import Measure, MeasureError, Replicate, Setting
from experiments.montecarlo.holding import Holding
from glossina.campaign import Campaign
from glossina.campaign.together import live_together
from glossina.controls.effects import Census
from glossina.wording.message import Message

Measures = Sequence[Measure[Any]]


def run_replicate(holding: Holding, setting: Setting, number: int, measures: Measures) -> Replicate:
    live_together([one := Followed(holding, setting, number, measures)])
    return one.finish()


class Followed:
    """One species of one replicate, on a morning that its measures have seen."""

    def __init__(self, holding: Holding, setting: Setting, number: int, measures: Measures) -> None:
        self._holding, self._setting, self._number = holding, setting, number
        self._model, self._records = holding.hold(number), dict[str, Any]()
        scenario = setting.site.scenario
        self._watching = self._measures = [one.fresh() for one in measures if one.applies(scenario)]
        self._model.take_census()
        for measure in self._measures:
            measure.setting = setting
            measure.begin(self._model)
        self._morning()

    @property
    def day(self) -> int:
        return self._model.day

    @property
    def census(self) -> Census:
        return self._model.surroundings

    @property
    def campaign(self) -> Campaign:
        return self._model.surroundings.campaign

    def _morning(self) -> None:
        model, watching = self._model, self._watching
        for measure in watching:
            measure.morning(model)
        early = model.day < self._setting.site.scenario.days
        self.wanted = early and any(one._watching(model) for one in watching)

    def live(self) -> None:
        model, watching, holding = self._model, self._watching, self._holding
        luck_matters = any(one.waiting(model) for one in watching)
        if not luck_matters:  # a user's measure may read agents, and there may soon be none
            done = [one for one in watching if not (one._built_in or one._watching(model))]
            self._records |= {one.name: one.record(model) for one in done}
            self._watching = watching = [one for one in watching if one.name not in self._records]
        if (successor := holding.hold(self._number, model, luck_matters)) is not model:
            self._model = model = successor
            model.take_census()
        if not _hurried(model, watching, self._setting, holding.next_review(model, luck_matters)):
            _live(model, watching)
        self._morning()

    def finish(self) -> Replicate:
        model, number = self._model, self._number
        records = self._records | {one.name: one.record(model) for one in self._watching}
        model.close()
        by_chance = getattr(model, "drew_luck", True) or self.campaign.depends_on_luck
        return Replicate(number, records, row_of(number, self._measures, records), by_chance)


def _hurried(model: Stepper, measures: Measures, setting: Setting, until: int) -> bool:
    """Live at once the quiet days that no measure needs to see, if there are any."""
    first = model.day + 1
    if first >= model.surroundings.quiet_until or setting.options.agents_below:
        return False
    until = min(until, *(measure._next_morning(model) for measure in measures))
    if not len(daily := model._hurry(until, setting.recovery.females)):
        return False
    model.take_census()
    for measure in measures:
        measure._hurried(first, daily)
    return True


def _live(model: Stepper, measures: Measures) -> None:
    model.wake()
    for measure in measures:
        measure.controls_acted(model)
    model.step()
    model.take_census()
    for measure in measures:
        measure.evening(model)


def row_of(number: int, measures: Measures, records: dict[str, Any]) -> dict[str, Any]:
    row: dict[str, Any] = {"replicate": number}
    for measure in measures:
        if not isinstance(record := records[measure.name], Mapping):
            cause = Message("measures.record_not_a_dict", given=repr(record))
            raise MeasureError(cause, place=measure.name)
        add_columns(row, measure.columns(record), measure.name)
    return row


def add_columns(row: dict[str, Any], columns: Mapping[str, Any], place: str) -> None:
    for name in columns.keys() & row.keys():
        raise MeasureError(Message("measures.column_taken", name=name), place=place)
    row.update(columns)
