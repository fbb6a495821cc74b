"""The form takes all that a scenario does, and reads numbers as planners type them."""

import re
import zipfile
from functools import cache
from itertools import cycle

import hypothesis
import numpy as np
import pytest
from rasterio.transform import from_origin

from experiments.app import manual
from experiments.app.form.fields import takes, text_of, value_of
from experiments.app.form.layout import tabs
from experiments.app.form.opening import form_from, open_upload
from experiments.app.form.parts import fields_in
from experiments.app.form.questions import CONTROLS, LANDS, OWN_NAMES, WEATHERS, first_form
from experiments.app.form.translation import renamed, scenario_of
from experiments.app.form.uploads import Uploads
from experiments.app.preview import preview
from experiments.app.work.workspace import Workspace
from experiments.report.sentences.labels import label_of
from experiments.storage.hashes import input_hashes
from glossina import InputError, Scenario, load_scenario
from glossina.controls.aerial_spray import AerialSpray
from glossina.controls.control import KINDS
from glossina.loading import EXAMPLES, input_files, scenario_keys
from glossina.settings.area import Area
from glossina.settings.fly import FlySettings
from glossina.settings.weather import WeatherSettings
from tests.glossina.readers.test_geography import write_tiff
from tests.helpers import RAW_KEY, ROOT, scenario, spray
from tests.laws.scenarios import scenarios

ODD = scenario(
    fly={"life_history": "vale-torr-2005", "females_per_km2": 9, "heat_and_cold": True}
    | {"trap_efficiency": 0.02},
    search={"vary": ["control.0.kill=0.9,0.99", "days=50..52"], "field": True, "cautious": True},
    control=spray(
        kill=[0.9, {"distribution": "beta", "mean": 0.9, "sd": 0.01}],
        kill_by_vegetation={"S": 0.5},
        dates=[3, 20],
        area={"x_km": [-1, 1.5], "line": [[0, 0.5], [2, 1]], "buffer_km": 2, "outside": True},
    ),
)


@pytest.mark.parametrize("name", [*EXAMPLES, "odd"])
def test_a_scenario_comes_back_from_the_form_unchanged(name, tmp_path):
    given, uploads = ODD if name == "odd" else load_scenario(EXAMPLES[name]), Uploads(tmp_path)
    back = scenario_of(form_from(given, uploads), uploads)
    contents = [
        {k: file.read_text() for k, file in input_files(one).items()} for one in (given, back)
    ]
    assert scenario_keys(given, contents[0]) == scenario_keys(back, contents[1])


@hypothesis.settings(max_examples=40)
@hypothesis.given(keys=scenarios())
def test_any_scenario_comes_back_from_the_form_unchanged(keys, tmp_path):
    own, uploads = load_scenario(keys), Uploads(tmp_path)
    assert input_hashes(scenario_of(form_from(own, uploads), uploads)) == input_hashes(own)


def test_every_key_has_a_field():
    def keys(model, prefix):
        for name in model.model_fields.keys() - {"format_version", "uncertain", "control", "kind"}:
            inner = takes(model, name).section
            yield from keys(inner, f"{prefix}{name}.") if inner else [prefix + name]

    form = {f"control.{n}.kind": kind for n, kind in enumerate(CONTROLS)}
    form |= {"page.invasion": "yes", "disease.trypanosome": "vivax", "page.budget": "yes"}
    form |= {"page.isolated": "sides", "fly.1.species": "austeni"}
    ways = zip(("rectangle", "map", "rivers"), ("temperature", "monthly", "file"), strict=True)
    shown = {
        field.key
        for land, weather in ways
        for known in ("density", "catch")
        for field in fields_in(
            tabs(form | {"page.landscape": land, "page.weather": weather, "page.density": known})
        )
    }
    wanted = {key for n, kind in enumerate(CONTROLS) for key in keys(KINDS[kind], f"control.{n}.")}
    assert {*wanted, *keys(Scenario, "")} - shown == {"landscape.transect", *OWN_NAMES}
    assert set(OWN_NAMES.values()) - shown == {"page.replicates"}  # which is beside the button
    assert set(CONTROLS) == {kind for kind, control in KINDS.items() if control.built_in()}


@pytest.mark.parametrize(
    ("section", "key", "text", "value"),
    [
        (AerialSpray, "kill", "97,5 %", 0.975),
        (AerialSpray, "kill", "96-92", {"distribution": "uniform", "low": 0.92, "high": 0.96}),
        (AerialSpray, "kill", "90, 99.9", [0.9, 0.999]),
        (AerialSpray, "sprays", "5", 5),
        (WeatherSettings, "temperature_column", '"Temp,  °C"', "Temp,  °C"),
        (FlySettings, "mate_finding", "false", False),
        (Area, "x_km", "0,15", [0, 15]),
        (Area, "x_km", "0,5 to 15", [0.5, 15]),
        (Area, "reaches", "name = A, B; order >= 2", ["name = A, B", "order >= 2"]),
        (Area, "vegetation", "1, T", ["1", "T"]),
    ],
)
def test_what_is_typed(section, key, text, value):
    what = takes(section, key)
    assert value_of(text, what) == value == value_of(text_of(value, what), what)


@pytest.mark.parametrize(
    ("key", "text", "says"),
    [
        ("fly.females_per_km2", "1,200", "thousands or decimals"),
        ("fly.females_per_km2", "many", "'many' is not allowed"),
        ("weather.temperature", "75", "No tsetse live"),
        ("landscape.width_km", "10 to 20", "the same in every"),
        ("landscape.width_km", "", "needed"),
        ("control.0.kill", "[0.9", "brackets"),
        ("control.0.area.polygon", "50, 50; 60, 50; 60, 60", "no habitat"),
        ("control.0.area.file", "../../secret.kml", "does not have the file secret.kml"),
    ],
)
def test_a_fault_names_its_field(tmp_path, key, text, says):
    (tmp_path / "secret.kml").touch()
    form = first_form() | {"control.0.kind": "aerial-spray", "control.0.kill": "97", key: text}
    (fault,) = preview(form, Uploads(tmp_path / "a/b"))["faults"]
    assert (key.startswith(fault["key"]), says in fault["message"]) == (True, True), fault
    assert fault["key"].count(".") >= 1


def test_a_catch_on_a_river_gives_the_density_at_which_sentinels_catch_it(tmp_path):
    uploads = Uploads(tmp_path)
    form = form_from(load_scenario("river"), uploads) | {"page.density": "catch"}
    form = renamed(form | {"page.catch": "3", "page.efficiency": "1"})  # as release 0.3.0 had them
    # 3 a day at 1 % is 300 in a km², or 30 on a km of banks 0.1 km wide; two thirds are female.
    assert "about 20 females per km." in preview(form, uploads)["remarks"]["fly.catch_per_trap_day"]


def test_a_geotiff_is_shown_before_its_classes_are_given(tmp_path):
    uploads = Uploads(tmp_path / "kept")
    pixels = np.array([[10, 10, 30], [20, 10, 30]], np.uint8)
    write_tiff(tmp_path, pixels, "EPSG:32736", from_origin(5e5, 8.2e6, 1000, 1000))
    name = uploads.name_of(uploads.keep("cover.tif", next(tmp_path.glob("*.tif")).read_bytes()))
    found = preview(first_form() | {"page.landscape": "map", "landscape.map": name}, uploads)
    assert found["faults"][0]["key"] == "landscape.classes"
    assert all(code in str(found["land"]["key"]) for code in ("10", "20", "30"))


def test_a_window_of_a_geotiff_comes_back_from_the_form(tmp_path):
    land = write_tiff(tmp_path, np.ones((4, 4)), "EPSG:32736", from_origin(5e5, 8.2e6, 1000, 1000))
    window = {"crs": "EPSG:32736", "south_west": [5e5, 8.197e6], "width_km": 2, "height_km": 3}
    given, uploads = scenario(landscape=land | window), Uploads(tmp_path / "kept")
    back = scenario_of(form_from(given, uploads), uploads).landscape
    assert (back.has_raster, back.width_km, back.height_km) == (True, 2, 3)


def test_a_zip_of_results_from_the_first_release_opens_and_stays_in_its_folder(tmp_path):
    space, old = (
        Workspace(tmp_path / "kept/work", Uploads(tmp_path / "kept")),
        ROOT / "tests/fixtures/format-1",
    )
    with zipfile.ZipFile(space.uploads.keep("batch/old.zip", b""), "w") as archive:
        for file in old.rglob("*.*"):
            archive.write(file, file.relative_to(old.parent))
        archive.writestr("../../../stray.txt", "")
    space.open_upload("batch")
    panel = space.state("")["answer"]["panel"]
    assert "chance of elimination" in panel and "(glossina" not in panel
    assert preview(space.form, space.uploads)["faults"] == []
    assert [one.name for one in tmp_path.iterdir()] == ["kept"]


@pytest.mark.parametrize("text", ["days = ", "dys = 3", "fly = 3", "control = 3", "uncertain = 1"])
def test_a_broken_scenario_is_refused_by_name(tmp_path, text):
    (uploads := Uploads(tmp_path)).keep("batch/mine.toml", text.encode())
    with pytest.raises(InputError, match=r"mine\.toml"):
        open_upload("batch", uploads)


def test_every_field_has_a_plain_label_a_hint_and_help_in_one_currency():
    form = {f"control.{n}.kind": kind for n, kind in enumerate(CONTROLS)}
    form |= {"page.invasion": "yes", "disease.trypanosome": "vivax", "page.budget": "yes"}
    form |= {"costs.currency": "UGX", "costs.per_usd": "3700", "page.isolated": "sides"}
    fields = {
        field.key: field
        for land, weather, known in zip(LANDS, cycle(WEATHERS), cycle(("catch", "density")))
        for field in fields_in(
            tabs(form | {"page.landscape": land, "page.weather": weather, "page.density": known})
        )
    }
    pages = cache(lambda name: manual.as_html(name)[1])
    for key, field in fields.items():
        words = " ".join([field.label, field.hint, *field.options.values()])
        assert key.startswith("page.") or label_of(key), key
        assert field.hint and not RAW_KEY.findall(words), (key, words)
        assert not re.search(r"USD|US\$|£|¤|`", words), (key, words)
        page, _, anchor = field.help.partition("#")
        assert (f'id="{anchor}"' if anchor else "<h1") in pages(page), field.help
    assert fields["budget.survey_per_km2"].default == "79200"  # US$ 21.4
    assert fields["control.0.cost_per_km2"].label == "Price of a round (UGX per km²)"


@pytest.mark.parametrize(
    ("way", "lines", "says"),
    [
        ("block", "", "draw a block"),
        ("block", "[[[3, 30], [3.1, 30.1], [3, 30.1], [3.1, 30]]]", "sides cross"),
        ("traced", "[[[3, 30], [9, 30]]]", "400 km"),
        ("traced", "[3", "draw a block"),
    ],
)
def test_a_drawing_that_cannot_be_used_says_why(tmp_path, way, lines, says):
    form = first_form() | {"page.landscape": way, "page.drawn": lines}
    (fault,) = preview(form, Uploads(tmp_path))["faults"]
    assert (fault["key"], says in fault["message"]) == ("page.landscape", True)


def test_open_sides_must_be_named(tmp_path):
    (fault,) = preview(first_form() | {"page.isolated": "sides"}, Uploads(tmp_path))["faults"]
    assert fault["key"] == "landscape.open_edges"


@pytest.mark.parametrize(("search", "method"), [("search", ""), ("methods", "targets")])
def test_taking_a_plan_keeps_what_was_typed_since_the_search(tmp_path, no_charts, search, method):
    space = Workspace(tmp_path / "work", Uploads(tmp_path))
    form = first_form() | {"days": "100", "landscape.width_km": "3", "landscape.height_km": "2"}
    form |= {"control.0.kind": "targets", "control.0.per_km2": "1", "page.replicates": "3"}
    form |= {"page.goal": "fall", "page.by-month": "2", "page.field": "false"}
    space.edit(form | {"page.vary": "control.0.per_km2=1,12"})
    getattr(space, search)()
    space.job.join()
    later = {"title": "Mine", "weather.temperature": "23", "control.0.cost_per_year": "50"}
    space.edit(space.form | later)
    space.use_winner(method)
    assert space.form.items() >= later.items() and float(space.form["control.0.per_km2"]) > 1


@pytest.mark.parametrize(("kill", "doubted"), [("0.95", True), ("95", False)])
def test_a_kill_that_was_typed_as_a_share_is_doubted(tmp_path, kill, doubted):
    uploads = Uploads(tmp_path)
    form = first_form() | {"control.0.kind": "aerial-spray", "control.0.kill": kill}
    remark = preview(form, uploads)["remarks"].get("control.0.kill", "")
    assert ("only 0.95 % of the flies. Did you mean 95 %?" in remark) == doubted
