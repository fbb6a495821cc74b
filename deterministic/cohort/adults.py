"""Death and movement, for all ages of one kind of adult at once.

A cell's survivors are staged a little ahead of its exchange with its neighbours, so that each
number is fetched from memory once a day. What few cells need has a loop of its own, so that the
two loops which all need keep to the processor's registers.
"""

from typing import Any, NamedTuple

from deterministic.cohort.reach import Reach, staged_row
from deterministic.cohort.simd import AHEAD, add_to, larger, nothing, prefetch, put, take, total_of
from deterministic.cohort.state import NEGLIGIBLE
from deterministic.cohort.world import Ground
from glossina.support.arrays import Floats, Integers, Row
from glossina.support.compiler import inner, inner_rule

NEVER, AT_DAWN, AT_DUSK = range(3)  # flies are weighed where they are then


class BySlot(NamedTuple):
    death: Floats
    hop: Floats
    outside: Floats  # flies in a cell beyond an open edge
    tested: Floats  # [before today, by tonight]: the share whose hunger cycle has ended
    weight: Floats  # in `ByCell.weighted`
    survivors: Floats
    gained: Floats  # over open edges, less those lost there


class ByCell(NamedTuple):
    death: Floats  # a factor
    spared: Floats  # by baits
    starving: Floats
    total: Floats
    weighted: Floats


@inner
def survive_and_disperse(
    flies: Floats,
    living: Integers,
    slots: BySlot,
    cells: ByCell,
    ground: Ground,
    reach: Reach,
    hops: int,
    weigh: int,
) -> None:
    """Add to the totals. A sum that a branch does not use is not worked out."""
    count, ring = reach.cells.size, flies.shape[1]
    # With no hop to make, the survivors stay where they are.
    lead, staged = (min(ground.span, count), reach.staged) if hops else (0, flies)
    for hop in range(max(1, hops)):
        for index in range(count + lead):
            if index < count:
                cell = reach.cells[index]
                row = staged_row(reach, index) if hops else cell * ring
                coming = reach.cells[min(index + AHEAD, count - 1)] * ring
                if hop == 0 and cells.starving[cell] > 0:
                    _starve(flies, cell * ring, living, slots, cells.starving[cell])
                if hop > 0:
                    for first in living:
                        put(staged, row + first, take(flies, cell * ring + first))
                elif hops and weigh != AT_DAWN:
                    _survive(flies, coming, staged, row, living, slots, cells, cell)
                else:
                    sums = _survive(flies, coming, staged, row, living, slots, cells, cell)
                    cells.weighted[cell] += total_of(sums[1])
                    cells.total[cell] += 0.0 if hops else total_of(sums[0])
            if hops and index >= lead:
                cell, ways = reach.cells[index - lead], reach.ways[index - lead]
                if ways.further or weigh == AT_DUSK:
                    sums = _exchange(flies, cell * ring, ways, living, slots, staged)
                    if ways.further:
                        sums = _gain(flies, cell, ways, living, slots, ground, reach)
                    total = total_of(sums[0])
                    if hop == hops - 1 and weigh == AT_DUSK:
                        cells.weighted[cell] += total_of(sums[1])
                else:
                    total = total_of(_exchange(flies, cell * ring, ways, living, slots, staged)[0])
                cells.total[cell] += total if hop == hops - 1 else 0.0


@inner_rule
def _starve(flies: Floats, own: int, living: Integers, slots: BySlot, starving: float) -> None:
    for first in living:
        fed = larger(1 - take(slots.tested[0], first) * starving, 1e-300)
        left = take(flies, own + first) * (1 - take(slots.tested[1], first) * starving) / fed
        put(flies, own + first, left)


@inner_rule
def _survive(
    flies: Floats,
    coming: int,
    staged: Floats,
    row: int,
    living: Integers,
    slots: BySlot,
    cells: ByCell,
    cell: int,
) -> tuple[Any, Any]:
    spared, own = cells.spared[cell], cell * flies.shape[1]
    factor, total, weighted = cells.death[cell] * spared, nothing(), nothing()
    for first in living:
        prefetch(flies, coming + first)
        share = spared - take(slots.death, first) * factor
        left = larger(take(flies, own + first) * share - NEGLIGIBLE, 0.0)
        put(staged, row + first, left)
        add_to(slots.survivors, first, left)
        total, weighted = total + left, weighted + left * take(slots.weight, first)
    return total, weighted


@inner_rule
def _exchange(
    flies: Floats, own: int, ways: Row, living: Integers, slots: BySlot, staged: Floats
) -> tuple[Any, Any]:
    """With the four cells beside it."""
    rows, ease = ways.rows, ways.inflow
    east, west, north, south, home = rows[0], rows[1], rows[2], rows[3], ways.own_row
    from_east, from_west, from_north, from_south = ease[0], ease[1], ease[2], ease[3]
    leaving = ways.outflow
    total = weighted = nothing()
    for first in living:
        here = take(staged, home + first)
        gained = from_east * take(staged, east + first) - leaving * here
        gained = gained + from_west * take(staged, west + first)
        gained = gained + from_north * take(staged, north + first)
        gained = gained + from_south * take(staged, south + first)
        here = here + take(slots.hop, first) * gained
        put(flies, own + first, here)
        total, weighted = total + here, weighted + here * take(slots.weight, first)
    return total, weighted


@inner_rule
def _gain(
    flies: Floats,
    cell: int,
    ways: Row,
    living: Integers,
    slots: BySlot,
    ground: Ground,
    reach: Reach,
) -> tuple[Any, Any]:
    """By links, and over open edges. Returns the cell's totals anew."""
    own, gates = cell * flies.shape[1], ground.gates[cell]
    total = weighted = nothing()
    for first in living:
        gained, hop = gates * take(slots.outside, first), take(slots.hop, first)
        lost = gates * take(reach.staged, ways.own_row + first)
        add_to(slots.gained, first, hop * (gained - lost))
        for index in range(ground.first_link[cell], ground.first_link[cell + 1]):
            place = reach.place[ground.links[index].source]
            ease = ground.links[index].ease * (place >= 0)
            gained = gained + ease * take(reach.staged, staged_row(reach, place) + first)
        here = take(flies, own + first) + hop * gained
        put(flies, own + first, here)
        total, weighted = total + here, weighted + here * take(slots.weight, first)
    return total, weighted
