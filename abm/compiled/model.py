"""One replicate, as flocks of packed rows."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np

from abm.compiled.flies import list_cells
from abm.compiled.flock import Flock, joined
from abm.rules.state import PUPAE
from abm.stepping.stepper import Stepper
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
        expected: StartingPopulation,
        seed: int = 0,
        replicate: int = 0,
        threads: int = 1,
    ) -> None:
        self._threads = threads
        self.flocks = [Flock()]
        self._censuses: list[list[Table]] = []  # of each flock but the first
        self._listed = np.zeros(site.land.cells, bool)
        groups = list(self._populate(site, expected, seed, replicate))
        for group in (FEMALE, MALE, PUPAE):
            if group != PUPAE:
                self._tally(groups[0])
            self.flocks[0].add(group, groups.pop(0))

    def step(self) -> None:
        self._live_one_day()

    def portions(self, group: int) -> Iterator[Table]:
        return (rows for flock in self.flocks for rows in flock.portions(group))

    def rows(self) -> tuple[Table, Table, Table]:
        females, males, pupae = (joined(list(self.portions(group))) for group in range(3))
        return females, males, pupae

    def _count(self) -> None:
        """The sweeps count as they go."""

    def _pupae_by_sex(self) -> tuple[int, int]:
        females, males = zip(*(flock.pupae_by_sex for flock in self.flocks), strict=True)
        return sum(females), sum(males)

    def _admit(self, flies: Table) -> None:
        female, flock = flies["sex"] == FEMALE, min(self.flocks, key=lambda one: one.sizes.sum())
        if female.any():
            flock.add(FEMALE, flies[female])
            flies = flies[~female]
        flock.add(MALE, flies)

    def _count_descent_from_now(self) -> None:
        for flock in self.flocks:
            flock.stores[FEMALE]["origin"] = flock.stores[MALE]["origin"] = ORIGINAL_ADULT
            flock.stores[PUPAE]["origin"] = PRE_SPRAY_PUPA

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
            self._note_occupied()

    def _note_occupied(self) -> None:
        """So that a few flies on a large map cost little."""
        (flock,), count = self.flocks, 0
        if (flies := flock.sizes[FEMALE] + flock.sizes[MALE]) < self._listed.size // 2:
            cells = np.empty(flies + 1, np.uint32)
            for sex in (FEMALE, MALE):
                count = list_cells(flock.stores[sex], flock.sizes[sex], self._listed, cells, count)
            self.surroundings.occupied = cells[:count]
            self._listed[cells[:count]] = False

    def _regroup(self, rows: int) -> None:
        around = self.surroundings
        worthwhile = max(_FEWEST_ROWS_FOR_THREADS, 10 * around.places.size)
        wanted = self._threads if rows > worthwhile else 1 if rows < worthwhile / 2 else 0
        if wanted in (0, len(self.flocks)):
            return
        flocks = [Flock() for _ in range(wanted)]
        for group in (FEMALE, MALE, PUPAE):
            for portion in self.portions(group):
                for flock, share in zip(flocks, np.array_split(portion, wanted), strict=True):
                    flock.add(group, share)
            for flock in self.flocks:
                flock.empty(group)  # to free its memory at once
        census = around.counts, around.infective, around.larvae
        self.flocks, self._censuses = (
            flocks,
            [[np.zeros_like(part) for part in census] for _ in flocks[1:]],
        )
