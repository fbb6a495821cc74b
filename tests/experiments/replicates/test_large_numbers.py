"""Beginning in expected numbers gives what following every individual gives."""

import numpy as np
import pytest
from scipy import stats

from abm.compiled.model import CompiledModel
from deterministic.start import settle
from experiments.intervals import narrow_enough, stopped_bounds
from glossina.site import build_site
from tests.abm.test_invariants import same_individuals
from tests.helpers import assert_mean, estimate_as_given, scenario, spray

# Each is far smaller than the method is used for, which makes any flaw in it larger.
CAMPAIGNS = {
    "spraying": (800, {"kind": "aerial-spray", "kill": 0.992}),
    "cattle": (800, {"kind": "treated-cattle", "animals_per_km2": 3.5, "duration_days": 128}),
    "sterile males": (200, {"kind": "sterile-males", "release_rate": 3, "duration_days": 285}),
}


def small(name, **keys):
    density, control = CAMPAIGNS[name]
    given = {
        "days": 1300,
        "fly__females_per_km2": density,
        "landscape": {"width_km": 4, "height_km": 3},
        "control": [control],
        "outcome": {"recovered_females": 100},
        "large_numbers": {"above_individuals": 0, "down_to_individuals": 2000},
    }
    return scenario(**given | keys)


def left(results):
    """Females and female pupae of each replicate, on the last day of control."""
    return results.tables["replicates"]["survivors"].to_numpy(float)


@pytest.mark.parametrize("name", CAMPAIGNS)
def test_the_same_campaign_goes_on_among_individuals(name):
    chosen = small(name, days=330)
    quick, exact = (
        estimate_as_given(chosen, replicates=20, exact=flag, workers=1) for flag in (False, True)
    )
    assert (quick.summary["method"], exact.summary["method"]) == (
        "cohorts, then individuals",
        "individuals",
    )
    assert quick.summary["individuals_from_day"] > exact.summary["individuals_from_day"] == 0
    assert quick.summary["agent_days"] < exact.summary["agent_days"] / 2
    assert quick.summary["control_days"] == exact.summary["control_days"]
    assert_mean(left(quick) - left(exact), 0)
    assert_mean(quick.tables["replicates"]["cost"] - exact.tables["replicates"]["cost"], 0)
    origins = [one.tables["origins"]["female_pupae_to_emerge"].idxmax() for one in (quick, exact)]
    assert origins[0] == origins[1]


@pytest.mark.parametrize(
    "keys",
    [
        {"large_numbers": {}},
        {"control": spray(area={"x_km": [0, 2]})},
        {"control": spray(late_pregnancy_protection=0.5)},
        {"control": []},
    ],
)
def test_it_is_not_used_where_it_would_mislead(keys):
    summary = estimate_as_given(small("spraying", days=60, **keys), replicates=1).summary
    assert summary["method"] == "individuals"


@pytest.mark.slow
@pytest.mark.parametrize("name", CAMPAIGNS)
def test_the_two_methods_are_equivalent(name):
    n = 2000
    runs = [
        estimate_as_given(small(name), replicates=n, exact=flag, seed=int(flag))
        for flag in (False, True)
    ]
    p, q = (run.summary["elimination"]["probability"] for run in runs)
    half = stats.norm.ppf(0.95) * np.sqrt((p * (1 - p) + q * (1 - q)) / n)
    quick, exact = (left(run) for run in runs)
    print(f"{name}: {p:.3f} and {q:.3f} ± {half:.3f}; survivors {quick.mean():.2f} and ", end="")
    print(f"{exact.mean():.2f}, variance {quick.var():.1f} and {exact.var():.1f}")
    assert 0.1 < q < 0.9
    assert abs(p - q) + half < 0.05  # two one-sided tests at 5 %
    assert_mean(quick - exact, 0)
    assert_mean((quick - quick.mean()) ** 2 - (exact - exact.mean()) ** 2, 0)


def test_threads_change_nothing():
    control = [*spray(dates=[3], kill=0.3), CAMPAIGNS["sterile males"][1]]
    site = build_site(scenario(fly__females_per_km2=2000, control=control))
    one, three = (CompiledModel(site, settle(site).population(), threads=n) for n in (1, 3))
    for _ in range(10):
        one.step()
        three.step()
        assert (one.daily_entry() == three.daily_entry()).all()
        assert (one.events == three.events).all()
    assert len(three.flocks) == 3
    assert same_individuals(one, three)


@pytest.mark.parametrize("width", [0.3, 0.1, 0.05])
def test_coverage_holds_under_the_stopping_rule(width):
    """Exactly, by following every path of successes and failures to where it stops."""
    truth = np.linspace(0.002, 0.5, 250)[:, None]
    going, covered, trials = np.ones((truth.size, 1)), np.zeros(truth.size), 0
    while going.any():
        trials += 1
        going = np.pad(going * (1 - truth), ((0, 0), (0, 1))) + np.pad(
            going * truth, ((0, 0), (1, 0))
        )
        counts = np.arange(trials + 1)
        stops = narrow_enough(counts, trials, width)
        low, high = stopped_bounds(counts[stops], trials)
        covered += (going[:, stops] * ((low <= truth) & (truth <= high))).sum(axis=1)
        going[:, stops] = 0
    print(width, trials, covered.min())
    assert covered.min() >= 0.95


def test_precision_stops_the_run(cli):
    tiny = (
        "starter",
        "--set",
        "days=70",
        "--set",
        "fly.females_per_km2=3",
        "--workers",
        1,
        "--json",
    )
    summary = cli("run", *tiny, "--precision", 0.3).json
    assert summary["elimination"]["high"] - summary["elimination"]["low"] <= 0.3
    capped = cli("run", *tiny, "--precision", 0.3, "--replicates", summary["replicates"] - 1).json
    assert "too few" in capped["notes"][-1]
