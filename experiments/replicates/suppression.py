"""Watching how far the flies of the treated land have fallen."""

from abm.stepping.stepper import Stepper
from deterministic.untreated import Untreated
from experiments.replicates.watcher import Watcher


class SuppressionWatcher(Watcher):
    """`effort` is the agent-days for which to follow a population beyond its recovery."""

    def __init__(self, untreated: Untreated, effort: float = 0) -> None:
        self.shares: list[float] = []
        self._untreated, self._effort = untreated, effort
        self._stepped = self._when_recovered = 0

    def morning(self, model: Stepper, totals: list[int]) -> None:
        self._stepped, self._empty = model.effort, not any(totals)
        month, days = len(self.shares), self._untreated.days
        if month < len(days) and model.day == days[month]:
            self.shares.append(self._untreated.suppression(month, model.surroundings))

    def waiting(self, day: int) -> bool:
        self._when_recovered = self._when_recovered or self._stepped  # it is asked only after that
        return self._stepped < self._when_recovered + self._effort

    def end(self, model: Stepper) -> None:
        if self._empty:
            self.shares += [1.0] * (len(self._untreated.days) - len(self.shares))
