from datetime import date

import numpy as np
import pytest

from deterministic import expect
from experiments import estimate_risk
from experiments.fitting.catches import fit
from experiments.report.commands.fit import fit_in_words
from experiments.storage.results import store_scenario
from glossina import load_scenario
from glossina.draws import changed
from glossina.readers.catches import read_catches
from tests.helpers import SHARED, assert_share, needs_shared, scenario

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


def test_a_key_that_the_catches_do_not_pin_down_is_named_and_its_draws_are_not_clipped(tmp_path):
    weak = "fly.heat_mortality_per_degree"  # which does nothing at 25 °C
    ranges = {"control.0.daily_kill": (0.005, 0.1), weak: (0.0, 0.3)}
    results = fit(surveyed(), write_catches(tmp_path / "c.csv", 0, clumped=True), ranges)
    draws = np.array(results.scenario.uncertain[weak].values)
    assert 0 < draws.min() < draws.max() < 0.3
    assert_share((draws < 0.15).sum(), 200, 0.5)  # nearly even over the range
    said = [line for line in fit_in_words(results.summary) if "do not pin" in line]
    assert len(said) == 1 and weak in said[0]
