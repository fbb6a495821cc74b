"""From an empty page to a report and a workbook, with no file and no network."""

import re
from collections import Counter

import numpy as np
import openpyxl
import pytest
from playwright.sync_api import expect

from glossina import load_scenario
from glossina.readers.positions.placing import DEGREES, moved
from glossina.site import build_site
from glossina.wording.figures import rounded
from tests.helpers import RAW_KEY

ENYAU = [(2.98, 30.88), (3.03, 30.9), (3.07, 30.95), (3.12, 30.97)]
# Every press of the mouse or of Enter, and every field that is typed in or chosen from.
COUNTING = """() => {
  window.actions = [];
  addEventListener("mousedown", () => actions.push("press"), true);
  addEventListener("keydown", ({ key }) => key === "Enter" && actions.push("press"), true);
  addEventListener("input", () => actions.push("field"), true);
}"""


def handed_over(someone):
    """Run it, and take the report and the workbook. Returns the rows of the budget."""
    page = someone.page
    someone.press("#run")
    assert "its aim: " in someone.headline()
    report, workbook = someone.download("report"), someone.download("budget")
    print("actions:", actions := Counter(page.evaluate("actions")))
    assert 10 < actions.total() <= 25
    someone.look()
    assert not RAW_KEY.findall(page.locator("main").text_content())
    sheet = openpyxl.load_workbook(workbook, data_only=True)["Budget"]
    rows = {row[0]: row[-1] for row in sheet.iter_rows(min_row=5, values_only=True)}
    tab = page.context.new_page()
    tab.emulate_media(media="print")
    tab.set_viewport_size({"width": 657, "height": 986})  # A4 within its margins
    tab.goto(report.as_uri())
    tab.pdf(path=someone.folder / "report.pdf", format="A4")
    cover = tab.locator("#cover")
    assert cover.evaluate("one => one.getBoundingClientRect().bottom") <= 986
    assert (
        cover.locator("h2").first.inner_text() == "The plan" and cover.locator("img").count() == 2
    )
    assert rounded(rows["In all"]) in tab.locator(".budget tr").last.inner_text()
    assert not RAW_KEY.findall(tab.inner_text("body"))
    assert {"Materials", "The team", "Baseline survey", "Monitoring"} < set(rows)
    return tab.inner_text("body")


@pytest.mark.slow
def test_tiny_targets_on_a_river_traced_near_arua(newcomer, elsewhere):
    page = newcomer.page
    elsewhere.reset()
    page.evaluate(COUNTING)
    expect(page.locator(".town").first).to_have_text("Kinshasa")
    expect(page.locator(".fault")).to_have_count(0, timeout=100)
    newcomer.look()
    newcomer.find("Arua district")
    expect(page.locator(".town", has_text="Arua")).to_be_in_viewport()
    newcomer.look()
    newcomer.draw("traced", *ENYAU)
    newcomer.answer({"weather.temperature": 23})
    expect(page.locator("#key")).to_contain_text("19 km of river")
    newcomer.look()
    page.click("[data-tab=flies]")
    newcomer.answer({"fly.species": "fuscipes", "fly.catch_per_trap_day": 3})
    newcomer.look()
    newcomer.add("tiny-targets")
    newcomer.look()
    text = handed_over(newcomer)
    assert re.search(r"\d km from Arua, Uganda", text) and "Elimination is impossible" in text
    assert elsewhere.asked == []


@pytest.mark.slow
def test_treated_cattle_on_a_block_near_mana_pools(newcomer):
    page = newcomer.page
    page.evaluate(COUNTING)
    newcomer.find("15.8 S, 29.4 E")
    newcomer.look()
    corners = [(-15.78, 29.36), (-15.77, 29.44), (-15.84, 29.45), (-15.85, 29.38)]
    newcomer.draw("block", *corners)
    newcomer.answer({"page.isolated": "yes", "weather.temperature": 25})
    newcomer.look()
    newcomer.answer({"fly.catch_per_trap_day": 1})
    newcomer.add("treated-cattle")
    newcomer.answer({"control.0.duration_days": 365, "costs.currency": "ZMW"})
    newcomer.answer({"costs.per_usd": 25})
    newcomer.look()
    assert "USD" not in (text := handed_over(newcomer)) and "ZMW" in text
    assert not re.search(r"USD|US\$|£", page.locator("main").text_content())
    land = build_site(load_scenario(newcomer.download("scenario"))).land
    assert land.habitable_km2 == pytest.approx(63, rel=0.1)  # by the shoelace formula
    middle = moved(np.mean(corners, axis=0)[None, ::-1], DEGREES, land.placement.crs)[0]
    km = (middle - (land.placement.west, land.placement.south)) / 1e3
    assert km == pytest.approx(
        [land.x_km[land.habitable].mean(), land.y_km[land.habitable].mean()], abs=0.5
    )


@pytest.mark.slow
def test_the_methods_are_compared_in_one_step(newcomer):
    page = newcomer.page
    newcomer.find("Arua")
    newcomer.draw("traced", *ENYAU[:3])
    newcomer.draw("traced", (3.05, 30.87), (3.0305, 30.8995))  # a side stream, roughly clicked
    newcomer.answer({"weather.temperature": 23, "fly.species": "fuscipes", "page.replicates": 10})
    newcomer.answer({"fly.catch_per_trap_day": 2, "page.suppression": 72, "page.by-month": 6})
    expect(page.locator("#key")).not_to_contain_text("pieces", timeout=100)
    newcomer.press("#methods")
    assert "a fall of 72 % by month 6, with a chance of at least 70 %" in newcomer.headline()
    newcomer.look()
    dose = re.search(r"km of river: (\d+)", page.inner_text("#words table"))[1]
    page.click("text=Use tiny targets")
    expect(newcomer.field("control.0.per_km")).to_have_value(dose)
    expect(newcomer.field("days")).to_have_value("1095")
    expect(newcomer.field("page.landscape")).to_have_value("traced")


def test_an_area_stays_in_place_when_the_block_is_redrawn(newcomer):
    newcomer.find("-15.8, 29.4")
    newcomer.draw("block", (-15.75, 29.35), (-15.75, 29.45), (-15.85, 29.45), (-15.85, 29.35))
    newcomer.add("targets")
    newcomer.draw("polygon", (2, 2), (8, 2), (8, 8))
    before = newcomer.pixel((2, 2))
    wider = (-15.75, 29.3), (-15.75, 29.45), (-15.9, 29.45), (-15.9, 29.3)
    newcomer.draw("block", *wider, replacing=True)
    text = newcomer.page.input_value('[name="control.0.area.polygon"]')
    corner = [float(one) for one in text.split(";")[0].split(",")]
    assert corner == pytest.approx([2 + 5.35, 2 + 5.53], abs=0.3)  # 0.05° east and north
    assert newcomer.pixel(corner) == pytest.approx(before, abs=3)


def test_the_climate_and_tiles_come_only_when_asked_and_may_fail(newcomer, elsewhere):
    page = newcomer.page
    elsewhere.reset("fill values")
    newcomer.find("Arua")
    assert elsewhere.asked == []
    page.click("[data-tab=place]")
    page.click("#climate")
    expect(page.locator(".fault")).to_contain_text("type the temperatures yourself")
    elsewhere.reset()
    page.click("#climate")
    expect(page.locator('[name="weather.monthly"]')).to_have_value(re.compile(r"^24\.5, 25\.4,"))
    assert len(elsewhere.asked) == 1 and "latitude=3.02&longitude=30.91" in elsewhere.asked[0]
    page.select_option("#ground", "street")
    expect(page.locator(".leaflet-tile-loaded").first).to_be_visible()
    expect(page.locator(".leaflet-control-attribution")).to_contain_text("OpenStreetMap")
    newcomer.look()
    expect(page.locator("#weather figcaption")).to_contain_text("NASA POWER")
    page.fill('[name="weather.monthly"]', "25, " * 11 + "26")
    expect(page.locator("#weather figcaption")).to_have_text(re.compile("25 to 26 °C$"))
    moods = {"blocks": "refuses", "broken": "did not come", "empty": "did not come", "slow": "slow"}
    for mood, says in moods.items():
        page.select_option("#ground", "")
        expect(page.locator("#no-tiles")).to_be_hidden()
        elsewhere.reset(mood, slow_seconds=12)
        page.select_option("#ground", "satellite")
        expect(page.locator("#no-tiles")).to_contain_text(says)
    elsewhere.reset()
    newcomer.draw("traced", *ENYAU)
    expect(page.locator("#key")).to_contain_text("km of river")


def test_the_page_has_its_map_and_its_help(newcomer):
    page = newcomer.page
    expect(page.locator(".town").first).to_be_visible()
    page.click("[data-tab=place]")
    with page.context.expect_page() as opened:
        page.click('[data-key="page.isolated"] .help')
    expect(opened.value.locator(":target")).to_have_text("Say whether it is isolated")
    assert opened.value.locator("img").first.evaluate("one => one.decode().then(() => true)")
    opened.value.screenshot(path=newcomer.folder / "help.png")
    opened.value.click("nav >> text=Glossary")
    expect(opened.value.locator("h1")).to_have_text("Glossary")
