"""The app in real Chromium, at 1366 × 768. Pictures of each step are left in `tmp_path`."""

import http.client
import re
from pathlib import Path

import psutil
import pytest
import shapely
from playwright.sync_api import expect

from glossina import load_scenario
from glossina.loading import EXAMPLES
from tests.gis_files import write_layer
from tests.helpers import ROOT, write_map, write_seasons

ARUA = ROOT.parent / "shared/data"


def same_on_the_command_line(planner, cli, replicates):
    figures = planner.page.locator("#words .key-figures tr").all_inner_texts()
    file = planner.download("scenario")
    printed = " ".join(cli("run", file).out.split())
    assert len(figures) >= 2
    for text in (
        *planner.page.locator("#words #answer > p:not(.warning)").all_inner_texts(),
        *figures,
    ):
        assert " ".join(text.split()).removesuffix(".") in printed
    assert load_scenario(file).replicates == replicates
    return load_scenario(file)


@pytest.mark.slow
@pytest.mark.parametrize("size", ["small", "Arua"])
def test_from_upload_to_downloaded_scenario(planner, cli, tmp_path, size):
    page, corners, kill = planner.page, [[1, 0.5], [5, 0.5], [5.5, 2.5], [1, 2]], "99 to 99,9"
    land = write_map(tmp_path, ["SSSSTS", "SSNNSS", "SSSSSS"])
    if size == "Arua":
        land = {
            "map": ARUA / "arua-vegetation-1km.txt",
            "classes": ARUA / "arua-vegetation-classes.csv",
        }
        corners = [[10, 8], [40, 6], [44, 38], [14, 42]]
        if not ARUA.exists():
            pytest.skip("the shared data is absent")
    planner.look()
    planner.answer({"page.landscape": "map", "landscape.map": tmp_path / land["map"]})
    expect(page.locator("#map img")).to_have_count(1)
    planner.look()
    planner.answer({"landscape.classes": tmp_path / land["classes"], "days": 500})
    planner.answer({"landscape.map_cell_km": 1, "page.weather": "file"})
    planner.answer({"weather.file": tmp_path / write_seasons(tmp_path)["file"]})
    expect(page.locator("#weather img")).to_be_visible()
    planner.look()
    planner.answer(
        {"title": "<b>Mine</b>", "page.density": "catch", "fly.catch_per_trap_day": 0.45}
    )
    expect(page.get_by_text("That is about 60 females per km²")).to_be_visible()
    planner.add("aerial-spray")
    planner.draw("polygon", *corners)
    planner.answer({"control.0.kill": kill, "page.replicates": 6})
    planner.look()
    planner.press("#run")
    headline = planner.headline()
    planner.look()
    scenario = same_on_the_command_line(planner, cli, 6)
    assert scenario.uncertain["control.0.kill"].high == 0.999
    assert (round(scenario.females_per_km2), scenario.title) == (60, "<b>Mine</b>")
    for drawn, meant in zip(scenario.control[0].area.polygon, corners, strict=True):
        assert drawn == pytest.approx(meant, abs=0.2)  # two pixels on the larger map

    page.reload()
    expect(planner.field("control.0.kill")).to_have_value(kill)
    assert planner.headline() == headline
    page.select_option("#layer", "film")
    expect(page.locator("#day")).to_be_visible()
    expect(page.locator("#day")).not_to_have_value("1")
    planner.look()

    results = planner.download("results").parent
    planner.open(files=results, by="#open-folder")
    expect(page.locator("#finished")).to_be_visible()
    expect(page.locator("#outdated")).to_be_hidden()
    expect(planner.field("control.0.kill")).to_have_value("99 to 99.9")
    assert planner.headline() == headline
    page.goto(page.url.replace("/?", "/report.html?"))
    assert page.inner_text("h1") == "<b>Mine</b>, version 1"


@pytest.mark.slow
def test_reaches_are_picked_and_the_cheapest_plan_is_found(planner, cli):
    page, rivers = planner.page, EXAMPLES["river"].with_name("river-lines.csv")
    planner.answer({"page.landscape": "rivers", "landscape.rivers": rivers, "days": 100})
    page.get_by_text(re.compile(r"Closed end \(\d+\)")).wait_for()
    planner.answer({"page.isolated": "sides"})
    planner.answer({"landscape.open_edges": "east, west", "fly.species": "fuscipes"})
    planner.look()
    planner.add("tiny-targets")
    planner.draw("through", [13, 14], [21, 20], [19, 5], [21, 20])
    planner.answer({"control.0.per_km": "15-25", "page.replicates": 10})
    planner.look()
    planner.press("#run")
    assert "a fall of 90 % by month 3" in planner.headline()
    planner.look()
    assert len(same_on_the_command_line(planner, cli, 10).control[0].area.through) == 2

    page.click("#keep")
    page.click("#clear")
    planner.answer({"control.0.per_km": 20, "page.suppression": 80, "page.by-month": 3})
    planner.press("#run")
    expect(page.locator("#words")).to_contain_text("B less A")
    planner.press("#search")
    found = re.search(r"Number per km of river: (\d+).* a fall of 80 %", planner.headline())
    planner.look()
    page.click("#use_winner")
    expect(planner.field("control.0.per_km")).to_have_value(found[1])


@pytest.mark.slow
def test_a_barrier_and_a_source_are_drawn(planner):
    page = planner.page
    planner.add("traps")
    planner.add("targets")
    planner.draw("line", [8, -0.2], [8, 15.2])
    planner.answer({"control.1.area.buffer_km": 4})
    page.click('[data-remove="control.0"]')
    planner.settle()
    expect(page.locator('[data-key="control.0.area"] > .row output')).to_have_text(
        "60 km² of habitat"
    )
    for target, corners in (
        ("source", ([-0.2, -0.2], [4, 15.2])),
        ("protected", ([12, 1], [19, 14])),
    ):
        page.select_option("#target", f"invasion.{target}")
        page.click("[data-tool=polygon]")
        page.mouse.move(*planner.pixel(corners[0]))
        page.mouse.down()
        page.mouse.move(*planner.pixel(corners[1]), steps=3)
        page.mouse.up()
        planner.settle()
    planner.look()
    scenario = load_scenario(planner.download("scenario"))
    assert [control.kind for control in scenario.control] == ["targets"]
    assert scenario.invasion.protected.polygon[2] == pytest.approx((19, 14), abs=0.1)


@pytest.mark.slow
def test_a_fault_stands_beside_its_field_and_nothing_is_lost(planner, tmp_path):
    page, land = planner.page, write_map(tmp_path, ["SSSSTS", "SSNNSS", "SSSSSX"])
    (tmp_path / "bad.csv").write_text("Date,Rain\n2020-01-01,3\n")
    planner.answer({"fly.females_per_km2": 77, "page.landscape": "map", "page.weather": "file"})
    planner.answer({f"landscape.{key}": tmp_path / land[key] for key in ("map", "classes")})
    planner.answer({"weather.file": tmp_path / "bad.csv"})
    expect(page.locator('[data-key="landscape.map"] .fault')).to_have_text(
        "map.txt, line 3, column 6: the code 'X' is not in classes.csv. "
        "Add a row for it there, or change it to one of S, T, N."
    )
    expect(page.locator('[data-key="weather.file"] .fault')).to_contain_text("temperature")
    planner.look()
    planner.answer({"page.landscape": "rectangle", "page.weather": "temperature"})
    planner.add("aerial-spray")
    planner.answer({"control.0.kill": 120})
    expect(planner.field("fly.females_per_km2")).to_have_value("77")
    page.click("#run")
    expect(page.locator('[data-key="control.0.kill"] .fault')).to_be_in_viewport()
    mine = page.url
    planner.open(files=EXAMPLES["reserve"])
    expect(page.locator('[data-key="landscape.map"] .fault')).to_contain_text("reserve-map.txt")
    page.goto(mine)
    expect(planner.field("control.0.kill")).to_have_value("120")


def test_the_odds_fill_in_through_a_reload_and_can_be_cancelled(planner):
    planner.add("aerial-spray")
    planner.answer({"page.replicates": 100_000})
    planner.press("#run")
    expect(planner.page.locator("#so-far")).to_contain_text("In the deterministic model")
    planner.page.reload()
    expect(planner.page.locator("#so-far")).to_contain_text(
        "So far, the chance of elimination in the field"
    )
    expect(planner.page.locator("#stage")).to_contain_text("of 100,000 campaigns")
    planner.look()
    planner.page.click("#cancel")
    expect(planner.page.locator("#stage")).to_have_text("Cancelled.")
    planner.answer({"title": "Still there"})
    planner.page.reload()
    expect(planner.page.locator("#stopped")).to_be_visible()
    expect(planner.page.locator("#so-far")).to_contain_text("So far, the chance of elimination")
    planner.look()


def test_it_listens_on_loopback_and_answers_only_its_own_page(server):
    process, address = server
    host = address.removeprefix("http://")
    listening = [
        c.laddr.ip for c in psutil.Process(process.pid).net_connections() if c.status == "LISTEN"
    ]
    assert listening == ["127.0.0.1"]

    def status(**headers):
        connection = http.client.HTTPConnection(host, timeout=30)
        connection.request("GET", "/", headers=headers)
        return connection.getresponse().status

    assert (status(), status(Host="other.example"), status(Origin="http://other.example")) == (
        200,
        403,
        403,
    )


@pytest.mark.slow
def test_a_cut_end_is_marked_and_can_be_opened(planner, tmp_path):
    lines = [shapely.LineString(one) for one in ([(-3, 2), (12, 2)], [(5, 2.4), (5, 6)])]
    rivers = Path(write_layer(tmp_path / "rivers.gpkg", lines))
    outline = Path(write_layer(tmp_path / "area.gpkg", [shapely.box(0, 0, 10, 8)]))
    planner.answer({"page.landscape": "rivers", "landscape.rivers": rivers})
    planner.answer({"landscape.outline": outline, "landscape.open_ends": "[[0, 2]]"})
    key = planner.page.locator("#key")
    for text in ("in 2 pieces", "Open end (1)", "Closed, but probably cut (1)", "Gap (1)"):
        expect(key).to_contain_text(text)
    planner.page.screenshot(path=tmp_path / "ends.png")


@pytest.mark.slow
def test_a_second_species_is_added_run_and_taken_away(planner):
    page = planner.page
    planner.answer({"landscape.width_km": 4, "landscape.height_km": 3, "days": 400})
    planner.answer({"fly.species": "pallidipes", "page.replicates": 6, "page.goal": "fall"})
    planner.add("targets")
    planner.answer({"fly.1.species": "pallidipes"})
    expect(page.locator("[data-key='fly.1.species'] .fault")).to_contain_text("listed twice")
    planner.answer({"fly.1.species": "brevipalpis"})
    planner.answer({"fly.1.females_per_km2": 50, "fly.females_per_km2": -1})
    expect(page.locator("[data-key='fly.females_per_km2'] .fault")).to_have_count(1)
    planner.answer({"fly.females_per_km2": 80})
    planner.press("#run")
    assert "G. brevipalpis suffers least" in planner.headline()
    planner.look()
    both = load_scenario(planner.download("scenario"))
    assert [one.females_per_km2 for one in both.fly] == [80, 50]
    planner.answer({"fly.1.species": ""})
    assert load_scenario(planner.download("scenario")).fly.species == "pallidipes"


@pytest.mark.slow
def test_from_a_table_of_catches_to_a_chart_and_a_new_plan(planner, tmp_path):
    page, table = planner.page, EXAMPLES["monitored-river"].with_name("monitored-river-catches.csv")
    planner.open("monitored-river")
    page.click("[data-tab=track]")
    expect(page.locator("[data-key='page.catches'] output")).to_have_text(table.name)
    with page.expect_download() as started:
        page.click("text=a sheet to fill in")
    assert started.value.path().read_text("utf-8-sig").startswith("date,trap,")
    (bad := tmp_path / "bad.csv").write_text(table.read_text() + "2026-08-01,T1,2,6.2,3,many,yes\n")
    planner.answer({"page.catches": bad})
    page.click("#track")
    expect(page.locator("[data-key='page.catches'] .fault")).to_contain_text("line 316: 'many'")
    planner.look()
    planner.answer({"page.catches": table})
    planner.press("#track")
    assert "levelled off" in (said := planner.headline().lower())
    assert "t7 and t6 lag behind the others near an edge" in said
    charts = page.locator("#words img")
    expect(charts).to_have_count(2)
    assert charts.first.evaluate("chart => chart.naturalWidth") > 600
    planner.look()
    charts.first.scroll_into_view_if_needed()
    planner.look()
    page.click("#use_winner")
    expect(planner.field("control.1.start")).to_have_value("2026-12-03")
    planner.settle()
    expect(page.locator(".fault")).to_have_count(0, timeout=100)
    assert str(load_scenario(planner.download("scenario")).replan_from) == "2026-07-03"
