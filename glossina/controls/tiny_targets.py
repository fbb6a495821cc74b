"""Tiny targets, hung along the banks where riverine flies live (Tirados et al. 2015)."""

from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from glossina.biology.bait_response import TINY_TARGET_MORTALITY, levelled
from glossina.controls.control import Control
from glossina.controls.effects import Effects, Occasion, Work
from glossina.controls.prices import (
    COMMUNITY,
    MANDOUL,
    MATERIALS,
    MONITORING,
    SURVEY,
    Tariff,
    split,
)
from glossina.errors import InputError
from glossina.readers.positions.points import Points
from glossina.settings.landscape import BANK_KM
from glossina.settings.section import File, NotNegative, Positive, Share, Whole
from glossina.support.arrays import Floats
from glossina.wording.message import Message
from glossina.world.environment import Environment
from glossina.world.rivers.land import RiverLand

_PROTECTS_KM = 1.75  # either side of a river: Uganda's 20 targets a km came to 5.7 a km²
# Of the land protected: those 5.7 / 20 km of river in each km², with their banks.
_UGANDAS_HABITAT = 5.7 / 20 * BANK_KM
_SQUARE_KM = 0.25  # in which that land is counted
_FARTHEST_KM = 0.5  # from the habitat, at which a target still kills (assumed)
_MOST_KEPT = 500_000  # kills, for the next deployment
# Rayaisse et al. (2020). With the first, the team puts them out. The last holds all of Mandoul's
# costs but monitoring.
_BOUGHT = Tariff(Message("prices.target_put_out"), {MATERIALS: 1}, MANDOUL, usd=1.6)
_PUTTING_OUT = Tariff(Message("prices.target_put_out"), split(0.26, 0.55, 0.19), MANDOUL, usd=6.2)
_ALL_IN = Tariff(
    Message("prices.target_put_out"),
    split(0.14, 0.36, 0.12) | {SURVEY: 0.215, COMMUNITY: 0.165},
    MANDOUL,
    usd=11.2,
)


class TinyTargets(Control):
    """Small screens that are put out afresh at each deployment, and dwindle until the next."""

    _efforts: ClassVar = ("per_km", "per_km2")
    _only_kills_daily: ClassVar = True

    kind: Literal["tiny-targets"] = "tiny-targets"
    per_km: NotNegative | None = None
    """Targets put out on each km of river, at each deployment."""
    per_km2: NotNegative | None = None
    """Targets put out for each km² protected. On rivers, they line the treated reaches."""
    points: File | None = None
    """A GPX file, GIS file or table of positions, with one target at each point."""
    layer: str | None = None
    """The layer or sheet of the targets' file, or a condition such as `"round = 2"`."""
    habitat_share: Annotated[Share, Field(gt=0)] | None = None
    """On a grid, the share of the land that holds flies and targets. By default Uganda's 2.85 %."""
    service_days: Annotated[Whole, Field(ge=1)] = 183
    """Days between deployments (twice a year in Uganda)."""
    half_life_days: Positive = 61.0
    """Days in which floods, theft and plant growth take half the targets (Uganda; unconfirmed)."""
    fading_days: Positive = 180.0
    """Days in which a standing target loses half of its effect (assumed)."""
    protected_km2: Positive | None = None
    """The km² whose people are protected. By default, on rivers, all within 1.75 km of a target."""
    cost_per_target: NotNegative | None = None
    """Price of one target put out. By default US$ 11.2; or 1.6 with [budget]'s team (Mandoul)."""
    monitoring_per_km2: NotNegative | None = None
    """Yearly monitoring per km² protected. By default US$ 27.4 (Mandoul), or 0 with [budget]."""

    @model_validator(mode="after")
    def _one_way_to_count(self) -> Self:
        self._require_one("per_km", "per_km2", "points")
        return self

    @property
    def acts_evenly(self) -> bool:
        return super().acts_evenly and self.points is None

    @property
    def _cycle_days(self) -> int | None:
        return self.service_days

    def _working(self, age: int) -> float:
        return float(0.5 ** (age / self.half_life_days + age / self.fading_days))

    def check(self, site: Environment) -> None:
        if self.per_km is not None and not isinstance(site.land, RiverLand):
            raise InputError(Message("controls.no_rivers"), place="per_km")
        if self.habitat_share and isinstance(site.land, RiverLand):
            raise InputError(Message("controls.habitat_is_banks"), place="habitat_share")
        self._targets(site)

    def _cover(self, site: Environment) -> Floats:
        cover = site.cover(self.area)
        return cover if self.points is None else cover * (self._at_points(site)[:-1] > 0)

    def _read(self, site: Environment) -> Points:
        assert self.points is not None
        return site.points_in(self.points, self.layer)

    def _at_points(self, site: Environment) -> Floats:
        """How many in each cell, and last how many stand too far from any."""
        if (key := ("points", self.area, self.points, self.layer)) not in site.memo:
            cells, km = site.land.nearest(self._read(site).km)
            if km.min() > _FARTHEST_KM:
                raise InputError(Message("controls.points_far_away", km=km.min()), file=self.points)
            cells[(km > _FARTHEST_KM) | (site.cover(self.area)[cells] == 0)] = site.land.cells
            if (cells == site.land.cells).all():
                raise InputError(Message("controls.points_outside_area"), file=self.points)
            site.memo[key] = np.bincount(cells, minlength=site.land.cells + 1).astype(float)
        return np.asarray(site.memo[key])

    def _targets(self, site: Environment) -> Floats:
        """In each cell, at a deployment."""
        if self.points is not None:
            return self._at_points(site)[:-1]
        cover = self._cover(site) * site.land.habitable
        if self.per_km is not None:
            return self.per_km * site.land.cell_km * cover
        return np.asarray((self.per_km2 or 0) * self._protected_km2(site) * cover / cover.sum())

    def _protected_km2(self, site: Environment) -> float:
        key = "protected", self.area, self.points, self.layer
        if self.protected_km2 is None and key not in site.memo:
            site.memo[key] = land_round(site, self._cover(site))
        return self.protected_km2 or float(site.memo[key])

    def _deployed(self, site: Environment) -> float:
        return float((self._at_points(site) if self.points else self._targets(site)).sum())

    def _coverage(self, site: Environment) -> dict[str, float] | None:
        land, cells = site.land, float(self._cover(site) @ site.land.habitable)
        river = {"treated_river_km": cells * land.cell_km} if isinstance(land, RiverLand) else {}
        return river | {
            "targets": self._deployed(site),
            "treated_km2": cells * land.cell_km2,
            "protected_km2": self._protected_km2(site),
        }

    def cautions(self, site: Environment) -> list[str]:
        fitted = site.scenario.fly.tiny_target_mortality == TINY_TARGET_MORTALITY
        return [Message("control_cautions.tiny_target_kill")] if fitted else []

    def _warnings(self, site: Environment) -> list[str]:
        found = list(points.doubts) if (points := self.points and self._read(site)) else []
        if points and points.origin and points.repeats.any():
            file, rows = points.origin.file.name, points.origin.named(points.repeats)
            found.append(Message("control_cautions.repeated_points", file=file, rows=rows))
        if not (self.habitat_share or isinstance(site.land, RiverLand)):
            found.append(Message("control_cautions.habitat_assumed", share=_UGANDAS_HABITAT))
        if self.points and (stray := self._at_points(site)[-1]):
            found.append(Message("control_cautions.wasted_targets", targets=stray))
        return found

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        tariff = _BOUGHT if with_budget else _PUTTING_OUT if self.price_of else _ALL_IN
        usd = 27.4 * (not with_budget)
        trapping = Tariff(Message("prices.km2_year"), {MONITORING: 1}, MANDOUL, usd=usd)
        return {
            "cost_per_target": tariff if self.cost_per_target is None else _PUTTING_OUT,
            "monitoring_per_km2": trapping,
        }

    def effects(self, occasion: Occasion) -> Effects:
        site, kept, age = occasion.site, occasion.kept, occasion.number % self.service_days
        if not kept:
            kept["hazard"] = self._hazard_when_new(site)
            kept["targets"], kept["km2"] = self._deployed(site), self._protected_km2(site)
        if (kill := kept.get(age)) is None:
            hazard = kept["hazard"] * self._working(age)
            kill = -np.expm1(-levelled(hazard, site.scenario.fly.bait_ceiling))
            if kill.size * self.service_days <= _MOST_KEPT:
                kept[age] = kill
        targets, km2 = kept["targets"] * (age == 0), kept["km2"] / 365
        cost = self._buy(occasion, cost_per_target=targets, monitoring_per_km2=km2)
        return Effects(daily_kill=kill, cost=cost)

    def _hazard_when_new(self, site: Environment) -> Floats:
        land = site.land
        habitat_km2 = land.cell_km2 * (self.habitat_share or _UGANDAS_HABITAT)
        km_of_bank = land.cell_km if isinstance(land, RiverLand) else habitat_km2 / BANK_KM
        return self._targets(site) * (site.scenario.fly.tiny_target_mortality / km_of_bank)

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        if occasion.number % self.service_days:
            return None
        return Work(Message("campaign.put_out"), self._deployed(occasion.site), "tiny targets")


def land_round(site: Environment, cover: Floats) -> float:
    """The km² near treated banks; or on a map, those treated."""
    land = site.land
    if not isinstance(land, RiverLand):
        return float(cover @ land.habitable) * land.cell_km2
    squares = np.unique(np.round(land.course[cover > 0].reshape(-1, 2) / _SQUARE_KM), axis=0) @ (
        1,
        1j,
    )
    reach = np.arange(-8, 9)
    disc = (reach + 1j * reach[:, None]).ravel()
    near = squares[:, None] + disc[np.abs(disc) <= _PROTECTS_KM / _SQUARE_KM - 0.5]
    return float(np.unique(near).size * _SQUARE_KM**2)
