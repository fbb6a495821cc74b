"""Each way of saving time gives what the long way gives: exactly, or within a stated margin."""

from datetime import date

import numpy as np
import pytest
from scipy import stats

from abm.compiled.model import CompiledModel
from abm.stepping.stepper import Stepper
from deterministic.cohort import model as cohorts
from deterministic.expectation import expect
from deterministic.start import settle
from experiments import Measure, estimate_risk
from experiments.measures.fall import FallMeasure
from experiments.measures.standard import STANDARD
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.large_numbers.model import BlendedModel
from experiments.montecarlo.starts import Starts
from experiments.montecarlo.workers import WorkerPool
from experiments.run_options import ENGINES, RunOptions
from glossina import load_scenario
from glossina.site import build_site
from glossina.unknowns.draws import changed
from tests.helpers import (
    SHARED,
    job_of,
    needs_shared,
    scenario,
    spray,
    write_map,
    write_seasons,
)

CROWDS = {
    "days": 260,
    "fly__females_per_km2": 300,
    "large_numbers": {"above_individuals": 0, "down_to_individuals": 1000},
    "sentinels": {"points": [[1, 1]]},
}
BAITS = [{"kind": "targets", "mortality_per_day": 0.035, "area": {"x_km": [0, 4]}}]
TRAPS = {"traps": 3, "start": 150, "duration_days": 30}
ARUA = SHARED / "scenarios" / "arua-part-treated.toml"
MANA = SHARED / "scenarios" / "mana-pools-spray.toml"


def counting(monkeypatch, owner, name):
    """A list that gains the result of each call."""
    results, method = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: results.append(method(*given)) or results[-1])
    return results


def test_a_replicate_that_draws_no_luck_stands_for_all(monkeypatch):
    chosen = scenario(days=100, fly__females_per_km2=200_000, control=BAITS)
    start, models = settle(build_site(chosen)), counting(monkeypatch, BlendedModel, "__init__")
    alone = [job_of(start)(number) for number in range(3)]
    job = job_of(start)
    np.testing.assert_equal([vars(job(number)) for number in range(3)], list(map(vars, alone)))
    assert len(models) == 3 + 1
    job = job_of(settle(build_site(changed(chosen, {"pockets.share": 0.3}))))
    assert job(0).row["survivors"] != job(1).row["survivors"]


def test_a_users_measure_sees_every_day_of_every_replicate():
    seen = []

    class Days(Measure):
        needs_every_day = False

        def morning(self, model):
            seen.append(model.day)

    chosen = scenario(**CROWDS, control=spray(start=110, kill=0.9), outcome__stop_early=False)
    estimate_risk(chosen, replicates=3, workers=1, as_given=True, measures=[Days])
    assert seen == [*range(261)] * 3


@pytest.mark.parametrize(
    "keys",
    [
        {"control": spray(kill=0.99), "surveillance": TRAPS},
        {"control": spray(kill=0.7), "outcome__recovered_females": 300},
        {"control": spray(kill=0.7), "outcome__stop_early": False, "hosts": {"encounter": 0.9}},
        {"control": [{"kind": "sterile-males", "release_rate": 30, "duration_days": 250}]},
        {"control": [BAITS[0] | {"start": 20, "duration_days": 300}], "surveillance": TRAPS},
        {"control": [{"kind": "treated-cattle", "daily_kill": 0.2}, *spray(start=40, kill=0.5)]},
        {
            "control": [{"kind": "tiny-targets", "per_km2": 6, "duration_days": 400}],
            "landscape__open_edges": ["west"],
            "refuge": {"share": 0.05},
            "pockets": {"share": 0.1},
        },
        {"control": [{"kind": "ground-spray", "daily_kill": 0.01}], "fly__start_share": 0.02},
        {"weather__humidity": 70, "surveillance": {"traps": 3, "duration_days": 30}},
        CROWDS | {"days": 600, "control": spray(kill=0.98), "outcome__stop_early": False},
        {"control": [BAITS[0] | {"hazard_factor": 2, "service_days": 50, "half_life_days": 90}]},
    ],
)
def test_quiet_days_lived_at_once_change_nothing(keys, monkeypatch):
    start = settle(build_site(scenario(**{"days": 600, "sentinels": {"points": [[1, 1]]}} | keys)))
    hurried = counting(monkeypatch, CompiledModel, "_hurry")
    quick = [job_of(start)(number).records for number in range(3)]
    assert sum(map(len, hurried)) > 30
    monkeypatch.setattr(CompiledModel, "_hurry", Stepper._hurry)
    np.testing.assert_equal([job_of(start)(number).records for number in range(3)], quick)


def patchy(folder, rows, columns, **keys):
    """Savannah with thickets, and grass in which males are scarce, under seasons."""
    letters = np.random.default_rng(0).choice(list("SSTG"), (rows // 4, columns // 4))
    classes = "S,Savannah,100,100\nT,Thicket,115,110\nG,Grass,210,170"
    land = write_map(folder, letters.repeat(4, axis=0).repeat(4, axis=1), classes)
    land |= {"map_cell_km": 3, "cell_km": 3}
    weather = write_seasons(folder, years=5)
    return scenario(start=date(2002, 1, 1), days=730, landscape=land, weather=weather, **keys)


def the_long_way(monkeypatch):
    monkeypatch.setattr(cohorts, "_MOST_DAYS_TO_A_MOVE", 1)


@pytest.mark.parametrize(
    "real", [False, pytest.param(True, marks=[needs_shared, pytest.mark.slow])]
)
def test_the_cohort_models_shortcuts_err_by_under_a_hundredth(real, tmp_path, monkeypatch):
    """That is a fifth of the margin within which `compare` calls two models the same."""
    chosen = load_scenario(MANA) if real else patchy(tmp_path, 20, 28, control=spray())
    quick = expect(chosen)
    the_long_way(monkeypatch)
    long = expect(chosen)
    error = (quick.daily["females"] / long.daily["females"] - 1).abs().max()
    left = [1 - one.suppression["mean"] for one in (quick, long)]
    np.testing.assert_allclose(*left, rtol=0.01)
    print(f"the greatest error is {error:.2%}")
    assert 0 < error < 0.01


DRAWS = [
    {"fly.growth_when_sparse_per_day": 0.015, "fly.mating_chance_per_male_per_km2": 0.05},
    {"fly.growth_when_sparse_per_day": 0.002, "fly.mating_chance_per_male_per_km2": 0.01},
    {"fly.females_per_km2": 20, "fly.diffusion_km2_per_day": 0.15},
    {"refuge.share": 0.1, "landscape.leak": 0.03},
    {"weather.warming_c": 0.5},
    {"weather.warming_c": 4, "fly.mating_chance_per_male_per_km2": 0.01},
]


@pytest.mark.parametrize("even", [True, False])
def test_a_draw_is_settled_and_left_untreated_as_it_would_be_alone(even, tmp_path):
    """Within 2 %: a borrowed mortality errs by under 1 % of first larvae, and that adds up."""
    chosen = patchy(tmp_path, 8, 8, control=spray(), fly__females_per_km2=200)
    chosen = changed(chosen, {"landscape": {"width_km": 5, "height_km": 4}} if even else {})
    entered = Starts().entered(build_site(chosen))
    for values in DRAWS:
        alone = settle(build_site(changed(chosen, values)))
        model, truth = alone.cohort_model(), {}
        for day in (quick := entered.drawn(values).untreated.adults):
            model.run(alone.site.climate.zero + day - model.time)
            truth[day] = sum(model.within(alone.site.treated))
        assert len(quick) > 3
        assert quick == pytest.approx(truth, rel=0.02), values


def test_leaky_draws_share_the_flies_beyond_the_edge_that_each_would_have_alone():
    """Within 2 %, for the same reason."""
    chosen = scenario(control=BAITS, fly__females_per_km2=200)
    entered = Starts().entered(build_site(chosen))
    for leak, factor in (0.3, 0.5), (1, 2):
        values = {"landscape.leak": leak, "fly.density_factor": factor}
        alone = settle(build_site(changed(chosen, values))).population().outside
        shared = entered.drawn(values).start.population().outside
        assert shared[1:].sum(axis=2) == pytest.approx(alone[1:].sum(axis=2), rel=0.02)


def test_what_was_drawn_before_changes_no_replicate():
    chosen = scenario(control=BAITS, field_doubt=True, landscape__open_edges=["east"])
    start = settle(build_site(chosen))
    forwards, backwards = job_of(start), job_of(start)
    later = [backwards(number).row for number in reversed(range(8))]
    assert [forwards(number).row for number in range(8)] == later[::-1]


def replicates_of(chosen, count, *, in_full, with_fall=False, **options):
    job = ReplicateJob(settle(build_site(chosen)), RunOptions(**options), STANDARD)
    return WorkerPool(2).map(job, [Task(n, {}, in_full, with_fall) for n in range(count)])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "keys", "cell_km"),
    [
        ("river", {"days": 730}, 2),
        pytest.param(ARUA, {"days": 400, "fly.females_per_km2": 200}, 2, marks=needs_shared),
    ],
)
def test_the_fall_on_wider_cells_is_that_of_the_individuals(source, keys, cell_km):
    """Within 3 points in every month, over the same draws."""
    chosen = load_scenario(source, keys | {"field_doubt": True})
    quick, exact = (
        replicates_of(chosen, 10, in_full=False, with_fall=True, exact=flag) for flag in (0, 1)
    )
    assert [one.row["cell_km"] for one in (quick[0], exact[0])] == [
        cell_km,
        build_site(chosen).land.cell_km,
    ]
    error = np.subtract(*([one.of(FallMeasure)["shares"] for one in own] for own in (quick, exact)))
    print(f"at most {np.abs(error).max():.4f} in a draw, {np.abs(error.mean(0)).max():.4f} in all")
    assert 0 < np.abs(error.mean(axis=0)).max() < 0.03


def test_wider_cells_are_refused_where_they_alter_the_fall():
    land = {"width_km": 20, "height_km": 12, "open_edges": ["east"]}
    for area, cell_km in (({}, 2), ({"x_km": [9, 11]}, 1)):  # half of each of two wider cells
        control = [{"kind": "targets", "mortality_per_day": 0.02, "area": area}]
        chosen = scenario(landscape=land, days=95, fly__females_per_km2=400, control=control)
        tables = estimate_risk(chosen, replicates=1, workers=1).tables
        assert [tables[name]["cell_km"][0] for name in ("replicates", "field_replicates")] == [
            1,
            cell_km,
        ]


@pytest.mark.slow
@pytest.mark.parametrize("land", [{"open_edges": ["east"]}, {}])
def test_both_steppers_give_one_result_through_expected_numbers(land):
    control = [{"kind": "targets", "mortality_per_day": 0.08, "duration_days": 70}]
    chosen = scenario(
        **CROWDS | {"days": 130}, landscape={"width_km": 4, "height_km": 3} | land, control=control
    )
    chosen = changed(chosen, {"fly.density_factor": 1, "control.0.hazard_factor": 1})  # to be few
    one, other = (estimate_risk(chosen, replicates=2, workers=1, engine=name) for name in ENGINES)
    assert all(table.equals(other.tables[name]) for name, table in one.tables.items())
    rows = one.tables["field_replicates"]
    assert rows["days_in_expected_numbers"].all() and rows["agent_days"].any()


def assert_equivalent(differences, margin, name):
    """By two one-sided tests at 5 %, for each column."""
    mean, half = np.mean(differences, axis=0), stats.sem(differences, axis=0)
    half *= stats.t.ppf(0.95, len(differences) - 1)
    print(name, np.round(mean, 4), "±", np.round(half, 4))
    assert (np.abs(mean) + half < margin).all()


@pytest.mark.verify
@pytest.mark.parametrize("pockets", [0, 0.02])
def test_the_first_example_has_the_same_odds_with_exact(pockets):
    """With the kills paired, 300 of each give the chance to about 0.02, so the margin is 0.075."""
    chosen = changed(load_scenario("five-sprays"), {"pockets.share": pockets, "days": 2200})
    quick, exact = (
        np.array([(one.success, np.log(one.row["survivors"])) for one in found])
        for found in (replicates_of(chosen, 300, in_full=False, exact=flag) for flag in (0, 1))
    )
    assert 0.1 < exact[:, 0].mean() < 0.9
    assert_equivalent(quick - exact, np.array([0.075, 0.02]), "success, and log survivors:")


@pytest.mark.verify
@pytest.mark.parametrize(
    ("source", "keys", "exact"),
    [
        ("five-sprays", {"control.0.kill": 0.925}, False),
        ("five-sprays", {"control.0.kill": 0.85, "fly.growth_when_sparse_per_day": 0.003}, False),
        pytest.param(MANA, {"field_doubt": True}, True, marks=needs_shared),
    ],
)
def test_a_carried_recovery_falls_as_its_individuals_would(source, keys, exact):
    """In each year, within 5 points: a planner would read no more into a fall."""
    quick, full = (
        np.array([one.of(FallMeasure)["shares"][11::12] for one in found])
        for found in (
            replicates_of(
                load_scenario(source, keys | {"outcome.stop_early": early}),
                10,
                in_full=True,
                exact=exact and not early,
            )
            for early in (True, False)
        )
    )
    assert full[:, -1].mean() < 0.6
    assert_equivalent(quick - full, 0.05, "the fall in each year:")
