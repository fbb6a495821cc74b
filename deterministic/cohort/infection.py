"""Trypanosomes in the cohort model. Which days the incubating fall due is pooled over the map."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from deterministic.cohort.carriers import INCUBATING, Carried, Meals, live_carriers
from deterministic.cohort.day import Scratch
from deterministic.cohort.simd import aligned_zeros
from deterministic.cohort.state import FEMALE_KINDS, STERILE_MALE, WILD_MALE, Cohorts
from deterministic.cohort.world import Ground, World
from glossina.biology.hunger import FEEDING_SPAN
from glossina.biology.trypanosomes import INFECTIVE
from glossina.campaign.herds import Herds
from glossina.controls.effects import Effects
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Table
from glossina.support.terms import STERILE
from glossina.world.disease.endemic import Carriers, Endemic

Cells = Integers | slice
ALL = slice(None)


def by_sex(cohorts: Cohorts, cells: Cells = ALL) -> Floats:
    """Adults [sex, cell, slot]."""
    flies = cohorts.flies[:, cells]
    return np.concatenate([flies[FEMALE_KINDS].sum(axis=0)[None], flies[WILD_MALE:]])


def slots_by_age(cohorts: Cohorts, time: int) -> Integers:
    """The same gives ages by slot."""
    return np.asarray((time - np.arange(cohorts.flies.shape[2])) % cohorts.flies.shape[2])


def wild_by_age(cohorts: Cohorts, time: int) -> Floats:
    """Adults [cell, age]."""
    return np.asarray(cohorts.flies[:STERILE_MALE].sum(axis=0)[:, slots_by_age(cohorts, time)])


class Feeding:
    """When flies of each age feed, and how likely that is to infect them."""

    def __init__(self, site: Site, transmission: float, ages: int) -> None:
        assert site.scenario.disease
        settings, self._hunger, self._ages = site.scenario.disease, site.hunger, np.arange(ages)
        parasite, self._rate = settings.parasite, 1 / settings.feeding_days
        self.first, self.later = (
            parasite.first_meal * transmission,
            parasite.later_meals * transmission,
        )
        self.incubation = parasite.incubation_days

    def on(self, time: int) -> tuple[float, Floats, Floats]:
        """Meals a day; and by age the shares that first feed today, and that can feed again."""
        if self._hunger is None:
            unfed = (1 - self._rate) ** np.maximum(self._ages - 1, 0) * (self._ages > 0)
            return self._rate, unfed * self._rate, (1 - unfed) * (self._ages > 0)
        total, emerged = self._hunger.total, np.maximum(time - self._ages, 0)
        rate, born = total[time + 1] - total[time], (total[emerged] + total[emerged + 1]) / 2
        cycles = np.subtract.outer(total[time : time + 2], born)  # this morning, and tonight
        # A hungry fly mostly finds its host in the first half of its search.
        searched = ((cycles - (1 - FEEDING_SPAN)) / (FEEDING_SPAN / 2)).clip(0, 1)
        return rate, searched[1] - searched[0], ((cycles[1] - 1) / rate).clip(0, 1)

    def unfed(self, time: int) -> Floats:
        return np.asarray(np.cumsum(self.on(time)[1][::-1])[::-1].clip(max=1))

    def carrying(self, time: int, infectious: float) -> Floats:
        """Wild flies' shares [stage, age], had this share of meals always been infectious."""
        (rate, first, fed), infected = self.on(time), [0.0] * (self.incubation + 1)
        for firsts, others in zip(first[1:].tolist(), fed[1:].tolist(), strict=True):
            chance = self.first * firsts + self.later * rate * max(0, others - infected[-1])
            infected.append(infected[-1] + infectious * chance)
        infective = np.array(infected[: self._ages.size])
        return np.array([infected[self.incubation :] - infective, infective])

    def capacity(self, time: int, infectious: float = 1e-9) -> Floats:
        """A wild fly's infective bites a day by age, for each share of meals that is infectious."""
        return np.asarray(self.carrying(time, infectious)[1] * self.on(time)[0] / infectious)


class Infection:
    """Where the `herds` are `shared` with individuals, those call their morning and evening."""

    def __init__(
        self,
        feeding: Feeding,
        herds: Herds,
        start: Endemic,
        cohorts: Cohorts,
        time: int,
    ) -> None:
        self.feeding, self.herds, self.outside, self.shared = feeding, herds, start.outside, False
        ages = slots_by_age(cohorts, time)
        flies = aligned_zeros(2, 3, *cohorts.flies.shape[1:])
        flies[:] = start.flies.shares[..., ages] * by_sex(cohorts)
        totals = flies.sum(axis=2)
        due = np.roll(start.flies.due[:, ages], time, axis=2) * totals[INCUBATING, ..., None]
        self.carried = Carried(flies, totals, np.ascontiguousarray(due))

    def tell_cells_apart(self, copies: int) -> None:
        flies, totals, due = self.carried
        self.carried = Carried(flies.repeat(copies, axis=2), totals * copies, due * copies)
        self.herds.tell_cells_apart()

    @contextmanager
    def hosts_living(self, effects: Effects) -> Iterator[None]:
        if not self.shared:
            self.herds.morning(effects)
        yield
        if not self.shared:
            self.herds.evening()

    def live(
        self,
        cohorts: Cohorts,
        world: World,
        ground: Ground,
        scratch: Scratch,
        spared: Floats,
        time: int,
    ) -> None:
        """The day `time`, which the flies themselves have just lived."""
        rate, first, fed = self.feeding.on(time)
        firsts, feds = np.array([first, first, 0 * first]), np.array([fed, fed, np.ones_like(fed)])
        infectious = self.herds.infectious_meals
        meals = Meals(rate, self.feeding.later, firsts * self.feeding.first, feds, infectious)
        outside = np.zeros((2, 3, world.death.shape[1] - 1))
        if world.outside.size:
            virgins, mated, males = world.outside[time + 1, :, 1:]
            shares = self.outside.shares[:, :STERILE, 0, 1 : males.size + 1]
            outside[:, :STERILE] = shares * [virgins + mated, males]
        reach = scratch.reach._replace(
            cells=scratch.reach.cells[: (scratch.reach.place >= 0).sum()]
        )
        live_carriers(
            self.carried, meals, cohorts, world, ground, scratch, reach, spared, outside, time,
            self.herds.expected_tallies,
        )  # fmt: skip

    def thin(self, before: Floats, after: Floats) -> None:
        """A spray has cut all adults [sex, cell, slot] so."""
        self.carried.flies[:] *= after / np.maximum(before, 1e-300)

    def carriers(self, cohorts: Cohorts, time: int, cells: Cells = ALL) -> Carriers:
        """This morning, in these cells."""
        slots, present = slots_by_age(cohorts, time), np.maximum(by_sex(cohorts, cells), 1e-300)
        shares = (self.carried.flies[:, :, cells] / present)[..., slots].clip(0, 1)
        due = np.roll(self.carried.due[:, slots], -time, axis=2) + 1e-200
        due /= due.sum(axis=2, keepdims=True)
        return Carriers(*map(np.ascontiguousarray, (shares, due, self.feeding.unfed(time))))

    def take(self, cohorts: Cohorts, time: int, cells: Integers) -> Carriers:
        """Those of cells whose flies are about to become individuals."""
        carriers = self.carriers(cohorts, time, cells)
        self.carried.flies[:, :, cells] = 0
        return carriers

    def absorb(self, flies: Table, time: int) -> None:
        flies = flies[flies["infection"] >= INFECTIVE]
        carried, left = self.carried, flies["infection"].astype(np.int64) - INFECTIVE
        stage, sex = (left == 0).astype(np.int64), flies["sex"]
        slot = (time - flies["age"].astype(np.int64)) % carried.totals.shape[2]
        np.add.at(carried.flies, (stage, sex, flies["cell"], slot), 1)
        np.add.at(carried.totals, (stage, sex, slot), 1)
        np.add.at(carried.due, (sex, slot, (time + left - 1) % carried.due.shape[2]), left > 0)
