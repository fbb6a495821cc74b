"""The [weather] section."""

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from glossina.settings.section import (
    DateOrder,
    File,
    Heading,
    InvalidValue,
    Number,
    Section,
    Seed,
)
from glossina.wording.message import Message

COLDEST_C, HOTTEST_C = 10, 40  # daily means beyond which no tsetse live


def _livable(temperature: float) -> float:
    if not COLDEST_C <= temperature <= HOTTEST_C:
        raise InvalidValue(
            Message("settings.unlivable", mean_c=temperature, low_c=COLDEST_C, high_c=HOTTEST_C)
        )
    return temperature


def percent_humidity(humidity: float) -> float:
    if 0 < humidity <= 1:
        raise InvalidValue(
            Message("settings.humidity_as_share", humidity=humidity, percent=humidity * 100)
        )
    if not 0 <= humidity <= 100:
        raise InvalidValue(Message("settings.not_a_humidity", humidity=humidity))
    return humidity


def _as_text(given: Any) -> Any:
    return str(given) if type(given) is int else given


def _twelve(values: tuple[float, ...]) -> tuple[float, ...]:
    if len(values) != 12:
        raise InvalidValue(Message("settings.not_twelve", count=len(values)))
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
    """Each month's relative humidity at pupal sites, in percent. It needs monthly temperatures."""
    file: File | None = None
    """A table of dates and daily temperatures, and perhaps humidities."""
    humidity: Humidity | None = None
    """A constant relative humidity at pupal sites, in percent. It replaces any in the file."""
    source: Annotated[str, Field(max_length=300)] | None = None
    """Where the figures are from. Each answer gives this credit."""
    date_order: DateOrder | None = None
    """How to read 01/02/2001, where the file's other dates do not settle it."""
    unit: Literal["celsius", "fahrenheit", "kelvin", "tenths"] | None = None
    """The file's unit of temperature (`tenths` of °C). By default as its heading says, or °C."""
    date_column: Heading | None = None
    """The column of dates, by heading or position from 1, if it is not found."""
    time_column: Heading | None = None
    """The column of a logger's times of day, by heading or position from 1."""
    temperature_column: Heading | None = None
    """The column of mean temperatures or a logger's readings, by heading or position from 1."""
    minimum_column: Heading | None = None
    """The column of daily minima, by heading or position. With the maxima, they give the mean."""
    maximum_column: Heading | None = None
    """The column of daily maxima, by heading or position. With the minima, they give the mean."""
    humidity_column: Heading | None = None
    """The column of relative humidity; `LOWEST..HIGHEST` for two; or `none` to ignore it."""
    station: Annotated[str, BeforeValidator(_as_text)] | None = None
    """The station's name or code, if the file holds several."""
    sheet: str | None = None
    """The sheet of a workbook, if several hold weather."""
    beyond_record: Literal["refuse", "resample"] = "refuse"
    """Days outside the file's dates: `refuse` them, or `resample` whole years from the file."""
    years: Literal["recorded", "drawn"] = "recorded"
    """Use the years as `recorded`, or whole years `drawn` from the record for each replicate."""
    resample_seed: Seed = 0
    """The random seed that picks years to fill days outside the file, alike in every replicate."""
    warming_c: Annotated[Number, Field(ge=-10, le=10)] = 0.0
    """°C added to the weather from day 0. The flies start in balance with the unwarmed climate."""
    drying_percent: Annotated[Number, Field(ge=-100, le=100)] = 0.0
    """Points of humidity removed from day 0. The flies start in balance with the usual climate."""

    @model_validator(mode="after")
    def _constant_or_file(self) -> Self:
        self._require_one("temperature", "monthly", "file")
        self._refuse_together("humidity", "monthly_humidity")
        if self.monthly_humidity and not self.monthly:
            raise InvalidValue(Message("settings.needs_monthly"), key="monthly_humidity")
        if self.years == "drawn" and self.file is None:
            raise InvalidValue(Message("settings.no_record"), key="years")
        return self
