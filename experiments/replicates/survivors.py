"""Watching for what control leaves."""

from abm.stepping.stepper import Stepper
from experiments.replicates.watcher import Watcher
from glossina.survivors import Survivors


class SurvivorWatcher(Watcher):
    def __init__(self) -> None:
        self.survivors: Survivors | None = None
        self.after_last_spray: dict[str, float] | None = None
        self._acting = False

    def morning(self, model: Stepper, totals: list[int]) -> None:
        self._acting = not model.surroundings.campaign.over

    def controls_acted(self, model: Stepper) -> None:
        campaign = model.surroundings.campaign
        if self._acting and (campaign.over or campaign.sprayed_last_on(model.day)):
            self.survivors = model.survivors()
            if campaign.sprayed_last_on(model.day):
                self.after_last_spray = self.survivors.totals()
