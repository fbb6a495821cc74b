"""What targets, traps and tethered cattle share: effort and mortality, either giving the other."""

from math import expm1
from typing import ClassVar, Self

from pydantic import model_validator

from glossina.biology import bait_response
from glossina.controls.control import Control
from glossina.controls.effects import Effects, Occasion
from glossina.settings.section import NotNegative, Positive, Share
from glossina.wording.message import Message
from glossina.world.environment import Environment


def past_ceiling(hazard: float | None, site: Environment) -> list[str]:
    """A warning, if a stated daily hazard is more than baits can give."""
    ceiling = site.scenario.fly.bait_ceiling
    if hazard is None or ceiling is None or hazard <= ceiling:
        return []
    return [Message("control_cautions.past_ceiling", percent=-100 * expm1(-ceiling))]


class StationaryBait(Control):
    effort_key: ClassVar[str] = "per_km2"
    _only_kills_daily: ClassVar = True

    mortality_per_day: Share | None = None
    """The daily death rate that the baits should cause. The baits needed are worked out."""
    mortality_per_target: Positive | None = None
    """The daily hazard from one target per km². By default the species' own (Childs 2010)."""

    @model_validator(mode="after")
    def _effort_or_mortality(self) -> Self:
        self._require_one(self.effort_key, "mortality_per_day")
        return self

    @property
    def _cycle_days(self) -> int | None:
        return 1

    def per_target(self, site: Environment) -> float:
        return self.mortality_per_target or bait_response.mortality_per_target(
            site.scenario.fly.species
        )

    def _cattle_kill_is_assumed(self, species: str) -> bool:
        known = self.mortality_per_day or self.mortality_per_target
        on_cattle = "cost_per_animal_day" in type(self).model_fields
        return on_cattle and not (known or species in bait_response.MORTALITY_PER_TARGET)

    def cautions(self, site: Environment) -> list[str]:
        species = site.scenario.fly.species
        if self.mortality_per_target or species in bait_response.MORTALITY_PER_TARGET:
            return []
        percent = 100 * bait_response.ASSUMED_MORTALITY_PER_TARGET
        return [Message("control_cautions.unknown_response", species=species, percent=percent)]

    def _warnings(self, site: Environment) -> list[str]:
        """Where the mortality is given, a bait's response decides only the cost."""
        if self.mortality_per_day is None:
            return StationaryBait.cautions(self, site)
        return past_ceiling(self.mortality_per_day, site)

    def effort_wanted(self, site: Environment) -> float:
        """What the baits' separate hazards must add up to, for `mortality_per_day`."""
        return bait_response.effort_for(self.mortality_per_day or 0, site.scenario.fly.bait_ceiling)

    def killing(self, occasion: Occasion, added_up: float, cost: float) -> Effects:
        site, ceiling = occasion.site, occasion.site.scenario.fly.bait_ceiling
        mortality = bait_response.levelled(added_up, ceiling)
        if self.mortality_per_day:  # a stated kill is taken at its word, even past the ceiling
            mortality *= self.mortality_per_day / bait_response.levelled(
                self.effort_wanted(site), ceiling
            )
        return Effects(daily_kill=occasion.evenly(-expm1(-mortality)), cost=cost)


class CountedBait(StationaryBait):
    _efforts: ClassVar = ("per_km2", "mortality_per_day")

    per_km2: NotNegative | None = None
    """The number of baits (targets, traps or oxen) in each km²."""

    def density(self, site: Environment) -> float:
        if self.per_km2 is not None:
            return self.per_km2
        return self.effort_wanted(site) / self.per_target(site)
