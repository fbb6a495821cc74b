"""The cohort model's day, in the same order as the agents'."""

from typing import NamedTuple

import numpy as np

from deterministic.cohort import state as rows
from deterministic.cohort.adults import (
    add,
    count_as_arrived,
    disperse,
    mate,
    start_breeding,
    survive,
)
from deterministic.cohort.hunger import find_starving, spare_the_fed
from deterministic.cohort.pupae import develop_pupae
from deterministic.cohort.state import BREEDING, STERILE_MALE, VIRGIN, WAITING, WILD_MALE, Cohorts
from deterministic.cohort.timing import book_due_days
from deterministic.cohort.world import Ground, World
from glossina.arrays import Floats
from glossina.biology.responses import crowding, fertile_share, heat_factor, mating_chance
from glossina.compiler import inner, loop
from glossina.terms import (
    FEMALE,
    GENERATION,
    INFECTIVE_AGE,
    LATER_GENERATION,
    MALE,
    ORIGINS,
    STERILE,
)

_DEATH, _MATING, _FERTILE, _CARRIED, _SETTLED, _STARVING, _LEFT, _DUE = range(8)


class Forcing(NamedTuple):
    """Feedbacks that the search for balance holds still. Negative leaves one free."""

    larvae: float = -1.0  # deposited in each cell each day
    males_per_km2: float = -1.0


class Scratch(NamedTuple):
    by_cell: Floats
    emerged: Floats
    origins: Floats  # of emerging females and males, and of larvae
    by_site: Floats
    padded: Floats


def make_scratch(world: World, ground: Ground) -> Scratch:
    cells = ground.pupal_site.size
    return Scratch(
        np.zeros((_DUE + 1, cells)),
        np.zeros((2, cells)),
        np.zeros((3, len(ORIGINS))),
        np.zeros((2, world.pupal_days.shape[1])),
        np.zeros(cells + 2 * ground.columns),
    )


@loop
def advance(
    cohorts: Cohorts,
    world: World,
    ground: Ground,
    scratch: Scratch,
    forcing: Forcing,
    spared: Floats,
    hosts_left: Floats,
    time: int,
    log: Floats,
) -> None:
    """Live one day from `time` for each row of `log`. `spared` is the share that baits leave."""
    for day in range(log.shape[0]):
        _read_census(cohorts, world, ground, scratch.by_cell, forcing, time + day)
        cohorts.census.fill(0.0)
        if world.life[0].hunger:
            starving = scratch.by_cell[_STARVING]
            find_starving(cohorts.searches, world, ground, hosts_left, time + day, starving)
        develop_pupae(
            cohorts, world, ground, time + day, scratch.emerged, scratch.origins, scratch.by_site
        )
        _adults(cohorts, world, ground, scratch, spared, time + day)
        _emerge(cohorts, world, scratch, time + day)
        log[day, rows.DEPOSITED] = _deposit(cohorts, scratch, forcing, time + day)
        take_totals(cohorts, world.life[0].release_age, time + day + 1, log[day])


@loop
def take_totals(cohorts: Cohorts, release_age: int, time: int, entry: Floats) -> None:
    for row in range(rows.FEMALE_PUPAE):
        entry[row] = _total(cohorts.census[row])
    for sex in range(2):
        entry[rows.FEMALE_PUPAE + sex] = _total(cohorts.pupa_totals[sex])
    totals, wild, sterile = cohorts.fly_totals, 0.0, 0.0
    slot = time % totals.shape[1]
    for age in range(1, totals.shape[1]):
        slot = slot - 1 if slot else totals.shape[1] - 1
        for kind in range(STERILE_MALE):
            wild += totals[kind, slot] * max(0, age - INFECTIVE_AGE)
        sterile += totals[STERILE_MALE, slot] * max(0, age - release_age - INFECTIVE_AGE)
    entry[rows.INFECTIVE], entry[rows.INFECTIVE + 1] = wild, sterile


@inner
def _total(numbers: Floats) -> float:
    total = 0.0
    for index in range(numbers.size):
        total += numbers[index]
    return total


@inner
def _read_census(
    cohorts: Cohorts, world: World, ground: Ground, by_cell: Floats, forcing: Forcing, time: int
) -> None:
    life, census, nearby = world.life[0], cohorts.census, ground.nearby
    heat = heat_factor(world.temperature[time], life)
    for cell in range(census.shape[1]):
        adults = larvae = wild = sterile = 0.0
        for entry in range(nearby.starts[cell], nearby.starts[cell + 1]):
            other, weight = nearby.cells[entry], nearby.weights[entry]
            for row in (rows.FEMALES, rows.MALES, rows.STERILES):
                adults += weight * census[row, other]
            larvae += weight * census[rows.LARVAE, other]
            wild += weight * census[rows.MATURE_MALES, other]
            sterile += weight * census[rows.MATURE_STERILES, other]
        strain = ground.adult_mortality[cell] * crowding(adults / life.stable_adults, life)
        predation = crowding(larvae / life.stable_larvae, life)
        if forcing.males_per_km2 >= 0:
            wild = forcing.males_per_km2
        by_cell[_DEATH, cell] = strain * heat
        by_cell[_MATING, cell] = mating_chance(wild, sterile, life)
        by_cell[_FERTILE, cell] = fertile_share(wild, sterile, life)
        by_cell[_CARRIED, cell] = max(0.0, 1 - life.miscarriage * strain)
        lost = life.pupal_loss * predation * ground.pupal_mortality[cell]
        by_cell[_SETTLED, cell] = max(0.0, 1 - lost)
        by_cell[_DUE, cell] = 0.0


@inner
def _adults(
    cohorts: Cohorts, world: World, ground: Ground, scratch: Scratch, spared: Floats, time: int
) -> None:
    life, flies, totals, by_cell = world.life[0], cohorts.flies, cohorts.fly_totals, scratch.by_cell
    kinds, slots = flies.shape[0], flies.shape[1]
    newly_mated = WAITING if life.mating_to_larva else BREEDING
    slot, openness = time % slots, _total(ground.gates)
    for age in range(1, slots):
        slot = slot - 1 if slot else slots - 1
        if age >= life.female_maturity and totals[VIRGIN, slot] > 0:
            mate(cohorts, slot, time, newly_mated, by_cell[_MATING], by_cell[_FERTILE])
        due = _fall_due(cohorts, world, slot, time)
        left = spared
        if life.hunger and age <= time:
            left = by_cell[_LEFT]
            spare_the_fed(world.hunger, time - age, time, by_cell[_STARVING], spared, left)
        for kind in range(kinds):
            outside = 0.0
            if openness > 0 and rows.OUTSIDE_KINDS[kind] >= 0 and age + 1 < slots:
                outside = world.outside[time + 1, rows.OUTSIDE_KINDS[kind], age + 1]
            if totals[kind, slot] == 0 and outside == 0:
                continue
            sex = MALE if kind == WILD_MALE else STERILE if kind == STERILE_MALE else FEMALE
            numbers = flies[kind, slot]
            totals[kind, slot] = survive(numbers, world.death[sex, age], by_cell[_DEATH], left)
            if kind == BREEDING and due > 0:
                add(by_cell[_DUE], numbers, due)
                for mother in range(LATER_GENERATION + 1):
                    scratch.origins[2, min(mother + GENERATION, LATER_GENERATION)] += (
                        due * totals[kind, slot] * cohorts.fly_origins[FEMALE, slot, mother]
                    )
            if ground.hops:
                disperse(numbers, world.hop[sex, age], outside, ground, scratch.padded)
            arriving = outside * world.hop[sex, age] * ground.hops * openness
            if arriving > 0:
                present = totals[kind, slot] if sex == MALE else _females(totals, slot)
                count_as_arrived(cohorts.fly_origins[sex, slot], present, arriving)
            if openness > 0:
                totals[kind, slot] = _total(numbers)
            if sex == FEMALE:
                add(cohorts.census[rows.FEMALES], numbers, 1.0)
            else:
                add(cohorts.census[rows.MALES + sex - MALE], numbers, 1.0)
                if age + 1 >= life.male_maturity:
                    add(cohorts.census[rows.MATURE_MALES + sex - MALE], numbers, 1.0)
        if totals[WAITING, slot] > 0:
            start_breeding(cohorts, slot, time)
        if totals[BREEDING, slot] > 0:
            add(cohorts.census[rows.BREEDERS], flies[BREEDING, slot], 1.0)


@inner
def _females(totals: Floats, slot: int) -> float:
    females = 0.0
    for kind in range(WILD_MALE):
        females += totals[kind, slot]
    return females


@inner
def _fall_due(cohorts: Cohorts, world: World, slot: int, time: int) -> float:
    """The share of a cohort's breeders due today. Every female due begins her next cycle."""
    today, share = time % cohorts.due.shape[2], 0.0
    for group in range(2):
        share = cohorts.due[group, slot, today]
        if share > 0:
            cohorts.due[group, slot, today] = 0.0
            book_due_days(cohorts.due[group, slot], share, time, world.interlarval, 0.0)
    return share


@inner
def _emerge(cohorts: Cohorts, world: World, scratch: Scratch, time: int) -> None:
    life, slot = world.life[0], time % cohorts.flies.shape[1]
    for sex in range(2):
        kind = VIRGIN if sex == FEMALE else WILD_MALE
        add(cohorts.flies[kind, slot], scratch.emerged[sex], 1.0)
        add(
            cohorts.census[rows.FEMALES if sex == FEMALE else rows.MALES], scratch.emerged[sex], 1.0
        )
        cohorts.fly_totals[kind, slot] = _total(scratch.emerged[sex])
        _as_shares(scratch.origins[sex], cohorts.fly_origins[sex, slot])
    if life.male_maturity == 1:
        add(cohorts.census[rows.MATURE_MALES], scratch.emerged[MALE], 1.0)
    cohorts.due[0, slot].fill(0.0)
    cohorts.due[1, slot].fill(0.0)
    book_due_days(cohorts.due[0, slot], 1.0, time, world.first_larva, life.first_larva_variation)
    add(cohorts.due[1, slot], cohorts.due[0, slot], 1.0)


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
