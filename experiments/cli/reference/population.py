"""References for a population's timing, balance and extinction."""

from datetime import datetime
from math import isfinite
from pathlib import Path
from typing import Annotated

import typer

from experiments.cli.options import DateOrder
from experiments.cli.reference.shared import Values, between
from glossina.errors import InputError
from glossina.wording.message import Message

Temperature = Annotated[float, between(10, 40, "A constant daily mean, in °C.")]
WeatherFile = Annotated[Path | None, typer.Option(help="A daily weather file.")]
Start = Annotated[datetime | None, typer.Option(formats=["%Y-%m-%d"], help="A date in that file.")]


def durations(
    temperature: Annotated[float | None, between(10, 40, "A constant daily mean, in °C.")] = None,
    weather: WeatherFile = None,
    start: Start = None,
    date_order: DateOrder = None,
) -> Values:
    """Days in each stage, by adding daily rates and by Childs' averaging of durations."""
    import numpy as np

    from deterministic.closed_forms.averaging import averaged_duration
    from glossina.biology import durations as stages
    from glossina.life_history.clocks import CLOCK_RANGE_C
    from glossina.readers.weather import read_weather
    from glossina.readers.weather_columns import WeatherReading

    if (temperature is None) == (weather is None):
        raise InputError(Message("reference.one_weather"))
    if weather:
        reading = WeatherReading(date_order, start=start.date() if start else None)
        degrees = read_weather(weather, reading).since(reading.start).temperature
    else:
        degrees = np.full(1000, temperature)
    degrees = np.clip(degrees, *CLOCK_RANGE_C)
    daily = {
        "female_puparial_days": stages.puparial_duration(degrees),
        "male_puparial_days": stages.puparial_duration(degrees, stages.MALE_PUPA),
        "first_larva_days": stages.first_larva_age(degrees),
        "interlarval_days": stages.interlarval_period(degrees),
    }
    added = {key: stages.days_to_complete(1 / days) for key, days in daily.items()}
    averaged = {key: averaged_duration(days) for key, days in daily.items()}
    if not all(map(isfinite, [*added.values(), *averaged.values()])):
        raise InputError(Message("reference.record_too_short"), file=weather)
    return {**added, "by_averaging_durations": averaged}


def williams(
    temperature: Temperature,
    solve: Annotated[str, typer.Option(help="The unknown: any of the rates.")] = "adult-mortality",
    adult_mortality: Annotated[float | None, between(0, 1, "A day, after ovulation.")] = None,
    pupal_mortality: Annotated[float, between(0, 1, "A day.")] = 0.01,
    young_mortality: Annotated[float | None, between(0, 1, "By default twice the adults'.")] = None,
    fecundity: Annotated[float, between(0, 1, "Daughters for each cycle.")] = 0.475,
    growth: Annotated[float, between(-0.5, 0.5, "A day.")] = 0.0,
) -> Values:
    """Williams' equation, solved for one unknown."""
    import deterministic

    rates = deterministic.williams(
        temperature=temperature,
        solve=solve.replace("-", "_"),
        adult_mortality=adult_mortality,
        pupal_mortality=pupal_mortality,
        young_mortality=young_mortality,
        fecundity=fecundity,
        growth=growth,
    )
    return {str(key): value for key, value in rates.items()}


def extinction(
    adult_mortality: Annotated[float, between(0, 1, "A daily hazard.")],
    pupal_mortality: Annotated[float, between(0, 1, "A daily hazard.")],
    founders: Annotated[int, between(1, 1e9, "Newly emerged females.")] = 1,
    ovulation_days: Annotated[float, between(0, 365, "Age at first ovulation.")] = 7,
    interlarval_days: Annotated[float, between(1, 365, "Between larvae.")] = 9,
    puparial_days: Annotated[float, between(1, 365, "In the ground.")] = 27,
    insemination: Annotated[float, between(0, 1, "The chance of it.")] = 1.0,
) -> Values:
    """The chance that founders' lines all die out, and when (Hargrove 2003)."""
    from deterministic.closed_forms.branching import Lineage

    periods = ovulation_days, interlarval_days, puparial_days
    line = Lineage(adult_mortality, pupal_mortality, *periods, insemination)
    return {
        "probability": line.extinction(founders),
        "median_generation": line.median_generation(founders),
        "generation_days": line.generation_days if adult_mortality else None,
        "by_generation": line.extinct_by_generation(founders, 10).tolist(),
    }


def zero_catch(
    traps: Annotated[float, between(0.001, 1e9, "How many.")],
    days: Annotated[float, between(0.001, 1e6, "For which they ran.")],
    efficiency: Annotated[float, between(1e-9, 1, "Of one trap a day: 0.005 to 0.01.")],
    flies_per_km2: Annotated[float, between(0, 1e9, "That are really there.")],
) -> Values:
    """The chance of catching nothing (Hargrove 2003)."""
    from deterministic.closed_forms import detection

    chance = detection.zero_catch(traps * days, efficiency, flies_per_km2)
    limit = detection.density_ruled_out(traps * days, efficiency, 0.95)
    return {"probability": chance, "flies_per_km2_ruled_out": limit}


def rogers(
    trypanosome: Annotated[str, typer.Option(metavar="vivax|congolense|brucei")],
    flies: Annotated[float, between(0, 1e9, "Round 300 people and 50 animals.")] = 5000,
) -> Values:
    """R0 and the shares infected in the village of Rogers (1988)."""
    import deterministic

    found = deterministic.rogers(trypanosome=trypanosome, flies=flies)
    return {str(key): value for key, value in found.items()}


COMMANDS = (durations, williams, extinction, zero_catch, rogers)
