"""A pupa's water loss, a day at a time. Each day's weather is steady, so each step is exact."""

from functools import lru_cache

import numpy as np

from glossina.arrays import Row, Table
from glossina.compiler import rule
from glossina.durations import puparial_duration
from glossina.pupal_sites import pupal_weather
from glossina.settings.fly import FlySettings
from glossina.species import SPECIES
from glossina.transpiration import (
    CONDITIONING_C,
    PUPAL_MASS_MG,
    WATER_BALANCE,
    emergence_at,
    pupa_rate,
)

_POINTS = 1024
WATER = np.dtype(
    [
        ("surface", "f8", 6),  # equation 6, relative to the pupal rate in dry air
        ("excretion", "f8", 2),  # mg, after a saturated and after a dry third instar
        ("conditioned", "?"),
        ("per_mg", "f8"),  # points of the next table
        ("emergence", "f8", _POINTS),
    ],
    align=True,
)
_HARDENED = 8 / 30  # by now the pupa's own skin has formed, conditioned by the loss so far
# Each period's start and end in thirtieths, and the puparial rate's share at both.
_PERIODS = np.array(
    [
        (0, 4, 1, 1),
        (4, 6, 1, 4 / 31),
        (6, 8, 4 / 31, 1 / 31),
        (8, 25, 0, 1 / 30),
        (25, 29, 1 / 30, 8 / 30),
        (29, 30, 1, 1),
    ]
) / (30, 30, 1, 1)
# Equivalent humidities this far below zero leave no pupa of any species.
_DRIEST = -250.0


@rule
def lose_water(
    lost: float,
    early: float,
    clock: float,
    until: float,
    days: float,
    weather: Row,
    first_humidity: float,
    water: Row,
) -> tuple[float, float]:
    """The mg lost in all, and by the time of hardening, once the clock has run on to `until`.

    `days` is how long the whole puparial period would take at today's pace.
    """
    dryness = 1 - weather.humidity / 100
    for period in range(len(_PERIODS)):
        start, end, first, last = (
            _PERIODS[period, 0], _PERIODS[period, 1], _PERIODS[period, 2], _PERIODS[period, 3]
        )  # fmt: skip
        low, high = max(clock, start), min(until, end)
        if high <= low:
            continue
        puparial = first + (last - first) * ((low + high) / 2 - start) / (end - start)
        pupal = dryness
        if water.conditioned and start >= _HARDENED:
            c, h, w = water.surface, weather.humidity, early / PUPAL_MASS_MG
            pupal = max(
                0.0, c[0] + c[1] * h + c[2] * w + c[3] * w * h + c[4] * h * h + c[5] * w * w
            )
        rate = puparial * weather.puparium_mg * dryness + (1 - puparial) * weather.pupa_mg * pupal
        lost += rate * (high - low) * days
        if high == _HARDENED:
            wet, dry = water.excretion[0], water.excretion[1]
            early = lost = max(lost, dry + first_humidity / 100 * (wet - dry))
    return lost, early


@rule
def replay_water(
    days: Table,
    site: int,
    sex: int,
    born: int,
    until: int,
    share_of_day: float,
    pace: float,
    water: Row,
) -> tuple[float, float]:
    """The same, from a deposit with `share_of_day` left at time `born`, to the morning `until`."""
    lost = early = clock = 0.0
    for time in range(born, until):
        weather = days[time, site]
        rate = pace * weather.rate[sex]
        ahead = clock + rate * (share_of_day if time == born else 1.0)
        lost, early = lose_water(
            lost, early, clock, ahead, 1 / rate, weather, days[born, site].humidity, water
        )
        clock = ahead
    return lost, early


@rule
def hydrated_share(lost: float, water: Row) -> float:
    """The chance of emerging after losing so many mg."""
    position = min(lost * water.per_mg, _POINTS - 1.001)
    below = int(position)
    low, high = water.emergence[below], water.emergence[below + 1]
    return float(low + (position - below) * (high - low))


@lru_cache(maxsize=8)
def pack_water(fly: FlySettings) -> Row:
    """Emergence by loss: that of the steady humidity which costs a female as much (section 6.2)."""
    water = np.zeros(1, WATER)[0]
    water["conditioned"] = fly.conditioned_surface is not None
    water["surface"] = np.array(fly.conditioned_surface or (0,) * 6) / pupa_rate(CONDITIONING_C)
    water["excretion"] = fly.excretion_mg or (0, 0)
    humidities = np.linspace(100, _DRIEST, 351)
    temperature = WATER_BALANCE[fly.species].measured_at
    weather = pupal_weather(fly, np.full(humidities.size, temperature), humidities)
    # pupal_weather scales rates for the species' own duration, so that is the one to use here.
    days = puparial_duration(temperature) * SPECIES[fly.species].puparial_factor
    losses = np.maximum.accumulate(
        [lose_water(0.0, 0.0, 0.0, 1.0, days, day, day["humidity"], water)[0] for day in weather]
    )
    water["per_mg"] = (_POINTS - 1) / losses[-1]
    equivalent = np.interp(np.linspace(0, losses[-1], _POINTS), losses, humidities)
    water["emergence"] = emergence_at(fly.species, equivalent)
    return water
