"""Residual insecticide, sprayed from the ground on the flies' resting places."""

import sys
from collections.abc import Sequence
from math import ceil
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from glossina.controls.control import Control
from glossina.controls.effects import Effects, Occasion, Work
from glossina.controls.prices import Tariff, split
from glossina.settings.section import NotNegative, Positive, Share, Whole
from glossina.wording.message import Message
from glossina.world.environment import Environment

_HALF_LIVES_FOLLOWED = 7  # by then under 1 % of the deposit is left


class GroundSpray(Control):
    """A deposit that kills for months. It is followed for seven half-lives."""

    _efforts: ClassVar = ("daily_kill",)
    _only_kills_daily: ClassVar = True

    kind: Literal["ground-spray"] = "ground-spray"
    daily_kill: Share
    """Share of adults that a fresh deposit kills each day."""
    half_life_days: Positive = 60.0
    """Days in which the deposit loses half of its effect (assumed)."""
    applications: Annotated[Whole, Field(ge=1)] = 1
    """The number of applications. Each renews the deposit."""
    interval_days: Annotated[Whole, Field(ge=1)] = 365
    """Days between applications (assumed: each dry season)."""
    cost_per_km2: NotNegative | None = None
    """The price of one application, per km². By default US$ 300 (assumed)."""

    def schedule(self, site: Environment, first: int) -> Sequence[int]:
        last = first + (self.applications - 1) * self.interval_days
        end = last + ceil(_HALF_LIVES_FOLLOWED * self.half_life_days)
        return range(first, min(end, sys.maxsize))  # no range can be longer

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        spray = Tariff(Message("prices.km2_sprayed"), split(0.35, 0.45, 0.2), usd=300)
        return {"cost_per_km2": spray}

    def effects(self, occasion: Occasion) -> Effects:
        latest = min(occasion.number // self.interval_days, self.applications - 1)
        age = occasion.number - latest * self.interval_days
        cost = self._buy(occasion, cost_per_km2=occasion.area_km2 * (age == 0))
        kill = 1 - (1 - self.daily_kill) ** (0.5 ** (age / self.half_life_days))
        return Effects(daily_kill=occasion.evenly(kill), cost=cost)

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        rounds, day = divmod(occasion.number, self.interval_days)
        fresh = day == 0 and rounds < self.applications
        return Work(Message("campaign.spray"), occasion.area_km2, "km²") if fresh else None
