"""The ground in which pupae lie, and its weather."""

from dataclasses import dataclass

import numpy as np

from glossina.biology.durations import COOL_C
from glossina.life_history.pupal_weather import pupal_weather
from glossina.settings.fly import FlySettings
from glossina.support.arrays import Integers, Table
from glossina.world.climate import Climate
from glossina.world.land import Land


@dataclass(frozen=True, eq=False)
class PupalSites:
    """Vegetation classes whose pupae feel the same weather share a kind of site."""

    of_class: Integers
    days: Table  # PUPAL_DAY for each [time, site]


def find_pupal_sites(fly: FlySettings, land: Land, climate: Climate) -> PupalSites:
    of_each = [(entry.temperature_shift, entry.humidity_shift) for entry in land.classes]
    shifts = list(dict.fromkeys([(0.0, 0.0), *of_each]))  # site 0 is that of standard habitat
    humidity = (
        np.full_like(climate.temperature, 100) if climate.humidity is None else climate.humidity
    )
    soil = climate.temperature + np.clip(
        COOL_C - climate.temperature, 0, fly.cool_pupal_warming_c or 0
    )
    sites = [
        pupal_weather(fly, soil + warmer, np.clip(humidity + damper, 0, 100))
        for warmer, damper in shifts
    ]
    return PupalSites(np.array([shifts.index(shift) for shift in of_each]), np.stack(sites, axis=1))
