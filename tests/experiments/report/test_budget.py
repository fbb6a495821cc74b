"""The budget by item and year, its workbook, and the report that is handed over."""

import re
from collections import Counter

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

from deterministic import expect
from experiments import load_results
from experiments.app.form.questions import CONTROLS
from experiments.questions.expect import twin_results
from experiments.report.budget import adding_up
from experiments.report.render import render
from experiments.report.sentences.labels import without_keys
from glossina import InputError
from glossina.cautions import warnings_for
from glossina.site import build_site
from glossina.wording.figures import rounded, step_of
from glossina.wording.language import languages, speaking
from tests.helpers import RAW_KEY, estimate_as_given, scenario, spray
from tests.laws.scenarios import rivers

PRICES = {
    "team_per_year": 730,
    "survey_per_km2": 10,
    "monitoring_per_km2": 73,
    "monitoring_days_after": 30,
    "community_per_km2": 2,
    "barrier_per_km2": 36.5,
    "administration": 0.1,
}
TARGETS = {
    "kind": "targets",
    "name": "=1+1",
    "per_km2": 4,
    "duration_days": 400,
    "price_of": {"materials": 73, "labour": 36.5, "transport": 0},
    "area": {"line": [[1, -1], [1, 5]], "buffer_km": 2},
}


def by_item(summary):
    return {(one["item"], one["year"]): one["cost"] for one in summary["cost"]["items"]}


def programme(**keys):
    usual = {"start": "2027-12-22", "days": 500, "control": [TARGETS], "budget": PRICES}
    return scenario(title='=HYPERLINK("x")', **usual | keys)


def test_each_item_is_its_price_times_its_quantity_in_its_year():
    # 32 targets on 8 km², for 10 days of 2027, all 366 of 2028 and 24 of 2029.
    wanted = {("baseline survey", 2027): 80}
    wanted |= {("informing the community", year): 16 for year in (2027, 2028)}
    for year, days in {2027: 10, 2028: 366, 2029: 24}.items():
        daily = {"materials": 6.4, "labour": 3.2, "barrier upkeep": 0.8}
        wanted |= {(item, year): cost * days for item, cost in daily.items()}
        wanted["monitoring", year] = 1.6 * (days + 30 * (year == 2029))
        wanted["the team", year] = 2 * (days + 30 * (year == 2029))
        wanted["administration", year] = 0.1 * sum(v for k, v in wanted.items() if k[1] == year)
    summary = expect(programme()).summary
    assert by_item(summary) == pytest.approx(wanted)
    assert summary["cost"]["total"] == pytest.approx(sum(wanted.values()))
    assert summary["cost"]["by_control"][0]["cost"] == pytest.approx(9.6 * 400)


@pytest.mark.parametrize("budget", [{}, {"budget": {}}])
def test_the_items_add_up_for_every_control_with_luck_and_discounting(budget):
    controls = [
        {"kind": kind, "duration_days": 40}
        | {k: v if v.isalpha() else float(v) for k, v in re.findall(r"(\w+)=(\S+)", keys)}
        for kind, keys in CONTROLS.items()
    ]
    for one in controls:
        one |= {k: one[k] / 1000 for k in ("kill", "daily_kill", "share", "cover") if k in one}
        one.pop("per_km", None)
    keys = {"hosts": {"groups_per_km2": 30}, "disease": {"trypanosome": "rhodesiense"}}
    keys |= {"costs": {"discount_per_year": 0.5}, "start": "2027-12-22", "days": 60}
    summary = estimate_as_given(
        scenario(control=controls, **keys | budget), replicates=3, workers=1
    ).summary
    assert summary["cost"]["p05"] < summary["cost"]["p95"]
    for part, total in ((summary, "mean"), (summary["deterministic"], "total")):
        assert sum(by_item(part).values()) == pytest.approx(part["cost"][total])
        controls_alone = sum(one["cost"] for one in part["cost"]["by_control"])
        assert (controls_alone == pytest.approx(part["cost"][total])) == (not budget)


def test_tiny_targets_are_monitored_once():
    def yearly(budget, **keys):
        control = [{"kind": "tiny-targets", "per_km2": 5, "service_days": 365} | keys]
        items = by_item(expect(scenario(days=365, control=control, **budget)).summary)
        return items["monitoring", 1] / 20, items["baseline survey", 1] / 20

    assert yearly({}) == pytest.approx((27.4, 5 * 11.2 * 0.215))
    assert yearly({"budget": {}}) == pytest.approx((12.4, 21.4))
    assert yearly({"budget": {}}, monitoring_per_km2=5) == pytest.approx((5, 21.4))


def test_a_price_is_given_whole_or_by_item():
    with pytest.raises(InputError, match="cannot be used with 'cost_per_km2'"):
        scenario(control=spray(cost_per_km2=5, price_of={"labour": 1}))
    items = by_item(expect(scenario(control=spray(dates=[0], price_of={"labour": 1}))).summary)
    assert (items["labour", 1], items["transport", 1]) == pytest.approx((20, 20 * 110 * 0.55))


def worked_out(book, sheet, address):
    """A cell's value, by evaluating the few kinds of formula that the workbook has."""
    cell = book[sheet][address]
    if isinstance(cell, tuple):
        values = [worked_out(book, sheet, one.coordinate) for row in cell for one in row]
        return np.array(values, object)
    if cell.data_type != "f":
        return cell.value or 0
    code = re.sub(
        r"(?:(\w+)!)?([A-Z]\d+(?::[A-Z]\d+)?)",
        lambda found: f"at({found[1] or sheet!r}, {found[2]!r})",
        cell.value[1:].replace("$", "").replace("=", "=="),
    )
    return eval(
        code, {"at": lambda *place: worked_out(book, *place), "SUM": sum, "SUMPRODUCT": sum}
    )


def test_the_workbook_follows_its_prices_and_keeps_text_as_text(tmp_path, no_charts):
    results = twin_results(programme())
    results.save(tmp_path)
    book, shown = (openpyxl.load_workbook(tmp_path / "budget.xlsx", data_only=v) for v in (0, 1))
    formulae = [c for sheet in book for row in sheet for c in row if c.data_type == "f"]
    assert Counter(c.parent.title for c in formulae) == {"Budget": 9 * 4, "Prices": 8}
    for cell in formulae:
        place = cell.parent.title, cell.coordinate
        assert worked_out(book, *place) == pytest.approx(shown[place[0]][place[1]].value)
    before = worked_out(book, "Budget", "E13")
    assert before == pytest.approx(results.answer.cost.total)
    book["Prices"]["D5"] = 2 * 73
    assert worked_out(book, "Budget", "E13") - before == pytest.approx(6.4 * 400 * 1.1)
    texts = book["Budget"]["A1"], book["Prices"]["B5"]
    assert [(c.data_type, c.value) for c in texts] == [("s", '=HYPERLINK("x")'), ("s", "=1+1")]
    assert str(book["Calendar"]["A5"].value.date()) == "2027-12-22"
    assert render(load_results(tmp_path)).parts[0].rows == render(results).parts[0].rows
    twin_results(scenario(days=3)).save(tmp_path, overwrite=True)
    assert not (tmp_path / "budget.xlsx").exists()


@pytest.mark.parametrize("code", languages())
def test_a_long_and_crowded_plan_still_fits_the_first_page(page, tmp_path, code):
    controls = [
        TARGETS,
        *spray(
            missed_swaths=0.01, cost_per_km2={"distribution": "uniform", "low": 90, "high": 130}
        ),
        {"kind": "tiny-targets", "per_km2": 6, "name": "A very long name for a control " * 2},
        {"kind": "ground-spray", "daily_kill": 0.05, "applications": 3},
        {"kind": "sterile-males", "males_per_km2": 5, "start": 300, "duration_days": 100},
    ]
    unused = {"landscape__margin_km": 1, "landscape__bank_km": 1, "weather__sheet": "a"}
    unused |= {"costs": {"currency": "UGX", "per_usd": 3700}}
    with speaking(code):
        estimate_as_given(programme(days=3000, control=controls, **unused), replicates=1).save(
            tmp_path
        )
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 657, "height": 986})  # A4 within its margins
    page.goto((tmp_path / "report.html").as_uri())
    page.pdf(path=tmp_path / "report.pdf", format="A4")
    assert page.locator("#cover").evaluate("one => one.getBoundingClientRect().bottom") <= 986
    assert page.evaluate("document.documentElement.scrollWidth") <= 657
    assert page.locator(".warning:visible").count() >= 5
    assert not RAW_KEY.findall(page.inner_text("body"))


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("Set landscape.join_km = 0.2.", "Set “Widest gap in a river to join” to 0.2."),
        ("control.1 ends early", "control 2 ends early"),
        ("Give 'per_km2' or [budget].", "Give “Number per km²” or “The work round the controls”."),
        ("weather.csv, cell_km.csv and x_km", "weather.csv, cell_km.csv and x_km"),
    ],
)
def test_a_key_in_a_sentence_becomes_its_label(written, read):
    assert without_keys(written) == read


def test_the_community_is_informed_once_in_each_year_even_a_leap_year():
    control = [{"kind": "targets", "per_km2": 4}]
    items = by_item(expect(programme(start="2027-01-01", days=1095, control=control)).summary)
    assert [items["informing the community", year] for year in (2027, 2028, 2029)] == [40] * 3


@pytest.mark.parametrize(
    ("traps", "prices", "cost"),
    [
        ({"sentinels": {"points": [[1, 1], [2, 2]]}}, {}, 2 * 3 * 12 * 58),
        ({"sentinels": {"points": [[1, 1]]}}, {"monitoring_per_trap_day": 2}, 3 * 12 * 2),
        ({"sentinels": {"points": [[1, 1]]}}, {"monitoring_per_km2": 7}, 7 * 20),
        ({"surveillance": {"traps": 5, "duration_days": 73}}, {}, 5 * 73 * 58 + 0.8 * 20 * 12.4),
    ],
)
def test_monitoring_is_priced_by_its_trap_days_where_they_are_known(traps, prices, cost):
    control = [{"kind": "targets", "per_km2": 4, "duration_days": 100}]
    chosen = scenario(days=365, control=control, budget=prices, **traps)
    assert by_item(expect(chosen).summary)["monitoring", 1] == pytest.approx(cost)


def test_a_river_barriers_upkeep_is_priced_on_the_land_that_it_protects():
    control = [{"kind": "tiny-targets", "per_km": 40, "area": {"x_km": [4, 6]}}]
    keys = {"landscape": {"rivers": rivers(), "open_edges": "east"}, "fly": {"females_per_km": 9}}
    keys |= {"invasion": {"protected": {"x_km": [0, 3]}}, "days": 365, "budget": {}}
    summary = expect(scenario(control=control, **keys)).summary
    (own,) = summary["cost"]["by_control"]
    assert own["protected_km2"] > 20 * own["treated_km2"]
    assert by_item(summary)["barrier upkeep", 1] == pytest.approx(50 * own["protected_km2"])


@given(arrays(float, array_shapes(min_dims=2, max_dims=2), elements=st.floats(0.01, 1e7)))
def test_rounded_lines_add_up_to_the_total_that_is_shown(costs):
    cells = adding_up(pd.DataFrame(costs))
    shown = np.array([[float(cell.replace(",", "")) for cell in row] for row in cells])
    assert shown[:, :-1].sum(axis=1) == pytest.approx(shown[:, -1])
    assert shown[:-1].sum(axis=0) == pytest.approx(shown[-1])
    assert costs.sum() < 100 or cells[-1][-1] == rounded(costs.sum())
    assert np.abs(shown[:-1, :-1] - costs).max() <= step_of(costs.sum())


def test_a_programme_far_larger_than_any_that_was_costed_is_warned_of():
    keys = {"landscape": {"width_km": 100, "height_km": 50}, "control": spray()}
    for budget, warned in (({}, True), ({"team_per_year": 1e5}, False)):
        codes = [one.code for one in warnings_for(build_site(scenario(budget=budget, **keys)))]
        assert ("prices.larger_than_the_team" in codes) == warned
