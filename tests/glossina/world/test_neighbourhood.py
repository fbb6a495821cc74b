"""No size of cell decides the odds."""

import numpy as np
import pytest

from deterministic import expect
from experiments import estimate_risk
from glossina.cautions import warnings_for
from glossina.site import build_site
from tests.helpers import SIGMAS, scenario, spray, write_map

CELLS_KM = (1, 0.5, 0.25)


@pytest.mark.parametrize("cell_km", CELLS_KM)
def test_an_even_density_is_read_as_such_beside_a_shore(tmp_path, cell_km):
    site = build_site(
        scenario(landscape=write_map(tmp_path, ["SSN", "SNN"]) | {"cell_km": cell_km})
    )
    nearby, land = site.neighbourhoods, site.land
    counts = 7 * land.cell_km2 * land.habitable
    for cell in np.flatnonzero(land.habitable):
        entries = slice(nearby.starts[cell], nearby.starts[cell + 1])
        assert nearby.weights[entries] @ counts[nearby.cells[entries]] == pytest.approx(7)


def test_a_coarse_map_is_split_unless_asked_and_then_warned_of(tmp_path):
    land = write_map(tmp_path, ["ST", "SN"]) | {"map_cell_km": 2.5}
    fine, coarse = (build_site(scenario(landscape=land | k)) for k in ({}, {"cell_km": 2.5}))
    assert (fine.land.cell_km, warnings_for(fine)) == (2.5 / 3, [])
    assert fine.land.habitable_km2 == pytest.approx(coarse.land.habitable_km2)
    assert "too coarse" in warnings_for(coarse)[0]


def test_cells_listed_on_a_coarser_grid_keep_their_area(tmp_path):
    (tmp_path / "cut.csv").write_text("x_km,y_km\n1.5,1.5\n4.5,1.5\n")
    control = spray(area={"cells": str(tmp_path / "cut.csv")})
    for cell_km in (3, 1, 0.5):
        land = {"width_km": 9, "height_km": 6, "cell_km": cell_km}
        site = build_site(scenario(landscape=land, control=control))
        assert site.cover(site.scenario.control[0].area).sum() * cell_km**2 == 18


def thin(cell_km, control, side_km=8, **keys):
    land = {"width_km": side_km, "height_km": side_km, "cell_km": cell_km}
    given = {"days": 2920, "weather__temperature": 20, "outcome": {"recovered_females": 300}}
    return scenario(**given | keys, landscape=land, control=control)


def assert_same_odds(counts, trials):
    """Each pair, within SIGMAS standard errors of a difference between two shares."""
    pooled = np.mean(counts) / trials
    assert np.ptp(counts) / trials <= SIGMAS * np.sqrt(2 * pooled * (1 - pooled) / trials), counts


@pytest.mark.slow
def test_small_cells_do_not_doom_the_survivors():
    """Reading only its own cell, this plan never worked at 1 km, and always did at 0.25 km."""
    runs = [
        estimate_risk(thin(km, spray(kill=0.9), 6), replicates=16, workers=1, as_given=True)
        for km in (1, 0.25)
    ]
    assert_same_odds([run.summary["outcomes"]["eliminated"] for run in runs], 16)


def test_the_twin_has_the_same_course_in_small_cells():
    control = [{"kind": "targets", "mortality_per_day": 0.05, "area": {"x_km": [0, 2]}}]
    ends = [expect(thin(km, control, 4, days=150)).summary["females_at_end"] for km in (0.5, 0.25)]
    assert ends[0] == pytest.approx(ends[1], rel=0.02)


SWEEPS = {
    "spraying": [spray(kill=kill) for kill in (0.91, 0.925, 0.94)],
    "baits": [
        [{"kind": "targets", "mortality_per_day": kill, "duration_days": 180}]
        for kill in (0.053, 0.0555, 0.058)
    ],
    "sterile males": [
        [{"kind": "sterile-males", "release_rate": rate, "duration_days": 330}]
        for rate in (1.3, 1.6, 1.9)
    ],
}


@pytest.mark.verify
@pytest.mark.parametrize("method", SWEEPS)
def test_the_odds_and_the_survivors_do_not_depend_on_the_cell(method):
    trials, chances = 200, []
    for control in SWEEPS[method]:
        runs = [
            estimate_risk(thin(km, control), replicates=trials, as_given=True) for km in CELLS_KM
        ]
        counts = [run.summary["outcomes"]["eliminated"] for run in runs]
        left = np.array([run.tables["replicates"]["survivors"] for run in runs])
        means, error = left.mean(axis=1), left.std() * np.sqrt(2 / trials)
        print(control, counts, means.round(1), f"± {error:.1f}")
        assert_same_odds(counts, trials)
        assert np.ptp(means) <= 0.02 * means[0] + SIGMAS * error
        chances.append(counts[0] / trials)
    assert chances[0] < 0.5 < chances[-1]
