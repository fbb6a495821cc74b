"""What each day's weather at a pupal site does to a pupa."""

import numpy as np

from glossina.biology.species import SPECIES
from glossina.biology.water_loss_rates import MG_A_DAY, WATER_BALANCE, pupa_rate, puparium_rate
from glossina.life_history.clocks import clock_rates
from glossina.settings.fly import FlySettings
from glossina.support.arrays import Floats, Table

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
