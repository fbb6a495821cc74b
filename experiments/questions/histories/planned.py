"""What the plan as entered expects of each zone and each trap, by the cohort model."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from deterministic.start import Start
from deterministic.untreated import Untreated
from experiments.answers.track import Place
from glossina.campaign import Campaign
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Mask
from glossina.world.borders import shut_sides
from glossina.world.rivers.borders import shut_ends
from glossina.world.rivers.land import RiverLand
from glossina.world.traps import OFF_THE_MAP

# The traps of one place are added up. The first three are zones of the treated land too.
PLACES: tuple[Place, ...] = ("inside", "edge", "unplaced", "untreated", "beside")
INSIDE, EDGE, ANYWHERE, UNTREATED, BESIDE = range(len(PLACES))
EDGE_KM = 2.0  # about as far as flies get into a field of baits (assumed)
_STEEP_DAYS = 182  # of control, in which a course is noted weekly, and after that fortnightly
LEAST_SHARE = 1e-4
_SPARED = 0.5  # the least share of its flies that the plan leaves at a trap fit for comparison


@dataclass(frozen=True, eq=False)
class Planned:
    """Shares are of the flies that there would be without control."""

    days: Integers  # up to the morning after the last visit
    first_day: int  # of control
    land: Floats  # the share of each cell that is treated
    zones: Floats  # [zone, cell]
    usual: Floats  # each cell's adults on day 0
    shares: Floats  # [zone, day]
    at_cells: dict[int, Floats]  # of the traps
    edge: Mask

    def share(self, days: ArrayLike) -> Floats:
        """In all the treated land."""
        return np.asarray(np.interp(np.asarray(days, float), self.days, self.shares[ANYWHERE]))

    def until(self, day: int) -> "Planned":
        kept = self.days <= day
        at_cells = {cell: one[kept] for cell, one in self.at_cells.items()}
        return replace(self, days=self.days[kept], shares=self.shares[:, kept], at_cells=at_cells)

    def place_of(self, cell: int, marked: bool) -> int:
        if marked or cell == OFF_THE_MAP:
            return UNTREATED if marked else ANYWHERE
        least, in_all = (
            max(float(one.min()), LEAST_SHARE)
            for one in (self.at_cells[cell], self.shares[ANYWHERE])
        )
        if self.zones[ANYWHERE, cell] >= 0.5 or least**2 <= min(in_all, _SPARED**2):
            return EDGE if self.edge[cell] else INSIDE
        return UNTREATED if least >= _SPARED else BESIDE

    def relative(self, cell: int, place: int, days: ArrayLike) -> Floats:
        """A trap's share over its zone's. It tends to 1 where both are too small to trust."""
        if cell == OFF_THE_MAP:
            return np.ones(np.size(days))
        zone = 1 if place == UNTREATED else self.shares[place]
        return np.asarray(
            np.interp(
                np.asarray(days, float), self.days, (self.at_cells[cell] + 0.01) / (zone + 0.01)
            )
        )


def on_days(courses: Floats, known: Integers, days: ArrayLike) -> Floats:
    """Interpolate along the last axis, which is of the `known` days."""
    at = np.interp(np.asarray(days, float), known, np.arange(len(known)))
    below = np.minimum(at.astype(int), len(known) - 2)
    return np.asarray(
        courses[..., below] * (1 - at + below) + courses[..., below + 1] * (at - below)
    )


def days_noted(first: int, last: int) -> Integers:
    """From day 0 to the `last`, for control that begins on the `first`."""
    steps = np.array([*range(0, _STEEP_DAYS, 7), *range(_STEEP_DAYS, max(last, _STEEP_DAYS), 14)])
    return np.unique([0, *np.minimum(first + steps, last), last])


def plan_so_far(start: Start, untreated: Untreated, cells: "pd.Series[int]") -> Planned:
    site, model = start.site, start.cohort_model(with_disease=False)
    campaign, today = Campaign(site), min(max(site.first_free_day, 1), site.scenario.days)
    usual = model.females + model.males
    wanted = sorted(set(cells.tolist()) - {OFF_THE_MAP})
    edge = _near_an_edge(site)
    zones = site.treated * site.land.habitable * np.array([~edge, edge, np.ones_like(edge)])
    seen, daily = zones * (~site.refuge.cells if site.refuge else 1), list[list[float]]()
    for day in range(today + 1):
        adults = model.females + model.males
        daily.append([*seen @ adults, *adults[wanted]])
        if day < today:
            model.live(campaign.act(day, model), site)
    first = campaign.months[0] if campaign.first_day is None else campaign.first_day
    counts = np.array(daily)[days := days_noted(first, today)]
    level = untreated.adults_in(site.treated, days, at_first := float(usual @ site.treated))
    shares = np.transpose(counts) / np.outer(np.maximum(counts[0], 1e-300), level / at_first)
    shares[:, days <= first] = 1
    shares[:3][~zones.any(axis=1)] = shares[ANYWHERE]
    at_cells = dict(zip(wanted, shares[3:], strict=True))
    return Planned(days, first, site.treated, zones, usual, shares[:3], at_cells, edge)


def _near_an_edge(site: Site) -> Mask:
    """Of the map or of the treated land: wherever flies could come in."""
    land, borders = site.land, site.mapped_borders
    shut = shut_ends(borders, land) if isinstance(land, RiverLand) else shut_sides(borders, land)
    outside = land.habitable & (site.treated == 0)
    sources = shut.any(axis=1) | (borders.gates > 0) | outside
    if not sources.any():
        return np.zeros(land.cells, bool)
    return np.asarray(land.cells_from(sources) * land.cell_km < EDGE_KM)
