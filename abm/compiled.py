"""The compiled stepper: individuals as rows of three packed arrays."""

import numpy as np

from abm.stepper import Stepper
from abm.sweep import FEMALE_PUPAE, PUPAE, sweep_flies, sweep_pupae, sweep_spray
from deterministic.start import StartingPopulation
from glossina.age_curves import FEMALE, MALE
from glossina.arrays import Table
from glossina.site import Site
from glossina.terms import ORIGINAL_ADULT, PRE_SPRAY_PUPA


class CompiledModel(Stepper):
    def __init__(
        self, site: Site, expected: StartingPopulation, seed: int = 0, replicate: int = 0
    ) -> None:
        females, males, pupae = self._populate(site, expected, seed, replicate)
        self._sizes = np.array(
            [females.size, males.size, pupae.size, np.count_nonzero(pupae["sex"] == FEMALE)]
        )
        # Each was cut from a larger array, whose spare rows we can use.
        self._stores = [
            rows if rows.base is None else rows.base for rows in (females, males, pupae)
        ]
        for flies in (females, males):
            self._tally(flies)

    def step(self) -> None:
        self._live_one_day()

    def rows(self) -> tuple[Table, Table, Table]:
        females, males, pupae = (store[: self._sizes[k]] for k, store in enumerate(self._stores))
        return females, males, pupae

    def _count(self) -> None:
        """The sweeps count as they go."""

    def _pupae_by_sex(self) -> tuple[int, int]:
        return self._sizes[FEMALE_PUPAE], self._sizes[PUPAE] - self._sizes[FEMALE_PUPAE]

    def _admit(self, flies: Table) -> None:
        self._make_room(MALE, flies.size)
        self._stores[MALE][self._sizes[MALE] :][: flies.size] = flies
        self._sizes[MALE] += flies.size

    def _count_descent_from_now(self) -> None:
        females, males, pupae = self.rows()
        females["origin"] = males["origin"] = ORIGINAL_ADULT
        pupae["origin"] = PRE_SPRAY_PUPA

    def _make_room(self, group: int, rows: int = 1) -> None:
        store, size = self._stores[group], self._sizes[group]
        if size + rows > store.size:
            self._stores[group] = np.empty((size + rows) * 5 // 4 + 64, store.dtype)
            self._stores[group][:size].view(np.uint8)[:] = store[:size].view(np.uint8)

    def _live(self) -> None:
        around, stores, sizes, events = self.surroundings, self._stores, self._sizes, self.events
        places, today, counts = around.places, around.today, around.counts
        pupae_left = sizes[PUPAE]
        self.agent_days += int(sizes[FEMALE] + sizes[MALE] + pupae_left)
        around.clear_census()
        for sex in (FEMALE, MALE):
            if today["pulse"]:
                sizes[sex] = sweep_spray(stores[sex], sizes[sex], places, today, events)
            left = sizes[sex]
            while left:
                self._make_room(PUPAE)
                left = sweep_flies(
                    stores[sex], left, sex, stores[PUPAE], sizes, places, around.ages,
                    around.pupal_days, today, counts, around.infective, around.larvae, events,
                )  # fmt: skip
        while pupae_left:
            self._make_room(FEMALE)
            self._make_room(MALE)
            pupae_left = sweep_pupae(
                stores[PUPAE], pupae_left, stores[FEMALE], stores[MALE], sizes, places,
                around.pupal_days, today, counts, events,
            )  # fmt: skip
