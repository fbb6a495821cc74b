"""What must hold in every scenario."""

import tempfile
from pathlib import Path

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from abm import TsetseModel
from abm.rules.chance import branch
from abm.rules.state import BREEDING, EVENTS, MATED, STERILE_MATED, VIRGIN
from experiments import estimate_risk
from glossina.terms import STERILE
from tests.helpers import compiled, scenario, spray, write_map

FOLDER = tempfile.TemporaryDirectory()
seeds = st.integers(0, 2**32)
shares = st.sampled_from([0.0, 0.3, 0.9, 1.0])


@st.composite
def scenarios(draw, **fly):
    width = draw(st.integers(1, 4))
    rows = draw(st.lists(st.text("SSTN", min_size=width, max_size=width), max_size=3))
    land = write_map(Path(tempfile.mkdtemp(dir=FOLDER.name)), ["S" * width, *rows])
    switches = ("individual_variation", "density_dependence", "mate_finding", "heat_and_cold")
    keys = {name: draw(st.booleans()) for name in switches} | {
        "species": draw(st.sampled_from(["morsitans", "austeni", "brevipalpis"])),
        "life_history": draw(st.sampled_from(["standard", "vale-torr-2005"])),
        "females_per_km2": draw(st.integers(4, 12)),
    }
    control = spray(
        dates=sorted(draw(st.sets(st.integers(0, 30), min_size=1, max_size=4))),
        kill=draw(shares),
        missed_swaths=draw(st.sampled_from([0, 0.2])),
        late_pregnancy_protection=draw(shares),
    )
    if draw(st.booleans()) and "mate_finding" not in fly:
        control.append({"kind": "sterile-males", "release_rate": 2, "duration_days": 20})
        control.append({"kind": "treated-cattle", "daily_kill": 0.05, "stop_at_suppression": 0.5})
    return {
        "days": 400,
        "fly": keys | fly,
        "landscape": land
        | {
            "cell_km": draw(st.sampled_from([0.5, 1])),
            "preferred_vegetation": draw(st.sampled_from([None, "T"])),
        },
        "pockets": {"share": draw(st.sampled_from([0.0, 0.3]))},
        "weather": {"temperature": draw(st.integers(20, 29))},
        "control": control,
    }


def by_identity(rows):
    return {int(row["identity"]): row for row in np.concatenate(rows)}


def same_individuals(one, other):
    return all(
        np.array_equal(np.sort(ours, order="identity"), np.sort(theirs, order="identity"))
        for ours, theirs in zip(one.rows(), other.rows(), strict=True)
    )


class Population(RuleBasedStateMachine):
    """A compiled model, checked each day, beside a copy whose rows are shuffled at will."""

    @initialize(keys=scenarios(), seed=seeds)
    def begin(self, keys, seed):
        self.model, self.shuffled = (compiled(scenario(**keys), seed) for _ in range(2))

    @rule(seed=seeds)
    def shuffle(self, seed):
        (flock,) = self.shuffled.flocks
        for group, rows in enumerate(self.shuffled.rows()):
            flock.empty(group)
            flock.add(group, np.random.default_rng(seed).permutation(rows))

    @precondition(lambda self: self.model.day < 390)
    @rule(days=st.integers(1, 10))
    def live(self, days):
        for _ in range(days):
            *flies, pupae = self.model.rows()
            before = by_identity(flies), by_identity([pupae])
            self.model.step()
            self.shuffled.step()
            *flies, pupae = self.model.rows()
            self.check_day(*before, by_identity(flies), by_identity([pupae]))

    def check_day(self, flies, pupae, flies_now, pupae_now):
        events = dict(zip(EVENTS, self.model.events, strict=True))
        gained = events["emerged"] + events["released"]
        assert len(flies_now) == len(flies) + gained - events["sprayed"] - events["fly_deaths"]
        lost = events["emerged"] + events["pupal_deaths"]
        assert len(pupae_now) == len(pupae) + events["larvae"] - lost
        new_flies = {key for key in flies_now.keys() - flies if flies_now[key]["sex"] != STERILE}
        assert new_flies <= pupae.keys()
        if not flies and not pupae:
            assert not new_flies and not pupae_now

        for key in pupae.keys() & pupae_now.keys():
            assert pupae_now[key]["cell"] == pupae[key]["cell"]
            assert pupae_now[key]["clock"] > pupae[key]["clock"]
        for key in flies.keys() & flies_now.keys():
            old, new = flies[key], flies_now[key]
            assert (new["cycles"], new["clock"]) >= (old["cycles"], old["clock"])
            assert new["age"] == old["age"] + 1
            assert new["sprays"] >= old["sprays"]
            assert old["status"] != STERILE_MATED or new["status"] == STERILE_MATED
            if old["status"] == VIRGIN and new["status"] == MATED and self.needs_males:
                nearby = self.model.surroundings.site.neighbourhoods
                cells = nearby.cells[nearby.starts[old["cell"]] : nearby.starts[old["cell"] + 1]]
                assert any(other["sex"] == 1 and other["cell"] in cells for other in flies.values())

        mothers = (fly for fly in flies_now.values() if fly["status"] == BREEDING)
        assert pupae_now.keys() - pupae <= {
            branch(f["identity"], int(f["cycles"])) for f in mothers
        }

    @property
    def needs_males(self):
        return self.model.surroundings.site.scenario.fly.mate_finding

    @invariant()
    def nobody_is_in_a_no_go_cell(self):
        habitable = self.model.surroundings.site.land.habitable
        assert all(habitable[rows["cell"]].all() for rows in self.model.rows())

    @invariant()
    def the_census_counts_everyone(self):
        females, _, males, sterile, *pupae = self.model.totals()
        assert [females, males + sterile, sum(pupae)] == [rows.size for rows in self.model.rows()]

    @invariant()
    def order_changes_nothing(self):
        assert same_individuals(self.model, self.shuffled)


TestPopulation = Population.TestCase
TestPopulation.settings = settings(max_examples=12, stateful_step_count=16)


@settings(max_examples=6)
@given(scenarios(), seeds)
def test_the_stepper_changes_nothing(keys, seed):
    packed, agents = compiled(scenario(**keys), seed), TsetseModel(scenario(**keys), seed=seed)
    for _ in range(32):
        packed.step()
        agents.step()
        assert (packed.events == agents.events).all()
    assert same_individuals(packed, agents)


@settings(max_examples=2)
@given(scenarios(), seeds)
def test_workers_change_nothing(keys, seed):
    one, two = (
        estimate_risk(scenario(**keys), replicates=4, seed=seed, workers=n, as_given=True)
        for n in (1, 2)
    )
    assert all(table.equals(two.tables[name]) for name, table in one.tables.items())


@settings(max_examples=10)
@given(scenarios(), seeds)
def test_pupae_do_not_die_of_spray(keys, seed):
    sprayed, spared = (
        compiled(scenario(**keys | {"control": spray(dates=[0], kill=kill)}), seed)
        for kill in (1, 0)
    )
    for model in (sprayed, spared):
        model.step()
    old = spared.rows()[2]
    assert by_identity([sprayed.rows()[2]]).keys() == by_identity([old[old["age"] > 1]]).keys()


@settings(max_examples=15)
@given(scenarios(individual_variation=False, females_per_km2=100), seeds)
def test_a_certain_kill_on_the_papers_schedule_eliminates_for_good(keys, seed):
    model = compiled(scenario(**keys | {"control": spray(kill=1.0)}), seed)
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
def test_a_higher_kill_never_leaves_more_survivors(keys, seed, kills):
    low, high = (compiled(scenario(**keys, control__0__kill=kill), seed) for kill in sorted(kills))
    for _ in range(90):
        low.step()
        high.step()
        assert (high.totals() <= low.totals()).all()
    assert by_identity(high.rows()[:2]).keys() <= by_identity(low.rows()[:2]).keys()
