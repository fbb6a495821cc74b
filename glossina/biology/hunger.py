"""Hunger, after Bursell: a fly must meet a host in the feeding span that ends each cycle."""

from dataclasses import dataclass

import numpy as np

from glossina.biology.durations import Celsius
from glossina.support.arrays import Floats

SEASONS = {"hot": 30.0, "cold": 20.0}  # °C
FEEDING_SPAN = 2 / 3  # of the cycle: 2 days in 3 when hot, and 4 in 6 when cold
LONGEST_SPAN_DAYS = 4


def hunger_cycle(temperature: Celsius) -> Celsius:
    """Days: 6 at 20 °C and 3 at 30 °C. It is assumed straight between, and level beyond."""
    days: Celsius = np.interp(temperature, [20, 30], [6, 3])
    return days


@dataclass(frozen=True, eq=False)
class Hunger:
    total: Floats  # [time]: the hunger clock's rates, summed over all earlier days
    encounters: Floats  # [time]: the mean number in a day's search of standard habitat


def encounters_a_day(chance: Floats | float) -> Floats:
    """The Poisson mean that gives this daily chance of at least one."""
    return np.asarray(-np.log1p(-np.minimum(chance, 1 - 1e-12)))
