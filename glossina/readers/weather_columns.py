"""The columns of a weather file, and their units."""

import re
from dataclasses import dataclass, fields
from datetime import date
from pathlib import Path
from typing import Self

from glossina.errors import InputError
from glossina.readers.tables.dates import DATE_COLUMNS, DATES
from glossina.readers.tables.headings import (
    NO_COLUMN,
    Column,
    Heading,
    naming,
    plain_heading,
    without_lookalikes,
)
from glossina.readers.tables.reshaping import MEASURE
from glossina.readers.tables.sheet import Sheet
from glossina.readers.tables.table import likely_unused, read_table
from glossina.wording.message import Message

_AIR = "(air|out(door|side)?)?"
_WORD = rf"{_AIR}(temperature|temp|tmp|t2m|tas|t){_AIR}"
UNITS = {"celsius": "c|celsius|centigrade", "fahrenheit": "f|fahrenheit", "kelvin": "k|kelvins?"}
UNIT = rf"((en|in)(?=.))?(deg(rees?|res?)?)?({'|'.join(UNITS.values())})?"
_WITH_UNIT = re.compile(r"([-−]?[\d.,]+)\s?([°º]?[CFK]|%\s?(?i:rh|hr))")
_HUMIDITY = r"rh(2m)?|hr|(rel(ative)?)?humidit[ye](relative)?"
_MEAN, _MIN, _MAX = (
    "mean|avg|ave|average|moy|moyenne",
    "min|mini|minimum|minimale|mn",
    "max|maxi|maximum|maximale|mx",
)
_NOT_A_READING = "std|dev|flag|qc|qual|attrib|count|range|anomal|index|status|error"
_INDOORS = "intern|interi|indoor|inside|^in(temp|hum)|(temp|hum)in$"
_NOT_AIR = "dew|rosee|orvalho|rocio|soil|solo?$|suelo|wet|appar|feel|ressenti|skin|ground|grass"
_NOT_AIR += f"|water|sea|batt|panel|^ptemp|chill|{_INDOORS}"
ANY_AIR = (
    rf"(?!.*({_NOT_AIR}|{_NOT_A_READING}))"
    rf"(?=.*(temp|t2m|airt|tair|drybulb)|[cf]?t({_MEAN}|min|max)|tas|tmp[cf])"
)
ANY_DAMP = (
    rf"(?!.*(specific|absol|soil|{_INDOORS}|{_NOT_A_READING}))"
    rf"(?=.*(humi|hum(out)?$|relh|feucht|humedad|umid)|(min|max|mn|mx|{_MEAN})?rh|hr(min|max|mn|mx)|u(min|max|n$|x$)|hurs)"
)
_OTHER_UNITS = r"ft(max|min|mean|avg)|.*(f|k|fahrenheit|kelvins?)"


def _temperature(which: str) -> str:
    return rf"(daily)?({_WORD})?({which})(daily)?({_WORD})?{UNIT}"


COLUMNS = DATE_COLUMNS | {
    "time": Column(r"time|heure|hours?|hora"),
    "hr": Column("hr"),
    "unit": Column("units?|unites?"),
    "minimum": Column(
        rf"{_temperature(_MIN)}|tn{UNIT}",
        rf"{ANY_AIR}.*(min(?!ute)|low|^lo(?=t)|temp(erature)?lo[cf]?$).*|low{UNIT}",
        avoid=f"{_OTHER_UNITS}|tmn",  # which beside another minimum is the mean
    ),
    "maximum": Column(
        rf"{_temperature(_MAX)}|tx{UNIT}",
        rf"{ANY_AIR}.*(max|high|^hi|temp(erature)?hi[cf]?$).*|high{UNIT}",
        avoid=_OTHER_UNITS,
    ),
    "temperature": Column(
        rf"{_temperature(_MEAN)}|({_WORD}|tm){UNIT}|celsiusc?|fahrenheitf?",
        rf"{ANY_AIR}.*|[cf]|deg[cf]",
        avoid=_OTHER_UNITS,
    ),
    "value": Column("", "(obs|data)?value|valeur|reading"),
    "lowest humidity": Column("", rf"{ANY_DAMP}.*(min(?!ute)|low|mn).*|un", optional=True),
    "highest humidity": Column("", rf"{ANY_DAMP}.*(max|high|mx).*|ux", optional=True),
    "humidity": Column(
        rf"({_MEAN})?({_HUMIDITY})({_MEAN})?(percent|pct|rh)?", rf"{ANY_DAMP}.*", optional=True
    ),
}
_NAMED = ("date", "time", "temperature", "minimum", "maximum", "humidity")
DAMP = ("humidity", "lowest humidity", "highest humidity")
READINGS = ("temperature", "minimum", "maximum", *DAMP)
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
    station: str | None = None

    @classmethod
    def of(cls, settings: object, start: date | None) -> Self:
        keys = (one.name for one in fields(cls) if one.name != "start")
        return cls(**{key: getattr(settings, key) for key in keys}, start=start)


def find_table(file: Path, reading: WeatherReading, humidity: bool) -> Sheet:
    given = {part: getattr(reading, f"{part}_column") for part in _NAMED}
    columns = COLUMNS | naming({part: COLUMNS[part] for part in _NAMED}, given, "weather.{}_column")
    humidity &= given["humidity"] != NO_COLUMN
    dropped = [*DAMP[humidity:]] if given["humidity"] or not humidity else []
    if humidity and (both := re.fullmatch(r"(.+)\.\.(.+)", str(given["humidity"]))):
        columns |= naming(
            {part: COLUMNS[part] for part in DAMP[1:]},
            dict(zip(DAMP[1:], both.groups(), strict=True)),
            "weather.humidity_column",
        )
        dropped = ["humidity"]
    if given["minimum"] or given["maximum"]:
        dropped += ["temperature"] * (not given["temperature"])
    elif given["temperature"]:
        dropped += ["minimum", "maximum"]
    columns = {part: column for part, column in columns.items() if part not in dropped}
    needs = _NEEDS | {
        "temperature": [way for way in _NEEDS["temperature"] if way <= columns.keys()]
    }
    sheet = read_table(file, columns, needs, sheet=reading.sheet, values="temperature")
    # HR is the hour in NASA's hourly files, whose dates are in columns, and elsewhere the humidity.
    hourly = "date" not in sheet.columns and plain_heading(sheet.headings.get("day", "")) == "dy"
    sheet.recast("hr", "time" if hourly else "humidity" if humidity else "hr")
    if logged := not {"temperature", "minimum"} & sheet.columns.keys():
        sheet.recast("value", "temperature")
    sheet.release("value", *["unit"] * (not logged))
    if "date" in sheet.columns:
        sheet.release(*DATE_COLUMNS.keys() - {"date"})
    for part in READINGS:
        sheet.lift_unit(part, _WITH_UNIT)
    return sheet


def check_for_extremes(sheet: Sheet) -> list[str]:
    """Daily maxima or minima must not pass for means. Returns a warning, where it is not sure."""
    if "temperature" not in sheet.columns or {"minimum", "maximum"} <= sheet.columns.keys():
        return []
    label, heading = sheet.labels["temperature"], sheet.headings["temperature"]
    if re.search(_MEAN, heading, re.I):
        return []
    measures = (sheet.unused[one] for one in likely_unused(sheet, f"^{MEASURE.pattern}$"))
    for text in sorted({sheet.name, *(text for cells in measures for text in cells)}):
        if _names_an_extreme(text):
            cause = Message("weather.extremes", column=label, text=text[:40])
            raise InputError(cause, file=sheet.file)
    about = [heading, *sheet.titles, sheet.file.stem]
    if any(re.search(_MEAN, text, re.I) for text in about):
        return []
    return [
        Message("weather.perhaps_extremes", file=sheet.file.name, column=label, text=text[:60])
        for text in [*filter(_names_an_extreme, about)][:1]
    ]


def _names_an_extreme(text: str) -> bool:
    patterns = (f"{COLUMNS[end].usual}|{COLUMNS[end].loose}" for end in ("minimum", "maximum"))
    return any(re.fullmatch(one, plain_heading(without_lookalikes(text))) for one in patterns)
