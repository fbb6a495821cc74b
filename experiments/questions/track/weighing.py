"""Weigh by the catches the simulated campaigns, and plain curves that owe nothing to the model."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import logsumexp, softmax

from experiments.questions.track.draws import Draws, effective_number
from experiments.questions.track.latent import Fitted, sample
from experiments.questions.track.planned import ANYWHERE, LEAST_SHARE, UNTREATED, Planned
from experiments.questions.track.rounds import HALF_A_YEAR, Rounds
from experiments.questions.track.trapping import LAND, Readings, Trapping
from glossina.support.arrays import Floats, Integers

# How far real flies drift in a year from a course, and the trust in each kind beforehand (assumed).
_DRIFT, _LOOSE_DRIFT, _FREE_DRIFT = 0.25, 1.0, 3.0
_TRUST = {"simulated": 0.6, "curves": 0.35, "loose curves": 0.04, "free": 0.01}
_MONTHLY_RATES, _POWERS = (0.05, 0.1, 0.2, 0.35, 0.6, 1.5), (0.35, 0.5, 0.7, 1, 1.4, 2)
_FLOORS = 0.6, 0.35, 0.2, 0.1, 0.05, 0.02, 0.005
_UNEVEN = (1, 1), (0.25, 1), (1, 0.25)  # shares of a floor, inside and at the edge
SAMPLES = 2000


class Courses(NamedTuple):
    """Samples of the truth, given the catches."""

    in_sight: Floats  # the shares left, by [sample, zone, day]
    treated: Floats  # by [sample, day], with any hidden refuge
    at_traps: Floats  # by [sample, zone, day], just where its traps stand
    errors: Floats  # [sample, point]: of the log catch at further points, from the zone's share
    sizes: Floats  # [sample]: of the negative binomial, for one trap


@dataclass(frozen=True, eq=False)
class Candidates:
    """Courses of one kind, weighed."""

    trapping: Trapping
    in_sight: Floats
    treated: Floats
    fitted: Fitted
    log_weights: Floats

    @cached_property
    def weights(self) -> Floats:
        possible = np.isfinite(self.log_weights).any()
        return np.asarray(
            softmax(self.log_weights) if possible else np.zeros(self.log_weights.size)
        )

    @property
    def effective(self) -> float:
        return effective_number(self.weights)

    def resample(self, count: int, further: Readings, luck: np.random.Generator) -> Courses:
        """Systematically, and each with a drift of its own."""
        marks = (np.arange(count) + luck.random()) / count
        which = np.searchsorted(self.weights.cumsum(), marks).clip(max=self.weights.size - 1)
        trapping, days = self.trapping, self.trapping.planned.days
        coarse = np.unique(
            [*days[::4], trapping.planned.first_day, trapping.rounds.last_day, days[-1]]
        )
        places = np.unique(trapping.readings.place[trapping.readings.place != UNTREATED]).tolist()
        lands = [trapping.land_on(coarse, place) for place in (LAND, *places)]
        covariance = trapping.covariance(sum([*lands, further], trapping.readings))
        drawn = sample(self.fitted, which, covariance, luck)
        land, *round_traps, errors = np.split(drawn, coarse.size * np.arange(1, len(lands) + 1), 1)
        drift, at_traps = np.exp(on_days(land, coarse, days)), self.in_sight[which]
        for place, own in zip(places, round_traps, strict=True):
            at_traps[:, place] *= np.exp(on_days(own, coarse, days))
        return Courses(
            self.in_sight[which] * drift[:, None],
            self.treated[which] * drift,
            at_traps,
            errors - on_days(land, coarse, further.day),
            trapping.sizes(np.ones(count)),
        )


def on_days(courses: Floats, known: Integers, days: ArrayLike) -> Floats:
    """Interpolate along the last axis, which is of the `known` days."""
    at = np.interp(np.asarray(days, float), known, np.arange(len(known)))
    below = np.minimum(at.astype(int), len(known) - 2)
    return np.asarray(
        courses[..., below] * (1 - at + below) + courses[..., below + 1] * (at - below)
    )


def _weigh(
    trapping: Trapping, in_sight: Floats, treated: Floats, log_priors: Floats, *, tune: bool = True
) -> Candidates:
    log_means = trapping.log_means(in_sight)
    fitted = trapping.fit(log_means)
    if tune:
        trapping = trapping.tuned(log_means[np.argmax(log_priors + fitted.log_evidence)])
        fitted = trapping.fit(log_means)
    return Candidates(trapping, in_sight, treated, fitted, log_priors + fitted.log_evidence)


def weigh_draws(draws: Draws, rounds: Rounds, planned: Planned) -> Candidates:
    """One in which the last fly died before the last was caught is untrue."""
    caught = rounds.totals[(rounds.totals["catch"] > 0) & (rounds.totals["place"] != UNTREATED)]
    possible = draws.gone_on > caught["day"].to_numpy().max(initial=0)
    log_priors = np.where(possible, draws.log_priors + np.log(_TRUST["simulated"]), -np.inf)
    return _weigh(Trapping(rounds, planned, _DRIFT), draws.in_sight, draws.treated, log_priors)


def weigh_curves(rounds: Rounds, planned: Planned) -> list[Candidates]:
    """No fall; steady falls; and the plan, weaker or stronger. Half of the falls reach a floor.

    They come twice, the second time loosely. Last comes a walk that is free to go anywhere.
    """
    months = (planned.days - planned.first_day).clip(0) * 12 / 365
    plan = planned.shares[ANYWHERE].clip(1e-12)
    # A floor rises and sinks as the plan does, between servicings and with the seasons.
    near = np.abs(planned.days - planned.days[:, None]) < HALF_A_YEAR / 2
    ripple = (plan / np.exp(near @ np.log(plan) / near.sum(axis=1))).clip(0.5, 2) ** (months > 3)
    falls = [(np.exp(-rate * months), 1) for rate in _MONTHLY_RATES]
    falls += [(plan**power, ripple**0.7) for power in _POWERS]
    floors = [(LEAST_SHARE, LEAST_SHARE)] + [(f * a, f * b) for f in _FLOORS for a, b in _UNEVEN]
    inside_and_edge = np.array(
        [np.outer(two, waves - fall) + fall for fall, waves in falls for two in floors]
        + [np.ones((2, months.size))]
    ).clip(LEAST_SHARE / 2)
    flies = planned.zones[:ANYWHERE] @ planned.usual
    treated = flies / flies.sum() @ inside_and_edge
    both = np.concatenate([inside_and_edge, treated[:, None]], axis=1), treated
    odds = [len(floors) - 1, *[1] * (len(floors) - 1)]
    priors = np.append(np.tile(odds, len(falls)), sum(odds))
    log_priors = np.log(priors / priors.sum())
    trapping, flat = Trapping(rounds, planned, _DRIFT), [one[-1:] for one in both]
    close = _weigh(trapping, *both, log_priors + np.log(_TRUST["curves"]))
    loose = replace(close.trapping, drift=_LOOSE_DRIFT)
    return [
        close,
        _weigh(loose, *both, log_priors + np.log(_TRUST["loose curves"]), tune=False),
        _weigh(replace(trapping, drift=_FREE_DRIFT), flat[0], flat[1], np.log([_TRUST["free"]])),
    ]


def shares_of(kinds: list[Candidates]) -> Floats:
    """The trust in each kind, given the catches."""
    return np.asarray(softmax([logsumexp(kind.log_weights) for kind in kinds]))


def resample(kinds: list[Candidates], further: Readings, luck: np.random.Generator) -> Courses:
    counts = np.round(shares_of(kinds) * SAMPLES).astype(int)
    parts = [kind.resample(n, further, luck) for kind, n in zip(kinds, counts, strict=True) if n]
    return Courses(*map(np.concatenate, zip(*parts, strict=True)))
