"""Death and movement, for all ages of one kind of adult at once.

A cell's survivors are staged a little ahead of its exchange with its neighbours, so that each
number is fetched from memory once a day.
"""

from typing import Any, NamedTuple

from deterministic.cohort.reach import Reach
from deterministic.cohort.simd import (
    AHEAD,
    add_to,
    aligned_zeros,
    if_above,
    larger,
    nothing,
    prefetch,
    put,
    take,
    total_of,
)
from deterministic.cohort.state import NEGLIGIBLE
from deterministic.cohort.world import Ground
from glossina.arrays import Floats, Integers
from glossina.compiler import inner, inner_rule


class BySlot(NamedTuple):
    death: Floats
    hop: Floats
    outside: Floats  # flies in a cell beyond an open edge
    tested: Floats  # [before today, by tonight]: the share whose hunger cycle has ended
    weight: Floats  # in `ByCell.weighted`
    survivors: Floats
    total: Floats  # tonight


class ByCell(NamedTuple):
    death: Floats  # a factor
    spared: Floats  # by baits
    starving: Floats
    total: Floats
    weighted: Floats


def staging_room(ground: Ground, slots: int) -> Floats:
    rows = min(2 * ground.span + 1, ground.pupal_site.size)
    return aligned_zeros(1 << (rows - 1).bit_length(), slots)


@inner
def survive_and_disperse(
    flies: Floats,
    living: Integers,
    slots: BySlot,
    cells: ByCell,
    ground: Ground,
    reach: Reach,
    staged: Floats,
    weigh_first: bool,
) -> None:
    """Add to the totals. Flies are weighed where they end the day, or else where they began it."""
    count, ring, hops = reach.cells.size, staged.shape[0] - 1, max(1, ground.hops)
    lead = min(ground.span, count)
    for hop in range(hops):
        for index in range(count + lead):
            if index < count:
                cell, row = reach.cells[index], staged[index & ring]
                if hop == 0:
                    weighted = _survive(
                        flies[cell],
                        flies[reach.cells[min(index + AHEAD, count - 1)]],
                        row,
                        living,
                        slots,
                        cells,
                        cell,
                    )
                    cells.weighted[cell] += weighted if weigh_first else 0.0
                else:
                    for first in living:
                        put(row, first, take(flies[cell], first))
            if index >= lead:
                cell, last = reach.cells[index - lead], hop == hops - 1
                total, weighted = _exchange(
                    flies[cell], cell, living, slots, ground, reach, staged, last
                )
                cells.total[cell] += total
                cells.weighted[cell] += 0.0 if weigh_first else weighted


@inner_rule
def _survive(
    numbers: Floats,
    coming: Floats,
    alive: Floats,
    living: Integers,
    slots: BySlot,
    cells: ByCell,
    cell: int,
) -> Any:
    factor, spared, starving = cells.death[cell], cells.spared[cell], cells.starving[cell]
    weighted = nothing()
    for first in living:
        prefetch(coming, first)
        left = take(numbers, first) * larger(1 - take(slots.death, first) * factor, 0.0) * spared
        if starving > 0:
            fed = larger(1 - take(slots.tested[0], first) * starving, 1e-300)
            left = left * (1 - take(slots.tested[1], first) * starving) / fed
        left = if_above(left, NEGLIGIBLE)
        put(alive, first, left)
        add_to(slots.survivors, first, left)
        weighted = weighted + left * take(slots.weight, first)
    return total_of(weighted)


@inner_rule
def _exchange(
    numbers: Floats,
    cell: int,
    living: Integers,
    slots: BySlot,
    ground: Ground,
    reach: Reach,
    staged: Floats,
    counted: bool,
) -> tuple[float, float]:
    own, leaving, gates = (
        _row(staged, reach, cell, 0.0)[0],
        ground.outflow[cell],
        ground.gates[cell],
    )
    sources, inflow = ground.sources[cell], ground.inflow[cell]
    east, from_east = _row(staged, reach, sources[0], inflow[0])
    west, from_west = _row(staged, reach, sources[1], inflow[1])
    north, from_north = _row(staged, reach, sources[2], inflow[2])
    south, from_south = _row(staged, reach, sources[3], inflow[3])
    links = range(ground.first_link[cell], ground.first_link[cell + 1])
    total = weighted = nothing()
    for first in living:
        here = take(own, first)
        gained = (from_east * take(east, first) + from_west * take(west, first)) + (
            from_north * take(north, first) + from_south * take(south, first)
        )
        for link in links:
            there, ease = _row(staged, reach, ground.links[link].source, ground.links[link].ease)
            gained = gained + ease * take(there, first)
        if gates > 0:
            gained = gained + gates * take(slots.outside, first)
        here = here + take(slots.hop, first) * (gained - leaving * here)
        put(numbers, first, here)
        if counted:
            add_to(slots.total, first, here)
            total, weighted = total + here, weighted + here * take(slots.weight, first)
    return total_of(total), total_of(weighted)


@inner_rule
def _row(staged: Floats, reach: Reach, cell: int, ease: float) -> tuple[Floats, float]:
    """A cell out of reach sends nothing, whatever row stands for it."""
    place = reach.place[cell]
    return staged[place & (staged.shape[0] - 1)], ease if place >= 0 else 0.0
