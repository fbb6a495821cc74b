"""Sequential aerial spraying (Childs 2011). It kills adults at once and leaves no residue."""

from collections.abc import Sequence
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from glossina.biology.durations import days_to_complete
from glossina.biology.species import SPECIES
from glossina.controls.control import Control
from glossina.controls.effects import Effects, Occasion, Work
from glossina.controls.prices import SHAW, Tariff, split
from glossina.errors import InputError
from glossina.life_history.clocks import clock_rates
from glossina.settings.section import (
    InvalidValue,
    NotNegative,
    Positive,
    Share,
    SpeciesName,
    When,
    Whole,
    as_list,
)
from glossina.support.arrays import Floats
from glossina.wording.message import Message
from glossina.world.areas import cells_of
from glossina.world.environment import Environment

Kills = Annotated[tuple[Share, ...], BeforeValidator(as_list), Field(min_length=1)]
_MORE_SPRAYS = (
    Message("campaign.one_more_spray"),
    Message("campaign.two_more_sprays"),
    Message("campaign.three_more_sprays"),
)


class AerialSpray(Control):
    """Sprays on given dates, at a fixed interval, or as the temperature dictates."""

    sprays_adults: ClassVar[bool] = True

    kind: Literal["aerial-spray"] = "aerial-spray"
    kill: Kills
    """Share of adults that one spray kills; or a list, with one share for each spray."""
    kill_by_vegetation: dict[str, Kills] = Field(default_factory=dict)
    """The share killed under particular vegetation codes, in place of the general kill."""
    late_pregnancy_protection: Share = 0.0
    """Share of the kill that females in late pregnancy escape. None is known for deltamethrin."""
    missed_swaths: Share = 0.0
    """Chance that a west-east swath is missed, drawn anew for each spray."""
    swath_km: Annotated[Positive, Field(ge=0.01)] = 0.3
    """Width of a swath (assumed)."""

    dates: Annotated[tuple[When, ...], BeforeValidator(as_list), Field(min_length=1)] | None = None
    """The days or dates of all sprays."""
    interval_days: Annotated[Whole, Field(ge=1)] | None = None
    """Days between sprays. By default the age at first larva, less the safety margin."""
    sprays: Annotated[Whole, Field(ge=1, le=1000)] | None = None
    """The number of sprays. By default, until two follow the last pre-spray pupa's emergence."""
    safety_margin_days: Annotated[NotNegative, Field(le=8)] = 2.0
    """Days by which each spray precedes the first larva of newly emerged females (Childs 2011)."""
    extra_sprays: Annotated[Whole, Field(ge=-2, le=10)] = 0
    """Sprays to add to the default number: 1 for one more, -1 for one fewer."""
    puparial_species: SpeciesName | None = None
    """The species whose puparial period sets the number of sprays. By default the slowest."""
    first_larva_species: SpeciesName | None = None
    """The species whose first larva sets the interval (assumed early in step with its pupa)."""

    cost_per_km2: NotNegative | None = None
    """One spray's price per km². By default US$ 110: 500-600 for five (Shaw et al., Uganda)."""

    @model_validator(mode="after")
    def _one_way_to_schedule(self) -> Self:
        self._refuse_together("dates", "interval_days", "sprays")
        for key in type(self).model_fields if self.dates else ():
            if key.startswith("start") and getattr(self, key) not in (0, None):
                raise InvalidValue(Message("settings.conflict", key="dates"), key=key)
        if self.extra_sprays and (self.dates or self.sprays):
            raise InvalidValue(Message("controls.sprays_given"), key="extra_sprays")
        return self

    @property
    def _idle(self) -> bool:
        kills = self.by_species or any(map(any, self._kills().values()))
        return self.built_in() and not (kills and self.missed_swaths < 1)

    @property
    def acts_evenly(self) -> bool:
        return super().acts_evenly and not (
            self.kill_by_vegetation or self.late_pregnancy_protection
        )

    @property
    def _has_chance(self) -> bool:
        return super()._has_chance or self.missed_swaths > 0

    def schedule(self, site: Environment, first: int) -> Sequence[int]:
        if self.dates is None:
            return self._strategy(site, first)
        days = [site.day_of(when, "dates") for when in self.dates]
        if days != sorted(set(days)):
            raise InputError(Message("controls.dates_out_of_order"), place="dates")
        return days

    def _strategy(self, site: Environment, first: int) -> list[int]:
        """Equations 5 to 7 of the paper, by the flies' own clocks."""
        temperature = site.climate.temperature[site.climate.zero :]
        # A planner goes by the published clock, whatever the flies do in cool weather.
        fly = site.scenario.fly.model_copy(update={"first_larva_rate_per_cool_degree": None})
        slowest = max(site.scenario._species, key=lambda one: SPECIES[one].puparial_factor)
        rates = clock_rates(fly, temperature, self.puparial_species or slowest)
        haste = min(1.0, SPECIES[self.first_larva_species or "morsitans"].puparial_factor)
        last_emergence = days_to_complete(rates.puparial[first:, 0])
        days, unrounded, count = [first], 0.0, self.sprays
        while count is None or len(days) < count:
            if days[-1] >= site.scenario.days:
                break  # `check` refuses a campaign that outlasts the scenario
            first_larva = days_to_complete(rates.first_larva[days[-1] :] / haste)
            interval = self.interval_days or max(1.0, first_larva - self.safety_margin_days)
            days.append(days[-1] + round(interval))
            unrounded += interval
            if count is None and unrounded > last_emergence:
                count = len(days) + 1 + self.extra_sprays
        return days[:count]

    def _kills(self) -> dict[str, tuple[float, ...]]:
        by_code = {f"kill_by_vegetation.{code}": k for code, k in self.kill_by_vegetation.items()}
        return {"kill": self.kill} | by_code

    def check(self, site: Environment) -> None:
        days = self.schedule(site, site.day_of(self.start, "start"))
        if days[-1] >= site.scenario.days and self.end is None and self.duration_days is None:
            raise InputError(
                Message("controls.spray_too_late", day=days[-1], last_day=site.scenario.days - 1)
            )
        for key, kills in self._kills().items():
            if len(kills) not in (1, len(days)):
                cause = Message("controls.kills_for_sprays", kills=len(kills), sprays=len(days))
                raise InputError(cause, place=key)
        for code in self.kill_by_vegetation:
            cells_of(code, site.land, "kill_by_vegetation")

    def prolonged(self, site: Environment, steps: int) -> tuple[dict[str, Any], str] | None:
        days, changes = (
            list(self.schedule(site, site.day_of(self.start, "start"))),
            dict[str, Any](),
        )
        if self.end is not None or self.duration_days or (self.dates and len(days) < 2):
            return None
        if self.dates:
            changes["dates"] = days + [
                days[-1] + n * (days[-1] - days[-2]) for n in range(1, steps + 1)
            ]
        elif self.sprays:
            changes["sprays"] = self.sprays + steps
        else:
            changes["extra_sprays"] = self.extra_sprays + steps
        for key, kills in self._kills().items():
            if len(kills) > 1:
                changes[key] = [*kills, *kills[-1:] * steps]
        return changes, _MORE_SPRAYS[steps - 1]

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        spray = Tariff(Message("prices.km2_sprayed"), split(0.35, 0.1, 0.55), SHAW, usd=110)
        return {"cost_per_km2": spray}

    def effects(self, occasion: Occasion) -> Effects:
        land = occasion.site.land

        def now(kills: tuple[float, ...]) -> float:
            return kills[min(occasion.number, len(kills) - 1)]

        kill = np.full(land.cells, now(self.kill))
        for code, kills in self.kill_by_vegetation.items():
            kill[cells_of(code, land, "kill_by_vegetation")] = now(kills)
        kill *= occasion.cover * self._reached(occasion)
        return Effects(
            pulse_kill=kill,
            pregnant_pulse_kill=kill * (1 - self.late_pregnancy_protection),
            cost=self._buy(occasion, cost_per_km2=occasion.area_km2),
        )

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        return Work(Message("campaign.spray"), occasion.area_km2, "km²")

    def _reached(self, occasion: Occasion) -> Floats | float:
        """The share of each cell that lies under swaths that were flown."""
        if occasion.luck is None or self.missed_swaths == 0:
            return 1 - self.missed_swaths
        land = occasion.site.land
        swaths = int(np.ceil(max(land.extent_km[1], land.cell_km) / self.swath_km))
        flown = occasion.generator().random(swaths) >= self.missed_swaths
        edges = (land.y_km + np.array([[-0.5], [0.5]]) * land.cell_km).clip(
            0, swaths * self.swath_km
        )
        flown_km = np.interp(
            edges,
            np.arange(swaths + 1) * self.swath_km,
            np.concatenate([[0], np.cumsum(flown)]) * self.swath_km,
        )
        return np.asarray(np.clip((flown_km[1] - flown_km[0]) / np.ptp(edges, axis=0), 0, 1))
