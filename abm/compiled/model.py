"""One replicate, as flocks of packed rows."""

from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np

from abm.compiled.flock import Flock, joined
from abm.compiled.sweep import PUPAE
from abm.stepping.stepper import Handover, Stepper
from deterministic.start import StartingPopulation
from glossina.arrays import Table
from glossina.site import Site
from glossina.terms import FEMALE, MALE, ORIGINAL_ADULT, PRE_SPRAY_PUPA

_FEWEST_ROWS_FOR_THREADS = 100_000  # below this, handing out the work costs more than it saves
_pool = cache(ThreadPoolExecutor)


class CompiledModel(Stepper):
    """No individual reads another, so any split into flocks gives the same result."""

    def __init__(
        self,
        site: Site,
        expected: StartingPopulation | Handover,
        seed: int = 0,
        replicate: int = 0,
        threads: int = 1,
    ) -> None:
        self._threads = threads
        self.flocks = [Flock(*self._populate(site, expected, seed, replicate))]
        self._censuses: list[list[Table]] = []  # of each flock but the first
        if not self._awake:
            for sex in (FEMALE, MALE):
                self._tally(self.flocks[0].rows(sex))

    def step(self) -> None:
        self._live_one_day()

    def rows(self) -> tuple[Table, Table, Table]:
        females, males, pupae = (joined([one.rows(k) for one in self.flocks]) for k in range(3))
        return females, males, pupae

    def _count(self) -> None:
        """The sweeps count as they go."""

    def _pupae_by_sex(self) -> tuple[int, int]:
        females, males = zip(*(flock.pupae_by_sex for flock in self.flocks), strict=True)
        return sum(females), sum(males)

    def _admit(self, flies: Table) -> None:
        for flock, share in zip(self.flocks, np.array_split(flies, len(self.flocks)), strict=True):
            flock.admit(share)

    def _count_descent_from_now(self) -> None:
        for flock in self.flocks:
            flock.rows(FEMALE)["origin"] = flock.rows(MALE)["origin"] = ORIGINAL_ADULT
            flock.rows(PUPAE)["origin"] = PRE_SPRAY_PUPA

    def _live(self) -> None:
        around = self.surroundings
        rows = sum(sum(flock.sizes[: PUPAE + 1].tolist()) for flock in self.flocks)
        self.agent_days += rows
        self._regroup(rows)
        around.clear_census()
        census: tuple[Table, Table, Table] = around.counts, around.infective, around.larvae
        first, *others = self.flocks
        jobs = [
            _pool(self._threads).submit(flock.live, around, *own)
            for flock, own in zip(others, self._censuses, strict=True)
        ]
        first.live(around, *census)
        self.events += first.events
        for flock, job, own in zip(others, jobs, self._censuses, strict=True):
            job.result()
            self.events += flock.events
            for total, part in zip(census, own, strict=True):
                total += part
                part.fill(0)
        if around.survey:
            around.survey.caught += sum(flock.caught[0] for flock in self.flocks)
        self._receive_arrivals()
        if not others:
            around.note_occupied(first.rows(FEMALE), first.rows(MALE))

    def _regroup(self, rows: int) -> None:
        around = self.surroundings
        worthwhile = max(_FEWEST_ROWS_FOR_THREADS, 10 * around.places.size)
        if len(self.flocks) > 1 and rows < worthwhile / 2:
            self.flocks, self._censuses = [Flock(*self.rows())], []
        elif len(self.flocks) < self._threads and rows > worthwhile:
            # A flock that outgrows its slice of an array moves out, so slices never collide.
            slices = (np.array_split(group, self._threads) for group in self.rows())
            self.flocks = [Flock(*groups) for groups in zip(*slices, strict=True)]
            census = around.counts, around.infective, around.larvae
            self._censuses = [[np.zeros_like(part) for part in census] for _ in self.flocks[1:]]
