"""Catches correct every forecast, and a running campaign's past stays as it was."""

from datetime import date

import pandas as pd
import pytest

from deterministic.expectation import expect
from experiments import estimate_risk, load_results, plan, sweep, track
from experiments.questions.histories.first_plan import days_of_change, first_plan
from experiments.questions.histories.future import as_of, continued, only_the_past, parted
from experiments.report.commands.track import track_in_words
from glossina import InputError, load_scenario
from glossina.site import build_site
from glossina.unknowns.draws import changed, differences
from tests.helpers import SHARED, few_draws

pytestmark = pytest.mark.usefixtures("no_charts")
TODAY, HOW = 200, {"replicates": 20, "workers": 1}
TARGETS = {"kind": "targets", "per_km2": 2, "start": 90, "duration_days": 600}
UNSURE = {"distribution": "uniform", "low": 0.5, "high": 0.9}
CONTROLS = [
    {"kind": "tiny-targets", "per_km2": 20, "name": "screens", "duration_days": 500},
    {"kind": "targets", "per_km2": 2, "half_life_days": 90, "service_days": 120, "end": 400},
    {"kind": "targets", "per_km2": 2, "half_life_days": 300},
    {"kind": "targets", "per_km2": 1, "stop_at_suppression": 0.95},
    {"kind": "treated-cattle", "daily_kill": 0.01},
    {"kind": "aerial-spray", "kill": UNSURE, "sprays": 9, "interval_days": 30},
    {"kind": "ground-spray", "daily_kill": 0.02, "applications": 3, "interval_days": 120},
    {"kind": "sterile-males", "release_rate": 0.1, "rate_rise": 0.01, "duration_days": 400},
]


def block(*controls, **keys):
    given = {
        "start": date(2025, 1, 1),
        "days": 900,
        "fly": {"females_per_km2": 100},
        "landscape": {"width_km": 3, "height_km": 2},
        "weather": {"temperature": 24},
        "control": list(controls or [TARGETS]),
    }
    return load_scenario(given, keys)


def today(scenario):
    return build_site(as_of(build_site(scenario), TODAY))


def sheet(folder, totals):
    """Monthly, from six traps. Control begins after the third."""
    rows = [
        (f"{2025 + month // 12}-{month % 12 + 1:02}-15", f"T{trap}", 3, (total + trap) // 6)
        for month, total in enumerate(totals)
        for trap in range(6)
    ]
    file = folder / f"catches-{len(totals)}.csv"
    pd.DataFrame(rows, columns=["date", "trap", "trap-days", "catch"]).to_csv(file, index=False)
    return file


def cost(run):
    return sum(one["cost"] for one in run.summary["cost"]["by_control"])


@pytest.mark.parametrize("control", CONTROLS, ids=lambda one: one["kind"])
def test_parting_a_running_control_changes_no_fly_and_no_cost(control):
    site = today(block(control | {"start": 30}, **{"work.uneven_seed": 5}))
    after = parted(site)
    assert len(after.control) == 2 and parted(build_site(after)) == after
    old, new = expect(site.scenario), expect(after)
    pd.testing.assert_frame_equal(old.daily, new.daily)
    assert cost(old) == pytest.approx(cost(new))
    assert only_the_past(build_site(after)).control == after.control[:1]
    assert not days_of_change(build_site(after))


@pytest.mark.parametrize("control", CONTROLS, ids=lambda one: one["kind"])
def test_a_stronger_dose_begins_only_from_today(control):
    site = today(block(control | {"start": 30}))
    key = next(key for key in control if key != "kind")
    more = continued(site, {f"control.0.{key}": 0.99 if key == "kill" else 3 * control[key]})
    old, new = (expect(one).daily["females"].to_numpy() for one in (site.scenario, more))
    assert new[: TODAY + 1] == pytest.approx(old[: TODAY + 1])
    assert new[300] < 0.99 * old[300]
    assert days_of_change(build_site(more))[0] >= TODAY
    assert expect(first_plan(more)).daily["females"].to_numpy() == pytest.approx(old)


@pytest.mark.parametrize(
    "change",
    [
        {"control.0.start": 100},
        {"control.0.duration_days": 50},
        {"fly.females_per_km2": 50},
        {"refuge.share": {"distribution": "values", "values": [0, 0, 0.1]}},
        {"surveillance": {"traps": 10, "start": 5}},
    ],
)
def test_a_change_to_the_past_is_refused(tmp_path, change):
    site = today(block(**{"catches.file": str(sheet(tmp_path, [100] * 6))}))
    with pytest.raises(InputError, match="what was done before"):
        continued(site, change)


def test_a_variant_keeps_the_ranges_of_its_controls():
    one = block(CONTROLS[5])
    other = changed(one, {"control.0.sprays": 4})
    assert changed(one, differences(one, other)) == other and other.uncertain


@pytest.mark.slow
def test_run_track_sweep_and_plan_tell_one_story(cli, tmp_path):
    slow = [150, 160, 140, 150, 130, 120, 100, 95, 80, 75, 60, 55]
    with few_draws():
        found = track(block(), sheet(tmp_path, slow), **HOW)
        found.save(tmp_path / "out")
        answer, stored = found.answer, load_results(tmp_path / "out")
        assert stored.answer == answer and answer.status == "behind"
        assert "no effect" not in cli("check", tmp_path / "out/scenario.toml").out
        run = estimate_risk(stored.scenario, workers=1).answer
        assert (run.fall, run.aim, run.field.probability) == (
            answer.fall,
            answer.aim,
            answer.field.probability,
        )
        at_start = estimate_risk(block(), **HOW).answer.field
        assert answer.field_at_start.probability == at_start.probability
        with_catches = block(**{"catches.file": str(sheet(tmp_path, slow))})
        same, more = sweep(with_catches, {"control.0.per_km2": [2, 12]}, **HOW).answer.rows
        assert same.aim == answer.aim and same.fall == more.fall == answer.fall
        assert same.suppression[1] == more.suppression[1]  # after six months
        assert more.aim.probability > same.aim.probability + 0.3
        better = plan(stored.scenario, {"control.1.per_km2": [1, 12]}, confidence=0.4, workers=1)
        assert better.answer.winner.values_of(better.answer.varied) == {"control.1.per_km2": 12}
        assert better.answer.aim.probability == more.aim.probability
        with pytest.raises(InputError, match="what was done before"):
            plan(stored.scenario, {"control.0.per_km2": [4]})
        with pytest.raises(InputError, match="month 6, which has passed"):
            plan(stored.scenario, suppression=0.9, by_month=6)
        later = track(better.scenario, sheet(tmp_path, [*slow, 18, 6, 2]), workers=1).answer
    assert later.changed_on == date(2025, 12, 16) and later.status == "on track"
    assert later.field_at_start == answer.field_at_start


def test_a_campaign_on_its_last_round_is_planned_again_from_today(tmp_path):
    last_round = {"kind": "tiny-targets", "per_km2": 6, "start": 90, "duration_days": 365}
    keys = {"catches.file": str(sheet(tmp_path, [100] * 3 + [60] * 7)), "days": 500}
    keys["aim"] = {"goal": "fall", "fall": 0.5, "confidence": 0.4}  # so that it keeps its length
    with few_draws():
        found = plan(block(last_round, **keys), replicates=4, workers=1)
    assert "plan.begins_again" in [one.code for one in found.answer.messages]
    assert {key.split(".")[1] for key in found.answer.varied} == {"1"}
    assert found.scenario.control[1].start == date(2025, 10, 16)


def test_what_cannot_use_the_catches_says_so(cli, tmp_path):
    given = "--set", f"catches.file={sheet(tmp_path, [100] * 6)}", "--set", "start=2025-01-01"
    found = cli("expect", "wolaita", *given, "--json").json
    assert "track.not_used" in [one["code"] for one in found["messages"]]
    assert cli("check", "wolaita", *given, "--json").json["catches"]["catch"] == 600
    assert (
        "changes the record" in cli("check", "wolaita", *given, "--set", "control.0.per_km2=9").err
    )
    with pytest.raises(InputError, match="there are no catches"):
        track(block())


def shared_case(scenario, name, **keys):
    if not (folder := SHARED / "cases/catches").exists():
        pytest.skip("the shared cases are absent")
    results = track(load_scenario(folder / f"{scenario}.toml", keys), folder / f"{name}.csv", **HOW)
    words = " ".join(track_in_words(results.answer, results.scenario).lines())
    return results.answer, words, [one.code for one in results.answer.messages]


@pytest.mark.slow
def test_flies_after_control_call_for_treating_again():
    answer, words, _ = shared_case("block", "flies-after-control")
    assert answer.status == "behind" and answer.flies_remain and answer.aim.probability < 0.5
    assert "flies remain, and control is over" in words and "Treat again" in words


@pytest.mark.slow
def test_one_fly_starts_the_count_again():
    answer, words, _ = shared_case("block", "one-fly-after-zeros")
    assert answer.status == "behind" and answer.empty_rounds_before == 16
    assert "starts again" in words and answer.stopping is None


@pytest.mark.slow
def test_the_empty_trap_days_that_are_asked_for_are_enough():
    first, words, _ = shared_case("block", "zeros")
    assert first.stopping.trap_days > 0 and "Do not stop yet" in words
    last, words, _ = shared_case("block", "zeros-as-asked")
    assert first.stopping.until <= last.last_catch or first.stopping.times_the_effort > 1
    assert last.stopping.trap_days == 0 and last.stopping.gone >= 0.95
    assert last.fall.p05 <= last.fall.mean <= last.fall.p95


@pytest.mark.slow
def test_control_that_does_nothing_has_no_chance_whatever_is_undecided():
    answer, _, _ = shared_case("block", "no-fall", **{"control.0.per_km2": 2})
    assert answer.status == "behind" and answer.aim.most <= 0.1


@pytest.mark.slow
@pytest.mark.parametrize("name", ["seasons-only", "seasons-only-no-untreated"])
def test_seasons_do_not_pass_for_control(name):
    answer, _, codes = shared_case("wide-block", name)
    assert answer.fall.p05 <= 0 <= answer.fall.p95 and "track.no_fall_shown" in codes
    assert answer.status in ("behind", "too early")


@pytest.mark.slow
def test_catches_that_stop_at_once_cast_doubt_on_the_traps():
    answer, _, codes = shared_case("wide-block", "sudden-zeros")
    assert "track.sudden_zeros" in codes and answer.stopping.obstacle == "no fit"


def test_rows_that_are_pasted_twice_count_once(cli, tmp_path):
    lines = (file := sheet(tmp_path, [60, 66, 72])).read_text().splitlines()
    file.write_text("\n".join([*lines, *lines[-8:]]))
    found = cli("check", "five-sprays", "--catches", file, "--json").json
    assert (found["catches"]["rows"], found["catches"]["catch"]) == (18, 198)
    assert any("counted once" in one for one in found["warnings"])
