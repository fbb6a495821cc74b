"""Overriding a loaded scenario, and the messages for values that cannot be taken."""

from typing import Literal

import pytest

from glossina import Control, Effects, InputError, load_scenario
from glossina.controls.control import KINDS
from glossina.controls.targets import Targets
from glossina.loading import EXAMPLES, scenario_keys
from glossina.settings.set_keys import is_set
from glossina.wording.message import VERBATIM
from tests.helpers import scenario, write_seasons

PLAN = """
days = 200
start = 2001-06-01
[fly]
females_per_km2 = 100
density_dependent_share = 0.25
[landscape]
width_km = 2
height_km = 2
[weather]
file = "{weather}"
[[control]]
kind = "targets"
per_km2 = 4
[[control]]
kind = "aerial-spray"
kill = {{ distribution = "uniform", low = 0.9, high = 0.99 }}
"""


@pytest.fixture
def plan(tmp_path):
    write_seasons(tmp_path)
    (weather,) = tmp_path.iterdir()
    (tmp_path / "other.csv").write_bytes(weather.read_bytes())
    (file := tmp_path / "plan.toml").write_text(PLAN.format(weather=weather.name))
    return file


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_the_same_when_loaded_again(name):
    first = load_scenario(name)
    again = load_scenario(first)
    assert again == first
    assert scenario_keys(again) == scenario_keys(first)


@pytest.mark.parametrize(
    "later",
    [
        {"days": 300, "fly.females_per_km2": 7},
        {"fly.life_history": "childs-2011"},
        {"fly.density_dependent_share": None},
        {"weather.file": "other.csv"},
        {"weather.file": None, "weather.temperature": 25},
        {"control.0": None},
        {"control.0.kind": "tethered-cattle"},
        {"control.0.per_km2": {"distribution": "uniform", "low": 2, "high": 6}},
        {"control.1.kill": 0.95},
        {"control.1.kill.low": 0.8},
    ],
    ids=str,
)
def test_overriding_a_loaded_scenario_is_like_overriding_its_file(plan, later):
    earlier = {"days": 250, "pockets.share": 0.0}
    first = load_scenario(plan, earlier)
    stepwise, at_once = load_scenario(first, later), load_scenario(plan, earlier | later)
    assert stepwise == at_once
    assert scenario_keys(stepwise) == scenario_keys(at_once) != scenario_keys(first)
    assert first == load_scenario(plan, earlier)


def test_files_distributions_and_the_keys_that_were_set_are_kept(plan):
    first = load_scenario(plan)
    later = load_scenario(first, {"days": 300})
    assert later.weather.file == first.weather.file
    assert list(later.uncertain) == ["control.1.kill"]
    assert is_set(later, "fly.density_dependent_share")  # though to its default
    assert not is_set(later, "fly.tiny_target_mortality")


def test_a_value_replaces_a_distribution(plan):
    first = load_scenario(plan)
    fixed = load_scenario(first, {"control.1.kill": 0.5})
    assert (fixed.uncertain, fixed.control[1].kill) == ({}, (0.5,))
    middle = load_scenario(first, {"uncertain": {}})
    assert (middle.uncertain, middle.control) == ({}, first.control)


def test_a_control_of_the_users_own_is_kept_where_its_kind_is_not_known():
    class Fogging(Control):
        kind: Literal["fogging"] = "fogging"
        strength: float = 0.1

        def effects(self, occasion):
            return Effects(daily_kill=occasion.evenly(self.strength))

    del KINDS["fogging"]
    first = load_scenario(scenario_keys(scenario()) | {"control": [Fogging(), Targets(per_km2=1)]})
    later = load_scenario(first, {"control.0.strength": 0.2})
    assert later.control == (Fogging(strength=0.2), Targets(per_km2=1))


@pytest.mark.parametrize(
    ("key", "code"),
    [
        ("fly.femals", "general.no_such_key"),
        ("control.5.kill", "loading.no_such_entry"),
        ("days.first", "loading.not_a_section"),
        ("days", "entries.not_allowed"),
    ],
)
def test_a_bad_override_of_a_loaded_scenario_is_refused(plan, key, code):
    with pytest.raises(InputError, match=key) as refused:
        load_scenario(load_scenario(plan), {key: -1})
    assert refused.value.code == code


@pytest.mark.parametrize("source", [None, 3, ["starter"], b"starter"])
def test_what_is_no_scenario_is_refused(source):
    with pytest.raises(InputError, match="is not a scenario"):
        load_scenario(source)


@pytest.mark.parametrize("overrides", ["days=3", [("days", 3)], {1: 2}])
def test_overrides_must_be_dotted_keys(overrides):
    with pytest.raises(InputError, match="not a dict of dotted keys"):
        load_scenario("starter", overrides)


def test_a_place_keeps_its_key(plan):
    with pytest.raises(InputError, match=r"days \(as overridden\): ") as refused:
        load_scenario(plan, {"days": 0})
    assert refused.value.place.values == {"key": "days"}
    plan.write_text(plan.read_text().replace("days = 200", "days = 0"))
    with pytest.raises(InputError, match="line 2, days: ") as refused:
        load_scenario(plan)
    assert refused.value.place.values == {"line": 2, "key": "days"}


@pytest.mark.parametrize(
    ("key", "value", "code"),
    [
        ("fly.trap_efficiency", 0, "above"),
        ("days", 0, "at_least"),
        ("surveillance", {"traps": 1, "confidence": 1}, "below"),
        ("fly.puparial_variation", 0.5, "at_most"),
        ("fly.founders", 10**8, "at_most_millions"),
        ("fly.males_per_female", "many", "number"),
        ("fly.males_per_female", float("inf"), "finite"),
        ("days", 1.5, "whole_number"),
        ("title", 1, "text"),
        ("fly.hunger", [], "true_or_false"),
        ("fly.hunger", "perhaps", "unread_true_or_false"),
        ("start", [], "date"),
        ("start", "June", "unread_date"),
        ("landscape.south_west", 1, "list"),
        ("landscape.columns", 1, "table"),
        ("fly.age_curve", "steep", "one_of"),
        ("sentinels", {"points": []}, "too_few"),
        ("landscape.south_west", [1, 2, 3], "too_many"),
        ("costs.currency", "", "too_short"),
        ("title", "x" * 301, "too_long"),
        ("start", "1700-01-01", "other_rule"),
        ("format_version", 2, "other_rule"),
    ],
    ids=lambda one: str(one)[:25],
)
def test_each_kind_of_wrong_value_has_its_own_mend(key, value, code):
    with pytest.raises(InputError) as refused:
        load_scenario("starter", {key: value})
    assert refused.value.mend.code == f"entries.{code}"
    assert VERBATIM not in [one.code for one in refused.value.message.within()]
