"""How long each stage of life takes at a constant temperature."""

from typing import NamedTuple, TypeVar

import numpy as np

from glossina.support.arrays import Floats

Celsius = TypeVar("Celsius", float, Floats)


class PuparialCurve(NamedTuple):
    k: float
    a: float
    b: float


# Hargrove (2004), as given in Childs (2009).
FEMALE_PUPA = PuparialCurve(k=0.057, a=5.5, b=-0.25)
MALE_PUPA = PuparialCurve(k=0.053, a=5.3, b=-0.24)


class LarvalRate(NamedTuple):
    at_24: float
    per_degree: float


# Hargrove (1994, 1995), as given in Childs (2011).
FIRST_LARVA = LarvalRate(0.061, 0.0020)
INTERLARVAL = LarvalRate(0.1046, 0.0052)
LARVAL_RANGE_C = COOL_C, _WARM_C = 22.0, 30.0  # in which those two were measured (unconfirmed)


def puparial_duration(temperature: Celsius, curve: PuparialCurve = FEMALE_PUPA) -> Celsius:
    """Days from larviposition to emergence at a constant °C (Hargrove 2004)."""
    duration: Celsius = (1 + np.exp(curve.a + curve.b * temperature)) / curve.k
    return duration


def first_larva_age(temperature: Celsius, rate: LarvalRate = FIRST_LARVA) -> Celsius:
    """Days from emergence to the first larva at a constant °C (Hargrove 1994, 1995)."""
    return 1 / (rate.at_24 + rate.per_degree * (temperature - 24))


def interlarval_period(temperature: Celsius, rate: LarvalRate = INTERLARVAL) -> Celsius:
    """Days from one larva to the next at a constant °C (Hargrove 1994, 1995)."""
    return 1 / (rate.at_24 + rate.per_degree * (temperature - 24))


def days_to_complete(daily_rates: Floats) -> float:
    """Days until a clock that adds up these daily rates reaches 1; infinite if it never does."""
    clock = np.concatenate([[0.0], np.cumsum(daily_rates)])
    return float(np.interp(1.0, clock, np.arange(clock.size), right=np.inf))
