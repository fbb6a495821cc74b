"""The adults' rules, swept over blocks of rows."""

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from abm.compiled.blocks import ROWS, append, put_row, row_at
from abm.compiled.marks import COURTED, DUE, FEMALE_PUPAE, GONE, RESTLESS, list_marked, remove_gone
from abm.rules import flies as fly_rules
from abm.rules.infection import bite
from abm.rules.state import FLY_DEATHS, LARVAE, LEFT, PUPAE, PUPAL_DEATHS, SPRAYED
from glossina.support.arrays import Floats, Integers, Row, Table
from glossina.support.compiler import local_copy, loop, part, rule, vector
from glossina.support.terms import FEMALE, MALE
from glossina.world.borders import OUTSIDE


@loop
def sweep_spray(flies: Table, size: int, places: Table, todays: Table, events: Integers) -> int:
    """Returns how many are left."""
    today, left = todays[0], 0
    for number in range((size + ROWS - 1) // ROWS):
        for index in range(min(ROWS, size - number * ROWS)):
            fly = row_at(flies[number], index)
            if not fly_rules.dies_of_spray(fly, places[fly.cell], today):
                append(flies, left, fly)
                left += 1
    events[SPRAYED] += size - left
    return left


@loop
def sweep_traps(
    flies: Table, size: int, chances: Floats, caught: Integers, todays: Table, scratches: Table
) -> int:
    """Returns how many are left."""
    today, scratch = todays[0], scratches[0]
    before = size
    for number in range((before - 1) // ROWS, -1, -1):
        block, count = flies[number], min(ROWS, before - number * ROWS)
        for index in range(count):
            scratch.marks[index] = fly_rules.is_trapped(
                row_at(block, index), chances, caught, today
            )
        size = remove_gone(flies, size, block, count, scratch)
    return size


@loop
def sweep_bites(
    flies: Table,
    size: int,
    places: Table,
    ages: Table,
    infectious_meals: Floats,
    tallies: Table,
    todays: Table,
) -> None:
    """Apart, so that a run without disease pays nothing. It foresees today's deaths."""
    today = local_copy(todays[0])
    for number in range((size + ROWS - 1) // ROWS):
        for index in range(min(ROWS, size - number * ROWS)):
            fly = row_at(flies[number], index)
            if not fly_rules.dies(fly, places[fly.cell], ages[fly.sex, fly.age], today):
                bite(fly, places[fly.cell], infectious_meals, tallies, today)
                put_row(flies[number], index, fly)


@rule
def _look_round(block: Row, count: int, places: Table, ages: Table, scratch: Row) -> None:
    """Lay beside each fly what it will read, since vector instructions look up slowly."""
    for index in range(count):
        fly = row_at(block, index)
        put_row(scratch.places, index, places[fly.cell])
        scratch.ages[index] = ages[fly.sex, fly.age]


@vector
def mark_flies(block: Row, count: int, today: Row, scratch: Row) -> None:
    today = local_copy(today)
    if today.life.hunger:  # each branch is compiled for its own case
        _mark(block, count, today, scratch)
    else:
        _mark(block, count, today, scratch)


@rule
def _mark(block: Row, count: int, today: Row, scratch: Row) -> None:
    for index in range(count):
        fly, here = row_at(block, index), row_at(scratch.places, index)
        at_its_age = scratch.ages[index]
        dead = fly_rules.dies(fly, here, at_its_age, today) | fly_rules.starves(fly, here, today)
        marks = COURTED * fly_rules.is_receptive(fly, today) + DUE * fly_rules.falls_due(fly, today)
        scratch.marks[index] = GONE if dead else marks
        put_row(block, index, fly)


@vector
def mark_restless(block: Row, count: int, hop: int, today: Row, scratch: Row) -> None:
    for index in range(count):
        at_its_age = scratch.ages[index]
        urge = fly_rules.urge_to_hop(row_at(block, index), hop, at_its_age, today)
        marks = RESTLESS * (urge < fly_rules.WAYS)
        scratch.marks[index] = GONE if scratch.marks[index] == GONE else marks
        scratch.urges[index] = urge


@rule
def _hop(block: Row, count: int, places: Table, links: Table, scratch: Row) -> int:
    """Returns how many left the map."""
    left = 0
    for entry in range(list_marked(scratch, count, RESTLESS)):
        index = scratch.listed[entry]
        cell = fly_rules.hop_from(block.cell[index], scratch.urges[index], places, links)
        if cell == OUTSIDE:
            scratch.marks[index], left = GONE, left + 1
        else:
            block.cell[index] = cell
    return left


@vector
def age_flies(block: Row, count: int, today: Row, scratch: Row, infective: Integers) -> None:
    today, wild, sterile = local_copy(today), 0, 0
    for index in range(count):
        fly = row_at(block, index)
        fly_rules.grow_older(fly, today)
        days = fly_rules.infective_days(fly, today) * (scratch.marks[index] != GONE)
        released = fly_rules.is_sterile(fly)
        wild, sterile = wild + days * (not released), sterile + days * released
        put_row(block, index, fly)
    infective[0] += wild
    infective[1] += sterile


@part
def sweep_flies(
    flies: Table,
    waiting: int,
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
    scratch: Row,
) -> int:
    while waiting and sizes[PUPAE] + min(waiting, ROWS) <= pupae.size * ROWS:
        number = (waiting - 1) // ROWS
        block, count, left = flies[number], waiting - number * ROWS, 0
        _look_round(block, count, places, ages, scratch)
        mark_flies(block, count, today, scratch)
        if sex == FEMALE:
            for entry in range(list_marked(scratch, count, COURTED)):
                index = scratch.listed[entry]
                fly = row_at(block, index)
                fly_rules.seek_mate(fly, places[fly.cell], today)
                put_row(block, index, fly)
            due = list_marked(scratch, count, DUE)
            _larviposit(
                block, due, pupae, sizes, places, pupal_days, today, larvae, events, scratch
            )
        for hop in range(today.hops):
            mark_restless(block, count, hop, today, scratch)
            left += _hop(block, count, places, links, scratch)
        age_flies(block, count, today, scratch, infective)
        for index in range(count):
            fly = row_at(block, index)
            counts[fly.cell, fly.status] += scratch.marks[index] != GONE
        size = remove_gone(flies, sizes[sex], block, count, scratch)
        events[FLY_DEATHS] += sizes[sex] - size - left
        events[LEFT] += left
        sizes[sex], waiting = size, waiting - count
    return waiting


@rule
def _larviposit(
    block: Row,
    due: int,
    pupae: Table,
    sizes: Integers,
    places: Table,
    pupal_days: Table,
    today: Row,
    larvae: Table,
    events: Integers,
    scratch: Row,
) -> None:
    today, size, borne, females = local_copy(today), sizes[PUPAE], 0, 0
    for entry in range(due):
        mother = row_at(block, scratch.listed[entry])
        here, larva = places[mother.cell], row_at(pupae[0], 0)
        # Working out every larva and keeping some is quicker than branching on luck.
        bears = fly_rules.larviposits(mother, here, today)
        lives = bears & fly_rules.pupates(larva, mother, here, pupal_days, today)
        append(pupae, size, larva)
        larvae[mother.cell] += bears
        size, borne, females = (
            size + lives,
            borne + bears,
            females + (lives & (larva.sex == FEMALE)),
        )
    events[LARVAE] += borne
    events[PUPAL_DEATHS] += borne - (size - sizes[PUPAE])
    sizes[PUPAE] = size
    sizes[FEMALE_PUPAE] += females


@loop
def list_cells(females: Table, males: Table, sizes: Integers, bits: Table, cells: Table) -> int:
    """List in order those that hold a fly, and return how many. `bits` is room to work in."""
    count, one = 0, np.uint64(1)
    for sex in range(2):
        flies = males if sex == MALE else females
        for number in range((sizes[sex] + ROWS - 1) // ROWS):
            for index in range(min(ROWS, sizes[sex] - number * ROWS)):
                cell = flies[number].cell[index]
                bits[np.uint64(cell >> 6)] |= one << np.uint64(cell & 63)
    for word in range(bits.size):
        left, bits[word] = bits[word], 0
        while left:
            cells[np.uint64(count)] = 64 * word + np.int64(trailing_zeros(left))
            count, left = count + 1, left & (left - one)
    return count


@loop
def append_flies(females: Table, males: Table, sizes: Integers, flies: Table) -> None:
    for index in range(flies.size):
        sex = min(flies[index].sex, MALE)
        append(males if sex == MALE else females, sizes[sex], flies[index])
        sizes[sex] += 1
