"""Confidence intervals."""

from scipy import stats


def proportion(successes: int, trials: int) -> dict[str, float]:
    """A probability with Wilson's 95 % interval, which holds up near 0 and 1."""
    low, high = stats.binomtest(successes, trials).proportion_ci(method="wilson")
    return {"probability": successes / trials, "low": float(low), "high": float(high)}
