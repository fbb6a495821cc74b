"""The columns of a weather file, and their units."""

import re
from dataclasses import dataclass, fields
from datetime import date
from pathlib import Path
from typing import Self

import numpy as np

from glossina.errors import InputError
from glossina.readers.tables.dates import DATE_COLUMNS, DATES
from glossina.readers.tables.headings import NO_COLUMN, Column, Heading, naming, plain_heading
from glossina.readers.tables.sheet import MISSING, Sheet
from glossina.readers.tables.table import likely_unused, read_table
from glossina.support.arrays import Floats, Integers
from glossina.wording.message import Message, together

POSSIBLE_C = (-15.0, 55.0)
_MOST_AS_A_FRACTION = 1.05  # of the humidity, since a sensor can read a little over
_NO_READING = (999.0, 999.9, 9999.0, 9999.9)

_AIR = "(air|out(door|side)?)?"
_WORD = rf"{_AIR}(temperature|temp|t2m|tas|t){_AIR}"
_UNITS = {"celsius": "c|celsius|centigrade", "fahrenheit": "f|fahrenheit", "kelvin": "k|kelvins?"}
_UNIT = rf"((en|in)(?=.))?(deg(rees?|res?)?)?({'|'.join(_UNITS.values())})?"
_TENTHS = r"(?<![\d.,])0[.,]1(?!\d)|tenths?|dixi[eè]mes?|1/10(?!\d)|[x×*] ?10(?!\d)|deci-?(deg|c)"
_NAMES = {
    "celsius": Message("weather.celsius"),
    "fahrenheit": Message("weather.fahrenheit"),
    "kelvin": Message("weather.kelvin"),
    "tenths": Message("weather.tenths"),
}
_MARKED = {  # in a heading as written, where a last letter alone would be too weak a sign
    "fahrenheit": r"fahrenheit|(deg(rees?)?|[\W_]|^)F(?![a-z])|^ft(max|min|mean|avg)|^tmpf",
    "kelvin": r"kelvin|(deg(rees?)?|[\W_]|^)K(?![a-z])",
}
_WITH_UNIT = re.compile(r"([-−]?[\d.,]+)\s?([°º]?[CFK]|%\s?(?i:rh|hr))")
_HUMIDITY = r"rh(2m)?|hr|(rel(ative)?)?humidit[ye](relative)?"
_MEAN, _MIN, _MAX = (
    "mean|avg|ave|average|moy|moyenne",
    "min|mini|minimum|minimale",
    "max|maxi|maximum|maximale",
)
_NOT_A_READING = "std|dev|flag|qc|qual|attrib|count|range|anomal|index|status|error"
_INDOORS = "intern|interi|indoor|inside|^in(temp|hum)|(temp|hum)in$"
_NOT_AIR = "dew|rosee|orvalho|rocio|soil|solo?$|suelo|wet|appar|feel|ressenti|skin|ground|grass"
_NOT_AIR += f"|water|sea|batt|panel|^ptemp|chill|{_INDOORS}"
_ANY_AIR = (
    rf"(?!.*({_NOT_AIR}|{_NOT_A_READING}))"
    rf"(?=.*(temp|t2m|airt|tair|drybulb)|[cf]?t({_MEAN}|min|max)|tas|tmp[cf])"
)
_ANY_DAMP = (
    rf"(?!.*(specific|absol|soil|{_INDOORS}|{_NOT_A_READING}))"
    rf"(?=.*(humi|hum(out)?$|relh|feucht|humedad|umid)|(min|max|{_MEAN})?rh|hurs)"
)
_OTHER_UNITS = r"ft(max|min|mean|avg)|.*(f|k|fahrenheit|kelvins?)"


def _temperature(which: str) -> str:
    return rf"(daily)?({_WORD})?({which})(daily)?({_WORD})?{_UNIT}"


_COLUMNS = DATE_COLUMNS | {
    "time": Column(r"time|heure|hours?|hora"),
    "hr": Column("hr"),
    "unit": Column("units?|unites?"),
    "minimum": Column(
        rf"{_temperature(_MIN)}|tn{_UNIT}",
        rf"{_ANY_AIR}.*(min(?!ute)|low|^lo(?=t)|temp(erature)?lo[cf]?$).*",
        avoid=_OTHER_UNITS,
    ),
    "maximum": Column(
        rf"{_temperature(_MAX)}|tx{_UNIT}",
        rf"{_ANY_AIR}.*(max|high|^hi|temp(erature)?hi[cf]?$).*",
        avoid=_OTHER_UNITS,
    ),
    "temperature": Column(
        rf"{_temperature(_MEAN)}|({_WORD}|tm){_UNIT}|celsiusc?|fahrenheitf?",
        rf"{_ANY_AIR}.*|[cf]|deg[cf]",
        avoid=_OTHER_UNITS,
    ),
    "value": Column("", "value|valeur|reading"),
    "lowest humidity": Column("", rf"{_ANY_DAMP}.*(min(?!ute)|low).*", optional=True),
    "highest humidity": Column("", rf"{_ANY_DAMP}.*(max|high).*", optional=True),
    "humidity": Column(
        rf"({_MEAN})?({_HUMIDITY})({_MEAN})?(percent|pct|rh)?", rf"{_ANY_DAMP}.*", optional=True
    ),
}
_NAMED = ("date", "time", "temperature", "minimum", "maximum", "humidity")
_DAMP = ("humidity", "lowest humidity", "highest humidity")
_NEEDS = {
    "dates": DATES,
    "temperature": [{"temperature"}, {"minimum", "maximum"}, {"value", "unit"}],
}


@dataclass(frozen=True)
class WeatherReading:
    """How to read a table of weather: the scenario's keys that settle what it leaves open."""

    date_order: str | None = None
    unit: str | None = None
    temperature_column: Heading | None = None
    humidity_column: Heading | None = None
    sheet: str | None = None
    date_column: Heading | None = None
    time_column: Heading | None = None
    minimum_column: Heading | None = None
    maximum_column: Heading | None = None
    start: date | None = None

    @classmethod
    def of(cls, settings: object, start: date | None) -> Self:
        keys = (one.name for one in fields(cls) if one.name != "start")
        return cls(**{key: getattr(settings, key) for key in keys}, start=start)


def find_table(file: Path, reading: WeatherReading, humidity: bool) -> Sheet:
    given = {part: getattr(reading, f"{part}_column") for part in _NAMED}
    columns = _COLUMNS | naming(
        {part: _COLUMNS[part] for part in _NAMED}, given, "weather.{}_column"
    )
    humidity &= given["humidity"] != NO_COLUMN
    dropped = [*_DAMP[humidity:]] if given["humidity"] or not humidity else []
    if given["minimum"] or given["maximum"]:
        dropped += ["temperature"] * (not given["temperature"])
    elif given["temperature"]:
        dropped += ["minimum", "maximum"]
    columns = {part: column for part, column in columns.items() if part not in dropped}
    needs = _NEEDS | {
        "temperature": [way for way in _NEEDS["temperature"] if way <= columns.keys()]
    }
    sheet = read_table(file, columns, needs, sheet=reading.sheet, monthly="temperature")
    # HR is the hour in NASA's hourly files, whose dates are in columns, and elsewhere the humidity.
    hourly = "date" not in sheet.columns and plain_heading(sheet.headings.get("day", "")) == "dy"
    sheet = _recast(sheet, "hr", "time" if hourly else "humidity" if humidity else None)
    logged = not {"temperature", "minimum"} & sheet.columns.keys()
    sheet = _recast(sheet, "value", "temperature" if logged else None)
    if "date" in sheet.columns:
        for part in DATE_COLUMNS.keys() - {"date"}:
            sheet = _recast(sheet, part, None)
    for part in sheet.columns.keys() & {"temperature", "minimum", "maximum", *_DAMP}:
        _lift_unit(sheet, part)
    return sheet if logged else _recast(sheet, "unit", None)


def _lift_unit(sheet: Sheet, part: str) -> None:
    """A unit that is written after every reading belongs in the heading."""
    texts = {text for text in set(sheet.columns[part]) if text.lower() not in MISSING}
    split = {text: found for text in texts if (found := _WITH_UNIT.fullmatch(text))}
    if len(split) == len(texts) and len(units := {one[2] for one in split.values()}) == 1:
        sheet.headings[part] += f" {units.pop()}"
        sheet.columns[part] = [
            split[text][1] if text in split else text for text in sheet.columns[part]
        ]


def _recast(sheet: Sheet, part: str, other: str | None) -> Sheet:
    """Let a column play another part if that is free, or else none."""
    if part not in sheet.columns:
        return sheet
    heading, label, cells = (
        sheet.headings.pop(part),
        sheet.labels.pop(part),
        sheet.columns.pop(part),
    )
    if other and other not in sheet.columns:
        sheet.headings[other], sheet.labels[other], sheet.columns[other] = heading, label, cells
    return sheet


def mean_temperatures(sheet: Sheet, unit: str | None, notes: list[str]) -> Floats:
    means = np.full(len(sheet.lines), np.nan)
    if "temperature" in sheet.columns:
        means = _celsius(sheet, "temperature", unit, notes)
    if {"minimum", "maximum"} <= set(sheet.columns) and np.isnan(means).any():
        lowest, highest = (_celsius(sheet, end, unit, notes) for end in ("minimum", "maximum"))
        used = np.isnan(means) & ~np.isnan(lowest + highest)
        for row in np.flatnonzero(used & (lowest > highest)):
            raise sheet.refusal(row, Message("weather.minimum_above_maximum"))
        means[used] = (lowest + highest)[used] / 2
        if used.any():
            notes.append(Message("weather.means_midway", means=used.sum()))
    if left := likely_unused(sheet, f"^{_ANY_AIR}"):
        notes.append(Message("weather.temperatures_unused", columns=left[:6]))
    return means


def humidities(sheet: Sheet, notes: list[str]) -> tuple[Floats, list[str]] | None:
    """In percent, and the labels of their columns."""
    parts = _DAMP[:1] if "humidity" in sheet.columns else _DAMP[1:]
    values = None
    if set(parts) <= sheet.columns.keys():
        try:
            values = np.mean([sheet.counts(part, 100) for part in parts], axis=0)
        except InputError as error:
            error.mend = together(error.mend, Message("weather.leave_out_humidity"))
            raise
    if values is None or np.isnan(values).all():
        left = [sheet.labels[part] for part in _DAMP if part in sheet.labels]
        if left := left + likely_unused(sheet, f"^{_ANY_DAMP}|dew|^d2m|^qv2m|vapou?r"):
            notes.append(Message("weather.humidity_unused", columns=left[:6]))
        return None
    labels = [sheet.labels[part] for part in parts]
    if 0 < np.nanmax(values) <= _MOST_AS_A_FRACTION:
        values = np.minimum(100 * values, 100)
        notes.append(Message("weather.humidity_as_fraction", columns=labels))
    elif (slight := np.flatnonzero((values > 0) & (values < 1))).size > 0.1 * values.size:
        raise sheet.refusal(slight[0], Message("weather.mixed_fractions", columns=labels))
    if len(parts) > 1:
        notes.append(Message("weather.humidity_midway", columns=labels))
    return values, labels


def _converted(given: Floats, unit: str) -> Floats:
    ways = {"fahrenheit": (given - 32) / 1.8, "kelvin": given - 273.15, "tenths": given / 10}
    return ways.get(unit, given)


def _impossible(celsius: Floats) -> Integers:
    return np.flatnonzero((celsius < POSSIBLE_C[0]) | (celsius > POSSIBLE_C[1]))


def _celsius(sheet: Sheet, column: str, unit: str | None, notes: list[str]) -> Floats:
    given, label = sheet.numbers(column), sheet.labels[column]
    given[np.isin(given, _NO_READING)] = np.nan
    unit = unit or _marked_unit(sheet, column, given)
    values = _converted(given, unit)
    if (wrong := _impossible(values)).size:
        row, name = wrong[0], _NAMES[unit]
        fitting = [other for other in _UNITS if not _impossible(_converted(given, other)).size]
        if wrong.size < max(2, given.size / 4) and (given.size > 3 or not fitting):
            cause = Message(
                "weather.outliers",
                value=given[row],
                column=label,
                unit=name,
                readings=wrong.size,
                low_c=POSSIBLE_C[0],
                high_c=POSSIBLE_C[1],
            )
            raise sheet.refusal(row, cause)
        mend = together(
            Message("weather.set_tenths"), Message("weather.set_kelvin") if fitting else ""
        )
        if fitting and (fitting != ["kelvin"] or (given % 1 > 0).any()):
            mend = Message("weather.set_unit", unit=_NAMES[fitting[0]], choice=fitting[0])
        cause = Message("weather.wrong_unit", value=given[row], column=label, unit=name)
        raise sheet.refusal(row, cause, mend)
    if unit != "celsius":
        notes.append(Message("weather.converted", column=label, unit=_NAMES[unit]))
    return values


def _marked_unit(sheet: Sheet, column: str, given: Floats) -> str:
    heading = sheet.headings[column]
    if "unit" in sheet.columns:
        heading, *others = sorted({f" {text}" for text in sheet.columns["unit"] if text} or {""})
        if others or not re.fullmatch(_UNIT, plain_heading(heading)):
            text = ",".join([heading, *others][:3])[1:60]
            cause = Message("weather.mixed_units", column=sheet.labels["unit"], text=text)
            raise InputError(cause, file=sheet.file)
    plain, known = plain_heading(heading), given[~np.isnan(given)]
    # A heading may give 0.1 as the instrument's precision, and its readings then have decimals.
    if (
        re.search(_TENTHS, heading, re.I)
        and not (known % 1).any()
        and (known > POSSIBLE_C[1]).any()
    ):
        return "tenths"
    usual = re.fullmatch(_COLUMNS[column].usual, plain)
    for name, sign in _MARKED.items():
        if re.search(f"({_UNITS[name]})$", plain) if usual else re.search(sign, heading, re.I):
            return name
    # No air is that hot, and tenths of a degree would be whole numbers.
    return "kelvin" if (known % 1 > 0).any() and (np.abs(known - 295) < 35).all() else "celsius"
