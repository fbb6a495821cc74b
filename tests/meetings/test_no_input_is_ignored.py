"""A name matches something, and a value that was set is set."""

import tomllib

import mesa
import pytest

from abm import TsetseModel
from deterministic import expect
from experiments import estimate_risk, sweep
from experiments.app.form.translation import form_of
from experiments.questions.expect import twin_results
from experiments.storage.results import store_scenario
from glossina import InputError, load_scenario
from glossina.cautions import warnings_for
from glossina.loading import scenario_keys
from glossina.settings.set_keys import OPEN_KEYS
from glossina.site import build_site
from glossina.unknowns.draws import changed, unknowns
from tests.helpers import ROOT, scenario, spray
from tests.meetings.places import CATTLE, TINY, along, fall

FORK = {"Amber": [(0, 2), (8, 2)], "Birch": [(4, 2), (4, 6)]}
TYPO = {"reaches": "river = Amber, Brich"}
KILL, MATING = "fly.tiny_target_mortality", "fly.mating_chance_per_male_per_km2"
GROUND = {"kind": "ground-spray", "daily_kill": 0.1}
HOSTS = {"trypanosome": "vivax", "cattle": {"per_km": 9, "meals": 0.5, "area": TYPO}}


@pytest.mark.parametrize(
    "keys",
    [
        {"control": [TINY | {"area": TYPO}]},
        {"control": [TINY | {"area": TYPO | {"outside": True}}]},
        {"landscape": TYPO},
        {"surveillance": {"traps": 1, "area": TYPO}},
        {"invasion": {"source": {"x_km": [0, 1]}, "protected": TYPO}},
        {"disease": HOSTS},
    ],
)
def test_a_river_that_is_not_there_is_refused_with_the_nearest(tmp_path, keys):
    with pytest.raises(InputError, match=r"river = 'Brich'\. Did you mean 'Birch'"):
        expect(along(tmp_path, FORK, **keys))


def test_a_listed_cell_far_from_any_river_is_refused(tmp_path):
    (tmp_path / "cells.csv").write_text("x_km,y_km\n1,2\n8,6\n")
    with pytest.raises(InputError, match="from any river"):
        expect(along(tmp_path, FORK, control=[TINY | {"area": {"cells": tmp_path / "cells.csv"}}]))


@pytest.mark.parametrize(
    "course", [[(0, 3), (3, 7), (10, 7)], [(0, 4), (3, 0), (10, 0)], [(10, 7), (3, 7), (0, 3)]]
)
def test_a_river_leaves_by_the_side_on_which_it_ends(tmp_path, course):
    keys = {"days": 365, "landscape": {"open_edges": ["east", "west"]}}
    bent, straight = (
        fall(expect(along(tmp_path, rivers, control=[TINY | {"area": area}], **keys)).summary)
        for rivers, area in (({"Amber": course}, {"x_km": [0, 3]}), (12, {"x_km": [0, 5]}))
    )
    assert bent["mean"] == pytest.approx(straight["mean"], abs=1e-6)
    assert straight["mean"] == pytest.approx(0.41, abs=0.01)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"landscape": {"open_edges": ["east", "south"]}}, "lists the south, but no habitat"),
        ({"landscape": {"margin_km": 2}}, "landscape.margin_km has no effect"),
        ({"pockets": {"hazard": 0.1}}, "pockets.hazard has no effect"),
        (
            {"fly__growth_when_sparse_per_day": 0.01, "fly__density_dependent_share": 0.25},
            "decides",
        ),
        ({"weather__date_column": "Day"}, "weather.date_column has no effect"),
        ({"fly__mate_finding": False, MATING: 0.5}, "since fly.mate_finding is off"),
        ({"fly__first_larva_days": 16, "fly__first_larva_rate": 0.05}, "fixes that period"),
    ],
)
def test_an_input_that_can_do_nothing_is_warned_of(tmp_path, keys, words):
    (warning,) = warnings_for(build_site(along(tmp_path, FORK, **keys)))
    assert words in warning
    assert not warnings_for(build_site(along(tmp_path, FORK, {"open_edges": "all"})))


def test_a_sweep_through_the_default_does_not_draw_over_it(tmp_path):
    fly = {"fly__mate_finding": False, "fly__growth_when_sparse_per_day": 0.006}
    keys = {"days": 95, "field_doubt": True, "control": [TINY]}
    values = [0.00333, 0.00334, 0.00335]
    rows = sweep(along(tmp_path, **keys, **fly), {KILL: values}, replicates=6).summary["rows"]
    for end in ("p05", "p95"):  # on the same luck, and with kills 0.3 % apart
        low, middle, high = (fall(row, 3)[end] for row in rows)
        assert middle == pytest.approx((low + high) / 2, abs=0.02)


@pytest.mark.parametrize(
    ("key", "default", "pinned"),
    [
        (KILL, 0.00334, "control.0.hazard_factor"),
        (MATING, 0.1, MATING),
        ("landscape.leak", 0, "landscape.leak"),
        ("fly.density_dependent_share", 0.25, "fly.growth_when_sparse_per_day"),
    ],
)
def test_a_default_that_is_set_stays_set_by_every_route(tmp_path, key, default, pinned):
    plain = along(tmp_path, field_doubt=True, control=[TINY])
    own = changed(changed(plain, {key: default}), {"days": 9})
    for chosen, drawn in (
        (plain, unknowns(plain).keys()),
        (own, unknowns(plain).keys() - {pinned, f"{pinned}_after_days"}),
    ):
        store_scenario(chosen, tmp_path)
        assert unknowns(chosen).keys() == drawn
        assert unknowns(load_scenario(tmp_path / "scenario.toml")).keys() == drawn
        assert (key in form_of(scenario_keys(chosen))) == (chosen is own)
    assert len(unknowns(plain)) == 13


def test_a_life_history_changes_only_what_was_not_set():
    chosen = changed(scenario(fly__mate_finding=True), {"days": 9})
    fly = changed(chosen, {"fly.life_history": "childs-2011"}).fly
    assert (fly.mate_finding, fly.density_dependence) == (True, False)


def test_the_defaults_that_earlier_releases_spelt_out_are_still_drawn(tmp_path):
    file = ROOT / "tests/fixtures/format-1/scenario.toml"
    assert "mating_chance_per_male_per_km2" in tomllib.loads(file.read_text("utf-8"))["fly"]
    assert MATING in unknowns(load_scenario(file, {"field_doubt": True}))
    assert MATING not in unknowns(load_scenario(file, {"field_doubt": True, MATING: 0.1}))
    doubtful = scenario(field_doubt=True, control=spray())
    as_0_3_stored_it = doubtful.model_dump(exclude_none=True)
    assert unknowns(load_scenario(as_0_3_stored_it)) == unknowns(doubtful) != {}
    # A user who does set them all must not be taken for that release.
    values = {key: as_0_3_stored_it["fly"].get(key[4:]) for key in OPEN_KEYS} | {"pockets.share": 0}
    store_scenario(changed(doubtful, values | {"fly.density_factor": 1}), tmp_path)
    assert not any(
        key.startswith("fly.") for key in unknowns(load_scenario(tmp_path / "scenario.toml"))
    )


@pytest.mark.parametrize("name", ["seed", "rng"])
def test_a_batch_keeps_its_seeds(name):
    small = scenario(days=10, fly__females_per_km2=5)
    rows = mesa.batch_run(
        TsetseModel, {"scenario": [small], name: [1, 2, 3]}, display_progress=False
    )
    assert [row[name] for row in rows] == [1, 2, 3]
    assert len({(row["females"], row["males"], row["male_pupae"]) for row in rows}) == 3


def test_a_control_whose_trigger_never_fires_is_warned_of():
    chosen = scenario(days=20, control=[CATTLE | {"start_at_suppression": 0.9}])
    for results in (twin_results(chosen), estimate_risk(chosen, replicates=1)):
        assert "'treated-cattle' never acted" in results.answer.warnings[0]


@pytest.mark.parametrize(
    ("control", "words"),
    [
        (spray(sprays=3, duration_days=10), "ends after 1 of its 3 sprays"),
        ([GROUND | {"applications": 3, "interval_days": 60}], "ends after 2 of its 3 sprays"),
        ([GROUND | {"interval_days": 30}], "control.0.interval_days has no effect"),
        (spray(dates=[0], puparial_species="austeni"), "puparial_species has no effect"),
        ([{"kind": "traps", "mortality_per_day": 0.1, "cost_per_service": 3}], "no service_days"),
        ([{"kind": "sterile-males", "males_per_km2": 9, "follow": "cell"}], "follow has no effect"),
    ],
)
def test_so_is_a_controls_key(control, words):
    (warning,) = warnings_for(build_site(scenario(control=control)))
    assert words in warning


def test_overrides_are_left_as_they_were_given():
    controls = [dict(CATTLE)]
    load_scenario("starter", {"control": controls, "control.0.daily_kill": 0.5})
    assert controls == [CATTLE]
