"""Maximum likelihood for counts whose means come from a slow model."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.optimize import least_squares, minimize_scalar
from scipy.special import gammaln, xlogy

from glossina.errors import InputError
from glossina.support.arrays import Floats
from glossina.wording.message import Message

_POISSON = 1e8  # a negative binomial of this size is Poisson for all purposes
_MOST_BATCHES = 2000
_STEP = 1e-3  # of a parameter's range, for derivatives


@dataclass(frozen=True, eq=False)
class Estimate:
    """Parameters as shares of their ranges, then the logarithm of catchability."""

    point: Floats
    covariance: Floats
    size: float | None  # of the negative binomial
    log_likelihood: float

    def draws(self, count: int) -> Floats:
        """Joint draws of the parameters. One outside the ranges is drawn again, not clipped."""
        rng, mean = np.random.default_rng(0), self.point[:-1]
        kept = np.empty((0 if mean.size else count, mean.size))
        for _ in range(_MOST_BATCHES):
            if len(kept) >= count:
                return kept[:count]
            batch = rng.multivariate_normal(mean, self.covariance[:-1, :-1], 20_000)
            kept = np.concatenate([kept, batch[((batch > 0) & (batch < 1)).all(axis=1)]])
        raise InputError(Message("fit.too_many_keys"), place="fit")


def log_likelihoods(counts: Floats, means: Floats, size: Floats | float) -> Floats:
    """Of each count, by the negative binomial. A count need not be whole."""
    ways = gammaln(counts + size) - gammaln(size) - gammaln(counts + 1)
    return np.asarray(ways + xlogy(counts, means / (size + means)) - size * np.log1p(means / size))


def _log_likelihood(counts: Floats, means: Floats, size: float) -> float:
    if size >= _POISSON:
        return float(np.sum(xlogy(counts, means) - means - gammaln(counts + 1)))
    return float(np.sum(log_likelihoods(counts, means, size)))


def _deviance_residuals(counts: Floats, means: Floats, size: float) -> Floats:
    excess = (counts + size) * np.log1p((counts - means) / (means + size))
    deviance = 2 * (xlogy(counts, counts / means) - excess)
    return np.asarray(np.sign(counts - means) * np.sqrt(np.maximum(deviance, 0)))


def maximise(
    shape: Callable[[tuple[float, ...]], Floats], counts: Floats, first: Floats, *, clumped: bool
) -> Estimate:
    """`shape` gives the means up to a factor, for parameters from 0 to 1. It should cache."""
    from scipy.stats import qmc  # which is slow to load

    def means(point: Floats) -> Floats:
        return np.asarray(np.maximum(shape(tuple(point[:-1])) * np.exp(point[-1]), 1e-9))

    def scaled(place: Floats) -> Floats:
        return np.append(place, np.log(max(counts.sum(), 0.5) / shape(tuple(place)).sum()))

    def slopes(of: Callable[[Floats], Floats], point: Floats) -> Floats:
        steps = np.diag(np.where(point + _STEP > 1, -_STEP, _STEP))
        return np.column_stack([(of(point + step) - of(point)) / step.sum() for step in steps])

    size = _POISSON

    def residuals(point: Floats) -> Floats:
        return _deviance_residuals(counts, means(point), size)

    places = (
        [first, *qmc.Halton(first.size, seed=0).random(4 * first.size)] if first.size else [first]
    )
    point = min(map(scaled, places), key=lambda one: float((residuals(one) ** 2).sum()))
    bounds = ([0.0] * first.size + [-np.inf], [1.0] * first.size + [np.inf])
    for _ in range(3 if clumped else 1):
        point = least_squares(
            residuals,
            point,
            partial(slopes, residuals),
            bounds,
            x_scale="jac",
            ftol=1e-5,
            max_nfev=40,
        ).x
        if clumped:
            size = _best_size(counts, means(point))
    fitted, gradient = means(point), slopes(lambda at: np.log(means(at)), point)
    information = gradient.T @ (gradient * (fitted / (1 + fitted / size))[:, None])
    # The ranges are knowledge too. Without them, a parameter with no effect has no interval.
    information += np.diag([1.0] * first.size + [0.0])
    found = _log_likelihood(counts, fitted, size)
    return Estimate(
        point, np.linalg.inv(information).astype(float), size if clumped else None, found
    )


def _best_size(counts: Floats, means: Floats) -> float:
    best = minimize_scalar(lambda x: -_log_likelihood(counts, means, np.exp(x)), bounds=(-5, 14))
    return float(np.exp(best.x))
