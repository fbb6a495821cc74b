"""The cells and ages that hold flies, or may by tonight. No work is done for the others."""

from typing import NamedTuple

import numpy as np

from deterministic.cohort.simd import SIMD_WIDTH, take, total_of
from deterministic.cohort.state import FEMALES, MALES, RELEASED, STERILES
from deterministic.cohort.world import Ground
from glossina.arrays import Floats, Integers
from glossina.compiler import inner


class Reach(NamedTuple):
    cells: Integers  # in order
    place: Integers  # of each cell in that list, or -1


def empty_reach(cells: int) -> Reach:
    return Reach(np.zeros(cells, np.int64), np.zeros(cells, np.int64))


@inner
def find_reach(census: Floats, ground: Ground, reach: Reach) -> Reach:
    place, count = reach.place, 0
    for cell in range(place.size):
        flies = census[FEMALES, cell] + census[MALES, cell] + census[STERILES, cell]
        place[cell] = 0 if flies + census[RELEASED, cell] + ground.gates[cell] > 0 else -1
    for hop in range(ground.hops):
        if not _widen(place, ground, hop):
            break
    for cell in range(place.size):
        if place[cell] >= 0:
            place[cell], reach.cells[count] = count, cell
            count += 1
    return Reach(reach.cells[:count], place)


@inner
def _widen(hops_away: Integers, ground: Ground, hop: int) -> bool:
    wider = False
    for cell in range(hops_away.size):
        if hops_away[cell] < 0:
            near = False
            for side in range(4):
                near |= hops_away[ground.sources[cell, side]] == hop
            for link in range(ground.first_link[cell], ground.first_link[cell + 1]):
                near |= hops_away[ground.links[link].source] == hop
            if near:
                hops_away[cell], wider = hop + 1, True
    return wider


@inner
def living_slots(totals: Floats, firsts: Integers) -> int:
    """List the first of each eight slots that hold any, and return how many there are."""
    count = 0
    for first in range(0, totals.size, SIMD_WIDTH):
        firsts[count] = first
        count += total_of(take(totals, first)) > 0
    return count
