from datetime import date

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from deterministic.start import settle
from experiments import estimate_risk, load_results
from experiments.measures.population import PopulationMeasure
from experiments.questions.comparability import unlike
from experiments.questions.run.variance_split import split_variance
from experiments.questions.sensitivity import sensitivity
from experiments.storage.results import store_scenario
from glossina import InputError, load_scenario
from glossina.campaign import Campaign
from glossina.settings.uncertainty import Distribution
from glossina.site import build_site
from glossina.support.arrays import days_after
from glossina.unknowns.draws import Sampler, changed, unknowns
from tests.helpers import SIGMAS, assert_share, drawn_values, job_of, scenario, spray, write_seasons


def uniform(low, high):
    return {"distribution": "uniform", "low": low, "high": high}


@pytest.mark.parametrize(
    ("keys", "reference"),
    [
        (uniform(2, 6), stats.uniform(2, 4)),
        ({"distribution": "triangular", "low": 0, "mode": 1, "high": 4}, stats.triang(0.25, 0, 4)),
        (
            {"distribution": "normal", "mean": 1, "sd": 2, "low": 0},
            stats.truncnorm(-0.5, np.inf, 1, 2),
        ),
        ({"distribution": "beta", "mean": 0.8, "sd": (0.16 / 11) ** 0.5}, stats.beta(8, 2)),
        (
            {"distribution": "lognormal", "mean": np.e**0.5, "sd": (np.e**2 - np.e) ** 0.5},
            stats.lognorm(1),
        ),
    ],
)
def test_quantiles_match_scipy(keys, reference):
    shares = [0.01, 0.2, 0.5, 0.9]
    assert [Distribution(**keys).quantile(share) for share in shares] == pytest.approx(
        reference.ppf(shares)
    )


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (
            {"control": spray(kill={"distribution": "normal", "mean": 0.98, "sd": 0.02})},
            "reaches 1.04",
        ),
        (
            {"control": spray(kill={"distribution": "uniform", "low": 0.9})},
            r"kill\.high: it is missing",
        ),
        ({"control": spray(kill=uniform(0.99, 0.9))}, "out of order"),
        ({"days": uniform(10, 20)}, "same in every replicate"),
        ({"weather__years": "drawn"}, "no record"),
    ],
)
def test_impossible_distributions_are_refused(keys, expected):
    with pytest.raises(InputError, match=expected):
        scenario(**keys)


def test_draws_are_shared_between_plans_and_survive_storage(tmp_path):
    chosen = scenario(
        control=spray(kill=uniform(0.8, 1), sprays=uniform(2, 5)), published_errors=True
    )
    store_scenario(chosen, tmp_path)
    assert load_scenario(tmp_path / "scenario.toml").model_dump() == chosen.model_dump()
    assert len(unknowns(chosen)) == 12
    other = changed(chosen, {"control.0.sprays": 3, "published_errors": False})
    ours, theirs = (drawn_values(one, 7) for one in (chosen, other))
    assert theirs == {"control.0.kill": ours["control.0.kill"]}
    assert ours["control.0.sprays"] in (2, 3, 4, 5)
    slopes = [drawn_values(chosen, n)["fly.female_pupa_a"] for n in range(300)]
    assert stats.kstest(slopes, stats.norm(5.5, 0.2).cdf).pvalue > 1e-4


def test_each_replicate_has_its_own_years_of_weather(tmp_path):
    days = np.arange(4 * 365 + 1)
    rows = [f"{days_after('2000-01-01', d)},{20 if d < 731 else 29}" for d in days]
    (tmp_path / "w.csv").write_text("\n".join(["Date,MeanC", *rows]))
    weather = {"file": str(tmp_path / "w.csv"), "years": "drawn", "warming_c": 1}
    chosen = scenario(start=date(2030, 1, 1), days=60, weather=weather)
    drawn = [changed(chosen, drawn_values(chosen, n)) for n in range(12)]
    assert {c.temperature[c.zero + 30] for c in (build_site(one).climate for one in drawn)} == {
        21,
        30,
    }
    assert estimate_risk(chosen, replicates=4, workers=1).summary["uncertainty"]["pairs"] == 2


def test_borrowing_the_start_changes_nothing(tmp_path):
    keys = {"weather": write_seasons(tmp_path), "start": date(2002, 1, 1)}
    chosen = scenario(
        **keys, weather__warming_c=uniform(0, 2), control=spray(kill=uniform(0.5, 0.9))
    )
    job = job_of(settle(build_site(chosen)))
    replicate = job(3)
    alone = changed(chosen, {key: replicate.row[key] for key in unknowns(chosen)}, certain=True)

    def daily(one):
        return one.of(PopulationMeasure)["daily"]

    assert (daily(job_of(settle(build_site(alone)))(3)) == daily(replicate)).all()
    (tmp_path / "weather.csv").unlink()  # a run must not mind what happens to its files
    assert (daily(job(3)) == daily(replicate)).all()


@pytest.mark.slow
def test_chance_is_told_from_ignorance(tmp_path):
    def share(kill):
        control = spray(kill=kill, cost_per_km2=uniform(1, 2))
        results = estimate_risk(scenario(control=control, days=60), replicates=120, workers=1)
        return results, results.summary["uncertainty"]["ignorance_share_of_survivors"]

    results, unknown = share(uniform(0.3, 0.95))
    assert unknown["low"] > 0.8
    assert share(0.8)[1]["low"] == 0
    results.save(tmp_path)
    assert "better measurements" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert load_results(tmp_path).scenario.uncertain == results.scenario.uncertain


@pytest.mark.slow
def test_sensitivity_ranks_a_parameter_with_no_effect_last(cli, tmp_path):
    control = spray(kill=uniform(0.5, 0.99), cost_per_km2=uniform(50, 150))
    store_scenario(scenario(control=control, days=500), tmp_path)
    rows = cli(
        "sensitivity", "scenario.toml", "--samples", 32, "--workers", 1, "--json", "--out", "o"
    ).json["rows"]
    assert [row["factor"] for row in rows] == ["control.0.kill", "chance", "control.0.cost_per_km2"]
    assert rows[-1]["low"] <= 0 <= rows[-1]["high"]
    assert rows[0]["low"] > 0
    with pytest.raises(InputError, match="no number"):
        sensitivity(scenario())


def test_traps_catch_nothing_as_often_as_the_formula_says(cli):
    fly = {"females_per_km2": 2, "mate_finding": False, "density_dependence": False}
    traps = {"traps": 4, "efficiency": 0.01, "duration_days": 8}
    results = estimate_risk(
        scenario(fly=fly, days=8, surveillance=traps), replicates=600, workers=1
    )
    formula = ("--traps", 4, "--days", 8, "--efficiency", 0.01, "--flies-per-km2", 3)
    expected = cli("reference", "zero-catch", *formula, "--json").json["probability"]
    assert expected == pytest.approx(np.exp(-0.96))
    assert_share(results.summary["surveillance"]["caught_nothing"], 600, expected)


@pytest.mark.slow
def test_longer_silence_makes_absence_surer():
    keys = {"control": spray(kill=uniform(0.6, 0.99)), "surveillance": {"traps": 4}, "days": 900}
    results = estimate_risk(scenario(**keys), replicates=60, workers=1)
    found, table = results.summary["surveillance"], results.tables["surveillance"]
    assert table["probability"][0] < 0.5
    assert table["probability"][found["days_to_declare"]] >= 0.95
    assert (
        found["compatible"]["control.0.kill"][0]
        > results.tables["replicates"]["control.0.kill"].min()
    )
    small = scenario(**keys | {"days": 80, "surveillance": {"traps": 60}}, fly__females_per_km2=8)
    one, other = (
        estimate_risk(small, replicates=2, engine=e, workers=1) for e in ("compiled", "mesa")
    )
    assert one.tables["replicates"].equals(other.tables["replicates"])


@pytest.mark.parametrize(
    "idle", [{"kind": "targets", "per_km2": 0}, *spray(kill=0.0, dates=[1], missed_swaths=0.5)]
)
def test_putting_another_control_first_keeps_plans_on_the_same_luck(idle):
    control = spray(kill=uniform(0.5, 0.9), missed_swaths=0.3)
    alone, second = (
        estimate_risk(scenario(control=listed, days=60), replicates=4, workers=1).tables
        for listed in (control, [idle, *control])
    )
    assert list(alone["replicates"]["control.0.kill"]) == list(
        second["replicates"]["control.1.kill"]
    )
    assert alone["daily"].equals(second["daily"])


def test_two_like_controls_have_their_own_luck_in_either_order():
    pair = [*spray(kill=uniform(0.5, 0.9), missed_swaths=0.5, name="a")] * 2
    pair[1] = pair[1] | {"name": "b"}
    one, other = (scenario(control=listed) for listed in (pair, pair[::-1]))
    drawn = Sampler(one).quantiles(0, 0)
    assert (
        drawn["control.0.kill"]
        == Sampler(other).quantiles(0, 0)["control.1.kill"]
        != drawn["control.1.kill"]
    )
    campaign = Campaign(build_site(one), (0, 0))
    assert len({campaign._luck_of(own, campaign.operations, 0) for own in campaign.operations}) == 2
    assert "together" in unlike([one, scenario(control=pair[:1])], [])[0]


def test_with_one_unknown_the_variance_is_split_without_further_replicates():
    """The input's variance is 1/12, and the luck's is set to leave it a share of 0.6."""
    rng, count = np.random.default_rng(0), 4000
    kill = rng.random(count)
    survivors = np.expm1(5 + kill + rng.normal(0, (1 / 18) ** 0.5, count))
    table = pd.DataFrame({"control.0.kill": kill, "survivors": survivors, "undecided": False})
    table["success"] = rng.random(count) < kill  # whose share is (1/12) / (1/4)
    found = split_variance(scenario(control=spray(kill=uniform(0, 1))), table, source=None)
    error = SIGMAS / (count / 2) ** 0.5  # of a correlation, at most
    assert found.pairs == count / 2
    assert found.ignorance_share_of_survivors.share == pytest.approx(0.6, abs=error)
    assert found.ignorance_share_of_outcome.share == pytest.approx(1 / 3, abs=error)


def split_of(kill, success):
    table = pd.DataFrame({"control.0.kill": kill, "success": success, "undecided": False})
    chosen = scenario(control=spray(kill=uniform(0, 1)))
    return split_variance(chosen, table.assign(survivors=1), None).ignorance_share_of_outcome


def test_the_interval_from_fifteen_pairs_covers_a_small_share():
    """A chance of 0.6 + 0.4 u has a variance of 0.16 / 12, and the outcome one of 0.16."""
    rng = np.random.default_rng(0)
    found = [split_of(u, rng.random(30) < 0.6 + 0.4 * u) for u in rng.random((100, 30))]
    covered = sum(not one or one.low <= 1 / 12 <= one.high for one in found)
    assert covered >= 95 - SIGMAS * (100 * 0.95 * 0.05) ** 0.5


def test_an_input_of_two_values_that_decides_all_has_the_whole_share():
    kill = np.repeat([0.5, 1], 15)
    assert split_of(kill, kill == 1).share == 1
