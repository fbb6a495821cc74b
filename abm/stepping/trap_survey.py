"""Survey traps, which catch and keep a share of the flies round them."""

import numpy as np

from glossina.arrays import Floats
from glossina.campaign import Campaign
from glossina.site import Site


class TrapSurvey:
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
