import subprocess
import sys
from datetime import date

import numpy as np
import pytest

from deterministic import expect
from experiments import compare, estimate_risk, load_results
from experiments.storage.results import store_scenario
from glossina import Control, Effects, InputError, load_scenario
from glossina.campaign import Campaign
from glossina.site import build_site
from tests.helpers import ROOT, SHARED, assert_mean, needs_shared, scenario, slow
from tests.test_docs import blocks

CATTLE = {"kind": "treated-cattle", "animals_per_km2": 3.5}
STERILE = {"kind": "sterile-males", "release_rate": 3}


def hazards_and_cost(control, days=1, **keys):
    campaign = Campaign(build_site(scenario(control=[control], days=1000, **keys)))
    kills = [campaign.act(day, None).daily_kill[0] for day in range(days)]
    return -np.log1p(-np.array(kills)), campaign.costs[0] / 20


def test_effort_gives_mortality_and_mortality_gives_effort(cli):
    austeni = {"fly__species": "austeni"}
    assert hazards_and_cost({"kind": "targets", "per_km2": 8}, **austeni)[0] == pytest.approx(0.024)
    assert hazards_and_cost({"kind": "treated-herds", "tonnes": 0.4}, **austeni)[
        0
    ] == pytest.approx(0.003)
    for kind in ("targets", "traps", "tethered-cattle", "treated-herds"):
        assert hazards_and_cost({"kind": kind, "mortality_per_day": 0.04})[0] == pytest.approx(0.04)
    ask = ("reference", "baits", "--json", "--species")
    assert (
        round(cli(*ask, "austeni", "--mortality", 0.04).json["targets_per_km2"]) == 13
    )  # section 8
    tonnes = cli(*ask, "pallidipes", "--mortality", 0.04).json["herd_tonnes"]
    assert tonnes == pytest.approx(0.4 * 2 ** (1 / 0.475))
    assert cli(*ask, "pallidipes", "--herd-tonnes", tonnes).json["mortality"] == pytest.approx(0.04)
    assert "assumed" in cli(*ask, "palpalis", "--mortality", 0.04).json["notes"][0]


def test_targets_decay_until_serviced_and_deposits_until_renewed():
    targets = {
        "kind": "targets",
        "mortality_per_day": 0.08,
        "half_life_days": 10,
        "service_days": 30,
    }
    hazards, cost = hazards_and_cost(targets | {"cost_per_year": 0, "cost_per_service": 2}, 61)
    assert hazards[[0, 10, 20, 30]] == pytest.approx([0.08, 0.04, 0.02, 0.08])
    assert cost == pytest.approx(2 * 2 * 0.08 / 0.0105)
    ground = {"kind": "ground-spray", "daily_kill": 0.2, "applications": 2, "interval_days": 100}
    hazards, cost = hazards_and_cost(ground, 221)
    assert hazards[[60, 100, 220]] / hazards[0] == pytest.approx([0.5, 1, 0.25])
    assert cost == 600


def test_currency_and_discounting():
    def cost(**costs):
        return hazards_and_cost(CATTLE, 730, costs=costs)[1]

    assert cost(currency="GBP") == pytest.approx(730 * 3.5 * 0.01)
    assert cost(currency="BWP", per_usd=13) == pytest.approx(730 * 3.5 * 0.01 * 1.8 * 13)
    annuity = (1 - 1.1**-2) / (2 * np.log(1.1))
    assert cost(discount_per_year=0.1) / cost() == pytest.approx(annuity, rel=1e-3)
    with pytest.raises(InputError, match="per_usd"):
        cost(currency="BWP")


def test_releases_start_on_the_day_that_suppression_stops():
    release = STERILE | {"start_after": "cattle", "duration_days": 50}
    control = [release, CATTLE | {"name": "cattle", "stop_at_suppression": 0.9}]
    twin = expect(scenario(control=control, days=200))
    adults = twin.daily["females"] + twin.daily["males"]
    switch = int(np.argmax(adults <= 0.1 * adults[0]))
    assert int(np.argmax(twin.daily["sterile_males"] > 0)) == switch + 1
    assert twin.summary["control_days"] == switch + 50
    same = [STERILE | {"start_at_suppression": 0.9, "duration_days": 50}, control[1]]
    assert expect(scenario(control=same, days=200)).daily.equals(twin.daily)


def test_a_triggered_spray_and_a_trigger_that_never_fires():
    spray = {"kind": "aerial-spray", "kill": 0.9, "start_below_females_per_km2": 10}
    control = [CATTLE | {"duration_days": 60}, spray]
    summary = estimate_risk(scenario(control=control, days=200), replicates=3, workers=1).summary
    assert summary["deterministic"]["spray_days"][0] > 20
    assert "after_last_spray" in summary
    idle = estimate_risk(scenario(control=[spray]), replicates=2, workers=1).summary
    assert (idle["control_days"], idle["cost"]["mean"]) == (0, 0)


@pytest.mark.parametrize(
    ("control", "expected"),
    [
        ([CATTLE | {"name": "west"}, CATTLE | {"start_after": "wset"}], "'west'"),
        (
            [CATTLE | {"name": "a", "start_after": "b"}, CATTLE | {"name": "b", "stop_after": "a"}],
            "each other",
        ),
        ([CATTLE | {"name": "a"}] * 2, "two controls"),
        ([CATTLE | {"daily_kill": 0.1}], "one of the two"),
        ([{"kind": "targets"}], "per_km2 or mortality_per_day"),
    ],
)
def test_controls_that_cannot_work_are_refused(control, expected):
    with pytest.raises(InputError, match=expected):
        expect(scenario(control=control))


@pytest.mark.parametrize(
    "control",
    [
        CATTLE,
        slow({"kind": "targets", "per_km2": 12, "half_life_days": 20, "service_days": 25}),
        slow({"kind": "traps", "per_km2": 6}),
        slow({"kind": "tethered-cattle", "per_km2": 8}),
        slow({"kind": "treated-herds", "tonnes": 20}),
        slow({"kind": "ground-spray", "daily_kill": 0.1, "half_life_days": 15}),
        slow(STERILE | {"follow": "cell"}),
        slow(STERILE | {"release_rate": 1, "rate_rise": 0.2}),
        slow({"kind": "sterile-males", "males_per_km2": 1000}),
    ],
    ids=lambda control: control["kind"],
)
def test_agents_agree_with_the_twin_under_each_control(control):
    chosen = scenario(
        days=70,
        fly__females_per_km2=1200,
        landscape={"width_km": 4, "height_km": 1},
        control=[control | {"area": {"x_km": [0, 2.5]}}],
    )
    assert compare(chosen, replicates=120, workers=1).summary["verdict"] == "agrees"


def test_the_agents_vectorial_index_is_the_twins():
    chosen = scenario(days=60, fly__females_per_km2=500, control=[STERILE])
    runs = [estimate_risk(chosen, replicates=1, seed=seed).tables for seed in range(8)]
    for column in ("vectorial_index", "vectorial_index_with_sterile"):
        assert_mean(
            [run["daily"][column][60] for run in runs], runs[0]["deterministic"][column][60]
        )


def test_blocks_are_cleared_in_turn():
    twin = expect(load_scenario("rolling-blocks"))
    west, first_barrier, middle, second_barrier, east = (
        one["cost"] for one in twin.summary["cost"]["by_control"]
    )
    cattle_day, barrier_day = 4 * 0.018 * 90, 6 * 112 / 365 * 48
    assert (west + middle + east) / cattle_day == pytest.approx(twin.summary["control_days"])
    assert first_barrier / barrier_day == pytest.approx((west + middle) / cattle_day)
    assert second_barrier / barrier_day == pytest.approx((middle + east) / cattle_day)
    assert twin.summary["below_one_female_day"] is not None


@pytest.mark.slow
def test_an_open_area_is_cleared_and_then_invaded_again(cli, tmp_path):
    small = ("--set", "landscape.height_km=1", "--replicates", 8, "--workers", 1, "--as-given")
    summary = cli("run", "transect", *small, "--json", "--out", "open").json
    invasion = summary["invasion"]
    assert (invasion["day"], summary["outcomes"]["eliminated"]) == (365, 0)
    assert invasion["reinvaded"] == invasion["clear"]["probability"] * 8 > 0
    reach = summary["deterministic"]["invasion"]["penetration_km"]
    assert invasion["penetration_km"]["p05"] - 1 <= reach <= invasion["penetration_km"]["p95"] + 1
    clear = load_results(tmp_path / "open").tables["invasion"]["probability"]
    assert clear[0] == clear[900] == 0


@pytest.mark.slow
def test_plans_are_compared_on_the_same_luck(cli, tmp_path):
    for name, days in (("a", 150), ("b", 150), ("c", 20)):
        control = [CATTLE | {"duration_days": days}]
        store_scenario(scenario(control=control, days=500), tmp_path, f"{name}.toml")
    found = cli(
        "run",
        "a.toml",
        "b.toml",
        "c.toml",
        "--replicates",
        10,
        "--workers",
        1,
        "--json",
        "--out",
        "o",
    ).json
    same, short = found["differences"]
    assert same["days_to_elimination"] == {"difference": 0, "low": 0, "high": 0}
    assert same["probability"]["low"] < 0 < same["probability"]["high"]
    assert short["probability"]["high"] < 0
    assert short["cost"]["difference"] == pytest.approx(-130 * 3.5 * 0.018 * 20)
    assert load_results(tmp_path / "o/plan-3").summary == found["plans"][2]


@pytest.mark.slow
def test_the_manuals_own_control_runs_in_every_model(tmp_path):
    (tmp_path / "netting.py").write_text(blocks(ROOT / "docs/controls.md", "python")[0])
    store_scenario(scenario(days=30, fly__females_per_km2=10), tmp_path)

    def females(*arguments):
        setting = ("--set", 'control=[{kind="netting", daily_kill=0.2}]')
        out = f"out{len(list(tmp_path.iterdir()))}"
        command = [sys.executable, "-m", "experiments", "--plugin", "netting.py", *arguments]
        subprocess.run(
            [*command, "scenario.toml", *setting, "--out", out], cwd=tmp_path, check=True
        )
        table = "daily" if "run" in arguments else "deterministic"
        return np.genfromtxt(tmp_path / out / f"{table}.csv", delimiter=",", names=True)["females"]

    twin = females("expect")
    assert twin[30] < 0.2 * twin[0]
    compiled = females("run", "--replicates", "2", "--workers", "2")
    assert compiled[30] < 0.3 * compiled[0]
    assert (
        females("run", "--replicates", "2", "--workers", "1", "--engine", "mesa") == compiled
    ).all()


def test_an_impossible_effect_is_refused():
    class Overkill(Control):
        kind: str = "overkill"

        def effects(self, occasion):
            return Effects(daily_kill=30.0)

    with pytest.raises(InputError, match="impossible daily_kill"):
        expect(scenario(control=[{"kind": "overkill"}]))


@needs_shared
@pytest.mark.parametrize(("name", "days"), [("treated-cattle", 187), ("sterile-males", 609)])
def test_the_shared_scenarios_run_unchanged(cli, name, days):
    file = SHARED / f"scenarios/{name}.toml"
    summary = cli("run", file, "--replicates", 2, "--workers", 1, "--as-given", "--json").json
    assert summary["deterministic"]["control_days"] == pytest.approx(days, rel=0.03)
    assert summary["outcomes"]["recovered"] == 0


@pytest.mark.parametrize(
    ("keys", "days"),
    [({"weekdays": ["Thu", "monday"]}, [3, 6, 10, 13]), ({"releases_per_week": 2}, [1, 4, 8, 11])],
)
def test_releases_on_weekdays_or_twice_a_week(keys, days):
    control = {"kind": "sterile-males", "males_per_km2": 10, "start": 1} | keys
    campaign = Campaign(build_site(scenario(control=[control], start=date(2027, 1, 1))))  # a Friday
    assert [day for day in range(15) if campaign.act(day, None).release is not None] == days
