"""Odour-baited targets and traps (Childs 2010, section 7.1)."""

from typing import Annotated, Literal

from pydantic import Field

from glossina.controls.effects import Effects, Occasion, Work
from glossina.controls.prices import LABOUR, SHAW, TRANSPORT, Tariff, split
from glossina.controls.stationary_bait import CountedBait
from glossina.settings.section import NotNegative, Positive, Whole
from glossina.wording.message import Message


class Targets(CountedBait):
    """Insecticide-treated screens. Their kills add up, but level off at high densities."""

    kind: Literal["targets", "traps"] = "targets"
    half_life_days: Positive | None = None
    """Days in which theft, damage and fading halve the kill. By default it never declines."""
    service_days: Annotated[Whole, Field(ge=1)] | None = None
    """Days between services, each of which restores the full kill. By default there are none."""
    cost_per_year: NotNegative | None = None
    """Yearly price of one. By default US$ 112: 450 a km² (Shaw et al.), assumed to buy four."""
    cost_per_service: NotNegative = 0.0
    """The price of servicing one target or trap once, if the yearly price leaves that out."""

    @property
    def _cycle_days(self) -> int | None:
        return self.service_days or (None if self.half_life_days else 1)

    def _working(self, age: int) -> float:
        return 0.5 ** (age / self.half_life_days) if self.half_life_days else 1.0

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        year = Tariff(Message("prices.bait_year"), split(0.4, 0.35, 0.25), SHAW, usd=112)
        service = Tariff(Message("prices.bait_serviced"), {LABOUR: 0.7, TRANSPORT: 0.3})
        return {"cost_per_year": year, "cost_per_service": service}

    def effects(self, occasion: Occasion) -> Effects:
        site, age = occasion.site, occasion.number % (self.service_days or 10**9)
        density = self.density(site)
        count, serviced = density * occasion.area_km2, age == 0 < occasion.number
        cost = self._buy(occasion, cost_per_year=count / 365, cost_per_service=count * serviced)
        return self.killing(occasion, density * self._working(age) * self.per_target(site), cost)

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        if occasion.number % (self.service_days or 10**9):
            return None
        count = self.density(occasion.site) * occasion.area_km2
        action = Message("campaign.service" if occasion.number else "campaign.put_out")
        return Work(action, count, self.kind)


class Traps(Targets):
    """Traps, with the keys of targets. Each is assumed to kill as many as a target does."""

    kind: Literal["traps"] = "traps"
