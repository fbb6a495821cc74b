"""A scenario with its files read and its controls scheduled: all that a model needs."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import TYPE_CHECKING

from glossina.arrays import Floats
from glossina.climate import Climate, build_climate
from glossina.clocks import Clocks, clock_rates
from glossina.errors import InputError
from glossina.front import Front, find_front
from glossina.hosts import find_hunger
from glossina.hunger import Hunger
from glossina.land import Land
from glossina.land_sources import lay_out
from glossina.pupal_sites import PupalSites, find_pupal_sites
from glossina.settings.area import Area
from glossina.transpiration import emergence_curve

if TYPE_CHECKING:
    from glossina.scenario import Scenario

FITTED_RANGE_C = (16.0, 32.0)


@dataclass(frozen=True, eq=False)
class Site:
    scenario: "Scenario"
    land: Land
    climate: Climate
    hunger: Hunger | None

    @property
    def pupae_dry_out(self) -> bool:
        return self.scenario.fly.water_loss and self.climate.humidity is not None

    @cached_property
    def clocks(self) -> Clocks:
        return clock_rates(self.scenario.fly, self.climate.temperature)

    @cached_property
    def pupal_sites(self) -> PupalSites:
        return find_pupal_sites(self.scenario.fly, self.land, self.climate)

    @cached_property
    def front(self) -> Front | None:
        return find_front(self)

    @cached_property
    def memo(self) -> dict[object, Floats]:
        """What controls have worked out from their files. It travels to workers."""
        return {}

    def cover(self, area: Area) -> Floats:
        """The share of each cell in which a control with this area acts."""
        if area not in self.memo:
            cover = area.cover(self.land) * (1 - self.front.source if self.front else 1)
            if not cover[self.land.habitable].any():
                raise InputError("it lies wholly in the invasion source", "Move it.", place="area")
            self.memo[area] = cover
        return self.memo[area]

    def survey_cover(self) -> Floats:
        assert self.scenario.surveillance is not None
        return self.cover(self.scenario.surveillance.area)

    def day_of(self, when: int | date, key: str) -> int:
        """The day, counted from 0, that a day or date in the scenario stands for."""
        if isinstance(when, int):
            return when
        start = self.scenario.start
        if start is None:
            raise InputError(
                "a date needs the date of day 0", "Add start = … above [fly].", place=key
            )
        if when < start:
            raise InputError(f"{when} is before the start, {start}", "Move either.", place=key)
        return (when - start).days

    def date_of(self, day: int) -> date | None:
        start = self.scenario.start
        return None if start is None else start + timedelta(day)

    @property
    def cautions(self) -> list[str]:
        """Where the scenario asks more of the model than its sources can give."""
        found = []
        days = self.climate.temperature[self.climate.zero :][: self.scenario.days]
        outside = int(((days < FITTED_RANGE_C[0]) | (days > FITTED_RANGE_C[1])).sum())
        if outside:
            found.append(
                f"On {outside} of {days.size} days the mean is outside 16-32 °C, where the "
                "life history was not measured."
            )
        if self.scenario.fly.mate_finding and self.land.cell_km < 0.5:
            found.append(
                "Flies find mates only within their cell, so cells under 0.5 km overstate the "
                "chance of elimination."
            )
        if self.pupae_dry_out and self.scenario.weather.humidity is None:
            found.append(
                "The file's humidity is taken to be that of pupal sites. Soil is often damper "
                "than the air; humidity_shift in the class table can say by how much."
            )
        if self.hunger and (beyond := int(((days < 20) | (days > 30)).sum())):
            found.append(
                f"On {beyond} days the mean is outside the 20-30 °C of Bursell's hunger cycles, "
                "and the nearer of the two is used."
            )
        for given, key in ((self.climate.humidity, "water_loss"), (self.scenario.hosts, "hunger")):
            if given is not None and not getattr(self.scenario.fly, key):
                found.append(f"The scenario gives what fly.{key} needs, but that is switched off.")
        found += [text for control in self.scenario.control for text in control.cautions(self)]
        return list(dict.fromkeys(found))


def survey(scenario: "Scenario") -> Site:
    """Read the scenario's files."""
    with blaming(scenario):
        climate = build_climate(scenario.weather, scenario.start, scenario.days)
        site = Site(scenario, lay_out(scenario.landscape), climate, find_hunger(scenario, climate))
        _ = site.front  # its errors belong here, not under a control
        if traps := scenario.surveillance:
            with blaming(scenario, "surveillance"):
                site.survey_cover()
                if site.day_of(traps.start or 0, "start") >= scenario.days:
                    raise InputError("it is past the horizon", "Raise days.", place="start")
        if site.pupae_dry_out:
            emergence_curve(scenario.fly.species)
        elif scenario.weather.drying_percent:
            raise InputError(
                "nothing dries without a humidity",
                "Give one, and leave fly.water_loss on.",
                place="weather.drying_percent",
            )
        return site


@contextmanager
def blaming(scenario: "Scenario", section: str = "") -> Iterator[None]:
    """Name the scenario's file, and the section, in errors that know only their key."""
    try:
        yield
    except InputError as error:
        if error.file is None:
            error.file = scenario._source
            error.place = ".".join(filter(None, (section, error.place)))
        raise
