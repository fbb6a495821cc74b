"""One replicate, in which each cell holds either expected numbers or individuals.

Both halves live each day under one campaign and one census. In the evening, whatever has crossed
into the other's cells is turned into the other's form, and so are cells that thin out or fill up.

Pupae affect nobody. So while one cell stands for all, they can stay expected until they emerge.
"""

from dataclasses import replace

import numpy as np

from abm.compiled.model import CompiledModel
from abm.rules.state import PUPAE
from abm.stepping.carriers import give_infections
from abm.stepping.census import count_flies
from deterministic.cohort import state as rows
from deterministic.start import Start
from experiments.montecarlo.large_numbers.census import find_crowds, share_census
from experiments.montecarlo.large_numbers.crowding import absorb_flies, absorb_pupae
from experiments.montecarlo.large_numbers.thinning import draw_flies, draw_pupae
from glossina.arrays import Floats, Integers, Mask, Table
from glossina.controls.effects import NOTHING, Effects
from glossina.limits import CROWD_ADULTS, FEWEST_IN_A_CROWD, has_crowds_apart, smallest_crowd
from glossina.survivors import Survivors
from glossina.terms import FEMALE, MALE

_DAYS_BETWEEN_SEARCHES = 5
_TRAP_LUCK, _SURVIVOR_LUCK = 2, 3


class BlendedModel(CompiledModel):
    def __init__(self, start: Start, seed: int = 0, replicate: int = 0, threads: int = 1) -> None:
        site = self._site = start.site
        super().__init__(site, start.nobody(), seed, replicate, threads)
        self.crowd, self._crowded = start.cohort_model(), site.land.habitable.copy()
        if (infection := self.crowd.infection) and (herds := self.surroundings.herds):
            self.crowd.tell_cells_apart(site)  # since each cell's hosts have their own luck
            infection.herds, infection.shared = herds, True
        self._open = site.scenario.landscape.lets_flies_in  # arrivals are expected numbers
        self._active, self._effects, self._drew = True, NOTHING, False
        self._first_individuals: int | None = None
        self._pupae_held = False  # in expected numbers, under cells of individuals
        self._note_crowded()
        self._exchange(0)

    @property
    def individuals_from_day(self) -> int:
        return self.day if self._first_individuals is None else self._first_individuals

    @property
    def outside(self) -> Floats | None:
        return self.crowd.world.outside[self._site.climate.zero :] if self._open else None

    @property
    def all_individuals(self) -> bool:
        return not (self._any_crowded or self._pupae_held)

    @property
    def before_chance(self) -> bool:
        """Whether any other replicate would so far have been the same."""
        around = self.surroundings
        drew = self._drew or self._first_individuals is not None
        return not (drew or around.herds or around.campaign.depends_on_luck)

    @property
    def _most_rows_to_hurry(self) -> int:  # type: ignore[override]
        """So few that no cell turns back to expected numbers."""
        few = self._site.scenario.large_numbers.down_to_individuals
        return -1 if self._active else min(few, CompiledModel._most_rows_to_hurry)

    def _note_crowded(self) -> None:
        thin = self._site.land.habitable & ~self._crowded
        self._thin, self._any_crowded = np.flatnonzero(thin).astype(np.uint32), self._crowded.any()

    def _meet(self, effects: Effects) -> Table:
        self._effects, around = effects, self.surroundings
        if not self._active:
            return around.begin_day(effects)
        if (
            self.crowd.copies > 1
            and self._any_crowded
            and not (effects.even or has_crowds_apart(self._site))
        ):
            around.counts.fill(0)
            self._thin_out(self.day, wholly=True)
        if self.crowd.copies > 1 and not self._any_crowded:  # it holds no adult
            self._effects = NOTHING
            return around.begin_day(effects)
        theirs = ours = effects
        if effects.release is not None and self._any_crowded and not self._thin.size:
            ours = replace(effects, release=None)
        elif effects.release is not None:
            theirs = replace(effects, release=np.where(self._crowded, effects.release, 0))
            ours = replace(effects, release=np.where(self._crowded, 0, effects.release))
        released = around.begin_day(ours, self._thin)
        if around.trapping and around.survey:
            self._effects = theirs = theirs + Effects(daily_kill=around.survey.chance)
        self.crowd.begin_day(theirs, self._site)
        return released

    def _live(self) -> None:
        around = self.surroundings
        if self._active and around.trapping and around.survey:
            expected = around.survey.chance @ (self.crowd.females + self.crowd.males)
            around.survey.caught += self._luck(_TRAP_LUCK).poisson(expected)
        super()._live()
        if self._active:
            self.crowd.run(1, effects=self._effects)
        self._exchange(self.day + 1)

    def _exchange(self, day: int) -> None:
        """Make ready for the morning of `day`."""
        if self._active:
            self._thin_out(day)
        if day % _DAYS_BETWEEN_SEARCHES == 0 and self._thin.size:
            self._fill_up(day)
        if self._active:
            around, census = self.surroundings, self.crowd.cohorts.census
            if self._any_crowded and any(partition.sizes.any() for partition in self.partitions):
                self._absorb_flies()
            share_census(
                census, self._crowded, around.counts, around.larvae, self.crowd.individuals
            )
            around.occupied = around.every_cell
            if not (self._any_crowded or self._pupae_held or self._open):
                self._active = False
                self.crowd.empty()

    def _total(self) -> float:
        cohorts = self.crowd.cohorts
        expected = cohorts.fly_totals[: rows.STERILE_MALE].sum() + cohorts.pupa_totals.sum()
        sizes = sum(int(partition.sizes[[FEMALE, PUPAE]].sum()) for partition in self.partitions)
        return float(expected) * self.crowd.copies + sizes

    def _thin_out(self, day: int, *, wholly: bool = False) -> None:
        crowd, around, settings = self.crowd, self.surroundings, self._site.scenario.large_numbers
        fewest = smallest_crowd(self._site, alike=crowd.copies > 1)
        if wholly or self._total() <= settings.down_to_individuals:
            fewest = np.inf
        leaving = crowd.sparser_than(fewest, self._crowded)
        if leaving.size:
            self._crowded[leaving], self._pupae_held = False, crowd.copies > 1
            self._note_crowded()
            if self._first_individuals is None:
                self._first_individuals = day
            if not self._pupae_held:
                self.partitions[0].add(PUPAE, draw_pupae(crowd, leaving, around))
        if not self._thin.size:
            return
        census = crowd.cohorts.census
        adults = census[rows.FEMALES] + census[rows.MALES] + census[rows.STERILES]
        cells = np.flatnonzero((adults > 0) & ~self._crowded)
        few = crowd.cohorts.pupa_totals.sum() * crowd.copies <= settings.down_to_individuals
        if few or around.campaign.over:
            self._draw_held_pupae()
        carriers = crowd.infection and crowd.infection.take(crowd.cohorts, crowd.time, cells)
        for sex, flies in enumerate(draw_flies(crowd, cells, around) if cells.size else ()):
            if carriers:
                give_infections(flies, carriers, cells)
            self.partitions[0].add(sex, around.make_hungry(flies, day))
            self._tally(flies)

    def _draw_held_pupae(self) -> None:
        if self._pupae_held:
            everywhere, self._pupae_held = np.arange(self.crowd.copies), False
            self.partitions[0].add(PUPAE, draw_pupae(self.crowd, everywhere, self.surroundings))

    def _fill_up(self, day: int) -> None:
        few = self._site.scenario.large_numbers.down_to_individuals
        if self._pupae_held or self._total() <= 2 * few:
            return
        adults = CROWD_ADULTS / FEWEST_IN_A_CROWD * smallest_crowd(self._site, alike=False)
        found = np.empty_like(self._crowded)
        if not find_crowds(self.surroundings.counts, self._crowded, adults, found):
            return
        if not self._active:  # its clocks must catch up
            self.crowd.run(self._site.climate.zero + day - self.crowd.time)
        self.crowd.tell_cells_apart(self._site)
        self._active, self._crowded = True, self._crowded | found
        self._note_crowded()
        for partition in self.partitions:
            absorb_pupae(self.crowd.cohorts, partition.take(PUPAE, found), self.crowd.time)

    def _absorb_flies(self) -> None:
        around, infective = self.surroundings, np.zeros(2, np.int64)
        for partition in self.partitions:
            for sex in (FEMALE, MALE):
                flies = partition.take(sex, self._crowded)
                absorb_flies(self.crowd.cohorts, flies, self.crowd.time)
                if self.crowd.infection:
                    self.crowd.infection.absorb(flies, self.crowd.time)
                # Their cells will be counted afresh, so this only finds their infective days.
                count_flies(flies, around.counts, infective, around.todays)
        around.infective -= infective

    def _luck(self, purpose: int) -> np.random.Generator:
        self._drew = True
        return np.random.default_rng([int(self.surroundings.key), self.day, purpose])

    def _count_descent_from_now(self) -> None:
        super()._count_descent_from_now()
        rows.count_descent_from_now(self.crowd.cohorts)

    def _pupae_by_sex(self) -> tuple[int, int]:
        females, males = super()._pupae_by_sex()
        if not self._active:
            return females, males
        expected = self.crowd.cohorts.pupa_totals.sum(axis=1) * self.crowd.copies
        return females + round(expected[FEMALE]), males + round(expected[MALE])

    def infective_days(self) -> Integers:
        own = super().infective_days()
        if not self._active:
            return own
        return own + self.crowd.daily_entry()[rows.INFECTIVE :].astype(np.int64)

    def has_pupae_in(self, cells: Mask) -> bool:
        return bool((self._crowded & cells).any()) or super().has_pupae_in(cells)

    def survivors(self) -> Survivors:
        """Those of crowded cells are drawn as Poisson counts."""
        self._draw_held_pupae()
        individuals = super().survivors()
        if not self._any_crowded:
            return individuals
        luck, by_cell = self._luck(_SURVIVOR_LUCK), self.crowd.female_map()
        drawn = luck.poisson(by_cell)
        shares = self.crowd.female_origins() / np.maximum(
            by_cell.sum(axis=1, keepdims=True), 1e-300
        )
        by_origin = [
            _share_out(luck, *pair) for pair in zip(drawn.sum(axis=1), shares, strict=True)
        ]
        return individuals + Survivors(drawn.astype(float), np.array(by_origin))


def _share_out(luck: np.random.Generator, count: int, shares: Floats) -> Floats:
    """What the shares leave over are pupae that will not emerge."""
    shares = shares / max(1.0, shares.sum() * (1 + 1e-12))
    return luck.multinomial(count, [*shares, 0.0])[:-1].astype(float)
