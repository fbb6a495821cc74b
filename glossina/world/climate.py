"""One unbroken series of days: the baseline climate, the scenario, and a margin after it."""

import calendar
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from glossina.errors import InputError
from glossina.readers.weather import WeatherRecord, read_weather
from glossina.readers.weather_columns import WeatherReading
from glossina.settings.weather import WeatherSettings
from glossina.support.arrays import Floats, Integers, days_after
from glossina.wording.message import Message
from glossina.world.seasons import through_the_year

BASELINE_YEARS = 10
# Longer than the oldest fly and its pupa together, so that a population forgets how it began.
LEAD_IN_DAYS = 2500
# Every stage under way at the horizon ends within this margin, even at 10 °C.
LOOK_AHEAD_DAYS = 900
_YEAR = 365.25


@dataclass(frozen=True, eq=False)
class Climate:
    """Days are counted by `time`, an index into these arrays. Day 0 is at time `zero`."""

    temperature: Floats
    humidity: Floats | None  # percent, at the pupal sites of standard habitat
    zero: int
    record: WeatherRecord | None = None
    notes: tuple[str, ...] = ()

    @property
    def baseline(self) -> slice:
        return slice(LEAD_IN_DAYS, self.zero)

    @property
    def steady(self) -> bool:
        """Whether the baseline is one constant day."""
        series = (self.temperature, self.humidity)
        return all(one is None or np.ptp(one[self.baseline]) == 0 for one in series)


def build_climate(settings: WeatherSettings, start: date | None, days: int) -> Climate:
    if settings.monthly:
        return _from_months(settings, start, days)
    record = None
    notes: list[str] = []
    baseline: Integers | None = None
    ahead = np.zeros(days + LOOK_AHEAD_DAYS, np.int64)
    if settings.file is not None:
        reading = WeatherReading.of(settings, start)
        needed = days if start and _keeps_to_the_record(settings) else 0
        record = read_weather(
            settings.file, reading, humidity=settings.humidity is None, days=needed
        )
        if start is None:
            cause = Message("climate.file_needs_start", first=record.first, last=record.last)
            raise InputError(cause, place="start")
        notes += record.notes
        baseline = _baseline(record, start, notes)
        ahead = _days_ahead(record, settings, start, days, notes)

    def series(constant: float | None, daily: Floats | None, shift: float) -> Floats | None:
        if daily is None:
            if constant is None:
                return None
            daily = np.full(
                max(ahead.max(), 0 if baseline is None else baseline.max()) + 1, constant
            )
        years = np.full(365, daily.mean()) if baseline is None else daily[baseline]
        lead_in = years[np.arange(-LEAD_IN_DAYS, 0) % years.size]
        return np.concatenate([lead_in, years, daily[ahead] + shift])

    temperature = series(
        settings.temperature, record.temperature if record else None, settings.warming_c
    )
    humidity = series(
        settings.humidity, record.humidity if record else None, -settings.drying_percent
    )
    assert temperature is not None
    return Climate(temperature, humidity, temperature.size - ahead.size, record, tuple(notes))


def _keeps_to_the_record(settings: WeatherSettings) -> bool:
    return settings.beyond_record == "refuse" and settings.years == "recorded"


def _from_months(settings: WeatherSettings, start: date | None, days: int) -> Climate:
    if start is None:
        raise InputError(Message("climate.months_need_start"), place="start")
    zero = LEAD_IN_DAYS + 365
    day = np.arange(-zero, days + LOOK_AHEAD_DAYS)
    ahead = day >= 0
    day = np.where(ahead, day, day % 365 - 365)  # the baseline is one year, repeated
    temperature = through_the_year(settings.monthly or (), start, day) + settings.warming_c * ahead
    humidity = None if settings.humidity is None else np.full(day.size, settings.humidity)
    if settings.monthly_humidity:
        humidity = through_the_year(settings.monthly_humidity, start, day).clip(0, 100)
    if humidity is not None:
        humidity = humidity - settings.drying_percent * ahead
    return Climate(temperature, humidity, zero, notes=(Message("climate.monthly_means"),))


def _baseline(record: WeatherRecord, start: date, notes: list[str]) -> Integers | None:
    """The whole years of record nearest before the start, turned to end in the start's season."""
    size, offset = record.temperature.size, (start - record.first).days
    years = min(BASELINE_YEARS, size // 365)
    if years == 0:
        notes.append(Message("climate.under_a_year", mean_c=record.temperature.mean()))
        return None
    length = min(size, round(years * _YEAR))
    end = min(max(offset, length), size)
    first, last = (record.first + timedelta(day) for day in (end - length, end - 1))
    notes.append(Message("climate.baseline", first=first, last=last))
    return np.roll(np.arange(end - length, end), round((end - offset) % _YEAR))


def _days_ahead(
    record: WeatherRecord, settings: WeatherSettings, start: date, days: int, notes: list[str]
) -> Integers:
    """For each day from the start, the day of the record that supplies its weather."""
    size = record.temperature.size
    index = (start - record.first).days + np.arange(days + LOOK_AHEAD_DAYS)
    outside = (index < 0) | (index >= size) | (settings.years == "drawn")
    years = [
        year
        for year in range(record.first.year, record.last.year + 1)
        if record.first <= date(year, 1, 1) and date(year, 12, 31) <= record.last
    ]
    if outside[:days].any() and (_keeps_to_the_record(settings) or not years):
        cause = Message(
            "climate.beyond_record" if years else "climate.beyond_short_record",
            start=start,
            end=str(days_after(start, days - 1)),
            first=record.first,
            last=record.last,
        )
        raise InputError(cause, place="weather.file")
    if not years:
        return np.minimum(index, size - 1)  # only the margin after the horizon is affected
    wanted = days_after(start, np.arange(index.size))
    wanted_years = wanted.astype("datetime64[Y]")
    used = []
    for year in np.unique(wanted_years[outside]):
        number = int(year.astype(int)) + 1970
        drawn = years[np.random.default_rng([settings.resample_seed, number]).integers(len(years))]
        replaced = outside & (wanted_years == year)
        day_of_year = (wanted[replaced] - year).astype(int)
        new_year = (date(drawn, 1, 1) - record.first).days
        index[replaced] = new_year + np.minimum(day_of_year, 364 + calendar.isleap(drawn))
        if replaced[:days].any():
            used.append(Message("climate.year_from", year=number, drawn=drawn))
    if settings.years == "drawn":
        notes.append(Message("climate.years_drawn"))
    elif used:
        notes.append(Message("climate.resampled", years=used))
    return index
