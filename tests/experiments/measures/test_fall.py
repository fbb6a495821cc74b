from datetime import date

import numpy as np
import pytest

from deterministic import expect
from experiments import estimate_risk
from tests.abm.test_branching import lineage_scenario
from tests.helpers import SIGMAS, assert_mean, scenario, spray
from tests.laws.questions import replicates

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


def both_ways(count, **keys):
    return (
        replicates(scenario(**keys, outcome__stop_early=flag), count, seed=2)
        for flag in (True, False)
    )


@pytest.mark.slow
def test_the_fall_and_its_range_rest_on_every_replicate():
    kill = {"distribution": "uniform", "low": 0.001, "high": 0.03}
    keys = {"days": 200, "fly__females_per_km2": 500, "sentinels": {"points": [[1, 1]]}}
    control = [{"kind": "treated-cattle", "daily_kill": kill, "duration_days": 120}]
    early, full = both_ways(60, **keys, control=control)
    ours, truth = (one.summary["suppression"][-1] for one in (early, full))
    assert (ours["ended_early"], truth["ended_early"]) == (60, 0)
    # Two months of chance among 5,000 adults move one replicate's fall by about a point.
    for end in ("mean", "p05", "p95"):
        assert ours[end] == pytest.approx(truth[end], abs=SIGMAS * 0.01)
    assert (truth["p05"] < 0.2, truth["p95"] > 0.7) == (True, True)
    catches = [one.summary["sentinels"][-1]["mean"] for one in (early, full)]
    assert catches[0] == pytest.approx(catches[1], rel=SIGMAS * 0.06 / 60**0.5)


RECOVERIES = {
    "near balance": {"days": 800, "control": spray(kill=0.3, sprays=1)},
    "from a few": {"days": 1825, "control": spray(kill=0.96)},
    "on wider cells": {
        "days": 800,
        "fly__females_per_km2": 20,
        "landscape": {"width_km": 31, "height_km": 26},
        "control": spray(kill=0.6),
    },
    "under a survey": {
        "days": 400,
        "fly__females_per_km2": 1000,
        "surveillance": {"traps": 20, "duration_days": 300, "area": {"x_km": [0, 3]}},
        "control": spray(kill=0.3, sprays=1),
    },
    "from a crowd": {
        "days": 500,
        "fly__females_per_km2": 1000,
        "large_numbers": {"above_individuals": 0, "down_to_individuals": 1000},
        "control": spray(kill=0.99, area={"x_km": [0, 3]}),
    },
}


@pytest.mark.slow
@pytest.mark.parametrize("name", RECOVERIES)
def test_ending_early_does_not_flatter_the_fall(name):
    early, full = both_ways(30, **{"fly__females_per_km2": 200} | RECOVERIES[name])
    assert early.summary["suppression"][-1]["ended_early"] > 5
    ours, truth = (one.tables["replicates"]["last_fall"] for one in (early, full))
    print(name, ours.mean(), truth.mean(), ours.std(), truth.std())
    assert_mean(ours - truth, 0)
    if name == "near balance":  # where all the spread arises after the recovery
        assert abs(np.log(ours.std() / truth.std())) < SIGMAS / 29**0.5


def test_a_population_that_never_levels_off_is_carried_on_without_its_individuals():
    found = estimate_risk(lineage_scenario(0.01, 16), replicates=2, workers=1, as_given=True)
    assert found.tables["recoveries"]["females_and_pupae"].max() > 1e12
    assert found.summary["agent_days"] < 1e6
