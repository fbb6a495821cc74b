from datetime import date

import numpy as np
import pandas as pd
import pytest

from deterministic import expect
from experiments import estimate_risk, fit, plan
from experiments.answers.intervals import open_proportion
from experiments.answers.run import CautiousCase, Remedy, Robustness
from experiments.measures.measure import Replicate
from experiments.questions.fit.misfit import wide_misfit
from experiments.questions.run.robustness import _Variants
from experiments.report.sentences.verdict import as_cells, remedy_in_words
from glossina import InputError
from glossina.site import build_site
from tests.helpers import scenario, slow, spray
from tests.meetings.places import CATTLE, square

KILL = {"control.0.daily_kill": (0.001, 0.2)}


@pytest.mark.slow
def test_the_verdict_names_the_pockets_that_were_run():
    fly = {"females_per_km2": 50, "mate_finding": False, "growth_when_sparse_per_day": 0.015}
    keys = {
        "days": 730,
        "fly": fly,
        "landscape": square(4),
        "pockets": {"share": 0.9, "hazard": 0.95},
    }
    found = estimate_risk(
        scenario(**keys, control=[CATTLE | {"duration_days": 220}]), replicates=10
    )
    named = "pockets on 90 % of the land get only 50 % of the control"
    assert f"if {named}" in str(found)
    cases = [row[0] for row in as_cells(found.answer.robustness)]
    assert named in cases and cases[0].endswith("as the scenario already has it")


def trial(successes, replicates, holds):
    return dict(open_proportion(successes, 0, replicates), replicates=replicates, holds=holds)


def test_weak_targets_are_named_by_the_kill_that_was_run():
    keys = {"fly.tiny_target_mortality": 0.000334}
    case = CautiousCase(assumption="tiny targets", keys=keys, **trial(0, 10, False))
    ((name, *_),) = as_cells(Robustness(verdict="fragile", cases=[case]))
    assert name == "tiny targets kill 10 % as well as in Uganda"


def test_a_remedy_that_the_horizon_cuts_short_says_so():
    site = build_site(scenario(days=100, control=[CATTLE | {"duration_days": 60}]))
    assert [site.scenario.control[0].prolonged(site, steps)[1] for steps in (1, 2)] == [
        "treated cattle for 1.5 times as long",
        "treated cattle until the last day",
    ]


def variants(site, outcomes):
    class Source:
        progress = type("Silent", (), {"stage": staticmethod(len)})

        def in_order(self, most, changes, with_fall):
            yield from (Replicate(0, {}, {"success": x == "1", "undecided": 0}) for x in outcomes)

    return _Variants(site, Source(), 12)


@pytest.mark.parametrize(("outcomes", "holds"), [("1110", None), ("0" * 12, False)])
def test_a_case_fails_only_once_that_is_shown(outcomes, holds):
    assert variants(build_site(scenario()), outcomes).against(0.8, {}, 3).holds is holds


def test_control_until_the_last_day_is_tried_once():
    site = build_site(scenario(days=100, control=[CATTLE | {"duration_days": 60}]))
    assert [one.change for one in variants(site, "0" * 12).remedies({})] == [
        "treated cattle for 1.5 times as long",
        "treated cattle until the last day",
    ]


def test_a_remedy_with_too_few_replicates_is_not_said_to_fail():
    remedy = Remedy(change="one more spray", keys={}, **trial(8, 8, None))
    (words,) = remedy_in_words(Robustness(verdict="fragile", cases=[], remedies_tried=[remedy]))
    assert words.startswith("With one more spray it may withstand them; more campaigns")


def test_two_failures_are_too_few_to_tell():
    keys = {"days": 60, "fly__females_per_km2": 200, "control": spray(kill=0.1, sprays=1)}
    assert "Too few campaigns" in str(estimate_risk(scenario(**keys), replicates=2, as_given=True))
    found = plan(scenario(**keys), {"control.0.kill": [0.1]}, confidence=0.5, replicates=2)
    assert [row.verdict for row in found.answer.rows] == ["too few to tell"]
    assert "is yet shown to reach" in str(found) and "too few campaigns to tell" in str(found)


def surveyed(start, weather, land, /, **control):
    return scenario(
        start=start,
        days=(date(2022, 1, 1) - start).days,
        fly__females_per_km2=1000,
        weather=weather,
        landscape=land,
        control=[CATTLE | {"daily_kill": 0.04} | control],
    )


def write_catches(file, weather, land):
    """A level year, and then a year of control, from a model that began before both."""
    whole = surveyed(date(2020, 1, 1), weather, land, start=date(2021, 1, 1))
    daily = expect(whole).daily.set_index("date")["females"][:-1]
    catches = np.round(daily.resample("MS").mean() * 2 / land["width_km"] ** 2).astype(int)
    rows = [f"{month:%Y-%m-%d},{catch},400" for month, catch in catches.items()]
    file.write_text("\n".join(["date,catch,trap_days", *rows]))
    return file


SEASONS = {"monthly": [27, 27, 26, 25, 23, 20, 20, 22, 26, 29, 29, 28]}


@pytest.mark.parametrize(
    ("weather", "land"),
    [
        ({"temperature": 25}, square(1)),
        slow(SEASONS, square(1)),
        slow(SEASONS, square(2) | {"open_edges": ["west"]}),
    ],
)
def test_fit_takes_the_months_before_the_start(tmp_path, weather, land):
    file = write_catches(tmp_path / "c.csv", weather, land)
    found = fit(surveyed(date(2021, 1, 1), weather, land, daily_kill=0.1), file, KILL)
    assert found.answer.parameters["control.0.daily_kill"].estimate == pytest.approx(0.04, rel=0.02)
    assert (found.answer.rows_fitted, found.answer.warnings) == (24, ())
    before = found.tables["fit"][:12]
    assert before["modelled"].tolist() == pytest.approx(before["observed"].tolist(), rel=0.01)


@pytest.mark.slow
def test_fit_warns_where_control_was_moved_with_the_start(tmp_path):
    file = write_catches(tmp_path / "c.csv", {"temperature": 25}, square(1))
    moved = surveyed(date(2020, 1, 1), {"temperature": 25}, square(1))
    assert "does not fit these catches" in fit(moved, file, KILL).answer.warnings[0]
    founded = scenario(start=date(2021, 1, 1), days=400, fly__founders=9, fly__mate_finding=False)
    with pytest.raises(InputError, match="each control's start as a date"):
        fit(founded, file, {})


def test_a_wide_miss_of_the_held_out_catches_is_a_warning_too():
    rows = {"date": pd.date_range("2021-01-01", periods=12), "effort": 10.0, "modelled": 5.0}
    table = pd.DataFrame(rows | {"observed": [5.0] * 9 + [50.0] * 3, "held_out": np.arange(12) > 8})
    (warning,) = wide_misfit(table)
    assert "held-out catches" in warning and "150 flies where 1,500 were caught" in warning
