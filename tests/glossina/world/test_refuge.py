"""A hidden refuge and a leak, which no size of cell may decide."""

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from deterministic import expect
from deterministic.start import settle
from glossina import InputError, load_scenario
from glossina.campaign import Campaign
from glossina.site import build_site
from glossina.world.borders import OUTSIDE
from tests.helpers import assert_mean, estimate_as_given, scenario

CELLS = 1, 0.5, 0.25
DEADLY = [{"kind": "targets", "mortality_per_day": 1}]
WEAK = [{"kind": "targets", "mortality_per_day": 1e-9}]
DENSE = {"fly__females_per_km2": 1000, "fly__diffusion_km2_per_day": 0.04}


def females(day, **keys):
    return expect(scenario(**DENSE | keys, days=day)).daily["females"].iloc[-1]


@pytest.mark.parametrize("share", [0.01, 0.1])
@pytest.mark.parametrize("cell_km", CELLS)
def test_it_holds_its_share_and_loses_its_leavers_at_any_size_of_cell(cell_km, share):
    """A leaver soon dies, so its flies fare as a whole block does under that daily kill.

    The few leavers that are still alive, or get back in, add under 5 %.
    """
    refuge = {"share": share, "hazard": 0, "leaving_per_day": 0.01}
    hidden = females(100, landscape__cell_km=cell_km, control=DEADLY, refuge=refuge)
    alike = females(100, control=[{"kind": "treated-cattle", "daily_kill": 0.01}])
    assert hidden == pytest.approx(share * alike, rel=0.05)


@pytest.mark.parametrize("cell_km", CELLS)
def test_without_a_kill_neither_disturbs_the_balance(cell_km):
    keys = {"refuge": {"share": 0.1, "leaving_per_day": 0.02}, "landscape__leak": 0.1}
    chosen = scenario(**DENSE, **keys, landscape__cell_km=cell_km, control=WEAK)
    twin, site = expect(chosen), build_site(chosen)
    density = twin.survivors["females"] / site.refuge.room / site.land.cell_km2
    np.testing.assert_allclose(density, 1000, rtol=0.02)
    assert abs(twin.suppression["mean"]).max() < 1e-6


def test_as_many_leak_in_at_any_size_of_cell():
    """Each km of edge lets in the density times D times the leak, for each km beyond."""
    for cell_km in CELLS:
        site = build_site(scenario(**DENSE, landscape__cell_km=cell_km, landscape__leak=0.01))
        count, chances = site.hops
        daily = site.borders.gates.sum() * count * chances[0, 20] * site.land.cell_km2
        assert daily == pytest.approx(18 * 0.04 * 0.01)


def test_a_leak_narrows_the_open_edges_and_opens_no_other():
    wide, narrow = (
        build_site(scenario(landscape__open_edges=["east"], landscape__leak=leak)).borders
        for leak in (None, 0.25)
    )
    np.testing.assert_allclose(narrow.gates, wide.gates / 4)
    with pytest.raises(InputError, match="no fly could cross"):
        scenario(landscape__open_edges=["east"], landscape__leak=0)


@pytest.mark.parametrize("land", ["river", (30, 1), (1, 30), (8, 8)])
def test_it_stands_in_nobodys_way(land):
    keys = {"refuge.share": 0.15}
    if land == "river":
        site = build_site(load_scenario("river", keys))
    else:
        size = {"width_km": land[0], "height_km": land[1]}
        site = build_site(scenario(landscape=size, control=DEADLY, refuge={"share": 0.15}))
    borders, hidden = site.borders, site.refuge.cells
    cells, sides = np.nonzero((borders.ease > 0) & (borders.beyond != OUTSIDE))
    beyond = borders.beyond[cells, sides]
    np.testing.assert_array_equal(borders.beyond[beyond, sides ^ 1], cells)
    pairs = np.append([cells, beyond], [borders.links["source"], borders.links["target"]], axis=1)
    graph = sparse.csr_array((np.ones(pairs.shape[1]), pairs), (hidden.size,) * 2)
    assert hidden.sum() > 2
    assert (
        connected_components(graph[~hidden][:, ~hidden])[0] == connected_components(graph)[0] == 1
    )


@pytest.mark.parametrize("land", [{"cell_km": 0.5}, {"height_km": 1, "width_km": 20}])
def test_agents_agree_with_the_cohort_model(land):
    chosen = scenario(
        days=60,
        fly__females_per_km2=300,
        landscape={"width_km": 5, "height_km": 4, "leak": 0.05} | land,
        refuge={"share": 0.08, "hazard": 0.1, "leaving_per_day": 0.02},
        control=[{"kind": "targets", "mortality_per_day": 0.1, "hazard_factor": 2}],
    )
    survivors = estimate_as_given(chosen, replicates=40, workers=1).tables["replicates"][
        "survivors"
    ]
    assert_mean(survivors, expect(chosen).survivors[["females", "female_pupae"]].sum().sum())


def test_triggers_and_traps_do_not_see_into_it():
    control = [DEADLY[0] | {"stop_at_suppression": 0.95}]
    keys = {"days": 200, "control": control, "surveillance": {"traps": 5}} | DENSE
    chosen = scenario(**keys, refuge={"share": 0.2, "hazard": 0, "leaving_per_day": 0})
    assert (
        expect(chosen).summary["control_days"] == expect(scenario(**keys)).summary["control_days"]
    )
    site = build_site(chosen)
    np.testing.assert_array_equal(site.survey_hazard == 0, site.refuge.cells)


def test_releases_reach_it_for_each_km2_as_hazards_do():
    control = [{"kind": "sterile-males", "males_per_km2": 100, "hazard_factor": 0.5}]
    site = build_site(scenario(control=control, refuge={"share": 0.01, "hazard": 0.3}))
    effects = Campaign(site).act(0, settle(site).cohort_model())
    assert effects.release[site.refuge.cells] == pytest.approx([100 * 0.5 * 0.3 * 0.2])
    assert effects.release[~site.refuge.cells] == pytest.approx(50)
