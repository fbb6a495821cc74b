"""Several species on one land. tests/laws has what must hold where no trigger ties them."""

import json

import numpy as np
import pytest

from abm import TsetseModel
from deterministic import expect
from experiments import compare, estimate_risk, fit, load_results, plan, sensitivity, sweep, track
from experiments.answers.run import CautiousCase, Robustness
from experiments.answers.track import LaggingTrap
from experiments.questions.check import catches_in, inspect
from experiments.questions.plan.default_ranges import default_ranges
from experiments.report.sentences.tracking import chances, next_steps
from experiments.report.sentences.verdict import as_cells
from glossina import InputError, load_scenario
from glossina.mixture import species_of
from glossina.readers.catches.columns import CatchReading
from glossina.readers.catches.series import read_catches
from glossina.site import build_site
from glossina.support.arrays import days_after
from glossina.unknowns.doubts import cautious_ends
from glossina.unknowns.draws import IN_THE_FIELD, Sampler, changed, unknowns
from tests.helpers import ROOT, few_draws

CASES = ROOT.parent / "shared/cases/plans"
shared = pytest.mark.skipif(not CASES.exists(), reason="the shared cases are absent")
FLIES = [
    {"species": "pallidipes", "females_per_km2": 60},
    {"species": "G. brevipalpis", "females_per_km2": 20},
]
TARGETS = {"kind": "targets", "per_km2": 4}
LAGGING = LaggingTrap.model_construct(trap="A", place="inside")
FEW = {"replicates": 6, "workers": 1}


def mixed(*controls, **changes):
    keys = {"days": 200, "start": "2027-01-01", "fly": FLIES, "weather": {"temperature": 25}}
    keys |= {"landscape": {"width_km": 4, "height_km": 3}, "control": list(controls or [TARGETS])}
    return load_scenario(keys, changes)


def females(twin):
    return {name: one.daily["females"].to_numpy() for name, one in twin.species.items()}


@pytest.mark.parametrize(
    ("changes", "code", "place"),
    [
        ({"fly.1.species": "G. pallidipes"}, "species.twice", "fly.1.species"),
        (
            {"disease": {"trypanosome": "vivax", "cattle": {"per_km2": 9, "meals": 0.4}}},
            "species.no_disease",
            "disease",
        ),
        (
            {"fly.0": {"species": "palpalis", "females_per_km": 9}},
            "species.other_land",
            "fly.1.species",
        ),
        ({"fly.1.females_per_km2": None}, "general.missing", "fly.1.females_per_km2"),
        ({"aim.species": "austeni"}, "species.not_listed", "aim.species"),
        (
            {"control.0": {"kind": "sterile-males", "release_rate": 3}},
            "species.whose_males",
            "control.0.species",
        ),
        (
            {"control.0.by_species.austeni.hazard_factor": 2},
            "species.not_listed",
            "control.0.by_species",
        ),
        (
            {"control.0.by_species.pallidipes.kill": 0.5},
            "general.no_such_key",
            "control.0.by_species.pallidipes.kill",
        ),
        (
            {"control.0": {"kind": "aerial-spray", "kill": 0.9}, "fly.1.first_larva_days": 25},
            "species.sprays_differ",
            "control.0",
        ),
    ],
)
def test_what_cannot_be_followed_is_refused_at_its_key(changes, code, place):
    with pytest.raises(InputError) as refusal:
        build_site(mixed(**changes))
    assert (refusal.value.code, refusal.value.place) == (code, place)


def test_a_fault_is_placed_on_its_line_and_a_list_of_one_is_a_single_species(tmp_path):
    fly = '[[fly]]\nspecies = "{}"\nfemales_per_km2 = {}\n'
    rest = "[landscape]\nwidth_km = 2\nheight_km = 2\n[weather]\ntemperature = 25\n"
    (file := tmp_path / "s.toml").write_text("days = 9\n" + fly.format("austeni", 5) + rest)
    assert load_scenario(file, {"fly.0.females_per_km2": 7}).fly.females_per_km2 == 7
    file.write_text(file.read_text() + fly.format("brevipalpis", -5))
    with pytest.raises(InputError, match=r"line 12, fly\.1\.females_per_km2"):
        load_scenario(file)


def test_two_names_for_one_species_are_refused_but_an_override_may_use_either():
    own = {"G. brevipalpis": {"hazard_factor": 2}}
    with pytest.raises(InputError) as refusal:
        mixed(TARGETS | {"by_species": own | {"brevipalpis": {"hazard_factor": 3}}})
    assert (refusal.value.code, refusal.value.place) == (
        "species.given_twice",
        "control.0.by_species",
    )
    key = "control.0.by_species.brevipalpis.hazard_factor"
    chosen = mixed(TARGETS | {"by_species": own}, **{key: 3})
    assert chosen.control[0].by_species["brevipalpis"].hazard_factor == 3


def test_a_command_for_one_species_says_so(tmp_path):
    with pytest.raises(InputError, match="one species at a time"):
        fit(mixed(), tmp_path / "none.csv", {"fly.0.females_per_km2": (1, 2)})


def test_a_trigger_waits_for_the_fall_of_every_species_and_counts_all_the_flies():
    stops = TARGETS | {"per_km2": 12, "stop_at_suppression": 0.3}
    days = [expect(mixed(stops, fly=one)).summary["control_days"] for one in FLIES]
    assert days[0] < days[1] == expect(mixed(stops)).summary["control_days"] < 200
    run = estimate_risk(mixed(stops), as_given=True, **FEW)
    table = run.tables["species_replicates"]
    assert (table.groupby("replicate")["control_days"].nunique() == 1).all()
    assert table["control_days"].min() > 2 * days[0]
    twin = expect(mixed(TARGETS | {"stop_below_females_per_km2": 30}))
    below = twin.daily["females"] / 12 < 30
    assert twin.summary["control_days"] == below.idxmax() > 0


def test_a_survey_is_silent_only_if_it_catches_no_species():
    run = estimate_risk(mixed(surveillance={"traps": 0.3, "start": 0}), as_given=True, **FEW)
    each = run.tables["species_replicates"].pivot_table("first_catch_day", "replicate", "species")
    assert set(each.idxmin(axis=1)) == {"pallidipes", "brevipalpis"}
    assert run.tables["replicates"]["first_catch_day"].tolist() == each.min(axis=1).tolist()


def test_sterile_males_act_on_their_own_species_and_are_paid_for_once():
    males = {"kind": "sterile-males", "release_rate": 5, "species": "pallidipes"}
    twin, alone = expect(mixed(males)), expect(mixed(males, fly=FLIES[0]))
    found = females(twin)
    assert found["pallidipes"] == pytest.approx(alone.daily["females"].to_numpy())
    assert found["pallidipes"][-1] < 0.5 * found["pallidipes"][0]
    assert found["brevipalpis"][-1] == pytest.approx(found["brevipalpis"][0], rel=0.01)
    assert twin.summary["cost"] == alone.summary["cost"]
    assert twin.programme["calendar"].equals(alone.programme["calendar"])
    run = estimate_risk(mixed(males), as_given=True, **FEW).answer
    assert run.cost.mean == pytest.approx(alone.summary["cost"]["total"], rel=0.15)


def test_sterile_males_count_only_their_own_species_and_another_is_said_to_be_untouched():
    males = {"kind": "sterile-males", "release_rate": 5, "species": "pallidipes"}
    both, alone = (
        mixed(males | {"stop_at_suppression": 0.3}, fly=one) for one in (FLIES, FLIES[0])
    )
    assert expect(both).summary["control_days"] == expect(alone).summary["control_days"] < 200
    assert "No control acts on G. brevipalpis" in inspect(build_site(both)).warnings[0]


@pytest.mark.slow
def test_a_species_that_nothing_attacks_cannot_be_eliminated_however_few_it_has():
    chosen = mixed({"kind": "sterile-males", "release_rate": 5, "species": "pallidipes"})
    run = estimate_risk(chosen, as_given=True, **FEW)
    assert run.answer.outcomes.undecided == FEW["replicates"]
    assert "cannot eliminate G. brevipalpis" in str(run) and "for longer" not in str(run)
    found = str(
        plan(chosen, {"control.0.release_rate": [5, 9]}, confidence=0.7, field=False, **FEW)
    )
    assert "Add a control for G. brevipalpis" in found and "might pass" not in found


def test_no_species_is_given_hope_while_plenty_of_it_is_left():
    chosen = mixed(TARGETS | {"per_km2": 0.01}, **{"fly.0.females_per_km2": 200}, days=60)
    with few_draws():
        words = " ".join(str(estimate_risk(chosen, replicates=20, workers=1)).split())
    assert "That chance for G. pallidipes under 1 in 10" in words


def test_a_search_varies_a_kill_that_is_given_by_species():
    baits = {"kind": "targets", "mortality_per_day": 0.06}
    site = build_site(mixed(baits | {"by_species": {"brevipalpis": {"mortality_per_day": 0.03}}}))
    assert default_ranges(site, with_medicine=False, with_lengths=False).keys() == {
        "control.0.mortality_per_day",
        "control.0.by_species.brevipalpis.mortality_per_day",
    }


def test_land_too_small_for_a_species_to_count_as_settled_gets_a_warning():
    keep = {"source": {"x_km": [0, 1]}, "protected": {"x_km": [3, 4]}, "starts_clear": True}
    (warning,) = inspect(build_site(mixed(invasion=keep))).warnings
    assert warning.startswith("For G. brevipalpis: The protected land would hold only about 60")


def test_a_control_may_give_its_kill_by_species_even_none():
    spray = {"kind": "aerial-spray", "kill": 0.9, "sprays": 1, "start": 10}
    for kill in (0.5, 0):
        twin = expect(mixed(spray | {"by_species": {"G. brevipalpis": {"kill": kill}}}))
        left = [one["after_last_spray"]["females"] for one in twin.summary["species"]]
        assert left == pytest.approx([0.1 * 60 * 12, (1 - kill) * 20 * 12], rel=0.01)


def test_sprays_go_on_until_the_slowest_pupa_has_emerged():
    spray = {"kind": "aerial-spray", "kill": 0.9}
    days = [expect(mixed(spray, fly=one)).summary["spray_days"] for one in FLIES]
    assert days[0] != days[1] == expect(mixed(spray)).summary["spray_days"]


def test_the_campaigns_draws_are_shared_and_those_of_biology_are_not():
    parts = species_of(changed(mixed(), IN_THE_FIELD))
    first, second = (Sampler(one).quantiles(0, 3) for one in parts)
    differing = {key for key in first if first[key] != second[key]}
    assert differing == {key for key in first if key.startswith("fly.")} != set()
    assert {"landscape.leak", "work.uneven_seed", "refuge.share"} <= first.keys() - differing


def test_the_cautious_cases_of_two_species_read_as_those_of_one():
    def cases(flies):
        keys = {"days": 200, "fly": flies, "weather": {"temperature": 25}}
        keys |= {"landscape": {"width_km": 4, "height_km": 3}}
        chosen = load_scenario(keys | {"control": [{"kind": "tiny-targets", "per_km2": 6}]})
        tried = {"probability": 0, "low": 0, "high": 0.3, "replicates": 10, "holds": False}
        ends = cautious_ends(chosen, 0.01).items()
        found = [CautiousCase(assumption=name, keys=own, **tried) for name, own in ends]
        return {row[0] for row in as_cells(Robustness(verdict="fragile", cases=found))}

    two = [{"species": name, "females_per_km2": 60} for name in ("palpalis", "tachinoides")]
    assert cases(two) == cases(two[:1]) >= {"tiny targets kill 50 % as well as in Uganda"}


def test_like_species_have_luck_of_their_own_and_are_said_to_be_alike():
    chosen = mixed(
        fly=[{"species": one, "females_per_km2": 50} for one in ("palpalis", "tachinoides")]
    )
    run = estimate_risk(chosen, as_given=True, **FEW)
    left = run.tables["species_replicates"].pivot_table("survivors", "replicate", "species")
    assert (left["palpalis"] != left["tachinoides"]).any()
    assert "species.alike" in {one.code for one in run.answer.messages}


def test_the_aim_is_for_all_species_unless_it_names_some():
    aim = {"fall": 0.9, "by_month": 6}
    every, one = (
        estimate_risk(mixed(aim=aim | keys), as_given=True, **FEW)
        for keys in ({}, {"species": "pallidipes"})
    )
    assert (every.answer.aim.probability, every.answer.aim.decided_by) == (0, "brevipalpis")
    assert (one.answer.aim.probability, one.answer.aim.decided_by) == (1, "pallidipes")
    assert "G. brevipalpis suffers least" in str(every)
    assert "only for G. pallidipes" in str(one)
    falls = [own.suppression[-1].mean for own in every.answer.species]
    assert every.answer.suppression[-1].mean == pytest.approx(
        np.average(falls, weights=[3, 1]), abs=0.005
    )


def test_each_species_may_prefer_its_own_vegetation():
    flies = [one | {"preferred_vegetation": code} for one, code in zip(FLIES, "RF", strict=True)]
    parts = species_of(load_scenario("reserve", {"fly": flies}))
    assert [one.landscape.preferred_vegetation for one in parts] == ["R", "F"]


def test_a_kill_of_cattle_that_nobody_has_measured_is_said_to_be_assumed_and_drawn_widely():
    cattle, spreads = {"kind": "treated-cattle", "animals_per_km2": 4}, {}
    for name in ("pallidipes", "palpalis"):
        chosen = mixed(cattle, fly={"species": name, "females_per_km2": 9}, field_doubt=True)
        factor = unknowns(chosen)["control.0.hazard_factor"]
        warned = "species.cattle_assumed" in {
            one.code for one in inspect(build_site(chosen)).messages
        }
        spreads[name] = round(factor.quantile(0.95) / factor.quantile(0.5), 1), warned
    assert spreads == {"pallidipes": (2.2, False), "palpalis": (4.5, True)}


@pytest.mark.slow
def test_mesa_gives_each_species_an_ordinary_model_with_the_same_flies():
    chosen = mixed(TARGETS | {"stop_at_suppression": 0.1}, days=60, **{"fly.0.females_per_km2": 20})
    how = {"replicates": 2, "workers": 1, "as_given": True, "exact": True}
    kinds = {"kind": lambda model: type(model).__name__}
    agents = estimate_risk(chosen, engine="mesa", model_reporters=kinds, **how).tables
    assert agents["species_daily"].equals(estimate_risk(chosen, **how).tables["species_daily"])
    assert set(agents["replicates"]["brevipalpis.kind"]) == {"TsetseModel"}
    first = estimate_risk(chosen, **how | {"replicates": 1}).tables["species_daily"]
    model = TsetseModel(chosen, species="G. brevipalpis")
    assert model.census["females"] == first[first["species"] == "brevipalpis"]["females"].iloc[0]
    with pytest.raises(InputError, match="holds one species"):
        TsetseModel(chosen)


@pytest.mark.slow
def test_results_open_again_and_show_each_species(tmp_path):
    unsure = {"distribution": "uniform", "low": 0.5, "high": 2}
    chosen = mixed(**{"control.0.by_species.brevipalpis.hazard_factor": unsure})
    run = estimate_risk(chosen, **FEW)
    run.save(tmp_path / "out")
    again = load_results(tmp_path / "out")
    assert again.answer.species == run.answer.species
    assert estimate_risk(again.scenario, workers=2).summary["species"] == run.summary["species"]
    for name in ("pallidipes", "brevipalpis"):
        assert f"Where survivors remain: G. {name}" in again.figures()
    assert json.loads((tmp_path / "out/tables.json").read_text())["species_survivors"]


@pytest.mark.slow
def test_the_other_questions_go_by_all_the_species():
    chosen, doses = mixed(aim={"fall": 0.6, "by_month": 6}), {"control.0.per_km2": [2, 60]}
    rows = sweep(chosen, doses, field=False, **FEW).answer.rows
    assert [[one.probability for one in row.aim.species] for row in rows] == [[1, 0], [1, 1]]
    found = plan(chosen, doses, field=False, **FEW)
    assert found.answer.winner.values_of(doses) == {"control.0.per_km2": 60}
    assert found.answer.aim.decided_by == "brevipalpis" and "G. brevipalpis" in str(found)
    none = plan(chosen, {"control.0.per_km2": [2]}, field=False, **FEW).answer
    assert not none.winner and "G. brevipalpis missed the aim" in none.warnings[-1]
    key, unsure = "fly.1.females_per_km2", {"distribution": "uniform", "low": 5, "high": 100}
    assert sensitivity(mixed(**{key: unsure}), samples=16, workers=1).answer.rows[0].factor == key
    dense = mixed(days=40, **{f"fly.{n}.females_per_km2": 900 for n in (0, 1)})
    compared = compare(dense, replicates=12, workers=1, margin=0.1)
    assert {row.species for row in compared.answer.rows} == {"pallidipes", "brevipalpis"}
    assert compared.answer.verdict != "disagrees" and "Totals: G. pallidipes" in compared.figures()


@pytest.mark.parametrize(
    ("headings", "species"),
    [
        ("Gpg M,Gpg F,Gt M,Gt F", ("palpalis", "tachinoides")),
        (
            "G. palpalis gambiensis mâles,G. palpalis gambiensis femelles,"
            "G. tachinoides mâles,G. tachinoides femelles",
            ("palpalis", "tachinoides"),
        ),
        ("Gm M,Gm F,Gp M,Gp F", ("morsitans", "pallidipes")),
        ("Males G. m. m.,Females G. m. m.,Gpd ♂,Gpd ♀", ("morsitans", "pallidipes")),
        ("austeni_m,austeni_f,brevipalpis_m,brevipalpis_f", ("austeni", "brevipalpis")),
    ],
)
@pytest.mark.parametrize("total", ["", ",Total"])
def test_columns_for_each_species_are_found_and_a_total_is_not_used(
    tmp_path, headings, species, total
):
    rows = [f"2027-01-{day},A,3,1,2,4,8" + ",15" * bool(total) for day in (13, 14)]
    (file := tmp_path / "c.csv").write_text(
        "\n".join([f"date,trap,trap-days,{headings}{total}", *rows]), "utf-8"
    )
    assert [read_catches(file, CatchReading(species=one)).counts.sum() for one in species] == [
        6,
        24,
    ]
    with pytest.raises(InputError, match=r"none for G\. swynnertoni"):
        read_catches(file, CatchReading(species="swynnertoni"))


@pytest.mark.parametrize(
    "label", ["Glossina spp.", "G. sp", "Unidentified tsetse", "indéterminé", "non identifié", "?"]
)
@pytest.mark.parametrize("own_row", ["", "2027-02-13,A,3,G. morsitans,0\n"])
def test_flies_that_were_not_identified_leave_a_gap_and_not_an_empty_trap(tmp_path, label, own_row):
    rows = "2027-01-13,A,3,G. morsitans,7\n2027-03-13,A,3,Stomoxys,4\n"
    rows += f"2027-01-13,A,3,{label},1\n2027-02-13,A,3,{label},9\n{own_row}"
    (file := tmp_path / "c.csv").write_text(f"date,trap,trap-days,species,catch\n{rows}", "utf-8")
    found = read_catches(file, CatchReading(species="morsitans"))
    assert found.counts.tolist() == [7, 0] and str(found.first[-1]) == "2027-03-13"
    assert "catch_doubts.no_species" in {one.code for one in found.doubts}


@pytest.mark.parametrize(("heading", "counts"), [("Unidentified", [7, 0]), ("Stomoxys", [7, 0, 0])])
def test_so_does_a_column_of_them(tmp_path, heading, counts):
    rows = "2027-01-13,A,3,7,2,1\n2027-02-13,A,3,0,0,9\n2027-03-13,A,3,0,1,\n"
    (file := tmp_path / "c.csv").write_text(f"date,trap,trap-days,Gm,Gpd,{heading}\n{rows}")
    assert read_catches(file, CatchReading(species="morsitans")).counts.tolist() == counts


def test_a_sheet_that_does_not_tell_species_apart_is_refused_until_its_columns_are_named(tmp_path):
    (file := tmp_path / "c.csv").write_text("date,small,large,catch\n2027-01-13,1,2,3\n")
    with pytest.raises(InputError, match="the same catches"):
        catches_in(build_site(mixed()), file, {})
    named = {"pallidipes": {"column": "small"}, "brevipalpis": {"column": "large"}}
    site = build_site(mixed(catches={"file": str(file), "by_species": named}))
    assert [one.catches.catch for one in inspect(site, *catches_in(site, None, {})).species] == [
        1,
        2,
    ]


@pytest.mark.slow
def test_each_species_has_its_status_and_the_worst_is_the_campaigns(tmp_path):
    """The plan expects G. pallidipes to fall fast, and it does. The other does not fall at all."""
    easy = [200, 190, 210, 60, 15, 5, 2, 1, 1]
    rows = [
        f"{days_after('2027-01-05', 30 * n)},A,30,{one},{200 + n}" for n, one in enumerate(easy)
    ]
    (file := tmp_path / "c.csv").write_text("\n".join(["date,trap,trap-days,Gpd,Gb", *rows]))
    baits = TARGETS | {"start": 70, "by_species": {"brevipalpis": {"mortality_per_target": 0.02}}}
    chosen = mixed(baits, days=500, catches={"file": str(file)}, aim={"fall": 0.9})
    with few_draws():
        found, run = track(chosen, **FEW), estimate_risk(chosen, **FEW).answer
    first, second = found.answer.species
    assert first.fall.mean > 0.9 > 0.5 > second.fall.mean and first.status != "behind"
    assert found.answer.status == second.status == "behind"
    assert (found.answer.fall, found.answer.aim) == (run.fall, run.aim)
    assert str(found).startswith("G. brevipalpis. Behind")
    assert "Catches against the plan: G. pallidipes" in found.figures()
    lags = first.model_copy(update={"lagging": [LAGGING]})  # in the species that does better
    steps = next_steps(found.answer.model_copy(update={"species": [lags, second]}), found.scenario)
    assert steps[0].code == "status.mend_inside"
    narrower = load_scenario(found.scenario, {"aim.species": "pallidipes"})
    label, _ = chances(found.answer, narrower)[-1]
    assert label.endswith("at the start, for G. brevipalpis and G. pallidipes")
    assert chances(found.answer, found.scenario)[-1][0] == "That chance at the start"


@pytest.mark.slow
def test_a_species_whose_catches_end_early_is_named_and_gets_no_visit_in_the_past(tmp_path):
    days = days_after("2027-01-05", 30 * np.arange(8))
    rows = [f"{day},A,30,{200 - 20 * n},{90 - n if n < 5 else ''}" for n, day in enumerate(days)]
    (file := tmp_path / "c.csv").write_text("\n".join(["date,trap,trap-days,Gpd,Gb", *rows]))
    with few_draws():
        found = track(mixed(TARGETS | {"start": 70}, days=400), file, **FEW).answer
    (warning,) = (one for one in found.messages if one.code == "species.last_catches_differ")
    assert (warning.level, warning.values["species"]) == ("warning", "brevipalpis")
    assert [one.next_visits[0].date for one in found.species] == [(days[-1] + 30).item()] * 2


@shared
@pytest.mark.parametrize("sheet", ["catches-codes.csv", "catches-full-names.csv"])
def test_the_grants_sheets_feed_both_its_species(sheet):
    flies = [
        {"species": one, "catch_per_trap_day": 2} for one in ("G. p. gambiensis", "tachinoides")
    ]
    site = build_site(load_scenario(CASES / "grant.toml", {"fly": flies}))
    found = inspect(site, *catches_in(site, CASES / sheet, {}))
    counts = np.loadtxt(
        CASES / sheet, delimiter=";", skiprows=1, usecols=range(5, 9), encoding="utf-8"
    )
    assert [one.catches.catch for one in found.species] == [
        counts[:, :2].sum(),
        counts[:, 2:].sum(),
    ]
    assert found.catches.first == "2027-02-10"
