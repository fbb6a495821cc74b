"""Carrying a recovered replicate on to the horizon, in expected numbers."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from abm.stepping.stepper import Stepper
from deterministic.cohort import state as rows
from deterministic.cohort.model import ROUGHLY, CohortModel
from deterministic.cohort.world import Ground, patches, whole_map
from deterministic.start import Start
from experiments.measures.measure import Future
from experiments.montecarlo.large_numbers.crowding import absorb_flies, absorb_pupae
from experiments.montecarlo.large_numbers.model import BlendedModel
from glossina.arrays import Floats, Integers
from glossina.controls.effects import NOTHING, Effects
from glossina.limits import INDIVIDUALS_PER_CELL
from glossina.site import Site
from glossina.terms import FEMALE, STAGES

_FEW_CELLS = 200
# A population's edge is as wide as flies diffuse while it grows e-fold. Cells span half that time.
_GROWTH_DAYS = 100, 500  # the least and the most
_NEARLY_EVEN = 0.3  # the cells' coefficient of variation; the error goes as its square
_DRIFT_LUCK, _MOST_HIDDEN = 4, 1 / 3


class Projector:
    def __init__(self, start: Start) -> None:
        self._start, self._site = start, start.site
        self._coarse = _coarsened(start.site, start.balance.growth_when_sparse)
        self._block = _blocks(start.site, self._coarse)

    def pays(self, model: Stepper) -> bool:
        """Whether expected numbers have become quicker than the model's individuals."""
        individuals = sum(map(model.census.__getitem__, STAGES)) - model.census["breeding_females"]
        if individuals < INDIVIDUALS_PER_CELL * self._coarse.land.cells:
            return False
        if (refuge := self._site.refuge) and self._coarse is not self._site:
            # Wider cells have no refuge, so it must first have ceased to matter.
            hidden = model.surroundings.within(refuge.cells.astype(float))[0]
            return hidden < _MOST_HIDDEN * model.census["females"]
        return True

    def future_of(self, model: Stepper) -> Future:
        around, horizon = model.surroundings, self._site.scenario.days
        crowd, block = self._gathered(model)
        luck = np.random.default_rng([int(around.key), _DRIFT_LUCK])
        months, survey = set(around.campaign.months.values()), around.survey
        stops = months | {horizon}
        if survey and survey.first is not None:
            stops |= {survey.first, survey.first + survey.days_left(survey.first)}
        day, logs, adults = model.day, [], {}
        for stop in sorted(one for one in stops if model.day < one <= horizon):
            trapped = survey and survey.open_on(day, around.campaign) and survey.chance
            effects = NOTHING
            if self._coarse is not self._site and not (survey and np.ptp(survey.chance)):
                crowd = self._as_one_if_even(crowd)
            if isinstance(trapped, np.ndarray):
                kill = np.bincount(block, trapped) / np.bincount(block)
                effects = Effects(
                    daily_kill=kill.mean() if crowd.copies > 1 and not np.ptp(trapped) else kill
                )
                crowd.begin_day(effects, self._site)
            logs.append(crowd.run(stop - day, ROUGHLY, effects))
            _drift(crowd, logs[-1], luck)
            if (day := stop) in months:
                by_block = crowd.females + crowd.males
                adults[day] = by_block[block] * by_block.size / block.size
        return Future(np.concatenate(logs)[:, : rows.DEPOSITED], adults)

    def _as_one_if_even(self, crowd: CohortModel) -> CohortModel:
        """Once flies have spread all over even land, one cell can stand for all."""
        females = crowd.females
        if crowd.copies > 1 or females.std() >= _NEARLY_EVEN * females.mean():
            return crowd
        mean = rows.gathered(crowd.cohorts, np.zeros(females.size, np.int64))
        rows.scale(mean, np.array([1 / females.size]))
        ground = patches(self._coarse, [int(self._coarse.land.vegetation[0])])
        return CohortModel(crowd.world, ground, mean, crowd.time, females.size)

    @cached_property
    def _ground(self) -> Ground:
        return whole_map(self._coarse)

    def _gathered(self, model: Stepper) -> tuple[CohortModel, Integers]:
        """The model's flies as expected numbers, and the cell of those that holds each of its."""
        world, time = self._start.balance.world, self._site.climate.zero + model.day
        if isinstance(model, BlendedModel) and not model.all_individuals:
            crowd = model.crowd
            if crowd.copies > 1:  # one cell stands for all, so there are no individuals
                return crowd, np.arange(crowd.copies)
            cohorts = rows.gathered(crowd.cohorts, self._block)
        else:
            cohorts = self._empty_cohorts(time)
        for group, own in enumerate(model.rows()):
            own = own[np.argsort(own["identity"])]  # so that both engines round alike
            own["cell"] = self._block[own["cell"]]
            (absorb_flies, absorb_flies, absorb_pupae)[group](cohorts, own, time)
        cohorts.census[rows.LARVAE] = np.bincount(self._block, model.surroundings.larvae)
        world = world._replace(hop=self._coarse.hops[1])
        return CohortModel(world, self._ground, cohorts, time), self._block

    def _empty_cohorts(self, time: int) -> rows.Cohorts:
        """Empty ones still keep the clocks, which they must run to learn."""
        model = self._start.clocks_alone()
        model.run(time - model.time)
        cohorts = rows.spread(model.cohorts, np.zeros(self._coarse.land.cells, np.int64))
        cohorts.searches[:] *= self._ground.hosts
        return cohorts


def _coarsened(site: Site, growth: float) -> Site:
    """With wider cells, where the land is even, closed, and treated all over."""
    land, landscape = site.land, site.scenario.landscape
    days = np.clip(0.5 / max(growth, 1e-9), *_GROWTH_DAYS)
    side = np.sqrt(site.diffusion[FEMALE].mean() * days) / land.cell_km
    side = min(side, np.sqrt(land.cells / _FEW_CELLS), land.rows, land.columns)
    even = np.ptp(land.vegetation) == np.ptp(site.treated) == 0
    if side < 1.5 or not even or landscape.rivers or landscape.is_open:
        return site
    down, across = round(land.rows / side), round(land.columns / side)
    cell_km = land.cell_km * np.sqrt(land.cells / (down * across))
    coarse = replace(
        land,
        rows=down,
        columns=across,
        cell_km=cell_km,
        vegetation=land.vegetation[: down * across],
    )
    return replace(site.as_mapped, land=coarse)


def _blocks(site: Site, coarse: Site) -> Integers:
    """The coarse cell of each cell."""
    land, wide = site.land, coarse.land
    row, column = np.divmod(np.arange(land.cells), land.columns)
    return np.asarray(
        row * wide.rows // land.rows * wide.columns + column * wide.columns // land.columns
    )


def _drift(crowd: CohortModel, log: Floats, luck: np.random.Generator) -> None:
    """Give each cell the chance of these days' births and deaths, by a factor whose mean is 1.

    Each death adds 1 to the variance of the number of females, and each larva ¼, by its sex.
    """
    females = log[:, rows.FEMALES] + log[:, rows.FEMALE_PUPAE]
    larvae = log[:, rows.DEPOSITED].sum()
    deaths = max(0.0, larvae / 2 - (females[-1] - females[0]))
    if not 0 < females.mean() < 1e12:
        return
    cohorts = crowd.cohorts
    by_cell = (cohorts.census[rows.FEMALES] + cohorts.pupae[FEMALE].sum(axis=0)) * crowd.copies
    shape = np.maximum(by_cell * females.mean() / max(deaths + larvae / 4, 1e-9), 1e-9)
    rows.scale(crowd.cohorts, luck.gamma(shape) / shape)
