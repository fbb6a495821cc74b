"""The sterile insect technique (Vale & Torr 2005)."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from glossina.controls.control import Control
from glossina.controls.effects import Effects, Occasion
from glossina.settings.section import Misfit, NotNegative, Whole


class SterileMales(Control):
    """Releases at a steady rate, a rising rate or a constant number. `[fly]` sets their fitness."""

    kind: Literal["sterile-males"] = "sterile-males"
    release_rate: Annotated[NotNegative, Field(le=1000)] | None = None
    """Sterile males in each release, for each wild male then alive."""
    rate_rise: NotNegative = 0.0
    """Added to the rate after each release."""
    males_per_km2: Annotated[NotNegative, Field(le=1e6)] | None = None
    """In each release, in place of a rate."""
    interval_days: Annotated[Whole, Field(ge=1)] = 7
    """Between releases (Vale & Torr 2005)."""
    follow: Literal["area", "cell"] = "area"
    """Whether the rate follows the area's mean density, or that of each cell."""
    cost_per_male: NotNegative | None = None
    """By default £0.05 (Vale & Torr 2005)."""
    cost_per_km2: NotNegative | None = None
    """For flying one release. By default £0.45 (Vale & Torr 2005)."""

    @model_validator(mode="after")
    def _rate_or_number(self) -> Self:
        self._require_one("release_rate", "males_per_km2")
        if self.rate_rise and self.release_rate is None:
            raise Misfit("there is no rate to rise", "Give release_rate.", "rate_rise")
        return self

    def released_per_km2(self, wild_males_per_km2: float) -> float:
        return self.males_per_km2 or (self.release_rate or 0) * wild_males_per_km2

    def effects(self, occasion: Occasion) -> Effects:
        earlier, day_of_cycle = divmod(occasion.number, self.interval_days)
        if day_of_cycle:  # the males fly on between releases, so these are days of control too
            return Effects()
        land, costs = occasion.site.land, occasion.site.scenario.costs
        rate = (self.release_rate or 0) + earlier * self.rate_rise
        if self.males_per_km2 is not None:
            release = occasion.evenly(self.males_per_km2 * land.cell_km2)
        elif self.follow == "cell":
            release = rate * occasion.census.males * occasion.cover
        else:
            males = occasion.census.within(occasion.cover)[1]
            release = occasion.evenly(rate * males / occasion.area_km2 * land.cell_km2)
        rearing = costs.price(self.cost_per_male, gbp=0.05) * float(release @ land.habitable)
        flying = costs.price(self.cost_per_km2, gbp=0.45) * occasion.area_km2
        return Effects(release=release, cost=rearing + flying)
