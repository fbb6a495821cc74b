"""How death and movement vary with a fly's age. Ages count from 1, on the day after emergence."""

import numpy as np

from glossina.biology.species import SPECIES
from glossina.life_history.clocks import clock_rates
from glossina.settings.fly import FlySettings
from glossina.support.arrays import Floats
from glossina.support.terms import FEMALE, MALE

# A fly that left its cell at every hop would be confined to one colour of a chessboard.
_MOST_LIKELY_HOP = 0.8


def oldest_age(fly: FlySettings) -> int:
    return max(fly.female_lifespan_days, fly.male_lifespan_days)


def death_rates(fly: FlySettings, female: float, male: float, temperature: float) -> Floats:
    """The share of [sex, age] that dies each day, given the mortality of young mature adults."""
    age = np.arange(oldest_age(fly) + 2)
    if fly.age_curve == "vale-torr-2005":
        females = female * np.interp(age, [1, 10, 50, fly.female_lifespan_days], [10, 1, 1, 3])
        males = male * np.interp(age, [1, 10, 15, fly.male_lifespan_days], [5, 1, 1, 3])
    else:
        hazard = np.ones(age.size)
        if fly.age_curve == "childs-2011":  # doubled until the first ovulation
            rates = clock_rates(fly, np.array([temperature]))
            hazard += np.clip(1 / rates.first_larva[0] - 1 / rates.interlarval[0] - age + 1, 0, 1)
        females, males = -np.expm1(-female * hazard), -np.expm1(-male * hazard)
    table = np.array([females, males, males * fly.sterile_mortality_factor])
    # Far above 1, so that no habitat or crowding factor can spare a fly past its lifespan.
    table[FEMALE, fly.female_lifespan_days + 1 :] = 1e30
    table[MALE:, fly.male_lifespan_days + 1 :] = 1e30
    return table


def diffusion(fly: FlySettings, *, along_river: bool = False) -> Floats:
    """The diffusion coefficient of each [sex, age], in km² a day."""
    age = np.arange(oldest_age(fly) + 2)
    stated = fly.diffusion_km2_per_day
    species, axes = SPECIES[fly.species], 1 if along_river else 2
    if stated is None and along_river:
        stated = species.along_river_km2_per_day
    if stated is None and species.diffusion_km2_per_day:
        stated = species.diffusion_km2_per_day * 2 / axes
    if stated is None:
        # Vale & Torr's daily displacements in km, read as root mean squares.
        females = np.interp(age, [1, 10, 50, 178], [0.2, 0.6, 0.6, 0.4]) ** 2 / (2 * axes)
        males = np.interp(age, [1, 10, 25, 89], [0.1, 0.3, 0.3, 0.2]) ** 2 / (2 * axes)
    else:
        females = males = np.full(age.size, stated)
    return np.array([females, males, males * fly.sterile_displacement_factor**2]) * fly.movement


def hops(coefficients: Floats, cell_km: float, *, along_river: bool = False) -> tuple[int, Floats]:
    """Hops a day, and for each [sex, age] the chance at one hop of going in one given direction.

    Along either axis the daily variance is then 2 × hops × chance × cell², which is 2D.
    """
    daily = coefficients / cell_km**2
    most = 1 if along_river else _MOST_LIKELY_HOP  # on a river, some of the four ways lead nowhere
    count = int(np.ceil(4 * daily.max() / most))
    return count, daily / max(count, 1)
