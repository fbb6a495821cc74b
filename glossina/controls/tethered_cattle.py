"""Treated cattle used as stationary baits (Childs 2010, sections 7.2 and 7.3)."""

from typing import ClassVar, Literal

from glossina.biology import bait_response
from glossina.controls.effects import Effects, Occasion, Work
from glossina.controls.prices import Tariff
from glossina.controls.stationary_bait import CountedBait, StationaryBait
from glossina.controls.treated_cattle import DIPPING
from glossina.settings.section import NotNegative
from glossina.wording.message import Message


class TetheredCattle(CountedBait):
    """Single treated oxen, evenly spread. Each kills as many flies as a target does."""

    kind: Literal["tethered-cattle"] = "tethered-cattle"
    cost_per_animal_day: NotNegative | None = None
    """The price of treating one ox for a day. By default £0.01 (Vale & Torr 2005)."""

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        return {"cost_per_animal_day": DIPPING}

    def effects(self, occasion: Occasion) -> Effects:
        oxen = self.density(occasion.site)
        cost = self._buy(occasion, cost_per_animal_day=oxen * occasion.area_km2)
        return self.killing(occasion, oxen * self.per_target(occasion.site), cost)

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        oxen = self.density(occasion.site) * occasion.area_km2
        return None if occasion.number else Work(Message("campaign.begin_to_treat"), oxen, "oxen")


class TreatedHerds(StationaryBait):
    """One treated herd in each km². Its kill rises only with about the square root of its mass."""

    effort_key: ClassVar[str] = "tonnes"
    _efforts: ClassVar = ("tonnes", "mortality_per_day")

    kind: Literal["treated-herds"] = "treated-herds"
    tonnes: NotNegative | None = None
    """The mass of each herd, in tonnes."""
    cost_per_animal_day: NotNegative | None = None
    """The price of treating 400 kg of cattle for a day. By default £0.01 (Vale & Torr 2005)."""

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        return {"cost_per_animal_day": DIPPING}

    def effects(self, occasion: Occasion) -> Effects:
        per_target, tonnes = self.per_target(occasion.site), self.tonnes
        if tonnes is None:
            tonnes = bait_response.herd_tonnes(self.effort_wanted(occasion.site), per_target)
        oxen = tonnes / bait_response.OX_TONNES * occasion.area_km2
        mortality = bait_response.herd_mortality(tonnes, per_target)
        return self.killing(occasion, mortality, self._buy(occasion, cost_per_animal_day=oxen))

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        if occasion.number:
            return None
        return Work(Message("campaign.begin_to_treat"), occasion.area_km2, "herds")
