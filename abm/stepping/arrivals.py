"""Flies that come in over an open edge."""

import numpy as np

from abm.rules import flies as fly_rules
from abm.rules.state import FLY
from abm.stepping.start import raise_flies
from abm.stepping.surroundings import Surroundings
from deterministic.start import FLY_CLASS, NO_MATE, WILD_MATE
from glossina.arrays import Floats, Integers, Row, Table
from glossina.compiler import loop
from glossina.terms import FEMALE, LATER_GENERATION, MALE

# Of the rows of the outside population: virgins, mated females and males.
_SEXES, _MATES = np.array([FEMALE, FEMALE, MALE]), np.array([NO_MATE, WILD_MATE, NO_MATE])


def draw_arrivals(outside: Floats, around: Surroundings) -> Table:
    """Today's, from the [kind, age] expected in a cell beyond the edge tomorrow morning."""
    site, today = around.site, around.today
    gates, shares, openness = site.borders.entrances
    rng = np.random.default_rng([int(around.key), around.day, 1])
    hopping = today["hops"] / around.ages["per_hop"][_SEXES, :-1]
    numbers = rng.poisson(outside[:, 1:] * hopping * openness)
    kinds, ages = np.nonzero(numbers)
    classes = np.zeros(kinds.size, FLY_CLASS)
    classes["sex"], classes["age"], classes["mate"] = _SEXES[kinds], ages + 1, _MATES[kinds]
    flies = np.zeros(numbers.sum(), FLY)
    flies["identity"] = rng.integers(2**64, size=flies.size, dtype=np.uint64)
    flies["cell"] = gates[np.searchsorted(shares, rng.random(flies.size))]
    tomorrow = np.array([today])[0]
    around.set_date(tomorrow, around.day + 1)
    clocks = site.clocks.first_larva_total, site.clocks.interlarval_total
    raise_flies(
        flies, classes, numbers[kinds, ages].cumsum(), today["life"], *clocks, int(tomorrow["time"])
    )
    flies["origin"] = LATER_GENERATION
    hops_left = rng.integers(max(1, today["hops"]), size=flies.size)
    staying = _finish_hops(flies, hops_left, around.places, around.links, around.ages, today)
    return around.make_hungry(flies[:staying], tomorrow)


@loop
def _finish_hops(
    flies: Table, hops: Integers, places: Table, links: Table, ages: Table, today: Row
) -> int:
    kept = 0
    for index in range(flies.size):
        fly = flies[index]
        if not fly_rules.wanders_off(
            fly, hops[index], places, links, ages[fly.sex, fly.age], today
        ):
            flies[kept] = flies[index]
            kept += 1
    return kept
