"""Campaigns in the field, drawn first from its doubts and then nearer to those that fit.

All are weighed as if drawn from the mixture of every batch's distribution (Cornuet et al. 2012).
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy.special import logsumexp, ndtr, ndtri, softmax

from experiments.measures.measure import Replicate
from glossina.support.arrays import Floats

# From a first number, and [draw, unknown] quantiles.
Simulate = Callable[[int, Floats], Sequence[Replicate]]
FIRST_DRAWS, _OF_A_FAULT = 200, 0.175  # the second is a share of those
_FAULTY = 1.7, 0.45  # the mean score and spread, which about cover the top 15 %
_FEWEST_TO_LEARN_FROM = 10  # effective draws; weights are flattened until there are so many
_WIDER = 1.15  # than the weighted draws lie, so that the tails stay covered


def effective_number(weights: Floats) -> float:
    """Kish's: how many equal draws these are worth."""
    return float(weights.sum() ** 2 / max((weights**2).sum(), 1e-300))


def _even(count: int, unknowns: int, luck: np.random.Generator) -> Floats:
    """The normal scores of a Latin hypercube."""
    shape = count, unknowns
    return np.asarray(ndtri((luck.random(shape) + luck.random(shape).argsort(0)) / count))


@dataclass(frozen=True, eq=False)
class Draws:
    replicates: Sequence[Replicate]
    scores: Floats  # [draw, unknown]: the normal score of each quantile
    batches: Sequence[tuple[int, Floats, Floats]]  # each one's size, mean score and spread

    @classmethod
    def first(
        cls,
        count: int,
        unknowns: int,
        rare: Sequence[int],
        simulate: Simulate,
        luck: np.random.Generator,
    ) -> Self:
        """Each `rare` unknown is a fault, which gets a batch of its own so as not to be missed."""
        each = round(_OF_A_FAULT * count)
        batches = [(count - each * len(rare), np.zeros(unknowns), np.ones(unknowns))]
        for fault in (np.arange(unknowns) == one for one in rare):
            batches.append((each, fault * _FAULTY[0], np.where(fault, _FAULTY[1], 1)))
        scores = np.vstack(
            [mean + spread * _even(n, unknowns, luck) for n, mean, spread in batches]
        )
        return cls(simulate(0, ndtr(scores)), scores, batches)

    def with_more(
        self, count: int, log_weights: Floats, simulate: Simulate, luck: np.random.Generator
    ) -> Self:
        mean, spread = self._where_they_fit(log_weights)
        scores = mean + spread * _even(count, mean.size, luck)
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
        """The first so many are drawn from the doubts as they stand."""
        return self.batches[0][0]

    @cached_property
    def log_priors(self) -> Floats:
        """Weights that undo the choice of where to draw. They add up to about 1."""
        densities = [
            np.log(count) - (((self.scores - mean) / spread) ** 2 / 2 + np.log(spread)).sum(axis=1)
            for count, mean, spread in self.batches
        ]
        return np.asarray(-(self.scores**2).sum(axis=1) / 2 - logsumexp(densities, axis=0))
