from datetime import date

import pytest

from deterministic import expect
from experiments import estimate_risk
from experiments.measures.fall import fall_table
from tests.abm.test_branching import lineage_scenario
from tests.helpers import SIGMAS, scenario, spray

MONTHS = [27, 27, 26, 25, 23, 20, 20, 22, 26, 29, 29, 28]


def test_the_fall_is_against_the_same_date_without_control():
    keys = {"days": 800, "start": date(2020, 1, 1), "weather": {"monthly": MONTHS}}
    control = [{"kind": "targets", "mortality_per_day": 0.01, "start": 30}]
    treated, free = (expect(scenario(**keys, control=listed)) for listed in (control, []))
    adults = [one.daily["females"] + one.daily["males"] for one in (treated, free)]
    rows = treated.summary["suppression"]
    assert [(row["month"], row["day"]) for row in rows] == [
        (3, 121),
        (6, 212),
        (12, 395),
        (24, 760),
    ]
    assert [row["mean"] for row in rows] == pytest.approx(
        [1 - adults[0][row["day"]] / adults[1][row["day"]] for row in rows]
    )
    assert "suppression" not in free.summary


def test_only_the_treated_land_counts():
    control = [{"kind": "treated-cattle", "daily_kill": 0.2, "area": {"x_km": [0, 10]}}]
    chosen = scenario(days=200, landscape={"width_km": 30, "height_km": 1}, control=control)
    found = estimate_risk(chosen, replicates=20, workers=1).summary
    ours, twin = found["suppression"][-1], found["deterministic"]["suppression"][-1]
    assert ours["p05"] < twin["mean"] < ours["p95"]
    assert ours["mean"] > 0.9  # though two thirds of the map keeps its flies


@pytest.mark.slow
def test_ending_early_does_not_flatter_the_fall():
    keys = {"control": spray(kill=0.96), "fly__females_per_km2": 200, "days": 1825}
    early, full = (
        estimate_risk(
            scenario(**keys, outcome__stop_early=flag), replicates=30, workers=1, as_given=True
        )
        for flag in (True, False)
    )
    ours, truth = (one.summary["suppression"][-1] for one in (early, full))
    assert (ours["month"], truth["ended_early"]) == (60, 0)
    assert 5 < ours["ended_early"] < 30
    # Five stand for the ended, which are by then all near balance, within about 0.1.
    assert ours["mean"] == pytest.approx(truth["mean"], abs=SIGMAS * 0.1 / 5**0.5)
    assert truth["mean"] < 0.7


def test_those_followed_further_stand_for_all_that_ended():
    table = fall_table([[0.9], [0.9], [0.9], [1, 1, 1]], {0: [0.9, 0.2]}, [30, 61, 91])
    assert table["mean"].tolist() == pytest.approx([0.925, (3 * 0.2 + 1) / 4])


def test_a_population_that_never_levels_off_is_not_followed_far():
    tables = estimate_risk(
        lineage_scenario(0.01, 16), replicates=2, workers=1, as_given=True
    ).tables
    # It recovers at 150 breeding females, who have a few pupae each, and would grow for years.
    assert 150 * 10 < tables["recoveries"]["females_and_pupae"].max() < 150 * 100
