from datetime import date

import numpy as np
import pytest

from deterministic import expect
from experiments import estimate_risk
from experiments.decisions.cheapest_plan import plan
from experiments.decisions.combinations import parse_values
from experiments.decisions.sweep import sweep
from experiments.fitting.catches import fit
from experiments.storage.results import store_scenario
from glossina import load_scenario
from glossina.draws import changed
from glossina.readers.catches import read_catches
from tests.helpers import SHARED, assert_share, needs_shared, scenario, spray

CATTLE = {"kind": "treated-cattle", "animals_per_km2": 3, "duration_days": 100}
GRID = {
    "control.0.animals_per_km2": [1, 2, 3, 4, 5],
    "control.0.duration_days": [45, 70, 100, 135, 170],
}


def test_values_to_vary():
    assert parse_values("3..6", "k") == [3, 4, 5, 6]
    assert parse_values("0.9..1..0.05", "k") == [0.9, 0.95, 1.0]
    assert parse_values("austeni, pallidipes", "k") == ["austeni", "pallidipes"]
    assert parse_values("2001-06-01,2001-07-01", "k") == [date(2001, 6, 1), date(2001, 7, 1)]


def test_a_sweeps_rows_are_runs_on_the_same_luck(cli, tmp_path):
    store_scenario(scenario(control=spray()), tmp_path)
    common = ("scenario.toml", "--replicates", 3, "--workers", 1, "--json")
    vary = (
        "--vary",
        "control.0.kill=0.5,0.99",
        "--vary",
        "fly.life_history=standard,vale-torr-2005",
    )
    rows = cli("sweep", *common, *vary, "--out", "o").json["rows"]
    assert [(row["control.0.kill"], row["fly.life_history"]) for row in rows][1] == (
        0.5,
        "vale-torr-2005",
    )
    alone = estimate_risk(scenario(control=spray(kill=0.99)), replicates=3).summary
    assert all(rows[2][key] == value for key, value in alone.items() if key != "provenance")
    muse = estimate_risk(
        scenario(control=spray(kill=0.5), fly__life_history="vale-torr-2005"), replicates=3
    )
    assert rows[1]["agent_days"] == muse.summary["agent_days"]
    assert (tmp_path / "o/report.html").read_text(encoding="utf-8").count("<img") == 2
    assert "write 0.99" in cli("sweep", *common, "--vary", "control.0.kill=0.5,99").err


def small():
    return scenario(
        control=[CATTLE], days=700, fly__females_per_km2=100, outcome={"recovered_females": 100}
    )


@pytest.mark.slow
def test_plan_finds_what_trying_every_plan_finds():
    found = plan(small(), GRID, confidence=0.9, replicates=200, workers=1).summary
    every = sweep(small(), GRID, replicates=200, workers=1).tables["sweep"]
    best = every[every["probability"] >= 0.9].sort_values("cost").iloc[0]
    print(f"{found['replicates']} replicates against {200 * len(every)}: {found['winner']}")
    assert [found["winner"][key] for key in GRID] == [best[key] for key in GRID]
    assert found["replicates"] <= 200 * len(every) / 5


def test_plan_writes_the_winner_or_says_that_there_is_none(cli, tmp_path):
    store_scenario(small(), tmp_path)
    common = ("plan", "scenario.toml", "--confidence", 0.8, "--replicates", 20, "--workers", 1)
    found = cli(
        *common, "--vary", "control.0.duration_days=20,40,250,400", "--json", "--out", "o"
    ).json
    assert [row["verdict"] for row in found["rows"]] == ["falls short"] * 2 + [
        "chosen",
        "not needed",
    ]
    assert load_scenario(tmp_path / "o/scenario.toml").control[0].duration_days == 250
    assert "No plan in these ranges" in cli(*common, "--vary", "control.0.duration_days=5,10").out


TRUTH = {"control.0.daily_kill": 0.04, "fly.density_dependent_share": 0.3}
RANGES = {"control.0.daily_kill": (0.005, 0.1), "fly.density_dependent_share": (0.1, 0.5)}


def surveyed():
    """Six months of control in a survey of two years. Its keys start away from the truth."""
    control = [{"kind": "treated-cattle", "daily_kill": 0.02, "start": 90, "duration_days": 180}]
    return scenario(start=date(2020, 1, 1), days=730, control=control, fly__females_per_km2=500)


def write_catches(file, seed, clumped):
    rng, density = (
        np.random.default_rng(seed),
        expect(changed(surveyed(), TRUTH)).daily["females"] / 20,
    )
    rows = ["Date,Catch,Trap-days"]
    for day in range(0, 720, 7):
        effort = rng.integers(5, 30)
        mean = 0.01 * effort * density[day : day + 7].mean()
        catch = rng.negative_binomial(8, 8 / (8 + mean)) if clumped else rng.poisson(mean)
        rows.append(
            f"{np.datetime64('2020-01-01') + day},{'NA' if day % 70 == 0 else catch},{effort}"
        )
    file.write_text("\n".join(rows))
    return file


def test_fit_recovers_known_parameters_and_carries_them_into_run(cli, tmp_path):
    store_scenario(surveyed(), tmp_path)
    write_catches(tmp_path / "c.csv", 0, clumped=True)
    keys = [
        part for key, (low, high) in RANGES.items() for part in ("--fit", f"{key}={low}..{high}")
    ]
    found = cli(
        "fit",
        "scenario.toml",
        "--catches",
        "c.csv",
        *keys,
        "--hold-out-from",
        "2021-09-01",
        "--json",
        "--out",
        "o",
    ).json
    for key, truth in (TRUTH | {"catchability": 0.01}).items():
        one = found["parameters"][key]
        assert (
            abs(one["estimate"] - truth) < one["high"] - one["low"] < truth
        )  # four standard errors
    assert found["held_out_error_log10"] < 2 * found["error_log10"]
    fitted = load_scenario(tmp_path / "o/scenario.toml", {"days": 100})
    drawn = estimate_risk(fitted, replicates=4, workers=1).tables["replicates"][list(TRUTH)]
    pairs = set(zip(*(fitted.uncertain[key].values for key in TRUTH), strict=True))
    assert set(drawn.itertuples(index=False, name=None)) <= pairs
    assert (
        "does not cover"
        in cli("fit", "scenario.toml", "--catches", "c.csv", "--set", "days=300").err
    )


@pytest.mark.slow
@pytest.mark.parametrize("likelihood", ["poisson", "negative-binomial"])
def test_fitted_intervals_cover(tmp_path, likelihood):
    covered = dict.fromkeys([*TRUTH, "catchability"], 0)
    for seed in range(60):
        file = write_catches(tmp_path / "c.csv", seed, likelihood != "poisson")
        found = fit(surveyed(), file, RANGES, likelihood=likelihood).summary["parameters"]
        for key, truth in (TRUTH | {"catchability": 0.01}).items():
            covered[key] += found[key]["low"] <= truth <= found[key]["high"]
    print(likelihood, covered)
    for count in covered.values():
        assert_share(count, 60, 0.95)


@needs_shared
def test_the_real_catches_are_read_unchanged():
    series = read_catches(SHARED / "data/rekomitjie-catches.csv")
    assert (str(series.first[0]), series.days[0], series.counts[0], series.effort[0]) == (
        "1990-07-01",
        31,
        1627,
        34,
    )
    assert (
        read_catches(SHARED / "data/nagupande-catches-and-hosts-shot.csv", "lusulu").counts.size
        == 69
    )
