"""One replicate, as partitions of packed rows."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Self

import numpy as np

from abm.compiled.blocks import ROWS
from abm.compiled.flies import list_cells
from abm.compiled.partition import Partition, joined
from abm.compiled.quiet_days import NO_STOPS, Lists, Stops, live_quiet_days
from abm.rules.state import PUPAE
from abm.stepping.stepper import Stepper
from deterministic.start import StartingPopulation
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Table
from glossina.support.terms import FEMALE, MALE, ORIGINAL_ADULT, PRE_SPRAY_PUPA, STAGES, VECTORS

_FEWEST_ROWS_FOR_THREADS = 100_000  # below this, handing out the work costs more than it saves
_MOST_AHEAD, MOST_KILLS = 64, 1_000_000  # days, and days times cells
_MOST_ROWS_TO_HURRY = 90_000  # beyond these, Python is little of a day
_pool = cache(ThreadPoolExecutor)


class CompiledModel(Stepper):
    """No individual reads another, so any split into partitions gives the same result."""

    def __init__(
        self,
        site: Site,
        expected: StartingPopulation,
        seed: int = 0,
        replicate: int = 0,
        threads: int = 1,
    ) -> None:
        self._make_partition(site, threads)
        groups = list(self._populate(site, expected, seed, replicate))
        for group in (FEMALE, MALE, PUPAE):
            if group != PUPAE:
                self._tally(groups[0])
            self.partitions[0].add(group, groups.pop(0))

    @classmethod
    def after(cls, other: Stepper, threads: int = 1) -> Self:
        """With the individuals of `other`, in an order that does not depend on its stepper."""
        model = cls.__new__(cls)
        model._make_partition(other.surroundings.site, threads)
        for group, rows in enumerate(model._take_over(other)):
            model.partitions[0].add(group, rows.take(np.argsort(rows["identity"])))
        return model

    def _make_partition(self, site: Site, threads: int) -> None:
        self._threads, self.partitions = threads, [Partition()]
        self._censuses: list[list[Table]] = []  # of each partition but the first
        self._bits = np.zeros(site.land.cells // 64 + 1, np.uint64)

    def step(self) -> None:
        self._live_one_day()

    def portions(self, group: int) -> Iterator[Table]:
        return (rows for partition in self.partitions for rows in partition.portions(group))

    def rows(self) -> tuple[Table, Table, Table]:
        females, males, pupae = (joined(list(self.portions(group))) for group in range(3))
        return females, males, pupae

    def _count(self) -> None:
        """The sweeps count as they go."""

    def _pupae_by_sex(self) -> tuple[int, int]:
        females = males = 0
        for partition in self.partitions:
            own = partition.pupae_by_sex
            females, males = females + own[0], males + own[1]
        return females, males

    def _admit(self, flies: Table) -> None:
        self.partitions[self.day % len(self.partitions)].add_flies(flies)

    def _count_descent_from_now(self) -> None:
        for partition in self.partitions:
            partition.stores[FEMALE]["origin"] = partition.stores[MALE]["origin"] = ORIGINAL_ADULT
            partition.stores[PUPAE]["origin"] = PRE_SPRAY_PUPA

    def _live(self) -> None:
        around = self.surroundings
        self.agent_days += (rows := sum([partition.rows for partition in self.partitions]))
        self._regroup(rows)
        around.clear_census()
        alone = len(self.partitions) == 1
        if alone:
            self.partitions[0].live(around, around.counts, around.infective, around.larvae)
        else:
            self._live_in_threads()
        for partition in self.partitions:
            self.events += partition.events
            if around.trapping and around.survey:
                around.survey.caught += partition.caught
        self._receive_arrivals()
        if alone:
            self._note_occupied()

    def _hurry(self, until: int, breeders: float) -> Table:
        around, (own, *others) = self.surroundings, self.partitions
        days, most = min(until, around.quiet_until) - self.day, _MOST_ROWS_TO_HURRY
        if may_stop := around.campaign.all_ended:  # or else the campaign will have acted ahead
            stops = Stops(most, float(breeders), at_none=not self._gates)
        else:
            days, stops = min(days, _MOST_AHEAD, MOST_KILLS // around.places.size), NO_STOPS
        hungry = self._gates and around.site.hunger
        if days < 2 or others or hungry or self._awake or own.rows > most:
            return super()._hurry(until, breeders)
        kills = around.act_ahead(days)
        which = np.arange(days) % len(kills)
        logs = [self._live_quietly(kills, which, stops)]
        while not may_stop and (lived := sum(map(len, logs))) < days:  # it wanted more room
            logs.append(self._live_quietly(kills, which[lived:], stops))
        return np.concatenate(logs)

    def _live_quietly(self, kills: Floats, which: Integers, stops: Stops) -> Integers:
        around, (own,) = self.surroundings, self.partitions
        for group in (FEMALE, MALE, PUPAE):
            own.make_room(
                group, 2 * own.rows + ROWS + (self._gates.flies.size if self._gates else 0)
            )
        lists = Lists(
            np.empty((2, around.places.size), np.uint32), np.zeros(2, np.int64), self._bits
        )
        for index, cells in enumerate((around.occupied, around.mothers_cells)):
            lists.cells[index, : cells.size], lists.sizes[index] = cells, cells.size
        log = np.empty((which.size, len(STAGES) + len(VECTORS) + 1), np.int64)
        lived = live_quiet_days(
            own.stores[FEMALE], own.stores[MALE], own.stores[PUPAE], own.sizes, self.events,
            own.scratch, around.places, around.links, around.ages, around.pupal_days,
            around.site.neighbourhoods, around.known, around.counts, around.infective,
            around.larvae, lists, np.empty(PUPAE + 1, np.int64), around.todays, around.calendar,
            around.key, self.day, kills, which, self._gates, stops, log,
        )  # fmt: skip
        around.occupied = lists.cells[0, : lists.sizes[0]]
        around.mothers_cells = lists.cells[1, : lists.sizes[1]]
        around.day, self.agent_days = (
            around.day + lived,
            self.agent_days + int(log[:lived, -1].sum()),
        )
        return log[:lived, :-1]

    def _live_in_threads(self) -> None:
        around, (first, *others) = self.surroundings, self.partitions
        census: tuple[Table, Table, Table] = around.counts, around.infective, around.larvae
        jobs = [
            _pool(self._threads).submit(partition.live, around, *own)
            for partition, own in zip(others, self._censuses, strict=True)
        ]
        first.live(around, *census)
        for job, own in zip(jobs, self._censuses, strict=True):
            job.result()
            for total, part in zip(census, own, strict=True):
                total += part
                part.fill(0)

    def _note_occupied(self) -> None:
        """So that a few flies on a large map cost little."""
        stores, sizes = self.partitions[0].stores, self.partitions[0].sizes
        if (flies := sizes.item(FEMALE) + sizes.item(MALE)) < 2 * self.surroundings.places.size:
            cells = np.empty(flies, np.uint32)
            count = list_cells(stores[FEMALE], stores[MALE], sizes, self._bits, cells)
            self.surroundings.occupied = cells[:count]

    def _regroup(self, rows: int) -> None:
        around = self.surroundings
        worthwhile = max(_FEWEST_ROWS_FOR_THREADS, 10 * around.places.size)
        wanted = self._threads if rows > worthwhile else 1 if rows < worthwhile / 2 else 0
        if wanted in (0, len(self.partitions)):
            return
        partitions = [Partition() for _ in range(wanted)]
        for group in (FEMALE, MALE, PUPAE):
            for portion in self.portions(group):
                for partition, share in zip(
                    partitions, np.array_split(portion, wanted), strict=True
                ):
                    partition.add(group, share)
            for partition in self.partitions:
                partition.empty(group)  # to free its memory at once
        census = around.counts, around.infective, around.larvae
        self.partitions, self._censuses = (
            partitions,
            [[np.zeros_like(part) for part in census] for _ in partitions[1:]],
        )
