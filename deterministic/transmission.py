"""R₀, and the level at which infection would settle, from the flies' mean numbers and ages."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from deterministic.cohort.model import CohortModel
from glossina.arrays import Floats, Mask
from glossina.world.disease.hosts import Hosts

_MOST_ROUNDS = 5000


class Wandering:
    """Spreads bites from where flies were infected to where they have flown by then."""

    def __init__(self, model: CohortModel, incubation_days: int) -> None:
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
        return np.maximum(self._solver.solve(bites), 0.0)


def reproduction_number(flies: Floats, hosts: Floats, land: Mask, wander: Wandering) -> float:
    """From host to host, within `land`, at the places that best keep infection going.

    `flies` and `hosts` are their halves of it in each cell.
    """
    land = land.reshape(flies.size, -1).any(axis=1)
    meals, r0 = land.astype(float), 0.0
    for _ in range(_MOST_ROUNDS // 10):
        meals, before = hosts * wander(flies * meals) * land, r0
        if (r0 := float(meals.max())) == 0 or abs(r0 - before) < 1e-6 * r0:
            break
        meals /= r0
    return r0


def level(hosts: Hosts, capacity: Floats, at_half: Floats, wander: Wandering) -> Floats:
    """The infective bites a day in each cell that sustain themselves.

    `at_half` is the flies' `capacity` when half of all meals are infectious.
    """
    bending = 2 * (capacity / np.maximum(at_half, 1e-300) - 1).clip(0)
    bites, meals = wander(capacity), hosts.meals[:, : capacity.size]
    for _ in range(_MOST_ROUNDS):
        infectious, before = (hosts.in_balance(bites)[2] * meals).sum(axis=0), bites.sum()
        bites = wander(capacity * infectious / (1 + bending * infectious))
        if abs(bites.sum() - before) <= 1e-5 * before or bites.sum() < 1e-9:
            break
    return bites * (bites.sum() >= 1e-9)
