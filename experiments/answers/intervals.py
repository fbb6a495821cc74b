"""Confidence intervals."""

from statistics import NormalDist
from typing import Any

import numpy as np
import pandas as pd

from experiments.answers.chances import Chance, Difference, Percentiles
from glossina.support.arrays import Integers

_Z = NormalDist().inv_cdf(0.975)


def proportion(successes: float, trials: float) -> Chance:
    """A probability with Wilson's 95 % interval, which holds up near 0 and 1."""
    middle = (successes + _Z**2 / 2) / (trials + _Z**2)
    half = _Z * np.sqrt(successes * (1 - successes / trials) + _Z**2 / 4) / (trials + _Z**2)
    low, high = middle - half if successes else 0, middle + half if successes < trials else 1
    return Chance(probability=successes / trials, low=low, high=high)


def trials_to_show(chance: float) -> int:
    """The fewest, if all succeed, whose interval lies wholly above this chance."""
    return int(np.ceil(_Z**2 * chance / (1 - chance)))


def bounded(chance: Chance, undecided: int, trials: int) -> Chance:
    """Adds `at_most`, the chance if all the undecided succeed, and the top of its interval."""
    most = proportion(round(chance.probability * trials) + undecided, trials)
    return Chance(
        probability=chance.probability,
        low=chance.low,
        high=chance.high,
        at_most=most.probability,
        at_most_high=max(most.high, chance.high),
    )


def open_proportion(successes: int, undecided: int, trials: int) -> Chance:
    return bounded(proportion(successes, trials), undecided, trials)


def proportions(successes: Integers, trials: int) -> pd.DataFrame:
    """A row for each count."""
    counts, which = np.unique(successes, return_inverse=True)
    table = pd.DataFrame([proportion(int(count), trials).summary() for count in counts])
    return table.iloc[which].reset_index(drop=True)


def percentiles(values: "pd.Series[float]") -> Percentiles | None:
    if values.dropna().empty:
        return None
    low, middle, high = values.quantile([0.05, 0.5, 0.95])
    return Percentiles(p05=low, median=middle, p95=high)


def paired_mean(differences: "pd.Series[float]") -> Difference | None:
    """Student's 95 % interval."""
    from scipy import special

    if len(differences) < 2:
        return None
    mean = float(differences.mean())
    error = differences.to_numpy(float).std(ddof=1) / np.sqrt(len(differences))
    half = float(special.stdtrit(len(differences) - 1, 0.975) * error)
    return Difference(difference=mean, low=mean - half, high=mean + half)


def paired_proportions(one: "pd.Series[bool]", other: "pd.Series[bool]") -> Difference:
    """The 95 % interval of Bonett and Price, which is not a point when no pair differs."""
    gained, lost, pairs = int((one & ~other).sum()), int((other & ~one).sum()), len(one)
    up, down = (gained + 1) / (pairs + 2), (lost + 1) / (pairs + 2)
    half = float(_Z * np.sqrt((up + down - (up - down) ** 2) / (pairs + 2)))
    low, high = max(-1, up - down - half), min(1, up - down + half)
    return Difference(difference=(gained - lost) / pairs, low=low, high=high)


def yearly(events: int, days: float) -> Chance | None:
    """The chance in a year of an event with a steady rate, with Garwood's 95 % interval."""
    from scipy import special

    if not days:
        return None
    fewest = special.gammaincinv(events, 0.025) if events else 0.0
    counts = events, fewest, special.gammaincinv(events + 1, 0.975)
    middle, low, high = (1 - np.exp(-count * 365 / days) for count in counts)
    return Chance(probability=middle, low=low, high=high)


# Stopping when an interval looks narrow costs coverage. Summed over every way of stopping, a
# 97 % interval still covers 95 % of the time; a 96 % one does not.
_STOPPED_TAIL = 0.015


def stopped_bounds(successes: Any, trials: Any) -> tuple[Any, Any]:
    """Clopper and Pearson's interval, for a run that stopped once it was narrow enough."""
    from scipy import special  # which is slow to load

    low = special.betaincinv(np.maximum(successes, 1), trials - successes + 1, _STOPPED_TAIL)
    high = special.betaincinv(successes + 1, np.maximum(trials - successes, 1), 1 - _STOPPED_TAIL)
    return np.where(successes > 0, low, 0.0), np.where(successes < trials, high, 1.0)


def stopped_proportion(successes: int, trials: int) -> Chance:
    low, high = stopped_bounds(successes, trials)
    return Chance(probability=successes / trials, low=float(low), high=float(high))


def narrow_enough(successes: Any, trials: Any, width: float) -> Any:
    low, high = stopped_bounds(successes, trials)
    return high - low <= width
