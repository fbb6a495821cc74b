"""Many routine days in one call. Among few flies, Python is most of a day's cost."""

from typing import NamedTuple

import numpy as np

from abm.compiled.blocks import ROWS
from abm.compiled.day import sweep_day
from abm.compiled.flies import append_flies, list_cells
from abm.compiled.marks import FEMALE_PUPAE
from abm.rules.state import PUPAE
from abm.stepping.arrivals import Gates, draw_arrivals
from abm.stepping.calendar import Calendar, set_date
from abm.stepping.census import count_flies, total_adults
from abm.stepping.places import clear_counts, clear_larvae, read_census
from glossina.support.arrays import Floats, Integers, Table
from glossina.support.compiler import loop
from glossina.support.terms import FEMALE, MALE
from glossina.world.neighbourhood import Neighbourhoods


class Lists(NamedTuple):
    cells: Table  # [this morning, yesterday; place]: those occupied
    sizes: Integers
    bits: Table  # room to work in


class Stops(NamedTuple):
    """When to stop before the days are over."""

    most_rows: int
    breeders: float  # once they pass this
    at_none: bool  # once no wild fly is left


NO_STOPS = Stops(2**62, np.inf, at_none=False)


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
    kills: Floats,
    which: Integers,
    gates: Gates | None,
    stops: Stops,
    log: Integers,
) -> int:
    """Each row of `log` gets the next morning's STAGES and VECTORS, and then the rows stepped.

    `which` of the `kills` each day has. Returns the days lived; it stops for want of room too.
    """
    before = total_adults(counts, lists.cells[0, : lists.sizes[0]])[1]
    room = min(females.size, males.size, pupae.size) * ROWS - ROWS
    if gates is not None:
        room -= gates.flies.size
    for day in range(len(log)):
        rows = sizes[FEMALE] + sizes[MALE] + sizes[PUPAE]
        if rows > stops.most_rows or 2 * rows > room:
            return day
        occupied = lists.cells[0, : lists.sizes[0]]
        set_date(todays, key, first + day, calendar)
        for cell in range(places.size if day == 0 or which[day] != which[day - 1] else 0):
            places[cell].daily_kill = kills[which[day], cell]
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
        if gates is not None:
            arrived = gates.flies[: draw_arrivals(gates, first + day, places, links, ages, todays)]
            append_flies(females, males, sizes, arrived)
            count_flies(arrived, counts, infective, todays)
        lists.sizes[1] = occupied.size
        if sizes[FEMALE] + sizes[MALE] < 2 * places.size:
            lists.sizes[0] = list_cells(females, males, sizes, lists.bits, lists.cells[0])
        else:
            lists.sizes[0] = places.size
            for cell in range(places.size):
                lists.cells[0, cell] = cell
        adults, entry = total_adults(counts, lists.cells[0, : lists.sizes[0]]), log[day]
        entry[0], entry[1], entry[2], entry[3] = adults
        entry[4], entry[5] = sizes[FEMALE_PUPAE], sizes[PUPAE] - sizes[FEMALE_PUPAE]
        entry[6], entry[7], entry[8] = infective[0], infective[1], rows
        none = adults[0] + adults[2] + sizes[PUPAE] == 0
        if (none and stops.at_none) or before < stops.breeders <= adults[1]:
            return day + 1
        before = adults[1]
    return len(log)
