"""Finding a place, its climate, and a scenario for it."""

import numpy as np
import pytest
import shapely

from experiments.places import climate
from experiments.places.outlines import outlines
from experiments.places.towns import find_places
from glossina import InputError, load_scenario
from glossina.readers.positions.placing import DEGREES, moved
from glossina.site import build_site
from tests.elsewhere import MEANS


@pytest.fixture(autouse=True)
def power(elsewhere, monkeypatch):
    monkeypatch.setenv("GLOSSINA_POWER_URL", elsewhere.environment["GLOSSINA_POWER_URL"])
    elsewhere.reset()
    return elsewhere


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("arua", (3.02, 30.91)),
        ("Koboko District", (3.41, 30.96)),  # the larger of two
        ("Koboko, Ivory Coast", (7.97, -2.94)),
        ("Ndjamena", (12.11, 15.04)),
        ("bouake", (7.69, -5.03)),
        ("-15.8,29.4", (-15.8, 29.4)),
        ("-15,8; 29,4", (-15.8, 29.4)),
        ("3 31", (3, 31)),
        ("15°48'S 29°24'E", (-15.8, 29.4)),
        ("6.9 N, 6.05 W", (6.9, -6.05)),
    ],
)
def test_a_place_is_found(text, place):
    assert find_places(text)[0][2:] == pytest.approx(place, abs=0.02)


@pytest.mark.parametrize(
    ("text", "says"),
    [("Aruaa", "mean Arua"), ("", "no town"), ("48.8, 2.3", "not in Africa"), ("3", "latitude")],
)
def test_a_place_that_is_not_found_says_why(text, says):
    with pytest.raises(InputError, match=says):
        find_places(text)


def test_the_map_has_land_water_and_borders_where_they_are():
    def within(name, place):
        return any(shapely.contains_xy(shapely.Polygon(one), *place) for one in outlines()[name])

    arua, victoria, atlantic = (3.02, 30.91), (-1, 33), (0, 0)
    assert [within("land", one) for one in (arua, atlantic)] == [True, False]
    assert [within("lakes", one) for one in (arua, victoria)] == [False, True]
    for name in ("rivers", "borders"):  # the Zambezi at Chirundu is both
        lines = shapely.MultiLineString(outlines()[name])
        assert lines.distance(shapely.Point(-16.036, 28.85)) < 0.05


def test_a_new_scenario_is_centred_on_its_place_and_asks_nobody(cli, power):
    assert "km from" in cli("new", "mana.toml", "--at", "-15.8,29.4").out
    land = build_site(chosen := load_scenario("mana.toml")).land
    middle = 500 * np.array([land.extent_km]) + (land.placement.west, land.placement.south)
    assert moved(middle, land.placement.crs, DEGREES)[0] == pytest.approx((29.4, -15.8), abs=1e-4)
    assert chosen.budget is not None and power.asked == []
    assert cli("new", "b.toml", "--climate").code == cli("new", "--at", "91,0").code == 2


def test_its_climate_is_fetched_if_asked(cli, power):
    cli("new", "arua.toml", "--at", "Arua", "--climate")
    assert load_scenario("arua.toml").weather.monthly == pytest.approx(MEANS, abs=0.05)
    assert power.asked == [
        "/power?parameters=T2M&community=AG&format=JSON&latitude=3.02&longitude=30.91"
    ]


@pytest.mark.parametrize(("mood", "tries"), [("busy at first", 3), ("broken", 3), ("says why", 1)])
def test_only_a_passing_refusal_is_tried_again(cli, power, mood, tries):
    power.reset(mood)
    cli("new", "arua.toml", "--at", "Arua", "--climate")
    fetched = load_scenario("arua.toml").weather.monthly is not None
    assert (len(power.asked), fetched) == (tries, mood == "busy at first")


def test_power_is_credited_wherever_its_figures_go(cli, tmp_path):
    cli("new", "arua.toml", "--at", "Arua", "--climate")
    assert "NASA POWER" in " ".join(cli("check", "arua.toml", "--out", "out").out.split())
    for name in ("report.html", "summary.json", "scenario.toml"):
        assert "Climatology v2.8" in (tmp_path / "out" / name).read_text(encoding="utf-8")
    (tmp_path / "w.csv").write_text(
        "-BEGIN HEADER-\nNASA/POWER\nYEAR,DOY,T2M\n2020,1,22\n2020,2,23"
    )
    record = (
        "--set",
        f"weather={{file='{tmp_path}/w.csv'}}",
        "--set",
        "start=2020-01-01",
        "--set",
        "days=2",
    )
    ran = cli("check", "starter", *record, "--set", "control=[]", "--json")
    assert any("NASA POWER" in note for note in ran.json["notes"])


@pytest.mark.parametrize(
    ("mood", "says"),
    [
        ("slow", "too long"),
        ("empty", "no temperatures"),
        ("a login page", "no temperatures"),
        ("refused", "error 403"),
        ("busy", "is busy"),
        ("says why", "'One parameter is wrong.'"),
        ("gives a detail", "'Field required'"),
        ("hangs up", "cannot be reached"),
        ("fill values", "lacks some months"),
    ],
)
def test_the_file_is_written_though_the_climate_fails(cli, power, monkeypatch, mood, says):
    monkeypatch.setattr(climate, "PATIENCE_SECONDS", 0.2 if mood == "slow" else 30)
    power.reset(mood, slow_seconds=2)
    ran = cli("new", "arua.toml", "--at", "Arua", "--climate")
    assert (ran.code, says in ran.out, "a guess" in ran.out) == (0, True, True)
    assert load_scenario("arua.toml").weather.temperature == 22
