"""One replicate, in which each cell holds either expected numbers or individuals.

Both halves live each day under one campaign and one census. In the evening, whatever has crossed
into the other's cells is turned into the other's form, and so are cells that thin out or fill up.

Pupae affect nobody. So while one cell stands for all, they can stay expected until they emerge.
"""

from dataclasses import replace
from typing import Self

import numpy as np

from abm.compiled.model import MOST_KILLS, CompiledModel
from abm.rules.state import PUPAE
from abm.stepping.carriers import give_infections
from abm.stepping.census import count_flies
from abm.stepping.stepper import Stepper
from deterministic.cohort import state as rows
from deterministic.cohort.model import CohortModel
from deterministic.start import Start
from experiments.montecarlo.large_numbers.census import find_crowds, share_census
from experiments.montecarlo.large_numbers.crowding import absorb_flies, absorb_pupae
from experiments.montecarlo.large_numbers.luck import add_drift, drawn_survivors
from experiments.montecarlo.large_numbers.thinning import draw_flies, draw_pupae
from experiments.montecarlo.large_numbers.wide_cells import WideCohorts
from glossina.campaign.survivors import Survivors
from glossina.cautions.limits import INDIVIDUALS_PER_CELL, has_crowds_apart, smallest_crowd
from glossina.controls.effects import NOTHING, Effects
from glossina.support.arrays import Floats, Integers, Mask, Table
from glossina.support.terms import FEMALE, MALE

_SEARCH_DAYS = 8  # Cells change on fixed days, so that no measure's needs can alter a replicate.
_TRAP_LUCK, _SURVIVOR_LUCK, _DRIFT_LUCK = 2, 3, 4
_TOO_MANY_TO_DRIFT = 1e6  # luck moves so many by about a thousandth
_NOBODY = np.zeros((0, 0))


class BlendedModel(CompiledModel):
    """While `luck_matters`, thin cells turn to individuals. Otherwise only a thin map does."""

    luck_matters = True
    drew_luck = False  # until then, any other replicate of these inputs would be the same

    def __init__(self, start: Start, seed: int = 0, replicate: int = 0, threads: int = 1) -> None:
        super().__init__(start.site, start.nobody(), seed, replicate, threads)
        self._individuals_from_day = None
        self._hold(start.cohort_model(), start.site.land.habitable)

    @classmethod
    def crowding(cls, other: Stepper, crowd: CohortModel, cells: Mask, threads: int) -> Self:
        """From the morning that `other` has reached, with those in these cells added to `crowd`."""
        model = cls.after(other, threads)
        model._gates, model.drew_luck = None, getattr(other, "drew_luck", True)
        larvae, own = model.surroundings.larvae, crowd.own_cells(np.flatnonzero(cells))
        borne = np.bincount(own, larvae[cells], crowd.ground.hosts.size) / crowd.copies
        crowd.cohorts.census[rows.LARVAE], larvae[cells] = borne, 0
        model._hold(crowd, cells)
        return model

    def _hold(self, crowd: CohortModel, cells: Mask) -> None:
        around, self._site, self.crowd = self.surroundings, self.surroundings.site, crowd
        if crowd.infection and around.herds:
            crowd.tell_cells_apart(self._site)  # since each cell's hosts have their own luck
            crowd.infection.herds, crowd.infection.shared = around.herds, True
        self._effects, self._lived = NOTHING, list[Floats]()  # the second is since the last drift
        self._pupae_held = False  # in expected numbers, under cells of individuals
        self._fill(cells.copy())
        self._share_census()

    @property
    def outside(self) -> Floats | None:
        outside = self.crowd.world.outside
        return outside[self._site.climate.zero :] if outside.size else None

    @property
    def all_individuals(self) -> bool:
        return not (self._any_crowded or self._pupae_held)

    @property
    def _crowds_may_differ(self) -> bool:
        return has_crowds_apart(self._site)

    def _days_to_next_search(self) -> int:
        return _SEARCH_DAYS - self.day % _SEARCH_DAYS

    def _note_crowded(self, cells: Mask) -> None:
        self._crowded, self._any_crowded = cells, cells.any()
        self._thin = np.flatnonzero(self._site.land.habitable & ~cells).astype(np.uint32)
        self.surroundings.expected = None if self._thin.size else self.crowd

    def _meet(self, effects: Effects) -> Table:
        self._effects, around = effects, self.surroundings
        alike = self.crowd.copies > 1
        if alike and self._any_crowded and not (effects.even or self._crowds_may_differ):
            around.counts.fill(0)
            self._thin_out(self.day, np.inf)
        if alike and not self._any_crowded:  # it holds no adult
            self._effects = NOTHING
            return around.begin_day(effects)
        theirs = ours = effects
        if effects.release is not None and not self._thin.size:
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
        if around.trapping and around.survey:
            expected = around.survey.chance @ (self.crowd.females + self.crowd.males)
            around.survey.caught += self._luck(_TRAP_LUCK, self.day).poisson(expected)
        if self._thin.size:
            super()._live()
        else:
            around.clear_census()
        self._evening(self.day + 1, self.crowd.run(1, effects=self._effects))

    def _hurry(self, until: int, breeders: float) -> Table:
        around = self.surroundings
        days = min(min(until, around.quiet_until) - self.day, MOST_KILLS // around.places.size)
        if self.luck_matters:
            days = min(days, self._days_to_next_search())
        if days < 2 or self._thin.size or self._awake:
            return Stepper._hurry(self, until, breeders)
        log = self.crowd.run_under(around.act_ahead(days), days, rough=not self.luck_matters)
        around.day += days
        around.larvae.fill(0)
        around.clear_census()
        self._evening(self.day, log)
        return log[:, : rows.DEPOSITED].round()

    def _evening(self, day: int, log: Floats) -> None:
        """Make ready for the morning of `day`."""
        self.expected_days += len(log)
        self._lived += [log] * (not self.luck_matters)
        monthly = day in self.surroundings.campaign.months.values()
        if monthly and self._lived:
            if self._total() < _TOO_MANY_TO_DRIFT:
                add_drift(self.crowd, np.concatenate(self._lived), self._luck(_DRIFT_LUCK, day))
            self._lived.clear()
        due = (
            self.surroundings.spraying or day % _SEARCH_DAYS == 0 if self.luck_matters else monthly
        )
        if self._thin.size or due:
            self._thin_out(day, self._fewest() if self.luck_matters or monthly else 0)
        if self._thin.size and day % _SEARCH_DAYS == 0 and self._any_crowded:
            found = find_crowds(self.surroundings) & ~self._crowded
            if found.any():
                self._fill(self._crowded | found)
        self._share_census()

    def _total(self) -> float:
        cohorts = self.crowd.cohorts
        expected = cohorts.fly_totals[: rows.STERILE_MALE].sum() + cohorts.pupa_totals.sum()
        sizes = sum(int(partition.sizes[[FEMALE, PUPAE]].sum()) for partition in self.partitions)
        return float(expected) * self.crowd.copies + sizes

    def _fewest(self) -> float:
        """That a cell must hold, to stay in expected numbers."""
        if not self.luck_matters:
            cells = 0 if isinstance(self.crowd, WideCohorts) else self.crowd.ground.pupal_site.size
            return np.inf if self._total() < INDIVIDUALS_PER_CELL * cells / 2 else 0
        if self._total() <= self._site.scenario.large_numbers.down_to_individuals:
            return np.inf
        return smallest_crowd(self._site, alike=self.crowd.copies > 1)

    def _thin_out(self, day: int, fewest: float) -> None:
        crowd, around, settings = self.crowd, self.surroundings, self._site.scenario.large_numbers
        if fewest and (leaving := crowd.sparser_than(fewest, self._crowded)).size:
            self._crowded[leaving], self._pupae_held = False, crowd.copies > 1
            self._note_crowded(self._crowded)
            self.drew_luck = True
            if self._individuals_from_day is None:
                self._individuals_from_day = day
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

    def _fill(self, cells: Mask) -> None:
        self._note_crowded(cells)
        self.crowd.individuals.fill(0)
        for partition in self.partitions:
            pupae = partition.take(PUPAE, cells)
            pupae["cell"] = self.crowd.own_cells(pupae["cell"])
            absorb_pupae(self.crowd.cohorts, pupae, self.crowd.time)

    def _share_census(self) -> None:
        around, crowd = self.surroundings, self.crowd
        if self._any_crowded and any(partition.sizes.any() for partition in self.partitions):
            self._absorb_flies()
        individuals = crowd.individuals if self._thin.size and crowd.copies == 1 else _NOBODY
        share_census(crowd.census, self._crowded, around.counts, around.larvae, individuals)
        around.occupied = around.mothers_cells = around.every_cell

    def _absorb_flies(self) -> None:
        around, infective = self.surroundings, np.zeros(2, np.int64)
        for partition in self.partitions:
            for sex in (FEMALE, MALE):
                flies = partition.take(sex, self._crowded)
                # Their cells will be counted afresh, so this only finds their infective days.
                count_flies(flies, around.counts, infective, around.todays)
                flies["cell"] = self.crowd.own_cells(flies["cell"])
                absorb_flies(self.crowd.cohorts, flies, self.crowd.time)
                if self.crowd.infection:
                    self.crowd.infection.absorb(flies, self.crowd.time)
        around.infective -= infective

    def _luck(self, purpose: int, day: int) -> np.random.Generator:
        self.drew_luck = True
        return np.random.default_rng([int(self.surroundings.key), day, purpose])

    def _count_descent_from_now(self) -> None:
        super()._count_descent_from_now()
        rows.count_descent_from_now(self.crowd.cohorts)

    def _totals(self) -> tuple[int, ...]:
        return super()._totals() if self._thin.size else tuple(map(round, self.crowd.totals()))

    def _pupae_by_sex(self) -> tuple[int, int]:
        females, males = super()._pupae_by_sex()
        expected = self.crowd.cohorts.pupa_totals.sum(axis=1) * self.crowd.copies
        return females + round(expected[FEMALE]), males + round(expected[MALE])

    def infective_days(self) -> Integers:
        expected = self.crowd.daily_entry()[rows.INFECTIVE :].clip(max=1e18).round()
        return super().infective_days() + expected.astype(np.int64)

    def females_with_pupae(self) -> Floats:
        return np.asarray(super().females_with_pupae() + self.crowd.female_map()[1])

    def has_pupae_in(self, cells: Mask) -> bool:
        return bool((self._crowded & cells).any()) or super().has_pupae_in(cells)

    def survivors(self) -> Survivors:
        self._draw_held_pupae()
        if not self._any_crowded:
            return super().survivors()
        expected = Survivors(self.crowd.female_map(), self.crowd.female_origins())
        if self.luck_matters:
            expected = drawn_survivors(expected, self._luck(_SURVIVOR_LUCK, self.day))
        return super().survivors() + expected
