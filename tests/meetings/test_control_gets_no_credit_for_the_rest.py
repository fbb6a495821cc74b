"""A fall or a success is the control's own, and not that of the map, the weather or the grid."""

import numpy as np
import pytest

from deterministic import expect
from experiments import estimate_risk, plan, sweep
from experiments.questions.expect import twin_results
from glossina.unknowns.draws import changed
from tests.helpers import estimate_as_given, scenario, write_map

CLASSES = "S,Savannah,100,100\nT,Thicket,90,90\nG,Grass,210,170"
TOKEN = [{"kind": "targets", "per_km2": 0.001, "duration_days": 365}]
MATING, GROWTH = "fly.mating_chance_per_male_per_km2", "fly.growth_when_sparse_per_day"


def wood(folder, side=10, **keys):
    """Savannah within a sink."""
    rows = ["G" * (side + 4)] * 2
    land = write_map(folder, rows + [f"GG{'S' * side}GG"] * side + rows, CLASSES)
    usual = {"days": 730, "fly": {"species": "pallidipes", "females_per_km2": 1000}}
    return scenario(**usual | keys, landscape=land, control=TOKEN)


@pytest.mark.parametrize("growth", [0.006, 0.008, 0.015])
def test_a_map_with_sinks_starts_at_its_level(growth, tmp_path):
    """Its last step is under 5 %, and is made; so under 2 % is left to come."""
    twin = expect(changed(wood(tmp_path, days=3650), {GROWTH: growth, "control": []}))
    assert twin.summary["females_at_end"] == pytest.approx(
        twin.summary["females_at_start"], rel=0.02
    )


def test_draws_under_which_the_flies_could_not_be_there_are_drawn_again(tmp_path):
    found = estimate_risk(wood(tmp_path), replicates=10, workers=1)
    field, table = found.answer.field, found.tables["field_replicates"]
    assert field.probability == 0 and max(abs(row.mean) for row in field.suppression) < 0.03
    assert table[GROWTH].min() > 0.004  # this wood loses more than that to the grass
    assert 0 < field.redrawn == table["redrawn"].sum()
    assert any(f"In {field.redrawn} of 10 campaigns" in note for note in found.answer.notes)


def test_a_draw_of_the_users_own_is_measured_against_its_own_course(tmp_path):
    chosen = changed(wood(tmp_path), {MATING: {"distribution": "values", "values": [0.002, 0.1]}})
    found = estimate_as_given(chosen, replicates=10, workers=1)
    assert found.tables["suppression"]["mean"].abs().max() < 0.03


def test_land_that_cannot_hold_its_flies_is_said_to_lose_them(tmp_path):
    chosen = wood(tmp_path, side=4, days=1500)
    found = estimate_as_given(chosen, replicates=6, workers=1).answer
    assert found.unaided == found.outcomes.eliminated == 6 and found.success.probability == 0
    for answer in (found, twin_results(chosen).answer):
        assert any("cannot hold its flies" in text for text in answer.warnings)


def test_flies_that_the_weather_removes_are_no_success():
    chosen = scenario(days=700, weather__warming_c=9, control=TOKEN, fly__females_per_km2=300)
    found = estimate_risk(chosen, replicates=5, workers=1)
    answer = found.answer
    assert answer.elimination.probability == 1 and answer.success.probability == 0
    assert answer.field.probability == 0 and answer.field.unaided == 5
    assert "die out even without control" in " ".join(answer.warnings)
    assert "chance of elimination by control is 0 %" in str(found)
    assert not plan(
        chosen, {"control.0.per_km2": [0.001, 4]}, confidence=0.6, replicates=5, workers=1
    ).answer.winner


HOT = {"days": 700, "weather__warming_c": 9, "control": TOKEN}


def test_the_weather_clears_no_protected_area_and_ends_no_disease():
    beyond = {"source": {"x_km": [0, 1]}, "protected": {"x_km": [3, 5]}, "clear_on": 700}
    answer = estimate_as_given(scenario(**HOT, invasion=beyond), replicates=3, workers=1).answer
    assert (answer.invasion.clear.probability, answer.success.probability) == (1, 0)
    sick = scenario(
        **HOT, disease={"trypanosome": "congolense", "cattle": {"per_km2": 10, "meals": 0.4}}
    )
    answer = estimate_as_given(sick, replicates=3, workers=1).answer
    assert answer.disease.transmission_ends.probability == 0
    how = {"confidence": 0.6, "replicates": 3, "workers": 1, "end_transmission": True}
    assert not plan(sick, {"control.0.per_km2": [0.001]}, **how).answer.winner


def test_no_dose_is_no_better_than_a_token():
    rows = sweep(scenario(**HOT), {"control.0.per_km2": [0, 0.001]}, replicates=3, workers=1)
    assert rows.tables["sweep"]["probability"].tolist() == [0, 0]


@pytest.mark.parametrize(
    "fly", [{"females_per_km2": 2}, {"females_per_km2": 300, "start_share": 0.01}]
)
def test_sparse_flies_that_fail_to_mate_are_no_fall(fly):
    chosen = scenario(days=730, fly=fly, control=TOKEN)
    found = estimate_as_given(chosen, replicates=30, workers=1)
    assert found.tables["suppression"]["mean"].abs().max() < 0.03
    strong = estimate_as_given(changed(chosen, {"control.0.per_km2": 12}), replicates=5, workers=1)
    assert strong.answer.suppression[1].mean > 0.95


def test_a_few_flies_that_control_does_remove_are_a_success():
    baits = [{"kind": "targets", "mortality_per_day": 0.2}]
    answer = estimate_as_given(scenario(days=250, control=baits), replicates=5, workers=1).answer
    assert (answer.success.probability, answer.unaided) == (1, None)


def test_the_field_counts_the_surveys_traps_and_draws_alike_however_flies_are_held():
    chosen = scenario(
        fly={"females_per_km2": 1000, "growth_when_sparse_per_day": 0.005},
        landscape={"width_km": 6, "height_km": 5, "open_edges": ["east"]},
        control=[{"kind": "targets", "mortality_per_day": 0.005}],
        surveillance={"traps": 60, "efficiency": 0.01, "start": 0},
    )
    quick, exact = (estimate_risk(chosen, replicates=10, workers=1, exact=flag) for flag in (0, 1))
    one, other = (own.tables["field_replicates"] for own in (quick, exact))
    assert one["control.0.hazard_factor"].equals(other["control.0.hazard_factor"])
    assert not one["agent_days"].any() and other["agent_days"].all()
    falls = [own.answer.field.suppression[0].mean for own in (quick, exact)]
    assert falls[0] == pytest.approx(falls[1], abs=0.02) and falls[0] > 0.6


def open_block(cell_km, **keys):
    land = {"width_km": 10, "height_km": 10, "open_edges": "all", "cell_km": cell_km}
    control = [{"kind": "targets", "per_km2": 4}]
    fly = {"species": "pallidipes", "females_per_km2": 200}
    return changed(scenario(days=200, fly=fly, landscape=land, control=control), keys)


@pytest.mark.parametrize("keys", [{}, {"landscape.leak": 0.2}, {"control.0.per_km2": 12}])
def test_the_fall_on_open_land_is_the_same_at_any_size_of_cell(keys):
    falls = [expect(open_block(km, **keys)).suppression["mean"].iloc[-1] for km in (0.5, 1, 2, 5)]
    assert np.ptp(falls) < 0.03


def test_individuals_cross_the_edges_of_wide_cells_as_expected_numbers_do():
    """Luck moves the mean of five by about 0.002."""
    found = estimate_as_given(open_block(5), replicates=5, workers=1, exact=True).tables
    own, twin = (found[name]["mean"] for name in ("suppression", "deterministic_suppression"))
    assert np.abs(own - twin).max() < 0.01


def test_wide_cells_beside_untreated_land_are_said_to_make_the_fall_too_high():
    keys = {"landscape.open_edges": [], "control.0.area": {"x_km": [0, 5]}}
    fine, wide = (twin_results(open_block(km, **keys)).answer for km in (1, 5))
    assert wide.suppression[-1].mean > fine.suppression[-1].mean
    assert ["fall in flies is too high" in " ".join(one.warnings) for one in (fine, wide)] == [
        False,
        True,
    ]
