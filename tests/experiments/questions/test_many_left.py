"""Where flies stay many, the field's fall comes from the cohort model."""

import numpy as np
import pytest
from experiments.montecarlo.runner import ScenarioRunner
from experiments.questions.run.many_left import InExpectedNumbers

from deterministic.start import settle
from experiments import estimate_risk
from experiments.measures.fall import FallMeasure
from experiments.measures.standard import STANDARD
from experiments.montecarlo.job import EVEN_BLOCK, ReplicateJob, Task
from experiments.questions.run import in_the_field
from experiments.questions.run.side_by_side import side_by_side
from experiments.run_options import RunOptions
from glossina import load_scenario
from glossina.draws import changed, quantiles_for
from glossina.site import build_site
from tests.helpers import SHARED, needs_shared, scenario

ARUA = SHARED / "scenarios" / "arua-part-treated.toml"
FIELD = {"field_doubt": True}
BAITS = {"kind": "targets", "mortality_per_day": 0.02}
GROWTH = {"fly__growth_when_sparse_per_day": 0.005}  # which saves balancing five times


def block(**keys):
    land = {"width_km": 6, "height_km": 5}
    usual = {"days": 200, "fly__females_per_km2": 400, "control": [BAITS]} | GROWTH
    return scenario(**usual | keys | {"landscape": land | keys.get("landscape", {})})


def both_ways(chosen, count, shortcut):
    """The same draws, by the shortcut and without."""
    job = ReplicateJob(ScenarioRunner(settle(build_site(chosen)), RunOptions()), STANDARD)
    draws = [quantiles_for(changed(chosen, FIELD), 0, n) for n in range(count)]
    return [
        [job(Task(n, FIELD, False, True, one, way)) for n, one in enumerate(draws)]
        for way in (shortcut, None)
    ]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("source", "cell_km"), [("river", 1), pytest.param(ARUA, 2, marks=needs_shared)]
)
def test_the_fall_on_wider_cells_is_that_of_the_individuals(source, cell_km):
    """Within 3 points in every draw and month: luck alone moves a river's by about one."""
    shortcut = InExpectedNumbers({"landscape.cell_km": cell_km})
    quick, full = (
        np.array([one.of(FallMeasure)["shares"] for one in found])
        for found in both_ways(load_scenario(source), 10, shortcut)
    )
    print(f"at most {np.abs(quick - full).max():.4f}, and {(quick - full).mean():.4f} on average")
    assert np.ptp(full[:, 11]) > 0.1
    assert 0 < np.abs(quick - full).max() < 0.03


def test_a_draw_that_leaves_few_flies_is_followed_fly_by_fly():
    few = {"down_to_individuals": 2000}
    quick, full = both_ways(block(large_numbers=few, landscape={"leak": 0}), 8, InExpectedNumbers())
    followed = ["survivors" in one.row for one in quick]
    assert 0 < sum(followed) < len(quick)
    for one, other, alike in zip(quick, full, followed, strict=True):
        assert one.row == other.row if alike else other.row["survivors"] > 1500
        assert (one.success, one.undecided) == (other.success, other.undecided)


@pytest.mark.parametrize(
    ("keys", "options", "taken"),
    [
        ({"landscape": {"open_edges": "all"}}, {}, True),
        ({"landscape": {"open_edges": "all"}}, {"exact": True}, False),
        ({"landscape": {"open_edges": "all"}, "pockets": {"share": 0.1}}, {}, False),
        ({"landscape": {"open_edges": "all"}, "fly__females_per_km2": 100}, {}, False),
        ({}, {}, False),
    ],
)
def test_it_is_taken_only_where_luck_cannot_matter(keys, options, taken):
    found = estimate_risk(block(**keys, days=40), replicates=2, workers=1, **options)
    assert ("survivors" not in found.tables["field_replicates"]) == taken


def test_wider_cells_are_refused_where_they_alter_the_fall(monkeypatch):
    found, find = [], in_the_field.find_shortcut
    monkeypatch.setattr(in_the_field, "find_shortcut", lambda run: found.append(find(run)))
    land = {"width_km": 20, "height_km": 12, "open_edges": ["east"]}
    for area in ({}, {"x_km": [9, 11]}):  # the strip would be half of each of two wider cells
        chosen = block(landscape=land, days=95, control=[BAITS | {"area": area}])
        estimate_risk(chosen, replicates=1, workers=1)
    assert [one.changes for one in found] == [{"landscape.cell_km": 2}, {}]


def test_open_land_needs_fewer_draws_which_cover_each_range_evenly():
    chosen = block(landscape={"open_edges": "all"}, days=35)
    plans = [
        estimate_risk(one, replicates=24, workers=1)
        for one in (chosen, changed(chosen, {"fly.females_per_km2": 50}))
    ]
    assert [len(one.tables["field_replicates"]) for one in plans] == [EVEN_BLOCK, 24]
    shares = np.log(plans[0].tables["field_replicates"]["landscape.leak"]) / np.log(0.05)
    assert sorted((shares * EVEN_BLOCK).astype(int)) == list(range(EVEN_BLOCK))
    assert plans[0].answer.field.high == plans[0].answer.elimination.high
    assert side_by_side(plans).differences[0].field.difference == 0
