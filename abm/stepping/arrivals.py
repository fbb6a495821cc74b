"""Flies that come in over an open edge."""

from typing import NamedTuple

import numpy as np

from abm.rules import chance
from abm.rules import flies as fly_rules
from abm.rules.chance import branch, draw
from abm.rules.state import FLY
from abm.stepping.start import next_gap, raise_fly, room_for
from deterministic.start import NO_MATE, WILD_MATE
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Table
from glossina.support.compiler import count_below, loop
from glossina.support.terms import FEMALE, LATER_GENERATION, MALE

# Of the rows of the outside population: virgins, mated females and males.
_SEXES, _MATES = np.array([FEMALE, FEMALE, MALE]), np.array([NO_MATE, WILD_MATE, NO_MATE])
_GATE, _HOPS_LEFT = np.uint64(11), np.uint64(12)


class Gates(NamedTuple):
    flies: Table  # room for a day's
    outside: Floats  # [morning, kind, age] expected in a cell beyond the edge
    cells: Integers
    shares: Floats
    openness: float
    first_larva: Floats
    interlarval: Floats
    shut_days: int


def gates_of(outside: Floats, site: Site) -> Gates:
    (count, chances), clocks = site.hops, site.clocks
    cells, shares, ease = site.borders.entrances
    most = outside.sum(axis=(1, 2)).max() * count * chances.max() * ease
    totals = clocks.first_larva_total, clocks.interlarval_total
    flies, openness = np.empty(room_for(most), FLY), ease / site.most_ease
    return Gates(
        flies, outside, cells, shares, openness, *totals, site.scenario.landscape._shut_days
    )


@loop
def draw_arrivals(
    gates: Gates, day: int, places: Table, links: Table, ages: Table, todays: Table
) -> int:
    """Into `gates.flies`. Returns how many are still on the map after the rest of their hops."""
    if day < gates.shut_days:
        return 0
    today, flies, outside, openness = todays[0], gates.flies, gates.outside[day + 1], gates.openness
    first_larva, interlarval = gates.first_larva, gates.interlarval
    key, drawn, kept = today.key[chance.ARRIVAL], 0, 0
    gap = next_gap(key, 0)
    for kind in range(outside.shape[0]):
        sex = _SEXES[kind]
        for age in range(1, outside.shape[1]):
            gap -= outside[kind, age] * today.hops * openness / ages[sex, age - 1].per_hop
            while gap < 0 and kept < flies.size:
                fly = flies[kept]
                fly.identity = branch(key, drawn)
                fly.cell = gates.cells[count_below(gates.shares, draw(fly.identity, _GATE))]
                raise_fly(
                    fly, sex, age, _MATES[kind], 0, today.life, first_larva, interlarval,
                    today.time + 1,
                )  # fmt: skip
                fly.origin, hops = (
                    LATER_GENERATION,
                    int(draw(fly.identity, _HOPS_LEFT) * today.hops),
                )
                kept += not fly_rules.wanders_off(fly, hops, places, links, ages[sex, age], today)
                drawn += 1
                gap += next_gap(key, drawn)
    return kept
