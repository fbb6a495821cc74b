"""Campaigns in the field, drawn first from its doubts and then nearer to those that fit.

All are weighed as if drawn from the mixture of every batch's distribution (Cornuet et al. 2012).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd
from scipy.special import logsumexp, ndtr, ndtri, softmax

from experiments.answers.measured import ELIMINATED
from experiments.measures.course import CourseMeasure
from experiments.measures.measure import Replicate
from glossina.support.arrays import Floats, Integers

Simulate = Callable[
    [int, Floats], Sequence[Replicate]
]  # from a first number, and [draw, unknown] quantiles
_FEWEST_TO_LEARN_FROM = 12  # effective draws; weights are flattened until there are so many
_WIDER = 1.15  # than the weighted draws lie, so that the tails stay covered
_NONE_LEFT = 1e-3  # times the least share that a zone has while any fly lives


def effective_number(weights: Floats) -> float:
    """Kish's: how many equal draws these are worth."""
    return float(weights.sum() ** 2 / max((weights**2).sum(), 1e-300))


@dataclass(frozen=True, eq=False)
class Draws:
    days: Integers
    first_day: int  # of control
    replicates: Sequence[Replicate]
    scores: Floats  # [draw, unknown]: the normal score of each quantile
    batches: Sequence[tuple[int, Floats, Floats]]  # each one's size, mean score and spread

    @classmethod
    def first(cls, days: Integers, first_day: int, quantiles: Floats, simulate: Simulate) -> Self:
        batch = len(quantiles), np.zeros(quantiles.shape[1]), np.ones(quantiles.shape[1])
        return cls(days, first_day, simulate(0, quantiles), ndtri(quantiles), [batch])

    def with_more(self, count: int, log_weights: Floats, simulate: Simulate, seed: int) -> Self:
        mean, spread = self._where_they_fit(log_weights)
        luck = np.random.default_rng([seed, len(self.batches)])
        even = (
            luck.random((count, mean.size)) + luck.random((count, mean.size)).argsort(0)
        ) / count
        scores = mean + spread * ndtri(even)
        return replace(
            self,
            replicates=[*self.replicates, *simulate(len(self.replicates), ndtr(scores))],
            scores=np.vstack([self.scores, scores]),
            batches=[*self.batches, (count, mean, spread)],
        )

    def _where_they_fit(self, log_weights: Floats) -> tuple[Floats, Floats]:
        """An unknown of which the catches say nothing keeps its whole range."""
        likelihoods = (log_weights - self.log_priors).clip(log_weights.max() - 1e4)
        for power in 0.7 ** np.arange(40):
            weights = softmax(self.log_priors + power * likelihoods)
            if (number := effective_number(weights)) >= _FEWEST_TO_LEARN_FROM:
                break
        mean = weights @ self.scores
        spread = np.sqrt(weights @ (self.scores - mean) ** 2)
        told = (np.abs(mean) > 2 / number**0.5) | (spread < 1 - 2 / (2 * number) ** 0.5)
        return mean * told, np.where(told, (_WIDER * spread).clip(0.1, 1), 1)

    @property
    def unweighted(self) -> int:
        """The first so many are as `run` draws them."""
        return self.batches[0][0]

    @cached_property
    def log_priors(self) -> Floats:
        """Weights that undo the choice of where to draw. They add up to about 1."""
        densities = [
            np.log(count) - (((self.scores - mean) / spread) ** 2 / 2 + np.log(spread)).sum(axis=1)
            for count, mean, spread in self.batches
        ]
        return np.asarray(-(self.scores**2).sum(axis=1) / 2 - logsumexp(densities, axis=0))

    @cached_property
    def table(self) -> pd.DataFrame:
        return pd.DataFrame([one.row for one in self.replicates])

    @cached_property
    def gone_on(self) -> Floats:
        """The day on which no fly or pupa was left."""
        return np.where(self.table["outcome"] == ELIMINATED, self.table["outcome_day"], np.inf)

    @cached_property
    def in_sight(self) -> Floats:
        """The shares left, by [draw, zone, day]."""
        shares = np.array([one.of(CourseMeasure)["in_sight"] for one in self.replicates])
        shares[..., self.days <= self.first_day] = 1
        return np.asarray(
            shares * np.where(self.days >= self.gone_on[:, None], _NONE_LEFT, 1)[:, None]
        )

    @cached_property
    def treated(self) -> Floats:
        """The same by [draw, day], for all the treated land with any hidden refuge."""
        shares = np.array([one.of(CourseMeasure)["treated"] for one in self.replicates])
        return np.asarray(np.where(self.days <= self.first_day, 1, shares))
