"""The cells: their neighbours, their census, and the chances that it gives."""

from typing import Any

import numpy as np

from abm.rules.state import MATURE_MALE, MATURE_STERILE, PLACE, STATUSES, YOUNG_MALE
from glossina.biology.responses import crowding, fertile_share, heat_factor, mating_chance
from glossina.site import Site
from glossina.support.arrays import Floats, Table
from glossina.support.compiler import local_copy, loop, rule
from glossina.world.borders import OUTSIDE
from glossina.world.neighbourhood import Neighbourhoods

KNOWN = 256


@rule
def entries(nearby: Neighbourhoods, cell: Any) -> range:
    """Without a sign, so that the compiler need not allow for counting from the end."""
    return range(np.uint64(nearby.starts[cell]), np.uint64(nearby.starts[np.uint32(cell + 1)]))


def lay_links(site: Site) -> Table:
    """Flies try to hop as often as the easiest border needs, so the others let fewer through."""
    links = site.borders.links.copy()
    links["ease"] /= site.most_ease
    return links


def lay_ease(places: Table, site: Site, day: int) -> None:
    shut = (site.borders.beyond == OUTSIDE) & (day < site.scenario.landscape._shut_days)
    places["ease"][:, :-1] = site.borders.ease / site.most_ease * ~shut


def lay_places(site: Site) -> Table:
    land, links = site.land, lay_links(site)
    places = np.zeros(land.cells, PLACE)
    places["beyond"] = np.arange(land.cells)[:, None]
    places["beyond"][:, :4] = site.borders.beyond
    lay_ease(places, site, 0)
    firsts = np.searchsorted(links["source"], np.arange(land.cells + 1))
    places["links"] = np.column_stack([firsts[:-1], firsts[1:]])
    places["half_linked"] = np.bincount(links["source"], links["ease"], land.cells).clip(max=2) / 2
    places["adult_mortality"] = land.by_cell("adult_mortality")
    places["pupal_mortality"] = land.by_cell("pupal_mortality")
    places["pupal_site"] = site.pupal_sites.of_class[land.vegetation]
    return places


@rule
def _near(cell: Any, counts: Table, larvae: Table, nearby: Neighbourhoods) -> tuple[float, ...]:
    """For each km²: other adults, mature wild males, mature sterile ones, and larvae."""
    if nearby.apart:
        weight, here = nearby.own[0], counts[cell]
        males = weight * here[MATURE_MALE], weight * here[MATURE_STERILE]
        return weight * (_adults(counts, cell) - 1), males[0], males[1], weight * larvae[cell]
    adults = -nearby.own[cell]  # a fly does not crowd itself
    wild = sterile = deposited = 0.0
    for entry in entries(nearby, cell):
        other, weight = nearby.cells[entry], nearby.weights[entry]
        adults += weight * _adults(counts, other)
        wild += weight * counts[other, MATURE_MALE]
        sterile += weight * counts[other, MATURE_STERILE]
        deposited += weight * larvae[other]
    return adults, wild, sterile, deposited


@rule
def _adults(counts: Table, cell: Any) -> Any:
    present = 0
    for status in range(len(STATUSES)):
        present += counts[cell, status]
    return present


@loop
def read_census(
    places: Table,
    counts: Table,
    cells: Table,
    larvae: Table,
    nearby: Neighbourhoods,
    todays: Table,
    known: Floats,
) -> None:
    """`known` keeps pairs of males and chance of mating, which recur where flies are few."""
    life = local_copy(todays[0]).life
    heat = heat_factor(todays[0].temperature, life)
    for index in range(cells.size):
        cell = cells[index]
        here, (adults, wild, sterile, deposited) = places[cell], _near(cell, counts, larvae, nearby)
        strain = here.adult_mortality * crowding(adults * (1 / life.stable_adults), life)
        here.death, here.miscarriage = strain * heat, strain * life.miscarriage
        predation = crowding(deposited * (1 / life.stable_larvae), life)
        here.pupal_loss = life.pupal_loss * predation * here.pupal_mortality
        males = wild + life.sterile_competitiveness * sterile
        slot = np.uint64(np.int64(males * 37) & (KNOWN - 1))
        if known[slot, 0] != males:
            known[slot, 0], known[slot, 1] = males, mating_chance(males, 0.0, life)
        here.mating = known[slot, 1]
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
def clear_counts(counts: Table, cells: Table) -> None:
    for index in range(cells.size):
        for status in range(len(STATUSES)):
            counts[cells[index], status] = 0


@loop
def clear_larvae(larvae: Table, cells: Table) -> None:
    for index in range(cells.size):
        larvae[cells[index]] = 0
