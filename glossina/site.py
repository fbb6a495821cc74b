"""A scenario with its files read and its controls scheduled: all that a model needs."""

from dataclasses import dataclass

from glossina.biology.water_loss_rates import emergence_curve
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.settings.situation import blaming
from glossina.world.climate import build_climate
from glossina.world.environment import Environment
from glossina.world.hosts import find_hunger
from glossina.world.land_sources import lay_out


@dataclass(frozen=True, eq=False)
class Site(Environment):
    scenario: Scenario

    @property
    def cautions(self) -> list[str]:
        own = [text for control in self.scenario.control for text in control.cautions(self)]
        return list(dict.fromkeys(super().cautions + own))


def build_site(scenario: Scenario) -> Site:
    """Read the scenario's files."""
    with blaming(scenario):
        climate = build_climate(scenario.weather, scenario.start, scenario.days)
        land, hosts = lay_out(scenario.landscape), scenario.hosts if scenario.fly.hunger else None
        hunger = find_hunger(hosts, climate, scenario.start, scenario.days) if hosts else None
        site = Site(scenario, land, climate, hunger)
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
