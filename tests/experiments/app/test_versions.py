"""Edits, versions and answers, at the routes."""

import json
import re
import time

import openpyxl
import pytest

from deterministic import expect
from experiments.app.form.layout import asked_of, tabs
from experiments.app.form.parts import fields_in
from experiments.app.form.questions import CONTROLS, new_form
from glossina import InputError, load_scenario
from tests.experiments.app.routes import BAITED, CATCHES, SMALL, Program
from tests.helpers import few_draws

RIVER = "[[[2.98,30.88],[3.0,30.89],[3.01,30.9]],[[3.0,30.87],[3.0,30.89]]]"
BLOCK = "[[[-15.78,29.36],[-15.78,29.39],[-15.8,29.39],[-15.8,29.36]]]"
TRACED = BAITED | {"page.landscape": "traced", "page.drawn": RIVER, "fly.species": "fuscipes"}
TRACKED = BAITED | {"days": "300", "control.0.start": "50", "page.by-month": "7"}
TRACKED |= {"page.catches": "sent/traps.csv", "fly.females_per_km2": "200"}


def cost(program, folder):
    found = expect(load_scenario(program.download("scenario", folder)[1]))
    return found.summary["cost"]["total"]


def without_times(summary):
    return {key: value for key, value in summary.items() if key != "provenance"}


@pytest.mark.parametrize("currency_first", [True, False])
def test_a_written_in_price_keeps_its_worth_in_another_currency(program, tmp_path, currency_first):
    program.put(TRACED | {"page.field": "false", "page.confidence": "50"})
    program.do("methods")
    row = next(one for one in program.results.answer.rows if one.kind == "aerial-spray")
    steps = [
        lambda: program.change({"costs.currency": "ZMW", "costs.per_usd": "15"}),
        lambda: program.do("use_winner", name="aerial-spray"),
    ]
    for step in steps if currency_first else steps[::-1]:
        step()
    assert "control.0.cost_per_km2" in program.form
    assert cost(program, tmp_path) == pytest.approx(15 * row.cost)
    program.do("methods")
    program.do("use_winner", name="ground-spray")  # whose price is worked out in kwacha
    before = cost(program, tmp_path)
    program.change({"costs.per_usd": "30"})
    assert cost(program, tmp_path) == pytest.approx(2 * before)


@pytest.mark.parametrize("first", ["costs.currency", "costs.per_usd"])
def test_the_currency_and_its_rate_may_come_in_either_order(program, first):
    program.put(BAITED | {"aim.money": "8"})
    both = {"costs.currency": "ZMW", "costs.per_usd": "25"}
    program.put(program.form | {first: both[first]})
    assert program.put(program.form | both)["form"]["aim.money"] == "200"


def test_a_cost_says_whose_prices_it_rests_on(program):
    program.put(BAITED | {"page.budget": "yes"})
    assert "USD, at default prices" in program.do("run")["answer"]["panel"]
    program.change({"budget.team_per_year": "5"})
    assert "USD, partly at default prices" in program.do("run")["answer"]["panel"]


def test_every_price_follows_the_currency_and_a_corrected_rate(program):
    form = SMALL | {"page.budget": "yes"}
    form |= {f"control.{n}.kind": kind for n, kind in enumerate(CONTROLS)}
    prices = [one.key for one in fields_in(tabs(form)) if "USD" in one.label]
    ranged = {"budget.team_per_year": "10 to 20"}
    program.put(form := form | dict.fromkeys(prices, "2,5") | ranged)
    program.put(program.form | {"costs.currency": "UGX"})
    assert "still 2,5 USD" in program.ask("/preview").json()["remarks"]["aim.money"]
    program.change({"costs.per_usd": "37"})
    program.change({"aim.money": "900"})
    now = program.change({"costs.per_usd": "3700"})["form"]
    assert len(prices) > 40 and {now[key] for key in prices} == {"9250", "900", "37000 to 74000"}
    back = program.change({"costs.currency": "", "costs.per_usd": ""})["form"]
    assert back.items() >= (form | {"aim.money": "0.2432432"}).items()


@pytest.mark.parametrize("land", [{"page.landscape": "block", "page.drawn": BLOCK}, TRACED])
def test_a_download_is_the_same_campaign_elsewhere_and_can_be_redrawn(program, tmp_path, cli, land):
    searched = {"page.vary": "control.0.per_km2=1,9; control.0.start=0,5", "page.field": "false"}
    program.put(BAITED | land | searched | {"page.seed": "4", "page.confidence": "50"})
    name, file = program.download("scenario", tmp_path)
    other = program.open("scenario", tmp_path / "empty")
    assert name.endswith(".toml") and other.form.items() >= searched.items()
    assert json.loads(other.form["page.drawn"]) == json.loads(land["page.drawn"])
    for action, command in (("run", "run"), ("search", "plan")):
        found = [
            (one.do(action), without_times(one.results.summary))[1] for one in (program, other)
        ]
        assert found[0] == found[1] == without_times(cli(command, file, "--json").json)
    assert (
        program.open("results", tmp_path / "third").form["page.landscape"] == land["page.landscape"]
    )


@pytest.mark.parametrize(
    "points", [[[1, 2], [3, 4]], [[1, 2, 3]] * 3, [["a", 1]] * 3, [[91, 0]] * 3]
)
def test_drawn_land_that_is_no_block_is_refused(points):
    with pytest.raises(InputError, match=r"landscape\.outline: this is neither a file nor"):
        load_scenario("starter", {"landscape": {"outline": points}})


@pytest.mark.slow
def test_a_download_gives_the_pages_answer_with_its_catches(program, tmp_path, cli):
    program.upload("sent/traps.csv", CATCHES.encode())
    program.put(TRACKED | {"page.seed": "3", "page.replicates": "6"})
    file = program.download("scenario", tmp_path)[1]
    for question in ("run", "track"):
        program.do(question)
        printed = cli(question, file, "--json").json
        assert printed["fall"] and without_times(printed) == without_times(program.results.summary)


def test_each_file_names_its_campaign_and_its_version(program, tmp_path):
    def names():
        files = [
            program.download(one, tmp_path) for one in ("scenario", "report", "budget", "results")
        ]
        inside = [
            files[0][1].read_text("utf-8").partition("\n")[0].removeprefix("# "),
            re.search("<h1>(.*)</h1>", files[1][1].read_text("utf-8"))[1],
            openpyxl.load_workbook(files[2][1]).active["A1"].value,
            files[3][1].read_text("utf-8").partition("\n")[0].removeprefix("# "),
        ]
        return [name.rpartition("-")[0] for name, _ in files], inside

    program.put(BAITED | {"title": "Old name"})
    program.do("run")
    assert not program.do("rename", name="Côte 1")["outdated"]
    assert names() == (["Cote-1-v2"] * 4, ["Côte 1, version 2"] * 4)
    program.change({"control.0.per_km2": "8"})
    assert program.state["changes"] == ["Control 1, Number per km²: from 4 to 8"]
    assert names() == (
        ["Cote-1-v4", *["Cote-1-v2"] * 3],
        ["Côte 1, version 4", *["Côte 1, version 2"] * 3],
    )
    assert not program.do("revert")["outdated"] and names()[0] == ["Cote-1-v2"] * 4


@pytest.mark.parametrize("key", ["page.seed", "page.replicates", "days"])
def test_an_answer_is_out_of_date_until_its_version_is_back(program, key):
    program.put(BAITED)
    first = program.do("run")["shown"]
    program.change({key: "99" if key == "days" else "3"})
    assert program.state["outdated"] and program.do("run")["shown"] != first
    state = program.do("undo")
    assert (state["shown"], state["outdated"], len(state["answers"])) == (first, False, 2)


def test_a_cancelled_run_keeps_its_odds_in_the_field_and_nothing_stale(program):
    program.put(BAITED)
    finished = program.do("run")["shown"]
    program.change({"page.replicates": "9999"})
    program.start("run")
    while "in the field is" not in (program.state["so_far"] or ""):
        time.sleep(0.05)
    program.do("cancel")
    program.restart()
    assert "in the field is" in (state := program.state)["so_far"] and "answer" not in state
    assert program.do("show", name=finished)["answer"]["run"]


def test_planning_again_keeps_every_edit_and_marks_the_past(program):
    program.upload("sent/traps.csv", CATCHES.encode())
    program.put(TRACKED)
    with few_draws():
        program.do("track")
    since = {"title": "Mine", "days": "400", "control.0.cost_per_year": "9"}
    since |= {
        "control.1.kind": "traps",
        "control.1.per_km2": "2,5",
        "control.1.start": "2027-07-01",
    }
    program.change(since)
    program.do("use_winner")
    form = program.form
    assert form.items() >= since.items() and form["replan_from"] == "2027-05-16"
    assert form["control.2.cost_per_year"] == "9" and form["first_forecast.controls"] == "1"
    plan = next(tab for tab in tabs(form) if tab.key == "plan")
    assert [one.done for one in plan.items[:3]] == [True, False, False]


def test_a_dose_changed_after_tracking_is_the_futures_and_prices_still_follow_the_rate(program):
    program.upload("sent/traps.csv", CATCHES.encode())
    program.put(TRACKED | {"control.0.cost_per_year": "10"})
    with few_draws():
        program.do("track")
    program.change({"control.0.per_km2": "6", "costs.currency": "UGX", "costs.per_usd": "370"})
    program.do("use_winner")
    form = program.change({"costs.per_usd": "3700"})["form"]
    both = [[form[f"control.{n}.{key}"] for n in "01"] for key in ("per_km2", "cost_per_year")]
    assert both == [["4", "6"], ["37000", "37000"]] and "control.2.kind" not in form


def test_an_example_in_a_campaigns_place_takes_nothing_from_it(program):
    program.put(mine := BAITED | {"page.field": "false", "page.confidence": "50"})
    compared = program.do("methods")["shown"]
    assert program.do("open_example", name="river")["answers"] == []
    example = program.form
    program.do("use_winner", name="targets")
    assert program.form == example and example["fly.species"] == "fuscipes"
    assert (program.do("undo")["shown"], program.form) == (compared, mine)


def test_a_word_is_one_step_and_a_repeated_request_none(program):
    program.put(BAITED)
    for text in ("2", "25", "25", "250"):
        program.change({"fly.females_per_km2": text}, was=BAITED, step="word")
    assert program.form["fly.females_per_km2"] == "250"
    assert (program.do("undo")["undo"], program.form) == (True, BAITED)


def test_edits_from_one_form_merge_unless_they_clash(program):
    program.put(was := BAITED | {"control.1.kind": "targets", "control.1.per_km2": "9"})
    program.change({"days": "90", "costs.currency": "ZMW", "costs.per_usd": "20"})
    merged = program.change({"aim.money": "5"}, was=was)["form"]
    assert (merged["days"], merged["aim.money"]) == ("90", "100")  # it was typed in dollars
    refused = program.change({"days": "80"}, was=was)
    assert (refused["clashes"], refused["form"]) == (
        ["Days to follow the flies: from 100 to 90"],
        merged,
    )
    assert program.change({"days": "80"}, was=was, sure=True)["form"] == merged | {"days": "80"}
    was = program.form
    program.change({"control.0.per_km2": "9", "control.1.kind": None, "control.1.per_km2": None})
    assert program.change({"control.0.start": "5"}, was=was)["clashes"]  # of the one that is gone
    assert program.start("run", seen="another")["fault"]["code"] == "page.not_as_seen"


def test_a_price_that_only_followed_the_currency_is_no_clash(program):
    program.put(was := BAITED | {"aim.money": "4"})
    program.change({"costs.currency": "ZMW", "costs.per_usd": "20"})
    assert program.change({"aim.money": "456"}, was=was)["form"]["aim.money"] == "9120"


def test_an_area_stays_in_place_when_the_land_becomes_a_file_and_back(program):
    ring = [[29.3, -15.85], [29.39, -15.85], [29.39, -15.78], [29.3, -15.78], [29.3, -15.85]]
    file = program.upload("a/big.geojson", json.dumps({"type": "Polygon", "coordinates": [ring]}))
    program.put(
        BAITED | {"page.landscape": "block", "page.drawn": BLOCK, "sentinels.points": "1, 1"}
    )

    def point_after(*steps):
        forms = [program.change(one)["form"] for one in steps]
        return [float(one) for one in forms[-1]["sentinels.points"].split(",")]

    wider = point_after({"page.landscape": "outline"}, {"landscape.outline": file})
    assert wider == pytest.approx([1 + 6.42, 1 + 5.53], abs=0.15)  # 0.06° east, 0.05° north
    back = point_after({"page.landscape": "rectangle"}, {"page.landscape": "block"})
    assert back == pytest.approx([1, 1], abs=0.002)


def test_two_servers_on_one_folder_see_each_others_edits(program):
    program.put(BAITED)
    other = Program(program.folder)
    other.change({"days": "90"})
    assert program.change({"days": "80"}, was=BAITED)["clashes"] and program.form["days"] == "90"


def test_each_way_keeps_its_drawing_and_areas_outlast_a_bad_one(program):
    block = {"page.landscape": "block", "page.drawn": BLOCK}
    program.put(BAITED | block | {"control.0.area.x_km": "1, 2", "sentinels.points": "1, 1"})
    program.change({"page.drawn": "[[[-15.78,29.36],[-15.8,29.39],[-15.78,29.39],[-15.8,29.36]]]"})
    wider = program.change({"page.drawn": (wide := BLOCK.replace("29.36", "29.35"))})["form"]
    moved = [float(one) for one in wider["control.0.area.x_km"].split(",")]
    assert moved == pytest.approx([2.07, 3.07], abs=0.03)  # 0.01° of longitude there is 1.07 km
    assert wider["sentinels.points"].startswith("2.0")
    assert program.change({"page.landscape": "traced"})["form"]["page.drawn"] == ""
    assert program.change({"page.landscape": "block"})["form"]["page.drawn"] == wide


def test_the_species_after_one_that_is_removed_stay(program):
    more = {"fly.1.species": "austeni", "fly.1.females_per_km2": "5", "fly.2.species": "pallidipes"}
    program.put(SMALL | more | {"fly.2.females_per_km2": "7"})
    form = program.change({"fly.1.species": ""})["form"]
    assert form == SMALL | {"fly.1.species": "pallidipes", "fly.1.females_per_km2": "7"}


@pytest.mark.parametrize("kind", CONTROLS)
@pytest.mark.parametrize("text", ["-7", "many"])
def test_every_bad_value_is_marked_beside_its_own_field_at_once(program, kind, text):
    form = new_form() | {"control.0.kind": kind}  # in which much is not yet answered
    form |= {f"control.0.{key}": one for key, one in asked_of(kind, form).items()}
    numbers = [
        one.key
        for one in fields_in(tabs(form))
        if one.takes.percent or re.search(r"(per_km2?|days|cost_\w+|money|seed)$", one.key)
    ]
    program.put(form | dict.fromkeys(numbers, text))
    faults = program.ask("/preview").json()["faults"]
    assert len(numbers) > 50 and {one["key"] for one in faults if not one["unanswered"]} == set(
        numbers
    )
    assert not any(
        re.search(r"\b0\.\d+(?! ?%|\d)", one["message"]) for one in faults if "%" in one["message"]
    )


def test_faults_that_only_the_whole_scenario_shows_are_all_marked(program):
    bad = {
        "control.0.per_km2": "-5 to 4",
        "control.0.duration_days": "x",
        "landscape.cell_km": "1 to 2",
    }
    program.put(BAITED | bad)
    assert {one["key"] for one in program.ask("/preview").json()["faults"]} == set(bad)


def test_an_opened_scenario_with_an_empty_species_does_not_get_another(tmp_path):
    page = Program(tmp_path)
    page.upload("sent/plan.toml", b'title = ""\n[fly]\nspecies = ""\n')
    fault = page.ask("/works", "POST", upload="sent").json()["fault"]
    assert (fault["code"], fault["key"]) == ("general.missing", "fly.species")


def test_taking_one_method_after_another_keeps_what_was_typed_since(program):
    asked = {"page.field": "false", "page.confidence": "50", "control.0.cost_per_year": "15"}
    program.put(BAITED | asked | {"control.0.name": "West", "control.0.area.x_km": "0, 2"})
    program.do("methods")
    dose = next(one.dose for one in program.results.answer.rows if one.kind == "targets")
    place = {"control.0.name": "East", "control.0.area.x_km": "1, 3", "control.0.start": "9"}
    program.change(place | {"control.0.cost_per_year": "20", "control.0.per_km2": "77"})
    told = program.start("use_winner", name="treated-cattle", seen=program.state["stamp"])
    assert told["changes"][0] == "Control 1 was removed, with its prices: Targets"
    assert program.form.items() >= (place | {"control.0.kind": "treated-cattle"}).items()
    program.change({"costs.currency": "ZMW", "costs.per_usd": "10", "control.0.start": "8"})
    program.do("use_winner", name="targets")
    place |= {"control.0.start": "8", "control.0.cost_per_year": "200"}
    assert program.form.items() >= place.items()
    assert float(program.form["control.0.per_km2"]) == dose["per_km2"]
    assert "control.0.animals_per_km2" not in program.form


@pytest.mark.parametrize("removal_first", [True, False])
def test_one_tab_removes_a_control_while_another_edits_the_next(program, removal_first):
    program.put(was := BAITED | {"control.1.kind": "traps", "control.1.per_km2": "9"})
    removal = {"control.0.kind": "traps", "control.0.per_km2": "9"}
    removal |= {"control.1.kind": None, "control.1.per_km2": None}
    edits = [({"control.1.per_km2": "2"}, "a"), ({"control.1.per_km2": "25"}, "a")]
    if removal_first:
        program.change(removal, was=was)
    seen = was
    for changes, step in [*edits, ({"control.1.start": "5"}, "b")]:
        assert program.change(changes, was=seen, step=step)["clashes"] == []
        seen = seen | changes
    if not removal_first:
        assert program.change(removal, was=was)["clashes"] == []
    assert {key: text for key, text in program.form.items() if key.startswith("control.")} == {
        "control.0.kind": "traps",
        "control.0.per_km2": "25",
        "control.0.start": "5",
    }
