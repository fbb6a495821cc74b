"""Files that leave a choice, which the page offers as a list."""

import pytest
import shapely
from playwright.sync_api import expect

from experiments.app.tiles import tile_origins
from tests.experiments.app.routes import SMALL, Program
from tests.gis_files import write_layer
from tests.glossina.readers.test_weather_exports import MEANS

STATIONS = "station,date,tmean\n" + "".join(
    f'"{name}",{day},{mean + shift}\n'
    for shift, name in enumerate(("Arua", "Moyo, airfield"))
    for day, mean in MEANS.items()
)
WEATHER = {"page.weather": "file", "weather.file": "sent/a", "start": "2021-01-01"}
CAUGHT = {"page.catches": "sent/a"}


def namesakes(folder):
    blocks = [shapely.box(0, 0, 4, 3), shapely.box(60, 0, 62, 3)]
    return write_layer(folder / "a.geojson", blocks, name=["Limo"] * 2, up=["North", "South"])


@pytest.mark.parametrize(
    ("keys", "text", "offered"),
    [
        (WEATHER, STATIONS, ["Arua", "Moyo, airfield"]),
        (
            WEATHER,
            "date,Temp,tmean\n" + "".join(f"{day},1,25\n" for day in MEANS),
            ["Temp", "tmean"],
        ),
        (CAUGHT, 'date,"Haul, all",z\n2027-01-15,4,1', ["Haul, all", "z"]),
        (CAUGHT, "date,flies\n01/02/2027,4\n01/03/2027,4", ["Day first", "Month first"]),
        (CAUGHT, "date,species,count\n2027-01-15,A,4\n2027-01-15,B,4", ["A", "B"]),
    ],
    ids=["station", "temperature", "catch", "order", "species"],
)
def test_the_last_of_a_list_mends_its_fault(tmp_path, keys, text, offered):
    (program := Program(tmp_path)).upload("sent/a", text.encode())
    program.put(SMALL | keys)
    choice = program.ask("/preview").json()["faults"][0]["choice"]
    assert [shown for _, shown in choice["options"]] == offered
    program.change({choice["key"]: choice["options"][-1][0]})
    assert program.ask("/preview").json()["faults"] == []


@pytest.mark.slow
def test_a_namesake_and_a_station_are_picked_in_the_browser(newcomer, tmp_path):
    page = newcomer.page
    page.click("[data-tab=place]")
    page.select_option('[name="page.landscape"]', "outline")
    page.set_input_files('[name="landscape.outline"]', namesakes(tmp_path))
    page.click('[data-key="landscape:more"] > summary')
    page.fill('[name="landscape.layer"]', "Limo")
    page.select_option(".fault .choice", "Limo; up = South")
    expect(page.locator("#key")).to_contain_text("6 km² of habitat")
    (tmp_path / "w.csv").write_text(STATIONS)
    page.select_option('[name="page.weather"]', "file")
    page.set_input_files('[name="weather.file"]', tmp_path / "w.csv")
    page.locator(".fault .choice").scroll_into_view_if_needed()
    page.screenshot(path=newcomer.folder / "choice.png")
    page.select_option(".fault .choice", "Moyo, airfield")
    expect(page.locator("#weather figcaption")).to_contain_text("26.8 °C")


def test_a_tile_address_with_subdomains_is_allowed_for_each(monkeypatch):
    monkeypatch.setenv("GLOSSINA_STREET_TILES", "https://{s}.tiles.example/{z}/{x}/{y}.png")
    assert tile_origins().split()[:3] == [f"https://{one}.tiles.example" for one in "abc"]
