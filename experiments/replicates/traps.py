"""Watching survey traps for their first catch."""

from abm.stepping.stepper import Stepper
from abm.stepping.trap_survey import TrapSurvey
from experiments.replicates.watcher import Watcher


class TrapWatcher(Watcher):
    def __init__(self, traps: TrapSurvey) -> None:
        self._traps = traps
        self._first_catch: int | None = None

    def evening(self, model: Stepper) -> None:
        if self._first_catch is None and self._traps.caught[0]:
            self._first_catch = model.day - 1

    def end(self, model: Stepper) -> None:
        campaign = model.surroundings.campaign
        if campaign.over:  # the flies may have died out before the traps were set
            self._traps.open_on(model.day, campaign)

    def waiting(self, day: int) -> bool:
        return self._first_catch is None and not self._traps.ended_by(day)

    def days(self) -> dict[str, int | None]:
        return {"survey_day": self._traps.first, "first_catch_day": self._first_catch}
