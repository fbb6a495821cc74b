"""The rules, for one row at a time. Each returns what Python must then do to the agent."""

from abm.rules import flies as fly_rules
from abm.rules import pupae as pupa_rules
from abm.rules.infection import bite
from abm.rules.state import BREEDING, LARVAE, MATED, PUPAL_DEATHS, VIRGIN
from glossina.support.arrays import Floats, Integers, Row, Table
from glossina.support.compiler import loop, rule
from glossina.support.terms import FEMALE

# The parts of a fly's day, as bits.
SPRAY, TRAPS, MATE, DEATH, FEED, BREED, MOVE, AGE = (1 << bit for bit in range(8))
NATURAL_DEATH, BAITS = 1 << 8, 1 << 9  # the two causes of DEATH, each alone
# What came of them, likewise. A new cell's number lies above these.
SPRAYED, DIED, LEFT, PAIRED, BORE, MOVED, READY = (1 << bit for bit in range(7))
CELL_SHIFT = 8


@loop
def fly_turn(
    places: Table,
    links: Table,
    ages: Table,
    pupal_days: Table,
    todays: Table,
    trap_chances: Floats,
    caught: Integers,
    larvae: Table,
    events: Integers,
    larva: Table,
    infectious_meals: Floats,
    tallies: Table,
    flies: Table,
    slot: int,
    parts: int,
) -> int:
    fly, today, news = flies[slot], todays[0], 0
    here = places[fly.cell]
    at_its_age = ages[fly.sex, min(fly.age, ages.shape[1] - 1)]  # a subclass may outlive the table
    if parts & SPRAY and today.spraying and fly_rules.dies_of_spray(fly, here, today):
        return SPRAYED
    if parts & TRAPS and today.trapping and fly_rules.is_trapped(fly, trap_chances, caught, today):
        return DIED
    if parts & MATE and fly.status == VIRGIN:
        fly_rules.seek_mate(fly, here, today)
        news |= PAIRED * (fly.status in (MATED, BREEDING))
    if parts & DEATH and fly_rules.dies(fly, here, at_its_age, today):
        return DIED
    if parts & NATURAL_DEATH and fly_rules.dies_naturally(fly, here, at_its_age, today):
        return DIED
    if parts & BAITS and fly_rules.dies_on_bait(fly, here, today):
        return DIED
    if parts & FEED and today.feeding > 0:
        bite(fly, here, infectious_meals, tallies, today)
    if parts & FEED and fly_rules.starves(fly, here, today):
        return DIED
    if parts & BREED and fly.sex == FEMALE and fly_rules.falls_due(fly, today):
        news |= BORE * _bears(fly, larva[0], here, pupal_days, today, larvae, events)
    if parts & MOVE:
        before = fly.cell
        if fly_rules.wanders_off(fly, today.hops, places, links, at_its_age, today):
            return news | LEFT
        if fly.cell != before:
            news |= MOVED | fly.cell << CELL_SHIFT
    if parts & AGE:
        fly_rules.grow_older(fly, today)
    return news


@rule
def _bears(
    mother: Row,
    larva: Row,
    here: Row,
    pupal_days: Table,
    today: Row,
    larvae: Table,
    events: Integers,
) -> bool:
    """Whether she leaves a pupa."""
    if not fly_rules.larviposits(mother, here, today):
        return False
    lives = fly_rules.pupates(larva, mother, here, pupal_days, today)
    larvae[mother.cell] += 1
    events[LARVAE] += 1
    events[PUPAL_DEATHS] += not lives
    return lives


@loop
def pupa_turn(places: Table, pupal_days: Table, todays: Table, pupae: Table, slot: int) -> int:
    pupa, today = pupae[slot], todays[0]
    if pupa_rules.dies(pupa, places[pupa.cell], today):
        return DIED
    weather = pupal_days[today.time, pupa.site]
    if not pupa_rules.completes_development(pupa, weather, pupal_days, today):
        return 0
    viable = pupa_rules.outlives_weather(pupa, pupal_days, today)
    return READY if pupa_rules.emerges(pupa, viable, today) else DIED


@loop
def make_adult(pupal_days: Table, todays: Table, adult: Table, pupae: Table, slot: int) -> int:
    pupa_rules.take_wing(adult[0], pupae[slot], pupal_days, todays[0])
    return 0
