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
from glossina.wording.message import Message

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
            raise InputError(
                Message("weather.outside_record", date=start, first=self.first, last=self.last)
            )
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
    notes: list[str] = [Message("weather.read_with", reading=sheet.reading)]
    dates = read_dates(sheet, reading.date_order, reading.start)
    days, hours = np.array([day.toordinal() for day in dates]), read_times(sheet)
    means = mean_temperatures(sheet, reading.unit, notes)
    _refuse_monthly(sheet, dates, means)
    first, temperature = _daily(sheet, days, hours, means, notes)
    percent = None
    if humidity and reading.humidity_column != NO_COLUMN and (damp := humidities(sheet, notes)):
        begins, percent = _daily(sheet, days, hours, damp[0], notes, humidity=True)
        wanted = np.arange(temperature.size) + (first - begins).days
        if max(-wanted[0], wanted[-1] - percent.size + 1) > LONGEST_FILLED_GAP_DAYS:
            cause = Message("weather.short_humidity", days=percent.size, first=begins)
            raise InputError(cause, file=file, place=Message("files.columns", columns=damp[1]))
        percent = percent[np.clip(wanted, 0, percent.size - 1)]
    return WeatherRecord(first, temperature, percent, tuple(notes))


def _refuse_monthly(sheet: Sheet, dates: list[date], means: Floats) -> None:
    distinct = set(dates)
    if len(distinct) > 2 and len({day.replace(day=1) for day in distinct}) == len(distinct):
        mend = ""
        months = np.array([day.month for day in dates])
        each = [means[(months == month) & ~np.isnan(means)] for month in range(1, 13)]
        if all(values.size for values in each):
            mend = Message("weather.write_monthly", means_c=[values.mean() for values in each])
        elif np.diff(sorted(day.toordinal() for day in distinct)).min() < 28:
            return
        raise InputError(Message("weather.monthly_values"), mend, sheet.file)


def _daily(
    sheet: Sheet,
    days: Integers,
    hours: Floats,
    values: Floats,
    notes: list[str],
    *,
    humidity: bool = False,
) -> tuple[date, Floats]:
    """The first date, and a mean for every day from it."""
    rows = np.flatnonzero(~np.isnan(values))
    rows = rows[np.lexsort((hours[rows], days[rows]))]
    again = (np.diff(days[rows]) == 0) & (np.diff(hours[rows]) == 0)
    for index in np.flatnonzero(again & (np.diff(values[rows]) != 0)):
        one, other = rows[index : index + 2]
        cause = Message(
            "weather.repeated_day", date=date.fromordinal(days[one]), line=sheet.lines[one]
        )
        differing = sheet.differing(one, other)
        raise sheet.refusal(
            other, cause, Message("weather.rows_differ", columns=differing) if differing else ""
        )
    rows = rows[np.append(True, ~again)[: rows.size]]
    means = values[rows]
    if (np.diff(days[rows]) == 0).any():
        rows, means = _logged_means(rows, days, hours, values)
        notes.append(
            Message("weather.humidity_averaged" if humidity else "weather.temperature_averaged")
        )
    if rows.size == 0:
        cause = Message("weather.no_humidity" if humidity else "weather.no_temperature")
        raise InputError(cause, file=sheet.file)
    steps = np.diff(days[rows])
    for index in np.flatnonzero(steps - 1 > LONGEST_FILLED_GAP_DAYS):
        cause = Message(
            "weather.humidity_gap" if humidity else "weather.temperature_gap",
            days=steps[index] - 1,
            date=date.fromordinal(days[rows[index + 1]]),
            most_days=LONGEST_FILLED_GAP_DAYS,
        )
        raise sheet.refusal(rows[index + 1], cause)
    every_day = np.arange(days[rows[0]], days[rows[-1]] + 1)
    if filled := every_day.size - rows.size:
        notes.append(
            Message(
                "weather.humidity_filled" if humidity else "weather.temperature_filled", days=filled
            )
        )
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
