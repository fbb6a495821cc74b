"""The ground in which pupae lie, and its weather."""

from dataclasses import dataclass

import numpy as np

from glossina.arrays import Integers, Table
from glossina.climate import Climate
from glossina.clocks import clock_rates
from glossina.land import Land
from glossina.settings.fly import FlySettings

PUPAL_DAY = np.dtype(
    [
        ("rate", "f8", 2),  # of development, by sex
        ("developed", "f8", 2),  # the sum of the rates of all earlier days
        ("temperature", "f8"),
        ("degree_days", "f8"),  # the sum of the temperatures of all earlier days
    ]
)


@dataclass(frozen=True, eq=False)
class PupalSites:
    """Vegetation classes whose pupae feel the same weather share a kind of site."""

    of_class: Integers
    days: Table  # PUPAL_DAY for each [time, site]


def find_pupal_sites(fly: FlySettings, land: Land, climate: Climate) -> PupalSites:
    of_each = [entry.temperature_shift for entry in land.classes]
    shifts = list(dict.fromkeys([0.0, *of_each]))  # site 0 is that of standard habitat
    days = np.zeros((climate.temperature.size, len(shifts)), PUPAL_DAY)
    for index, shift in enumerate(shifts):
        days["temperature"][:, index] = climate.temperature + shift
        days["rate"][:, index] = clock_rates(fly, climate.temperature + shift).puparial
    days["developed"][1:] = np.cumsum(days["rate"], axis=0)[:-1]
    days["degree_days"][1:] = np.cumsum(days["temperature"], axis=0)[:-1]
    return PupalSites(np.array([shifts.index(shift) for shift in of_each]), days)
