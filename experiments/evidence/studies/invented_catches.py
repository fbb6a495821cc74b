"""Trap catches from a simulated campaign, with the faults of real ones. All figures are assumed."""

import numpy as np
import pandas as pd

from glossina.support.arrays import Floats, Integers

_TRAPS_DIFFER, _SEASON, _WEATHER, _SIZE = 0.6, 0.3, 0.15, 3
_MISSED, _ADDED_LATER = 0.1, 0.2


def invent_catches(
    expected: Floats, days: Integers, first_day: int, luck: np.random.Generator
) -> pd.DataFrame:
    """Rows of day, trap, catch and effort, from each [visit, trap]'s catch in a day.

    Traps differ, and so do seasons, months and efforts. Some visits are missed, and some traps
    are put out only once control has begun.
    """
    visits, traps = expected.shape
    seasons = _SEASON * np.sin(2 * np.pi * (days / 365 + luck.random()))
    factors = np.exp(
        (seasons + luck.normal(0, _WEATHER, visits))[:, None] + luck.normal(0, _TRAPS_DIFFER, traps)
    )
    effort = luck.integers(2, 5, expected.shape)
    catch = luck.negative_binomial(_SIZE, _SIZE / (_SIZE + expected * factors * effort))
    added = np.where(
        luck.random(traps) < _ADDED_LATER, first_day + luck.integers(1, 365, traps), days[0]
    )
    visit, trap = np.nonzero((days[:, None] >= added) & (luck.random(expected.shape) > _MISSED))
    return pd.DataFrame(
        {
            "day": days[visit],
            "trap": trap,
            "catch": catch[visit, trap],
            "effort": effort[visit, trap],
        }
    )
