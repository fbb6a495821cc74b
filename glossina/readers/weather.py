"""A weather file: one row for each day, or a logger's several."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from pathlib import Path

import numpy as np

from glossina.errors import InputError
from glossina.readers.tables.dates import read_dates, read_times
from glossina.readers.tables.headings import NO_COLUMN
from glossina.readers.tables.sheet import Sheet
from glossina.readers.text import digest_of
from glossina.readers.weather_columns import (
    WeatherReading,
    find_table,
    humidities,
    mean_temperatures,
)
from glossina.support.arrays import Floats, Integers

LONGEST_FILLED_GAP_DAYS = 7  # assumed: short beside any stage of a tsetse's life
# A logger's day with a longer break than this would give a mean of only the cool or warm hours.
_LONGEST_BREAK_HOURS = 6.5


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
    file: Path, reading: WeatherReading | None = None, *, humidity: bool = True
) -> WeatherRecord:
    return _read(file, digest_of(file), reading or WeatherReading(), humidity)


@lru_cache(maxsize=4)
def _read(file: Path, content: int, reading: WeatherReading, humidity: bool) -> WeatherRecord:
    """Fits and uncertain scenarios ask for the same record many times."""
    sheet = find_table(file, reading, humidity)
    notes, dates = (
        [f"The weather was read with {sheet.note}"],
        read_dates(sheet, reading.date_order, reading.start),
    )
    days, hours = np.array([day.toordinal() for day in dates]), read_times(sheet)
    means = mean_temperatures(sheet, reading.unit, notes)
    _refuse_monthly(sheet, dates, means)
    first, temperature = _daily(sheet, days, hours, means, "temperature", notes)
    percent = None
    if humidity and reading.humidity_column != NO_COLUMN and (damp := humidities(sheet, notes)):
        begins, percent = _daily(sheet, days, hours, damp[0], "humidity", notes)
        wanted = np.arange(temperature.size) + (first - begins).days
        if max(-wanted[0], wanted[-1] - percent.size + 1) > LONGEST_FILLED_GAP_DAYS:
            mend = "Fill it in, cut the file to those days, or set a constant weather.humidity."
            raise InputError(
                f"it is given only for {percent.size} days from {begins}", mend, file, damp[1]
            )
        percent = percent[np.clip(wanted, 0, percent.size - 1)]
    return WeatherRecord(first, temperature, percent, tuple(notes))


def _refuse_monthly(sheet: Sheet, dates: list[date], means: Floats) -> None:
    distinct = set(dates)
    if len(distinct) > 2 and len({day.replace(day=1) for day in distinct}) == len(distinct):
        mend = "Bring the daily export"
        months = np.array([day.month for day in dates])
        each = [means[(months == month) & ~np.isnan(means)] for month in range(1, 13)]
        if all(values.size for values in each):
            listed = ", ".join(f"{values.mean():.1f}" for values in each)
            mend += f", or in place of file write monthly = [{listed}] under [weather]"
        elif np.diff(sorted(day.toordinal() for day in distinct)).min() < 28:
            return
        raise InputError("it holds monthly values, and not daily ones", f"{mend}.", sheet.file)


def _daily(
    sheet: Sheet, days: Integers, hours: Floats, values: Floats, name: str, notes: list[str]
) -> tuple[date, Floats]:
    """The first date, and a mean for every day from it."""
    rows = np.flatnonzero(~np.isnan(values))
    rows = rows[np.lexsort((hours[rows], days[rows]))]
    again = (np.diff(days[rows]) == 0) & (np.diff(hours[rows]) == 0)
    for index in np.flatnonzero(again & (np.diff(values[rows]) != 0)):
        mend = "Keep one of the two rows, or give their times of day."
        if differing := sheet.differing(rows[index], rows[index + 1]):
            mend = (
                f"They differ in {differing}. Keep the rows of one station and one measure, "
                "or name the time of day with weather.time_column."
            )
        raise sheet.refusal(
            rows[index + 1],
            f"{date.fromordinal(days[rows[index]])} is also on line {sheet.lines[rows[index]]}, "
            "with another value",
            mend,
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
