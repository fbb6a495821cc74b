"""Some individuals, in blocks of females, of males and of pupae. One thread steps one partition."""

from collections.abc import Iterator
from threading import Lock

import numpy as np

from abm.compiled.blocks import (
    ROWS,
    append_all,
    count_in,
    empty_blocks,
    read_rows,
    row_layout,
    take_out,
)
from abm.compiled.day import sweep_day
from abm.compiled.flies import append_flies, sweep_bites, sweep_spray, sweep_traps
from abm.compiled.marks import FEMALE_PUPAE, SCRATCH
from abm.rules.state import EVENTS, FLY, FLY_DEATHS, PUPA, PUPAE
from abm.stepping.surroundings import Surroundings
from glossina.support.arrays import Mask, Table
from glossina.support.terms import FEMALE, MALE

_BLOCKS_AT_ONCE = 256
_TALLYING = Lock()


def joined(parts: list[Table]) -> Table:
    """NumPy copies rows field by field, which is many times slower than this."""
    if len(parts) == 1:
        return parts[0]
    return np.concatenate([part.view(np.uint8) for part in parts]).view(parts[0].dtype)


class Partition:
    def __init__(self) -> None:
        self.sizes = np.zeros(FEMALE_PUPAE + 1, np.int64)
        self.stores = [empty_blocks(row, 1) for row in (FLY, FLY, PUPA)]
        self.events = np.zeros(len(EVENTS), np.int64)
        self.caught = np.zeros(1, np.int64)  # today
        self.scratch = np.zeros(1, SCRATCH)

    def portions(self, group: int) -> Iterator[Table]:
        """Copies of a group's rows, a few at a time."""
        store, size = self.stores[group], int(self.sizes[group])
        for first in range(0, max(size, 1), _BLOCKS_AT_ONCE * ROWS):
            rows = np.zeros(min(size - first, _BLOCKS_AT_ONCE * ROWS), row_layout(store))
            read_rows(store[first // ROWS :], rows)
            yield rows

    def add(self, group: int, rows: Table) -> None:
        self.make_room(group, rows.size)
        append_all(self.stores[group], self.sizes[group], rows)
        self.sizes[group] += rows.size
        if group == PUPAE:
            self.sizes[FEMALE_PUPAE] += np.count_nonzero(rows["sex"] == FEMALE)

    def add_flies(self, flies: Table) -> None:
        """Of either sex."""
        for sex in (FEMALE, MALE):
            self.make_room(sex, flies.size)
        append_flies(self.stores[FEMALE], self.stores[MALE], self.sizes, flies)

    def take(self, group: int, cells: Mask) -> Table:
        """Remove and return those in these cells."""
        store, size = self.stores[group], self.sizes[group]
        rows = np.empty(count_in(store, size, cells), row_layout(store))
        if rows.size:
            take_out(store, size, cells, rows)
            self.sizes[group] -= rows.size
            if group == PUPAE:
                self.sizes[FEMALE_PUPAE] -= np.count_nonzero(rows["sex"] == FEMALE)
        return rows

    def empty(self, group: int) -> None:
        self.stores[group], self.sizes[group] = self.stores[group][:1].copy(), 0
        if group == PUPAE:
            self.sizes[FEMALE_PUPAE] = 0

    def make_room(self, group: int, rows: int = ROWS) -> None:
        store, size = self.stores[group], self.sizes.item(group)
        if size + rows > store.size * ROWS:
            self.stores[group] = empty_blocks(row_layout(store), (size + rows) * 9 // 8 + ROWS)
            self.stores[group][: store.size].view(np.uint8)[:] = store.view(np.uint8)

    def live(self, around: Surroundings, counts: Table, infective: Table, larvae: Table) -> None:
        """One day. The last three arguments gather tomorrow's census."""
        sizes, events = self.sizes, self.events
        events.fill(0)
        if around.spraying or around.trapping or around.herds:
            self._meet_controls_and_hosts(around)
        waiting = sizes[:FEMALE_PUPAE].copy()
        while not sweep_day(
            self.stores[FEMALE], self.stores[MALE], self.stores[PUPAE], waiting, sizes,
            around.places, around.links, around.ages, around.pupal_days, around.todays, counts,
            infective, larvae, events, self.scratch,
        ):  # fmt: skip
            for group in (FEMALE, MALE, PUPAE):
                self.make_room(group)

    def _meet_controls_and_hosts(self, around: Surroundings) -> None:
        sizes, events, scratch = self.sizes, self.events, self.scratch
        places, today = around.places, around.todays
        self.caught[0] = 0
        for sex, flies in enumerate(self.stores[:PUPAE]):
            if around.spraying:
                sizes[sex] = sweep_spray(flies, sizes[sex], places, today, events)
            if around.trapping and around.survey:
                before, chances = sizes[sex], around.survey.chance
                sizes[sex] = sweep_traps(flies, before, chances, self.caught, today, scratch)
                events[FLY_DEATHS] += before - sizes[sex]
            if herds := around.herds:
                meals, tallies = herds.infectious_meals, np.zeros_like(herds.tallies)
                sweep_bites(flies, sizes[sex], places, around.ages, meals, tallies, today)
                with _TALLYING:
                    herds.tallies += tallies

    @property
    def pupae_by_sex(self) -> tuple[int, int]:
        females = self.sizes.item(FEMALE_PUPAE)
        return females, self.sizes.item(PUPAE) - females

    @property
    def rows(self) -> int:
        return int(sum(self.sizes.tolist()[:FEMALE_PUPAE]))
