"""One day for the incubating and the infective among each cohort. It follows the flies' own."""

from typing import NamedTuple

from deterministic.cohort.adults import NEVER, ByCell, BySlot, survive_and_disperse
from deterministic.cohort.day import DEATH, STARVING, UNUSED, Scratch, into_ring
from deterministic.cohort.reach import Reach, living_slots
from deterministic.cohort.state import STERILE_MALE, WILD_MALE, Cohorts
from deterministic.cohort.world import Ground, World
from glossina.campaign.herds import ALL_FLIES, INFECTED_FLIES, INFECTIVE_BITES, INFECTIVE_FLIES
from glossina.support.arrays import Floats
from glossina.support.compiler import inner, loop
from glossina.support.terms import FEMALE, MALE

INCUBATING, INFECTIVE = 0, 1


class Carried(NamedTuple):
    flies: Floats  # [stage, sex, cell, slot]; they are among the cohorts' flies too
    totals: Floats  # [stage, sex, slot]
    due: Floats  # [sex, slot, time's slot]: the incubating that turn infective then, in any unit


class Meals(NamedTuple):
    """Today's."""

    rate: float  # for each fly that has fed before
    later: float  # the chance that such a meal infects, if its host is infectious
    first: Floats  # [sex, age]: the share infected by a first meal, if all hosts were
    fed: Floats  # [sex, age]: the share that has fed before
    infectious: Floats  # the share in each cell


@loop
def live_carriers(
    carried: Carried,
    meals: Meals,
    cohorts: Cohorts,
    world: World,
    ground: Ground,
    scratch: Scratch,
    reach: Reach,
    spared: Floats,
    outside: Floats,
    time: int,
    tallies: Floats,
) -> None:
    """`outside` is [stage, sex, age]. The flies' day has left its rates in `scratch`."""
    work, by_cell, today = scratch.by_slot, scratch.by_cell, time % carried.totals.shape[2]
    slots = BySlot(work[0], work[1], work[2], work[3:5], work[5], work[6], work[7])
    cells = ByCell(by_cell[DEATH], spared, by_cell[STARVING], by_cell[UNUSED], by_cell[UNUSED])
    for sex in range(3):
        into_ring(world.death[sex], today, slots.death)
        into_ring(world.hop[sex], today, slots.hop)
        for stage in range(2):
            totals = carried.totals[stage, sex]
            slots.survivors.fill(0.0)
            slots.gained.fill(0.0)
            slots.outside.fill(0.0)
            into_ring(outside[stage, sex], today, slots.outside)
            for slot in range(totals.size):
                totals[slot] += slots.outside[slot]  # only so that these slots count as living
            living = scratch.living[: living_slots(totals, scratch.living)]
            if living.size:
                flies = carried.flies[stage, sex]
                survive_and_disperse(flies, living, slots, cells, ground, reach, ground.hops, NEVER)
            for slot in range(totals.size):
                totals[slot] = slots.survivors[slot] + slots.gained[slot]
        if sex <= MALE or living_slots(cohorts.fly_totals[STERILE_MALE], scratch.living):
            _feed(carried, meals, cohorts, sex, reach, by_cell[STARVING], time, work, tallies)


@inner
def _feed(
    carried: Carried,
    meals: Meals,
    cohorts: Cohorts,
    sex: int,
    reach: Reach,
    starving: Floats,
    time: int,
    work: Floats,
    tallies: Floats,
) -> None:
    first, fed, ripe, gained, present, adult = work[0], work[1], work[2], work[5], work[6], work[7]
    ring, due, totals = first.size, carried.due[sex], carried.totals
    for row in (first, fed, gained):
        row.fill(0.0)
    adult.fill(1.0)
    adult[time % ring] = 0.0  # those that emerged today have not yet flown
    into_ring(meals.first[sex], time % ring, first)
    into_ring(meals.fed[sex], time % ring, fed)
    for slot in range(ring):
        ripe[slot] = _ripen(due[slot], time % due.shape[1], totals[INCUBATING, sex, slot])
    kinds = range(WILD_MALE) if sex == FEMALE else range(WILD_MALE + sex - 1, WILD_MALE + sex)
    later = meals.rate * meals.later
    for cell in reach.cells:
        present.fill(0.0)
        for kind in kinds:
            for slot in range(ring):
                present[slot] += cohorts.flies[kind, cell, slot]
        incubating, infective = carried.flies[0, sex, cell], carried.flies[1, sex, cell]
        infectious, biters, infected, flies = meals.infectious[cell], 0.0, 0.0, 0.0
        for slot in range(ring):
            carrying, ripened = incubating[slot] + infective[slot], incubating[slot] * ripe[slot]
            uninfected = max(0.0, present[slot] * fed[slot] - carrying)
            new = infectious * (first[slot] * present[slot] + later * uninfected)
            incubating[slot] += new - ripened
            infective[slot] += ripened
            gained[slot] += new
            biters, infected = biters + infective[slot], infected + carrying + new
            flies += present[slot] * adult[slot]
        tallies[cell, INFECTIVE_BITES] += biters * meals.rate * (1 - starving[cell])
        tallies[cell, INFECTIVE_FLIES] += biters
        tallies[cell, INFECTED_FLIES] += infected
        tallies[cell, ALL_FLIES] += flies
    for slot in range(ring):
        ripened = totals[INCUBATING, sex, slot] * ripe[slot]
        totals[INCUBATING, sex, slot] += gained[slot] - ripened
        totals[INFECTIVE, sex, slot] += ripened
        due[slot, time % due.shape[1]] = gained[slot]


@inner
def _ripen(due: Floats, today: int, incubating: float) -> float:
    """Scale a cohort's due days to the number still `incubating`, and return today's share."""
    total = 0.0
    for day in range(due.size):
        total += due[day]
    if total <= 0:  # only arrivals, whose days are spread evenly
        due.fill(1.0)
        total = due.size
    share = due[today] / total
    for day in range(due.size):
        due[day] = due[day] / total * incubating
    return float(share)
