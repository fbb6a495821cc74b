"""A scenario with its files read and its controls scheduled: all that a model needs."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress

import numpy as np

from glossina.biology.water_loss_rates import emergence_curve
from glossina.controls.control import Control
from glossina.controls.host_reduction import HostReduction
from glossina.controls.past import begun
from glossina.controls.tiny_targets import TinyTargets
from glossina.errors import InputError
from glossina.mixture import blaming_species, species_of
from glossina.readers.reading import NOT_READ, Reading, Readings
from glossina.scenario import Scenario
from glossina.settings.area import Area
from glossina.settings.refuge import RefugeSettings
from glossina.settings.section import Section
from glossina.settings.situation import blaming
from glossina.support.arrays import Floats, Mask
from glossina.wording.message import Message
from glossina.world.borders import Borders
from glossina.world.climate import build_climate
from glossina.world.disease.hosts import Hosts
from glossina.world.environment import Environment
from glossina.world.hosts import find_hunger
from glossina.world.land_sources import lay_out
from glossina.world.neighbourhood import Neighbourhoods
from glossina.world.refuge import Refuge, find_refuge


@dataclass(frozen=True, eq=False)
class Site(Environment):
    scenario: Scenario

    @cached_property
    def species(self) -> list["Site"]:
        """That of each species, if there are several. This one then serves only for the work."""
        sites = []
        for number, part in enumerate(species_of(self.scenario)):
            with blaming_species(self.scenario, number):
                sites.append(build_site(part, like=self))
        return sites

    def _reached_by(self, controls: Iterable[Control]) -> Floats:
        covers = [control._cover(self) for control in controls]
        return np.asarray(np.max([np.zeros(self.land.cells), *covers], axis=0))

    @cached_property
    def treated(self) -> Floats:
        """The share of each cell in which flies are controlled."""
        return self._reached_by(self.scenario._reported_controls)

    @cached_property
    def aim_land(self) -> Floats | None:
        """The share of each cell in which a fall is judged, if the aim says."""
        area = self.scenario.aim and self.scenario.aim.area
        with blaming(self.scenario, "aim"):
            return self.cover(area) if area else None

    @cached_property
    def has_parts(self) -> bool:
        """Whether any fall is of other land than all that is treated."""
        covers = (one._cover(self) for one in self.scenario._reported_controls)
        return self.aim_land is not None or any((one != self.treated).any() for one in covers)

    @cached_property
    def beyond_control(self) -> Floats:
        """1 in each cell of habitat that no control of flies reaches."""
        return np.asarray(self.land.habitable & (self.treated == 0), float)

    @property
    def untreated_km2(self) -> float:
        return float(self.beyond_control.sum()) * self.land.cell_km2

    @cached_property
    def focus(self) -> Mask:
        """Where disease is reported: wherever flies or hosts are treated, or else everywhere."""
        active = [control for control in self.scenario.control if not control._idle]
        return self.land.habitable & (self._reached_by(active) > 0 if active else True)

    @cached_property
    def refuge(self) -> Refuge | None:
        if not (self.scenario.refuge.share and self.scenario.fly_controls):
            return None
        watched = np.isin(np.arange(self.land.cells), self.sentinels[1] if self.sentinels else [])
        settings, borders = self.scenario.refuge, self.mapped_borders
        covers = [self.treated]
        if self.scenario.catches:  # so that no plan for the future moves the patches of the past
            done = compress(self.scenario.control, begun(self.scenario.control, self))
            past = self._reached_by(one for one in done if one._acts_on_flies)
            covers = [past, np.asarray(past == 0, float)] if past.any() else covers
        return find_refuge(settings, self.land, borders, covers, watched)

    @cached_property
    def borders(self) -> Borders:
        return self.refuge.walled(super().borders, self.hops) if self.refuge else super().borders

    @cached_property
    def neighbourhoods(self) -> Neighbourhoods:
        usual = super().neighbourhoods
        return self.refuge.secluded(usual, self.land.cell_km2) if self.refuge else usual

    @cached_property
    def disease_hosts(self) -> Hosts | None:
        hosts = super().disease_hosts
        if hosts and self.refuge:
            return replace(hosts, expected=hosts.expected * self.refuge.room)
        return hosts

    @property
    def in_sight(self) -> Floats | float:
        return self.refuge.reach if self.refuge else 1.0

    @cached_property
    def readings(self) -> Readings:
        """By dotted key, how each file was read. The weather and the rivers carry their own."""
        found = {f"landscape.{key}": one for key, one in self.land.readings.items()}
        found["hosts.file"] = self.hosts_reading
        if self.sentinels:
            found["sentinels.file"] = self.sentinels[0].reading
        for name, section in _sections(self.scenario):
            with blaming(self.scenario, name):
                found |= {f"{name}.{key}": one for key, one in self._readings_in(section)}
        return found

    def _readings_in(self, section: Section) -> Iterator[tuple[str, Reading]]:
        for key, area in section:
            if isinstance(area, Area) and (area.cells or area.file):
                yield from ((f"{key}.{own}", one) for own, one in self.readings_of(area).items())
        if isinstance(section, TinyTargets) and section.points:
            yield "points", self.points_in(section.points, section.layer).reading
        if isinstance(section, HostReduction) and section.file:
            named = section.columns, section.date_order, section.date_column
            yield "file", self.counts_in(section.file, *named)[2]

    @property
    def as_mapped(self) -> "Site":
        """Without a refuge, or a leak into closed land, which no map shows; or else itself."""
        scenario, land = self.scenario, self.scenario.landscape
        leaks = land.leak and not land.is_open
        if not (scenario.refuge.share or leaks):
            return self
        land = land.model_copy(update={"leak": None}) if leaks else land
        plain = scenario.model_copy(update={"refuge": RefugeSettings(), "landscape": land})
        return replace(self, scenario=plain)


def build_site(scenario: Scenario, like: Site | None = None) -> Site:
    """Read the scenario's files, but for those that a site `like` it has read."""
    with blaming(scenario):
        weather = scenario.weather, scenario.start, scenario.days
        if like and weather == (like.scenario.weather, like.scenario.start, like.scenario.days):
            climate = like.climate
        else:
            climate = build_climate(*weather)
        if like and layout(scenario) == layout(like.scenario):
            land = like.land
        else:
            land = lay_out(scenario.landscape, _reaches(scenario))
        hosts = scenario.hosts if scenario.fly.hunger else None
        hunger, reading = None, NOT_READ
        if hosts:
            hunger, reading = find_hunger(hosts, climate, scenario.start, scenario.days)
        site = Site(scenario, land, climate, hunger, reading)
        _ = (
            site.species,
            site.borders,
            site.sentinels,
            site.front,
            site.aim_land,
            site.disease_hosts,
        )  # their errors belong here, not under a control
        if traps := scenario.surveillance:
            with blaming(scenario, "surveillance"):
                site.survey_cover()
                if site.day_of(traps.start or 0, "start") >= scenario.days:
                    raise InputError(Message("site.past_horizon"), place="start")
        if site.species:
            _check_one_schedule(site)
        elif site.pupae_dry_out:
            emergence_curve(scenario.fly.species)
        elif scenario.weather.drying_percent:
            raise InputError(Message("site.no_humidity"), place="weather.drying_percent")
        return site


def _check_one_schedule(site: Site) -> None:
    for number, control in enumerate(site.scenario.control):
        with blaming(site.scenario, f"control.{number}"):
            first = site.day_of(control.start, "start")
            if (
                control.sprays_adults
                and len({(*control.schedule(one, first),) for one in site.species}) > 1
            ):
                raise InputError(Message("species.sprays_differ"))


def layout(scenario: Scenario) -> object:
    """All that decides the land's cells."""
    return scenario.landscape.model_dump_json(exclude={"leak", "leak_after_days"}), _reaches(
        scenario
    )


def _sections(scenario: Scenario) -> list[tuple[str, Section]]:
    """Those that may have areas, with their keys."""
    hosts = scenario.disease.hosts if scenario.disease else {}
    found: dict[str, Section | None] = {
        **{f"control.{number}": one for number, one in enumerate(scenario.control)},
        **{f"disease.{name}": one for name, one in hosts.items()},
        "aim": scenario.aim,
        "invasion": scenario.invasion,
        "surveillance": scenario.surveillance,
    }
    return [(key, one) for key, one in found.items() if one is not None]


def _reaches(scenario: Scenario) -> tuple[str, ...]:
    areas = (one for _, own in _sections(scenario) for _, one in own if isinstance(one, Area))
    return tuple(condition for area in areas for condition in area.reaches or ())
