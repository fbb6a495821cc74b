"""The rules, swept over packed arrays.

A sweep runs backwards from the last row that began the day. A dead row is overwritten by the
very last one, which has either lived this day or was born in it. A sweep that runs out of room
returns how many rows it has left, and its caller makes more.
"""

import numpy as np

from abm.rules import flies as fly_rules
from abm.rules import pupae as pupa_rules
from abm.rules.state import EMERGED, FLY_DEATHS, LARVAE, LEFT, PUPAL_DEATHS, SPRAYED
from glossina.arrays import Floats, Integers, Row, Table
from glossina.compiler import loop
from glossina.terms import FEMALE

# Entries of `sizes`. The first two are the sexes.
PUPAE, FEMALE_PUPAE = 2, 3


@loop
def sweep_spray(flies: Table, size: int, places: Table, today: Row, events: Integers) -> int:
    """Returns how many are left."""
    kept = 0
    for index in range(size):
        if not fly_rules.dies_of_spray(flies[index], places[flies[index].cell], today):
            flies[kept] = flies[index]
            kept += 1
    events[SPRAYED] += size - kept
    return kept


@loop
def sweep_traps(flies: Table, size: int, chances: Floats, caught: Integers, today: Row) -> int:
    """Returns how many are left."""
    for index in range(size - 1, -1, -1):
        if fly_rules.is_trapped(flies[index], chances, caught, today):
            size -= 1
            flies[index] = flies[size]
    return size


@loop
def sweep_flies(
    flies: Table,
    index: int,
    sex: int,
    pupae: Table,
    sizes: Integers,
    places: Table,
    links: Table,
    ages: Table,
    pupal_days: Table,
    today: Row,
    counts: Table,
    infective: Integers,
    larvae: Table,
    events: Integers,
) -> int:
    size, in_ground, left = sizes[sex], sizes[PUPAE], 0
    while index and in_ground < pupae.size:
        index -= 1
        fly = flies[np.uint64(index)]  # unsigned, which spares a check for negative indices
        here = places[fly.cell]
        fly_rules.seek_mate(fly, here, today)
        if fly_rules.dies(fly, here, ages, today) or fly_rules.starves(fly, here, today):
            size -= 1
            flies[index] = flies[size]
            continue
        if (
            sex == FEMALE
            and fly_rules.falls_due(fly, today)
            and fly_rules.larviposits(fly, here, today)
        ):
            larvae[fly.cell] += 1
            events[LARVAE] += 1
            if fly_rules.pupates(pupae[in_ground], fly, here, pupal_days, today):
                sizes[FEMALE_PUPAE] += pupae[in_ground].sex == FEMALE
                in_ground += 1
            else:
                events[PUPAL_DEATHS] += 1
        if fly_rules.wanders_off(fly, today.hops, places, links, ages, today):
            size, left = size - 1, left + 1
            flies[index] = flies[size]
            continue
        fly_rules.grow_older(fly, today)
        fly_rules.be_counted(fly, counts, infective, today)
    events[FLY_DEATHS] += sizes[sex] - size - left
    events[LEFT] += left
    sizes[sex], sizes[PUPAE] = size, in_ground
    return index


@loop
def sweep_pupae(
    pupae: Table,
    index: int,
    females: Table,
    males: Table,
    sizes: Integers,
    places: Table,
    pupal_days: Table,
    today: Row,
    counts: Table,
    events: Integers,
) -> int:
    size = sizes[PUPAE]
    while index and sizes[0] < females.size and sizes[1] < males.size:
        index -= 1
        pupa = pupae[np.uint64(index)]
        if pupa_rules.dies(pupa, places[pupa.cell], today):
            events[PUPAL_DEATHS] += 1
        elif not pupa_rules.completes_development(pupa, pupal_days, today):
            continue
        elif pupa_rules.emerges(pupa, pupal_days, today):
            fly = females[sizes[0]] if pupa.sex == FEMALE else males[sizes[1]]
            pupa_rules.take_wing(fly, pupa, pupal_days, today)
            counts[fly.cell, fly.status] += 1
            sizes[pupa.sex] += 1
            events[EMERGED] += 1
        else:
            events[PUPAL_DEATHS] += 1
        sizes[FEMALE_PUPAE] -= pupa.sex == FEMALE
        size -= 1
        pupae[index] = pupae[size]
    sizes[PUPAE] = size
    return index
