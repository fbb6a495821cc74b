"""Patches of one habitat that stand alone, from which a site's rates are found."""

import numpy as np

from deterministic.cohort import state as rows
from deterministic.cohort.day import Forcing
from deterministic.cohort.model import CohortModel
from deterministic.cohort.world import STANDARD, World, patches
from glossina.site import Site
from glossina.support.arrays import Floats
from glossina.world.climate import LEAD_IN_DAYS

_MIXING_DAYS = 600  # after a lifespan, in which a patch forgets the ages that it was stocked with


def raise_from_nothing(
    site: Site,
    world: World,
    classes: list[int],
    larvae: float,
    until: int,
    males_per_km2: float = -1.0,
    since: int = 0,
) -> tuple[CohortModel, Floats]:
    """Stock a patch of each class with larvae, leave it to itself, and return it with its log."""
    cohorts = rows.empty_cohorts(world, len(classes))
    model = CohortModel(world, patches(site, classes), cohorts, since)
    stocked = model.run(lifetime(model), Forcing(larvae, males_per_km2))
    free = model.run(until - model.time, Forcing(males_per_km2=males_per_km2))
    return model, np.concatenate([stocked, free])


def stocking_time(world: World, first: int) -> int:
    """Soon enough for a patch's ages to have settled by `first`, though not yet its numbers."""
    return max(0, first - world.death.shape[1] - _MIXING_DAYS)


def lifetime(model: CohortModel) -> int:
    days = model.world.death.shape[1] + model.cohorts.pupae.shape[1]
    return int(min(days, LEAD_IN_DAYS))


def daily_growth(site: Site, world: World, vegetation: int, first: int, until: int) -> Floats:
    """The logarithm of each day's change in females and their pupae; 0 before the `first`."""
    # A century of growth would overflow, so the numbers are scaled back every few years.
    since = stocking_time(world, first)
    model, log = raise_from_nothing(site, world, [vegetation], 1.0, first, since=since)
    growth = [np.zeros(first)]
    while model.time < until:
        females = log[-1, rows.FEMALES] + log[-1, rows.FEMALE_PUPAE]
        model.cohorts = rows.spread(model.cohorts, np.array([0]), 1 / max(females, 1e-50))
        log = model.run(min(1500, until - model.time))
        level = np.log(np.maximum(log[:, rows.FEMALES] + log[:, rows.FEMALE_PUPAE], 1e-50))
        growth.append(np.diff(level, prepend=0.0))
    return np.concatenate(growth)


def uncrowded(world: World) -> World:
    """As a population meets it that is too sparse for crowding, but still finds mates."""
    life = world.life.copy()
    life["stable_adults"] = life["stable_larvae"] = np.inf
    life["mate_finding"] = False
    return world._replace(life=life)


def growth_when_sparse(site: Site, world: World, vegetation: int = STANDARD) -> float:
    """The mean daily rate under the baseline climate."""
    daily = daily_growth(site, uncrowded(world), vegetation, LEAD_IN_DAYS, site.climate.zero)
    return float(daily[site.climate.baseline].mean())
