"""A scenario as a reaction-diffusion equation for its adult females."""

from collections.abc import Iterator
from math import ceil
from operator import attrgetter

import numpy as np
from scipy import sparse

from deterministic.fem.logistic import LogisticPopulation
from deterministic.fem.meshes import habitable_cells
from deterministic.fem.solver import Habitat, Spread
from glossina.campaign import Campaign
from glossina.controls.effects import Effects
from glossina.errors import InputError
from glossina.support.arrays import Floats
from glossina.wording.message import Message

MOST_CELLS = 100_000
# A backward difference understates a decline by about half of this share of it.
_MOST_DEATH_IN_A_STEP, _MOST_STEPS_A_DAY = 0.01, 20
_CANNOT_EXPRESS = {
    "pulse_kill": Message("elements.no_sprays"),
    "release": Message("elements.no_sterile_males"),
    "hosts_left": Message("elements.no_hosts"),
}


class FiniteElementModel:
    """It is also the census that controls see."""

    def __init__(self, population: LogisticPopulation, least_steps_a_day: int = 1) -> None:
        self.population, land = population, population.site.land
        self._inside = inside = land.habitable
        if inside.sum() > MOST_CELLS:
            cause = Message("elements.too_many_cells", most=MOST_CELLS)
            raise InputError(cause, place="landscape.cell_km")
        keys = "rivers", "open_edges", "leak", "preferred_vegetation"
        for key in (*(f"landscape.{key}" for key in keys), "refuge.share"):
            if attrgetter(key)(population.site.scenario):
                raise InputError(Message("elements.cannot_express"), place=key)
        basis = habitable_cells(land)
        weights = np.array([(np.asarray(shape[0]) * basis.dx).sum(axis=1) for shape in basis.basis])
        elements = np.tile(np.arange(basis.nelems), len(weights))
        self._totals = sparse.csr_array((weights.ravel(), (elements, basis.element_dofs.ravel())))
        # Each node starts at the mean density of the cells round it, which keeps the total.
        density = (
            self._totals.T @ (population.start[inside] / land.cell_km2) / self._totals.sum(axis=0)
        )
        habitat = Habitat(
            population.diffusion, population.growth[inside, None], population.capacity[inside, None]
        )
        steps = ceil(self._highest_mortality() / _MOST_DEATH_IN_A_STEP)
        step = 1 / min(max(steps, least_steps_a_day), _MOST_STEPS_A_DAY)
        self.spread = Spread(
            basis, habitat, density, longest_delay=population.delay.max(), step=step
        )
        self.campaign = Campaign(population.site)

    def _highest_mortality(self) -> float:
        # No trigger is known to fire before the run, so every control is asked for its first day.
        trial = Campaign(self.population.site)
        effects = (one.act(one.earliest, self.population, None) for one in trial.operations)
        return max((self._mortality(one).max() for one in effects), default=0.0)

    def _mortality(self, effects: Effects) -> Floats:
        refuse_other_effects(effects)
        kill = np.broadcast_to(
            0.0 if effects.daily_kill is None else effects.daily_kill, self._inside.shape
        )
        return np.asarray(-np.log1p(-np.minimum(kill[self._inside], 1 - 1e-6)))

    @property
    def females(self) -> Floats:
        numbers = np.zeros(self._inside.size)
        numbers[self._inside] = self._totals @ self.spread.density
        return numbers

    @property
    def males(self) -> Floats:
        return self.females * self.population.males_per_female

    @property
    def sterile_males(self) -> Floats:
        return np.zeros(self._inside.size)

    def within(self, cover: Floats) -> tuple[float, float]:
        females = float(self.females @ cover)
        return females, females * self.population.males_per_female

    def mornings(self) -> Iterator[Floats]:
        """The females in each cell, from day 0 to the horizon."""
        imposed = np.zeros(self._inside.sum())
        for day, delay in enumerate(self.population.delay):
            yield self.females
            mortality = self._mortality(self.campaign.act(day, self))
            # Decaying baits change a little each day. Factorising for each would gain nothing.
            if not np.allclose(mortality, imposed, rtol=0.01, atol=0):
                self.spread.impose(mortality[:, None])
                imposed = mortality
            self.spread.advance(1, delay)
        yield self.females


def refuse_other_effects(effects: Effects) -> None:
    for key, cause in _CANNOT_EXPRESS.items():
        if getattr(effects, key) is not None:
            raise InputError(cause, Message("elements.use_daily_kills"), place="control")
