"""The fall on the land that the aim is about."""

from collections.abc import Sequence
from typing import TypedDict

from abm.stepping.stepper import Stepper
from experiments.measures.measure import Measure, gone


class AimRecord(TypedDict):
    aim_fall: float | None  # in the aim's month
    months: list[int]
    shares: list[float]


class AimMeasure(Measure[AimRecord]):
    """Land counts once it has been treated, unless the aim has an area."""

    _judges_the_aim = _of_the_aim = _gives_the_fall = _on_any_cells = True

    def begin(self, model: Stepper) -> None:
        untreated, aim = self.setting.untreated, self.setting.aim
        self._month, self._shares = aim and aim.month, dict[int, float]()
        self._ahead = {
            day: month
            for month, day in (untreated.month_ends.items() if untreated else ())
            if month == self._month or not self.setting.only_the_aim
        }

    def morning(self, model: Stepper) -> None:
        if model.day in self._ahead:
            self._note(model, model.day)

    def _note(self, model: Stepper, day: int) -> None:
        site, around, month = self.setting.site, model.surroundings, self._ahead.pop(day)
        assert self.setting.untreated
        land = around.campaign.treated_so_far if site.aim_land is None else site.aim_land
        share = self.setting.untreated.fall_in(land, day, sum(around.within(land)))
        self._shares |= {} if share is None else {month: share}

    def _next_morning(self, model: Stepper) -> int:
        return min(self._ahead, default=self.setting.site.scenario.days)

    def _watching(self, model: Stepper) -> bool:
        return bool(self._ahead) and not gone(model)

    def record(self, model: Stepper) -> AimRecord:
        for day in list(self._ahead):  # which came after the last fly
            self._note(model, day)
        months, shares = list(self._shares), list(self._shares.values())
        return AimRecord(aim_fall=self._shares.get(self._month or 0), months=months, shares=shares)

    def _together(self, records: Sequence[AimRecord]) -> AimRecord:
        """The least, among the species of the aim."""
        each = [dict(zip(one["months"], one["shares"], strict=True)) for one in records]
        least = {m: min(own[m] for own in each) for m in each[0] if all(m in own for own in each)}
        falls = [fall for one in records if (fall := one["aim_fall"]) is not None]
        fall = min(falls) if len(falls) == len(records) else None
        return AimRecord(aim_fall=fall, months=[*least], shares=[*least.values()])
