"""The sterile insect technique (Vale & Torr 2005)."""

from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from glossina.controls.control import Control
from glossina.controls.effects import Effects, Occasion, Work
from glossina.controls.prices import MATERIALS, TRANSPORT, VALE_TORR, Tariff
from glossina.errors import InputError, suggest
from glossina.settings.section import InvalidValue, NotNegative, SpeciesName, Whole, as_list
from glossina.wording.message import Message
from glossina.world.environment import Environment

_WEEK = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def _weekday(text: str) -> str:
    for day in _WEEK:
        if len(text) >= 2 and day.startswith(text.lower()):
            return day
    raise InvalidValue(Message("controls.not_a_weekday", text=text), suggest(text.lower(), _WEEK))


Weekday = Annotated[str, AfterValidator(_weekday)]


class SterileMales(Control):
    """Releases at a steady rate, a rising rate or a constant number. `[fly]` sets their fitness."""

    _efforts: ClassVar = ("release_rate", "males_per_km2", "rate_rise")

    kind: Literal["sterile-males"] = "sterile-males"
    species: SpeciesName | None = None
    """The species that is released, where there are several."""
    release_rate: Annotated[NotNegative, Field(le=1000)] | None = None
    """Sterile males in each release, for each wild male then alive."""
    rate_rise: NotNegative = 0.0
    """The amount added to the ratio of sterile to wild males after each release."""
    males_per_km2: Annotated[NotNegative, Field(le=1e6)] | None = None
    """Sterile males per km² in each release, in place of a ratio to wild males."""
    interval_days: Annotated[Whole, Field(ge=1)] = 7
    """Days between releases (Vale & Torr 2005)."""
    releases_per_week: Annotated[Whole, Field(ge=1, le=7)] | None = None
    """Releases a week, in place of an interval. They are evenly spaced: 2 gives 3 and 4 days."""
    weekdays: (
        Annotated[tuple[Weekday, ...], BeforeValidator(as_list), Field(min_length=1)] | None
    ) = None
    """The days of release, as in `["Monday", "Thursday"]`. The scenario needs a start date."""
    follow: Literal["area", "cell"] = "area"
    """Whether releases follow the density of wild males over the whole `area` or in each `cell`."""
    cost_per_male: NotNegative | None = None
    """The price of one sterile male. By default £0.05 (Vale & Torr 2005)."""
    cost_per_km2: NotNegative | None = None
    """The price of flying one release, per km². By default £0.45 (Vale & Torr 2005)."""

    @model_validator(mode="after")
    def _rate_or_number(self) -> Self:
        self._require_one("release_rate", "males_per_km2")
        if self.rate_rise and self.release_rate is None:
            raise InvalidValue(Message("controls.no_rate"), key="rate_rise")
        self._refuse_together("weekdays", "releases_per_week")
        if (self.weekdays or self.releases_per_week) and self.interval_days != len(_WEEK):
            raise InvalidValue(Message("controls.releases_given"), key="interval_days")
        return self

    @property
    def releases_a_day(self) -> float:
        return (self.releases_per_week or len(set(self.weekdays or ())) or 1) / self.interval_days

    def check(self, site: Environment) -> None:
        if self.weekdays and site.scenario.start is None:
            raise InputError(Message("controls.weekdays_need_start"), place="weekdays")

    def _days_of_cycle(self, occasion: Occasion) -> list[int]:
        """Those with a release, counted from the control's first day."""
        if self.weekdays and (first := occasion.site.date_of(occasion.day - occasion.number)):
            return sorted(
                {(_WEEK.index(day) - first.weekday()) % len(_WEEK) for day in self.weekdays}
            )
        count = self.releases_per_week or 1
        return [number * self.interval_days // count for number in range(count)]

    def _is_for(self, species: str) -> bool:
        return self.species in (None, species)

    def released_per_km2(self, wild_males_per_km2: float) -> float:
        return self.males_per_km2 or (self.release_rate or 0) * wild_males_per_km2

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        male = Tariff(Message("prices.male_released"), {MATERIALS: 1}, VALE_TORR, gbp=0.05)
        flight = Tariff(Message("prices.km2_flown"), {TRANSPORT: 1}, VALE_TORR, gbp=0.45)
        return {"cost_per_male": male, "cost_per_km2": flight}

    def effects(self, occasion: Occasion) -> Effects:
        cycles, day = divmod(occasion.number, self.interval_days)
        if day not in (days := self._days_of_cycle(occasion)) or not self._is_for(
            occasion.site.scenario.fly.species
        ):
            return Effects()  # the males fly on between releases, so these are days of control too
        earlier = cycles * len(days) + days.index(day)
        land = occasion.site.land
        rate = (self.release_rate or 0) + earlier * self.rate_rise
        if self.males_per_km2 is not None:
            release = occasion.evenly(self.males_per_km2 * land.cell_km2)
        elif self.follow == "cell":
            release = rate * occasion.census.males * occasion.cover
        else:
            males = occasion.census.within(occasion.cover)[1]
            release = occasion.evenly(rate * males / occasion.area_km2 * land.cell_km2)
        males = float(release @ land.habitable)
        cost = self._buy(occasion, cost_per_male=males, cost_per_km2=occasion.area_km2)
        return Effects(release=release, cost=cost)

    def _work(self, occasion: Occasion, effects: Effects) -> Work | None:
        if effects.release is None:
            return None
        males = float(np.sum(effects.release * occasion.site.land.habitable))
        return Work(Message("campaign.release"), males, "males")
