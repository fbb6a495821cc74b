"""The ground in which pupae lie, and its weather."""

from dataclasses import dataclass

import numpy as np

from glossina.arrays import Floats, Integers, Table
from glossina.climate import Climate
from glossina.clocks import clock_rates
from glossina.land import Land
from glossina.settings.fly import FlySettings
from glossina.species import SPECIES
from glossina.transpiration import MG_A_DAY, WATER_BALANCE, pupa_rate, puparium_rate

PUPAL_DAY = np.dtype(
    [
        ("rate", "f8", 2),  # of development, by sex
        ("developed", "f8", 2),  # the sum of the rates of all earlier days
        ("temperature", "f8"),
        ("degree_days", "f8"),  # the sum of the temperatures of all earlier days
        ("humidity", "f8"),
        ("puparium_mg", "f8"),  # water lost in a day of dry air, at each of the two rates
        ("pupa_mg", "f8"),
    ]
)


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
    sites = [
        pupal_weather(fly, climate.temperature + warmer, np.clip(humidity + damper, 0, 100))
        for warmer, damper in shifts
    ]
    return PupalSites(np.array([shifts.index(shift) for shift in of_each]), np.stack(sites, axis=1))


def pupal_weather(fly: FlySettings, temperature: Floats, humidity: Floats) -> Table:
    days = np.zeros(temperature.size, PUPAL_DAY)
    days["temperature"], days["humidity"] = temperature, humidity
    days["rate"] = clock_rates(fly, temperature).puparial
    days["developed"][1:] = np.cumsum(days["rate"], axis=0)[:-1]
    days["degree_days"][1:] = np.cumsum(temperature)[:-1]
    # The paper's totals take the puparial duration of G. morsitans for every species. They match
    # the measured reserves, so a slower species loses the same total over its longer time.
    balance, scale = WATER_BALANCE[fly.species], MG_A_DAY / SPECIES[fly.species].puparial_factor
    days["puparium_mg"] = scale * balance.puparium * puparium_rate(temperature)
    days["pupa_mg"] = scale * balance.pupa * pupa_rate(temperature)
    return days
