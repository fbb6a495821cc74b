"""Agents whose mean follows the reaction-diffusion equation, to test movement against it.

They hop and meet controls by the ordinary rules, but they have no ages: each cell gains or loses
flies by the equation's growth term, from its own count of one puparial duration ago.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from abm.compiled.partition import joined
from abm.rules import flies as fly_rules
from abm.rules.chance import PUPAL_LOSS, draw
from abm.rules.state import FLY
from abm.stepping.census import count_flies
from abm.stepping.surroundings import Surroundings
from deterministic.start import StartingPopulation
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Row, Table
from glossina.support.compiler import loop


@dataclass(frozen=True, eq=False)
class BirthDeath:
    site: Site
    population: StartingPopulation
    diffusion: float
    growth: Floats
    capacity: Floats  # per km²
    start: Floats
    delay: Floats

    def mornings(self, seed: int, replicate: int) -> Iterator[Floats]:
        """The females in each cell, from day 0 to the horizon."""
        fly = self.site.scenario.fly.model_copy(update={"diffusion_km2_per_day": self.diffusion})
        site = replace(self.site, scenario=self.site.scenario.model_copy(update={"fly": fly}))
        around = Surroundings(site, self.population, seed, replicate)
        around.ages["death"] = 0
        rng = np.random.default_rng([seed, replicate])
        flies = _newborn(rng.poisson(self.start), rng)
        history = np.empty((int(self.delay.max()) + 2, self.start.size))
        for day in range(self.delay.size + 1):
            around.clear_census()
            count_flies(flies, around.counts, around.infective, around.todays)
            history[day % len(history) if day else slice(None)] = counts = around.females
            yield counts
            if day == self.delay.size:
                return
            around.day = day
            around.begin_day(around.campaign.act(around.day, around))
            parents = history[(day - max(0, round(self.delay[day] - 0.5))) % len(history)]
            # For Poisson counts, n(n − 1) is the unbiased estimate of the mean's square.
            change = (
                self.growth * parents * (1 - (parents - 1) / self.capacity / site.land.cell_km2)
            )
            change *= np.sqrt(1 - around.places["daily_kill"])  # they come at midday on average
            leaving = np.maximum(-change, 0) / np.maximum(counts, 1)
            flies = flies[
                : _live(flies, around.places, around.links, around.ages, around.today, leaving)
            ]
            born = _newborn(rng.poisson(np.maximum(change, 0)), rng)
            flies = joined([flies, born])


def _newborn(numbers: Integers, rng: np.random.Generator) -> Table:
    flies = np.zeros(numbers.sum(), FLY)
    flies["cell"], flies["age"] = np.repeat(np.arange(numbers.size), numbers), 1
    flies["identity"] = rng.integers(2**64, size=flies.size, dtype=np.uint64)
    return flies


@loop
def _live(
    flies: Table, places: Table, links: Table, ages: Table, today: Row, leaving: Floats
) -> int:
    kept = 0
    for index in range(flies.size):
        fly = flies[index]
        crowded_out = draw(fly.identity, today.key[PUPAL_LOSS]) < leaving[fly.cell]
        if not (
            crowded_out or fly_rules.dies(fly, places[fly.cell], ages[fly.sex, fly.age], today)
        ):
            fly_rules.wanders_off(fly, today.hops, places, links, ages[fly.sex, fly.age], today)
            flies[kept] = flies[index]
            kept += 1
    return kept
