"""`Fly.meet_baits`, the step in which a daily control may kill a fly."""

import re

import numpy as np
import pytest

from abm import Fly, TsetseModel
from abm.rules import flies as rules
from abm.rules.state import AGE, PLACE
from experiments import estimate_risk
from tests.helpers import ROOT, assert_share, compiled, estimate_as_given, scenario

TARGETS = [{"kind": "targets", "per_km2": 8}]
SMALL = {"landscape": {"width_km": 2, "height_km": 2}, "fly__females_per_km2": 40}


def cattle(kill):
    return [{"kind": "treated-cattle", "daily_kill": kill}]


class Immune(Fly):
    def meet_baits(self):
        pass


class Unchanged(Fly):
    def meet_baits(self):
        super().meet_baits()


class OwnRisk(Fly):
    def risk_death(self):
        super().risk_death()


class OwnStep(Unchanged):
    def step(self):
        super().step()


def living(model, days):
    for _ in range(days):
        model.step()
    return set(np.concatenate([rows["identity"] for rows in model.rows()]).tolist())


@pytest.mark.parametrize("kind", [Fly, Unchanged, OwnRisk, OwnStep])
def test_the_steppers_agree_under_baits(kind):
    chosen = scenario(control=TARGETS + cattle(0.05))
    model, packed = TsetseModel(chosen, seed=3, fly_class=kind), compiled(chosen, seed=3)
    assert living(model, 20) == living(packed, 20)
    for ours, theirs in zip(model.rows(), packed.rows(), strict=True):
        assert np.array_equal(np.sort(ours, order="identity"), np.sort(theirs, order="identity"))


@pytest.mark.parametrize("kill", [0, 1e-8, 0.3, 1])
@pytest.mark.parametrize("death", [0, 0.4, 1, 1.5])
def test_the_two_causes_are_independent_and_together_are_the_whole_rule(death, kill):
    model, here, age = compiled(scenario()), np.zeros(1, PLACE)[0], np.zeros(1, AGE)[0]
    here["death"], here["daily_kill"], age["death"] = death, kill, 1
    today, flies = model.surroundings.today, model.rows()[0]
    bait = np.array([rules.dies_on_bait(fly, here, today) for fly in flies])
    natural, either = (
        np.array([rule(fly, here, age, today) for fly in flies])
        for rule in (rules.dies_naturally, rules.dies)
    )
    assert np.array_equal(bait | natural, either)
    death = min(death, 1)
    for died, chance in ((bait, kill), (natural, death), (bait & natural, kill * death)):
        assert_share(died.sum(), flies.size, chance)


def test_a_fly_that_sometimes_meets_baits_gets_that_share_of_the_kill_and_all_natural_deaths():
    class Wary(Fly):
        def meet_baits(self):
            if self.draw("visit") < 0.25:
                super().meet_baits()

    def survivors(kind, control):
        model = TsetseModel(scenario(fly__females_per_km2=300, control=control), fly_class=kind)
        flies = list(model.flies)
        model.step()
        return sum(fly.alive for fly in flies), len(flies)

    untreated, flies = survivors(Fly, [])
    assert_share(*survivors(Immune, cattle(0.6)), untreated / flies)
    assert_share(*survivors(Wary, cattle(0.6)), untreated / flies * (1 - 0.25 * 0.6))


def test_one_agents_meet_baits_can_be_replaced():
    model = TsetseModel(scenario(control=cattle(0.999), **SMALL))
    spared = list(model.flies)[:30]
    for fly in spared:
        fly.meet_baits = lambda: None
    model.step()
    assert sum(fly.alive for fly in spared) > 20


def test_a_risk_death_that_calls_nothing_escapes_baits_too():
    class Ageless(Fly):
        def risk_death(self):
            pass

    one, other = (
        TsetseModel(scenario(control=control, **SMALL), fly_class=Ageless)
        for control in ([], cattle(0.5))
    )
    assert living(one, 10) == living(other, 10)


def test_a_fly_that_both_causes_strike_is_asked_to_die_once():
    asked = []

    class Immortal(Fly):
        def die(self):
            asked.append(self.identity)

    TsetseModel(scenario(control=cattle(0.9)), fly_class=Immortal).step()
    assert len(asked) == len(set(asked)) > 1000


def test_survey_traps_stay_with_meet_traps():
    class Untrapped(Fly):
        def meet_traps(self):
            pass

    chosen = scenario(surveillance={"traps": 40, "start": 0}, **SMALL)
    usual, immune, untrapped = (
        TsetseModel(chosen, fly_class=kind) for kind in (Fly, Immune, Untrapped)
    )
    assert living(usual, 10) == living(immune, 10) != living(untrapped, 10)
    assert immune.surroundings.survey.caught[0] > 0 == untrapped.surroundings.survey.caught[0]


def test_flies_that_ignore_baits_survive_targets_which_still_cost_money():
    chosen = scenario(days=370, control=[{"kind": "targets", "per_km2": 30}], **SMALL)
    usual, immune = (
        estimate_as_given(chosen, replicates=2, workers=1, fly_class=kind).summary
        for kind in (None, Immune)
    )
    assert (usual["outcomes"]["eliminated"], immune["outcomes"]["eliminated"]) == (2, 0)
    assert immune["cost"]["items"] == usual["cost"]["items"] != []
    assert immune["suppression"][0]["mean"] < 0.4 < 0.9 < usual["suppression"][0]["mean"]


@pytest.mark.slow
def test_the_chance_in_the_field_follows_the_subclass():
    kept = SMALL | {"work__baits_lost": 0}  # one loss would decide a mean of six
    chosen = scenario(days=370, control=[{"kind": "targets", "per_km2": 30}], **kept)
    usual, immune = (
        estimate_risk(chosen, replicates=6, workers=1, fly_class=kind).summary["field"]
        for kind in (None, Immune)
    )
    assert immune["probability"] < 0.2 < 0.6 < usual["probability"]
    assert immune["suppression"][0]["mean"] < 0.4 < 0.8 < usual["suppression"][0]["mean"]


def test_the_manuals_shy_flies_spread_under_targets(capsys):
    page = (ROOT / "docs/mesa.md").read_text(encoding="utf-8")
    first, *others = re.findall(r"```python\n(.*?)```", page, re.S)
    exec(first + next(one for one in others if "class Shy" in one), names := {})
    counts = np.array(re.findall(r"(\d+) of (\d+) flies", capsys.readouterr().out), int)
    shares = counts[:, 0] / counts[:, 1]
    assert_share(*counts[0], 0.1)
    assert (np.diff(shares) > 0).all() and shares[-1] > 0.5
    # These were deposited after day 0, so they have their shyness from their mothers.
    young = names["baited"].flies.select(lambda fly: fly.age_days < 30)
    assert np.mean([fly.traits["shy"] for fly in young]) > 0.5
