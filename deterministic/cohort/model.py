"""A population in expected numbers, stepped day by day under controls."""

import numpy as np
from numpy.typing import ArrayLike

from deterministic.cohort import state as rows
from deterministic.cohort.day import Forcing, advance, make_scratch, take_totals
from deterministic.cohort.infection import Infection, by_sex
from deterministic.cohort.pupae import develop_pupae
from deterministic.cohort.state import BREEDING, FEMALE_KINDS, STERILE_MALE, WILD_MALE, Cohorts
from deterministic.cohort.world import Ground, World, whole_map
from glossina.controls.effects import NOTHING, Effects, PerCell
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Mask, Table

FREE = Forcing()
# Twice as quick where some cells have few males. It errs by this share of the births at most.
ROUGHLY = Forcing(last_virgins=1e-3)
_MOST_LEAVING, _MOST_DAYS_TO_A_MOVE = 0.2, 4  # the first is the share of a cell's flies
_MANY_CELLS = 500
_NO_AGES = np.zeros((0, 0, 0))


def _days_to_a_move(world: World, ground: Ground) -> int:
    """Few flies leave a large cell in a day. So several days' moves can be made at once."""
    leaving = ground.hops * world.hop.max() * ground.outflow.max()
    if not leaving:
        return 1
    return int(np.clip(_MOST_LEAVING / leaving, 1, _MOST_DAYS_TO_A_MOVE))


class CohortModel:
    """While all cells are alike, one cell stands for `copies` of them."""

    def __init__(
        self, world: World, ground: Ground, cohorts: Cohorts, time: int, copies: int = 1
    ) -> None:
        self.world, self.time, self.copies = world, time, copies
        self.infection: Infection | None = None
        self._occupy(ground, cohorts)

    def _occupy(self, ground: Ground, cohorts: Cohorts) -> None:
        self.ground, self.cohorts = ground, cohorts
        self._scratch = make_scratch(self.world, ground, cohorts)
        self._most_days_to_a_move = _days_to_a_move(self.world, ground)
        self._days_to_a_move = self._most_days_to_a_move if ground.hosts.size >= _MANY_CELLS else 1
        self._everyone = np.ones(ground.pupal_site.size)

    def run(
        self,
        days: int,
        forcing: Forcing = FREE,
        effects: Effects = NOTHING,
        by_age: Floats = _NO_AGES,
    ) -> Floats:
        """Live so many days under the lasting `effects`, and return their log."""
        kill, hosts = effects.daily_kill, effects.hosts_left
        spared = self._everyone if kill is None else 1 - self._local(kill)
        left = self._everyone if hosts is None else self._local(hosts)
        if (infection := self.infection) is None:
            return self._advance(forcing, spared[None], np.zeros(days, np.int64), left, by_age)
        log = np.zeros((days, rows.LOG_WIDTH))
        for day in range(days):
            parts = self.cohorts, self.world, self._todays_ground, self._scratch
            with infection.hosts_living(effects):
                log[day] = self._advance(forcing, spared[None], np.zeros(1, np.int64), left)
                infection.live(*parts, spared, self.time - 1)
        return log

    def run_under(self, kills: Floats, days: int, *, rough: bool) -> Floats:
        """Live so many days under daily `kills`: [day, cell], or one row for all days."""
        forcing, at_once = (ROUGHLY, self._most_days_to_a_move) if rough else (FREE, 1)
        spared, which = 1 - self._pooled(kills), np.arange(days) % len(kills)
        return self._advance(forcing, spared, which, self._everyone, days_to_a_move=at_once)

    def _advance(
        self,
        forcing: Forcing,
        spared: Floats,
        which: Integers,
        hosts: Floats,
        by_age: Floats = _NO_AGES,
        days_to_a_move: int = 0,
    ) -> Floats:
        log = np.zeros((which.size, rows.LOG_WIDTH))
        shut = max(0, self.ground.opens - self.time)
        for span in (slice(shut), slice(shut, None)):
            if which[span].size:
                if self.time == self.ground.opens:  # so that the ways between cells are found anew
                    self._scratch.reach.place.fill(-1)
                advance(
                    self.cohorts, self.world, self._todays_ground, self._scratch, forcing, spared,
                    which[span], hosts, self.time, days_to_a_move or self._days_to_a_move,
                    log[span], by_age,
                )  # fmt: skip
                self.time += which[span].size
        return log * self.copies

    @property
    def _todays_ground(self) -> Ground:
        return self.ground if self.time >= self.ground.opens else self.ground.shut()

    @property
    def quickest(self) -> Forcing:
        """While flies are many: rough on the maps where their moves are."""
        return ROUGHLY if self._days_to_a_move > 1 and not self.infection else FREE

    def copy(self) -> "CohortModel":
        """Without its disease."""
        cohorts = rows.copied(self.cohorts)
        return CohortModel(self.world, self.ground, cohorts, self.time, self.copies)

    def begin_day(self, effects: Effects, site: Site) -> None:
        """The morning's releases and pulse kills."""
        if self.copies > 1 and not effects.even:
            self.tell_cells_apart(site)
        if effects.release is not None:
            slot = (self.time - self.world.life[0]["release_age"] - 1) % self.cohorts.flies.shape[2]
            released = self._local(np.where(site.land.habitable, effects.release, 0.0))
            self.cohorts.flies[STERILE_MALE, :, slot] += released
            self.cohorts.census[rows.RELEASED] += released
            self.cohorts.fly_totals[STERILE_MALE, slot] += released.sum()
        if effects.pulse_kill is not None and effects.pulse_in_pregnancy is not None:
            before = by_sex(self.cohorts) if self.infection else np.zeros(0)
            self._pulse(self._local(effects.pulse_kill), self._local(effects.pulse_in_pregnancy))
            if self.infection:
                self.infection.thin(before, by_sex(self.cohorts))

    def tell_cells_apart(self, site: Site) -> None:
        if self.copies > 1:
            everywhere = np.zeros(self.copies, np.int64)
            self._occupy(whole_map(site), rows.spread(self.cohorts, everywhere))
            if self.infection:
                self.infection.tell_cells_apart(self.copies)
            self.copies = 1

    @property
    def individuals(self) -> Floats:
        """Any that live beside the cohorts, and add to their crowding and their mates."""
        return self._scratch.individuals

    def live(self, effects: Effects, site: Site) -> None:
        """One whole day under controls."""
        self.begin_day(effects, site)
        self.run(1, effects=effects)

    def _local(self, values: PerCell) -> Floats:
        if np.ndim(values):
            return self._pooled(np.array([values], float)).ravel()
        return np.full(self._everyone.size, values, float)

    def _pooled(self, values: Floats) -> Floats:
        """From [row, cell of the map] to [row, its own cell]."""
        return np.ascontiguousarray(values[:, : self._everyone.size])

    def own_cells(self, cells: Table) -> Table:
        """Those that hold the flies of these cells of the map."""
        return cells if self.copies == 1 else np.zeros_like(cells)

    def _pulse(self, kill: Floats, pregnant_kill: Floats) -> None:
        flies, totals, due = self.cohorts.flies, self.cohorts.fly_totals, self.cohorts.due[1]
        soon = (self.time + np.arange(self.world.life[0]["late_pregnancy"])) % due.shape[1]
        # [others or pregnant, slot]. A matrix product would start threads, which are slower here.
        left = np.einsum("gc,cs->gs", 1 - np.array([kill, pregnant_kill]), flies[BREEDING])
        pregnant = np.minimum(1.0, due[:, soon].sum(axis=1))
        weights = np.repeat(left[0, :, None], due.shape[1], axis=1)
        weights[:, soon] = left[1, :, None]
        mean = (due * weights).sum(axis=1, keepdims=True)
        due *= np.divide(weights, mean, out=np.ones_like(weights), where=mean > 0)
        for kind in np.flatnonzero(totals.any(axis=1)):
            spared = (1 - kill)[:, None]
            if kind == BREEDING and (kill != pregnant_kill).any():
                spared = spared + np.outer(kill - pregnant_kill, pregnant)
            flies[kind] *= spared
            totals[kind] = flies[kind].sum(axis=0)

    def _all_copies(self, totals: ArrayLike) -> Floats:
        return np.asarray(np.multiply(totals, self.copies), float)

    def _everywhere(self, numbers: Floats) -> Floats:
        return np.repeat(numbers, self.copies, axis=-1)

    @property
    def census(self) -> Floats:
        """By [row, cell of the map]."""
        return self._everywhere(self.cohorts.census)

    @property
    def females(self) -> Floats:
        return self._everywhere(self.cohorts.census[rows.FEMALES])

    @property
    def males(self) -> Floats:
        return self._everywhere(self.cohorts.census[rows.MALES])

    @property
    def sterile_males(self) -> Floats:
        return self._everywhere(self.cohorts.census[rows.STERILES])

    def within(self, cover: Floats) -> tuple[float, float]:
        weights = cover.reshape(-1, self.copies).sum(axis=1)
        females, males = self.cohorts.census[[rows.FEMALES, rows.MALES]] @ weights
        return float(females), float(males)

    def sparser_than(self, fewest: float, among: Mask) -> Integers:
        """Those cells that hold fewer wild flies and pupae."""
        census, pupae = self.cohorts.census, self.cohorts.pupae
        adults = census[rows.FEMALES] + census[rows.MALES]
        cells = np.flatnonzero((adults < fewest) & among[: adults.size])
        if cells.size:
            span = pupae[:, :, cells[0] : cells[-1] + 1].sum(axis=(0, 1))
            cells = cells[adults[cells] + span[cells - cells[0]] < fewest]
        return np.flatnonzero(among) if self.copies > 1 and cells.size else cells

    def daily_entry(self) -> Floats:
        """The STAGES this morning, and the infective days of wild and of sterile flies."""
        entry = np.zeros(rows.DEPOSITED)
        take_totals(self.cohorts, self.world.life[0]["release_age"], self.time, entry)
        return self._all_copies(entry)

    def totals(self) -> Floats:
        return self.daily_entry()[: rows.INFECTIVE]

    def _slots_by_age(self, slots: int) -> Integers:
        return (self.time - np.arange(slots)) % slots

    def _fly_totals_by_age(self) -> Floats:
        slots = self._slots_by_age(self.cohorts.flies.shape[2])
        return self.cohorts.fly_totals[:, slots[: self.world.death.shape[1]]]

    def by_age(self) -> Floats:
        """Wild adults of each [sex, age]."""
        totals = self._fly_totals_by_age()
        females = totals[FEMALE_KINDS].sum(axis=0)
        return self._all_copies([females, totals[WILD_MALE]])

    def pupae_by_age(self) -> Floats:
        totals = self.cohorts.pupa_totals.sum(axis=0)
        return self._all_copies(totals[self._slots_by_age(totals.size)])

    def female_map(self) -> Floats:
        """Female [flies, pupae] in each cell."""
        flies = self.cohorts.flies[FEMALE_KINDS].sum(axis=(0, 2))
        return np.array([self._everywhere(flies), self._everywhere(self.cohorts.pupae[0].sum(0))])

    def female_origins(self) -> Floats:
        """Female [flies, pupae that will emerge] of each origin."""
        cohorts = self.cohorts
        flies = cohorts.fly_totals[FEMALE_KINDS].sum(axis=0) @ cohorts.fly_origins[0]
        ground_only = cohorts._replace(
            pupae=cohorts.pupae.copy(),
            pupa_totals=cohorts.pupa_totals.copy(),
            unemerged=cohorts.unemerged.copy(),
        )
        work, pupae, time = self._scratch, np.zeros_like(flies), self.time
        while ground_only.pupa_totals.any():
            develop_pupae(ground_only, self.world, self.ground, time, work.emerged, work.origins)
            pupae, time = pupae + work.origins[0], time + 1
        return self._all_copies([flies, pupae])
