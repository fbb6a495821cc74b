"""Every way that people save a table gives the clean file's values, or a message."""

from datetime import date, datetime

import openpyxl
import pytest

from glossina import InputError, load_scenario
from glossina.readers import text
from glossina.readers.catches.series import read_catches
from glossina.readers.hosts import read_hosts
from glossina.readers.tables import rows
from glossina.readers.vegetation import read_classes, read_map
from glossina.readers.weather import read_weather
from glossina.readers.weather_columns import WeatherReading
from glossina.support.arrays import days_after
from tests.helpers import ROOT

POWER = """-BEGIN HEADER-
NASA/POWER Source Native Resolution Daily Data
Dates (month/day/year): 02/13/2001 through 02/14/2001
The value for missing source data that cannot be computed: -999
Parameter(s):
T2M     MERRA-2 Temperature at 2 Meters (C)
-END HEADER-
"""
HOURLY = [
    (day, hour, mean + swing)
    for day, mean in ((13, 20), (14, 25))
    for hour, swing in ((0, -4), (6, -2), (12, 5), (18, 1))
]
FORMS = {
    "tabs": "DATE\tmeanc\n2001-02-13\t20\n2001-02-14\t25",
    "French": "Relevés\n\nDate;Température moyenne (°C)\n13/02/2001;20,0\n;\n14/02/2001;25,0",
    "French extremes": "Année;Mois;Jour;Tn;Tx\n2001;février;13;15,5;24,5\n2001;Fév;14;20;30",
    "month first": "Date,Tavg\n2/13/2001,20\n2/14/2001,25",
    "short years": "Date,Temp\n13-Feb-01,20\n14-Feb-01,25",
    "month names": 'Date,Temp\n"February 13th, 2001",20\n14 février 2001,25',
    "compact": "YYYYMMDD T2M\n20010213 20\n20010214   25",
    "day of the year": "Year,DOY,Tmean\n2001,44,20\n2001,45,25",
    "Fahrenheit": "Date,Mean temperature (°F)\n2001-02-13,68\n2001-02-14,77",
    "kelvin": "Date,Tmin [K],Tmax [K]\n2001-02-13,288.15,298.15\n2001-02-14,298.15,298.15",
    "a row of units": "Date,Temp\n,deg F\n2001-02-13,68\n2001-02-14,77",
    "a missing mean": "Date,MinC,MaxC,MeanC\n2001-02-13,15,25,\n2001-02-14,NA,-999,25",
    "an agreeing duplicate": "Date,MeanC\n2001-02-13,20\n2001-02-13,20\n2001-02-14,25",
    "POWER": POWER
    + "YEAR,MO,DY,T2M,T2M_MAX,T2M_MIN\n"
    + "2001,2,13,20,30,15\n2001,2,14,25,-999,20\n2001,2,15,-999,-999,-999",
    "POWER by day of the year": POWER + "YEAR,DOY,T2M_MAX,T2M_MIN\n2001,44,25,15\n2001,45,30,20",
    "POWER by the hour": POWER
    + "YEAR,MO,DY,HR,T2M\n"
    + "\n".join(f"2001,2,{d},{h},{t}" for d, h, t in HOURLY),
    "a logger": "Timestamp,Temp\n2001-02-12T18:00,31\n"
    + "\n".join(f"2001-02-{d}T{h:02}:00,{t}" for d, h, t in HOURLY),
    "a logger with a time column": "Date;Heure;Temp\n"
    + "\n".join(f"{d}/02/2001;{h}h00;{t}" for d, h, t in HOURLY),
    "a logger with serials": "Date,Temp\n"
    + "\n".join(f"{36922 + d + h / 24},{t}" for d, h, t in HOURLY),
    "American": '"Title"\n"#","Date Time, GMT+02:00","Temp, °F (LGR S/N: 12)"\n'
    + "\n".join(
        f"1,02/{d}/01 {h % 12 or 12}:00:00 {'AP'[h > 11]}M,{t * 1.8 + 32}" for d, h, t in HOURLY
    ),
}


def saved(tmp_path, content, encoding="utf-8", ending="\n"):
    (tmp_path / "t.csv").write_bytes(content.replace("\n", ending).encode(encoding))
    return tmp_path / "t.csv"


def workbook(tmp_path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in sheets.items():
        sheet = book.create_sheet(name)
        for line in lines:
            sheet.append(line)
    book.save(tmp_path / "t.xlsx")
    return tmp_path / "t.xlsx"


def assert_clean(record):
    assert record.first == date(2001, 2, 13)
    assert record.temperature.tolist() == pytest.approx([20, 25])


@pytest.mark.parametrize("name", FORMS)
def test_each_form_in_each_encoding(tmp_path, name):
    for encoding, ending in (
        ("utf-8", "\n"),
        ("utf-8-sig", "\r\n"),
        ("utf-16", "\r\n"),
        ("cp1252", "\r"),
        ("cp1250", "\n"),
    ):
        record = read_weather(saved(tmp_path, FORMS[name], encoding, ending))
        assert_clean(record)
        assert record.humidity is None


def test_workbooks(tmp_path):
    data = [
        ["Station 4"],
        [],
        ["Date", "Temp °C", "HR (%)"],
        [datetime(2001, 2, 13), 20, 60],
        [36936, 25.0, 70],
    ]
    record = read_weather(workbook(tmp_path, Notes=[["Read me"]], Data=data))
    assert_clean(record)
    assert record.humidity.tolist() == [60, 70]
    both = workbook(tmp_path, North=data[:4], South=data)
    with pytest.raises(InputError, match=r"'North' and 'South'.*sheet"):
        read_weather(both)
    assert_clean(read_weather(both, WeatherReading(sheet="South")))
    both.write_bytes(both.read_bytes()[:900])
    with pytest.raises(InputError, match="workbook cannot be read"):
        read_weather(both)


@pytest.mark.parametrize(
    ("content", "key", "value"),
    [
        ("Date,Temp\n2001-02-13,68\n2001-02-14,77", "unit", "fahrenheit"),
        ("Date,Sensor 1\n2001-02-13,20\n2001-02-14,25", "temperature_column", "sensor 1"),
        ("Date,Temp,Tmean\n2001-02-13,30,20\n2001-02-14,30,25", "temperature_column", "Tmean"),
        ("Date,Temp,RH,Humidity\n2001-02-13,20,5,6\n2001-02-14,25,5,6", "humidity_column", "RH"),
    ],
)
def test_what_is_ambiguous_names_the_key_that_settles_it(tmp_path, content, key, value):
    with pytest.raises(InputError, match=key):
        read_weather(saved(tmp_path, content))
    assert_clean(read_weather(saved(tmp_path, content), WeatherReading(**{key: value})))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Date,Tmin,Tmax\n2001-02-13,25,15", "line 2: the minimum is above"),
        ("Date,Temp\n2001-02-13 06:00,20\n2001-02-13 06:00,21", "line 3: .* also on line 2"),
        ("Date,Temp,RH\n2001-02-13,20,120", "line 2: 120"),
        ("Date,Time,Temp\n2001-02-13,noon,20", "line 2: 'noon'"),
    ],
)
def test_impossible_rows_are_refused_with_their_line(tmp_path, content, expected):
    with pytest.raises(InputError, match=expected):
        read_weather(saved(tmp_path, content))


def test_the_other_tables_use_the_same_reader(tmp_path):
    classes = saved(
        tmp_path,
        "Végétation\nLettre;Nom;Mortalité;Mortalité des pupes\nS;Savane;112,5;100",
        "cp1252",
    )
    assert read_classes(classes)[0].adult_mortality == 1.125
    assert read_map(workbook(tmp_path, Map=[["S", "S", None], ["S", "S"]]), classes).grid.shape == (
        2,
        2,
    )
    lines = [
        ["Année", "Mois", "Captures", "Jours-pièges"],
        [2001, "janv", "1 200", 3],
        [2001, "fév", "NA", 3],
        [2001, 3, 7, 2],
        [2001, 4, 0, 1],
    ]
    catches = read_catches(workbook(tmp_path, Data=lines))
    assert (catches.counts.tolist(), catches.effort.tolist()) == ([1200, 7, 0], [3, 2, 1])
    hosts = read_hosts(saved(tmp_path, "Date\tGroupes par km²\n13/02/2001\t2,5", "utf-16"), None)
    assert (hosts[0], hosts[2].tolist()) == ([date(2001, 2, 13)], [2.5])
    with pytest.raises(InputError, match="thousands or decimals"):
        read_catches(saved(tmp_path, 'Date,Catch\n2001-01-01,"1,200"'))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_scenario_saved_on_windows(tmp_path, encoding):
    (tmp_path / "data").mkdir()
    saved(tmp_path / "data", FORMS["tabs"])
    starter = (ROOT / "glossina/examples/starter.toml").read_text()
    content = starter.replace("My campaign", "Côte\\u001b").replace(
        "temperature = 22", "file\xa0= 'data\\t.csv'"
    )
    scenario = load_scenario(saved(tmp_path, content, encoding, "\r\n"))
    assert (scenario.title, scenario.weather.file) == ("Côte ", (tmp_path / "data/t.csv").resolve())


def test_limits_are_enforced(tmp_path, monkeypatch):
    file = saved(
        tmp_path,
        "Date,Temp\n" + "".join(f"{days_after('2001-01-01', d)},20\n" for d in range(200)),
    )
    monkeypatch.setattr(rows, "MOST_ROWS", 150)
    with pytest.raises(InputError, match="over 150 rows"):
        read_weather(file)
    monkeypatch.setattr(text, "LARGEST_FILE_MB", 0.001)
    with pytest.raises(InputError, match="larger than the limit"):
        read_weather(file)
    monkeypatch.undo()
    with pytest.raises(InputError, match="36525"):
        load_scenario("starter", {"days": 40_000})
