"""How a population fares when it is too sparse for crowding, but still finds mates."""

from collections.abc import Sequence

import numpy as np

from deterministic.balance import Balance
from deterministic.patches import daily_growth, growth_when_sparse, uncrowded
from glossina.site import Site
from glossina.support.arrays import Floats

_YEARS_BEYOND_HORIZON = 5


def sparse_outlooks(site: Site, balance: Balance, hazards: Sequence[float]) -> Floats:
    """By [hazard, day, vegetation class], the share of females left at the worst time to come.

    Each further daily hazard lasts to the horizon. A habitat in decline there is taken to go on
    declining for five more years.
    """
    world, zero, days = uncrowded(balance.world), site.climate.zero, site.scenario.days
    years = max(1, days // 365)
    outlooks = np.zeros((len(hazards), days + 1, len(site.land.classes)))
    for index in np.unique(site.land.vegetation[site.land.habitable]).tolist():
        growth = daily_growth(site, world, index, zero - 365, zero + days)
        beyond = min(0.0, growth[-365 * years :].sum() / years * _YEARS_BEYOND_HORIZON)
        for outlook, hazard in zip(outlooks, hazards, strict=True):
            level = np.cumsum(growth)[zero - 1 :] - hazard * np.arange(days + 1)
            worst = np.minimum.accumulate(np.append(level, level[-1] + beyond)[::-1])[::-1]
            outlook[:, index] = np.exp(worst[:-1] - level)
    return outlooks


def sparse_growth(site: Site, balance: Balance) -> Floats:
    """Each vegetation class's mean daily rate of growth under the baseline climate."""
    rates = np.zeros(len(site.land.classes))
    for index in np.unique(site.land.vegetation[site.land.habitable]).tolist():
        rates[index] = growth_when_sparse(site, balance.world, index)
    return rates
