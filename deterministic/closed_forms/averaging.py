"""Durations under varying temperature as Childs takes them: by averaging durations, not rates."""

import numpy as np

from glossina.support.arrays import Floats


def averaged_duration(daily_durations: Floats) -> float:
    """The τ that equals the mean of the daily durations over its own first τ days.

    It is infinite if the series ends first (Childs 2009, section 5.1).
    """
    total = np.concatenate([[0.0], np.cumsum(daily_durations)])
    (ended,) = np.nonzero(total[1:] <= np.arange(1, total.size) ** 2)
    if ended.size == 0:
        return np.inf
    day = ended[0]
    # Within the last day, τ² = total + (τ − day) × that day's duration.
    last = daily_durations[day]
    return float(last / 2 + np.sqrt(last**2 / 4 + total[day] - day * last))
