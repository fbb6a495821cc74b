"""Insecticide-treated cattle (Vale & Torr 2005)."""

from math import log1p
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from glossina.biology.bait_response import (
    ASSUMED_MORTALITY_PER_ANIMAL,
    MORTALITY_PER_ANIMAL,
    cattle_kill,
    cattle_needed,
)
from glossina.controls.control import Control
from glossina.controls.effects import Effects, Occasion, Work
from glossina.controls.prices import VALE_TORR, Tariff, split
from glossina.controls.stationary_bait import past_ceiling
from glossina.settings.section import NotNegative, Share
from glossina.wording.message import Message
from glossina.world.environment import Environment

# A tenth of it is the insecticide before duty. The paper does not split the rest.
DIPPING = Tariff(Message("prices.animal_day"), split(0.3, 0.5, 0.2), VALE_TORR, gbp=0.01)


class TreatedCattle(Control):
    """Free-ranging cattle. One in a km² kills 3 % of savannah flies a day, and fewer others."""

    _efforts: ClassVar = ("animals_per_km2", "daily_kill")
    _only_kills_daily: ClassVar = True

    kind: Literal["treated-cattle"] = "treated-cattle"
    animals_per_km2: NotNegative | None = None
    """The number of treated cattle in each km²."""
    daily_kill: Annotated[Share, Field(lt=1)] | None = None
    """The share of adult flies to kill each day. The cattle needed are worked out."""
    cost_per_animal_day: NotNegative | None = None
    """Insecticide, equipment and labour per animal and day. By default £0.01 (Vale & Torr 2005)."""

    @model_validator(mode="after")
    def _effort_or_kill(self) -> Self:
        self._require_one("animals_per_km2", "daily_kill")
        return self

    def _warnings(self, site: Environment) -> list[str]:
        species, percent = site.scenario.fly.species, 100 * ASSUMED_MORTALITY_PER_ANIMAL
        if self._cattle_kill_is_assumed(species) and self.hazard_factor is None:
            return [Message("species.cattle_assumed", species=species, percent=percent)]
        return past_ceiling(-log1p(-(self.daily_kill or 0)), site)

    def _cattle_kill_is_assumed(self, species: str) -> bool:
        return bool(self.animals_per_km2) and species not in MORTALITY_PER_ANIMAL

    def _animals(self, site: Environment) -> float:
        fly, kill = site.scenario.fly, self.daily_kill or 0
        return self.animals_per_km2 or cattle_needed(kill, fly.bait_ceiling, fly.species)

    @property
    def _cycle_days(self) -> int | None:
        return 1

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        return {"cost_per_animal_day": DIPPING}

    def effects(self, occasion: Occasion) -> Effects:
        fly, animals = occasion.site.scenario.fly, self._animals(occasion.site)
        kill = self.daily_kill or cattle_kill(animals, fly.bait_ceiling, fly.species)
        return Effects(
            daily_kill=occasion.evenly(kill),
            cost=self._buy(occasion, cost_per_animal_day=animals * occasion.area_km2),
        )

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        cattle = self._animals(occasion.site) * occasion.area_km2
        return (
            None if occasion.number else Work(Message("campaign.begin_to_treat"), cattle, "cattle")
        )
