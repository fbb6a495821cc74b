"""A scenario with its files read and its controls scheduled: all that a model needs."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from glossina.arrays import Floats, Mask
from glossina.biology.water_loss_rates import emergence_curve
from glossina.controls.control import Control
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.settings.area import Area
from glossina.settings.situation import blaming
from glossina.world.climate import build_climate
from glossina.world.environment import Environment
from glossina.world.hosts import find_hunger
from glossina.world.land_sources import lay_out


@dataclass(frozen=True, eq=False)
class Site(Environment):
    scenario: Scenario

    def _reached_by(self, controls: Iterable[Control]) -> Floats:
        covers = [control._cover(self) for control in controls]
        return np.asarray(np.max([np.zeros(self.land.cells), *covers], axis=0))

    @cached_property
    def treated(self) -> Floats:
        """The share of each cell in which flies are controlled."""
        return self._reached_by(self.scenario._reported_controls)

    @property
    def untreated_km2(self) -> float:
        """Habitat in cells that no control of flies reaches."""
        return float((self.land.habitable & (self.treated == 0)).sum()) * self.land.cell_km2

    @cached_property
    def focus(self) -> Mask:
        """Where disease is reported: wherever flies or hosts are treated, or else everywhere."""
        active = [control for control in self.scenario.control if not control._idle]
        return self.land.habitable & (self._reached_by(active) > 0 if active else True)


def build_site(scenario: Scenario) -> Site:
    """Read the scenario's files."""
    with blaming(scenario):
        climate = build_climate(scenario.weather, scenario.start, scenario.days)
        land, hosts = (
            lay_out(scenario.landscape, _reaches(scenario)),
            scenario.hosts if scenario.fly.hunger else None,
        )
        hunger = find_hunger(hosts, climate, scenario.start, scenario.days) if hosts else None
        site = Site(scenario, land, climate, hunger)
        _ = (
            site.borders,
            site.sentinels,
            site.front,
            site.disease_hosts,
        )  # their errors belong here, not under a control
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


def _reaches(scenario: Scenario) -> tuple[str, ...]:
    hosts = scenario.disease.hosts.values() if scenario.disease else ()
    sections = *scenario.control, *hosts, scenario.invasion, scenario.surveillance
    areas = (value for section in sections for _, value in section or () if isinstance(value, Area))
    return tuple(condition for area in areas for condition in area.reaches or ())
