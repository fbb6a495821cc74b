from dataclasses import replace
from datetime import date
from math import pi, sqrt

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar
from skfem import Functional, LinearForm

from deterministic.fem.logistic import logistic_population
from deterministic.fem.meshes import quadrilaterals, triangles
from deterministic.fem.model import FiniteElementModel
from deterministic.fem.reserve import Outline
from deterministic.fem.solver import Habitat, Spread
from deterministic.start import settle
from experiments import compare
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.compare.finite_elements import matching_agents, weigh_finite_elements
from experiments.storage.results import store_scenario
from glossina.site import build_site
from tests.helpers import scenario, slow, spray, write_map, write_seasons

LAMBDA, R, K, DELTA = 0.3, 0.5, 4.0, 0.2


def ring(points):
    return np.array([(1 + points[0]) * np.cos(points[1]), (1 + points[0]) * np.sin(points[1])])


def unit(kind, n):
    lines = np.linspace(0, 1, n + 1)
    if kind == "triangles":
        return triangles(lines, lines, np.column_stack([lines, lines]))
    return quadrilaterals(lines, lines, ring if kind == "curved" else None)


def shape(x):
    return 1 + np.sin(2 * x[0]) * np.cos(x[1])


def slope(errors):
    return -np.polyfit(np.arange(len(errors)), np.log2(errors), 1)[0]


@pytest.mark.parametrize("kind", ["square", "curved", "triangles"])
def test_order_3_in_space(kind):
    def error(n):
        basis = unit(kind, n)

        @LinearForm
        def load(v, w):  # makes `shape` a steady solution
            u = shape(w.x)
            return (5 * LAMBDA * (u - 1) - R * u * (1 - u / K) + DELTA * u) * v

        vector, held = load.assemble(basis), basis.get_dofs().all()
        spread = Spread(
            basis, Habitat(LAMBDA, R, K), shape(basis.doflocs), held=held, longest_delay=2
        )
        spread.impose(DELTA)
        spread.advance(60, 2, lambda _: vector)
        gap = Functional(lambda w: (w["u"] - shape(w.x)) ** 2)
        return sqrt(gap.assemble(basis, u=basis.interpolate(spread.density)))

    assert slope([error(n) for n in (4, 8, 16, 32)]) == pytest.approx(3, abs=0.15)


@pytest.mark.parametrize("kind", ["square", "curved"])
@pytest.mark.parametrize("delay", [0, 0.5])
def test_order_1_in_time(kind, delay):
    basis = unit(kind, 2)

    def exact(t):
        return 1 + max(t, 0) ** 2

    def error(step):
        spread = Spread(
            basis, Habitat(LAMBDA, R, K), np.ones(basis.N), longest_delay=delay, step=step
        )
        spread.impose(DELTA)

        def source(t):
            parents = exact(t - delay)
            rate = 2 * t - R * parents * (1 - parents / K) + DELTA * exact(t)
            return spread.mass @ np.full(basis.N, rate)

        spread.advance(2, delay, source)
        return np.abs(spread.density - exact(2)).max()

    assert slope([error(2.0**-n) for n in (3, 4, 5, 6)]) == pytest.approx(1, abs=0.1)


def test_mass_is_conserved_without_sources():
    basis = unit("curved", 6)
    varying = 0.01 * (1 + np.asarray(basis.global_coordinates())[0])
    spread = Spread(basis, Habitat(varying, 0.0, 1.0), shape(basis.doflocs))
    before = (spread.mass @ spread.density).sum()
    spread.advance(500, 0)
    assert (spread.mass @ spread.density).sum() == pytest.approx(before, rel=1e-11)
    assert np.ptp(spread.density) < 1e-6


@pytest.mark.parametrize("delay", [slow(0), 34.6])
def test_fronts_reach_their_analytic_speeds(delay):
    diffusion, growth = 0.08, 0.0085

    def rate(k):  # of exp(σt − kx) ahead of the front
        return brentq(lambda s: s - diffusion * k**2 - growth * np.exp(-s * delay), 0, 10)

    speed = minimize_scalar(lambda k: rate(k) / k, bounds=(0.05, 2)).fun
    assert delay or speed == pytest.approx(2 * sqrt(diffusion * growth))
    basis = quadrilaterals(np.linspace(0, 700, 351), np.array([0.0, 1.0]))
    first = np.exp(-((basis.doflocs[0] / 5) ** 2))
    spread, reach = Spread(basis, Habitat(diffusion, growth, 1.0), first, longest_delay=delay), []
    for _ in range(4):
        spread.advance(2500, delay)
        reach.append((spread.mass @ spread.density).sum())
    gaps = np.abs(np.diff(reach) / 2500 / speed - 1)
    # A pulled front lags by 3/(4rt) of its speed (Bramson), 1 % here; whole days add under 1 %.
    assert gaps[-1] < 0.02
    assert gaps[-1] < gaps[0]


@pytest.mark.parametrize(
    ("species", "diffusion", "width", "mortality", "expected"),
    [
        ("austeni", 0.04, 2.5, 0.02, 9.4),
        ("austeni", 0.04, 5, 0.02, 3.35),
        ("austeni", 0.08, 5, 0.02, 5.1),
        ("austeni", 0.08, 5, 0.04, 2.41),
        ("brevipalpis", 0.32, 4.25, 0.08, 5.95),
        ("brevipalpis", 0.32, 4.25, 0.12, 3.56),
    ],
)
def test_barriers_against_an_independent_calculation(
    cli, species, diffusion, width, mortality, expected
):
    found = cli(
        *f"reference barrier --species {species} --radius-km {sqrt(960 / pi)} --json".split(),
        *("--diffusion", diffusion, "--width-km", width, "--mortality", mortality),
    ).json
    print(found["lowest_density_percent"], expected)
    assert found["lowest_density_percent"] == pytest.approx(expected, rel=0.05)


@pytest.mark.slow
def test_the_least_barrier_that_isolates(cli):
    ask = ("reference", "barrier", "--species", "austeni", "--diffusion", 0.08, "--json")
    least = cli(*ask, "--width-km", 5).json
    assert 0.02 < least["mortality"] < 0.04
    assert least["targets_per_km2"] == pytest.approx(least["mortality"] / 0.003)
    assert cli(*ask, "--mortality", least["mortality"]).json["width_km"] == pytest.approx(
        5, rel=0.01
    )
    assert "isolates" in cli(*ask, "--mortality", 0).err


def test_the_schematic_outline():
    outline = Outline()
    x, y = np.meshgrid(*[np.arange(-30, 30, 0.2)] * 2)
    assert (outline.locate(np.array([x, y]))[0] < 0).sum() * 0.04 == pytest.approx(960, rel=0.005)
    turning = np.diff(np.unwrap(np.arctan2(*outline.outwards.T[::-1])))
    assert (turning < 0).sum() > 100
    assert np.median(outline.width[:-1][turning < 0]) == pytest.approx(0.85)


@pytest.mark.parametrize("model", ["kpp", "fisher"])
def test_a_sparse_population_grows_as_in_the_cohort_model(cli, tmp_path, model):
    fly = {"females_per_km2": 500, "start_share": 1e-4, "mate_finding": False}
    store_scenario(scenario(fly=fly, days=730), tmp_path)
    ends = [
        cli("expect", "scenario.toml", "--json", "--model", name, "--set", f"days={days}").json[
            "females_at_end"
        ]
        for name in (model, "cohort")
        for days in (365, 730)
    ]
    assert ends[1] / ends[0] == pytest.approx(ends[3] / ends[2], rel=0.02)


def test_expect_on_a_map_under_daily_weather_and_its_refusals(cli, tmp_path):
    keys = {"weather": write_seasons(tmp_path), "start": date(2002, 1, 1), "days": 200}
    control = [{"kind": "treated-cattle", "daily_kill": 0.3, "area": {"x_km": [0, 2]}}]
    store_scenario(
        scenario(**keys, landscape=write_map(tmp_path, ["SSSS", "SNST"]), control=control), tmp_path
    )
    found = cli("expect", "scenario.toml", "--model", "kpp", "--json", "--out", "o").json
    assert 0 < found["females_at_end"] < found["females_at_start"] / 2
    assert (found["lowest_density_per_km2"] < 0) == any(
        "negative" in note for note in found["notes"]
    )
    assert "cannot express sprays" in cli("expect", "starter", "--model", "kpp").err
    ran = cli("expect", "scenario.toml", "--model", "fisher", "--set", "weather.warming_c=1")
    assert "cannot change with time" in ran.err
    store_scenario(scenario(control=spray()), tmp_path)
    assert cli("compare", "scenario.toml", "--model", "kpp").code == 2


def spreading(cell_km):
    fly = {"females_per_km2": 1, "founders": 30_000, "mate_finding": False}
    fly |= {"density_dependence": False, "diffusion_km2_per_day": 0.1}
    land = {"width_km": 15, "height_km": 15, "cell_km": cell_km}
    return scenario(days=30, fly=fly, landscape=land, control=[{"kind": "targets", "per_km2": 4}])


def barrier(cell_km):
    control = [{"kind": "targets", "mortality_per_day": 0.02, "area": {"x_km": [6, 12]}}]
    land = {"width_km": 12, "height_km": 1 if cell_km <= 1 else cell_km, "cell_km": cell_km}
    fly = {"females_per_km2": 2000, "diffusion_km2_per_day": 0.08}
    return scenario(days=600, fly=fly, landscape=land, control=control)


@pytest.mark.parametrize("case", [spreading, barrier])
@pytest.mark.slow
def test_agents_agree_with_the_elements_unless_their_diffusion_is_halved(case):
    chosen = case(0.2)
    assert compare(chosen, model="kpp", replicates=20, workers=1).summary["verdict"] == "agrees"
    start = settle(build_site(chosen))
    population = logistic_population(start, "kpp")
    slow = replace(matching_agents(start, population), diffusion=population.diffusion / 2)
    assert (
        weigh_finite_elements(population, slow, 0, 6, 0.05, WorkerPool())[0].verdict == "disagrees"
    )


@pytest.mark.slow
@pytest.mark.parametrize(("case", "sizes"), [(spreading, (3, 1)), (barrier, (3, 1))])
def test_the_gap_shrinks_with_the_cell_size(case, sizes):
    def gap(cell_km):
        """The share of the flies that the agents put in the wrong 3 km block."""
        start = settle(build_site(case(cell_km)))
        population, land = logistic_population(start, "kpp"), start.site.land
        agents = matching_agents(start, population)
        ours = np.mean([list(agents.mornings(0, n))[-1] for n in range(12)], axis=0)
        exact = list(FiniteElementModel(population, 10).mornings())[-1]
        blocks = (land.x_km // 3 + 10 * (land.y_km // 3)).astype(int)
        return np.abs(np.bincount(blocks, ours - exact)).sum() / exact.sum()

    coarse, fine = map(gap, sizes)
    print(case.__name__, coarse, fine)
    assert fine < coarse / 2  # in theory a ninth, but chance sets a floor
