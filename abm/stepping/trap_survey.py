"""Survey traps, which catch and keep a share of the flies round them."""

import numpy as np

from glossina.campaign import Campaign
from glossina.site import Site
from glossina.support.arrays import Floats


class TrapSurvey:
    """One replicate's trapping."""

    def __init__(self, site: Site) -> None:
        settings = site.scenario.surveillance
        assert settings is not None
        self.chance: Floats = -np.expm1(-site.survey_hazard)
        self.first = (
            None if settings.start is None else site.day_of(settings.start, "surveillance.start")
        )
        self._duration = settings.duration_days or site.scenario.days
        # Or else more control in the future would undo trapping in the past.
        self._soonest = site.first_free_day if site.scenario.catches else 0
        self.caught = np.zeros(1, np.int64)  # wild flies, so far

    def open_on(self, day: int, campaign: Campaign) -> bool:
        if self.first is None and campaign.over and self._soonest <= day != campaign.last_day:
            self.first = day
        return self.first is not None and self.first <= day < self.first + self._duration

    def days_left(self, day: int) -> int:
        """From this day on, on which the traps may yet be open."""
        begun = 0 if self.first is None else max(0, day - self.first)
        return max(0, self._duration - begun)
