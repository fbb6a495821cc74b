"""Weigh simulated campaigns by the catches, and draw how each must have strayed to meet them."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple, Self

import numpy as np
from scipy.special import logsumexp, softmax

from experiments.questions.histories.latent import Fitted, sample
from experiments.questions.histories.planned import UNTREATED, Planned, on_days
from experiments.questions.histories.rounds import Rounds, sudden_zeros
from experiments.questions.histories.trapping import LAND, Readings, Trapping
from glossina.support.arrays import Floats, Integers

# Each spread that may be true, and its chance beforehand (all assumed). The first three are of the
# model's error in a year. The last of those lets flies go anywhere, and so tests the fit.
_DRIFTS = {0.25: 0.9, 1.0: 0.09, 3.0: 0.01}
_SEASONS = {0.12: 0.45, 0.3: 0.4, 0.8: 0.15}
_SHOWN = 19  # times as likely, so that even odds become 95 %


class Strayed(NamedTuple):
    """Samples of the truth, given the catches. Errors are of logarithms."""

    draw: Integers  # [sample]: the simulated campaign that it strays from
    land: Floats  # [sample, day]: the error of its flies
    at_traps: Floats  # [sample, zone, day]: and the further error, just where the zone's traps are
    errors: Floats  # [sample, point]: of the catch at further points, beyond the land's last
    sizes: Floats  # [sample]: of the negative binomial, for one trap


def _fitted(trappings: list[Trapping], courses: Floats) -> list[Fitted]:
    """The workers wait for this, so their cores are free."""
    with ThreadPoolExecutor(2) as threads:
        return list(threads.map(lambda one: one.fit(courses), trappings))


@dataclass(frozen=True, eq=False)
class Weighed:
    """Simulated campaigns, under each way in which catches may stray from them."""

    trappings: list[Trapping]
    courses: Floats  # the shares left, by [draw, zone, day]
    fits: list[Fitted]
    log_priors: Floats  # of the draws

    @classmethod
    def of(cls, courses: Floats, log_priors: Floats, rounds: Rounds, planned: Planned) -> Self:
        middling = Trapping(rounds, planned, [*_DRIFTS][1], [*_SEASONS][1])
        tuned = middling.tuned(courses[np.argmax(log_priors + middling.fit(courses).log_evidence)])
        trappings = [replace(tuned, drift=a, season=b) for a, b in product(_DRIFTS, _SEASONS)]
        return cls(trappings, courses, _fitted(trappings, courses), log_priors)

    def with_more(self, courses: Floats, log_priors: Floats) -> Self:
        """`courses` and `log_priors` begin with those that it has."""
        more = _fitted(self.trappings, courses[len(self.courses) :])
        fits = [
            Fitted(*map(np.concatenate, zip(vars(a).values(), vars(b).values(), strict=True)))
            for a, b in zip(self.fits, more, strict=True)
        ]
        return replace(self, courses=courses, fits=fits, log_priors=log_priors)

    @cached_property
    def _log_weights(self) -> Floats:
        """By [drift, season, draw]."""
        chances = np.log(np.outer(list(_DRIFTS.values()), list(_SEASONS.values())))[..., None]
        evidence = np.reshape([one.log_evidence for one in self.fits], (*chances.shape[:2], -1))
        if sudden_zeros(self.trappings[0].rounds, self.trappings[0].planned):
            chances[:-1] -= 1000  # a run of bad weather would otherwise pass for the cause
        return np.asarray(chances + evidence + self.log_priors)

    @property
    def weights(self) -> Floats:
        """The same, but no draw's passes the root of their number times the mean (Ionides 2008)."""
        weights = softmax(self._log_weights)
        each = weights.sum(axis=(0, 1)).clip(1e-300)
        weights *= np.minimum(1, each.size**-0.5 / each)
        return np.asarray(weights / weights.sum())

    @property
    def leads(self) -> Floats:
        """Log weights that say where to look. A loose fit would make every draw seem to do."""
        return np.asarray(logsumexp(self._log_weights[0], axis=0))

    @property
    def drifts(self) -> Floats:
        """The chance of each, given the catches."""
        return np.asarray(softmax(self._log_weights).sum(axis=(1, 2)))

    @cached_property
    def shows_an_effect(self) -> bool:
        """Whether some draw makes the catches far likelier than seasons and luck alone do."""
        planned, tight = self.trappings[0].planned, self.trappings[: len(_SEASONS)]
        never, flat = replace(planned, first_day=10**6), np.ones_like(self.courses[:1])
        without = [replace(one, planned=never).fit(flat).log_evidence[0] for one in tight]
        best = logsumexp(self._log_weights - self.log_priors, axis=(0, 1)).max()
        return bool(best - logsumexp(without, b=list(_SEASONS.values())) > np.log(_SHOWN))

    def strayed(
        self, count: int, last: int, further: Readings, luck: np.random.Generator
    ) -> Strayed:
        """Resampled systematically. Their flies stray up to the `last` day."""
        marks, weights = (np.arange(count) + luck.random()) / count, self.weights
        chosen = np.searchsorted(weights.cumsum(), marks).clip(max=weights.size - 1)
        kinds, draws = np.divmod(chosen, len(self.courses))
        parts = [self._strayed(k, draws[kinds == k], last, further, luck) for k in np.unique(kinds)]
        return Strayed(*map(np.concatenate, zip(*parts, strict=True)))

    def _strayed(
        self, kind: int, which: Integers, last: int, further: Readings, luck: np.random.Generator
    ) -> Strayed:
        trapping = self.trappings[kind]
        days, readings = trapping.planned.days, trapping.readings
        coarse = np.unique(np.clip([*days[::2], trapping.planned.first_day, last], 0, last))
        places = np.unique(readings.place[readings.place != UNTREATED]).tolist()
        lands = [trapping.land_on(coarse, place) for place in (LAND, *places)]
        points = sum([*lands, further], readings)
        walks = trapping.walks(self.courses, points._replace(day=points.day.clip(max=last)))
        drawn = sample(self.fits[kind], which, trapping.covariance(points), walks, luck)
        land, *round_traps, errors = np.split(drawn, coarse.size * np.arange(1, len(lands) + 1), 1)
        at_traps = np.zeros((which.size, *self.courses.shape[1:]))
        for place, own in zip(places, round_traps, strict=True):
            at_traps[:, place] = on_days(own - land, coarse, days)
        sizes = trapping.sizes(np.ones(which.size))
        return Strayed(which, on_days(land, coarse, days), at_traps, errors - land[:, -1:], sizes)
