import pytest

from experiments import estimate_risk, plan, sweep
from experiments.questions.run.side_by_side import side_by_side
from glossina import InputError, load_scenario
from glossina.unknowns.draws import changed
from tests.helpers import estimate_as_given, scenario, spray
from tests.meetings.places import CATTLE, square

FEW = {"confidence": 0.8, "replicates": 10, "workers": 1}
BARRIER = {"kind": "targets", "mortality_per_day": 0.1, "area": {"x_km": [3, 12]}}
LENGTHS = {"control.1.duration_days": [120, 400]}


def behind_a_barrier():
    return scenario(
        days=400,
        fly__females_per_km2=100,
        landscape={"width_km": 16, "height_km": 1},
        invasion={"source": {"x_km": [0, 3]}, "protected": {"x_km": [12, 16]}},
        control=[*spray(kill=0.9999, extra_sprays=2), BARRIER],
    )


def test_a_barrier_that_is_taken_down_is_judged_on_the_same_day_as_one_that_stays():
    found = plan(behind_a_barrier(), LENGTHS, **FEW)
    assert [row.verdict for row in found.answer.rows] == ["falls short", "chosen"]
    assert found.scenario.invasion.clear_on == found.answer.judged_on == 400
    assert "All were judged on day 400" in str(found)


def test_a_sweep_and_plans_side_by_side_warn_that_they_are_not():
    swept = sweep(behind_a_barrier(), LENGTHS, replicates=1).answer
    plans = [changed(behind_a_barrier(), {"control.1.duration_days": n}) for n in (120, 400)]
    compared = side_by_side([estimate_as_given(one, replicates=2) for one in plans])
    for answer in (swept, compared):
        assert "judged on different days, from day 120 to day 400" in answer.warnings[0]


@pytest.mark.parametrize(
    ("key", "value", "named"),
    [("landscape.width_km", 3, True), ("weather.temperature", 23, True), ("title", "B", False)],
)
def test_plans_on_other_land_or_in_other_weather_say_what_differs(key, value, named):
    plans = [own := scenario(control=spray()), changed(own, {key: value, "control.0.kill": 0.5})]
    compared = side_by_side([estimate_as_given(one, replicates=1) for one in plans])
    found = [
        one.values["keys"] for one in compared.messages if one.code == "plan.situations_differ"
    ]
    assert found == [[key]] * named


def kept_clear():
    return scenario(
        days=400,
        fly__females_per_km2=100,
        landscape={"width_km": 14, "height_km": 2},
        invasion={"source": {"x_km": [0, 3]}, "protected": {"x_km": [9, 14]}, "starts_clear": True},
        control=[BARRIER | {"area": {"x_km": [9, 14]}}],
    )


def test_a_month_that_follows_an_empty_one_is_measured():
    vary = {"control.0.mortality_per_day": [0.00001]}
    assert plan(kept_clear(), vary, suppression=0.99, **FEW).answer.winner is None
    months = estimate_as_given(kept_clear(), replicates=1).tables["suppression"]["month"]
    assert (months.min() > 1, months.max()) == (True, 13)


def test_a_month_that_cannot_be_measured_never_passes():
    with pytest.raises(InputError, match="under one fly in month 1"):
        plan(kept_clear(), suppression=0.99, by_month=1, **FEW)
    unmeasured = load_scenario(kept_clear(), {"aim.fall": 0.01, "aim.by_month": 1})
    aim = estimate_as_given(unmeasured, replicates=2).answer.aim
    assert (aim.probability, aim.likely_fall) == (0, None)


def test_falls_on_different_land_are_warned_of():
    chosen = scenario(control=[CATTLE | {"area": {"x_km": [0, 5]}}])
    found = plan(chosen, {"control.0.area.x_km.1": [3, 5]}, suppression=0.5, by_month=3, **FEW)
    assert "treat different land" in found.answer.warnings[0]


def overdosed():
    control = [{"kind": "treated-cattle", "animals_per_km2": 20}]
    return scenario(days=730, fly__females_per_km2=100, landscape=square(3), control=control)


@pytest.mark.slow
def test_the_search_goes_past_its_edge_and_shortens_an_open_control():
    found = plan(overdosed(), **FEW)
    (winner,), rows = found.scenario.control, found.answer.rows
    # One animal for all 730 days passes, at 118 USD, and the first ranges begin at 10.
    assert found.answer.winner.cost <= 118.3
    assert winner.animals_per_km2 < 10 and winner.duration_days < 730
    assert all(row.replicates for row in rows if row.cost < found.answer.winner.cost)
    simulated = sum(bool(row.replicates) for row in rows)
    assert f"Plans costed: {len(rows)}. Plans simulated: {simulated}," in str(found)
    assert estimate_risk(found.scenario, replicates=10, as_given=True).answer.success.most >= 0.8


@pytest.mark.parametrize(("animals", "at_edge"), [([5, 20], True), ([0.1, 5, 20], False)])
def test_a_users_own_ranges_are_kept_and_their_edge_is_named(animals, at_edge):
    found = plan(overdosed(), {"control.0.animals_per_km2": animals}, **FEW)
    assert (found.scenario.control[0].animals_per_km2, len(found.answer.rows)) == (5, len(animals))
    assert ("a cheaper plan beyond that may work" in str(found)) == at_edge


def test_a_warmer_row_of_a_sweep_is_that_run_alone():
    chosen = scenario(control=[CATTLE | {"daily_kill": 0.01}])
    row = sweep(chosen, {"weather.warming_c": [0, 1]}, replicates=1).summary["rows"][1]
    alone = estimate_as_given(changed(chosen, {"weather.warming_c": 1}), replicates=1).summary
    assert row["deterministic"] == alone["deterministic"]
