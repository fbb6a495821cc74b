"""Each law fails once a fault is put back. It is given values in place of its draws."""

import tempfile
from copy import deepcopy
from pathlib import Path

import pytest

from abm.stepping.surroundings import Surroundings
from deterministic import start as starting
from deterministic import untreated
from glossina import loading
from glossina.controls.control import Control
from glossina.settings.fly import FlySettings
from glossina.settings.set_keys import OPEN_KEYS, is_set
from glossina.unknowns import draws
from tests.helpers import write_map
from tests.laws import laws
from tests.laws.scenarios import rivers

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("no_charts")]
CATTLE = {"kind": "treated-cattle", "daily_kill": 0.15, "duration_days": 30, "area": {}}
PART = CATTLE | {"area": {"x_km": [2, 6]}}
UNSURE = CATTLE | {"daily_kill": {"distribution": "uniform", "low": 0.01, "high": 0.15}}
MATING = "fly.mating_chance_per_male_per_km2"
GRID = {
    "days": 130,
    "weather": {"temperature": 25},
    "landscape": {"width_km": 6, "height_km": 2},
    "fly": {"females_per_km2": 400},
    "control": [CATTLE],
}
RIVER = GRID | {"landscape": {"rivers": rivers()}, "fly": {"females_per_km": 400}}
OPEN = {"invasion": {"source": {"x_km": [0, 1]}, "protected": {"x_km": [4, 6]}}}


def equals_its_default(scenario, key):
    section, name = key.split(".")
    default = FlySettings.model_fields[name].default if section == "fly" else 0
    return getattr(getattr(scenario, section), name) == default


def every_control_counts(patch):
    patch.setattr(Control, "_acts_on_flies", True)


def a_default_is_drawn_over(patch):
    def by_value(chosen, key):
        return is_set(chosen, key) and not equals_its_default(chosen, key)

    patch.setattr("glossina.unknowns.doubts.is_set", by_value)


def luck_follows_position(patch):
    def by_position(chosen):
        factors = [draws.factor_of(*pair) for pair in draws.unknowns(chosen).items()]
        return dict(zip(factors, factors, strict=True))

    patch.setattr(draws, "streams_of", by_position)


def an_open_side_is_dropped(patch):
    from glossina.world.rivers import ends, network

    real = ends._sides_reached

    def without_the_west(*given):
        sides = real(*given) & [True, False, True, True]
        sides[:, 2] |= ~sides.any(axis=1)
        return sides

    patch.setattr(ends, "_sides_reached", without_the_west)
    patch.setattr(network, "_lay", network._lay.__wrapped__)  # nor may a sound one be remembered


def recovery_forgets_the_survey(patch):
    crowds_meet_no_traps(patch)


def a_sweep_drops_set_defaults(patch):
    patch.setattr(
        loading,
        "left_unset",
        lambda chosen: {key: 0 for key in OPEN_KEYS if equals_its_default(chosen, key)},
    )


def each_plan_has_its_own_day(patch):
    patch.setattr("experiments.questions.plan.finding.PlanFinder._fix_the_day", lambda *_: False)


def crowded_baits_kill_fewer(patch):
    patch.setattr("glossina.biology.bait_response.levelled", lambda h, _: h / (1 + (30 * h) ** 3))


def every_default_is_stored(patch):
    def as_0_3_did(chosen, files):
        return loading._plain(chosen.model_dump(exclude_none=True))

    patch.setattr("experiments.storage.results.scenario_keys", as_0_3_did)


def the_flies_without_control_stay_as_they_start(patch):
    real = untreated.even_course
    patch.setattr(untreated, "even_course", lambda start: real(start) * 0 + real(start)[0])


def a_steady_map_is_not_settled(patch):
    real = starting._settled

    def by_patches(site, balance, earlier=0):
        with pytest.MonkeyPatch.context() as inner:
            if site.climate.steady:
                inner.setattr(
                    starting, "find_level", lambda model, *_: (model.run(365), (model, True))[1]
                )
            return real(site, balance, earlier)

    patch.setattr(starting, "_settled", by_patches)


def crowds_meet_no_traps(patch):
    patch.setattr(Surroundings, "act_ahead", lambda own, n: own.campaign.act_routinely(own.day, n))


SEASONS = {"start": "2027-03-01", "weather": {"monthly": [27, 27, 26, 25, 23, 21] * 2}}
MANY = GRID | {"fly": {"females_per_km2": 3000}}
WOOD = MANY | {"start": "2027-03-01", "weather": {"monthly": [24] * 12}}
WOOD["landscape"] = write_map(
    Path(tempfile.mkdtemp()), ["SSSSSSSGGG"] * 2, "S,Savannah,100,100\nG,Grass,210,170"
)
FAULTS = {
    the_flies_without_control_stay_as_they_start: (
        laws.a_vanishing_dose_gives_no_fall_and_no_chance,
        [MANY | SEASONS, False],
    ),
    a_steady_map_is_not_settled: (
        laws.a_hundredth_of_a_degree_changes_no_answer,
        [WOOD, {}, 0.005, 60, 1],
    ),
    crowds_meet_no_traps: (
        laws.each_way_of_holding_flies_agrees_with_exact,
        [MANY, {}, 0.005, 60, 30],
    ),
    every_control_counts: (
        laws.what_kills_no_fly_changes_no_fly,
        [GRID | {"control": [PART]}, "expect", "medicine", {"kind": "screening", "cover": 0.3}],
    ),
    a_default_is_drawn_over: (
        laws.a_default_spelt_out_changes_nothing_but_the_draws,
        [GRID | {"field_doubt": True}, "expect", {MATING}, []],
    ),
    luck_follows_position: (
        laws.order_and_names_change_nothing,
        [GRID | {"control": [UNSURE, PART]}, "run"],
    ),
    an_open_side_is_dropped: (
        laws.a_mirror_changes_nothing,
        [RIVER | {"landscape": {"rivers": rivers(), "open_edges": ["east", "west"]}}, False],
    ),
    recovery_forgets_the_survey: (
        laws.ending_early_changes_no_answer,
        [GRID | {"surveillance": {"traps": 3}, "control": [CATTLE | {"daily_kill": 0.01}]}],
    ),
    a_sweep_drops_set_defaults: (
        laws.a_sweeps_row_is_that_run_alone,
        [GRID, True, {"fly.life_history": ["standard", "vale-torr-2005"]}],
    ),
    each_plan_has_its_own_day: (
        laws.a_plans_winner_wins_alone_and_on_the_same_day,
        [
            GRID | OPEN | {"fly": {"females_per_km2": 40}},
            {"control.0.duration_days": [70, 120]},
            False,
        ],
    ),
    crowded_baits_kill_fewer: (
        laws.more_kill_leaves_no_more_flies,
        [GRID, {"kind": "traps", "per_km2": 2.0}, {2.0, 20.0}],
    ),
    every_default_is_stored: (
        laws.a_stored_scenario_gives_the_stored_answer,
        [GRID | {"fly": {"females_per_km2": 20}}, "run", True, True],  # where mating matters
    ),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_law_catches(fault, monkeypatch):
    law, values = FAULTS[fault]

    def check():
        left = deepcopy(values)
        law(lambda strategy: left.pop(0))

    check()
    fault(monkeypatch)
    with pytest.raises(AssertionError):
        check()
