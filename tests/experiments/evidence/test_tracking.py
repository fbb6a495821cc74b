"""`track` on campaigns whose truth is known, and on real ones."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from experiments.evidence.studies import catch_series, monitoring
from experiments.evidence.studies.study import StudyRequest
from experiments.run_options import RunOptions
from tests.helpers import SHARED

RARE = 0.001  # the chance that a method which just meets a claim fails its test here


def test_a_plateau_begins_where_the_catch_stops_falling():
    months = np.arange(60)
    # The mean of months 3 to 5 is the first that lies wholly on the floor.
    assert monitoring.plateau_month(100 * np.maximum(0.5**months, 0.125), 0.75) == 4
    assert monitoring.plateau_month(100 * 0.95**months, 0.75) is None
    assert monitoring.plateau_month(np.full(60, 100), 0.75) is None


def test_the_scores_count_each_kind_of_error():
    looks = pd.DataFrame(
        [
            (0, 6, "on track", 3, 0.5, False, False),
            (0, 12, "levelled off", 3, 0.99, False, False),  # too late
            (1, 12, "levelled off", None, 0.5, False, False),
            (2, 18, "no flies caught", None, 0.5, True, False),
            (2, 45, "no flies caught", None, 1, False, True),
            (1, 45, "no flies caught", None, 1, False, True),
        ],
        columns=["campaign", "month", "status", "plateau_month", "fall", "safe_to_stop", "gone"],
    ).assign(p05=0.4, p95=0.6, chance=0.1, success=False, model_fits=True)
    looks = looks.assign(slow_month=looks["plateau_month"], plateau_shows=looks["campaign"] == 0)
    found = monitoring.scores(looks)["score"].tolist()
    assert found == pytest.approx([0.75, 0, 0.5, 1, 0.5, 0, 0, 0.01])


@pytest.mark.slow
def test_track_tells_the_truth_of_simulated_campaigns():
    """A small study. A campaign's looks go together, so each counts as one trial."""
    count, campaigns = 30, monitoring.Campaigns(seed=1, draws=200, replicates=20)
    looks = monitoring.simulate(campaigns, count, RunOptions(workers=2))
    table = monitoring.scores(looks).set_index("claim")
    for claim, most, flipped in (
        ("the range covers the fall", 0.15, True),
        ("a plateau is named within six months", 0.2, True),
        ("a plateau is named falsely", 0.1, False),
        ("safe to stop is wrong", 0.05, False),
        ("a cleared campaign is told to stop", 0.5, True),
    ):
        cases, score = table.loc[claim]
        trials = min(cases, count)
        assert trials >= 5, claim
        assert (1 - score if flipped else score) * trials <= stats.binom.isf(RARE, trials, most)
    brier = table["score"].filter(like="Brier")
    assert brier.iloc[-1] < brier.iloc[0]


@pytest.mark.slow
def test_the_forecast_range_holds_most_of_nagupandes_next_catches():
    if not (file := SHARED / "data/nagupande-catches-and-hosts-shot.csv").exists():
        pytest.skip("the shared data is absent")
    found = catch_series.conduct(StudyRequest(50, RunOptions(), file, lambda done: None))
    cuts = found.tables["cuts"].set_index(["series", "cut"])
    assumed = cuts.loc["Nagupande, assumed plan"]
    # Nine in ten, less three standard errors for 18 independent quarters.
    assert assumed["in_range"].sum() / assumed["next_visits"].sum() > 0.9 - 3 * 0.071
    assert assumed.loc["1965-09-30", "status"] == "levelled off"  # flies had doubled in a year
    assert assumed.loc["1964-09-30", "p05"] < 0.94 < assumed.loc["1964-09-30", "p95"]  # as caught
    assert cuts["model_fits"].filter(like="Nagupande").sum() >= 16
