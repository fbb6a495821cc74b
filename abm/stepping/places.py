"""The cells: their neighbours, their census, and the chances that it gives."""

import numpy as np

from abm.rules.state import MATURE_MALE, MATURE_STERILE, PLACE, STATUSES, YOUNG_MALE
from glossina.arrays import Floats, Row, Table
from glossina.biology.responses import crowding, fertile_share, heat_factor, mating_chance
from glossina.compiler import at_hand, loop
from glossina.site import Site
from glossina.world.neighbourhood import Neighbourhoods


def lay_places(site: Site) -> Table:
    land = site.land
    places = np.zeros(land.cells, PLACE)
    places["beyond"] = np.column_stack([site.borders.beyond, np.arange(land.cells)])
    places["ease"][:, :-1] = site.borders.ease
    firsts = np.searchsorted(site.borders.links["source"], np.arange(land.cells + 1))
    places["links"] = np.column_stack([firsts[:-1], firsts[1:]])
    places["adult_mortality"] = land.by_cell("adult_mortality")
    places["pupal_mortality"] = land.by_cell("pupal_mortality")
    places["pupal_site"] = site.pupal_sites.of_class[land.vegetation]
    return places


@loop
def read_census(
    places: Table,
    counts: Table,
    cells: Table,
    larvae: Table,
    nearby: Neighbourhoods,
    today: Row,
    temperature: float,
) -> None:
    life = at_hand(today).life
    heat = heat_factor(temperature, life)
    for index in range(cells.size):
        cell = cells[index]
        here, adults = places[cell], -nearby.own[cell]  # a fly does not crowd itself
        wild = sterile = deposited = 0.0
        for entry in range(nearby.starts[cell], nearby.starts[cell + 1]):
            other, weight, present = nearby.cells[entry], nearby.weights[entry], 0
            for status in range(len(STATUSES)):
                present += counts[other, status]
            adults += weight * present
            wild += weight * counts[other, MATURE_MALE]
            sterile += weight * counts[other, MATURE_STERILE]
            deposited += weight * larvae[other]
        strain = here.adult_mortality * crowding(adults * (1 / life.stable_adults), life)
        here.death, here.miscarriage = strain * heat, strain * life.miscarriage
        predation = crowding(deposited * (1 / life.stable_larvae), life)
        here.pupal_loss = life.pupal_loss * predation * here.pupal_mortality
        here.mating = mating_chance(wild, sterile, life)
        here.fertile = fertile_share(wild, sterile, life)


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
    if cells.size == len(counts):
        counts.fill(0)
        return
    for index in range(cells.size):
        for column in range(counts.shape[1]):
            counts[cells[index], column] = 0
