"""The same three years, as weather services export them."""

from datetime import date, timedelta

import numpy as np
import pytest

from glossina import InputError
from glossina.cautions import warnings_for
from glossina.readers.weather import read_weather
from glossina.readers.weather_columns import WeatherReading
from glossina.site import build_site
from tests.glossina.readers.test_forms import workbook
from tests.helpers import scenario

DAYS = [date(2020, 1, 1) + timedelta(day) for day in range(1096)]
MEANS = {day: 20 + day.month / 2 + day.day / 10 + (day.year - 2020) for day in DAYS}
ENDS = {"TMAX": 6, "TMIN": -6}


def saved(tmp_path, rows):
    (file := tmp_path / "w.csv").write_text("\n".join(",".join(map(str, row)) for row in rows))
    return file


def value(year, month, day, shift, none=""):
    try:
        return MEANS[date(year, month, day)] + shift
    except ValueError:
        return none


def by_day(label, shift, none=""):
    months = dict.fromkeys((day.year, day.month) for day in DAYS)
    return [[*label, *one, *(value(*one, n, shift, none) for n in range(1, 32))] for one in months]


def by_element(names=ENDS):
    rows = [["S1", name, day, MEANS[day] + ENDS[name]] for name in names for day in DAYS]
    return [["station", "element", "date", "value"], *rows]


def plain():
    return [["date", "tmin", "tmax"], *([day, one - 6, one + 6] for day, one in MEANS.items())]


MONTHS = [f"{date(2020, n, 1):%b}" for n in range(1, 13)]
FORMS = {
    "a row for each element": lambda folder: saved(folder, by_element()),
    "elements read at other hours": lambda folder: saved(
        folder,
        [["Parameter", "obsDatetime", "obsValue", "Flag"]]
        + [[k, f"{d} {12 + v}:00", MEANS[d] + v, "ok"] for d in DAYS for k, v in ENDS.items()],
    ),
    "a column for each day": lambda folder: saved(
        folder,
        [["Element", "Year", "Month", *(f"Val{n:02}" for n in range(1, 32))]]
        + [row for name, shift in ENDS.items() for row in by_day([name], shift, -99.9)],
    ),
    "days down and months across": lambda folder: saved(
        folder,
        [["Daily mean temperature"], ["Year", "Day", *MONTHS]]
        + [
            [year, day, *(value(year, month, day, 0) for month in range(1, 13))]
            for year in (2020, 2021, 2022)
            for day in range(1, 32)
        ],
    ),
    "a sheet for each, with day columns": lambda folder: workbook(
        folder, **{k: [["Année", "Mois", *range(1, 32)], *by_day([], v)] for k, v in ENDS.items()}
    ),
    "a sheet for each, under one heading": lambda folder: workbook(
        folder,
        **{"Notes": [["From the service"]]}
        | {
            name[1:]: [["Date", "Temperature"], *([day, MEANS[day] + shift] for day in DAYS)]
            for name, shift in ENDS.items()
        },
    ),
    "sheets that differ in their other columns": lambda folder: workbook(
        folder,
        **{
            "1": [*by_element(["TMIN"]), ["Total", "", "", 9999]],
            "2": [["", *row[::-1], "x"] for row in by_element(["TMAX"])],
        },
    ),
    "a sheet for each year": lambda folder: workbook(
        folder,
        **{
            str(year): [["Date", "Low", "High"], *(r for r in plain()[1:] if r[0].year == year)]
            for year in (2020, 2021, 2022)
        },
    ),
    "a row for every 31st": lambda folder: saved(
        folder,
        [["year", "month", "day", "Tmn", "Tmx"]]
        + [
            [*row[:2], n, *(value(*row[:2], n, shift, "NA") for shift in (-6, 6))]
            for row in by_day([], 0)
            for n in range(1, 32)
        ],
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_record(tmp_path, form):
    record = read_weather(FORMS[form](tmp_path))
    assert (record.first, record.doubts) == (DAYS[0], ())
    assert record.temperature == pytest.approx(list(MEANS.values()))


def test_maxima_never_pass_for_means(tmp_path):
    with pytest.raises(InputError, match=r"maxima.*'TMAX'"):
        read_weather(saved(tmp_path, by_element(["TMAX"])), WeatherReading(temperature_column=4))
    with pytest.raises(InputError, match=r"maxima.*'MAX'"):
        read_weather(
            FORMS["a sheet for each, under one heading"](tmp_path), WeatherReading(sheet="MAX")
        )
    titled = [["Daily maximum temperature"], ["Date", "Temp"], *MEANS.items()]
    assert "'Daily maximum temperature'" in read_weather(saved(tmp_path, titled)).doubts[0]
    named = read_weather(saved(tmp_path, plain()), WeatherReading(temperature_column="tmax"))
    assert "maxima or minima" in named.doubts[0]


@pytest.mark.parametrize("cells", [(31, 19), (19, 310), ("err", 31), (0, 0)])
def test_a_few_bad_days_are_filled_and_many_refused(tmp_path, cells):
    rows = plain()
    for row in rows[10], rows[50]:
        row[1:] = cells
    record = read_weather(saved(tmp_path, rows))
    assert record.temperature == pytest.approx(list(MEANS.values()))
    assert "lines 11 and 51" in record.doubts[0]
    for row in rows[1::3]:
        row[1:] = cells
    with pytest.raises(InputError, match=r"lines? 2"):
        read_weather(saved(tmp_path, rows))


def test_a_long_gap_is_refused_only_where_the_scenario_needs_it(tmp_path):
    file = saved(tmp_path, [row for row in plain() if not str(row[0]).startswith("2021-03")])
    keys = {"weather": {"file": str(file)}, "days": 60}
    site = build_site(scenario(start=date(2022, 3, 1), **keys))
    assert any("2021-03-01 to 2021-03-31" in one for one in warnings_for(site))
    record, march = site.climate.record, DAYS.index(date(2021, 3, 15))
    assert record.temperature[march] == pytest.approx(MEANS[date(2020, 3, 15)], abs=0.11)  # a day
    kept = [mean for day, mean in MEANS.items() if (day.year, day.month) != (2021, 3)]
    assert record.mean_temperature == pytest.approx(np.mean(kept))
    with pytest.raises(InputError, match="31 days before 2021-04-01"):
        build_site(scenario(start=date(2021, 2, 1), **keys))
    assert build_site(scenario(start=date(2021, 2, 1), **keys, weather__beyond_record="resample"))


@pytest.mark.parametrize(
    ("headings", "named"), [("RHmn,RHmx", None), ("Un,Ux", None), ("a,b", "a..b")]
)
def test_two_humidities(tmp_path, headings, named):
    rows = [["date", "Tm", headings], *([*one, 40, 80] for one in MEANS.items())]
    record = read_weather(saved(tmp_path, rows), WeatherReading(humidity_column=named))
    assert set(record.humidity) == {60}


def test_one_of_several_stations_is_chosen(tmp_path):
    rows = [
        [code, name, f"{day} {code}:00", mean + code]
        for code, name in enumerate(("Bouaké", "Man"), 1)
        for day, mean in MEANS.items()
    ]
    file = saved(tmp_path, [["STATION", "NAME", "DATE", "TAVG"], *rows])
    with pytest.raises(InputError, match='station = "Bouaké"'):
        read_weather(file)
    for station, shift in (("bouake", 1), ("2", 2)):
        record = read_weather(file, WeatherReading(station=station))
        assert record.temperature[0] == MEANS[DAYS[0]] + shift
    with pytest.raises(InputError, match="Did you mean 'Man'"):
        read_weather(file, WeatherReading(station="Mann"))
    moved = saved(tmp_path, [["STATION", "NAME", "DATE", "TAVG"], *rows[:500], *rows[1596:]])
    assert read_weather(moved).temperature.size == len(DAYS)


def test_a_place_or_an_interval_in_a_sheets_name_is_no_extreme(tmp_path):
    rows, names = [["Date", "Temperature"], *MEANS.items()], ("Temp Lowveld", "Temp Highlands")
    file = workbook(tmp_path, **dict.fromkeys((*names, "Temp 10 min"), rows))
    with pytest.raises(InputError, match="would both do"):
        read_weather(file)
    for name in (*names, "Temp 10 min"):
        assert read_weather(file, WeatherReading(sheet=name)).doubts == ()
