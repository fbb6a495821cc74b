"""Survey traps, which catch and keep a share of the flies round them."""

import numpy as np

from abm import chance
from abm.chance import draw
from glossina.arrays import Floats, Integers, Row, Table
from glossina.campaign import Campaign
from glossina.compiler import loop, rule
from glossina.site import Site
from glossina.terms import STERILE


class Survey:
    """One replicate's trapping."""

    def __init__(self, site: Site) -> None:
        settings, land = site.scenario.surveillance, site.land
        assert settings is not None
        cover = site.survey_cover()
        km2 = cover[land.habitable].sum() * land.cell_km2
        # S traps among d flies per km² catch S σ d a day (Hargrove 2003).
        self.chance: Floats = -np.expm1(-settings.traps * settings.efficiency / km2 * cover)
        self.first = (
            None if settings.start is None else site.day_of(settings.start, "surveillance.start")
        )
        self._duration = settings.duration_days or site.scenario.days
        self.caught = np.zeros(1, np.int64)  # wild flies, so far

    def open_on(self, day: int, campaign: Campaign) -> bool:
        if self.first is None and campaign.over and campaign.last_day != day:
            self.first = day
        return self.first is not None and self.first <= day < self.first + self._duration

    def ended_by(self, day: int) -> bool:
        return self.first is not None and day >= self.first + self._duration


@rule
def is_trapped(fly: Row, chances: Floats, caught: Integers, today: Row) -> bool:
    """Released males are marked, so they are caught but not counted."""
    trapped = draw(fly.identity, today.key[chance.TRAP]) < chances[fly.cell]
    caught[0] += trapped and fly.sex != STERILE
    return bool(trapped)


@loop
def sweep_traps(flies: Table, size: int, chances: Floats, caught: Integers, today: Row) -> int:
    """Returns how many are left."""
    for index in range(size - 1, -1, -1):
        if is_trapped(flies[index], chances, caught, today):
            size -= 1
            flies[index] = flies[size]
    return size
