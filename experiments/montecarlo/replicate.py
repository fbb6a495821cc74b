"""The one loop: a replicate, followed for as long as any measure watches it."""

from collections.abc import Mapping, Sequence
from typing import Any

from abm.stepping.stepper import Stepper
from experiments.measures.measure import Measure, MeasureError, Replicate, Setting
from experiments.montecarlo.holding import Holding
from glossina.wording.message import Message

Measures = Sequence[Measure[Any]]


def run_replicate(holding: Holding, setting: Setting, number: int, measures: Measures) -> Replicate:
    scenario, model, records = setting.site.scenario, holding.hold(number), dict[str, Any]()
    watching = measures = [one.fresh() for one in measures if one.applies(scenario)]
    model.take_census()
    for measure in measures:
        measure.setting = setting
        measure.begin(model)
    while True:
        for measure in watching:
            measure.morning(model)
        if model.day == scenario.days or not any(one._watching(model) for one in watching):
            break
        luck_matters = any(one.waiting(model) for one in watching)
        if not luck_matters:  # a user's measure may read agents, and there may soon be none
            done = [one for one in watching if not (one._built_in or one._watching(model))]
            records |= {one.name: one.record(model) for one in done}
            watching = [one for one in watching if one.name not in records]
        if (successor := holding.hold(number, model, luck_matters)) is not model:
            (model := successor).take_census()
        if not _hurried(model, watching, setting, holding.next_review(model, luck_matters)):
            _live(model, watching)
    records |= {measure.name: measure.record(model) for measure in watching}
    model.close()
    by_chance = getattr(model, "drew_luck", True) or model.surroundings.campaign.depends_on_luck
    return Replicate(number, records, _row(number, measures, records), by_chance)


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


def _row(number: int, measures: Measures, records: dict[str, Any]) -> dict[str, Any]:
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
