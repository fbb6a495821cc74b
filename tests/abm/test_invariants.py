"""What must hold in every scenario."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from abm import Fly, Pupa, TsetseModel
from abm.testing import check_rules, scenarios, step_checked
from experiments import estimate_risk
from glossina.loading import scenario_keys
from glossina.unknowns.draws import changed
from tests.helpers import compiled, spray

seeds = st.integers(0, 2**32)


def by_identity(rows):
    return {int(row["identity"]): row for row in np.concatenate(rows)}


def same_individuals(one, other):
    return all(
        np.array_equal(np.sort(ours, order="identity"), np.sort(theirs, order="identity"))
        for ours, theirs in zip(one.rows(), other.rows(), strict=True)
    )


class Population(RuleBasedStateMachine):
    """A compiled model, checked each day, beside a copy whose rows are shuffled at will."""

    @initialize(chosen=scenarios(), seed=seeds)
    def begin(self, chosen, seed):
        self.model, self.shuffled = (compiled(chosen, seed) for _ in range(2))

    @rule(seed=seeds)
    def shuffle(self, seed):
        (partition,) = self.shuffled.partitions
        for group, rows in enumerate(self.shuffled.rows()):
            partition.empty(group)
            partition.add(group, np.random.default_rng(seed).permutation(rows))

    @precondition(lambda self: self.model.day < 390)
    @rule(days=st.integers(1, 10))
    def live(self, days):
        for _ in range(days):
            step_checked(self.model)
            self.shuffled.step()

    @invariant()
    def order_changes_nothing(self):
        assert same_individuals(self.model, self.shuffled)


TestPopulation = Population.TestCase
TestPopulation.settings = settings(max_examples=12, stateful_step_count=16)


@settings(max_examples=6)
@given(scenarios(), seeds)
def test_the_stepper_changes_nothing(chosen, seed):
    packed, agents = compiled(chosen, seed), TsetseModel(chosen, seed=seed)
    for _ in range(32):
        packed.step()
        agents.step()
        assert (packed.events == agents.events).all()
    assert same_individuals(packed, agents)


@pytest.mark.slow
@settings(max_examples=2)
@given(scenarios(), seeds)
def test_workers_change_nothing(chosen, seed):
    one, two = (
        estimate_risk(chosen, replicates=4, seed=seed, workers=n, as_given=True) for n in (1, 2)
    )
    assert all(table.equals(two.tables[name]) for name, table in one.tables.items())


@settings(max_examples=10)
@given(scenarios(), seeds)
def test_pupae_do_not_die_of_spray(chosen, seed):
    sprayed, spared = (
        compiled(changed(chosen, {"control": spray(dates=[0], kill=kill)}), seed) for kill in (1, 0)
    )
    for model in (sprayed, spared):
        model.step()
    old = spared.rows()[2]
    assert by_identity([sprayed.rows()[2]]).keys() == by_identity([old[old["age"] > 1]]).keys()


@settings(max_examples=15)
@given(scenarios(individual_variation=False, females_per_km2=100), seeds)
def test_a_certain_kill_on_the_papers_schedule_eliminates_for_good(chosen, seed):
    model = compiled(changed(chosen, {"control": spray(kill=1.0)}), seed)
    while not model.surroundings.campaign.over:
        model.step()
    for _ in range(3):
        assert not model.totals().any()
        model.step()


@settings(max_examples=15)
@given(
    scenarios(density_dependence=False, mate_finding=False),
    seeds,
    st.lists(st.floats(0, 1), min_size=2, max_size=2),
)
def test_a_higher_kill_never_leaves_more_survivors(chosen, seed, kills):
    low, high = (
        compiled(changed(chosen, {"control.0.kill": kill}), seed) for kill in sorted(kills)
    )
    for _ in range(90):
        low.step()
        high.step()
        assert (high.totals() <= low.totals()).all()
    assert by_identity(high.rows()[:2]).keys() <= by_identity(low.rows()[:2]).keys()


def test_a_sound_subclass_passes_the_checks_and_a_broken_one_is_named():
    class ShortLived(Fly):
        def step(self):
            self.die() if self.age_days > 30 else super().step()

    check_rules(fly_class=ShortLived, examples=3, days=20)

    class Vanishing(Fly):
        def feed(self):
            self.remove()

    class Rewinding(Pupa):
        def step(self):
            self.clock -= 0.01

    with pytest.raises(AssertionError, match="uncounted"):
        check_rules(fly_class=Vanishing, examples=1)
    with pytest.raises(AssertionError, match="clock ran back"):
        check_rules(pupa_class=Rewinding, examples=1)


@pytest.mark.slow
@settings(max_examples=8)
@given(scenarios(with_disease=True), seeds)
def test_infection_obeys_its_laws_in_both_steppers_and_changes_no_fly(chosen, seed):
    healthy = changed(chosen, {"disease": None, "control": scenario_keys(chosen)["control"][:-1]})
    packed, plain, agents = (
        compiled(chosen, seed),
        compiled(healthy, seed),
        TsetseModel(chosen, seed=seed),
    )
    for _ in range(25):
        step_checked(packed)
        plain.step()
        agents.step()
    assert same_individuals(packed, agents)
    assert np.array_equal(packed.surroundings.herds.state, agents.surroundings.herds.state)
    for ours, theirs in zip(packed.rows(), plain.rows(), strict=True):
        # Descent counts from the first control, which may be the drugs.
        names = [name for name in ours.dtype.names if name not in ("infection", "origin")]
        assert np.array_equal(*(np.sort(rows, order="identity")[names] for rows in (ours, theirs)))
