"""A scenario with its files read and its controls scheduled: all that a model needs."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from glossina.arrays import Floats, Mask
from glossina.assumptions import doubted
from glossina.biology.water_loss_rates import emergence_curve
from glossina.errors import InputError
from glossina.readers.tables.table import NOTES
from glossina.scenario import Scenario
from glossina.settings.area import Area
from glossina.settings.keys import walk
from glossina.settings.situation import blaming
from glossina.world.climate import build_climate
from glossina.world.environment import Environment
from glossina.world.hidden_refuges import hidden_km2
from glossina.world.hosts import find_hunger
from glossina.world.land_sources import lay_out


@dataclass(frozen=True, eq=False)
class Site(Environment):
    scenario: Scenario

    @property
    def treated(self) -> Floats:
        """The share of each cell that some control may reach."""
        covers = [control._cover(self) for control in self.scenario.control]
        return np.asarray(np.max([np.zeros(self.land.cells), *covers], axis=0))

    @property
    def untreated_km2(self) -> float:
        """Habitat in cells that no control reaches."""
        return float((self.land.habitable & (self.treated == 0)).sum()) * self.land.cell_km2

    @cached_property
    def focus(self) -> Mask:
        """Where disease is reported: the treated land, or all of it if there is no control."""
        return self.land.habitable & (self.treated > 0 if self.scenario.control else True)

    @property
    def cautions(self) -> list[str]:
        own = [text for control in self.scenario.control for text in control.cautions(self)]
        if self.scenario.landscape.rivers and any(
            one.kind != "tiny-targets" for one in self.scenario.control
        ):
            own.append("Efforts and prices for each km² are counted over the rivers' banks alone.")
        if self.scenario.field_doubt:
            names = ", ".join(one.name for one in doubted(self.scenario)) or "nothing"
            own.append(
                f"Under field_doubt, each simulated campaign draws these from their likely ranges: "
                f"{names}. The deterministic model keeps the scenario's own values."
            )
        return list(dict.fromkeys(self.warnings + super().cautions + own + self.readings))

    @property
    def readings(self) -> list[str]:
        """How each table was read, but for the weather, which has its own notes."""
        files = [
            (key, value) for key, value in walk(self.scenario.model_dump()) if key != "weather.file"
        ]
        return [
            f"{key} was read with {NOTES[file]}"
            for key, file in files
            if isinstance(file, Path) and file in NOTES
        ]

    @property
    def warnings(self) -> list[str]:
        areas = dict.fromkeys(control.area for control in self.scenario.control)
        covers = [self.cover(area) for area in areas]
        # An even control may be brief, and must not mask the gaps of the others.
        partial = [cover for cover in covers if (cover[self.land.habitable] < 1).any()]
        together = np.minimum(sum(partial, np.zeros(self.land.cells)), 1)
        if not (km2 := hidden_km2(self.land, together)):
            return super().warnings
        return [
            f"{km2:,.3g} km² of untreated land lie in cells that a control partly covers, and are "
            "simulated as weakly treated. Flies could hold out there, so the answer may be far too "
            "hopeful. Use a smaller landscape.cell_km.",
            *super().warnings,
        ]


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
