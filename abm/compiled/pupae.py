"""The pupae's rules, swept over blocks of rows."""

from abm.compiled.blocks import ROWS, append, put_row_if, remove, row_at
from abm.compiled.marks import DUE, FEMALE_PUPAE, GONE, list_marked
from abm.rules import pupae as pupa_rules
from abm.rules.state import EMERGED, PUPAE, PUPAL_DEATHS
from glossina.support.arrays import Integers, Row, Table
from glossina.support.compiler import local_copy, part, rule, vector
from glossina.support.terms import FEMALE, MALE


@vector
def mark_pupae(
    block: Row, count: int, site: int, pupal_days: Table, today: Row, scratch: Row
) -> None:
    """Those of one site, which all meet the same weather."""
    today, weather = local_copy(today), local_copy(pupal_days[today.time, site])
    # Each branch is compiled for its own case, and leaves out what that does not need.
    if not today.life.water_loss:  # noqa: SIM114
        _develop(block, count, site, weather, pupal_days, today, scratch)
    elif not today.life.water.remembers:
        _develop(block, count, site, weather, pupal_days, today, scratch)
    else:
        _develop(block, count, site, weather, pupal_days, today, scratch)


@rule
def _develop(
    block: Row, count: int, site: int, weather: Row, pupal_days: Table, today: Row, scratch: Row
) -> None:
    for index in range(count):
        pupa, mark = row_at(block, index), scratch.marks[index]
        due = pupa_rules.completes_development(pupa, weather, pupal_days, today)
        own = (GONE + DUE + DUE * (pupa.sex == MALE)) * due
        scratch.marks[index] = own if pupa.site == site else mark
        put_row_if(block, index, pupa, pupa.site == site)


@rule
def _emerge(
    block: Row,
    count: int,
    sex: int,
    flies: Table,
    sizes: Integers,
    pupal_days: Table,
    today: Row,
    counts: Table,
    scratch: Row,
) -> None:
    size = sizes[sex]
    for entry in range(list_marked(scratch, count, DUE << sex)):
        pupa, fly = row_at(block, scratch.listed[entry]), row_at(flies[0], 0)
        pupa.sex = sex  # which the compiler then knows
        # Those of one age and site share a chance that is slow to work out.
        slot, alike = (pupa.age + 8 * pupa.site) & 63, today.time << 24 | pupa.site << 16 | pupa.age
        if scratch.alike[slot] != alike:
            scratch.alike[slot] = alike
            scratch.viable[slot] = pupa_rules.outlives_weather(pupa, pupal_days, today)
        lives = pupa_rules.emerges(pupa, scratch.viable[slot], today)
        pupa_rules.take_wing(fly, pupa, pupal_days, today)
        append(flies, size, fly)
        counts[fly.cell, fly.status] += lives
        size += lives
    sizes[sex] = size


@part
def sweep_pupae(
    pupae: Table,
    waiting: int,
    females: Table,
    males: Table,
    sizes: Integers,
    places: Table,
    pupal_days: Table,
    today: Row,
    counts: Table,
    events: Integers,
    scratch: Row,
) -> int:
    while waiting and min(waiting, ROWS) <= min(
        females.size * ROWS - sizes[FEMALE], males.size * ROWS - sizes[MALE]
    ):
        number = (waiting - 1) // ROWS
        block, count = pupae[number], waiting - number * ROWS
        for site in range(pupal_days.shape[1]):
            mark_pupae(block, count, site, pupal_days, today, scratch)
        for index in range(count if today.life.pupal_death > 0 else 0):
            pupa = row_at(block, index)
            if pupa_rules.dies(pupa, places[pupa.cell], today):
                scratch.marks[index] = GONE
        emerged = sizes[FEMALE] + sizes[MALE]
        _emerge(block, count, FEMALE, females, sizes, pupal_days, today, counts, scratch)
        _emerge(block, count, MALE, males, sizes, pupal_days, today, counts, scratch)
        emerged, gone = sizes[FEMALE] + sizes[MALE] - emerged, list_marked(scratch, count, GONE)
        size, of_females = sizes[PUPAE], 0
        for entry in range(gone):
            index = scratch.listed[gone - 1 - entry]
            of_females += block.sex[index] == FEMALE
            remove(pupae, size - entry, block, index)
        sizes[PUPAE] -= gone
        sizes[FEMALE_PUPAE] -= of_females
        events[EMERGED] += emerged
        events[PUPAL_DEATHS] += gone - emerged
        waiting -= count
    return waiting
