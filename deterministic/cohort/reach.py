"""The cells and ages that hold flies, or may by tonight. No work is done for the others."""

from typing import NamedTuple

import numpy as np

from deterministic.cohort.simd import SIMD_WIDTH, aligned_zeros, take, total_of
from deterministic.cohort.state import FEMALES, MALES, RELEASED, STERILES
from deterministic.cohort.world import Ground
from glossina.support.arrays import Floats, Integers, Table
from glossina.support.compiler import inner, inner_rule

# How flies reach a cell from the four beside it. One that is out of reach sends nothing.
WAYS = np.dtype(
    [
        ("rows", "i8", 4),  # where their survivors are staged
        ("own_row", "i8"),
        ("inflow", "f8", 4),
        ("outflow", "f8"),
        ("further", "?"),  # whether it has links or an open edge too
    ],
    align=True,
)


class Reach(NamedTuple):
    cells: Table  # in order
    ways: Table  # into each of those
    place: Integers  # of each cell in that list, or -1
    staged: Floats  # a ring of rows, for the survivors of the cells last visited
    hops_away: Integers  # room to work in


def empty_reach(ground: Ground, slots: int) -> Reach:
    cells = ground.pupal_site.size
    staged = aligned_zeros(1 << (min(2 * ground.span + 1, cells) - 1).bit_length(), slots)
    lists = np.zeros(cells, np.uint32), np.zeros(cells, WAYS), np.full(cells, -1)
    return Reach(*lists, staged, np.zeros(cells, np.int64))


@inner_rule
def staged_row(reach: Reach, place: int) -> int:
    return int((place & (reach.staged.shape[0] - 1)) * reach.staged.shape[1])


@inner
def find_reach(census: Floats, ground: Ground, reach: Reach) -> Reach:
    away, place, count, changed = reach.hops_away, reach.place, 0, False
    for cell in range(place.size):
        flies = census[FEMALES, cell] + census[MALES, cell] + census[STERILES, cell]
        away[cell] = 0 if flies + census[RELEASED, cell] + ground.gates[cell] > 0 else -1
    for hop in range(ground.hops):
        if not _widen(away, ground, hop):
            break
    for cell in range(place.size):
        changed |= (away[cell] < 0) != (place[cell] < 0)
        place[cell], reach.cells[count] = count if away[cell] >= 0 else -1, cell
        count += away[cell] >= 0
    for index in range(count * changed):
        cell, ways = reach.cells[index], reach.ways[index]
        for side in range(4):
            source = place[ground.sources[cell, side]]
            ways.rows[side] = staged_row(reach, source)
            ways.inflow[side] = ground.inflow[cell, side] * (source >= 0)
        ways.own_row, ways.outflow = staged_row(reach, index), ground.outflow[cell]
        linked = ground.first_link[cell] < ground.first_link[cell + 1]
        ways.further = linked | (ground.gates[cell] > 0)
    return Reach(reach.cells[:count], reach.ways, place, reach.staged, away)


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
