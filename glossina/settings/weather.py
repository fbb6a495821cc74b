"""The [weather] section."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from glossina.settings.section import File, Misfit, Number, Section, Whole


def _livable(temperature: float) -> float:
    if not 10 <= temperature <= 40:
        raise Misfit(
            f"no tsetse live at a constant {temperature:g} °C",
            "Give the daily mean in °C, between 10 and 40.",
        )
    return temperature


Temperature = Annotated[Number, AfterValidator(_livable)]


class WeatherSettings(Section):
    """One constant temperature, or a daily record."""

    temperature: Temperature | None = None
    """A constant daily mean, in °C."""
    file: File | None = None
    """A table of dates and daily temperatures."""
    date_order: Literal["day-first", "month-first"] | None = None
    """How to read 01/02/2001, where the file's other dates do not settle it."""
    beyond_record: Literal["refuse", "resample"] = "refuse"
    """`resample` fills days outside the file with whole years drawn from it."""
    resample_seed: Annotated[Whole, Field(ge=0)] = 0
    """Chooses those years. Every replicate gets the same ones."""
    warming_c: Annotated[Number, Field(ge=-10, le=10)] = 0.0
    """°C added from day 0, on top of the climate that the population is in balance with."""

    @model_validator(mode="after")
    def _constant_or_file(self) -> Self:
        self._refuse_together("file", "temperature")
        if self.file is None and self.temperature is None:
            raise Misfit("it is missing", "Give a temperature in °C, or a file.", "temperature")
        return self
