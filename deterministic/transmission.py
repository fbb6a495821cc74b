"""R₀, and the level at which infection would settle, from the flies' mean numbers and ages."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from deterministic.cohort.model import CohortModel
from glossina.support.arrays import Floats, Mask
from glossina.world.disease.hosts import Hosts

_MOST_ROUNDS = 5000


class BiteDispersal:
    """Spreads bites from where flies were infected to where they have flown by then."""

    def __init__(
        self, model: CohortModel, incubation_days: int, correction: Floats | float = 1.0
    ) -> None:
        self.correction = correction
        ground, cells, flies = model.ground, model.ground.outflow.size, model.by_age()
        self.cells, ages, flies = cells, np.arange(flies.shape[1]), flies + 1e-300
        # An infective fly has, roughly, the mean age of all flies still to live.
        days = incubation_days + (flies @ ages).sum() / flies.sum()
        hops = days * ground.hops * (flies * model.world.hop[:2]).sum() / flies.sum()
        targets = np.append(np.arange(cells).repeat(4), ground.links["target"])
        sources = np.append(ground.sources, ground.links["source"])
        eases = np.append(ground.inflow, ground.links["ease"])
        inflow = sparse.csc_array((eases, (targets, sources)), (cells, cells))
        staying = sparse.diags_array(1 + hops * (ground.outflow - ground.gates))
        self._solver = splu((staying - hops * inflow).tocsc())

    def __call__(self, bites: Floats) -> Floats:
        return np.asarray(np.maximum(self._solver.solve(bites), 0.0) * self.correction)


def reproduction_number(flies: Floats, hosts: Floats, land: Mask, wander: BiteDispersal) -> float:
    """From host to host, within `land`, at the places that best keep infection going.

    `flies` and `hosts` are their halves of it in each cell.
    """
    land = np.ravel(land.reshape(flies.size, -1).any(axis=1))
    meals, r0 = land.astype(float), 0.0
    for _ in range(_MOST_ROUNDS // 10):
        meals, before = hosts * wander(flies * meals) * land, r0
        if (r0 := float(meals.max())) == 0 or abs(r0 - before) < 1e-6 * r0:
            break
        meals /= r0
    return r0


@dataclass(frozen=True)
class Biting:
    """Each cell's infective bites a day, for each share of meals that is infectious."""

    capacity: Floats  # while that share is small
    at_half: Floats
    wander: BiteDispersal

    def given(self, infectious: Floats) -> Floats:
        bending = 2 * (self.capacity / np.maximum(self.at_half, 1e-300) - 1).clip(0)
        return self.wander(self.capacity * infectious / (1 + bending * infectious))

    def level(self, hosts: Hosts) -> Floats:
        """The bites that sustain themselves."""
        bites, meals = self.wander(self.capacity), hosts.meals[:, : self.capacity.size]
        for _ in range(_MOST_ROUNDS):
            before, bites = (
                bites.sum(),
                self.given((hosts.in_balance(bites)[2] * meals).sum(axis=0)),
            )
            if abs(bites.sum() - before) <= 1e-5 * before or bites.sum() < 1e-9:
                break
        return bites if bites.sum() >= 1e-9 else np.zeros_like(bites)
