"""Whatever a file holds, our parsers give a result or an InputError."""

import tempfile
from contextlib import suppress
from datetime import date
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from experiments.questions.check import inspect
from experiments.questions.combinations import parse_values
from experiments.report.sentences.as_read import inspection_in_words
from glossina import InputError, load_scenario
from glossina.loading import EXAMPLES, scenario_keys
from glossina.readers.catches.series import read_catches
from glossina.readers.hosts import read_hosts
from glossina.readers.vegetation import read_classes, read_map
from glossina.readers.weather import read_weather
from glossina.settings.keys import walk
from glossina.site import build_site
from tests.glossina.readers.test_forms import FORMS

FOLDER = tempfile.TemporaryDirectory()
FILE, CLASSES = Path(FOLDER.name, "f.csv"), Path(FOLDER.name, "c.csv")
CLASS_TABLE = "code,name,mortality,pupmortality,hosts\nS,Savannah,100,100,50\nN,Lake,999,999,"
CLASSES.write_text(CLASS_TABLE)
PIECES = [
    *'",;\t\n\r #-.:/e0169²٣',
    "nan",
    "inf",
    "1e999",
    "-999",
    "99999",
    "NA",
    "0000",
    "\0",
    "Feb",
    "9" * 5000,
]
pieces = st.one_of(st.sampled_from(PIECES), st.text(max_size=3))
many = settings(max_examples=300)


@st.composite
def damaged(draw, *originals):
    text = draw(st.sampled_from(originals))
    for _ in range(draw(st.integers(1, 4))):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + draw(pieces) + text[at + draw(st.integers(0, 4)) :]
    return text.encode(draw(st.sampled_from(["utf-8", "utf-16"])), "replace")


def outcome(content, reader, *arguments):
    FILE.write_bytes(content)
    try:
        return reader(FILE, *arguments)
    except InputError as error:
        assert error.cause and error.mend
        return None


@pytest.mark.slow
@many
@given(
    damaged(*FORMS.values())
    | st.binary(max_size=100)
    | st.binary(max_size=30).map(b"PK\x03\x04".__add__)
)
def test_weather(content):
    record = outcome(content, read_weather)
    assert record is None or (np.abs(record.temperature - 20) <= 35).all()


@many
@given(damaged(CLASS_TABLE))
def test_classes(content):
    assert all(entry.adult_mortality > 0 for entry in outcome(content, read_classes) or ())


@many
@given(damaged("S S N\nS N S", "ncols 2\nnrows 1\ncellsize 1\nNODATA_value -9\nS -9"))
def test_maps(content):
    found = outcome(content, read_map, CLASSES)
    assert found is None or found.grid.max() < len(found.classes)


@pytest.mark.slow
@many
@given(
    damaged(
        "Year,Month,Total,Ox-days,groups\n1990,Jul,16,3,1\n1990,Aug,6,1,2\n1990,9,0,2,3\n1991,1,4,2,3"
    )
)
def test_catches_and_hosts(content):
    series, hosts = outcome(content, read_catches), outcome(content, read_hosts, None)
    assert series is None or (series.days > 0).all()
    assert hosts is None or (hosts[2] >= 0).all()


def checked(file, overrides=None):
    scenario = load_scenario(file, overrides)
    return inspection_in_words(inspect(build_site(scenario)), scenario)


def without_comments(name):
    lines = EXAMPLES[name].read_text(encoding="utf-8").splitlines()
    return "\n".join(line.partition("#")[0] for line in lines if not line.startswith("#"))


@many
@given(damaged(*map(without_comments, ("starter", "five-sprays", "transect", "rolling-blocks"))))
def test_scenario_files(content):
    assert outcome(content, checked) != []


KEYS = [
    (name, key)
    for name in ("five-sprays", "transect", "rolling-blocks")
    for key, _ in walk(scenario_keys(load_scenario(name)))
]
plain = st.sampled_from(
    [0, -1, 1, 0.5, 1e-300, 1e300, 10**30, True, "", "x", date.min, date.max, float("nan")]
)
tables = st.dictionaries(
    st.sampled_from(["distribution", "low", "kind", "x_km", "0"]), plain, max_size=2
)


@settings(max_examples=1000)
@given(st.sampled_from(KEYS), plain | st.lists(plain, max_size=2) | tables)
def test_any_value_for_any_key(place, value):
    assert outcome(b"", lambda _: checked(place[0], {place[1]: value})) != []


@many
@given(st.lists(pieces | st.just(".."), max_size=6).map("".join))
def test_values_to_vary(text):
    with suppress(InputError):
        assert len(parse_values(text, "key")) <= 2001
