"""The aim belongs to the scenario, and every question judges by it."""

import pytest

from deterministic import expect
from experiments import estimate_risk, load_results, plan, sweep, track
from experiments.app.form.opening import open_upload
from experiments.app.form.uploads import Uploads
from experiments.app.work.workspace import Workspace
from experiments.storage.results import store_scenario
from glossina import InputError, load_scenario
from glossina.campaign.aim import aim_of
from glossina.loading import EXAMPLES, example_catches
from glossina.site import build_site
from tests.helpers import SHARED, estimate_as_given, needs_shared, scenario, spray

PLANS = SHARED / "cases/plans"
BAITS = {"kind": "targets", "mortality_per_day": 0.03}
BARRIER = {"source": {"x_km": [0, 1]}, "protected": {"x_km": [4, 5]}}
HERDS = {"trypanosome": "rhodesiense", "cattle": {"per_km2": 30, "meals": 0.4, "prevalence": 0.1}}
HERDS |= {"people": {"per_km2": 30, "meals": 0.1}}
DRUGS = {"kind": "cattle-drugs", "cover": 0.9}
AIMED = {"aim": {"fall": 0.8, "by_month": 3}, "replicates": 12, "seed": 5, "control": [BAITS]}


@pytest.mark.parametrize(
    ("keys", "goal", "month"),
    [
        ({}, "eliminate", 3),
        ({"landscape__open_edges": "west"}, "fall", 3),
        ({"landscape__open_edges": "west", "days": 800}, "fall", 12),
        ({"landscape__open_edges": "west", "days": 20}, "eliminate", None),
        ({"control": [BAITS | {"area": {"x_km": [0, 2]}}]}, "fall", 3),
        ({"invasion": BARRIER}, "keep-out", 3),
        ({"disease": HERDS}, "eliminate", 3),
        ({"disease": HERDS, "control": [BAITS, DRUGS]}, "end-transmission", 3),
        ({"aim": {"money": 5}}, "eliminate", 3),
    ],
)
def test_the_scenario_implies_an_aim(keys, goal, month):
    aim = aim_of(build_site(scenario(**{"control": [BAITS]} | keys)))
    assert (aim.goal, aim.month, aim.implied) == (goal, month, True)


@pytest.mark.parametrize(
    ("keys", "place"),
    [
        ({"aim": {"goal": "eliminate", "fall": 0.9}}, "aim.fall"),
        ({"aim": {"goal": "keep-out"}}, "aim.goal"),
        ({"aim": {"goal": "end-transmission"}}, "aim.goal"),
        ({"aim": {"goal": "eliminate"}, "invasion": BARRIER}, "aim.goal"),
        ({"aim": {"fall": 90}}, "aim.fall"),
        ({"aim": {"by_month": 4}}, "aim.by_month"),
        ({"aim": {"money": {"distribution": "uniform", "low": 1, "high": 2}}}, "aim.money"),
        ({"aim": {"by_month": 3, "area": {"x_km": [50, 60]}}}, "aim.area"),
        ({"benefit": {"per_case": 5}}, "benefit.per_case"),
        ({"replicates": 0}, "replicates"),
    ],
)
def test_an_aim_that_cannot_be_judged_is_refused(keys, place):
    with pytest.raises(InputError) as refusal:
        estimate_risk(scenario(control=[BAITS], **keys))
    assert refusal.value.place == place


@pytest.mark.usefixtures("no_charts")
def test_run_sweep_plan_and_the_page_give_one_chance_for_one_file(cli, tmp_path):
    uploads = Uploads(tmp_path / "files")
    (folder := uploads.place_for("mine")).mkdir(parents=True)
    store_scenario(scenario(**AIMED, landscape__open_edges="west"), folder)
    file, vary = folder / "scenario.toml", ("--vary", "control.0.mortality_per_day=0.03")
    aim = cli("run", file, "--workers", 1, "--json").json["aim"]
    assert 0 < aim["probability"] < 1 and aim["field"] and not aim["implied"]
    assert (
        cli("sweep", file, "--field", *vary, "--workers", 1, "--json").json["rows"][0]["aim"] == aim
    )
    found = cli("plan", file, *vary, "--confidence", 0.1, "--workers", 1, "--json").json
    assert found["winner"]["probability"] == found["aim"]["probability"] == aim["probability"]
    space = Workspace(tmp_path / "work", uploads)
    space.edit(space.form | {"page.seed": "9", "page.replicates": "3"})
    space.open_upload("mine")
    assert open_upload("mine", uploads)[0]["page.suppression"] == "80"
    space.run()
    space.job.join()
    assert space.answer.results.summary["aim"] == aim


@pytest.mark.usefixtures("no_charts")
def test_a_flag_overrides_a_key_and_is_stored(cli, tmp_path):
    store_scenario(scenario(**AIMED), tmp_path)
    how = "--as-given", "--workers", 1, "--json"
    first = cli("run", "scenario.toml", "--replicates", 3, "--seed", 0, "--out", "o", *how).json
    again = cli("run", "o/scenario.toml", *how).json
    assert (again["replicates"], again["seed"], again["aim"]) == (3, 0, first["aim"])
    assert not again["aim"]["field"]
    flags = "--suppression", 0.5, "--by-month", 2, "--vary", "control.0.start=0", "--out", "p"
    cli("plan", "scenario.toml", *flags, *how)
    stored = load_results(tmp_path / "p").scenario
    assert (stored.aim.fall, stored.aim.by_month, stored.seed) == (0.5, 2, 5)


def test_a_sweep_may_vary_the_aim_and_the_seed():
    vary = {"aim.fall": [0.1, 0.999], "seed": [0, 1]}
    found = sweep(scenario(**AIMED), vary, replicates=2, workers=1, field=False).answer
    assert [row.aim.probability for row in found.rows] == [1, 1, 0, 0]
    assert found.rows[0].aim.likely_fall != found.rows[1].aim.likely_fall and not found.warnings


@pytest.mark.slow
def test_track_judges_by_the_aim():
    chosen = load_scenario(
        "monitored-river", {"aim.fall": 0.9, "replicates": 20, "days": 1100, "aim.money": 9}
    )
    found = track(chosen, *example_catches(EXAMPLES["monitored-river"]))
    assert found.answer.aim_at_start.probability == estimate_risk(chosen).answer.aim.probability
    assert "Chance that it reached a fall of 90 % by month 12" in str(found)
    assert "aim.overspends" in [one.code for one in found.answer.messages]


def in_phases(second=60, **keys):
    """No fly moves, so each half answers only to its own control."""
    halves = {"west": ([0, 2], 0, 0.3), "east": ([2, 4], second, 0.02)}
    control = [
        {"kind": "treated-cattle", "name": name, "area": {"x_km": km}, "start": day}
        | {"daily_kill": kill}
        for name, (km, day, kill) in halves.items()
    ]
    land = {"width_km": 4, "height_km": 4}
    return scenario(days=250, landscape=land, fly__movement=False, control=control, **keys)


def test_the_headline_counts_only_land_that_is_treated_by_then():
    found = estimate_as_given(in_phases(100, aim={"by_month": 3}), replicates=5).answer
    assert found.aim.likely_fall.p05 > 0.99 and found.aim.probability == 1
    # Luck moves the untreated half's 600 adults by about 6 %, and so the whole by 3 points.
    assert found.suppression[0].mean == pytest.approx(0.5, abs=0.08)
    own_land = in_phases(100, aim={"by_month": 3, "area": {"x_km": [2, 4]}})
    assert abs(estimate_as_given(own_land, replicates=5).answer.aim.likely_fall.median) < 0.2


def test_each_phase_has_its_own_fall_and_clearing_date():
    found = estimate_as_given(in_phases(), replicates=5)
    west, east = found.answer.phases
    assert (west.cleared.probability, west.fall.p05, east.cleared.probability) == (1, 1, 0)
    assert 30 < west.days_to_clear.median < 160 and east.days_to_clear is None
    alone = load_scenario(in_phases(), {"control.0": None})
    expected = expect(alone).suppression.set_index("month")["mean"][6]  # day 243 of both
    assert (east.fall.day, east.fall.median) == (243, pytest.approx(expected, abs=0.05))


@needs_shared
@pytest.mark.slow
@pytest.mark.usefixtures("no_charts")
def test_the_shared_phases(cli, tmp_path):
    def answer(*more):
        more += "--set", "work.baits_lost=0", "--set", "work.uneven_seed=0"  # or three are too few
        ran = cli(
            "run", PLANS / "phases.toml", "--replicates", 3, *more, "--out", "o", "--overwrite"
        )
        return [line for line in ran.out.splitlines() if "Phase 2" in line]

    assert answer() != answer("--set", "control.1.end=2030-12-31")
    report = (tmp_path / "o/report.html").read_text(encoding="utf-8")
    assert all(f"<tr><td>{name}</td>" in report for name in ("Phase 1", "Phase 2", "Barriere"))
    aim = load_results(tmp_path / "o").answer.aim
    assert aim.goal == "keep-out" and aim.likely_fall.median > 0.8


@needs_shared
@pytest.mark.slow
def test_four_cattle_hold_a_savannah_fly_but_not_a_forest_fly():
    savannah = load_scenario(PLANS / "cattle-barrier.toml", {"fly.species": "pallidipes"})
    assert estimate_as_given(savannah, replicates=5).answer.aim.probability == 1
    found = estimate_as_given(load_scenario(PLANS / "cattle-barrier.toml"), replicates=5)
    assert found.answer.aim.probability == 0 and "will probably miss" in str(found)


def test_an_ox_kills_forest_flies_as_a_target_does():
    def left(control):
        return expect(scenario(fly__species="brevipalpis", control=[control])).daily["females"]

    cattle = left({"kind": "treated-cattle", "animals_per_km2": 4})
    assert list(cattle) == pytest.approx(list(left({"kind": "tethered-cattle", "per_km2": 4})))


def test_land_is_worth_its_value_in_the_campaigns_that_clear_it():
    value = {"distribution": "uniform", "low": 100, "high": 300}
    keys = {"fly__females_per_km2": 5, "days": 200, "benefit": {"per_km2": value}}
    found = estimate_risk(scenario(control=spray(kill=0.99), **keys), replicates=10, workers=1)
    drawn, worth = found.tables["field_replicates"], found.answer.benefit
    each = drawn["benefit.per_km2"] * 20 * drawn["success"]
    assert 0 < drawn["success"].sum() < 10
    assert (worth.mean, worth.median) == pytest.approx((each.mean(), each.median()))
    assert worth.pays.probability == (each > found.answer.cost.mean).mean()
    assert "times the cost" in str(found)
    assert "benefit" not in estimate_as_given(scenario(control=spray()), replicates=1).summary


def test_cases_and_animals_are_worth_their_values():
    values = {"per_case": 1000, "per_animal_year": 7}
    chosen = scenario(days=300, disease=HERDS, control=[BAITS, DRUGS], benefit=values)
    found = estimate_as_given(chosen, replicates=3, workers=1)
    usual = found.tables["deterministic_disease"]["cattle_without_control"]
    years = (usual - found.tables["disease"]["cattle"])[1:].sum() / 365 * 30 * 20
    cases = found.answer.disease.hosts["people"].averted
    assert years > 10 and found.answer.benefit.mean == pytest.approx(1000 * cases + 7 * years)


def test_the_end_of_transmission_is_judged_in_the_field_too():
    herds = {"trypanosome": "vivax", "cattle": {"per_km2": 3, "meals": 0.5}}
    keys = {"days": 500, "fly__females_per_km2": 20, "disease": herds, "control": spray(kill=0.999)}
    chosen = scenario(**keys, aim={"goal": "end-transmission", "confidence": 0.1}, replicates=10)
    found = estimate_risk(chosen, workers=1)
    ended = found.tables["field_replicates"]["transmission"] == "ended"
    assert 0 < found.answer.aim.probability == ended.mean()
    assert found.answer.aim.as_entered == found.answer.disease.transmission_ends
    assert (
        plan(chosen, {"control.0.kill": [0.999]}, workers=1).answer.aim.probability == ended.mean()
    )


def test_a_disease_that_was_never_there_is_not_ended():
    absent = {"trypanosome": "rhodesiense", "cattle": {"per_km2": 3000, "meals": 0.1}}
    chosen = scenario(disease=absent, control=[DRUGS])
    found = estimate_risk(chosen, replicates=2, workers=1)
    assert found.answer.aim.probability == 0 and "no transmission to end" in str(found)
    with pytest.raises(InputError, match="no transmission to end"):
        plan(chosen, end_transmission=True, workers=1)
