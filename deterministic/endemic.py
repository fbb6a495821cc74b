"""Infection in balance with the flies on day 0.

The level is solved from the flies' mean numbers over a year. Flies and hosts then live the two
years before day 0 from there, which gives the season and the ages their due, and shows how to
correct that solution where flies move between unlike cells.
"""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from deterministic.cohort.infection import Feeding, Infection, by_sex, wild_by_age
from deterministic.cohort.model import CohortModel
from deterministic.cohort.state import rewound
from deterministic.transmission import BiteDispersal, Biting
from glossina.biology.trypanosomes import HOSTS
from glossina.campaign.herds import DRUGGED, INFECTIOUS, Herds
from glossina.errors import InputError
from glossina.site import Site
from glossina.support.arrays import Floats
from glossina.support.terms import STERILE
from glossina.wording.message import Message
from glossina.world.disease.endemic import Carriers, Endemic

_DAYS, _VISITS = 730, 10
_CLOSE = 0.01  # to a measured prevalence, as a share of it
_CORRECTIONS, _MOST_TRIES = 3, 7


def infect(model: CohortModel, site: Site, endemic: Endemic, days: int = 0) -> Infection:
    """Give a model its infection, for so many days or else to the horizon."""
    if endemic.hosts.shape[2] > 1:
        model.tell_cells_apart(site)
    cells, ages = model.cohorts.flies.shape[1:]
    hosts = np.broadcast_to(endemic.hosts, (DRUGGED, len(HOSTS), cells))
    feeding, herds = Feeding(site, endemic.transmission, ages), Herds(site, hosts, days=days)
    model.infection = Infection(feeding, herds, endemic, model.cohorts, model.time)
    return model.infection


def find_endemic(site: Site, settled: CohortModel) -> Endemic:
    assert site.scenario.disease
    past = _Past(site, settled)
    if past.from_first_cases:
        return past.guess(1.0, healthy=True)
    for name, kind in site.scenario.disease.hosts.items():
        if kind.prevalence:
            return _matching(past, name, kind.prevalence)
    if (guess := past.guess(1.0)).bites.size > 1:
        past.lived(guess if guess.bites.any() else past.guess(3.0), correct=True)
        guess = past.guess(1.0)
    return past.lived(guess)


class _Past:
    def __init__(self, site: Site, settled: CohortModel) -> None:
        assert site.scenario.disease and site.disease_hosts
        self.site, self.hosts, self._settled = site, site.disease_hosts, settled
        self.from_first_cases = any(one.first_cases for one in site.scenario.disease.hosts.values())
        model, visits = self._two_years_before(), 1 if site.climate.steady else _VISITS
        self._flies: Floats = np.zeros(model.cohorts.flies.shape[1:])
        self._times = []
        for _ in range(visits):
            model.run(365 // visits * (visits > 1))
            self._flies += wild_by_age(model.cohorts, model.time) / visits
            self._times.append(model.time)
        self._wander = BiteDispersal(model, site.scenario.disease.parasite.incubation_days)

    def _two_years_before(self) -> CohortModel:
        like = self._settled
        cohorts = rewound(like.cohorts, _DAYS)
        model = CohortModel(like.world, like.ground, cohorts, like.time - _DAYS, like.copies)
        if self.from_first_cases or not self.hosts.even:
            model.tell_cells_apart(self.site)
        return model

    def _biting(self, transmission: float) -> Biting:
        feeding = Feeding(self.site, transmission, self._flies.shape[1])
        capacity, at_half = (
            self._flies @ np.mean([feeding.capacity(time, share) for time in self._times], axis=0)
            for share in (1e-9, 0.5)
        )
        return Biting(capacity, at_half, self._wander)

    def guess(self, transmission: float, *, healthy: bool = False) -> Endemic:
        (cells, ages), biting = self._flies.shape, self._biting(transmission)
        feeding = Feeding(self.site, transmission, ages)
        bites = np.zeros(cells) if healthy else biting.level(self.hosts)
        hosts, shares = self.hosts.in_balance(bites), np.zeros((2, 3, cells, ages))
        infectious = (hosts[INFECTIOUS] * self.hosts.meals[:, :cells]).sum(axis=0)
        mean = max(infectious.mean(), 1e-12)
        by_age = feeding.carrying(self._times[-1], mean)[:, None, None]
        shares[:, :STERILE] = (by_age * infectious[:, None] / mean).clip(max=0.5)
        due = np.full((3, ages, feeding.incubation), 1 / feeding.incubation)
        flies = Carriers(shares, due, feeding.unfed(self._settled.time))
        outside = flies._replace(shares=shares.mean(axis=2, keepdims=True))
        flying = biting.capacity, self._wander.correction
        return Endemic(transmission, flies, outside, hosts, bites, *flying)

    def lived(self, guess: Endemic, *, correct: bool = False) -> Endemic:
        if not guess.bites.any():
            return guess
        model = self._two_years_before()
        infection = infect(model, self.site, guess, _DAYS)
        meals = []
        for _ in range(_VISITS):
            model.run(_DAYS // _VISITS)
            meals.append(infection.herds.infectious_meals.copy())
            flies = infection.carriers(model.cohorts, model.time)
            # Flies beyond an open edge are taken to be infected as those just inside it are.
            weights = by_sex(model.cohorts) * model.ground.gates[:, None] + 1e-300
            shares = (flies.shares * weights).sum(axis=2) / weights.sum(axis=1)
            infection.outside = flies._replace(shares=shares[:, :, None].copy())
        hosts = infection.herds.state[:DRUGGED] + np.array([1e-300, 0, 0, 0])[:, None, None]
        bites = infection.herds.history().bites[: guess.bites.size]
        hosts /= hosts.sum(axis=0)
        if correct:  # the last year's bites come of meals taken a month or two earlier
            earlier = np.mean(meals[_VISITS // 2 - 1 : -1], axis=0)
            foreseen = self._biting(guess.transmission).given(earlier)
            self._wander.correction = self._wander.correction * (bites + 1e-30) / (foreseen + 1e-30)
        return replace(guess, flies=flies, outside=infection.outside, hosts=hosts, bites=bites)

    def prevalence(self, endemic: Endemic, kind: int) -> float:
        numbers: Floats = self.hosts.expected[kind, : endemic.bites.size]
        return float(endemic.hosts[INFECTIOUS, kind] @ numbers / numbers.sum())


def _matching(past: _Past, name: str, measured: float) -> Endemic:
    """Scale the chance that a meal infects a fly, until day 0 has the prevalence measured."""
    assert past.site.scenario.disease
    parasite, kind, aim = past.site.scenario.disease.parasite, HOSTS.index(name), measured
    most = -np.log(max(parasite.first_meal, parasite.later_meals, 1e-9))

    def excess(log_factor: float) -> float:
        return past.prevalence(past.guess(np.exp(log_factor)), kind) - aim

    for tries in range(_MOST_TRIES):
        if (spare := excess(most)) <= 0:
            reachable = float(f"{spare + aim:.2g}")
            cause = Message("balance.prevalence_too_high", share=measured, most=reachable)
            mend = cause.mend if spare + aim > 0.01 * aim else Message("balance.too_few_flies")
            raise InputError(cause, mend, place=f"disease.{name}.prevalence")
        guess = past.guess(float(np.exp(brentq(excess, most - 25, most, xtol=1e-5))))
        endemic = past.lived(guess, correct=tries < _CORRECTIONS)
        if abs((reached := past.prevalence(endemic, kind)) - measured) < _CLOSE * measured:
            break
        if tries >= _CORRECTIONS:  # what is left is the season
            aim *= measured / max(reached, measured / 3)
    return endemic
