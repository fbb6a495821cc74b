"""Watching the flies round each sentinel trap."""

from abm.stepping.stepper import Stepper
from experiments.replicates.watcher import Watcher
from glossina.campaign import Campaign
from glossina.site import Site


class SentinelWatcher(Watcher):
    def __init__(self, site: Site) -> None:
        assert site.scenario.sentinels and site.sentinels
        self.catches: list[list[float]] = []  # expected of each trap, in each month
        self._site, self._cells = site, site.sentinels[1]
        self._days = list(Campaign(site).months.values())
        self._effort = site.scenario.sentinels.efficiency * site.scenario.sentinels.days_per_month

    def morning(self, model: Stepper, totals: list[int]) -> None:
        self._empty, around = not any(totals), model.surroundings
        if model.day in self._days[len(self.catches) :][:1]:
            adults, nearby = around.females + around.males, self._site.neighbourhoods
            spans = (slice(nearby.starts[cell], nearby.starts[cell + 1]) for cell in self._cells)
            self.catches.append(
                [self._effort * float(nearby.weights[s] @ adults[nearby.cells[s]]) for s in spans]
            )

    def end(self, model: Stepper) -> None:
        if self._empty:
            self.catches += [[0.0] * self._cells.size] * (len(self._days) - len(self.catches))
