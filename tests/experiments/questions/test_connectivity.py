import numpy as np
import pytest

from experiments.questions.connectivity import connectivity
from experiments.storage.results import store_scenario
from tests.helpers import SIGMAS, estimate_as_given, scenario, write_map

CLASSES = "S,Savannah,100,100\nG,Grass,210,170\nN,Lake,999,999"
NECK = [
    "SSSSSSSSSNNNNSSSS",
    "SSSSSSSSSNNNNSSSS",
    "SSSSSSSSSNNNNSSSS",
    "SSSSSSSSSSSSSSSSS",
    "SSSSSSSSSSSSSSSSS",
    "SSSSSSSSSNNNNSSSS",
    "SSSSSSSSSNNNNSSSS",
    "SSSSSSSSSNNNNSSSS",
]
OPEN = {"source": {"x_km": [0, 4]}, "protected": {"x_km": [14, 17]}, "starts_clear": True}


def test_patches_are_isolated_by_water_or_by_enough_poor_land(tmp_path):
    land = write_map(tmp_path, ["SSSSS" + "G" + "SSSS" + "G" * 50 + "SSS" + "N" + "SS"], CLASSES)
    patches = connectivity(scenario(landscape=land)).summary["patches"]
    assert [(p["km2"], p["isolated"]) for p in patches] == [
        (5, False),
        (4, False),
        (3, True),
        (2, True),
    ]
    assert patches[2]["arrivals_a_year"] >= patches[3]["arrivals_a_year"] == 0


def test_the_likeliest_route_avoids_poor_land(tmp_path):
    land = write_map(tmp_path, ["SSSSSSS", "SNNNNNS", "SGGGGGS"], CLASSES)
    invasion = {"source": {"x_km": [0, 1]}, "protected": {"x_km": [6, 7]}}
    found = connectivity(scenario(landscape=land, invasion=invasion), barrier_km=1)
    cells = found.tables["connectivity"]
    assert set(cells.loc[cells["route"] == 1, "y_km"]) == {2.5}
    assert found.summary["cut"] == {"line_km": 2, "km2": 2}


@pytest.mark.slow
def test_the_cut_lets_fewer_through_than_a_straight_barrier_of_equal_cost(cli, tmp_path):
    keys = {"landscape": write_map(tmp_path, NECK, CLASSES), "invasion": OPEN, "days": 900}
    store_scenario(scenario(**keys), tmp_path)
    cut = cli("connectivity", "scenario.toml", "--barrier-km", 4, "--json", "--out", "o").json[
        "cut"
    ]
    assert cut == {"line_km": 2, "km2": 8}

    def through(area):
        control = [{"kind": "targets", "mortality_per_day": 0.1, "area": area}]
        runs = [
            estimate_as_given(scenario(**keys, control=control), replicates=1, seed=n)
            for n in range(5)
        ]
        cells = [run.tables["survivors"] for run in runs]
        return np.array([c.loc[c["x_km"] > 14, "females"].sum() for c in cells]), runs[0].summary[
            "cost"
        ]["mean"]

    ours, cost = through({"cells": str(tmp_path / "o/cut.csv")})
    for west in (4, 8):
        straight, same = through({"x_km": [west, west + 1]})
        print(ours.mean(), straight.mean())
        assert same == pytest.approx(cost)
        gap = straight - ours
        assert (
            gap.mean() > SIGMAS * gap.std(ddof=1) / np.sqrt(gap.size) or ours.max() < straight.min()
        )


@pytest.mark.slow
def test_a_stronger_barrier_is_breached_less_often():
    def yearly(mortality):
        control = [{"kind": "targets", "mortality_per_day": mortality, "area": {"x_km": [3, 7]}}]
        invasion = OPEN | {"source": {"x_km": [0, 3]}, "protected": {"x_km": [7, 10]}}
        land = {"width_km": 10, "height_km": 2}
        chosen = scenario(
            days=1460, fly__females_per_km2=200, landscape=land, invasion=invasion, control=control
        )
        return estimate_as_given(chosen, replicates=10, workers=1).summary["invasion"][
            "yearly_founding"
        ]

    weak, strong = yearly(0.02), yearly(0.4)
    assert strong["high"] < weak["low"]
