"""The cells: their neighbours, their census, and the chances that it gives."""

import numpy as np

from abm.rules.state import MATURE_MALE, MATURE_STERILE, PLACE, STATUSES, YOUNG_MALE
from glossina.arrays import Floats, Integers, Row, Table
from glossina.biology.responses import crowding, fertile_share, heat_factor, mating_chance
from glossina.compiler import loop
from glossina.site import Site
from glossina.world.land import Land


def lay_places(site: Site) -> Table:
    land = site.land
    places = np.zeros(land.cells, PLACE)
    places["beyond"] = _destinations(land)
    places["adult_mortality"] = land.by_cell("adult_mortality")
    places["pupal_mortality"] = land.by_cell("pupal_mortality")
    places["pupal_site"] = site.pupal_sites.of_class[land.vegetation]
    return places


def _destinations(land: Land) -> Integers:
    """A fly that meets the edge of the map or a no-go cell stays where it is."""
    cell = np.arange(land.cells)
    row, column = np.divmod(cell, land.columns)
    ways = []
    for north, east in ((0, 1), (0, -1), (1, 0), (-1, 0), (0, 0)):
        target = np.clip(row + north, 0, land.rows - 1) * land.columns
        target += np.clip(column + east, 0, land.columns - 1)
        ways.append(np.where(land.habitable[target], target, cell))
    return np.column_stack(ways)


@loop
def read_census(
    places: Table,
    counts: Table,
    cells: Table,
    larvae: Table,
    today: Row,
    temperature: float,
    km2: float,
) -> None:
    life = today.life
    heat = heat_factor(temperature, life)
    for index in range(cells.size):
        cell = cells[index]
        here, adults = places[cell], 0
        for status in range(len(STATUSES)):
            adults += counts[cell, status]
        # A fly does not crowd itself. Counting it would thin out populations on small cells.
        strain = here.adult_mortality * crowding((adults - 1) / km2 / life.stable_adults, life)
        here.death, here.miscarriage = strain * heat, strain * life.miscarriage
        if adults:
            wild, sterile = counts[cell, MATURE_MALE] / km2, counts[cell, MATURE_STERILE] / km2
            here.mating = mating_chance(wild, sterile, life)
            here.fertile = fertile_share(wild, sterile, life)
            predation = crowding(larvae[cell] / km2 / life.stable_larvae, life)
            here.pupal_loss = life.pupal_loss * predation * here.pupal_mortality


@loop
def within(counts: Table, cells: Table, cover: Floats) -> tuple[float, float]:
    females = males = 0  # in whole millionths, so that the order of cells cannot matter
    for index in range(cells.size):
        cell = cells[index]
        share = round(cover[cell] * 1e6)
        for status in range(YOUNG_MALE):
            females += share * counts[cell, status]
        males += share * (counts[cell, YOUNG_MALE] + counts[cell, MATURE_MALE])
    return females / 1e6, males / 1e6


@loop
def clear(counts: Table, cells: Table) -> None:
    for index in range(cells.size):
        for column in range(counts.shape[1]):
            counts[cells[index], column] = 0


@loop
def list_cells(females: Table, males: Table, listed: Table, cells: Table) -> int:
    count = 0
    for flies in (females, males):
        for index in range(flies.size):
            cells[count] = cell = flies[index].cell
            count += not listed[cell]
            listed[cell] = True
    for index in range(count):
        listed[cells[index]] = False
    return count
