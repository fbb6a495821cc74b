"""A weather file: one row for each day, or a logger's several."""

import re
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from pathlib import Path

import numpy as np

from glossina.arrays import Floats, Integers
from glossina.errors import InputError
from glossina.readers.tables.dates import (
    DATE_HEADINGS,
    TIME_HEADINGS,
    has_dates,
    read_dates,
    read_times,
)
from glossina.readers.tables.table import Sheet, exactly, plain_heading, read_table
from glossina.readers.text import read_bytes

LONGEST_FILLED_GAP_DAYS = 7  # assumed: short beside any stage of a tsetse's life
POSSIBLE_C = (-15.0, 55.0)
# A logger's day with a longer break than this would give a mean of only the cool or warm hours.
_LONGEST_BREAK_HOURS = 6.5

_WORD = r"(air)?(temperature|temp|t2m|tas|t)(air)?"
_DEGREES = r"(en|in)?(deg(rees?|res?)?)?"
_UNITS = {"celsius": "c|celsius", "fahrenheit": "f|fahrenheit", "kelvin": "k|kelvins?"}
_UNIT = rf"{_DEGREES}({'|'.join(_UNITS.values())})?"
_HUMIDITY = r"rh(2m)?|hr|(rel(ative)?)?humidit[ye](relative)?"
_MEAN = "mean|avg|ave|average|moy|moyenne"


def _temperature(which: str) -> str:
    return rf"(daily)?({_WORD})?({which})(daily)?({_WORD})?{_UNIT}"


_HEADINGS = {
    "minimum": rf"{_temperature('min|mini|minimum|minimale')}|tn{_UNIT}",
    "maximum": rf"{_temperature('max|maxi|maximum|maximale')}|tx{_UNIT}",
    "mean": rf"{_temperature(_MEAN)}|({_WORD}|tm){_UNIT}|celsiusc?|fahrenheitf?",
    "humidity": rf"({_MEAN})?({_HUMIDITY})({_MEAN})?(percent|pct|rh)?",
}


@dataclass(frozen=True)
class Hints:
    """The scenario's keys that settle what a file leaves open."""

    date_order: str | None = None
    unit: str | None = None
    temperature_column: str | None = None
    humidity_column: str | None = None
    sheet: str | None = None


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


def read_weather(file: Path, hints: Hints | None = None, *, humidity: bool = True) -> WeatherRecord:
    return _read(file, hash(read_bytes(file)), hints or Hints(), humidity)


@lru_cache(maxsize=4)
def _read(file: Path, content: int, hints: Hints, humidity: bool) -> WeatherRecord:
    """Fits and uncertain scenarios ask for the same record many times."""
    sheet, notes = _find_table(file, hints, humidity), list[str]()
    days = np.array([day.toordinal() for day in read_dates(sheet, hints.date_order)])
    hours = read_times(sheet)
    means = _means(sheet, hints.unit, notes)
    first, temperature = _daily(sheet, days, hours, means, "temperature", notes)
    percent = None
    if "humidity" in sheet.columns and not np.isnan(values := sheet.counts("humidity", 100)).all():
        place = f"column '{sheet.headings['humidity']}'"
        if 0 < np.nanmax(values) <= 1:
            raise InputError(
                "every humidity is 1 or less", "Give percentages: 70 for 70 %.", file, place
            )
        notes.append(f"Humidity is from {place}.")
        begins, percent = _daily(sheet, days, hours, values, "humidity", notes)
        wanted = np.arange(temperature.size) + (first - begins).days
        if max(-wanted[0], wanted[-1] - percent.size + 1) > LONGEST_FILLED_GAP_DAYS:
            mend = "Fill it in, cut the file to those days, or set a constant weather.humidity."
            raise InputError(
                f"it is given only for {percent.size} days from {begins}", mend, file, place
            )
        percent = percent[np.clip(wanted, 0, percent.size - 1)]
    return WeatherRecord(first, temperature, percent, tuple(notes))


def _find_table(file: Path, hints: Hints, humidity: bool) -> Sheet:
    patterns, named = DATE_HEADINGS | TIME_HEADINGS | {"hr": "hr"} | _HEADINGS, {}
    if hints.temperature_column:
        named["mean"] = exactly(hints.temperature_column)
        del patterns["minimum"], patterns["maximum"]
    if not humidity:
        del patterns["humidity"]
    elif hints.humidity_column:
        named["humidity"] = exactly(hints.humidity_column)

    def enough(found: set[str]) -> bool:
        degrees = "mean" in found or {"minimum", "maximum"} <= found
        return has_dates(found) and degrees and found >= set(named)

    columns = [f"'{name}'" for name in (hints.temperature_column, hints.humidity_column) if name]
    usual = "either 'MeanC' or both 'MinC' and 'MaxC'; temperature_column can name another"
    sheet = read_table(
        file,
        named | {name: pattern for name, pattern in patterns.items() if name not in named},
        enough,
        f"a 'Date' column, and {' and '.join(columns) or usual}",
        sheet=hints.sheet,
        to_choose="Choose with temperature_column, humidity_column or sheet, under [weather].",
    )
    # HR is the hour in NASA's hourly files, whose dates are in columns, and elsewhere the humidity.
    if "hr" in sheet.columns:
        role = (
            "time"
            if "date" not in sheet.columns and plain_heading(sheet.headings.get("day", "")) == "dy"
            else "humidity"
        )
        if role not in sheet.columns and (humidity or role == "time"):
            sheet.columns[role], sheet.headings[role] = sheet.columns["hr"], sheet.headings["hr"]
    return sheet


def _means(sheet: Sheet, unit: str | None, notes: list[str]) -> Floats:
    means = np.full(len(sheet.lines), np.nan)
    if "mean" in sheet.columns:
        means = _celsius(sheet, "mean", unit, notes)
        notes.append(f"Means are from '{sheet.headings['mean']}'.")
    if {"minimum", "maximum"} <= set(sheet.columns) and np.isnan(means).any():
        lowest, highest = (_celsius(sheet, end, unit, notes) for end in ("minimum", "maximum"))
        used = np.isnan(means) & ~np.isnan(lowest + highest)
        for row in np.flatnonzero(used & (lowest > highest)):
            raise sheet.refusal(row, "the minimum is above the maximum", "Correct the row.")
        means[used] = (lowest + highest)[used] / 2
        if used.any():
            notes.append(f"{used.sum()} means are midway between the minimum and the maximum.")
    return means


def _celsius(sheet: Sheet, column: str, unit: str | None, notes: list[str]) -> Floats:
    given, heading = sheet.numbers(column), sheet.headings[column]
    marked = (
        name for name, ending in _UNITS.items() if re.search(f"({ending})$", plain_heading(heading))
    )
    unit = unit or next(marked, "celsius")
    values = {"fahrenheit": (given - 32) / 1.8, "kelvin": given - 273.15}.get(unit, given)
    for row in np.flatnonzero((values < POSSIBLE_C[0]) | (values > POSSIBLE_C[1])):
        raise sheet.refusal(
            row,
            f"{given[row]:g} under '{heading}' is not possible in {unit.capitalize()}",
            'Correct it, or set unit = "celsius", "fahrenheit" or "kelvin" under [weather].',
        )
    if unit != "celsius":
        notes.append(f"'{heading}' was converted from {unit.capitalize()}.")
    return values


def _daily(
    sheet: Sheet, days: Integers, hours: Floats, values: Floats, name: str, notes: list[str]
) -> tuple[date, Floats]:
    """The first date, and a mean for every day from it."""
    rows = np.flatnonzero(~np.isnan(values))
    rows = rows[np.lexsort((hours[rows], days[rows]))]
    again = (np.diff(days[rows]) == 0) & (np.diff(hours[rows]) == 0)
    for index in np.flatnonzero(again & (np.diff(values[rows]) != 0)):
        raise sheet.refusal(
            rows[index + 1],
            f"{date.fromordinal(days[rows[index]])} is also on line {sheet.lines[rows[index]]}, "
            "with another value",
            "Keep one of the two rows, or give their times of day.",
        )
    rows = rows[np.append(True, ~again)[: rows.size]]
    means = values[rows]
    if (np.diff(days[rows]) == 0).any():
        rows, means = _logged_means(rows, days, hours, values)
        notes.append(f"The {name} was averaged over each day's readings, leaving out partial days.")
    if rows.size == 0:
        raise InputError(
            f"no day has a {name}", "Give daily means, or whole days of readings.", sheet.file
        )
    steps = np.diff(days[rows])
    for index in np.flatnonzero(steps - 1 > LONGEST_FILLED_GAP_DAYS):
        raise sheet.refusal(
            rows[index + 1],
            f"the {steps[index] - 1} days before {date.fromordinal(days[rows[index + 1]])} "
            f"have no {name}",
            f"Only gaps of up to {LONGEST_FILLED_GAP_DAYS} days are filled. "
            "Fill it from another source, or cut the file there.",
        )
    every_day = np.arange(days[rows[0]], days[rows[-1]] + 1)
    if filled := every_day.size - rows.size:
        notes.append(f"{filled} missing days of {name} were filled in between their neighbours.")
    return date.fromordinal(every_day[0]), np.interp(every_day, days[rows], means)


def _logged_means(
    rows: Integers, days: Integers, hours: Floats, values: Floats
) -> tuple[Integers, Floats]:
    """Each whole day's first row, and its mean with each reading weighed by the time it covers."""
    each_day = np.split(rows, np.flatnonzero(np.diff(days[rows])) + 1)
    breaks = [np.diff(hours[day], append=hours[day[0]] + 24) for day in each_day]
    longest = max(_LONGEST_BREAK_HOURS, 1.1 * float(np.median([gaps.max() for gaps in breaks])))
    whole = [
        (day[0], np.average(values[day], weights=gaps + np.roll(gaps, 1)))
        for day, gaps in zip(each_day, breaks, strict=True)
        if gaps.max() <= longest and day.size > 1
    ]
    return np.array([row for row, _ in whole], np.int64), np.array([mean for _, mean in whole])
