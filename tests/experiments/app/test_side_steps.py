"""Steps to the side, in real Chromium: none loses work, or changes a figure without a word."""

import json

import pytest
from playwright.sync_api import expect

from experiments.app.form.questions import first_form
from glossina import load_scenario
from tests.experiments.app.planner import Planner, serving
from tests.experiments.app.routes import BAITED, CATCHES

RIVER = (2.98, 30.88), (3.03, 30.9), (3.07, 30.95)
BLOCK = (3.0, 30.85), (3.0, 30.95), (3.06, 30.95), (3.06, 30.85)


def given(someone, form):
    someone.page.request.put(someone.page.url.replace("/?", "/form?"), data=form)
    someone.page.reload()
    someone.settle()
    return someone.page


def opened(page, address, folder):
    page.goto(address)
    (someone := Planner(page, folder)).settle()
    return someone


def ran(someone, button="#run"):
    someone.press(button)
    return someone.headline()


def listed(page):
    page.click("#list")
    page.wait_for_selector("#campaigns[open]")
    return page.locator("#works [data-do=open]")


def view(page):
    return page.evaluate(
        "import('./static/map.js').then(({map}) => map.getBounds().toBBoxString())"
    )


def test_the_form_leads_with_the_aim(newcomer):
    expect(newcomer.page.locator('[name="page.goal"]')).to_be_in_viewport()
    newcomer.look()


def test_a_typed_price_is_converted_letter_by_letter_and_undone_whole(newcomer):
    page = given(newcomer, BAITED | {"control.0.cost_per_year": "12"})
    newcomer.field("costs.currency").press_sequentially("UGX", delay=60)
    expect(page.get_by_text("This is still 12 USD")).to_be_visible()
    newcomer.field("costs.per_usd").press_sequentially("3700", delay=60)
    expect(newcomer.field("control.0.cost_per_year")).to_have_value("44400")
    expect(page.get_by_text("This is converted from 12 USD")).to_be_visible()
    newcomer.look()
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+z")
    expect(newcomer.field("costs.currency")).to_have_value("")
    expect(newcomer.field("control.0.cost_per_year")).to_have_value("12")
    newcomer.click("#redo")
    expect(newcomer.field("costs.currency")).to_have_value("UGX")


def test_an_example_or_a_download_opens_as_a_new_campaign(newcomer):
    page = given(newcomer, BAITED | {"title": "Stays"})
    newcomer.find("Arua")
    newcomer.draw("traced", *RIVER[:2])
    answer, mine, drawn = ran(newcomer), page.url, newcomer.form["page.drawn"]
    newcomer.open(files=newcomer.download("scenario"))
    expect(page.locator(".handle")).to_have_count(2)
    assert (newcomer.form["page.drawn"], ran(newcomer)) == (drawn, answer) and page.url != mine
    newcomer.open("starter")
    expect(page.locator("#waiting")).to_be_visible()
    again = opened(page, mine, newcomer.folder)
    expect(page.locator("#finished")).to_be_visible()
    assert (again.form["title"], again.headline()) == ("Stays", answer)


@pytest.mark.slow
def test_what_is_typed_while_the_server_is_down_is_what_runs(page, elsewhere, tmp_path):
    (table := tmp_path / "catches.csv").write_text(CATCHES)
    with serving(tmp_path, elsewhere) as (process, address):
        given(someone := opened(page, address, tmp_path), BAITED)
        process.kill()  # as a power cut would
    someone.field("control.0.per_km2").fill("9")
    expect(page.locator("#saved")).to_have_text("Not saved")
    page.click("#run")
    expect(page.locator("#notice")).to_contain_text("not yet saved")
    someone.look()
    with serving(tmp_path, elsewhere) as (process, again):
        assert again == address
        ran(someone)
        expect(page.locator("#saved")).to_have_text("Saved")
        assert load_scenario(someone.download("results")).control[0].per_km2 == 9
        someone.answer({"page.catches": table})
        process.kill()
    someone.field("days").fill("15 to")
    expect(page.locator("#saved")).to_have_text("Not saved")
    half_filled, tab = someone.form, page.context.new_page()
    page.close()
    with serving(tmp_path, elsewhere) as (_, address):
        someone = opened(tab, address, tmp_path)
        expect(someone.field("days")).to_have_value("15 to")
        expect(tab.locator("#saved")).to_have_text("Saved")
        expect(tab.locator("#outdated")).to_be_visible()
        assert someone.form == half_filled
        tab.close()


def test_two_tabs_share_a_campaign_and_ask_before_one_overwrites_the_other(newcomer):
    page = given(newcomer, BAITED | {"title": "Shared"})
    twin = opened(page.context.new_page(), page.url, newcomer.folder)
    twin.answer({"days": 90})
    expect(page.locator("#notice")).to_contain_text("changed in another tab")
    expect(newcomer.field("days")).to_have_value("90")
    for press, theirs, left in (("yes", 80, "80"), ("no", 60, "70")):
        page.route("**/form?*", lambda route: route.abort())
        newcomer.field("days").fill("70")
        twin.answer({"days": theirs})
        page.unroute("**/form?*")
        expect(page.locator("#question[open]")).to_contain_text(f"to {theirs}")
        newcomer.look()
        page.click(f"#question [value={press}]")
        expect(page.locator("#saved")).to_have_text("Saved")
        for one in (newcomer, twin):
            expect(one.field("days")).to_have_value(left)
    assert sum("Shared" in one for one in listed(page).all_inner_texts()) == 1


def test_campaigns_are_renamed_copied_deleted_and_restored(newcomer):
    page = given(newcomer, BAITED)
    listed(page)
    page.click("[aria-current=true] [data-do=rename]")
    page.keyboard.type("Vallée du Mandoul\n")
    expect(page.locator("#name")).to_have_text("Vallée du Mandoul")
    page.click("[aria-current=true] [data-do=copy]")
    expect(page.locator("#works")).to_contain_text("Copy of Vallée du Mandoul")
    page.click("[aria-current=true] [data-do=delete]")
    expect(page.locator("#works [aria-current=true]")).to_have_count(0)
    expect(page.locator("#gone")).to_be_visible()
    newcomer.look()
    page.click("#deleted [aria-current=true] [data-do=restore]")
    expect(page.locator("#gone")).to_be_hidden()
    with page.expect_navigation():
        page.click("text=Copy of Vallée du Mandoul")
    newcomer.settle()
    assert newcomer.download("scenario").name.startswith("Copy-of-Vallée-du-Mandoul-v")


def test_the_files_of_two_plans_are_not_handed_over_together(newcomer):
    page = given(newcomer, BAITED | {"title": "Files"})
    ran(newcomer)
    newcomer.click("#keep")
    newcomer.answer({"landscape.width_km": 4})
    expect(page.locator("#outdated")).to_contain_text("from 3 to 4")
    expect(page.locator("#finished [data-download]:enabled")).to_have_count(0)
    newcomer.look()
    newcomer.click("#revert")
    names = {
        newcomer.download(one).name.rpartition("-")[0] for one in ("scenario", "report", "budget")
    }
    assert names == {"Files-v2"}
    newcomer.click("#undo")
    ran(newcomer)
    expect(page.locator("#words")).to_contain_text("do not meet the same flies, land and weather")
    expect(page.locator("#words")).to_contain_text("from 3 to 4")


def test_a_drawing_that_would_erase_another_asks_first_and_can_be_undone(newcomer):
    page = newcomer.page
    newcomer.find("Arua")
    newcomer.draw("traced", *RIVER)
    rivers = newcomer.form
    newcomer.draw("block", *BLOCK)
    expect(page.locator("#question[open]")).to_contain_text("Replace the land")
    page.screenshot(path=newcomer.folder / "question.png")
    page.keyboard.press("Escape")
    assert newcomer.form == rivers
    newcomer.draw("block", *BLOCK, replacing=True)
    newcomer.click("#undo")
    assert newcomer.form == rivers
    newcomer.click("#redo")
    newcomer.add("targets")
    newcomer.draw("polygon", (2, 2), (8, 2), (8, 5))
    area = newcomer.form
    newcomer.draw("line", (5, 0), (5, 6), replacing=True)
    assert "control.0.area.line" in newcomer.form
    newcomer.click("#undo")
    assert newcomer.form == area


@pytest.mark.slow
def test_a_method_is_used_as_it_was_compared_and_the_comparison_stays(newcomer):
    asked = {"page.confidence": "50", "page.budget": "yes", "control.0.area.x_km": "0, 2"}
    page = given(newcomer, BAITED | asked | {"days": "500"})
    ran(newcomer, "#methods")
    cost = page.inner_text("#words tr:has-text('Treated cattle') td:nth-child(2)")
    newcomer.click("text=Use treated cattle")
    expect(newcomer.field("control.0.duration_days")).to_have_value("61")
    expect(newcomer.field("control.0.area.x_km")).to_have_value("0, 2")
    ran(newcomer)
    expect(page.locator("#words .key-figures")).to_contain_text(cost)
    page.select_option("#answers", label="The methods compared (version 2)")
    expect(page.get_by_text("Use aerial spraying")).to_be_visible()
    newcomer.look()


def test_run_pressed_twice_is_one_run_which_is_followed_through_a_failed_request(newcomer):
    page = given(newcomer, BAITED)
    ran(newcomer)
    newcomer.answer({"page.replicates": 99_999})
    page.dblclick("#run")
    expect(page.locator("#so-far")).to_contain_text("in the field is")
    page.route("**/state?*", lambda route: route.abort(), times=2)
    expect(page.locator("#stage")).to_contain_text("not answering")
    expect(page.locator("#stage")).to_contain_text("of 99,999 campaigns")
    newcomer.click("#cancel")
    expect(page.locator("#so-far")).to_contain_text("in the field is")
    expect(
        page.locator(":is(.fault, #notice, #mend, #finished, #layers, #outdated):visible")
    ).to_have_count(0)
    expect(page.locator("#answers option")).to_have_count(2)
    newcomer.look()


@pytest.mark.slow
def test_work_that_is_done_is_locked(newcomer):
    (table := newcomer.folder / "catches.csv").write_text(CATCHES)
    more = {"days": "300", "control.0.start": "50", "page.by-month": "7"}
    page = given(newcomer, BAITED | more | {"control.0.area.polygon": "0, 0; 3, 0; 3, 2; 0, 2"})
    newcomer.answer({"page.catches": table})
    ran(newcomer, "#track")
    newcomer.answer({"days": 400})
    newcomer.click("#use_winner")
    expect(past := newcomer.field("control.0.per_km2")).to_be_disabled()
    expect(newcomer.field("control.1.per_km2")).to_be_enabled()
    expect(page.locator(".handle")).to_have_count(4)  # of the future's area alone
    assert newcomer.form["days"] == "400"
    newcomer.look()
    page.click("[data-unlock]")
    page.click("#question [value=yes]")
    expect(past).to_be_enabled()


def test_turning_to_something_else_finishes_a_drawing_for_its_own_control(newcomer):
    page = given(newcomer, BAITED | {"control.1.kind": "traps", "control.1.per_km2": "2"})
    page.click("[data-tab=plan]")
    page.click('[data-mark="control.1.area"]')
    for point in ((0.5, 0.5), (2.5, 0.5), (2.5, 1.5)):
        page.mouse.click(*newcomer.pixel(point))
    page.route("**/form?*", lambda route: route.abort())
    page.click('[data-remove="control.0"]')
    expect(page.locator("#saved")).to_have_text("Not saved")
    expect(page.locator(".control:not([inert])")).to_have_count(0)  # their numbers are now wrong
    page.unroute("**/form?*")
    expect(page.locator(".control:not([inert])")).to_have_count(1)
    form = newcomer.form
    assert (form["control.0.kind"], form["control.0.area.polygon"].count(";")) == ("traps", 2)


def test_two_bad_values_are_each_marked_in_their_own_unit(newcomer):
    page = given(newcomer, first_form() | {"control.0.kind": "aerial-spray"})
    newcomer.answer({"control.0.kill": 950, "page.confidence": 100, "days": -1})
    newcomer.click("#run")
    expect(page.locator(".fault")).to_have_count(3)
    expect(page.locator('[data-key="control.0.kill"] .fault')).to_contain_text("Give 0 to 100")
    expect(page.locator('[data-key="page.confidence"] .fault')).to_contain_text("less than 100 %")
    expect(page.locator('[data-key="days"] .fault')).to_contain_text("1")


def test_a_tributary_joins_a_later_river_and_the_map_keeps_its_view(newcomer):
    page = newcomer.page
    newcomer.find("Arua")
    chosen = view(page)
    newcomer.draw("traced", (3.05, 30.87), (3.031, 30.896))  # 450 m short, or six pixels
    newcomer.draw("traced", *RIVER)
    expect(page.locator("#key")).to_contain_text("km of river")
    expect(page.locator("#key")).not_to_contain_text("pieces", timeout=100)
    for changes in ({"landscape.cell_km": "x"}, {"landscape.cell_km": 1}, {"days": 200}):
        newcomer.answer(changes)
    newcomer.click("#undo")
    page.click("#untrace")
    newcomer.settle()
    assert len(json.loads(newcomer.form["page.drawn"])) == 1
    assert view(page).split(",")[::2] == chosen.split(",")[::2]  # its height gives way to the tools


@pytest.mark.parametrize(
    "rows",
    [
        "river,latitude,longitude\nA,0,33\nA,0,33.1\n",
        "river,latitude,longitude\nA,3,33\nA,3.1,33\n",
        "river,x_km,y_km\nA,0,0\nA,11,0\n",
    ],
)
def test_a_river_that_runs_due_east_or_north_is_shown(planner, rows):
    (file := planner.folder / "river.csv").write_text(rows)
    planner.answer({"page.landscape": "rivers", "landscape.rivers": file})
    expect(planner.page.locator("#key")).to_contain_text("11 km of river")
    box = planner.page.locator("#map path[stroke-width='3']").bounding_box()
    assert max(box["width"], box["height"]) > 300
    planner.look()
