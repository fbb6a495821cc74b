from datetime import date

import numpy as np
import pytest

from deterministic import expect
from experiments import estimate_risk
from experiments.questions.fit.fitting import fit
from experiments.report.commands.fit import fit_in_words
from experiments.report.sentences.names import headings
from experiments.storage.results import store_scenario
from glossina import load_scenario
from glossina.readers.catches.columns import CatchReading
from glossina.readers.catches.series import read_catches
from glossina.support.arrays import days_after
from glossina.unknowns.draws import changed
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
        rows.append(f"{days_after('2020-01-01', day)},{'NA' if day % 70 == 0 else catch},{effort}")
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
        read_catches(
            SHARED / "data/nagupande-catches-and-hosts-shot.csv", CatchReading(("lusulu",))
        ).counts.size
        == 69
    )


@pytest.mark.slow
def test_a_key_that_the_catches_do_not_pin_down_is_named_and_its_draws_are_not_clipped(tmp_path):
    weak = "fly.heat_mortality_per_degree"  # which does nothing at 25 °C
    ranges = {"control.0.daily_kill": (0.005, 0.1), weak: (0.0, 0.3)}
    results = fit(surveyed(), write_catches(tmp_path / "c.csv", 0, clumped=True), ranges)
    draws = np.array(results.scenario.uncertain[weak].values)
    assert 0 < draws.min() < draws.max() < 0.3
    assert_share((draws < 0.15).sum(), 200, 0.5)  # nearly even over the range
    said = [line for line in fit_in_words(results.answer, results.scenario) if "do not pin" in line]
    assert len(said) == 1 and headings([weak], results.scenario)[weak] in said[0]


SERENGETI = (
    *("fit", "serengeti", "--set", "start=2013-02-01", "--set", "days=1095", "--as-means"),
    *("--catches", SHARED / "data/serengeti-trap-catches.csv", "--column", "men_cnt"),
    *("--date-column", "date_st", "--json"),
)


@needs_shared
@pytest.mark.slow
def test_the_serengeti_catches_pin_down_the_kill_outside_the_reserve(cli):
    place = ("--position", "trap.dist", "--position-unit", "m", "--origin-km", 10)
    found = cli(*SERENGETI, *place, "--fit", "control.0.daily_kill=0.001..0.6").json
    kill = found["parameters"]["control.0.daily_kill"]
    print(kill)
    assert (kill["pinned_down"], kill["reaches_range_end"]) == (True, False)
    assert kill["high"] / kill["low"] < 29 / 8  # no wider than that of Lord et al. (2020)


@needs_shared
def test_positions_that_are_not_used_are_warned_of(cli):
    assert "trap.dist" in cli(*SERENGETI).json["warnings"][0]


def test_a_kill_is_recovered_from_traps_on_either_side_of_its_edge(tmp_path):
    control = [{"kind": "treated-cattle", "daily_kill": 0.06, "area": {"x_km": [4, 8]}}]
    truth = scenario(
        start=date(2020, 1, 1), days=90, control=control, landscape={"width_km": 8, "height_km": 1}
    )
    rng, rows = np.random.default_rng(0), ["Date,Species,x_km,y_km,Catch"]
    for day in (60, 61, 62):
        cells = expect(changed(truth, {"days": day})).survivors
        for x_km, females in zip(cells["x_km"], cells["females"], strict=True):
            when = days_after("2020-01-01", day)
            rows += [
                f"{when},G. m. morsitans,{x_km},0.5,{rng.poisson(4 * females)}",
                f"{when},G. pallidipes,{x_km},0.5,999",
            ]
    (tmp_path / "c.csv").write_text("\n".join(rows))
    guess = changed(truth, {"control.0.daily_kill": 0.15})
    found = fit(
        guess, tmp_path / "c.csv", {"control.0.daily_kill": (0.01, 0.3)}, likelihood="poisson"
    ).summary
    kill = found["parameters"]["control.0.daily_kill"]
    assert abs(kill["estimate"] - 0.06) < kill["high"] - kill["low"] < 0.02
