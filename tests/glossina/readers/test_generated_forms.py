"""One table in many forms. Each is read rightly, or refused with advice that makes it load."""

import csv
import io
import re
import tempfile
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from glossina import InputError
from glossina.readers.weather import read_weather
from glossina.readers.weather_columns import WeatherReading

FOLDER = tempfile.TemporaryDirectory()
HEADINGS = {
    "date": ["Date", "time", "valid_time", "", "Fecha", "Date Time, GMT+02:00", "obs"],
    "temperature": ["MeanC", "Temp", "temperature_2m_mean", "Température", "Air temp", "Sensor 1"],
    "minimum": ["Tmin", "temperature_2m_min", "Min Temp", "Tn", "night"],
    "maximum": ["Tmax", "temperature_2m_max", "Max Temp", "Tx", "noon"],
    "humidity": ["RH", "Humidité", "relative_humidity_2m", "RH (%) S/N: 123456", "Sensor 2"],
}
SPELLINGS = {
    "%Y-%m-%d": None,
    "%Y-%m-%dT00:00:00.000": None,
    "%Y/%m/%d": None,
    "%Y%m%d": None,
    "%d %b %Y": None,
    "%B %d, %Y": None,
    "%d-%b-%y": "day-first",
    "%d/%m/%Y": "day-first",
    "%d.%m.%y": "day-first",
    "%m/%d/%Y": "month-first",
    "%m/%d/%y": "month-first",
    "%y.%m.%d": "year-first",
}
UNITS = {
    "celsius": (lambda c: c, ["", " (°C)", " [degC]"]),
    "fahrenheit": (lambda c: c * 1.8 + 32, ["", " (°F)", "_F", " Fahrenheit"]),
    "kelvin": (lambda c: c + 273.15, ["", " (K)"]),
}
EXTRAS = {
    "Rain": "0",
    "Station": "63612",
    "Soil temp": "31.5",
    "Dew point": "12",
    "Note": "ok",
    "Wind": "M",
}


@dataclass(frozen=True)
class Form:
    text: str
    first: date
    temperature: np.ndarray
    humidity: np.ndarray | None
    truth: dict  # what a user who knows the file would give each key


@st.composite
def forms(draw):
    first = draw(st.dates(date(1990, 1, 1), date(2024, 12, 1)))
    days = np.arange(draw(st.sampled_from([1, 2, 5, 40])))
    degrees, damp = 22.5 + days % 5, 60.0 + days % 7
    spelling, unit = draw(st.sampled_from(list(SPELLINGS))), draw(st.sampled_from(list(UNITS)))
    separator = draw(st.sampled_from(",;\t|"))
    point = "," if separator == ";" and draw(st.booleans()) else "."
    convert, mark = UNITS[unit][0], draw(st.sampled_from(UNITS[unit][1]))

    def numbers(values):
        return [f"{value:.2f}".replace(".", point) for value in values]

    cells = {"date": [(first + timedelta(int(day))).strftime(spelling) for day in days]}
    for part, shift in draw(
        st.sampled_from([{"temperature": 0}, {"minimum": -6, "maximum": 6}])
    ).items():
        cells[part] = numbers(convert(degrees + shift))
    if humid := draw(st.booleans()):
        cells["humidity"] = numbers(damp)
    heads = {part: draw(st.sampled_from(HEADINGS[part])) for part in cells}
    units = {part: mark for part in cells if part not in ("date", "humidity")}
    for name in draw(st.sets(st.sampled_from(list(EXTRAS)), max_size=3)):
        heads[name], cells[name] = name, [EXTRAS[name].replace(".", point)] * days.size
    order = draw(st.permutations(sorted(cells)))
    rows = [[heads[part] + units.get(part, "") for part in order]]
    if mark.startswith((" (", " [")) and draw(st.booleans()):
        rows = [[heads[part] for part in order], [units.get(part, "").strip() for part in order]]
    body = list(zip(*(cells[part] for part in order), strict=True))
    title = draw(st.sampled_from([[], [["Temperature log, site 4"]], [["Serial", "12345"], []]]))
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(
        title + rows + body[:: draw(st.sampled_from([1, -1]))]
    )
    truth = {f"{part}_column": order.index(part) + 1 for part in HEADINGS if part in cells}
    truth |= {"date_order": SPELLINGS[spelling], "unit": unit}
    hidden = humid and heads["humidity"] == "Sensor 2"  # no reader could know that one
    return Form(text.getvalue(), first, degrees, damp if humid and not hidden else None, truth)


def following_advice(file, form):
    hints = WeatherReading()
    for _ in range(5):
        try:
            return read_weather(file, hints)
        except InputError as error:
            advised = re.findall(r"\w+_column|date_order|unit(?= =)", error.mend)
            keys = {key: form.truth[key] for key in advised if form.truth.get(key)}
            assert error.cause and replace(hints, **keys) != hints, f"{error}\n{form.text}"
            hints = replace(hints, **keys)
    raise AssertionError("the advice went round in circles")


def check(form):
    (file := Path(FOLDER.name, "form.csv")).write_text(form.text, encoding="utf-8")
    record = following_advice(file, form)
    assert record.first == form.first
    assert record.temperature == pytest.approx(form.temperature, abs=0.01)
    assert (record.humidity is None) == (form.humidity is None)
    assert form.humidity is None or record.humidity == pytest.approx(form.humidity)


test_no_form_is_misread = settings(max_examples=100)(given(forms())(check))
test_nor_among_many_more = pytest.mark.slow(settings(max_examples=10_000)(given(forms())(check)))
