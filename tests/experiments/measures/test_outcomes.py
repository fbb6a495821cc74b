import numpy as np
import pytest

from tests.helpers import estimate_as_given, scenario, spray, write_map


def run(replicates=5, **keys):
    return estimate_as_given(scenario(**keys), replicates=replicates, workers=1)


def test_each_outcome_is_reached():
    certain = run(control=spray(kill=1.0), fly__individual_variation=False).summary
    assert certain["outcomes"] == {"eliminated": 5, "recovered": 0, "undecided": 0}
    assert certain["control_days"] == 43
    assert certain["elimination"]["low"] < 0.6  # five out of five proves little
    weak = {"control": spray(kill=0.5), "fly__females_per_km2": 200}
    assert run(**weak, days=50).summary["outcomes"]["undecided"] == 5
    assert run(**weak, days=900).summary["outcomes"]["recovered"] == 5


@pytest.mark.slow
def test_ending_early_changes_no_outcome_and_biases_no_curve():
    keys = {"control": spray(kill=0.96), "fly__females_per_km2": 200, "days": 1500}
    early, full = run(30, **keys), run(30, **keys, outcome__stop_early=False)
    assert early.summary["outcomes"]["recovered"] > 0 < early.summary["outcomes"]["eliminated"]
    # Followed to the horizon, no recovered population died out after all.
    assert early.summary["outcomes"] == full.summary["outcomes"]
    days = early.tables["replicates"].query("outcome == 'recovered'")["outcome_day"].min()
    assert len(early.tables["daily"]) == len(full.tables["daily"]) == 1501
    assert early.tables["daily"][:days].equals(full.tables["daily"][:days])
    assert (np.diff(full.tables["elimination"]["probability"]) >= 0).all()


def test_many_flies_are_not_recovered_if_heat_is_about_to_end_them():
    keys = {"control": spray(kill=0.1), "fly__females_per_km2": 500, "days": 1500}
    assert run(2, **keys, weather__warming_c=7).summary["outcomes"]["eliminated"] == 2


def test_many_flies_are_not_recovered_in_habitat_that_cannot_hold_them(tmp_path):
    land = write_map(tmp_path, ["TT"], "T,Grass,210,170")
    fly = {"females_per_km2": 5000, "density_dependence": False}
    outcomes = run(2, landscape=land, fly=fly, control=spray(kill=0.1, dates=[0])).summary
    assert outcomes["outcomes"]["undecided"] == 2
