"""What targets, traps and tethered cattle share: effort and mortality, either giving the other."""

from math import expm1
from typing import ClassVar, Self

from pydantic import model_validator

from glossina.biology import bait_response
from glossina.controls.control import Control
from glossina.controls.effects import Effects, Occasion
from glossina.settings.section import NotNegative, Positive, Share
from glossina.world.environment import Environment


class StationaryBait(Control):
    effort_key: ClassVar[str] = "per_km2"

    mortality_per_day: Share | None = None
    """The daily hazard wanted, from which the effort follows."""
    mortality_per_target: Positive | None = None
    """The daily hazard from one target per km². By default the species' own (Childs 2010)."""

    @model_validator(mode="after")
    def _effort_or_mortality(self) -> Self:
        self._require_one(self.effort_key, "mortality_per_day")
        return self

    def per_target(self, site: Environment) -> float:
        return self.mortality_per_target or bait_response.mortality_per_target(
            site.scenario.fly.species
        )

    def cautions(self, site: Environment) -> list[str]:
        species = site.scenario.fly.species
        if self.mortality_per_target or species in bait_response.MORTALITY_PER_TARGET:
            return []
        return [
            f"No response of G. {species} to baits is known to us, so each is assumed to kill "
            f"{bait_response.ASSUMED_MORTALITY_PER_TARGET:.1%} a day. Set mortality_per_target."
        ]

    def killing(self, occasion: Occasion, mortality: float, cost_per_km2: float) -> Effects:
        return Effects(
            daily_kill=occasion.evenly(-expm1(-mortality)), cost=cost_per_km2 * occasion.area_km2
        )


class CountedBait(StationaryBait):
    per_km2: NotNegative | None = None
    """How many stand in each km²."""

    def density(self, site: Environment) -> float:
        if self.per_km2 is not None:
            return self.per_km2
        return (self.mortality_per_day or 0) / self.per_target(site)
