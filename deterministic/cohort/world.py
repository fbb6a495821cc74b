"""Everything that the cohort model reads and never changes."""

from typing import NamedTuple

import numpy as np

from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Table
from glossina.world.borders import LINK, OUTSIDE
from glossina.world.land import STANDARD_HABITAT
from glossina.world.neighbourhood import Neighbourhoods, own_cells

STANDARD = -1  # in a list of classes: standard habitat, whether or not the map has any


class Ground(NamedTuple):
    """The cells. Patches that stand apart have no open borders, and flies do not hop."""

    span: int  # the most by which the numbers of two neighbours differ
    nearby: Neighbourhoods
    hops: int
    adult_mortality: Floats
    pupal_mortality: Floats
    hosts: Floats
    pupal_site: Integers
    sources: Integers  # [cell, side]: its neighbours
    inflow: Floats  # [cell, side]: the ease of a hop from there
    outflow: Floats  # the summed ease of hops out of it
    gates: Floats  # the part of that which leads off the map
    links: Table  # in order of their target
    first_link: Integers  # into each cell, and after the last
    opens: int = 0  # the time at which the gates do

    def shut(self) -> "Ground":
        return self._replace(outflow=self.outflow - self.gates, gates=np.zeros_like(self.gates))


class World(NamedTuple):
    life: Table
    death: Floats  # [sex, age]
    hop: Floats  # [sex, age]
    temperature: Floats
    first_larva: Floats  # running totals of the daily rates
    interlarval: Floats
    pupal_days: Table
    hunger: Floats  # the running total of the hunger clock
    encounters: Floats
    outside: Floats  # [time, OUTSIDE_KINDS, age]: flies in a cell beyond an open edge, if any


def build_world(site: Site, life: Table, death: Floats) -> World:
    return World(
        life,
        death,
        site.hops[1],
        site.climate.temperature,
        site.clocks.first_larva_total,
        site.clocks.interlarval_total,
        site.pupal_sites.days,
        site.hunger.total if site.hunger else np.zeros(1),
        site.hunger.encounters if site.hunger else np.zeros(1),
        np.zeros((0, 0, 0)),
    )


def patches(site: Site, classes: list[int]) -> Ground:
    """One separate cell for each vegetation class listed."""
    entries = [STANDARD_HABITAT if k == STANDARD else site.land.classes[k] for k in classes]
    return Ground(
        0,
        own_cells(len(classes), site.land.cell_km2),
        0,
        np.array([entry.adult_mortality for entry in entries]),
        np.array([entry.pupal_mortality for entry in entries]),
        np.array([entry.hosts for entry in entries]),
        np.array([0 if k == STANDARD else site.pupal_sites.of_class[k] for k in classes]),
        np.arange(len(classes)).repeat(4).reshape(-1, 4),
        np.zeros((len(classes), 4)),
        np.zeros(len(classes)),
        np.zeros(len(classes)),
        np.zeros(0, LINK),
        np.zeros(len(classes) + 1, np.int64),
    )


def whole_map(site: Site) -> Ground:
    land, days = site.land, site.scenario.landscape._shut_days
    beyond, ease, cells = site.borders.beyond, site.borders.ease, np.arange(land.cells)[:, None]
    links = np.sort(site.borders.links, order="target")
    inner = (beyond != OUTSIDE) & (ease > 0)
    sources = np.where(inner, beyond, cells)
    apart = [sources - cells, links["source"].astype(int) - links["target"]]
    return Ground(
        max(int(np.abs(steps).max(initial=0)) for steps in apart),
        site.neighbourhoods,
        site.hops[0],
        land.by_cell("adult_mortality"),
        land.by_cell("pupal_mortality"),
        land.by_cell("hosts"),
        site.pupal_sites.of_class[land.vegetation],
        sources,
        ease[sources, np.arange(4) ^ 1] * inner,  # sides come in opposite pairs
        ease.sum(axis=1) + np.bincount(links["source"], links["ease"], land.cells),
        site.borders.gates,
        links,
        np.searchsorted(links["target"], np.arange(land.cells + 1)),
        days and site.climate.zero + days,
    )
