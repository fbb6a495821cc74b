"""How a cohort's females become breeders, and when they fall due."""

from typing import Any

from deterministic.cohort.reach import living_slots
from deterministic.cohort.simd import (
    AHEAD,
    SIMD_WIDTH,
    add_to,
    larger,
    nothing,
    prefetch,
    put,
    take,
    total_of,
)
from deterministic.cohort.state import BREEDERS, BREEDING, STERILE_MATED, VIRGIN, WAITING, Cohorts
from deterministic.cohort.timing import book_due_days
from deterministic.cohort.world import World
from glossina.support.arrays import Floats, Integers
from glossina.support.compiler import inner, inner_rule


@inner
def mate(
    cohorts: Cohorts,
    world: World,
    cells: Integers,
    chance: Floats,
    fertile: Floats,
    last_virgins: float,
    time: int,
    work: Floats,
    room: Integers,
) -> None:
    """The virgins' totals are left too high, until their survivors are added up."""
    life, flies, totals = world.life[0], cohorts.flies, cohorts.fly_totals
    into = WAITING if life.mating_to_larva else BREEDING
    mature, floor, wild, sterile = work[0], work[1], work[2], work[3]
    living = room[: living_slots(totals[VIRGIN], room)]
    for first in living:
        for slot in range(first, first + SIMD_WIDTH):
            mature[slot] = (time - slot) % mature.size >= life.female_maturity
            floor[slot] = totals[VIRGIN, slot] < last_virgins * totals[BREEDING, slot]
            wild[slot] = sterile[slot] = 0.0
    virgins, joined, barren, ring = flies[VIRGIN], flies[into], flies[STERILE_MATED], mature.size
    for cell in cells:
        own, coming = cell * ring, min(cell + AHEAD, chance.size - 1) * ring
        mating, share = chance[cell], fertile[cell]
        if share < 1:
            for first in living:
                mated = take(virgins, own + first) * _mating(mating, mature, floor, first)
                add_to(barren, own + first, mated * (1 - share))
                add_to(sterile, first, mated * (1 - share))
        for first in living:
            prefetch(virgins, coming + first)
            prefetch(joined, coming + first)
            before, mates = take(virgins, own + first), _mating(mating, mature, floor, first)
            put(virgins, own + first, before * (1 - mates))
            add_to(joined, own + first, before * mates * share)
            add_to(wild, first, before * mates * share)
    for first in living:
        for slot in range(first, first + SIMD_WIDTH):
            if into == BREEDING:
                _blend_due_days(cohorts, slot, wild[slot])
            elif wild[slot] > 0:
                shares, now = cohorts.waiting[slot], totals[WAITING, slot] + wild[slot]
                for day in range(shares.size):
                    shares[day] *= totals[WAITING, slot] / now
                shares[time % shares.size] = wild[slot] / now
            totals[into, slot] += wild[slot]
            totals[STERILE_MATED, slot] += sterile[slot]


@inner_rule
def _mating(chance: float, mature: Floats, floor: Floats, first: int) -> Any:
    return larger(take(floor, first), chance) * take(mature, first)


@inner
def _blend_due_days(cohorts: Cohorts, slot: int, joining: float) -> None:
    """Breeders' due days differ from their cohort's once a spray has spared the pregnant."""
    if joining > 0:
        share = joining / (joining + cohorts.fly_totals[BREEDING, slot])
        for day in range(cohorts.due.shape[2]):
            cohorts.due[1, slot, day] += share * (
                cohorts.due[0, slot, day] - cohorts.due[1, slot, day]
            )


@inner
def fall_due(cohorts: Cohorts, world: World, time: int, breeders: Floats, later: Floats) -> None:
    """Fill in the share of each cohort's `breeders` due today. All due begin their next cycle."""
    due, today = cohorts.due, time % cohorts.due.shape[2]
    later.fill(0.0)
    book_due_days(later, 1.0, time, world.interlarval, 0.0)
    for group in range(2):
        for slot in range(breeders.size):
            breeders[slot], due[group, slot, today] = due[group, slot, today], 0.0
        for day in range(later.size):
            for slot in range(breeders.size if later[day] else 0):
                due[group, slot, day] += breeders[slot] * later[day]


@inner
def start_breeding(
    cohorts: Cohorts, cells: Integers, time: int, work: Floats, room: Integers
) -> None:
    """Release the WAITING who by tomorrow were mated long enough ago to bear a larva."""
    totals, ready, rest = cohorts.fly_totals, work[0], work[1]
    living = room[: living_slots(totals[WAITING], room)]
    for first in living:
        for slot in range(first, first + SIMD_WIDTH):
            ready[slot], rest[slot] = 0.0, 1.0
            if totals[WAITING, slot] > 0:
                ready[slot], rest[slot] = _end_longest_wait(cohorts.waiting[slot], time)
            _blend_due_days(cohorts, slot, ready[slot] * totals[WAITING, slot])
            totals[BREEDING, slot] += ready[slot] * totals[WAITING, slot]
            totals[WAITING, slot] *= rest[slot]
    waiting, breeding = cohorts.flies[WAITING], cohorts.flies[BREEDING]
    for cell in cells:
        own, joined = cell * ready.size, nothing()
        for first in living:
            before = take(waiting, own + first)
            joining = take(ready, first) * before
            put(waiting, own + first, before * take(rest, first))
            add_to(breeding, own + first, joining)
            joined = joined + joining
        cohorts.census[BREEDERS, cell] += total_of(joined)


@inner
def _end_longest_wait(shares: Floats, time: int) -> tuple[float, float]:
    """The shares that are ready, and that wait on."""
    longest = (time + 1) % shares.size
    ready, shares[longest] = shares[longest], 0.0
    rest = 0.0
    for day in range(shares.size):
        rest += shares[day]
    if ready == 0:
        return 0.0, 1.0
    for day in range(shares.size):
        shares[day] = shares[day] / rest if rest > 0 else 0.0
    return ready / (ready + rest), rest / (ready + rest)
