"""Each phase's own fall, and when its land is clear."""

from collections.abc import Sequence
from typing import TypedDict

from abm.stepping.stepper import Stepper
from experiments.measures.measure import Measure, gone
from glossina.controls.operation import Operation
from glossina.scenario import Scenario

_NONE = 0.5  # flies, where they are in expected numbers


class PhaseCourse(TypedDict):
    """At the end of each month since it began."""

    days: list[int]
    shares: list[float]
    clear: list[bool]
    ended: int | None  # the morning after its last day, if it ever acted


class PhaseRecord(TypedDict):
    phases: list[PhaseCourse]


class PhaseMeasure(Measure[PhaseRecord]):
    _gives_the_fall = _on_any_cells = True

    def applies(self, scenario: Scenario) -> bool:
        return bool(scenario._phases)

    def begin(self, model: Stepper) -> None:
        assert self.setting.untreated
        self._untreated, self._ahead = self.setting.untreated, list(self.setting.untreated.adults)
        self._courses = [
            PhaseCourse(days=[], shares=[], clear=[], ended=None) for _ in self._phases(model)
        ]

    def _phases(self, model: Stepper) -> list[Operation]:
        own = self.setting.site.scenario._phases
        return [one for one in model.surroundings.campaign.operations if one.control in own]

    def morning(self, model: Stepper) -> None:
        if model.day in self._ahead[:1]:
            self._note(model, self._ahead.pop(0))

    def _note(self, model: Stepper, day: int) -> None:
        for phase, course in zip(self._phases(model), self._courses, strict=True):
            if not phase.done or phase.days[0] >= day:
                continue
            left = sum(model.surroundings.within(phase.cover))
            if (share := self._untreated.fall_in(phase.cover, day, left)) is not None:
                clear = left < _NONE and model.females_with_pupae() @ phase.cover < _NONE
                course["days"].append(day)
                course["shares"].append(share)
                course["clear"].append(bool(clear))

    def _next_morning(self, model: Stepper) -> int:
        return [*self._ahead, self.setting.site.scenario.days][0]

    def _watching(self, model: Stepper) -> bool:
        return bool(self._ahead) and not (gone(model) and model.surroundings.campaign.over)

    def record(self, model: Stepper) -> PhaseRecord:
        for day in self._ahead:  # which came after the last fly
            self._note(model, day)
        for phase, course in zip(self._phases(model), self._courses, strict=True):
            course["ended"] = int(phase.days[phase.done - 1]) + 1 if phase.done else None
        return PhaseRecord(phases=self._courses)

    def _together(self, records: Sequence[PhaseRecord]) -> PhaseRecord:
        each = zip(*(one["phases"] for one in records), strict=True)
        return PhaseRecord(phases=[_worst(courses) for courses in each])


def _worst(courses: Sequence[PhaseCourse]) -> PhaseCourse:
    """The least fall of any species, and whether all are gone."""
    days = sorted({day for one in courses for day in one["days"]})
    seen = [
        [(one, one["days"].index(day)) for one in courses if day in one["days"]] for day in days
    ]
    return PhaseCourse(
        days=days,
        shares=[min(one["shares"][at] for one, at in own) for own in seen],
        clear=[all(one["clear"][at] for one, at in own) for own in seen],
        ended=courses[0]["ended"],
    )
