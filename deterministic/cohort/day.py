"""The cohort model's day, in the same order as the agents'."""

from typing import NamedTuple

import numpy as np

from deterministic.cohort import state as rows
from deterministic.cohort.adults import (
    AT_DAWN,
    AT_DUSK,
    NEVER,
    ByCell,
    BySlot,
    survive_and_disperse,
)
from deterministic.cohort.hunger import find_starving, share_tested
from deterministic.cohort.mating import fall_due, mate, start_breeding
from deterministic.cohort.pupae import develop_pupae
from deterministic.cohort.reach import Reach, empty_reach, find_reach, living_slots
from deterministic.cohort.simd import aligned_zeros
from deterministic.cohort.state import BREEDING, STERILE_MALE, VIRGIN, WILD_MALE, Cohorts
from deterministic.cohort.timing import book_due_days
from deterministic.cohort.world import Ground, World
from glossina.biology.responses import crowding, fertile_share, heat_factor, mating_chance
from glossina.support.arrays import Floats, Integers
from glossina.support.compiler import inner, local_copy, loop
from glossina.support.terms import (
    FEMALE,
    GENERATION,
    INFECTIVE_AGE,
    LATER_GENERATION,
    MALE,
    ORIGINS,
    STERILE,
)

DEATH, _MATING, _FERTILE, _CARRIED, _SETTLED, STARVING, UNUSED, _DUE = range(8)


class Forcing(NamedTuple):
    """Feedbacks that the search for balance holds still, unless negative; and a shortcut."""

    larvae: float = -1.0  # deposited in each cell each day
    males_per_km2: float = -1.0
    last_virgins: float = 1e-10  # rarer than this in their cohort, they all mate


class Scratch(NamedTuple):
    individuals: Floats  # [adults, larvae, mature wild males, mature sterile males; cell]
    by_cell: Floats
    emerged: Floats
    origins: Floats  # of emerging females and males, and of larvae
    by_slot: Floats
    living: Integers
    due_days: Floats
    reach: Reach


def make_scratch(world: World, ground: Ground, cohorts: Cohorts) -> Scratch:
    cells, slots = cohorts.flies.shape[1:]
    return Scratch(
        np.zeros((4, cells)),
        np.zeros((_DUE + 1, cells)),
        np.zeros((2, cells)),
        np.zeros((3, len(ORIGINS))),
        aligned_zeros(9, slots),
        np.zeros(slots, np.int64),
        np.zeros(cohorts.due.shape[2]),
        empty_reach(ground, slots),
    )


@loop
def advance(
    cohorts: Cohorts,
    world: World,
    ground: Ground,
    scratch: Scratch,
    forcing: Forcing,
    spared: Floats,
    which: Integers,
    hosts_left: Floats,
    time: int,
    days_to_a_move: int,
    log: Floats,
    by_age: Floats,
) -> None:
    """Live one day from `time` for each row of `log`, and of any `by_age` [day, kind, age].

    Each day has `which` of the [share, cell] that baits have `spared`. Flies make the moves of so
    many days at once, on the middle one.
    """
    for day in range(log.shape[0]):
        first = day - day % days_to_a_move
        days = min(days_to_a_move, log.shape[0] - first)
        moves = days * (day == first + days // 2)
        reach = find_reach(cohorts.census, ground, scratch.reach)
        _read_census(cohorts, world, ground, reach.cells, scratch, forcing, time + day)
        cohorts.census.fill(0.0)
        if world.life[0].hunger:
            starving = scratch.by_cell[STARVING]
            find_starving(cohorts.searches, world, ground, hosts_left, time + day, starving)
        develop_pupae(cohorts, world, ground, time + day, scratch.emerged, scratch.origins)
        left = spared[which[day]]
        _adults(cohorts, world, ground, reach, scratch, forcing, left, moves, time + day)
        _emerge(cohorts, world, scratch, time + day)
        log[day, rows.DEPOSITED] = _deposit(cohorts, scratch, forcing, time + day)
        take_totals(cohorts, world.life[0].release_age, time + day + 1, log[day])
        if by_age.size:
            _note_ages(cohorts.fly_totals, time + day + 1, by_age[day])


@inner
def _note_ages(totals: Floats, time: int, by_age: Floats) -> None:
    for age in range(by_age.shape[1]):
        slot = (time - age) % totals.shape[1]
        by_age[0, age], by_age[2, age] = totals[VIRGIN, slot], totals[WILD_MALE, slot]
        by_age[1, age] = totals[rows.WAITING, slot] + totals[BREEDING, slot]


@loop
def take_totals(cohorts: Cohorts, release_age: int, time: int, entry: Floats) -> None:
    for row in range(rows.FEMALE_PUPAE):
        entry[row] = _total(cohorts.census[row])
    for sex in range(2):
        entry[rows.FEMALE_PUPAE + sex] = _total(cohorts.pupa_totals[sex])
    totals, wild, sterile = cohorts.fly_totals, 0.0, 0.0
    ring = np.int32(totals.shape[1])
    today = np.int32(time % ring)
    for slot in range(ring):
        age = np.int32(today - slot + ring * (slot > today))
        infective, present = float(np.int32(age - INFECTIVE_AGE)), 0.0
        for kind in range(STERILE_MALE):
            present += totals[kind, slot]
        wild += present * max(0.0, infective)
        sterile += totals[STERILE_MALE, slot] * max(0.0, infective - release_age)
    entry[rows.INFECTIVE], entry[rows.INFECTIVE + 1] = wild, sterile


@inner
def _total(numbers: Floats) -> float:
    total = 0.0
    for index in range(numbers.size):
        total += numbers[index]
    return total


@inner
def _read_census(
    cohorts: Cohorts,
    world: World,
    ground: Ground,
    cells: Integers,
    scratch: Scratch,
    forcing: Forcing,
    time: int,
) -> None:
    life, census, nearby = local_copy(world.life[0]), cohorts.census, ground.nearby
    by_cell, others = scratch.by_cell, scratch.individuals
    heat = heat_factor(world.temperature[time], life)
    by_cell[_DUE].fill(0.0)
    for index in range(census.shape[1] if forcing.larvae >= 0 else cells.size):
        cell = index if forcing.larvae >= 0 else cells[index]
        adults = larvae = wild = sterile = 0.0
        for entry in range(nearby.starts[cell], nearby.starts[cell + 1]):
            other, weight = nearby.cells[entry], nearby.weights[entry]
            for row in (rows.FEMALES, rows.MALES, rows.STERILES):
                adults += weight * census[row, other]
            adults += weight * others[0, other]
            larvae += weight * (census[rows.LARVAE, other] + others[1, other])
            wild += weight * (census[rows.MATURE_MALES, other] + others[2, other])
            sterile += weight * (census[rows.MATURE_STERILES, other] + others[3, other])
        strain = ground.adult_mortality[cell] * crowding(adults / life.stable_adults, life)
        predation = crowding(larvae / life.stable_larvae, life)
        if forcing.males_per_km2 >= 0:
            wild = forcing.males_per_km2
        by_cell[DEATH, cell] = strain * heat
        by_cell[_MATING, cell] = mating_chance(wild, sterile, life)
        by_cell[_FERTILE, cell] = fertile_share(wild, sterile, life)
        by_cell[_CARRIED, cell] = max(0.0, 1 - life.miscarriage * strain)
        lost = life.pupal_loss * predation * ground.pupal_mortality[cell]
        by_cell[_SETTLED, cell] = max(0.0, 1 - lost)


@inner
def _adults(
    cohorts: Cohorts,
    world: World,
    ground: Ground,
    reach: Reach,
    scratch: Scratch,
    forcing: Forcing,
    spared: Floats,
    moves: int,
    time: int,
) -> None:
    life, totals, census = world.life[0], cohorts.fly_totals, cohorts.census
    by_cell, work, openness = scratch.by_cell, scratch.by_slot, _total(ground.gates)
    chances, last_virgins = (by_cell[_MATING], by_cell[_FERTILE]), forcing.last_virgins
    mate(cohorts, world, reach.cells, *chances, last_virgins, time, work, scratch.living)
    hops = ground.hops * (moves > 0)
    slots = BySlot(work[0], work[1], work[2], work[3:5], work[5], work[6], work[7])
    due, ring, ages = work[8], totals.shape[1], world.death.shape[1]
    fall_due(cohorts, world, time, due, scratch.due_days)
    for age in range(1, ages if life.hunger else 0):
        tested = share_tested(world.hunger, time - age, time) if age <= time else (0.0, 0.0)
        slots.tested[0, (time - age) % ring], slots.tested[1, (time - age) % ring] = tested
    for kind in range(totals.shape[0]):
        sex = MALE if kind == WILD_MALE else STERILE if kind == STERILE_MALE else FEMALE
        comes_in = openness > 0 and rows.OUTSIDE_KINDS[kind] >= 0
        if not (comes_in or _total(totals[kind]) > 0):
            continue
        slot = time % ring
        slots.gained.fill(0.0)
        slots.survivors.fill(0.0)
        slots.outside.fill(0.0)
        slots.hop.fill(0.0)
        into_ring(world.death[sex], slot, slots.death)
        into_ring(world.hop[sex], slot, slots.hop)
        for index in range(ring * (moves > 1)):
            slots.hop[index] *= moves
        if kind == BREEDING:
            slots.weight.fill(0.0)
            _add(slots.weight, due)
        elif sex != FEMALE:
            slots.weight.fill(1.0)
            for age in range(life.male_maturity - 1):
                slots.weight[(time - age) % ring] = 0.0
        if comes_in:
            into_ring(world.outside[time + 1, rows.OUTSIDE_KINDS[kind], 1:], slot, slots.outside)
            _add(totals[kind], slots.outside)  # only so that these slots count as living
        total, weighted = census[rows.FEMALES], by_cell[UNUSED]
        if kind == BREEDING:
            total, weighted = census[rows.BREEDERS], by_cell[_DUE]
        elif sex != FEMALE:
            total, weighted = (
                census[rows.MALES + sex - MALE],
                census[rows.MATURE_MALES + sex - MALE],
            )
        cells = ByCell(by_cell[DEATH], spared, by_cell[STARVING], total, weighted)
        living = scratch.living[: living_slots(totals[kind], scratch.living)]
        flies = cohorts.flies[kind]
        weigh = AT_DAWN if kind == BREEDING else NEVER if sex == FEMALE else AT_DUSK
        survive_and_disperse(flies, living, slots, cells, ground, reach, hops, weigh)
        _trace_origins(cohorts, kind, slots, hops * openness, scratch.origins[2])
    _add(census[rows.FEMALES], census[rows.BREEDERS])
    start_breeding(cohorts, reach.cells, time, work, scratch.living)


@inner
def into_ring(by_age: Floats, today: int, by_slot: Floats) -> None:
    """From age 1."""
    for age in range(1, min(today + 1, by_age.size)):
        by_slot[np.uint64(today - age)] = by_age[np.uint64(age)]
    for age in range(today + 1, by_age.size):
        by_slot[np.uint64(today - age + by_slot.size)] = by_age[np.uint64(age)]


@inner
def _trace_origins(
    cohorts: Cohorts, kind: int, slots: BySlot, inflow: float, larvae: Floats
) -> None:
    """Also note each cohort's total. Flies from beyond the map belong to the later generations."""
    totals, origins = cohorts.fly_totals, cohorts.fly_origins[MALE if kind == WILD_MALE else FEMALE]
    for mother in range(LATER_GENERATION + 1 if kind == BREEDING else 0):
        due = 0.0
        for slot in range(totals.shape[1]):
            due += slots.weight[slot] * slots.survivors[slot] * origins[slot, mother]
        larvae[min(mother + GENERATION, LATER_GENERATION)] += due
    for slot in range(totals.shape[1] if inflow > 0 else 0):
        totals[kind, slot] = present = slots.survivors[slot]
        arriving = slots.outside[slot] * slots.hop[slot] * inflow
        if arriving > 0:
            present = present if kind == WILD_MALE else _total(totals[:WILD_MALE, slot])
            share = arriving / (present + arriving)
            for origin in range(origins.shape[1]):
                origins[slot, origin] *= 1 - share
            origins[slot, LATER_GENERATION] += share
    for slot in range(totals.shape[1]):
        totals[kind, slot] = slots.survivors[slot] + slots.gained[slot]


@inner
def _add(target: Floats, source: Floats) -> None:
    for index in range(target.size):
        target[index] += source[index]


@inner
def _emerge(cohorts: Cohorts, world: World, scratch: Scratch, time: int) -> None:
    life, slot = world.life[0], time % cohorts.flies.shape[2]
    for sex in range(2):
        kind = VIRGIN if sex == FEMALE else WILD_MALE
        _add(cohorts.flies[kind, :, slot], scratch.emerged[sex])
        _add(cohorts.census[rows.FEMALES if sex == FEMALE else rows.MALES], scratch.emerged[sex])
        cohorts.fly_totals[kind, slot] = _total(scratch.emerged[sex])
        _as_shares(scratch.origins[sex], cohorts.fly_origins[sex, slot])
    if life.male_maturity == 1:
        _add(cohorts.census[rows.MATURE_MALES], scratch.emerged[MALE])
    cohorts.due[0, slot].fill(0.0)
    cohorts.due[1, slot].fill(0.0)
    book_due_days(cohorts.due[0, slot], 1.0, time, world.first_larva, life.first_larva_variation)
    _add(cohorts.due[1, slot], cohorts.due[0, slot])


@inner
def _deposit(cohorts: Cohorts, scratch: Scratch, forcing: Forcing, time: int) -> float:
    """Put the day's larvae in the ground, and return how many the females bore."""
    by_cell, slot, borne = scratch.by_cell, time % cohorts.pupae.shape[1], 0.0
    for cell in range(by_cell.shape[1]):
        larvae = by_cell[_DUE, cell] * by_cell[_CARRIED, cell]
        borne += larvae
        if forcing.larvae >= 0:
            larvae = forcing.larvae
        cohorts.census[rows.LARVAE, cell] = larvae
        for sex in range(2):
            cohorts.pupae[sex, slot, cell] = larvae * by_cell[_SETTLED, cell] / 2
    for sex in range(2):
        cohorts.pupa_totals[sex, slot] = _total(cohorts.pupae[sex, slot])
        cohorts.unemerged[sex, slot].fill(1.0)
    _as_shares(scratch.origins[2], cohorts.pupa_origins[slot])
    return borne


@inner
def _as_shares(numbers: Floats, shares: Floats) -> None:
    total = _total(numbers)
    for index in range(numbers.size):
        shares[index] = numbers[index] / total if total > 0 else 0.0
