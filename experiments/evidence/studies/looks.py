"""One campaign's catches, cut off at several dates and weighed as `track` weighs them."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
import pandas as pd

from experiments.measures.measure import Replicate
from experiments.measures.standard import STANDARD
from experiments.montecarlo.history import SEED
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.starts import Starts
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.histories.draws import Draws
from experiments.questions.histories.finding import find_past
from experiments.questions.histories.future import as_of
from experiments.questions.histories.past import Past
from experiments.questions.histories.planned import days_noted
from experiments.questions.histories.search import Simulator
from experiments.questions.histories.visits import Visits
from experiments.run_options import SILENT, RunOptions
from glossina.campaign import Campaign
from glossina.site import Site, build_site
from glossina.unknowns.draws import differences

_WITH_LUCK = 100  # histories through the empty rounds: a third of those of `track`, to save hours


class Looks:
    """To save hours too, all looks share one set of `draws`, and get no further batches."""

    def __init__(self, site: Site, cells: "pd.Series[int]", last: int, draws: int) -> None:
        self.site, self._cells, self._last, self._count = site, cells, last, draws
        self._starts, self._simulators = Starts(), dict[int, Simulator]()
        self._days = days_noted(Campaign(site).months[0], site.scenario.days)

    def held_by(self, pool: WorkerPool, options: RunOptions) -> AbstractContextManager[WorkerPool]:
        start, self._pool = self._starts.entered(self.site).start, pool
        return pool.holding(ReplicateJob(start, options, STANDARD, 1, self._starts))

    def morning_after(self, day: int) -> int:
        """The first on which the shared draws were noted."""
        return int(self._days[min(int(self._days.searchsorted(day, "right")), self._days.size - 1)])

    def simulator(self, day: int) -> Simulator:
        if (today := self.morning_after(day)) not in self._simulators:
            site, held = build_site(as_of(self.site, today), like=self.site), self.site.scenario
            found = Simulator.of(site, self._cells, (held, self._pool), self._starts, SILENT)
            self._simulators[today] = found
        return self._simulators[today]

    @cached_property
    def _draws(self) -> Draws:
        last, until = self.simulator(self._last), self.morning_after(self._last)
        luck = np.random.default_rng(SEED)
        simulate = partial(last.draws, until)
        return Draws.first(self._count, len(last.streams), last.faults, simulate, luck)

    def past(self, visits: Visits, day: int) -> Past:
        """Given the visits up to that day."""
        so_far = visits._replace(rows=visits.rows[visits.rows["day"] <= day])
        return find_past(self.simulator(day), so_far, self._draws, _WITH_LUCK)

    def futures(
        self, past: Past, count: int, seed: int, *, only_the_aim: bool
    ) -> Sequence[Replicate]:
        """The replicates of `run`."""
        changes = differences(self.site.scenario, as_of(self.site, past.today))
        task = Task(0, changes, with_fall=not only_the_aim, only_the_aim=only_the_aim)
        tasks = [past.with_history(replace(task, number=n), seed) for n in range(count)]
        return list(self._pool.each(tasks, at_least=count))
