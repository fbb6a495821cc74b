"""Each suitable method at its cheapest adequate dose."""

import pytest

from deterministic import expect
from experiments import load_results
from experiments.questions.plan.methods import (
    _search_for,
    as_compared,
    compare_methods,
    suited,
    with_method,
)
from experiments.questions.plan.request import search_request
from experiments.storage.results import store_scenario
from glossina import InputError, load_scenario
from glossina.campaign import Campaign
from glossina.site import build_site
from tests.helpers import scenario, spray


def test_the_methods_follow_the_species():
    assert suited("fuscipes", rivers=False)[0] == "tiny-targets"
    assert suited("pallidipes", rivers=False)[:2] == ("treated-cattle", "targets")


def test_each_dose_is_the_least_that_reaches_the_fall(cli, tmp_path):
    chosen = scenario(days=900, fly__females_per_km2=200, budget={})
    store_scenario(chosen, tmp_path)
    goal = "--suppression", 0.8, "--by-month", 4, "--replicates", 5, "--confidence", 0.6
    ran = cli("plan", "scenario.toml", "--each-method", *goal, "--workers", 1, "--out", "o")
    assert "a fall of 80 % by month 4, with a chance of at least 60 % as entered" in " ".join(
        ran.out.split()
    )
    results = load_results(tmp_path / "o")
    rows = results.answer.rows
    passing = [row for row in rows if row.passes]
    assert len(rows) == 4 and len(passing) >= 3
    assert [row.cost for row in passing] == sorted(row.cost for row in passing)
    assert expect(results.scenario).summary["cost"]["total"] == pytest.approx(rows[0].cost)
    # Among 4,000 females, luck moves the fall by about 2 points. So the cohort model can judge.
    for row in passing:
        ((key, dose),) = row.dose.items()
        tried = results.tables["plans"].query("method == @row.kind")[f"control.0.{key}"]
        for value, least, most in [(dose, 0.76, 1), *((v, 0, 0.84) for v in tried if v < dose)]:
            trial = with_method(
                results.scenario, row.kind, {key: int(value) if value == int(value) else value}
            )
            assert least < expect(trial).suppression.set_index("month")["mean"][4] < most


@pytest.mark.parametrize("length", [None, 40, 500])
def test_the_plan_that_was_compared_costs_what_its_row_says(length):
    own = {"kind": "traps", "per_km2": 1, "start": 10, "duration_days": length}
    aim = {"fall": 0.5, "by_month": 2, "confidence": 0.5}
    chosen = scenario(days=700, budget={}, aim=aim, control=[own | {"area": {"x_km": [0, 3]}}])
    for row in compare_methods(chosen, replicates=2, workers=1, field=False).answer.rows:
        (control,) = (plan := as_compared(chosen, row.kind, row.dose)).control
        assert expect(plan).summary["cost"]["total"] == pytest.approx(row.cost)
        assert (plan.days, control.area, control.start) == (700, chosen.control[0].area, 10)
        assert "spray" in row.kind or control.duration_days == min(length or 61, 61)


def test_a_method_keeps_the_users_area_kill_and_prices():
    kill = {"distribution": "uniform", "low": 0.9, "high": 0.95}
    mine = spray(kill=kill, cost_per_km2=7, start=5, area={"x_km": [0, 2]}, extra_sprays=1)
    chosen = scenario(control=mine)
    again = with_method(chosen, "aerial-spray", {"sprays": 3})
    assert (again.uncertain, again.control[0].cost_per_km2) == (chosen.uncertain, 7)
    (other,) = (found := with_method(chosen, "targets", {"per_km2": 2})).control
    assert (other.area, other.start, found.uncertain) == (chosen.control[0].area, 5, {})


def test_spraying_a_river_is_priced_for_the_land_round_it():
    river = load_scenario("river", {"days": 100})
    protected = expect(river).summary["cost"]["by_control"][0]["protected_km2"]
    sprayed = expect(with_method(river, "aerial-spray", {"sprays": 1})).summary["cost"]["total"]
    assert sprayed == pytest.approx(110 * protected, rel=0.01)


def test_elimination_on_open_land_is_refused():
    with pytest.raises(InputError, match="Aim at a fall"):
        compare_methods(scenario(landscape__open_edges="all", aim={"goal": "eliminate"}))


def test_the_other_controls_are_kept_and_named():
    west = {"kind": "targets", "per_km2": 4, "name": "west", "area": {"x_km": [0, 4]}, "start": 3}
    east = {"kind": "traps", "per_km2": 2, "name": "east", "area": {"x_km": [4, 5]}, "start": 80}
    chosen = scenario(control=[east, west], aim={"fall": 0.5, "by_month": 2, "confidence": 0.5})
    found = compare_methods(chosen, replicates=2, workers=1, field=False)
    kept, new = found.scenario.control
    assert (kept, found.scenario.days) == (chosen.control[0], 100)
    assert (new.name, new.area, new.start) == ("west", chosen.control[1].area, 3)
    assert "takes the place of west" in str(found) and "in each cost: east." in str(found)


@pytest.mark.parametrize(
    ("invasion", "length", "days"),
    [({"starts_clear": True}, None, 1800), ({"clear_on": 1000}, None, 1000), ({}, 900, 900)],
)
def test_a_barrier_is_tried_for_as_long_as_it_must_hold(invasion, length, days):
    land = {"source": {"x_km": [0, 1]}, "protected": {"x_km": [4, 5]}}
    control = [{"kind": "targets", "per_km2": 4, "area": {"x_km": [1, 4]}, "duration_days": length}]
    request = search_request(scenario(days=1800, invasion=land | invasion, control=control))
    for kind in suited("morsitans", rivers=False):
        trial, doses = _search_for(request, kind)
        assert (Campaign(build_site(trial)).judged_on or trial.days) == days
        assert "spray" in kind or doses["control.0.duration_days"] == [days]
