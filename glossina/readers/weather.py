"""A daily weather file."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from pathlib import Path

import numpy as np

from glossina.arrays import Floats, Integers
from glossina.errors import InputError
from glossina.readers.dates import DATE_HEADINGS, has_dates, read_dates
from glossina.readers.table import Sheet, read_table
from glossina.readers.text import read_bytes

LONGEST_FILLED_GAP_DAYS = 7  # assumed: short beside any stage of a tsetse's life
POSSIBLE_C = (-15.0, 55.0)

_WORD = r"(air)?(temperature|temp|t2m|t)"
_UNIT = r"(deg(rees?)?)?(c|celsius)?"


def _temperature(which: str) -> str:
    return rf"(daily)?({_WORD})?({which})({_WORD})?{_UNIT}"


_HEADINGS = DATE_HEADINGS | {
    "minimum": _temperature("min|minimum|minimale"),
    "maximum": _temperature("max|maximum|maximale"),
    "mean": rf"{_temperature('mean|avg|average|moy|moyenne')}|{_WORD}{_UNIT}",
    "humidity": r"(mean|avg)?(rh(2m)?|hr|(rel(ative)?)?humidit[ye](relative)?)"
    r"(mean|avg|moy(enne)?)?(percent|pct)?",
}


@dataclass(frozen=True)
class WeatherRecord:
    """Daily means, without gaps."""

    first: date
    temperature: Floats
    humidity: Floats | None  # percent
    notes: tuple[str, ...]  # how the file was read

    @property
    def last(self) -> date:
        return self.first + timedelta(self.temperature.size - 1)

    def since(self, start: date | None) -> "WeatherRecord":
        """The record from that date on."""
        start = start or self.first
        if not self.first <= start <= self.last:
            mend = f"Choose a date from {self.first} to {self.last}."
            raise InputError(f"{start} is outside the weather record", mend)
        skip = (start - self.first).days
        humidity = None if self.humidity is None else self.humidity[skip:]
        return replace(self, first=start, temperature=self.temperature[skip:], humidity=humidity)


def read_weather(
    file: Path, date_order: str | None = None, *, humidity: bool = True
) -> WeatherRecord:
    return _read(file, hash(read_bytes(file)), date_order, humidity)


@lru_cache(maxsize=4)
def _read(file: Path, content: int, date_order: str | None, humidity: bool) -> WeatherRecord:
    """Fits and uncertain scenarios ask for the same record many times."""
    sheet = read_table(
        file,
        _HEADINGS,
        lambda found: has_dates(found) and ("mean" in found or {"minimum", "maximum"} <= found),
        "a 'Date' column, and either 'MeanC' or both 'MinC' and 'MaxC'",
    )
    days = np.array([day.toordinal() for day in read_dates(sheet, date_order)])
    means, notes = _daily_means(sheet)
    if np.isnan(means).all():
        raise InputError("the file holds no temperatures", "Fill in the column.", file)
    first, temperature, filled = _without_gaps(sheet, days, means, "temperature")
    if filled:
        notes.append(f"{filled} missing days were filled in between their neighbours.")
    percent = None
    if humidity and "humidity" in sheet.columns:
        percent = _humidity(sheet, days, first, temperature.size, notes)
    return WeatherRecord(first, temperature, percent, tuple(notes))


def _humidity(
    sheet: Sheet, days: Integers, first: date, size: int, notes: list[str]
) -> Floats | None:
    values, heading = sheet.counts("humidity", most=100), sheet.headings["humidity"]
    if np.isnan(values).all():
        return None
    if 0 < np.nanmax(values) <= 1:
        raise InputError(
            "every humidity is 1 or less",
            "Give percentages: 70 for 70 %.",
            sheet.file,
            f"column '{heading}'",
        )
    begins, series, filled = _without_gaps(sheet, days, values, "humidity")
    wanted = np.arange(size) + (first - begins).days
    if max(-wanted[0], wanted[-1] - series.size + 1) > LONGEST_FILLED_GAP_DAYS:
        raise InputError(
            f"humidity is given only for {series.size} days from {begins}",
            "Fill it in, cut the file to those days, or set a constant weather.humidity.",
            sheet.file,
            f"column '{heading}'",
        )
    notes.append(f"Humidity is from '{heading}', with {filled} missing days filled in.")
    return series[np.clip(wanted, 0, series.size - 1)]


def _daily_means(sheet: Sheet) -> tuple[Floats, list[str]]:
    means, notes = np.full(len(sheet.lines), np.nan), []
    if "mean" in sheet.columns:
        means = _celsius(sheet, "mean")
        notes.append(f"Daily means are from '{sheet.headings['mean']}'.")
    if {"minimum", "maximum"} <= set(sheet.columns) and np.isnan(means).any():
        midway = (_celsius(sheet, "minimum") + _celsius(sheet, "maximum")) / 2
        used = np.isnan(means) & ~np.isnan(midway)
        means[used] = midway[used]
        if used.any():
            notes.append(f"{used.sum()} means are midway between the minimum and the maximum.")
    return means, notes


def _celsius(sheet: Sheet, column: str) -> Floats:
    values = sheet.numbers(column)
    for row in np.flatnonzero((values < POSSIBLE_C[0]) | (values > POSSIBLE_C[1])):
        raise sheet.refusal(
            row,
            f"{values[row]:g} under '{sheet.headings[column]}' is not a possible °C",
            "Correct it, or convert the column to °C.",
        )
    return values


def _without_gaps(
    sheet: Sheet, days: Integers, values: Floats, name: str
) -> tuple[date, Floats, int]:
    rows = np.flatnonzero(~np.isnan(values))
    rows = rows[np.argsort(days[rows], kind="stable")]
    steps = np.diff(days[rows])
    for index in np.flatnonzero((steps == 0) & (np.diff(values[rows]) != 0)):
        raise sheet.refusal(
            rows[index + 1],
            f"{date.fromordinal(days[rows[index]])} is also on line {sheet.lines[rows[index]]}, "
            "with another value",
            "Keep one of the two rows.",
        )
    for index in np.flatnonzero(steps - 1 > LONGEST_FILLED_GAP_DAYS):
        raise sheet.refusal(
            rows[index + 1],
            f"the {steps[index] - 1} days before {date.fromordinal(days[rows[index + 1]])} "
            f"have no {name}",
            f"Only gaps of up to {LONGEST_FILLED_GAP_DAYS} days are filled. "
            "Fill it from another source, or cut the file there.",
        )
    every_day = np.arange(days[rows[0]], days[rows[-1]] + 1)
    series = np.interp(every_day, days[rows], values[rows])
    return date.fromordinal(every_day[0]), series, every_day.size - np.unique(days[rows]).size
