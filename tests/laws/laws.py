"""What must hold wherever features meet. Each law draws its own scenario."""

import tempfile
from copy import deepcopy
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from hypothesis import strategies as st

from deterministic import expect
from experiments import estimate_risk, load_results, plan, sweep, track
from glossina import load_scenario
from glossina.campaign.aim import aim_of
from glossina.mixture import species_of
from glossina.settings.keys import override, walk
from glossina.site import build_site
from glossina.unknowns.draws import unknowns
from tests.helpers import estimate_as_given, few_draws
from tests.laws import scenarios as made
from tests.laws.questions import (
    QUESTIONS,
    REPLICATES,
    ask,
    assert_alike,
    assert_same,
    densities,
    loaded,
    of_flies,
    replicates,
)
from tests.laws.scenarios import EFFORTS, MEDICINE, baselines, controls, scenarios
from tests.laws.verdicts import assert_the_verdict_agrees

questions = st.sampled_from(QUESTIONS)
# Luck moves the mean fall of six replicates, each of 30,000 females or more, by about 0.005.
POINTS = 0.03


def what_kills_no_fly_changes_no_fly(draw):
    keys, question = draw(scenarios()), draw(questions)
    keys["aim"] = {"goal": aim_of(build_site(loaded(keys))).goal}  # medicine would imply another
    keys["aim"] |= {"by_month": 3} if keys["aim"]["goal"] == "fall" else {}
    # A disease keeps recovered flies as individuals. Another law covers that.
    keys["outcome"] = {"stop_early": False}
    more = deepcopy(keys)
    addition = draw(st.sampled_from(["no effort", "medicine", "disease", "sentinels"]))
    if addition == "no effort":
        control = draw(controls(keys))
        more["control"].append(control | {EFFORTS[control["kind"]][0]: 0.0})
    elif addition == "sentinels":
        more = made.with_sentinels(more)
    else:
        more = made.with_disease(more)
        more["control"] += [draw(controls(keys, MEDICINE))] * (addition == "medicine")
    assert_same(ask(question, loaded(keys)), ask(question, loaded(more)))


def a_default_spelt_out_changes_nothing_but_the_draws(draw):
    keys, question = draw(scenarios()), draw(questions)
    plain, spelt = loaded(keys), deepcopy(keys)
    given, drawn = dict(walk(keys)), unknowns(plain)
    defaults = {
        key: value
        for key, value in walk(plain.model_dump(exclude_none=True, exclude={"uncertain"}))
        if isinstance(value, bool | int | float)
        and key not in given
        and not key.split(".")[-1].isdecimal()
    }
    chosen = draw(st.sets(st.sampled_from(sorted(defaults)), min_size=1, max_size=40))
    chosen |= set(draw(st.lists(st.sampled_from(sorted(drawn.keys() & defaults) or ["days"]))))
    for key in sorted(chosen - {"days"}):
        override(spelt, key, defaults[key])
    pinned = set(chosen)
    if "fly.density_dependent_share" in chosen:  # which is growth by another name
        pinned.add("fly.growth_when_sparse_per_day")
    if "fly.tiny_target_mortality" in chosen:  # which says how well those work
        tiny = (n for n, one in enumerate(plain.control) if one.kind == "tiny-targets")
        pinned |= {f"control.{n}.hazard_factor" for n in tiny}
    assert unknowns(loaded(spelt)).keys() == drawn.keys() - pinned
    if question == "expect" or not pinned & drawn.keys():
        assert_same(ask(question, plain), ask(question, loaded(spelt)))


def order_and_names_change_nothing(draw):
    keys, question = draw(scenarios()), draw(questions)
    other = made.renamed(keys) if made.on_rivers(keys) else deepcopy(keys)
    other["control"].reverse()
    assert_same(ask(question, loaded(keys)), ask(question, loaded(other)))


def a_mirror_changes_nothing(draw):
    keys = draw(scenarios())
    keys.pop("pockets", None)  # they are laid from the west
    one, other = loaded(keys), loaded(made.mirrored(keys))
    assert_same(ask("expect", one), ask("expect", other))
    if draw(st.booleans()):
        assert_alike(replicates(one), replicates(other))


def ending_early_changes_no_answer(draw):
    keys = draw(scenarios())
    keys["days"], keys["fly"][next(iter(keys["fly"]))] = 400, 400  # so that many recover
    early, full = (
        replicates(loaded(keys | {"outcome": {"stop_early": flag}})) for flag in (True, False)
    )
    for key in ("outcomes", "cost", "control_days", "surveillance", "invasion"):
        assert early.summary.get(key) == full.summary.get(key), key
    assert_alike(early, full, paired=True)
    for results in (early, full):  # and the answer rests on them all
        falls = results.tables["replicates"]["last_fall"]
        assert results.tables["suppression"]["mean"].iloc[-1] == pytest.approx(falls.mean())


def the_large_number_method_changes_no_answer(draw):
    keys = draw(scenarios())
    keys["fly"][next(iter(keys["fly"]))] = 400
    chosen = loaded(keys | {"large_numbers": {"above_individuals": 0, "down_to_individuals": 1000}})
    assert_alike(replicates(chosen), replicates(chosen, exact=True))


def _falls(keys, **how):
    """The mean in each month, and the table of replicates."""
    tables = estimate_as_given(loaded(keys), replicates=6, workers=1, **how).tables
    return tables["suppression"]["mean"].to_numpy(), tables["replicates"]


def _baited(draw, keys):
    area = draw(st.sampled_from([{}, {"x_km": [2, made.WIDTH_KM]}]))
    kill, days = draw(st.sampled_from([0.005, 0.03, 0.1])), draw(st.sampled_from([60, 250]))
    control = {"kind": "targets", "mortality_per_day": kill, "duration_days": days, "area": area}
    keys["surveillance"] = {"traps": draw(st.sampled_from([1, 30])), "start": 0}
    return keys | {"control": [control]}


def a_vanishing_dose_gives_no_fall_and_no_chance(draw):
    keys = draw(baselines()) | {"control": [{"kind": "targets", "mortality_per_day": 1e-7}]}
    falls, table = _falls(keys, exact=draw(st.booleans()))
    assert np.abs(falls).max() < POINTS and not table["success"].any()
    assert expect(loaded(keys)).suppression["mean"].abs().max() < POINTS / 10


def a_hundredth_of_a_degree_changes_no_answer(draw):
    keys = _baited(draw, draw(baselines()))
    first, *others = keys["weather"]["monthly"]
    warmer = keys | {"weather": {"monthly": [first + 0.01, *others]}}
    one, other = (expect(loaded(own)) for own in (keys, warmer))
    np.testing.assert_allclose(one.daily["females"], other.daily["females"], rtol=0.01)
    np.testing.assert_allclose(one.suppression["mean"], other.suppression["mean"], atol=POINTS / 10)
    np.testing.assert_allclose(_falls(keys)[0], _falls(warmer)[0], atol=POINTS)


def each_way_of_holding_flies_agrees_with_exact(draw):
    keys = _baited(draw, draw(baselines()))
    falls, table = _falls(keys)
    truth, exact = _falls(keys | {"outcome": {"stop_early": False}}, exact=True)
    drawn = list(unknowns(loaded(keys)))
    assert table[drawn].equals(exact[drawn])
    assert table["days_in_expected_numbers"].all() and not exact["days_in_expected_numbers"].any()
    np.testing.assert_allclose(falls, truth, atol=POINTS)


def workers_change_nothing(draw):
    chosen = loaded(draw(scenarios()))
    one, two = (estimate_risk(chosen, replicates=REPLICATES, workers=n) for n in (1, 2))
    assert of_flies(one.summary) == of_flies(two.summary)
    assert all(table.equals(two.tables[name]) for name, table in one.tables.items())


def _variations(draw, keys):
    first, chosen = keys["control"][0], loaded(keys)
    effort, values = EFFORTS[first["kind"]]
    options = [
        densities(chosen),
        {f"control.0.{effort}": values},
        {"control.0.duration_days": [25, 110]},
        {"control.0.start": [0, 15]},
        {"fly.tiny_target_mortality": [0.00334, 0.005]},
        {"fly.life_history": ["standard", "vale-torr-2005"]},
        {"weather.warming_c": [0.0, 1.0]},
        {"pockets.share": [0.0, 0.3]},
    ]
    return draw(st.sampled_from(options))


def a_sweeps_row_is_that_run_alone(draw):
    keys = draw(scenarios())
    keys["fly"] |= (
        {"heat_and_cold": True, "individual_variation": True} if draw(st.booleans()) else {}
    )
    ((key, values),) = (vary := _variations(draw, keys)).items()
    alone = []
    for value in values:
        override(own := deepcopy(keys), key, value)
        alone.append(loaded(own))
    rows = sweep(loaded(keys), vary, replicates=REPLICATES, workers=1).summary["rows"]
    for row, chosen in zip(rows, alone, strict=True):
        summary = estimate_risk(chosen, replicates=REPLICATES, workers=1, as_given=True).summary
        assert_same(of_flies(row), of_flies(summary))
        assert row["cost"]["mean"] == pytest.approx(summary["cost"]["mean"])


def a_plans_winner_wins_alone_and_on_the_same_day(draw):
    keys = draw(scenarios())
    keys["control"].insert(0, {"kind": "treated-cattle", "daily_kill": 0.25, "area": {}})
    vary = draw(st.sampled_from([{"control.0.duration_days": [70, 120]}, None]))
    goal = {"suppression": 0.6, "by_month": 3} if draw(st.booleans()) else {}
    found = plan(loaded(keys), vary, confidence=0.6, replicates=5, workers=1, **goal)
    if not (winner := found.summary["winner"]):
        return
    assert expect(found.scenario).summary["cost"]["total"] == pytest.approx(winner["cost"])
    alone = estimate_risk(found.scenario, replicates=5, workers=1, as_given=True)
    assert alone.answer.aim.probability == winner["probability"] >= 0.6
    if vary and alone.answer.invasion and not goal:
        assert alone.answer.invasion.day >= 120


def _aimed(draw):
    keys = draw(scenarios()) | {"replicates": 10, "seed": draw(st.integers(0, 3))}
    goals = [{}, {"fall": 0.6, "by_month": 3}, {"fall": 0.95, "by_month": 4}]
    goals += [{"goal": "end-transmission"}] * ("disease" in keys)
    return keys | {
        "aim": draw(st.sampled_from(goals)) | {"money": draw(st.sampled_from([50, 1e9]))}
    }


def the_verdict_agrees_with_its_details(draw):
    assert_the_verdict_agrees(estimate_risk(loaded(_aimed(draw)), workers=1))


def one_plan_has_one_chance(draw):
    keys = _aimed(draw)
    keys["aim"] |= {"money": 1e9, "confidence": 0.1}
    chosen = loaded(keys)
    vary = {"title": [chosen.title]}
    if chosen.aim.goal and not estimate_as_given(chosen, replicates=1).answer.disease.present:
        return  # there is no transmission to end
    found = plan(chosen, vary, workers=1)
    alone = estimate_risk(found.scenario, workers=1).answer
    (row,) = sweep(found.scenario, vary, workers=1).answer.rows
    assert (row.aim, row.phases) == (alone.aim, alone.phases)
    assert found.answer.winner.probability == alone.aim.probability
    assert found.answer.aim.likely_fall == alone.aim.likely_fall or not alone.aim.fall


def more_kill_leaves_no_more_flies(draw):
    keys = draw(scenarios(triggers=False, doubt=False))
    kinds = [kind for kind in EFFORTS if kind not in ("sterile-males", "host-reduction")]
    control, left = draw(controls(keys, kinds, triggers=False)), []
    key, values = EFFORTS[control["kind"]]
    for effort in sorted(draw(st.sets(st.sampled_from([*values, values[0] / 2]), min_size=2))):
        chosen = loaded(keys | {"control": [*keys["control"], control | {key: effort}]})
        left.append(expect(chosen).survivors[["females", "female_pupae"]].to_numpy().sum())
    assert all(fewer <= more * (1 + 1e-9) for more, fewer in pairwise(left))


def a_stored_scenario_gives_the_stored_answer(draw):
    keys, question = draw(scenarios()), draw(questions)
    keys |= {"field_doubt": True, "weather": {"temperature": 25}} if draw(st.booleans()) else {}
    keys["fly"] |= {"mating_chance_per_male_per_km2": 0.1} if draw(st.booleans()) else {}
    results = estimate_risk(chosen := loaded(keys), replicates=REPLICATES, workers=1)
    with tempfile.TemporaryDirectory() as folder:
        results.save(folder)
        again = load_scenario(Path(folder, "scenario.toml"))
        assert ask("run", again) == of_flies(load_results(folder).summary)
        if question != "run":
            assert ask(question, again) == ask(question, chosen)


def catches_correct_every_forecast(draw):
    """The past is told by the daily census, and by the day on which each replicate was cleared."""
    keys, totals = draw(scenarios()), draw(made.catches)
    keys["days"], keys["aim"] = 400, {"goal": aim_of(build_site(loaded(keys))).goal}
    keys["aim"] |= {"by_month": 6} if keys["aim"]["goal"] == "fall" else {}
    how, today = {"replicates": 6, "workers": 1}, 20 * (len(totals) - 1) + 1
    later = deepcopy(keys)
    later["control"].append(draw(controls(keys, triggers=False)) | {"start": today + 10})
    with tempfile.TemporaryDirectory() as folder, few_draws():
        catches = {"catches": {"file": made.sheet(folder, keys, totals)}}
        tracked = track(loaded(keys | catches), **how).answer
        run, other = (estimate_risk(loaded(one | catches), **how) for one in (keys, later))
    assert (tracked.fall, tracked.aim) == (run.answer.fall, run.answer.aim)
    assert tracked.field.probability == run.answer.field.probability
    table, last_fly = run.tables["replicates"], 20 * np.flatnonzero(totals)[-1]
    assert (table["outcome_day"][table["outcome"] == "eliminated"] > last_fly).all()
    assert other.answer.fall == run.answer.fall
    past, same = (one.tables["daily"]["females"][: today + 1].to_numpy() for one in (run, other))
    assert past == pytest.approx(same)


def species_do_not_meet(draw):
    """The cohort model shows that each does as it does alone, to rounding."""
    keys, own = draw(made.mixtures())
    both, reverse = (loaded(keys | {"fly": own[::way]}) for way in (1, -1))
    alone = [expect(loaded(keys | {"fly": one})).summary for one in own]
    twin = expect(both).summary
    for part, single in zip(twin["species"], alone, strict=True):
        assert_same(of_flies(part), of_flies(single))
    costs = np.array([[one["cost"] for one in own["cost"]["by_control"]] for own in alone])
    assert [one["cost"] for one in twin["cost"]["by_control"]] == pytest.approx(costs.max(axis=0))
    run, other = (estimate_risk(one, replicates=4, workers=1) for one in (both, reverse))
    assert_same(of_flies(run.summary), of_flies(other.summary))
    assert run.summary["species"] == other.summary["species"][::-1]
    assert (run.answer.cost, run.answer.aim.decided_by) == (
        other.answer.cost,
        other.answer.aim.decided_by,
    )
    for part, found in zip(species_of(both), run.answer.species, strict=True):
        single = estimate_risk(part, replicates=4, workers=1).answer
        assert (found.outcomes, found.suppression) == (single.outcomes, single.suppression)
        assert found.aim.probability == single.aim.probability >= run.answer.aim.probability
        for key in ("elimination", "field"):
            assert getattr(run.answer, key).probability <= getattr(found, key).probability


LAWS = (
    species_do_not_meet,
    catches_correct_every_forecast,
    what_kills_no_fly_changes_no_fly,
    a_default_spelt_out_changes_nothing_but_the_draws,
    order_and_names_change_nothing,
    a_mirror_changes_nothing,
    ending_early_changes_no_answer,
    the_large_number_method_changes_no_answer,
    a_vanishing_dose_gives_no_fall_and_no_chance,
    a_hundredth_of_a_degree_changes_no_answer,
    each_way_of_holding_flies_agrees_with_exact,
    workers_change_nothing,
    a_sweeps_row_is_that_run_alone,
    a_plans_winner_wins_alone_and_on_the_same_day,
    the_verdict_agrees_with_its_details,
    one_plan_has_one_chance,
    more_kill_leaves_no_more_flies,
    a_stored_scenario_gives_the_stored_answer,
)
