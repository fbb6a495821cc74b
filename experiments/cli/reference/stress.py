"""References for drought (Childs 2009) and hunger (Bursell)."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from experiments.cli.options import DateOrder
from experiments.cli.reference.population import Start, WeatherFile
from experiments.cli.reference.shared import Values, between
from glossina.errors import InputError, suggest
from glossina.wording.message import Message

if TYPE_CHECKING:
    from deterministic.closed_forms.water_loss_integral import WaterLoss

Temperature = Annotated[float | None, between(10, 40, "A constant daily mean, in °C.")]


def water_loss(
    species: Annotated[str, typer.Option(help="Such as morsitans.")],
    temperature: Temperature = None,
    humidity: Annotated[float | None, between(0, 100, "At the pupal site, in percent.")] = None,
    weather: WeatherFile = None,
    start: Start = None,
    date_order: DateOrder = None,
    surface: Annotated[
        tuple[float, float, float, float, float, float] | None,
        typer.Option(help="The six coefficients of equation 6, if you have them."),
    ] = None,
    excretion_mg: Annotated[
        tuple[float, float] | None, typer.Option(help="After a saturated and a dry third instar.")
    ] = None,
    plot: Annotated[Path | None, typer.Option(help="Draw the surfaces in this PNG file.")] = None,
) -> Values:
    """A pupa's water loss, and its chance of emerging."""
    from deterministic.closed_forms.water_loss_integral import WaterLoss
    from glossina.biology.species import species_name

    pupae = WaterLoss(species_name(species), surface, excretion_mg)
    values: dict[str, Any] = {}
    if plot is None or temperature is not None or weather is not None:
        values = _fates(pupae, *_conditions(temperature, humidity, weather, start, date_order))
    if plot is not None:
        from experiments.report.charts.water_loss import surfaces
        from experiments.storage.folders import save_picture

        save_picture(surfaces(pupae), plot)
        values["plot"] = str(plot)
    return values


def _conditions(
    temperature: Any, humidity: Any, weather: Path | None, start: Any, order: str | None
) -> tuple[Any, Any]:
    from glossina.readers.weather import read_weather
    from glossina.readers.weather_columns import WeatherReading
    from glossina.settings.section import InvalidValue
    from glossina.settings.weather import percent_humidity

    if (temperature is None) == (weather is None):
        raise InputError(Message("reference.one_weather"))
    if humidity is not None:
        try:
            percent_humidity(humidity)
        except InvalidValue as misfit:
            raise InputError(misfit.cause, misfit.mend, place="--humidity") from None
    if weather is not None:
        reading = WeatherReading(order, start=start and start.date())
        record = read_weather(weather, reading, humidity=humidity is None).since(reading.start)
        temperature, humidity = (
            record.temperature,
            record.humidity if humidity is None else humidity,
        )
    if humidity is None:
        raise InputError(Message("reference.no_humidity"), place="--humidity")
    return temperature, humidity


def _fates(pupae: "WaterLoss", temperature: Any, humidity: Any) -> dict[str, Any]:
    import numpy as np

    from deterministic.references import pupal_fates
    from glossina.biology.water_loss_rates import emergence_curve

    notes = []
    try:
        curve = emergence_curve(pupae.species)
    except InputError as error:
        curve = None
        notes.append(Message("reference.no_emergence", cause=error.cause))
    females, males = pupal_fates(pupae, temperature, humidity)
    felt = np.ravel(temperature)[: int(pupae.days(temperature)[-1]) + 1]
    low, high = 16, 32
    if felt.min() < low or felt.max() > high:
        notes.append(Message("reference.beyond_temperatures", low_c=low, high_c=high))
    if curve and pupae.equivalent_humidity(females["water_loss_mg"] or 0) < 0:
        notes.append(Message("reference.emergence_extrapolated"))
    ratio = (females["emergence"] or 0) / males["emergence"] if males["emergence"] else None
    return {**females, "male": males, "females_per_male": ratio, "notes": notes}


def longevity(
    encounter: Annotated[float, between(0, 1, "The daily chance of meeting a host.")],
    season: Annotated[str | None, typer.Option(metavar="hot|cold", help="30 or 20 °C.")] = None,
    temperature: Annotated[float | None, between(20, 30, "Between the seasons, in °C.")] = None,
) -> Values:
    """Life expectancy under hunger alone, and the threshold for replacement."""
    from deterministic.closed_forms.longevity import (
        life_expectancy,
        replacement_days,
        replacement_encounter,
    )
    from glossina.biology.hunger import SEASONS

    if (season is None) == (temperature is None):
        raise InputError(Message("reference.one_temperature"))
    if season is not None and season not in SEASONS:
        raise InputError(Message("reference.no_such_season", name=season), suggest(season, SEASONS))
    degrees = temperature or SEASONS[str(season)]
    return {
        "days": life_expectancy(encounter, degrees),
        "replacement_days": replacement_days(degrees),
        "replacement_encounter": replacement_encounter(degrees),
    }


COMMANDS = (water_loss, longevity)
