"""A pupa's water loss, a day at a time. Each day's weather is steady, so each step is exact."""

from typing import Any

import numpy as np

from glossina.biology.water_loss_rates import (
    PUPAL_MASS_MG,
)
from glossina.support.arrays import Row, Table
from glossina.support.compiler import rule

EMERGENCE_POINTS = 1024
WATER = np.dtype(
    [
        ("surface", "f8", 6),  # equation 6, relative to the pupal rate in dry air
        ("excretion", "f8", 2),  # mg, after a saturated and after a dry third instar
        ("conditioned", "?"),
        ("remembers", "?"),  # whether the loss by the time of hardening matters
        ("per_mg", "f8"),  # points of the next table
        ("emergence", "f8", EMERGENCE_POINTS),
    ],
    align=True,
)
# Constants are single floats, so that a pupa's own stay so, at twice the speed.
_NONE: Any = np.float32(0)
_ALL: Any = np.float32(1)
_HARDENED: Any = np.float32(
    8 / 30
)  # by now the pupa's own skin has formed, conditioned by the loss so far
# Each period's first and last thirtieth, and the puparial rate's share at its start and end.
_PERIODS = np.array(
    (
        (0, 4, 1, 1),
        (4, 6, 1, 4 / 31),
        (6, 8, 4 / 31, 1 / 31),
        (8, 25, 0, 1 / 30),
        (25, 29, 1 / 30, 8 / 30),
        (29, 31, 1, 1),
    )
)
_FIRST, _LAST = _PERIODS[:, :2].T / 30
_SLOPE = (_PERIODS[:, 3] - _PERIODS[:, 2]) / (_LAST - _FIRST)
_LINES = np.array([_FIRST, _LAST, _PERIODS[:, 2] - _SLOPE * _FIRST, _SLOPE / 2], np.float32)


@rule
def _puparial_part(clock: float, until: float) -> Any:
    """How much of the development between these was at the puparial rate."""
    part: Any = _NONE
    for period in range(len(_PERIODS)):  # every one, since vector instructions cannot search
        begin, end = max(clock, _LINES[0, period]), min(until, _LINES[1, period])
        part += max(_NONE, end - begin) * (_LINES[2, period] + _LINES[3, period] * (begin + end))
    return part


@rule
def _loss(clock: float, until: float, weather: Row, dryness: float, pupal_dryness: float) -> float:
    """The mg lost, if the whole period took one day."""
    puparial = _puparial_part(clock, until)
    pupal = until - clock - puparial
    as_precise = type(puparial)
    rates = as_precise(weather.puparium_mg * dryness), as_precise(weather.pupa_mg * pupal_dryness)
    return float(puparial * rates[0] + pupal * rates[1])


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
    pupal = dryness = 1 - weather.humidity * 0.01
    clock, until = min(clock, _ALL), min(until, _ALL)
    if water.remembers and until >= _HARDENED:
        if clock < _HARDENED:
            lost += days * _loss(clock, _HARDENED, weather, dryness, dryness)
            wet, dry = water.excretion[0], water.excretion[1]
            early = lost = max(lost, type(lost)(dry + first_humidity / 100 * (wet - dry)))
            clock = _HARDENED
        if water.conditioned:
            c, h, w = water.surface, weather.humidity, early / PUPAL_MASS_MG
            pupal = max(
                0.0, c[0] + c[1] * h + c[2] * w + c[3] * w * h + c[4] * h * h + c[5] * w * w
            )
    return lost + days * _loss(clock, until, weather, dryness, pupal), early


@rule
def first_hours_loss(share_of_day: float, weather: Row) -> float:
    """The mg lost on the day of deposit, which lies wholly in the first period."""
    return float(share_of_day * weather.puparium_mg * (1 - weather.humidity * 0.01))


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
    position = min(lost * water.per_mg, EMERGENCE_POINTS - 1.001)
    below = int(position)
    low, high = water.emergence[below], water.emergence[below + 1]
    return float(low + (position - below) * (high - low))
