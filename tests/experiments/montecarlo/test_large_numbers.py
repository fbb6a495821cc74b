"""Holding crowds as expected numbers gives what following every individual gives."""

from copy import deepcopy
from functools import partial

import numpy as np
import pytest
from scipy import stats

from abm.compiled.model import CompiledModel
from deterministic.expectation import expect_from
from deterministic.start import settle
from experiments.answers.intervals import narrow_enough, stopped_bounds
from experiments.measures.effort import EffortMeasure
from experiments.measures.survivors import SurvivorMeasure
from experiments.montecarlo.holding import Holding
from experiments.montecarlo.large_numbers.model import BlendedModel
from experiments.montecarlo.workers import WorkerPool
from experiments.run_options import RunOptions
from glossina.site import build_site
from glossina.support.terms import STAGES
from tests.abm.test_invariants import same_individuals
from tests.helpers import (
    SIGMAS,
    assert_mean,
    daily_entry,
    estimate_as_given,
    job_of,
    scenario,
    slow,
    spray,
)

STRIP = {"width_km": 10, "height_km": 2}
BEYOND = {"source": {"x_km": [0, 2]}, "protected": {"x_km": [7, 10]}}


def baits(mortality, days, **area):
    keys = {"mortality_per_day": mortality, "duration_days": days}
    return [{"kind": "targets"} | keys | ({"area": area} if area else {})]


# Each is far smaller than the method is used for, which makes any flaw in it larger. Each has the
# keys of a campaign in doubt, and the km from the west at which its thinned land begins.
CAMPAIGNS = {
    "spraying": ({"control": spray(kill=0.992), "fly__females_per_km2": 800}, 0),
    "sterile males": (
        {"control": [{"kind": "sterile-males", "release_rate": 3, "duration_days": 285}]},
        0,
    ),
    "pockets": ({"control": baits(0.08, 150), "pockets": {"share": 0.2, "seed": 1}}, 0),
    "spraying past pockets": (
        {
            "control": spray(kill=0.997),
            "fly__females_per_km2": 800,
            "pockets": {"share": 0.2, "hazard": 0.7, "seed": 1},
            "large_numbers__above_individuals": 15_000,
        },
        0,
    ),
    "part-treated block": (
        {
            "days": 200,
            "landscape": STRIP,
            "invasion": BEYOND,
            "control": baits(0.08, 199, x_km=[2, 10]),
        },
        4,
    ),
    "leaky barrier": (
        {
            "days": 200,
            "landscape": STRIP,
            "invasion": BEYOND | {"starts_clear": True, "clear_on": 199},
            "control": baits(0.14, 200, x_km=[2, 7]),
        },
        4,
    ),
    "river": (
        {
            "days": 200,
            "fly": {"species": "G. f. fuscipes", "females_per_km": 200},
            "landscape": {"rivers": "river.csv", "open_edges": ["west"]},
            "invasion": {"protected": {"x_km": [7, 10]}},
            "control": baits(0.08, 199, x_km=[2, 10]),
        },
        4,
    ),
}
QUICK = ("spraying", "spraying past pockets", "part-treated block", "leaky barrier")


def small(name, folder, **keys):
    given = {
        "days": 1300,
        "fly": {"females_per_km2": 200},
        "landscape": {"width_km": 4, "height_km": 3},
        "outcome": {"recovered_females": 100},
        "large_numbers": {"above_individuals": 0, "down_to_individuals": 1000},
    }
    if name == "river":
        (folder / "river.csv").write_text("line,x_km,y_km\n1,0,0\n1,10,0\n")
        keys["landscape__rivers"] = str(folder / "river.csv")
    return scenario(**deepcopy(given | CAMPAIGNS[name][0] | keys))


def follow(chosen, thin_from_km, replicates, *, exact, seed=0, workers=1):
    """For each replicate: its success, its survivors on thinned land, and its agent-days."""
    start = settle(build_site(chosen))
    job = partial(_outcome, job_of(start, seed=seed, exact=exact))
    thinned = start.site.land.x_km > thin_from_km
    return np.array(WorkerPool(workers).map(partial(job, thinned), range(replicates)), float).T


def _outcome(job, thinned, number):
    replicate = job(number)
    left = replicate.of(SurvivorMeasure)["by_cell"][:, thinned].sum()
    return replicate.success, left, replicate.of(EffortMeasure)["agent_days"]


@pytest.mark.parametrize("name", [one if one in QUICK else slow(one) for one in CAMPAIGNS])
def test_the_same_flies_are_left_for_less_work(name, tmp_path):
    chosen = small(name, tmp_path, days=min(330, CAMPAIGNS[name][0].get("days", 330)))
    quick, exact = (follow(chosen, CAMPAIGNS[name][1], 20, exact=flag) for flag in (False, True))
    assert_mean(quick[1] - exact[1], 0)
    assert quick[2].mean() < exact[2].mean()


@pytest.mark.verify
@pytest.mark.parametrize("name", CAMPAIGNS)
def test_the_two_methods_are_equivalent(name, tmp_path):
    """A ratio of variances is then known to about 3 %, so a margin of 10 % is over three errors."""
    n, chosen, thin = 6000, small(name, tmp_path), CAMPAIGNS[name][1]
    quick, exact = (follow(chosen, thin, n, exact=flag, seed=flag, workers=2) for flag in (0, 1))
    p, q, ratio = quick[0].mean(), exact[0].mean(), quick[1].var() / exact[1].var()
    half = stats.norm.ppf(0.95) * np.sqrt((p * (1 - p) + q * (1 - q)) / n)
    error = np.sqrt(sum((stats.kurtosis(one[1]) + 2) / n for one in (quick, exact)))
    print(f"{name}: {p:.3f} and {q:.3f} ± {half:.3f}; survivors {quick[1].mean():.2f} and ", end="")
    print(f"{exact[1].mean():.2f}, ratio of variances {ratio:.3f} ± {error:.3f}")
    assert 0.1 < q < 0.9
    assert abs(p - q) + half < 0.05  # two one-sided tests at 5 %
    assert_mean(quick[1] - exact[1], 0)
    assert abs(ratio - 1) < 0.1


@pytest.mark.slow
def test_flies_go_back_into_expected_numbers_as_they_recover(tmp_path):
    """With mates assured, the twin gives the mean of all stages through both changes."""
    keys = {"control": spray(kill=0.99, interval_days=14, sprays=3), "fly__mate_finding": False}
    start = settle(
        build_site(
            small("spraying", tmp_path, days=900, fly__growth_when_sparse_per_day=0.012, **keys)
        )
    )
    holding = Holding(start, RunOptions())
    rows_at_end, fewest, entries = [], [], []
    for replicate in range(20):
        model, days = holding.hold(replicate), []
        for _ in range(900):
            model.take_census()
            (model := holding.hold(replicate, model)).step()
            days.append(daily_entry(model))
        entries.append(np.array(days)[[19, 99, 299, 499, 899]])
        rows_at_end.append(sum(rows.size for rows in model.rows()))
        fewest.append(model.individuals_from_day)
    assert max(rows_at_end) == 0
    assert max(fewest) < 100
    twin = expect_from(start).daily.loc[[20, 100, 300, 500, 900], list(STAGES)].to_numpy()
    # Crowding is not linear, so a mean over replicates need not be the twin's exactly.
    error = np.std(entries, axis=0)[:, : len(STAGES)] / np.sqrt(len(entries))
    assert (
        abs(np.mean(entries, axis=0)[:, : len(STAGES)] - twin) <= SIGMAS * error + 0.01 * twin + 1
    ).all()


def test_pupae_that_stay_expected_under_individuals_leave_the_same_flies(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "glossina.cautions.limits._MIXED", np.inf
    )  # so that one cell must stand for all
    chosen = small("spraying past pockets", tmp_path, days=330)
    quick, exact = (follow(chosen, 0, 20, exact=flag) for flag in (False, True))
    assert_mean(quick[1] - exact[1], 0)
    assert quick[2].mean() < exact[2].mean()


def test_traps_catch_in_crowded_land(tmp_path):
    traps = {"traps": 12, "start": 0, "duration_days": 30, "efficiency": 0.01}
    start = settle(build_site(small("pockets", tmp_path, surveillance=traps)))

    def catch(model):
        for _ in range(30):
            model.step()
        return model.surroundings.survey.caught[0]

    quick = np.array([catch(BlendedModel(start, 0, n)) for n in range(30)])
    exact = [catch(CompiledModel(start.site, start.population(), 1, n)) for n in range(30)]
    assert_mean(quick - exact, 0)


@pytest.mark.parametrize(
    ("keys", "method"),
    [
        ({"control": spray(area={"x_km": [0, 2]})}, "cohorts, then individuals"),
        ({"large_numbers": {}}, "individuals"),
        ({"control": spray(late_pregnancy_protection=0.5)}, "individuals"),
        ({"control": []}, "individuals"),
    ],
)
def test_it_is_not_used_where_it_would_mislead(keys, method, tmp_path):
    summary = estimate_as_given(small("spraying", tmp_path, days=60, **keys), replicates=1).summary
    assert summary["method"] == method


def test_threads_change_nothing_beside_crowds(tmp_path):
    keys = {"fly__females_per_km2": 22, "landscape": {"width_km": 80, "height_km": 70}}
    chosen = small("pockets", tmp_path, control=baits(0.05, 40, x_km=[0, 40]), **keys)
    one, three = (BlendedModel(settle(build_site(chosen)), threads=n) for n in (1, 3))
    for _ in range(25):
        one.step()
        three.step()
    assert len(three.partitions) == 3
    assert one.crowd.females.sum() > 0
    assert (daily_entry(one) == daily_entry(three)).all()
    assert same_individuals(one, three)


def test_threads_change_nothing():
    control = [*spray(dates=[3], kill=0.3), *CAMPAIGNS["sterile males"][0]["control"]]
    site = build_site(scenario(fly__females_per_km2=2000, control=control))
    one, three = (CompiledModel(site, settle(site).population(), threads=n) for n in (1, 3))
    for _ in range(10):
        one.step()
        three.step()
        assert (daily_entry(one) == daily_entry(three)).all()
        assert (one.events == three.events).all()
    assert len(three.partitions) == 3
    assert same_individuals(one, three)


@pytest.mark.parametrize("width", [0.3, 0.1, 0.05])
@pytest.mark.slow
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
