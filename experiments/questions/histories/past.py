"""What the catches have shown of a campaign, and the histories that its replicates go on from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from scipy.special import softmax

from experiments.answers.chances import Chance
from experiments.answers.intervals import proportion
from experiments.answers.track import CatchPart, FallSoFar
from experiments.measures.course import CourseMeasure
from experiments.montecarlo.history import FlyHistory
from experiments.montecarlo.job import Task
from experiments.questions.histories.draws import Draws, effective_number
from experiments.questions.histories.planned import on_days
from experiments.questions.histories.rounds import Rounds, are_empty
from experiments.questions.histories.routine import Routine
from experiments.questions.histories.search import Courses, Simulator
from experiments.questions.histories.visits import Visits
from experiments.questions.histories.weighing import Strayed, Weighed
from glossina.support.arrays import Floats, Integers
from glossina.unknowns.draws import even_draw

_SAMPLES = 1000


@dataclass(frozen=True, eq=False)
class Past:
    simulator: Simulator
    visits: Visits
    rounds: Rounds
    routine: Routine
    draws: Draws
    weighed: Weighed  # by the catches before flies may be individuals
    strayed: Strayed  # this and the next have a row for each history
    courses: Courses
    at_traps: Floats  # weights on the cells
    histories: Sequence[FlyHistory]
    misses: pd.DataFrame  # the log chance of catching none, with a column for each day since
    telling: bool  # or else control has not begun, or the traps may not work

    @property
    def today(self) -> int:
        return self.histories[0].today

    @cached_property
    def weights(self) -> Floats:
        return np.asarray(softmax(self.misses.to_numpy(float).sum(axis=1)))

    @cached_property
    def _in_order(self) -> tuple[Integers, Floats]:
        """Of their flies today, so that a few replicates span them; and the running weights."""
        order = np.argsort(self.courses.adults[:, -1], kind="stable")
        return order, self.weights[order].cumsum()

    def at(self, shares: Floats) -> Integers:
        """The histories at those quantiles."""
        order, running = self._in_order
        return np.asarray(order[np.searchsorted(running, shares).clip(max=order.size - 1)])

    @cached_property
    def evenly(self) -> Integers:
        """Histories, each as often as its weight."""
        return self.at((np.arange(_SAMPLES) + 0.5) / _SAMPLES)

    def with_history(self, task: Task, seed: int) -> Task:
        course = None if task.only_the_aim else self.ahead
        if not self.telling:
            return replace(task, course=course)
        (which,) = self.at(np.array([even_draw(seed, task.number, "history")]))
        return replace(task, history=self.histories[which], course=course)

    @cached_property
    def days_ahead(self) -> Integers:
        """The hand-over to individuals, today, and the next visits."""
        days = self.histories[0].expected_until, self.today, *self.routine.totals["day"].round()
        return np.unique(np.clip(days, 0, self.simulator.site.scenario.days).astype(int))

    @cached_property
    def ahead(self) -> CourseMeasure:
        return self.simulator.watching(np.unique([0, *self.days_ahead]))

    @cached_property
    def effective(self) -> float:
        """How many equally likely simulated campaigns the histories are worth."""
        return effective_number(np.bincount(self.strayed.draw, self.weights).astype(float))

    @property
    def model_fits(self) -> bool:
        """Unless it is likelier than not that flies have strayed freely from every campaign."""
        return bool(self.weighed.drifts[-1] < 0.5)

    @property
    def shows_a_fall(self) -> bool:
        """Or else it rests on the model alone. Without a baseline, there is another warning."""
        rounds = self.rounds
        return self.weighed.shows_an_effect or are_empty(rounds) or not rounds.has_baseline

    @property
    def fall(self) -> FallSoFar | None:
        """Its range holds the mean, whatever a few survivors do; and 0, until a fall shows."""
        if not self.rounds.caught_any:
            return None
        days, last = self.simulator.planned.days, self.rounds.last_day
        falls = 1 - on_days(self.courses.treated, days, last) ** (last > self.rounds.first_day)
        mean, (low, high) = self.weights @ falls, np.quantile(falls[self.evenly], [0.05, 0.95])
        mean = np.clip(mean, falls.min(), falls.max())  # against rounding
        low = low if self.shows_a_fall else min(low, 0)
        return FallSoFar(mean=mean, p05=min(low, mean), p95=max(high, mean))

    @property
    def part(self) -> CatchPart:
        return CatchPart(
            last_catch=self.simulator.site.date_of(self.rounds.last_day),
            fall=self.fall,
            model_fits=self.model_fits,
            effective_replicates=round(self.effective, 1),
        )

    def widened(self, chance: Chance, replicates: int) -> dict[str, float]:
        """Its interval's ends, with the doubt that comes of having few simulated campaigns."""
        worth = 1 / (1 / replicates + self.telling / self.effective)
        least, most = (proportion(one * worth, worth) for one in (chance.probability, chance.most))
        ends = {"low": least.low, "high": least.high}
        return ends | ({} if chance.at_most is None else {"at_most_high": most.high})
