from datetime import date

import numpy as np
import pytest

from glossina import InputError
from glossina.readers.weather import read_weather
from glossina.readers.weather_columns import WeatherReading
from glossina.site import build_site
from glossina.world.climate import build_climate
from tests.helpers import SHARED, needs_shared, scenario, write_map, write_seasons


def weather(tmp_path, text, encoding="utf-8", **options):
    (tmp_path / "w.csv").write_bytes(text.encode(encoding))
    return read_weather(tmp_path / "w.csv", WeatherReading(**options))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Date,MeanC\n2001-01-13,20.5\n2001-01-14,21.5\n", "utf-8-sig"),
        ("Date,MeanC\r\n13/01/2001,20.5\r\n14/01/2001,21.5\r\n", "utf-16"),
        ("Date\tMeanC\r01/13/2001\t20.5\r01/14/2001\t21.5", "utf-16-le"),
        ("Météo\n\nDATE;Température (°C)\n13 janv. 2001;20,5\n\n14 janv. 2001;21,5", "cp1252"),
        ("date,tmin,tmax\n36904,15,26\n36905,16,27", "utf-8"),
        ('Date,Mean temp\n"Jan 14, 2001",21.5\n"Jan 13, 2001",20.5', "utf-8"),
    ],
)
def test_each_form_gives_the_same_record(tmp_path, text, encoding):
    record = weather(tmp_path, text, encoding)
    assert (record.first, record.temperature.tolist()) == (date(2001, 1, 13), [20.5, 21.5])


def test_short_gaps_are_filled_and_reported(tmp_path):
    rows = "2001-01-01,20\n2001-01-02,NA\n2001-01-03,-999\n2001-01-05,24"
    record = weather(tmp_path, f"Date,MeanC\n{rows}")
    assert record.temperature.tolist() == [20, 21, 22, 23, 24]
    assert "3 missing days of temperature" in record.notes[-1]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("2001-01-01,20\n2001-02-01,20", "line 3: the 30 days before"),
        ("2001-01-01,20\n2001-01-01,21", "line 3: 2001-01-01 is also on line 2"),
        ("2001-01-01,20\n2001-01-02,210", "line 3: 210"),
        ("2001-01-01,warm", "line 2: 'warm'"),
        ("2001-02-30,20", "line 2: '2001-02-30'"),
        ("2001-01-01,20,5", "line 2: the row has 3 cells"),
        ("01/02/2001,20\n02/02/2001,20", "date_order"),
    ],
)
def test_doubtful_weather_is_refused(tmp_path, rows, expected):
    with pytest.raises(InputError, match=expected):
        weather(tmp_path, f"Date,MeanC\n{rows}")


def test_date_order_settles_ambiguous_dates(tmp_path):
    record = weather(tmp_path, "Date,MeanC\n01/02/2001,20", date_order="month-first")
    assert record.first == date(2001, 1, 2)


def test_weather_is_never_extended_silently(tmp_path):
    keys = {"weather": write_seasons(tmp_path), "start": date(2003, 7, 1), "days": 1000}
    with pytest.raises(InputError, match=r"covers only 2000-01-01 to 2003-12-31.*resample"):
        build_site(scenario(**keys))
    climate = build_site(scenario(**keys, weather__beyond_record="resample")).climate
    since_2000 = (date(2003, 7, 1) - date(2000, 1, 1)).days + np.arange(1000)
    seasons = 24 + 4 * np.cos(2 * np.pi * since_2000 / 365.25)
    # Calendar years are out of step by up to a day, in which the curve moves 0.07 °C.
    assert climate.temperature[climate.zero :][:1000] == pytest.approx(seasons, abs=0.1)
    assert "2004 from" in climate.notes[-1]


@pytest.mark.parametrize("start", [date(2000, 1, 1), date(2000, 4, 10), date(2003, 9, 1)])
def test_the_baseline_leads_into_the_season_of_the_start(tmp_path, start):
    climate = build_climate(scenario(weather=write_seasons(tmp_path)).weather, start, 10)
    assert np.abs(np.diff(climate.temperature[: climate.zero + 10])).max() < 0.15


def test_a_map_is_read_north_first_and_can_be_split_or_merged(tmp_path):
    keys = write_map(tmp_path, ["TTNN", "TSNN", "SSSS", "SSST"])

    def codes(cell_km):
        land = build_site(scenario(landscape=keys | {"cell_km": cell_km})).land
        return "".join(land.classes[index].code for index in land.vegetation)

    assert codes(1) == "SSSTSSSSTSNNTTNN"
    assert codes(2) == "SSTN"
    assert codes(0.5)[:16] == "SSSSSSTT" * 2


@needs_shared
def test_the_real_files_are_read_unchanged(cli):
    found = cli("check", SHARED / "scenarios/mana-pools-spray.toml", "--json").json
    means = np.loadtxt(SHARED / "data/rekomitjie-weather.csv", delimiter=",", skiprows=1, usecols=3)
    assert found["weather"] == {
        "first": "1959-10-09",
        "last": "2017-06-30",
        "days": means.size,
        "mean_temperature": pytest.approx(means.mean()),
    }
    lake = (SHARED / "data/kariba-mana-vegetation-3km.txt").read_text().count("N")
    assert found["landscape"]["habitable_km2"] == (2500 - lake) * 9
    arua = {
        "map": str(SHARED / "data/arua-vegetation-1km.txt"),
        "classes": str(SHARED / "data/arua-vegetation-classes.csv"),
    }
    land = build_site(scenario(landscape=arua)).land
    assert (land.rows, land.columns, land.cell_km) == (50, 50, 1)
