"""Some individuals, as rows of three packed arrays. One thread steps one flock."""

import numpy as np

from abm.compiled.sweep import (
    FEMALE_PUPAE,
    PUPAE,
    sweep_flies,
    sweep_pupae,
    sweep_spray,
    sweep_traps,
)
from abm.rules.state import EVENTS, FLY_DEATHS
from abm.stepping.surroundings import Surroundings
from glossina.arrays import Table
from glossina.terms import FEMALE, MALE


def joined(parts: list[Table]) -> Table:
    """NumPy copies rows field by field, which is many times slower than this."""
    if len(parts) == 1:
        return parts[0]
    return np.concatenate([part.view(np.uint8) for part in parts]).view(parts[0].dtype)


class Flock:
    def __init__(self, females: Table, males: Table, pupae: Table) -> None:
        self.sizes = np.array(
            [females.size, males.size, pupae.size, np.count_nonzero(pupae["sex"] == FEMALE)]
        )
        self.stores = [females, males, pupae]
        self.events = np.zeros(len(EVENTS), np.int64)
        self.caught = np.zeros(1, np.int64)  # today

    def rows(self, group: int) -> Table:
        return self.stores[group][: self.sizes[group]]

    def admit(self, flies: Table) -> None:
        female = flies["sex"] == FEMALE
        groups = {FEMALE: flies[female], MALE: flies[~female]} if female.any() else {MALE: flies}
        for group, rows in groups.items():
            self._make_room(group, rows.size)
            self.stores[group][self.sizes[group] :][: rows.size].view(np.uint8)[:] = rows.view(
                np.uint8
            )
            self.sizes[group] += rows.size

    def _make_room(self, group: int, rows: int = 1) -> None:
        store, size = self.stores[group], self.sizes[group]
        if size + rows > store.size:
            self.stores[group] = np.empty((size + rows) * 5 // 4 + 64, store.dtype)
            self.stores[group][:size].view(np.uint8)[:] = store[:size].view(np.uint8)

    def live(self, around: Surroundings, counts: Table, infective: Table, larvae: Table) -> None:
        """One day. The last three arguments gather tomorrow's census."""
        stores, sizes, events = self.stores, self.sizes, self.events
        places, today, pupae_left = around.places, around.today, sizes[PUPAE]
        events.fill(0)
        self.caught[0] = 0
        for sex in (FEMALE, MALE):
            if around.spraying:
                sizes[sex] = sweep_spray(stores[sex], sizes[sex], places, today, events)
            if around.trapping and around.survey:
                before = sizes[sex]
                sizes[sex] = sweep_traps(
                    stores[sex], before, around.survey.chance, self.caught, today
                )
                events[FLY_DEATHS] += before - sizes[sex]
            left = sizes[sex]
            while left:
                self._make_room(PUPAE)
                left = sweep_flies(
                    stores[sex], left, sex, stores[PUPAE], sizes, places, around.links,
                    around.ages, around.pupal_days, today, counts, infective, larvae, events,
                )  # fmt: skip
        while pupae_left:
            self._make_room(FEMALE)
            self._make_room(MALE)
            pupae_left = sweep_pupae(
                stores[PUPAE], pupae_left, stores[FEMALE], stores[MALE], sizes, places,
                around.pupal_days, today, counts, events,
            )  # fmt: skip

    @property
    def pupae_by_sex(self) -> tuple[int, int]:
        return self.sizes[FEMALE_PUPAE], self.sizes[PUPAE] - self.sizes[FEMALE_PUPAE]
