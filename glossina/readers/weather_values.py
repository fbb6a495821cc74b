"""A weather file's readings, in °C and percent, without the few that cannot be true."""

import re
from dataclasses import replace

import numpy as np

from glossina.errors import InputError
from glossina.readers.tables.headings import plain_heading
from glossina.readers.tables.sheet import Sheet, as_number
from glossina.readers.tables.table import likely_unused
from glossina.readers.weather_columns import ANY_AIR, ANY_DAMP, COLUMNS, DAMP, UNIT, UNITS
from glossina.support.arrays import Floats, Integers, Mask
from glossina.wording.message import Message, together

_FEW = 0.05  # of a file's rows. More bad ones show a fault of the whole file (assumed)
POSSIBLE_C = (-15.0, 55.0)
_MOST_AS_A_FRACTION = 1.05  # of the humidity, since a sensor can read a little over
_WELL_ABOVE_FROST_C = 5  # if every other reading is, a 0 stands for none (assumed)
_NO_READING = (999.0, 999.9, 9999.0, 9999.9)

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


def left_out(sheet: Sheet, bad: Mask, fault: str, doubts: list[str]) -> bool:
    """Whether the `bad` rows are few enough to be taken as missing, with a warning."""
    if few := bool(bad.sum() <= _FEW * bad.size):
        doubts += sheet.origin.left_out(bad, fault, "")
    return few


def _without_slips(sheet: Sheet, part: str, most: float, doubts: list[str]) -> Sheet:
    """A few cells that are no number, or over the `most`, become empty."""
    known = {text: as_number(text) for text in set(sheet.columns[part])}
    wrong = {k for k, one in known.items() if one is None or (most and (one < 0 or one > most))}
    fault = Message("weather.bad_reading", column=sheet.labels[part])
    if not left_out(sheet, np.array([one in wrong for one in sheet.columns[part]]), fault, doubts):
        return sheet
    cells = ["" if text in wrong else text for text in sheet.columns[part]]
    return replace(sheet, columns=sheet.columns | {part: cells})


def _paired(lowest: Floats, highest: Floats, days: Integers) -> Floats:
    """The lowest, which may stand in another row than its day's highest."""
    alone = ~np.isnan(lowest) & np.isnan(highest)
    of_day = dict(zip(days[alone].tolist(), lowest[alone].tolist(), strict=True))
    return np.where(np.isnan(lowest), [of_day.get(day, np.nan) for day in days.tolist()], lowest)


def mean_temperatures(
    sheet: Sheet, days: Integers, unit: str | None, notes: list[str], doubts: list[str]
) -> Floats:
    means = np.full(len(sheet.lines), np.nan)
    if "temperature" in sheet.columns:
        means = _celsius(sheet, "temperature", unit, notes, doubts)
    if {"minimum", "maximum"} <= set(sheet.columns) and np.isnan(means).any():
        lowest, highest = (
            _celsius(sheet, end, unit, notes, doubts) for end in ("minimum", "maximum")
        )
        lowest = _paired(lowest, highest, days)
        used = np.isnan(means) & ~np.isnan(lowest + highest)
        swapped = used & (lowest > highest)
        if not left_out(sheet, swapped, Message("weather.swapped"), doubts):
            raise sheet.refusal(swapped.argmax(), Message("weather.minimum_above_maximum"))
        used &= ~swapped
        means[used] = (lowest + highest)[used] / 2
        if used.any():
            notes.append(Message("weather.means_midway", means=used.sum()))
    if left := likely_unused(sheet, f"^{ANY_AIR}"):
        notes.append(Message("weather.temperatures_unused", columns=left[:6]))
    return means


def humidities(
    sheet: Sheet, days: Integers, notes: list[str], doubts: list[str]
) -> tuple[Floats, list[str]] | None:
    """In percent, and the labels of their columns."""
    parts = DAMP[:1] if "humidity" in sheet.columns else DAMP[1:]
    values = None
    if set(parts) <= sheet.columns.keys():
        try:
            each = [_without_slips(sheet, part, 100, doubts).counts(part, 100) for part in parts]
        except InputError as error:
            error.mend = together(error.mend, Message("weather.leave_out_humidity"))
            raise
        values = (_paired(each[0], each[-1], days) + each[-1]) / 2
    if values is None or np.isnan(values).all():
        left = [sheet.labels[part] for part in DAMP if part in sheet.labels]
        if left := left + likely_unused(sheet, f"^{ANY_DAMP}|dew|^d2m|^qv2m|vapou?r"):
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


def _celsius(
    sheet: Sheet, column: str, unit: str | None, notes: list[str], doubts: list[str]
) -> Floats:
    given, label = _without_slips(sheet, column, 0, doubts).numbers(column), sheet.labels[column]
    given[np.isin(given, _NO_READING)] = np.nan
    unit = unit or _marked_unit(sheet, column, given)
    others = given[np.isfinite(given) & (given != 0)]
    if others.size and (_converted(others, unit) > _WELL_ABOVE_FROST_C).all():
        fault = Message("weather.zero", column=label)
        doubts += sheet.origin.left_out(given == 0, fault, Message("weather.empty_zeros"))
        given[given == 0] = np.nan
    values = _converted(given, unit)
    bad = np.isin(np.arange(given.size), wrong := _impossible(values))
    low_c, high_c = POSSIBLE_C
    fault = Message("weather.beyond_limits", column=label, low_c=low_c, high_c=high_c)
    if wrong.size < np.isfinite(given).sum() / 4 and left_out(sheet, bad, fault, doubts):
        values[bad] = np.nan
    elif wrong.size:
        row, name = wrong[0], _NAMES[unit]
        fitting = [other for other in UNITS if not _impossible(_converted(given, other)).size]
        if wrong.size < max(2, given.size / 4) and (given.size > 3 or not fitting):
            cause = Message(
                "weather.outliers",
                value=given[row],
                column=label,
                unit=name,
                readings=wrong.size,
                low_c=low_c,
                high_c=high_c,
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
        if others or not re.fullmatch(UNIT, plain_heading(heading)):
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
    usual = re.fullmatch(COLUMNS[column].usual, plain)
    for name, sign in _MARKED.items():
        if re.search(f"({UNITS[name]})$", plain) if usual else re.search(sign, heading, re.I):
            return name
    # No air is that hot, and tenths of a degree would be whole numbers.
    return "kelvin" if (known % 1 > 0).any() and (np.abs(known - 295) < 35).all() else "celsius"
