"""A weather file: one row for each day, or a logger's several."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from glossina.errors import InputError
from glossina.readers.tables.dates import read_dates, read_times
from glossina.readers.tables.headings import NO_COLUMN
from glossina.readers.tables.sheet import Sheet, is_missing
from glossina.readers.text import digest_of
from glossina.readers.weather_columns import (
    READINGS,
    WeatherReading,
    check_for_extremes,
    find_table,
)
from glossina.readers.weather_gaps import LONGEST_FILLED_GAP_DAYS, Filled, filled
from glossina.readers.weather_stations import of_station, refuse_several
from glossina.readers.weather_values import humidities, left_out, mean_temperatures
from glossina.support.arrays import Floats, Integers, days_after
from glossina.wording.message import Message

# A logger's day with a longer break than this would give a mean of only the cool or warm hours.
_LONGEST_BREAK_HOURS = 6.5


@dataclass(frozen=True)
class WeatherRecord:
    """Daily means, without gaps."""

    first: date
    temperature: Floats
    humidity: Floats | None  # percent
    notes: tuple[str, ...]  # how the file was read
    doubts: tuple[str, ...]  # where that may be wrong
    mean_temperature: float  # of the whole file, without the days that other years fill
    source: str  # to be credited, where the file names it

    @property
    def last(self) -> date:
        return self.first + timedelta(self.temperature.size - 1)

    @property
    def dates(self) -> NDArray[np.datetime64]:
        return days_after(self.first, np.arange(self.temperature.size))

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


Gaps = list[tuple[range, InputError]]  # the long ones, each with its refusal


def read_weather(
    file: Path,
    reading: WeatherReading | None = None,
    *,
    humidity: bool = True,
    days: int | None = None,
) -> WeatherRecord:
    """No long gap may fall in so many `days` from the start, or by default in any after it."""
    reading = reading or WeatherReading()
    record, gaps = _read(file, digest_of(file), reading, humidity)
    first = (reading.start or record.first).toordinal()
    for gap, refusal in gaps:
        if max(gap.start, first) < min(gap.stop, gap.stop if days is None else first + days):
            raise InputError(*refusal.args)
    return record


@lru_cache(maxsize=4)
def _read(
    file: Path, content: int, reading: WeatherReading, humidity: bool
) -> tuple[WeatherRecord, Gaps]:
    """Fits and uncertain scenarios ask for the same record many times."""
    sheet = _with_readings(find_table(file, reading, humidity))
    sheet = of_station(sheet, reading.station) if reading.station else sheet
    notes: list[str] = [Message("weather.read_with", reading=sheet.reading)]
    doubts, dates = check_for_extremes(sheet), read_dates(sheet, reading.date_order, reading.start)
    refuse_several(sheet, dates)
    days, hours = np.array([day.toordinal() for day in dates]), read_times(sheet)
    means = mean_temperatures(sheet, days, reading.unit, notes, doubts)
    _refuse_monthly(sheet, dates, means)
    rows, means = _daily(sheet, days, hours, means, notes, doubts)
    span = range(days[rows[0]], days[rows[-1]] + 1)
    warm = filled(span, days[rows], means)
    gaps, percent = _told(sheet, span, days, rows, warm, notes, doubts), None
    humidity &= reading.humidity_column != NO_COLUMN
    if humidity and (damp := humidities(sheet, days, notes, doubts)):
        rows, means = _daily(sheet, days, hours, damp[0], notes, doubts, humidity=True)
        percent = filled(span, days[rows], means)
        gaps += _told(sheet, span, days, rows, percent, notes, doubts, humidity=damp[1])
    first, mean = date.fromordinal(span.start), float(warm.values[~warm.borrowed].mean())
    damp_days = percent and percent.values
    told = tuple(notes), tuple(doubts)
    return WeatherRecord(first, warm.values, damp_days, *told, mean, _source_of(file)), gaps


def _source_of(file: Path) -> str:
    with file.open("rb") as opened:
        return Message("weather.power") if b"NASA/POWER" in opened.read(200) else ""


def _with_readings(sheet: Sheet) -> Sheet:
    """A row with none may be a footnote, or the 31st of a shorter month."""
    columns = [sheet.columns[part] for part in READINGS if part in sheet.columns]
    empty = {text for cells in columns for text in set(cells) if is_missing(text)}
    rows = [n for n, cells in enumerate(zip(*columns, strict=True)) if not empty.issuperset(cells)]
    return sheet.only(rows) if 0 < len(rows) < len(sheet.lines) else sheet


def _told(
    sheet: Sheet,
    span: range,
    days: Integers,
    rows: Integers,
    series: Filled,
    notes: list[str],
    doubts: list[str],
    humidity: Sequence[str] = (),
) -> Gaps:
    """Say what was filled in, and refuse what could not be. `humidity` gives its columns."""
    gaps, known = Gaps(), days[rows]
    for gap in series.gaps:
        if gap.start < known[0] or gap.stop > known[-1]:
            first = date.fromordinal(known[0])
            cause = Message("weather.short_humidity", days=np.ptp(known) + 1, first=first)
            place = Message("files.columns", columns=humidity)
            refusal = InputError(cause, file=sheet.file, place=place)
        else:
            cause = Message(
                "weather.humidity_gap" if humidity else "weather.temperature_gap",
                days=len(gap),
                date=date.fromordinal(gap.stop),
                most_days=LONGEST_FILLED_GAP_DAYS,
            )
            refusal = sheet.refusal(rows[known.searchsorted(gap.stop)], cause)
        if np.isnan(series.values[gap.start - span.start : gap.stop - span.start]).any():
            raise refusal
        gaps.append((gap, refusal))
    if gaps:
        longest = max(series.gaps, key=len)
        doubt = Message(
            "weather.humidity_borrowed" if humidity else "weather.temperature_borrowed",
            file=sheet.file.name,
            days=series.borrowed.sum(),
            first=date.fromordinal(longest[0]),
            last=date.fromordinal(longest[-1]),
        )
        doubts.append(doubt)
    recorded = ((known >= span.start) & (known < span.stop)).sum()
    if short := len(span) - recorded - series.borrowed.sum():
        notes.append(
            Message(
                "weather.humidity_filled" if humidity else "weather.temperature_filled", days=short
            )
        )
    return gaps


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
    doubts: list[str],
    *,
    humidity: bool = False,
) -> tuple[Integers, Floats]:
    """Each day's first row, and its mean."""
    rows = np.flatnonzero(~np.isnan(values))
    rows = rows[np.lexsort((hours[rows], days[rows]))]
    again = (np.diff(days[rows]) == 0) & (np.diff(hours[rows]) == 0)
    moment = np.append(0, ~again).cumsum()[: rows.size]
    differs = again & (np.diff(values[rows]) != 0)
    clashing = np.isin(moment, moment[1:][differs])
    bad = np.isin(np.arange(values.size), rows[clashing])
    if not left_out(sheet, bad, Message("weather.disagreeing"), doubts):
        index = differs.argmax()
        one, other = rows[index : index + 2]
        cause = Message(
            "weather.repeated_day", date=date.fromordinal(days[one]), line=sheet.lines[one]
        )
        differing = sheet.differing(one, other)
        raise sheet.refusal(
            other, cause, Message("weather.rows_differ", columns=differing) if differing else ""
        )
    rows = rows[np.append(True, ~again)[: rows.size] & ~clashing]
    means = values[rows]
    if (np.diff(days[rows]) == 0).any():
        rows, means = _logged_means(rows, days, hours, values)
        notes.append(
            Message("weather.humidity_averaged" if humidity else "weather.temperature_averaged")
        )
    if rows.size == 0:
        cause = Message("weather.no_humidity" if humidity else "weather.no_temperature")
        raise InputError(cause, file=sheet.file)
    return rows, means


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
