"""The second chance."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from deterministic import expect
from experiments import estimate_risk, load_results, plan, sweep
from experiments.questions.costliest_doubt import costliest_doubt
from experiments.questions.run.side_by_side import side_by_side
from experiments.report.commands.side_by_side import as_cells, verdict
from experiments.report.commands.sweep import as_table
from glossina import load_scenario
from glossina.cautions import limits, warnings_for
from glossina.site import build_site
from glossina.unknowns.doubts import MATING_KEY
from glossina.unknowns.draws import EVEN_BLOCK, changed, unknowns
from tests.helpers import SIGMAS, assert_share, drawn_values, estimate_as_given, scenario, spray

GROWTH, FACTOR = "fly.growth_when_sparse_per_day", "control.0.hazard_factor"
CATTLE = {"kind": "treated-cattle", "daily_kill": 0.1}
KNOWN = {GROWTH: 0.005, MATING_KEY: 0.1, FACTOR: 1, "refuge.share": 0, "landscape.leak": 0}
KNOWN |= {"fly.density_factor": 1}


def block(days_of_control, **keys):
    small = {"days": 730, "outcome": {"recovered_females": 100}, "fly__females_per_km2": 100}
    return scenario(**small | keys, control=[CATTLE | {"duration_days": days_of_control}])


def draws(chosen, count):
    return pd.DataFrame(drawn_values(chosen, n) for n in range(count))


@pytest.fixture(scope="module")
def doubtful():
    return draws(block(100, field_doubt=True, fly__females_per_km2=1000), 400)


def test_the_draws_follow_the_ranges_of_the_manual(doubtful):
    for key, chance in (("refuge.share", 0.4), ("landscape.leak", 0.15)):
        assert_share((doubtful[key] > 0).sum(), len(doubtful), chance)
    shares = doubtful["refuge.share"][doubtful["refuge.share"] > 0]
    for values, expected in (
        (doubtful[FACTOR], stats.lognorm(np.log(1.6))),
        (doubtful[MATING_KEY], stats.loguniform(0.005, 0.3)),
        (shares, stats.loguniform(0.003, 0.1)),
    ):
        assert stats.kstest(values, expected.cdf).pvalue > 1e-4
    assert sorted(set(doubtful[GROWTH])) == [0.0017, 0.0031, 0.0045, 0.0059, 0.0073]


def test_what_is_set_or_cannot_matter_is_not_drawn():
    chosen = block(100, field_doubt=True)
    assert unknowns(changed(chosen, KNOWN)) == {}
    for key, value in KNOWN.items():
        assert key in unknowns(chosen) and key not in unknowns(changed(chosen, {key: value}))
    cool = unknowns(changed(chosen, KNOWN | {"weather.temperature": 20}))
    assert list(cool) == ["fly.first_larva_rate_per_cool_degree", "fly.cool_pupal_warming_c"]
    assert unknowns(changed(chosen, {"fly.females_per_km2": 20}))[MATING_KEY].low == 0.05


def test_a_control_split_in_two_meets_one_factor():
    halves = [CATTLE | {"area": {"x_km": ends}} for ends in ([0, 2], [2, 5])]
    table = draws(scenario(field_doubt=True, control=[*halves, *spray()]), 5)
    assert table[FACTOR].equals(table["control.1.hazard_factor"])
    assert (table[FACTOR] != table["control.2.hazard_factor"]).all()


def test_the_factor_multiplies_the_hazard_at_the_same_cost():
    twice, squared, once = (
        expect(scenario(control=spray(**keys))).summary
        for keys in ({"hazard_factor": 2}, {"kill": 0.99}, {})
    )
    assert twice["after_last_spray"] == pytest.approx(squared["after_last_spray"])
    assert twice["cost"]["total"] == once["cost"]["total"]


def test_run_gives_both_chances_and_field_doubt_the_same_second(tmp_path):
    both = estimate_risk(block(60), replicates=6, workers=1)
    second = sweep(block(60), {"field_doubt": [True]}, replicates=6, workers=1).summary["rows"][0]
    alone = estimate_as_given(block(60), replicates=6).summary
    assert "field" not in alone and alone["elimination"] == both.summary["elimination"]
    for key in ("probability", "low", "high", "suppression"):
        assert both.summary["field"][key] == second["field"][key]
    assert second["field"]["suppression"] == second["suppression"] != alone["suppression"]
    assert both.tables["field_replicates"]["success"].mean() == both.answer.field.probability
    legend = both.figures()["The fall in the field"].legends[0]
    assert [text.get_text() for text in legend.get_texts()] == ["90 % of campaigns", "Mean"]
    both.save(tmp_path)
    assert load_results(tmp_path).answer.field == both.answer.field


def test_where_all_is_known_the_two_chances_are_one():
    answer = estimate_risk(changed(block(50), KNOWN), replicates=4, workers=1).answer
    assert answer.field.probability == answer.elimination.probability
    assert answer.field.suppression == answer.suppression


def test_land_too_large_for_the_field_still_gets_its_first_chance(monkeypatch):
    monkeypatch.setattr(limits, "free_bytes", lambda: 400e6)
    land = {"width_km": 200, "height_km": 200}
    chosen = scenario(
        days=3, fly={"females_per_km2": 1, "mate_finding": False}, landscape=land, control=[CATTLE]
    )
    answer = estimate_risk(chosen, replicates=1).answer
    assert answer.field is None and "no chance in the field, since" in answer.warnings[0]


@pytest.mark.slow
def test_one_seed_gives_one_field_on_any_engine_or_workers():
    land = {"width_km": 3, "height_km": 2, "cell_km": 0.5}
    chosen = block(
        40, days=120, landscape=land, weather={"temperature": 21}, fly__females_per_km2=50
    )
    first, *others = (
        estimate_risk(chosen, replicates=EVEN_BLOCK, **how).tables["field_replicates"]
        for how in ({"workers": 1}, {"workers": 2}, {"workers": 1, "engine": "mesa"})
    )
    assert (first["refuge.share"] > 0).any() and (first["landscape.leak"] > 0).any()
    for other in others:
        pd.testing.assert_frame_equal(first, other)


def test_a_draw_under_which_no_fly_could_live_is_left_out():
    """At 15 °C the steepest slope delays the first larva to 39 days, too late for these flies."""
    fly = {"females_per_km2": 50, "female_lifespan_days": 60, "female_puparial_days": 30}
    keys = {
        "weather__temperature": 15,
        "days": 30,
        "control": [CATTLE],
        "fly": fly | {"heat_and_cold": False},
    }
    table = estimate_risk(scenario(**keys), replicates=6, workers=1).tables["field_replicates"]
    slopes = set(table["fly.first_larva_rate_per_cool_degree"])
    assert 0.002 in slopes and 0.0045 not in slopes


@pytest.mark.parametrize("name", ["refuge", "isolation", "kill", "growth", "mating"])
def test_a_planted_cause_is_named_as_the_costliest_doubt(doubtful, name):
    lost = {
        "refuge": doubtful["refuge.share"] > 0,
        "isolation": doubtful["landscape.leak"] > 0,
        "kill": doubtful[FACTOR] < 0.8,
        "growth": doubtful[GROWTH] > 0.005,
        "mating": doubtful[MATING_KEY] > 0.06,
    }[name]
    chosen = block(100, field_doubt=True, fly__females_per_km2=1000)
    found = costliest_doubt(chosen, doubtful.assign(success=~lost))
    assert (found.doubt, found.successes) == (name, found.spared)
    by_fall = costliest_doubt(chosen, doubtful.assign(success=False), np.where(lost, 0.5, 0.99))
    assert (by_fall.doubt, by_fall.fall) == (name, pytest.approx(0.99))


@pytest.mark.usefixtures("no_charts")
def test_plans_are_ranked_by_the_field():
    short, long = (estimate_risk(block(days), replicates=12, workers=1) for days in (20, 400))
    compared = side_by_side([short, long])
    gap = long.answer.field.probability - short.answer.field.probability
    assert compared.differences[0].field.difference == pytest.approx(gap)
    assert verdict(compared).startswith("Plan 2 reached the aim most often in the field")
    assert len(as_cells(compared)[0]) == 7
    vary = {"control.0.duration_days": [20, 400]}
    table = sweep(block(20), vary, field=True, replicates=12, workers=1).tables["sweep"]
    assert table["field_probability"].tolist() == [
        x.answer.field.probability for x in (short, long)
    ]


def test_where_no_plan_passes_the_best_for_each_cost_and_the_cap_are_given():
    vary = {"control.0.duration_days": [20, 120, 400]}
    found = plan(block(20), vary, field=True, replicates=20, workers=1)
    best = found.answer.best_for_cost
    assert found.answer.winner is None and best and found.answer.costliest_doubt
    assert all(a.cost < b.cost and a.probability < b.probability for a, b in combinations(best, 2))
    words = str(found)
    assert "in the field" in words and "true chance is over 85 %" in words
    winner = plan(block(20), vary, field=True, confidence=0.3, replicates=20, workers=1)
    assert winner.answer.winner and not winner.scenario.field_doubt


def test_open_land_is_compared_by_its_fall():
    chosen, vary = (
        block(95, days=95, landscape__open_edges=["east"]),
        {"control.0.daily_kill": [0.01, 0.1]},
    )
    columns, rows = as_table(
        sweep(chosen, vary, field=True, replicates=2, workers=1).answer, chosen
    )
    assert columns[-3] == "Flies by month 3"
    assert float(rows[0][-3].split()[0]) < float(rows[1][-3].split()[0])


def test_a_leak_is_said_to_rule_out_elimination_and_how_to_ask_another_question():
    leaky = block(10, days=10, landscape__leak=0.01)
    assert "rules out elimination" in warnings_for(build_site(leaky))[0]
    guarded = changed(leaky, {"invasion.protected": {"x_km": [2, 3], "y_km": [1, 3]}})
    guarded = changed(guarded, {"landscape.open_edges": "all"})
    assert not warnings_for(build_site(guarded))
    assert estimate_as_given(guarded, replicates=1).answer.invasion


def test_as_given_does_not_pass_the_field_off_as_the_inputs():
    said = str(estimate_as_given(block(5, days=400, field_doubt=True), replicates=2))
    assert "elimination in the field" in said
    assert "--as-given" not in said and "assumes that no fly" not in said


def test_the_first_example_keeps_its_former_name(cli):
    assert load_scenario("okavango") == load_scenario("five-sprays")
    assert cli("new", "--example", "okavango").code == 0


def chance(chosen, replicates):
    chosen = changed(chosen, {"field_doubt": True})
    return estimate_as_given(chosen, replicates=replicates).answer.elimination.probability


@pytest.mark.slow
def test_a_long_campaign_is_clearly_better_than_a_short_one():
    """It needs the fewest days, in steps of 15, that give 90 % as entered."""
    keys = {"days": 1825, "fly__females_per_km2": 200, "outcome": {}}
    needed = next(
        days
        for days in range(75, 300, 15)
        if estimate_as_given(block(days, **keys), replicates=60).answer.success.probability >= 0.9
    )
    half, twice = (chance(block(days, **keys), 200) for days in (needed // 2, 2 * needed))
    print("useful:", needed, half, twice)
    assert twice - half >= 0.4


@pytest.mark.slow
def test_the_chance_does_not_depend_on_the_size_of_a_cell():
    """The draws are shared, so the error of independent runs is an upper bound."""
    count = 200
    found = [chance(block(150, landscape__cell_km=km), count) for km in (1, 0.5, 0.25)]
    print(found)
    assert np.ptp(found) < SIGMAS / 2 * np.sqrt(2 * 0.25 / count)


@pytest.mark.slow
def test_sprays_three_weeks_apart_can_clear_a_small_block():
    """As they did at Chungai."""
    assert chance(load_scenario("chungai-dieldrin"), 60) > 0.1


def test_on_open_land_the_smaller_fall_as_entered_is_told_too():
    baits = [{"kind": "targets", "per_km2": 4}]
    found = estimate_risk(scenario(control=baits, landscape__open_edges="all"), replicates=10)
    entered = found.answer.suppression[0].mean
    assert found.answer.field.suppression[0].mean > entered + 0.05
    assert f"only {entered * 100:.0f} % down" in str(found)
