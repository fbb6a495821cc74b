"""A situation with its files read: all that a control can see."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from pathlib import Path
from typing import Any, cast

import numpy as np

from glossina.biology.hunger import Hunger
from glossina.errors import InputError
from glossina.life_history.age_curves import diffusion, hops
from glossina.life_history.clocks import Clocks, clock_rates
from glossina.readers.hosts import counts_and_reading
from glossina.readers.positions.points import Points, read_points
from glossina.readers.reading import NOT_READ, Reading, Readings
from glossina.readers.tables.headings import Heading
from glossina.settings.area import Area
from glossina.settings.situation import Situation
from glossina.support.arrays import Floats, Integers
from glossina.wording.message import Message
from glossina.world.areas import cover_and_readings
from glossina.world.borders import (
    OUTSIDE,
    Borders,
    ease_outwards,
    find_borders,
    leaking,
    shut_sides,
)
from glossina.world.climate import Climate
from glossina.world.disease.hosts import Hosts, lay_hosts
from glossina.world.front import Front, find_front
from glossina.world.land import STANDARD_HABITAT, Land
from glossina.world.neighbourhood import Neighbourhoods, find_neighbourhoods
from glossina.world.pupal_sites import PupalSites, find_pupal_sites
from glossina.world.rivers.borders import river_borders, shut_ends
from glossina.world.rivers.land import RiverLand
from glossina.world.traps import each_once, in_habitat


@dataclass(frozen=True, eq=False)
class Environment:
    scenario: Situation
    land: Land
    climate: Climate
    hunger: Hunger | None
    hosts_reading: Reading = NOT_READ  # of any file that gave the hunger

    @property
    def pupae_dry_out(self) -> bool:
        return self.scenario.fly.water_loss and self.climate.humidity is not None

    @cached_property
    def clocks(self) -> Clocks:
        return clock_rates(self.scenario.fly, self.climate.temperature)

    @cached_property
    def pupal_sites(self) -> PupalSites:
        return find_pupal_sites(self.scenario.fly, self.land, self.climate)

    def borrow_clocks(self, other: "Environment") -> None:
        """From one with the same life history, if it has the same weather and land too."""
        if self.climate is other.climate and self.land is other.land:
            vars(self).update(clocks=other.clocks, pupal_sites=other.pupal_sites)
            vars(self).update(mapped_neighbourhoods=other.mapped_neighbourhoods)

    @property
    def first_free_day(self) -> int:
        """Before it, the campaign is past."""
        return self.day_of(self.scenario.replan_from or 0, "replan_from")

    @property
    def is_standard(self) -> bool:
        """Whether all its habitat is. Flies then lie evenly, whatever comes over its edges."""
        usual = replace(STANDARD_HABITAT, code="", name="")
        present = np.unique(self.land.vegetation[self.land.habitable]).tolist()
        return all(replace(self.land.classes[one], code="", name="") == usual for one in present)

    @cached_property
    def diffusion(self) -> Floats:
        return diffusion(self.scenario.fly, along_river=isinstance(self.land, RiverLand))

    @cached_property
    def hops(self) -> tuple[int, Floats]:
        """How many a day, and the chance of each direction at each."""
        along_river, most = isinstance(self.land, RiverLand), self.most_ease
        count, chances = hops(self.diffusion * most, self.land.cell_km, along_river=along_river)
        return count, chances / most

    @property
    def most_ease(self) -> float:
        """Of any border, whatever its leak."""
        return max(1.0, ease_outwards(self.land)) if self.scenario.landscape.is_open else 1.0

    @cached_property
    def mapped_borders(self) -> Borders:
        """Without any leak or refuge."""
        if isinstance(self.land, RiverLand):
            return river_borders(self.scenario.landscape, self.land)
        return find_borders(self.scenario.landscape, self.land)

    @cached_property
    def borders(self) -> Borders:
        mapped, land = self.mapped_borders, self.land
        if not (leak := self.scenario.landscape.leak):
            return mapped
        if self.scenario.landscape.is_open:
            ease = np.where(mapped.beyond == OUTSIDE, ease_outwards(land, leak), mapped.ease)
            return replace(mapped, ease=ease)
        shut = shut_ends(mapped, land) if isinstance(land, RiverLand) else shut_sides(mapped, land)
        return leaking(mapped, land, shut, leak)

    @property
    def in_sight(self) -> Floats | float:
        """How well surveys reach each cell."""
        return 1.0

    @cached_property
    def mapped_neighbourhoods(self) -> Neighbourhoods:
        """Without any refuge."""
        return find_neighbourhoods(self.land, self.scenario.fly, self.diffusion)

    @cached_property
    def neighbourhoods(self) -> Neighbourhoods:
        return self.mapped_neighbourhoods

    @cached_property
    def front(self) -> Front | None:
        if (invasion := self.scenario.invasion) is None:
            return None
        day = 0 if invasion.starts_clear else None
        if invasion.clear_on is not None:
            day = self.day_of(invasion.clear_on, "invasion.clear_on")
        if day is not None and day > self.scenario.days:
            raise InputError(Message("site.day_past_horizon", day=day), place="invasion.clear_on")
        return find_front(invasion, self.land, self.mapped_borders.gates > 0, day, self._lay)

    @cached_property
    def sentinels(self) -> tuple[Points, Integers] | None:
        """The traps, and their cells."""
        if (settings := self.scenario.sentinels) is None:
            return None
        given = np.array(settings.points or (), float)
        points = Points([str(number + 1) for number in range(len(given))], given)
        if settings.file:
            where = self.land.placement, self.land.extent_km
            points = each_once(read_points(settings.file, *where, settings.layer, settings.columns))
        kept, cells, doubts = in_habitat(points, self.land)
        return replace(points.only(kept), doubts=(*points.doubts, *doubts)), cells

    @cached_property
    def disease_hosts(self) -> Hosts | None:
        disease = self.scenario.disease
        return lay_hosts(disease, self.land, self._lay) if disease else None

    @cached_property
    def memo(self) -> dict[object, Any]:
        """What controls have worked out from their files. It travels to workers."""
        return {}

    def _lay(self, area: Area, key: str = "area") -> Floats:
        cover, self.memo["readings", area] = cover_and_readings(area, self.land, key)
        return cover

    def readings_of(self, area: Area) -> Readings:
        """How its files were read when it was laid on the land."""
        if ("readings", area) not in self.memo:
            self._lay(area)
        return dict(self.memo["readings", area])

    def points_in(self, file: Path, layer: str | None) -> Points:
        """Read once, so that the notes are of the points that were used."""
        if (key := ("points in", file, layer)) not in self.memo:
            self.memo[key] = read_points(file, self.land.placement, self.land.extent_km, layer)
        return cast(Points, self.memo[key])

    def counts_in(
        self, file: Path, columns: tuple[Heading, ...], order: str | None, dates: Heading | None
    ) -> tuple[list[date], Floats, Reading]:
        """Likewise, a table of counts by date."""
        if (key := ("counts in", file, columns, order, dates)) not in self.memo:
            self.memo[key] = counts_and_reading(file, columns, order, dates)
        return cast(tuple[list[date], Floats, Reading], self.memo[key])

    def cover(self, area: Area) -> Floats:
        """The share of each cell in which a control with this area acts."""
        if area not in self.memo:
            cover = self._lay(area) * (1 - self.front.source if self.front else 1)
            if not cover[self.land.habitable].any():
                raise InputError(Message("areas.in_the_source"), place="area")
            self.memo[area] = cover
        return np.asarray(self.memo[area])

    def survey_cover(self) -> Floats:
        assert self.scenario.surveillance is not None
        return self.cover(self.scenario.surveillance.area)

    @cached_property
    def survey_hazard(self) -> Floats:
        """Each cell's, a day: S traps among d flies per km² catch S σ d (Hargrove 2003)."""
        settings, cover = self.scenario.surveillance, self.survey_cover()
        assert settings is not None
        km2 = cover[self.land.habitable].sum() * self.land.cell_km2
        return np.asarray(settings.traps * settings.efficiency / km2 * cover * self.in_sight)

    def day_of(self, when: int | date, key: str) -> int:
        """The day, counted from 0, that a day or date in the scenario stands for."""
        if isinstance(when, int):
            return when
        start = self.scenario.start
        if start is None:
            raise InputError(Message("site.no_start"), place=key)
        if when < start:
            raise InputError(Message("site.before_start", date=when, start=start), place=key)
        return (when - start).days

    def date_of(self, day: int) -> date | None:
        start = self.scenario.start
        return None if start is None else start + timedelta(day)

    def year_of(self, day: int) -> int:
        """That of the calendar; or with no start, counted from 1."""
        return when.year if (when := self.date_of(day)) else day // 365 + 1
