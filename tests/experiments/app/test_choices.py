"""Files that leave a choice, which the page offers as a list."""

import pytest
import shapely
import tomli_w
from playwright.sync_api import expect

from experiments.app.tiles import tile_origins
from glossina.loading import read_keys
from tests.experiments.app.routes import SMALL, Program
from tests.gis_files import write_layer
from tests.glossina.readers.test_field_files import CASES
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


@pytest.mark.parametrize("name", [k for k, one in CASES.items() if one[0].name == "more-files"])
def test_the_page_reads_each_shared_export_as_check_does(tmp_path, cli, name):
    (folder, case), program = CASES[name], Program(tmp_path / "saved")
    keys, catches = read_keys(folder / f"{name}.toml")[0], case["args"][3:]
    density = "females_per_km" + "2" * ("rivers" not in keys["landscape"])
    keys["fly"][density] = 10
    keys |= {"catches": {"file": catches[0]}} if catches else {}
    for file in {*folder.glob(f"{name}.*"), folder / "weather-sheet-each.xlsx"}:
        program.upload(f"sent/{file.name}", file.read_bytes())
    scenario = program.upload(f"sent/{name}.toml", tomli_w.dumps(keys).encode())
    program.do("open_upload", name="sent")
    shown, ran = (
        program.ask("/preview").json(),
        cli("check", program.saved.uploads.path(scenario), "--json"),
    )
    if ran.code:
        assert ["choice" in one for one in shown["faults"]] == ["maxima" not in name]
    else:
        assert (shown["faults"], len(shown["notes"])) == ([], len(ran.json["notes"]))
        again = cli("check", program.download("scenario", tmp_path)[1], "--json").json
        for key in ("landscape", "weather", "catches"):
            assert again.get(key) == ran.json.get(key)
