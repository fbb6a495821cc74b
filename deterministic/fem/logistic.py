"""A scenario's population reduced to diffusion, growth and capacity, as Childs (2010) has it."""

from dataclasses import dataclass

import numpy as np

from deterministic.cohort import state as rows
from deterministic.fem.solver import parental_delay
from deterministic.patches import raise_from_nothing
from deterministic.sparse import sparse_growth
from deterministic.start import Start
from glossina.errors import InputError
from glossina.life_history.age_curves import diffusion
from glossina.settings.situation import blaming
from glossina.site import Site
from glossina.support.arrays import Floats
from glossina.support.terms import FEMALE
from glossina.wording.message import Message


@dataclass(frozen=True, eq=False)
class LogisticPopulation:
    """Adult females. It is also the census on day 0."""

    site: Site
    diffusion: float
    growth: Floats  # r in each cell
    capacity: Floats  # K in each cell, per km²
    start: Floats  # females in each cell
    delay: Floats  # on each day; zero in Fisher's equation
    males_per_female: float

    @property
    def females(self) -> Floats:
        return self.start

    @property
    def males(self) -> Floats:
        return self.start * self.males_per_female

    @property
    def sterile_males(self) -> Floats:
        return np.zeros_like(self.start)

    def within(self, cover: Floats) -> tuple[float, float]:
        return float(self.females @ cover), float(self.males @ cover)


def logistic_population(start: Start, model: str) -> LogisticPopulation:
    """Each habitat's r and K are those that the cohort model shows under the baseline climate."""
    site, balance, land = start.site, start.balance, start.site.land
    with blaming(site.scenario):
        _refuse_change(site)
    durations, zero = 1 / site.clocks.puparial[:, FEMALE], site.climate.zero
    delay = np.array([parental_delay(durations, zero + day) for day in range(site.scenario.days)])
    delay *= model == "kpp"
    rate = sparse_growth(site, balance)
    capacity = np.full(rate.size, np.inf)
    for index in (
        np.flatnonzero(rate > 1e-6).tolist() if site.scenario.fly.density_dependence else ()
    ):
        log = raise_from_nothing(site, balance.world, [index], balance.larvae_per_cell, zero)[1]
        capacity[index] = max(1e-3, log[site.climate.baseline, rows.FEMALES].mean() / land.cell_km2)
    # With a delay, a sparse population grows at the R for which R = r exp(−Rτ).
    growth = rate * np.exp(rate * delay.mean())
    females, males = balance.settled.by_age()
    mean_diffusion = float(np.average(diffusion(site.scenario.fly)[FEMALE], weights=females))
    return LogisticPopulation(
        site,
        mean_diffusion,
        growth[land.vegetation] * land.habitable,
        capacity[land.vegetation],
        start.cohort_model().females,
        delay,
        males.sum() / females.sum(),
    )


def _refuse_change(site: Site) -> None:
    weather, hosts = site.scenario.weather, site.scenario.hosts
    changes = {
        "weather.warming_c": weather.warming_c,
        "weather.drying_percent": weather.drying_percent,
        "hosts.file": hosts and hosts.file,
    }
    for key, change in changes.items():
        if change:
            raise InputError(Message("elements.cannot_change"), place=key)
