"""Watching for elimination or recovery."""

from abm.stepping.stepper import Stepper
from experiments.findings import ELIMINATED, RECOVERED, UNDECIDED
from experiments.replicates.recovery import Recovery
from experiments.replicates.watcher import Watcher
from glossina.scenario import Scenario
from glossina.terms import STAGES

_BREEDING, _STERILE = STAGES.index("breeding_females"), STAGES.index("sterile_males")


class OutcomeWatcher(Watcher):
    def __init__(self, scenario: Scenario, recovery: Recovery) -> None:
        self.outcome, self.day, self._recovery = UNDECIDED, scenario.days, recovery
        self._stop_early = scenario.outcome.stop_early and bool(scenario.control)
        self._open = bool(scenario.landscape.open_edges)

    def morning(self, model: Stepper, totals: list[int]) -> None:
        around = model.surroundings
        if sum(totals) == totals[_STERILE] and self.outcome != ELIMINATED and not self._open:
            self.outcome, self.day = ELIMINATED, model.day
        elif (
            self.outcome == UNDECIDED
            and around.campaign.finished
            and self._recovery.reached(totals[_BREEDING], around)
        ):
            self.outcome, self.day = RECOVERED, model.day

    def end(self, model: Stepper) -> None:
        if self._open:  # the flies beyond the edge can never die out
            self.outcome = RECOVERED

    def waiting(self, day: int) -> bool:
        return not (self.outcome == RECOVERED and self._stop_early)
