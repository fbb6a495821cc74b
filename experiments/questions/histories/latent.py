"""Negative binomial counts whose log means carry Gaussian errors, by Laplace's approximation.

The errors are integrated out for many candidate means at once (Rasmussen & Williams 2006, ch. 3).
"""

from dataclasses import dataclass

import numpy as np

from experiments.questions.fit.likelihood import log_likelihoods
from glossina.support.arrays import Floats, Integers

_MOST_STEPS, _SETTLED = 60, 1e-3
_LONGEST_STEP = 2.0  # of a log mean: far from its count, Newton's step overshoots
_MOST_NUMBERS = 5e6  # in one batch of matrices


@dataclass(frozen=True, eq=False)
class Fitted:
    """The first axis is the candidate's."""

    log_evidence: Floats
    errors: Floats  # the likeliest
    slopes: Floats  # of the log likelihood, there
    roots: Floats  # of its curvature


def integrate(
    counts: Floats, sizes: Floats, log_means: Floats, shared: Floats, walks: Floats
) -> Fitted:
    """`log_means` are by [candidate, count]. Their errors have a `shared` covariance.

    Each candidate's have a random walk too, and `walks` is its variance by each count.
    """
    rows = np.arange(len(log_means))
    batches = np.array_split(rows, 1 + int(log_means.size * counts.size / _MOST_NUMBERS))
    parts = [
        _integrate(counts, sizes, log_means[own], _with_walk(shared, walks[own]))
        for own in batches
        if own.size
    ]
    return Fitted(*map(np.concatenate, zip(*parts, strict=True)))


def _with_walk(shared: Floats, walk: Floats) -> Floats:
    return np.asarray(shared + np.minimum(walk[..., None], walk[..., None, :]))


def _times(vectors: Floats, matrices: Floats) -> Floats:
    return np.asarray((matrices @ vectors[..., None])[..., 0])


def _integrate(
    counts: Floats, sizes: Floats, log_means: Floats, covariance: Floats
) -> tuple[Floats, Floats, Floats, Floats]:
    # Start where each mean meets its count, or is below a count of 0.
    errors = np.log(counts + 0.5) - log_means
    errors = np.where(counts > 0, errors, np.minimum(errors, 0))
    weights, roots = np.zeros_like(errors), np.zeros_like(errors)
    moving = np.arange(len(errors))
    for _ in range(_MOST_STEPS):
        now, own = errors[moving], covariance[moving]
        means = np.exp((log_means[moving] + now).clip(-60, 60))
        share = means / (means + sizes)
        slope, curvature = counts - (counts + sizes) * share, (counts + sizes) * share * (1 - share)
        # Never flatter than this, so that a count far from its mean cannot throw the step.
        root = np.sqrt(np.maximum(curvature, np.abs(slope) / (2 * _LONGEST_STEP)))
        pull = root**2 * now + slope
        solved = np.linalg.solve(_system(root, own), (root * _times(pull, own))[..., None])
        weights[moving], roots[moving] = pull - root * solved[..., 0], np.sqrt(curvature)
        step = _times(weights[moving], own) - now
        errors[moving] += step.clip(-_LONGEST_STEP, _LONGEST_STEP)
        if not (moving := moving[np.abs(step).max(axis=1) > _SETTLED]).size:
            break
    errors = _times(weights, covariance)
    fit = log_likelihoods(counts, np.exp((log_means + errors).clip(-60, 60)), sizes).sum(axis=1)
    spread = np.log(np.linalg.cholesky(_system(roots, covariance)).diagonal(0, 1, 2)).sum(axis=1)
    return fit - (weights * errors).sum(axis=1) / 2 - spread, errors, weights, roots


def _system(roots: Floats, covariance: Floats) -> Floats:
    return np.asarray(
        np.eye(roots.shape[-1]) + roots[..., :, None] * covariance * roots[..., None, :]
    )


def sample(
    fitted: Fitted, which: Integers, shared: Floats, walks: Floats, luck: np.random.Generator
) -> Floats:
    """Errors at further points, once for each candidate in `which`, given the counts.

    `shared` and `walks` are of the counts' errors and then theirs. Draws that ignore the counts are
    moved to agree with them (Matheron's rule).
    """
    known = fitted.errors.shape[1]
    values, vectors = np.linalg.eigh(shared)
    free = luck.standard_normal((which.size, values.size)) @ (vectors * np.sqrt(values.clip(0))).T
    order = np.argsort(walks[which], axis=1, kind="stable")
    steps = np.diff(np.take_along_axis(walks[which], order, 1), prepend=0) ** 0.5
    walked = np.cumsum(steps * luck.standard_normal(steps.shape), axis=1)
    free += np.take_along_axis(walked, order.argsort(axis=1), 1)
    noise, found = luck.standard_normal((which.size, known)), free[:, known:].copy()
    for candidate in np.unique(which):
        rows, root = which == candidate, fitted.roots[candidate]
        covariance = _with_walk(shared, walks[candidate])
        system = _system(root, covariance[:known, :known])
        misses = root * np.linalg.solve(system, (root * free[rows, :known] + noise[rows]).T).T
        found[rows] += (fitted.slopes[candidate] - misses) @ covariance[:known, known:]
    return np.asarray(found)
