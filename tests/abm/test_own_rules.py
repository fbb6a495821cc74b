"""A user's subclass, in every question."""

import re

import numpy as np
import pytest

from abm import Fly, Pupa, TsetseModel
from experiments import compare, plan, sensitivity, sweep
from glossina import InputError
from tests.helpers import ROOT, assert_share, estimate_as_given, scenario, spray

(RESISTANCE,) = re.findall(
    r"as `resistance.py`:\s*```python\n(.*?)```",
    (ROOT / "docs/mesa.md").read_text(encoding="utf-8"),
    re.S,
)
IN_DOUBT = scenario(
    days=250,
    fly={"females_per_km2": 60, "mate_finding": False},
    landscape={"width_km": 2, "height_km": 2},
    control=spray(kill=0.97),
)


def resistant():
    exec(RESISTANCE, names := {"__name__": "example"})
    return names["Resistant"]


class Unchanged(Fly):
    def step(self):
        super().step()


class UnchangedPupa(Pupa):
    def step(self):
        super().step()


class ShortLived(Fly):
    def step(self):
        self.die() if self.age_days > 20 else super().step()


@pytest.mark.slow
def test_a_subclass_that_changes_nothing_gives_the_same_odds_and_a_shorter_life_better():
    built_in = estimate_as_given(IN_DOUBT, replicates=24)
    same = estimate_as_given(
        IN_DOUBT, replicates=24, workers=2, fly_class=Unchanged, pupa_class=UnchangedPupa
    )
    assert 0 < built_in.summary["elimination"]["probability"] < 0.8
    assert same.summary["provenance"]["engine"] == "mesa"
    for name in ("replicates", "daily", "survivors"):
        assert same.tables[name].equals(built_in.tables[name])
    short = estimate_as_given(IN_DOUBT, replicates=24, fly_class=ShortLived)
    assert short.summary["elimination"]["low"] > built_in.summary["elimination"]["high"]
    assert "Your own rules (ShortLived) applied from day 0." in str(short)


def test_compare_sees_a_shorter_life_and_nothing_in_an_unchanged_one():
    chosen = scenario(days=14, fly__females_per_km2=100)
    verdicts = [
        compare(chosen, replicates=6, margin=0.3, fly_class=kind).summary["verdict"]
        for kind in (Unchanged, ShortLived)
    ]
    assert verdicts == ["agrees", "disagrees"]


def test_own_rules_apply_only_from_the_day_that_flies_are_few():
    built_in, same, short, never = (
        estimate_as_given(IN_DOUBT, replicates=6, fly_class=kind, agents_below=few)
        for kind, few in ((None, None), (Unchanged, 100), (ShortLived, 100), (ShortLived, 1))
    )
    table = same.tables["replicates"]
    assert table.drop(columns="agents_from_day").equals(built_in.tables["replicates"])
    first = int(table["agents_from_day"].min())
    assert first > 10
    assert short.tables["daily"][: first + 1].equals(built_in.tables["daily"][: first + 1])
    assert not short.tables["daily"].equals(built_in.tables["daily"])
    assert f"applied from day {table['agents_from_day'].median():.0f}" in str(short)
    assert never.summary["own_rules"]["replicates"] < 6


def test_every_question_takes_the_subclass():
    vary, own = {"control.0.kill": [0.5]}, {"fly_class": ShortLived}
    assert sweep(IN_DOUBT, vary, replicates=3).tables["sweep"]["eliminated"][0] == 0
    sparse = IN_DOUBT.model_copy(update={"days": 700})
    assert sweep(sparse, vary, replicates=3, **own).tables["sweep"]["eliminated"][0] == 3
    assert plan(sparse, vary, replicates=2, confidence=0.5, **own).summary["winner"]
    unsure = scenario(
        days=50,
        fly__females_per_km2=3,
        control=spray(dates=[20], kill={"distribution": "uniform", "low": 0.1, "high": 0.9}),
    )
    ranks = [sensitivity(unsure, samples=8, **keys).tables["sensitivity"] for keys in ({}, own)]
    assert not ranks[0].equals(ranks[1])
    with pytest.raises(InputError, match=r"subclass of abm\.Fly"):
        estimate_as_given(IN_DOUBT, fly_class=Pupa)


@pytest.mark.slow
def test_a_plugins_subclass_is_used_and_two_are_not_guessed_between(cli, tmp_path):
    small = ("--set", "days=70", "--set", "fly.females_per_km2=2", "--replicates", 2, "--json")
    two = RESISTANCE + "\nclass Other(Fly):\n    pass\n"
    for name, text in (
        ("one_kind", RESISTANCE),
        ("two_kinds", two),
        ("chosen", two + "fly_class = Other"),
    ):
        (tmp_path / f"{name}.py").write_text(text)
    ran = cli("--plugin", "one_kind.py", "run", "starter", "--as-given", "--workers", 2, *small)
    assert ran.json["own_rules"]["classes"] == ["Resistant"]
    assert "code in one_kind.py" in ran.json["provenance"]["input_hashes"]
    ran = cli("--plugin", "two_kinds.py", "run", "starter", *small)
    assert ran.code == 2 and "fly_class = Other" in ran.err
    ran = cli("--plugin", "chosen.py", "run", "starter", "--as-given", *small)
    assert ran.json["own_rules"]["classes"] == ["Other"]


def alleles(agents):
    return sum(agent.traits["copies"] for agent in agents), 2 * len(agents)


def test_the_allele_follows_the_closed_form_of_selection():
    """Sprays weigh the Hardy-Weinberg shares by survival, and a larva averages its parents."""
    kind, kill, start = resistant(), 0.5, 0.3
    kind.frequency, kind.escapes = start, (0.0, 0.5, 1.0)
    chosen = scenario(
        days=4,
        fly__females_per_km2=1500,
        control=spray(kill=kill, dates=[0, 1, 2]),
    )
    model, shares = TsetseModel(chosen, fly_class=kind), np.array([0.49, 0.42, 0.09])
    assert_share(*alleles(model.flies), start)
    virgins = model.flies.select(lambda fly: fly.status == "virgin")
    for _ in range(3):
        before = shares @ [0, 0.5, 1]
        unmated = [fly for fly in virgins if fly.status == "virgin"]
        model.step()
        shares *= 1 - kill * (1 - np.array(kind.escapes))
        shares /= shares.sum()
        now = shares @ [0, 0.5, 1]
        assert_share(*alleles(model.flies.select(lambda f: f.origin == "original adult")), now)
        # These mothers had mated before the first spray.
        assert_share(*alleles(model.pupae.select(lambda p: p.age_days == 1)), (now + start) / 2)
    mates = [fly.mate_traits["copies"] for fly in unmated if fly.mate_traits]
    assert_share(sum(mates), 2 * len(mates), before)


def test_traits_pass_from_mother_to_larva_to_adult():
    class Named(Fly):
        def founder_traits(self):
            return {"founder": self.identity}

    model = TsetseModel(scenario(days=45, fly__females_per_km2=5), fly_class=Named)
    mothers = {fly.identity for fly in model.flies if fly.sex == "female"}
    first = {agent.identity for agent in model.agents}
    model.run_model()
    young = [fly for fly in model.flies if fly.identity not in first and fly.age_days > 10]
    assert len(young) > 5 and {fly.traits["founder"] for fly in young} <= mothers
