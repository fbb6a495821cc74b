"""The population on day 0, from which both the cohort model and the agents set out."""

from dataclasses import dataclass

import numpy as np

from deterministic.balance import Balance, find_balance, raise_from_nothing
from deterministic.cohort import state as rows
from deterministic.cohort.model import CohortModel
from deterministic.cohort.timing import book_due_days
from deterministic.cohort.world import patches, whole_map
from deterministic.spraying import papers_emergence
from glossina.arrays import Floats, Integers, Table
from glossina.site import Site, blaming

# Patches have settled alone by then; this lets movement between them settle too.
_SETTLING_DAYS = 730

_MATED = (rows.WAITING, rows.BREEDING)
# One class of adults. A mated female with days left to `wait` cannot yet bear a larva.
FLY_CLASS = np.dtype([("sex", "i8"), ("age", "i8"), ("mated", "?"), ("wait", "i8")], align=True)


@dataclass(frozen=True, eq=False)
class StartingPopulation:
    """Expected numbers in each cell. An array with one cell stands for every cell."""

    life: Table
    death: Floats
    fly_classes: Table
    flies: Floats  # [class, cell]
    pupa_classes: Integers  # [class; sex, age]
    pupae: Floats  # [class, cell], with those of the class that have already emerged
    larvae: Floats  # [cell], deposited yesterday


@dataclass(frozen=True, eq=False)
class Start:
    site: Site
    balance: Balance
    _model: CohortModel

    def cohort_model(self) -> CohortModel:
        """A new model on day 0."""
        model = self._model
        cohorts = rows.spread(model.cohorts, np.arange(model.ground.pupal_site.size))
        rows.count_descent_from_now(cohorts)
        return CohortModel(model.world, model.ground, cohorts, model.time, model.copies)

    def population(self) -> StartingPopulation:
        cohorts, time, world = self._model.cohorts, self._model.time, self._model.world
        classes, flies = [], []
        for kind, slot in zip(*np.nonzero(cohorts.fly_totals), strict=True):
            shares = np.roll(cohorts.waiting[slot], -time) if kind == rows.WAITING else np.ones(1)
            for wait in np.flatnonzero(shares):
                age, mated = (time - slot) % cohorts.flies.shape[1], kind in _MATED
                classes.append((kind == rows.WILD_MALE, age, mated, wait))
                flies.append(cohorts.flies[kind, slot] * shares[wait])
        sexes, beds = np.nonzero(cohorts.pupa_totals)
        unemerged = cohorts.unemerged[sexes, beds][:, self._model.ground.pupal_site]
        return StartingPopulation(
            world.life,
            world.death,
            np.array(classes, FLY_CLASS),
            np.reshape(flies, (len(classes), cohorts.flies.shape[2])),
            np.column_stack([sexes, (time - beds) % cohorts.pupae.shape[1]]),
            cohorts.pupae[sexes, beds] / np.maximum(unemerged, 1e-12),
            cohorts.census[rows.LARVAE],
        )


def settle(site: Site, balance: Balance | None = None) -> Start:
    """Balance the site, and find its population on day 0."""
    with blaming(site.scenario):
        balance = balance or find_balance(site)
    fly = site.scenario.fly
    if fly.founders is not None:
        return Start(site, balance, _founders(site, balance, fly.founders))
    model = _settled(site, balance)
    cells = np.arange(model.ground.pupal_site.size)
    model.cohorts = rows.spread(model.cohorts, cells, fly.start_share)
    if site.front and site.scenario.invasion and site.scenario.invasion.starts_clear:
        cohorts = rows.spread(model.cohorts, np.repeat(cells, model.copies), site.front.source)
        model = CohortModel(model.world, whole_map(site), cohorts, model.time)
    if fly.start_emergence == "childs-2011":
        share = _papers_share_of_pupae(site, balance)
        model.cohorts.pupae[:] *= share
        model.cohorts.pupa_totals[:] *= share
    return Start(site, balance, model)


def _settled(site: Site, balance: Balance) -> CohortModel:
    fly, land, zero = site.scenario.fly, site.land, site.climate.zero
    present, patch_of_cell = np.unique(land.vegetation, return_inverse=True)
    classes, uniform = present.tolist(), present.size == 1
    ground = patches(site, classes) if uniform else whole_map(site)
    standard = (
        uniform
        and ground.adult_mortality[0] == ground.pupal_mortality[0] == ground.hosts[0] == 1
        and ground.pupal_site[0] == 0
    )
    if (
        not fly.density_dependence
        or fly.adult_mortality_per_day
        or (standard and site.climate.steady)
    ):
        # Without crowding no habitat has a level of its own, so all start at the stated density.
        model, patch_of_cell = balance.settled, np.zeros(land.cells, np.int64)
    else:
        until = zero if uniform else zero - _SETTLING_DAYS
        model = raise_from_nothing(site, balance.world, classes, balance.larvae_per_cell, until)[0]
    if uniform:
        return CohortModel(balance.world, ground, model.cohorts, zero, land.cells)
    cohorts = rows.spread(model.cohorts, patch_of_cell, land.habitable.astype(float))
    model = CohortModel(balance.world, ground, cohorts, model.time)
    model.run(zero - model.time)
    return model


def _founders(site: Site, balance: Balance, founders: int) -> CohortModel:
    world, zero, cell = balance.world, site.climate.zero, site.land.centre
    cohorts = rows.empty_cohorts(world, site.land.cells)
    slot = (zero - 1) % cohorts.flies.shape[1]
    cohorts.flies[rows.VIRGIN, slot, cell] = cohorts.fly_totals[rows.VIRGIN, slot] = founders
    cohorts.census[rows.FEMALES, cell] = founders
    cohorts.searches[:] = world.encounters[0] * site.land.by_cell("hosts")
    variation = world.life[0]["first_larva_variation"]
    for due in cohorts.due[:, slot]:
        book_due_days(due, 1.0, zero - 1, world.first_larva, variation)
    return CohortModel(world, whole_map(site), cohorts, zero)


def _papers_share_of_pupae(site: Site, balance: Balance) -> float:
    """The paper's emergence rate, relative to that of the balanced population."""
    temperature = site.climate.temperature[site.climate.baseline].mean()
    papers = papers_emergence(temperature)
    females = balance.settled.by_age()[0]
    return float(papers / 2 / (females[1] / females.sum()))
