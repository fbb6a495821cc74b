"""Invented values, laid out as loggers, weather services and trap surveys write them."""

import json
from datetime import date

import numpy as np
import pytest

from glossina import InputError
from glossina.readers.catches.columns import CatchReading
from glossina.readers.catches.series import read_catches
from glossina.readers.vegetation import read_classes
from glossina.readers.weather import read_weather
from glossina.readers.weather_columns import WeatherReading
from tests.glossina.readers.test_forms import HOURLY, assert_clean, saved
from tests.helpers import ROOT, SHARED, needs_shared

CASES = SHARED / "cases/files"
DAILY = ((13, 0, 20), (14, 0, 25))


def export(head, row, times=HOURLY):
    """In a row, d is the day, h the hour, t the °C, f the °F and k the kelvins."""
    rows = (
        row.format(
            d=d,
            h=h,
            t=t,
            f=t * 1.8 + 32,
            k=t + 273.15,
            low=t - 5,
            high=t + 5,
            u=981_936_000 + (d - 12) * 86400 + h * 3600,
            half="ap"[h > 11],
            twelve=h % 12 or 12,
        )
        for d, h, t in times
    )
    return "\n".join([head, *rows])


DRY = {
    "ERA5": export(
        "valid_time,latitude,longitude,d2m,t2m", "2001-02-{d} {h:02}:00:00,-16.25,29.5,288.1,{k}"
    ),
    "Earth Engine": export(
        "system:time_start,mean_2m_air_temperature", '"Feb {d}, 2001",{k}', DAILY
    ),
    "Meteostat": export("date,tavg,tmin,tmax,prcp", "2001-02-{d},,{low},{high},0", DAILY),
    "Tinytag": export(",Time,1\nS/N,,654321\nProperty,,Temperature", "1,2001-02-{d} {h:02}:00,{t}"),
    "compact hours": export("time,T2m", "200102{d}:{h:02}00,{t}"),
    "hours in hundreds": export(
        "Year,DOY,Time,AirT", "2001,{d},{h}00,{t}", [(d + 31, h, t) for d, h, t in HOURLY]
    ),
    "a footer": export("Day,Mean temp", "{d}/02/2001,{t}", DAILY) + "\nAverage,22.5",
    "a.m. and p.m.": export("Fecha;Temperatura (°C)", "{d}/02/2001 {twelve}:00:00 {half}. m.;{t}"),
    "units with digits": export(
        "Date,Rad,Temp\nyyyy-mm-dd,W/m2,deg F", "2001-02-{d},300,{f}", DAILY
    ),
}
DAMP = {
    "Open-Meteo": export(
        "latitude,longitude,timezone\n-16.2,29.3,GMT\n\n"
        "time,temperature_2m (°F),relative_humidity_2m (%),apparent_temperature (°F)",
        "2001-02-{d}T{h:02}:00,{f},60,99",
    ),
    "OpenWeather": export(
        "dt,dt_iso,timezone,temp,temp_min,temp_max,humidity",
        "{u},2001-02-{d} {h:02}:00:00 +0000 UTC,10800,{k},{k},{k},60",
    ),
    "Visual Crossing": export(
        "name,datetime,tempmax,tempmin,temp,feelslike,dew,humidity",
        "Arua,2001-02-{d},40,10,{t},30,12,60",
        DAILY,
    ),
    "an airport": export("station,valid,tmpf,dwpf,relh", "FVKB,2001-02-{d} {h:02}:00,{f},M,60"),
    "Campbell": export(
        '"TOA5","CR300"\n"TIMESTAMP","RECORD","PanelTemp","AirTC_Avg","RH"\n'
        '"TS","RN","Deg C","Deg C","%"\n"","","Smp","Avg","Smp"',
        '"2001-02-{d} {h:02}:00:00",1,41,{t},60',
    ),
    "Lascar": export(
        "Hut 4,Time,Celsius(°C),Humidity(%rh),Dew Point(°C),Serial Number",
        "1,{d}/02/2001 {h:02}:00:00,{t},60,12,",
    ),
    "Davis": export(
        "\t\tTemp\tHi\tLow\tOut\tIn\tIn\nDate\tTime\tOut\tTemp\tTemp\tHum\tTemp\tHum",
        "2/{d}/01\t{twelve}:00 {half}\t{t}\t{high}\t{low}\t60\t30\t40",
    ),
    "indoors and out": export(
        "Date,Time,In Temp,Temp Out,Out Hum", "2/{d}/01,{twelve}:00 {half},30,{t},60"
    ),
    "units in the cells": export("Time,Temperature,Humidity", "{d}/02/2001 {h}:00,{f} °F,60 %RH"),
    "Portuguese": export(
        "Data;Hora UTC;Temperatura do ar (°C);Temperatura do ponto de orvalho (°C);Umidade (%)",
        "2001/02/{d};{h:02}00 UTC;{t};12;60",
    ),
}
HINTS = {"Tinytag": WeatherReading(temperature_column=3)}


@pytest.mark.parametrize("name", DRY | DAMP)
def test_weather_exports(tmp_path, name):
    record = read_weather(saved(tmp_path, (DRY | DAMP)[name]), HINTS.get(name))
    assert_clean(record)
    assert record.humidity.tolist() == [60, 60] if name in DAMP else record.humidity is None


def test_what_is_left_unread_is_named(tmp_path):
    notes = " ".join(read_weather(saved(tmp_path, DRY["ERA5"])).notes)
    assert "'valid_time' as the date" in notes and "Not used: 'd2m'" in notes


@pytest.mark.parametrize(
    ("head", "row", "says"),
    [
        ("Date,Temp In °C,Temp Out °C", "2001-02-{d},30,{t}", "could each be"),
        ("Date,Site,Temp", "2001-02-{d},A,{t}\n2001-02-{d},B,30", 'station = "A"'),
        ("Date,Depth,Temp", "2001-02-{d},A,{t}\n2001-02-{d},B,30", "differ in 'Depth'"),
        ("Date,Temp", "2001-02-{d},{t}\n,{t}", "fill it down"),
        ("", "", "the file is empty"),
    ],
)
def test_what_cannot_be_known_is_refused_with_its_cause(tmp_path, head, row, says):
    with pytest.raises(InputError, match=says):
        read_weather(saved(tmp_path, export(head, row, DAILY)))


def test_an_old_workbook():
    record = read_weather(ROOT / "tests/fixtures/weather.xls")
    assert_clean(record)
    assert record.humidity.tolist() == [60, 70]


def test_a_table_with_no_headings_is_read_by_position(tmp_path):
    file = saved(tmp_path, "7,2001-02-13,20\n7,2001-02-14,25")
    with pytest.raises(InputError, match="temperature_column"):
        read_weather(file)
    assert_clean(read_weather(file, WeatherReading(temperature_column=3)))


def test_a_total_is_no_class_and_odd_headings_can_be_named(tmp_path):
    file = saved(tmp_path, "Veg,Adults,Pupae\nS,100,100\nT,150,110\nTotal,250,210")
    with pytest.raises(InputError, match=r"landscape\.columns\.code.*1 'Veg'"):
        read_classes(file)
    classes = read_classes(file, {"code": 1, "mortality": "adults", "pupmortality": 3})
    assert [(one.code, one.pupal_mortality) for one in classes] == [("S", 1), ("T", 1.1)]


def monthly(head, row):
    return "\n".join([head, *(row.format(m=m, n=10 * m, a=6 * m, b=4 * m) for m in (1, 2, 3))])


@pytest.mark.parametrize(
    "content",
    [
        monthly("Period,Flies caught", "2019-0{m},{n}"),
        monthly("Mois;Nombre de glossines", "0{m}/2019;{n}"),
        monthly("Date,Sex,Count", "2019-0{m}-01,F,{a}\n2019-0{m}-01,M,{b}\n2019-0{m}-01,Total,{n}"),
        monthly(
            "Date,Gender,Taxon,N",
            "2019-0{m}-01,female,G. morsitans,{a}\n"
            "2019-0{m}-01,male,G. morsitans,{b}\n2019-0{m}-01,male,G. austeni,9",
        ),
        monthly("Year,Month,Males,Females", "19,{m},{b},{a}"),
        monthly("Date,Sex,Count", "2019-0{m}-01,F,{a}\n2019-0{m}-01,M,{b}\n2019-0{m}-01,Both,{n}"),
        monthly("Date,G. austeni,G. morsitans", "2019-0{m}-01,9,{n}"),
        monthly("Date,Austeni males,Morsitans males,Morsitans females", "2019-0{m}-01,9,{b},{a}"),
        monthly("Date,Species,N", "2019-0{m}-01,G. m. centralis,{n}\n2019-0{m}-01,G. austeni,9"),
        "Date,Catch\nJan-19,10\nFeb-19,20\nMar-19,30\nTotal,60",
        "Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Total\n2019,10,20,30,,,,,,,,,,60",
    ],
)
def test_catch_exports(tmp_path, content):
    series = read_catches(saved(tmp_path, content), CatchReading(species="morsitans"))
    assert series.first.tolist() == [date(2019, month, 1) for month in (1, 2, 3)]
    assert (series.counts.tolist(), series.effort.tolist(), series.doubts) == (
        [10, 20, 30],
        [1] * 3,
        (),
    )


def test_days_of_trapping_are_not_left_out_in_silence(tmp_path):
    file = saved(tmp_path, monthly("Date,Traps,Days,Catch", "2019-0{m}-01,4,{m},{n}"))
    assert read_catches(file).effort.tolist() == [4, 8, 12]
    file = saved(tmp_path, monthly("Date,Traps,Days out,Catch", "2019-0{m}-01,4,{m},{n}"))
    assert "'Days out'" in read_catches(file).doubts[0]
    series = read_catches(file, CatchReading(effort_column=("Traps", 3)))
    assert (series.effort.tolist(), series.doubts) == ([4, 8, 12], ())


@pytest.mark.parametrize(
    ("head", "row", "says", "flags"),
    [
        ("Date,G. pallidipes,Other,Total", "{n},5,99", "'G. pallidipes' was not", "--column 2"),
        (
            "Date,Males,Females,Unsexed",
            "0,{a},{b}",
            "'Unsexed' was not",
            "--column 2 --column 3 --column Unsexed",
        ),
        ("Date,Species,Catch", "G. austeni,{n}", "all of 'G. austeni'", "--species austeni"),
        ("Date,Species,Catch", "Gp,{n}\n2019-0{m}-01,Gmm,9", "these: Gmm, Gp", "--species Gp"),
    ],
)
def test_a_doubtful_catch_is_named_and_the_advice_mends_it(cli, tmp_path, head, row, says, flags):
    file = saved(tmp_path, monthly(head, "2019-0{m}-01," + row))
    asked = ("check", "starter", "--set", "fly.species=pallidipes", "--catches", file, "--json")
    first, second = cli(*asked), cli(*asked, *flags.split())
    assert says in first.out + first.err
    assert second.json["catches"]["catch"] == 60 and says not in second.out


def test_a_misspelt_species_is_refused(cli, tmp_path):
    file = saved(tmp_path, monthly("Date,Catch", "2019-0{m},{n}"))
    ran = cli("check", "starter", "--catches", file, "--species", "palidipes")
    assert ran.code == 2 and "pallidipes" in ran.err


# What must be said of the cases whose right result is not a figure.
WORDS = {
    "sun-on-logger.csv": ["1 of its", "was left out", "55"],
    "power-monthly.csv": ["monthly values", "daily export"],
    "humidity-dropped-min-max.csv": [
        "midway between 'RHmin' and 'RHmax'",
        '"mean_humidity": 61.125',
    ],
    "catches-several-rows-a-date.csv": ["dates are repeated", "'Species'"],
    "catches-year-repeated.csv": ["months are repeated", "lines 2 and 10"],
    "catches-thousands-point.csv": ["'1.251'", "thousands or decimals"],
    "crs-against-prj.shp": ["EPSG:4326", "EPSG:32735"],
    "cellsize-metres.asc": ["map_cell_km", "metres"],
}


@needs_shared
def test_every_shared_case_gives_its_right_result(cli):
    for name, case in json.loads((CASES / "expected.json").read_text(encoding="utf-8")).items():
        given = ["starter", "--catches", CASES / name]
        ran = cli("check", *([CASES / case["scenario"]] if "scenario" in case else given), "--json")
        right = case["right"]
        if isinstance(right, str):
            assert all(words in ran.out + ran.err for words in WORDS[name]), name
            assert "unit =" not in ran.err
        elif case["kind"] == "outline":
            inside = ran.json["landscape"]["habitable_km2"]
            assert inside == pytest.approx(right["inside_km2"], rel=right["tolerance"]), name
        else:
            found = {key: ran.json[case["kind"]].get(key) for key in right}
            assert found == pytest.approx(right, abs=1e-3), name


def test_check_draws_what_it_read(cli, tmp_path):
    file = saved(tmp_path, monthly("Date,Catch", "2019-0{m},{n}"))
    found = cli("check", "reserve", "--catches", file, "--out", "seen", "--json").json
    assert found["catches"] == {
        "first": "2019-01-01",
        "last": "2019-03-01",
        "rows": 3,
        "catch": 60,
        "effort": 3,
    }
    assert any("'pupmortality' as the pupmortality" in note for note in found["notes"])
    assert {one.stem for one in tmp_path.glob("seen/*.png")} == {"map", "weather", "catches"}
    land = np.genfromtxt(tmp_path / "seen/land.csv", delimiter=",", names=True)
    assert land["control_0"].sum() * found["landscape"]["cell_km"] ** 2 == pytest.approx(
        found["controls"][0]["area_km2"]
    )


def test_a_row_of_dashes_stands_for_no_units(tmp_path):
    rows = "".join(f"2021-0{month}-15,5,{month}\n" for month in (1, 2, 3))
    (file := tmp_path / "catches.csv").write_text(f"trap_date,No. of traps,Catch\n,-,-\n{rows}")
    assert read_catches(file).counts.tolist() == [1, 2, 3]
