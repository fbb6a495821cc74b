"""When a cohort's clocks run out. Its members began the stage evenly over one day."""

import numpy as np

from glossina.biology.variation import NORMAL
from glossina.support.arrays import Floats
from glossina.support.compiler import loop, rule

_RUNNING_SUM = np.concatenate([[0.0], np.cumsum(NORMAL)])
# A place to begin looking, for each small step along them: a search would be half of a cell's day.
_STEP = np.ptp(NORMAL) / (2 * NORMAL.size)
_FIRST_FROM = np.searchsorted(NORMAL, NORMAL[0] + _STEP * (np.arange(2 * NORMAL.size + 2) - 0.01))


@rule
def _mean_excess(clock: float, variation: float) -> float:
    """The mean of max(0, clock − length), over the individual lengths of a stage."""
    if variation == 0:
        return max(0.0, clock - 1)
    z = (clock - 1) / variation
    low = _FIRST_FROM[int(min(max(z - NORMAL[0], 0.0) / _STEP, _FIRST_FROM.size - 1.0))]
    while low < NORMAL.size and NORMAL[low] < z:
        low += 1
    return float(variation * (low * z - _RUNNING_SUM[low]) / NORMAL.size)


@rule
def any_finished(clock: float, variation: float) -> bool:
    return bool(clock > 1 + variation * NORMAL[0] + 1e-10)


@rule
def share_finished(clock: float, head_start: float, variation: float) -> float:
    """The share whose stage has ended, if clocks lie evenly from `clock` to `head_start` more."""
    if not any_finished(clock + head_start, variation):
        return 0.0
    if clock >= 1 + variation * NORMAL[-1] - 1e-10:
        return 1.0
    ahead = _mean_excess(clock + head_start, variation) - _mean_excess(clock, variation)
    return min(1.0, ahead / head_start)


@loop
def book_due_days(due: Floats, share: float, time: int, total: Floats, variation: float) -> None:
    """Spread `share` over the days on which a stage that began during `time` will end."""
    head_start, finished, day = total[time + 1] - total[time], 0.0, time
    while finished < 1:
        day += 1
        by_then = share_finished(total[day + 1] - total[time + 1], head_start, variation)
        due[day % due.size] += share * (by_then - finished)
        finished = by_then
