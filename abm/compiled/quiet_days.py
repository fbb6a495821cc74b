"""Many days in one call, once control is over. Among few flies, Python is most of a day's cost."""

from typing import NamedTuple

import numpy as np

from abm.compiled.blocks import ROWS
from abm.compiled.day import sweep_day
from abm.compiled.flies import list_cells
from abm.compiled.marks import FEMALE_PUPAE
from abm.rules.state import PUPAE
from abm.stepping.calendar import Calendar, set_date
from abm.stepping.census import total_adults
from abm.stepping.places import clear_counts, clear_larvae, read_census
from glossina.arrays import Floats, Integers, Table
from glossina.compiler import loop
from glossina.terms import FEMALE, MALE
from glossina.world.neighbourhood import Neighbourhoods


class Lists(NamedTuple):
    cells: Table  # [this morning, yesterday; place]: those occupied
    sizes: Integers
    bits: Table  # room to work in


@loop
def live_quiet_days(
    females: Table,
    males: Table,
    pupae: Table,
    sizes: Integers,
    events: Integers,
    scratches: Table,
    places: Table,
    links: Table,
    ages: Table,
    pupal_days: Table,
    nearby: Neighbourhoods,
    known: Floats,
    counts: Table,
    infective: Integers,
    larvae: Table,
    lists: Lists,
    waiting: Integers,
    todays: Table,
    calendar: Calendar,
    key: np.uint64,
    first: int,
    most_rows: int,
    breeders: float,
    log: Integers,
) -> int:
    """Each row of `log` gets the next morning's STAGES and VECTORS, and then the rows stepped.

    Returns the days lived. It stops once no wild fly is left, or `breeders` is passed.
    """
    before = total_adults(counts, lists.cells[0, : lists.sizes[0]])[1]
    for day in range(len(log)):
        rows = sizes[FEMALE] + sizes[MALE] + sizes[PUPAE]
        if rows > most_rows or 2 * rows + ROWS > min(females.size, males.size, pupae.size) * ROWS:
            return day
        occupied = lists.cells[0, : lists.sizes[0]]
        set_date(todays, key, first + day, calendar)
        read_census(places, counts, occupied, larvae, nearby, todays, known)
        clear_larvae(larvae, lists.cells[1, : lists.sizes[1]])
        clear_counts(counts, occupied)
        for index in range(occupied.size):
            lists.cells[1, index] = occupied[index]
        for group in range(waiting.size):
            waiting[group] = sizes[group]
        infective.fill(0)
        events.fill(0)
        sweep_day(
            females, males, pupae, waiting, sizes, places, links, ages, pupal_days, todays, counts,
            infective, larvae, events, scratches,
        )  # fmt: skip
        lists.sizes[1] = occupied.size
        lists.sizes[0] = list_cells(females, males, sizes, lists.bits, lists.cells[0])
        adults, entry = total_adults(counts, lists.cells[0, : lists.sizes[0]]), log[day]
        entry[0], entry[1], entry[2], entry[3] = adults
        entry[4], entry[5] = sizes[FEMALE_PUPAE], sizes[PUPAE] - sizes[FEMALE_PUPAE]
        entry[6], entry[7], entry[8] = infective[0], infective[1], rows
        if adults[0] + adults[2] + sizes[PUPAE] == 0 or before < breeders <= adults[1]:
            return day + 1
        before = adults[1]
    return len(log)
