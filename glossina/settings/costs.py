"""The [costs] section."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from glossina.settings.section import InvalidValue, Positive, Section, Share


class CostSettings(Section):
    """The currency of all prices. Default prices are converted to it, with no inflation."""

    currency: Annotated[str, Field(min_length=1, max_length=12)] = "USD"
    """Its name. Any but USD and GBP needs `per_usd`."""
    per_usd: Positive | None = None
    """Units of the currency for one US dollar."""
    usd_per_gbp: Positive = 1.8
    """For the prices of Vale & Torr (2005), in pounds (assumed: about that year's rate)."""
    discount_per_year: Share = 0.0
    """Later spending is divided by one plus this for each year after day 0."""

    @model_validator(mode="after")
    def _has_a_rate(self) -> Self:
        if self.per_usd is None and self.currency not in ("USD", "GBP"):
            raise InvalidValue(
                "it is missing", f"Say how many {self.currency} buy a dollar.", "per_usd"
            )
        return self

    def price(self, given: float | None, *, usd: float = 0.0, gbp: float = 0.0) -> float:
        """The price given, or else the default in our currency."""
        if given is not None:
            return given
        rate = self.per_usd or (1 / self.usd_per_gbp if self.currency == "GBP" else 1.0)
        return (usd + gbp * self.usd_per_gbp) * rate

    def present_value(self, cost: float, day: int) -> float:
        return float(cost / (1 + self.discount_per_year) ** (day / 365))
