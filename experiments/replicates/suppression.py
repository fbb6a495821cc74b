"""Watching how far the flies of the treated land have fallen."""

from math import inf

from abm.stepping.stepper import Stepper
from deterministic.untreated import Untreated
from experiments.replicates.watcher import Watcher

_TIMES_THE_START, _TIMES_THE_RECOVERY = 2, 10


class SuppressionWatcher(Watcher):
    """`effort` is the agent-days for which to follow a population beyond its recovery.

    One that never `levels_off` would fill the memory, so it is left once it has plainly boomed.
    """

    def __init__(self, untreated: Untreated, effort: float = 0, *, levels_off: bool = True) -> None:
        self.shares: list[float] = []
        self._untreated, self._effort = untreated, effort
        self._stepped = self._when_recovered = 0
        self._most = inf if levels_off or effort == inf else 0.0

    def morning(self, model: Stepper, totals: list[int]) -> None:
        self._stepped, self._numbers = model.effort, sum(totals)
        if model.day == 0:
            self._most = max(self._most, _TIMES_THE_START * self._numbers)
        month, days = len(self.shares), self._untreated.days
        if month < len(days) and model.day == days[month]:
            self.shares.append(self._untreated.suppression(month, model.surroundings))

    def waiting(self, day: int) -> bool:
        if not self._when_recovered:  # it is asked only after that
            self._when_recovered = self._stepped
            self._most = max(self._most, _TIMES_THE_RECOVERY * self._numbers)
        return self._stepped < self._when_recovered + self._effort and self._numbers <= self._most

    def end(self, model: Stepper) -> None:
        if not self._numbers:
            self.shares += [1.0] * (len(self._untreated.days) - len(self.shares))
