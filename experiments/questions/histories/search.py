"""The simulations that catches are compared with. They know nothing of the campaign's future."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np
import pandas as pd

from experiments.measures.course import CourseMeasure
from experiments.measures.measure import Replicate
from experiments.montecarlo.history import FlyHistory
from experiments.montecarlo.job import Task
from experiments.montecarlo.starts import Starts
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.histories.future import only_the_past
from experiments.questions.histories.planned import Planned, plan_so_far
from experiments.run_options import Progress
from glossina.scenario import Scenario
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Mask
from glossina.unknowns.doubts import Changes, doubts
from glossina.unknowns.draws import changed, differences, streams_of, without_disease
from glossina.wording.message import Message


class Courses(NamedTuple):
    """The records of CourseMeasure, for many replicates."""

    in_sight: Floats  # [replicate, zone, day]
    treated: Floats  # [replicate, day]
    adults: Floats
    left: Mask

    @classmethod
    def of(cls, records: Sequence[Any]) -> Self:
        return cls(*(np.array([one[name] for one in records]) for name in cls._fields))

    def rows(self, which: Integers) -> "Courses":
        return Courses._make(one[which] for one in self)


@dataclass(frozen=True, eq=False)
class Simulator:
    site: Site  # with the controls that have begun
    planned: Planned
    changes: Changes  # that make the workers' scenario the site's
    pool: WorkerPool
    progress: Progress
    species: int | None = None  # its number, if the workers hold several

    @classmethod
    def of(
        cls,
        site: Site,
        cells: "pd.Series[int]",
        held: tuple[Scenario, WorkerPool],
        starts: Starts,
        progress: Progress,
    ) -> Self:
        """`cells` are those of the traps. Workers have `held` a job for some scenario."""
        past = only_the_past(site)
        entered = starts.entered(starts.site_of(changed(past, without_disease(past))))
        planned, own = plan_so_far(entered.start, entered.untreated, cells), entered.start.site
        return cls(own, planned, differences(held[0], own.scenario), held[1], progress)

    @property
    def streams(self) -> list[str]:
        """Of its unknowns."""
        return sorted(set(streams_of(self.site.scenario).values()))

    @property
    def faults(self) -> list[int]:
        """The places among those of the rare faults, which may begin at any time."""
        rare = (next(iter(one.ranges)) for one in doubts(self.site.scenario) if one.onset)
        return [self.streams.index(key) for key in rare if key in self.streams]

    def watching(self, days: Integers, *zones: Floats) -> CourseMeasure:
        planned = self.planned
        return CourseMeasure(days, planned.land, np.vstack([planned.zones, *zones]), planned.usual)

    def draws(self, until: int, first: int, quantiles: Floats) -> Sequence[Replicate]:
        """In expected numbers, and with even work."""
        histories = [
            FlyHistory(
                n, n, dict(zip(self.streams, row, strict=True)), until, until, self.planned.land
            )
            for n, row in enumerate(quantiles.tolist(), first)
        ]
        course = self.watching(self.planned.until(until).days)
        return self.follow(histories, course, Message("track.more" if first else "track.finding"))

    def follow(
        self,
        histories: Sequence[FlyHistory],
        course: CourseMeasure,
        stage: str,
        changes: Changes | None = None,
    ) -> list[Replicate]:
        """Other `changes` may give the campaign a future."""
        changes, done = self.changes if changes is None else changes, list[Replicate]()
        tasks = [
            Task(
                one.number,
                changes,
                history=one,
                course=course,
                only_the_course=True,
                species=self.species,
            )
            for one in histories
        ]
        for replicate in self.pool.each(tasks, at_least=len(tasks)):
            done.append(replicate)
            self.progress.stage(
                Message("track.so_far", stage=stage, done=len(done), total=len(tasks))
            )
        return done


def courses_of(replicates: Sequence[Replicate]) -> Courses:
    return Courses.of([one.of(CourseMeasure) for one in replicates])
