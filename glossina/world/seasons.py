"""Twelve monthly means as a smooth year."""

from collections.abc import Sequence
from datetime import date

import numpy as np

from glossina.support.arrays import Floats, Integers

_MONTH_DAYS = np.array([31, 28.2425, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
_YEAR = _MONTH_DAYS.sum()


def _waves(days: Floats) -> Floats:
    """The twelve slowest that repeat each year, [day, wave]."""
    angles = 2 * np.pi * np.outer(days / _YEAR, np.arange(7))
    return np.column_stack([np.cos(angles[:, :6]), np.sin(angles[:, 1:])])


def through_the_year(means: Sequence[float], start: date, days: Integers) -> Floats:
    """The value so many days from `start`, on a curve that keeps each month's mean."""
    firsts, within = np.cumsum(_MONTH_DAYS) - _MONTH_DAYS, (np.arange(30) + 0.5) / 30
    by_month = [
        _waves(first + within * size).mean(axis=0)
        for first, size in zip(firsts, _MONTH_DAYS, strict=True)
    ]
    since_new_year = (start - date(2001, 1, 1)).days + days + 0.5
    return np.asarray(_waves(since_new_year.astype(float)) @ np.linalg.solve(by_month, means))
