"""The [weather] section."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from glossina.settings.section import DateOrder, File, Heading, InvalidValue, Number, Section, Whole


def _livable(temperature: float) -> float:
    if not 10 <= temperature <= 40:
        raise InvalidValue(
            f"no tsetse live at a mean of {temperature:g} °C",
            "Give the daily mean in °C, between 10 and 40.",
        )
    return temperature


def percent_humidity(humidity: float) -> float:
    if 0 < humidity <= 1:
        raise InvalidValue(
            f"a humidity of {humidity:g} % is drier than any desert",
            f"For {humidity * 100:g} %, write {humidity * 100:g}.",
        )
    if not 0 <= humidity <= 100:
        raise InvalidValue(f"{humidity:g} is not a relative humidity", "Give 0 to 100, in percent.")
    return humidity


def _twelve(values: tuple[float, ...]) -> tuple[float, ...]:
    if len(values) != 12:
        raise InvalidValue(
            f"there are {len(values)} values", "Give twelve, from January to December."
        )
    return values


Temperature = Annotated[Number, AfterValidator(_livable)]
Humidity = Annotated[Number, AfterValidator(percent_humidity)]


class WeatherSettings(Section):
    """One constant temperature, twelve monthly means, or a daily record."""

    temperature: Temperature | None = None
    """A constant daily mean, in °C."""
    monthly: Annotated[tuple[Temperature, ...], AfterValidator(_twelve)] | None = None
    """The mean °C of each month from January, joined smoothly. It needs a `start`."""
    monthly_humidity: Annotated[tuple[Humidity, ...], AfterValidator(_twelve)] | None = None
    """With `monthly`: each month's relative humidity at pupal sites, in percent."""
    file: File | None = None
    """A table of dates and daily temperatures, and perhaps humidities."""
    humidity: Humidity | None = None
    """A constant relative humidity at pupal sites, in percent. It replaces any in the file."""
    date_order: DateOrder | None = None
    """How to read 01/02/2001, where the file's other dates do not settle it."""
    unit: Literal["celsius", "fahrenheit", "kelvin", "tenths"] | None = None
    """Of the file's temperatures; `tenths` are of °C. By default as their heading says, or °C."""
    date_column: Heading | None = None
    """The heading of the dates, or their position from 1, if they are not found rightly."""
    time_column: Heading | None = None
    """The same for a logger's times of day."""
    temperature_column: Heading | None = None
    """The same for the mean, or for a logger's readings."""
    minimum_column: Heading | None = None
    """The same for the day's minimum, which with the maximum stands in for the mean."""
    maximum_column: Heading | None = None
    """The same for the day's maximum."""
    humidity_column: Heading | None = None
    """The same for the relative humidity; or `none`, to leave it out."""
    sheet: str | None = None
    """The sheet of a workbook, if several hold weather."""
    beyond_record: Literal["refuse", "resample"] = "refuse"
    """`resample` fills days outside the file with whole years drawn from it."""
    years: Literal["recorded", "drawn"] = "recorded"
    """`drawn` gives each replicate its own whole years from the record, for all of its days."""
    resample_seed: Annotated[Whole, Field(ge=0)] = 0
    """Chooses the years of `beyond_record`, which are the same in every replicate."""
    warming_c: Annotated[Number, Field(ge=-10, le=10)] = 0.0
    """°C added from day 0, on top of the climate that the population is in balance with."""
    drying_percent: Annotated[Number, Field(ge=-100, le=100)] = 0.0
    """Points of humidity taken away from day 0, in the same way."""

    @model_validator(mode="after")
    def _constant_or_file(self) -> Self:
        self._refuse_together("temperature", "monthly", "file")
        self._refuse_together("monthly", "file")
        self._refuse_together("humidity", "monthly_humidity")
        if self.temperature is None and self.monthly is None and self.file is None:
            raise InvalidValue("it is missing", "Give temperature, monthly or file.", "temperature")
        if self.monthly_humidity and not self.monthly:
            raise InvalidValue(
                "it needs monthly temperatures", "Give monthly too.", "monthly_humidity"
            )
        if self.years == "drawn" and self.file is None:
            raise InvalidValue("there is no record to draw from", "Give a file.", "years")
        return self
