"""How a population fares when it is too sparse for crowding, but still finds mates."""

import numpy as np

from deterministic.balance import Balance, raise_from_nothing
from deterministic.cohort import state as rows
from deterministic.cohort.world import World
from glossina.arrays import Floats
from glossina.site import Site
from glossina.world.climate import LEAD_IN_DAYS

_YEARS_BEYOND_HORIZON = 5


def sparse_outlook(site: Site, balance: Balance) -> Floats:
    """For each [day, vegetation class], the share of females left at the worst time to come.

    A habitat in decline at the horizon is taken to go on declining for five more years.
    """
    world, zero, days = _uncrowded(balance), site.climate.zero, site.scenario.days
    years = max(1, days // 365)
    outlook = np.zeros((days + 1, len(site.land.classes)))
    for index in np.unique(site.land.vegetation[site.land.habitable]).tolist():
        growth = _daily_growth(site, world, index, zero + days)
        level = np.cumsum(growth)[zero - 1 :]
        beyond = min(0.0, growth[-365 * years :].sum() / years * _YEARS_BEYOND_HORIZON)
        worst = np.minimum.accumulate(np.append(level, level[-1] + beyond)[::-1])[::-1]
        outlook[:, index] = np.exp(worst[:-1] - level)
    return outlook


def _daily_growth(site: Site, world: World, vegetation: int, until: int) -> Floats:
    """The logarithm of each day's change in females and their pupae."""
    # A century of growth would overflow, so the numbers are scaled back every few years.
    model, log = raise_from_nothing(site, world, [vegetation], 1.0, LEAD_IN_DAYS)
    growth = [np.zeros(LEAD_IN_DAYS)]
    while model.time < until:
        females = log[-1, rows.FEMALES] + log[-1, rows.FEMALE_PUPAE]
        model.cohorts = rows.spread(model.cohorts, np.array([0]), 1 / max(females, 1e-50))
        log = model.run(min(1500, until - model.time))
        level = np.log(np.maximum(log[:, rows.FEMALES] + log[:, rows.FEMALE_PUPAE], 1e-50))
        growth.append(np.diff(level, prepend=0.0))
    return np.concatenate(growth)


def sparse_growth(site: Site, balance: Balance) -> Floats:
    """Each vegetation class's mean daily rate of growth under the baseline climate."""
    rates, world = np.zeros(len(site.land.classes)), _uncrowded(balance)
    for index in np.unique(site.land.vegetation[site.land.habitable]).tolist():
        rates[index] = _daily_growth(site, world, index, site.climate.zero)[
            site.climate.baseline
        ].mean()
    return rates


def _uncrowded(balance: Balance) -> World:
    life = balance.world.life.copy()
    life["stable_adults"] = life["stable_larvae"] = np.inf
    life["mate_finding"] = False
    return balance.world._replace(life=life)
