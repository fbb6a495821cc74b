"""Whatever is done at the routes, in any order, the form, the disk and the downloads agree."""

import json
import tempfile
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from experiments.app.form.translation import scenario_of
from experiments.storage.hashes import input_hashes
from glossina import InputError, load_scenario
from tests.experiments.app.routes import BAITED, Program

# What may be typed, and what a scenario file must then hold. None stands for a refusal.
TYPED = {
    "title": {"Enyau": "Enyau", "Côte/2": "Côte/2"},
    "weather.temperature": {"23,5": 23.5, "25": 25, "hot": None},
    "fly.females_per_km2": {"20": 20, "40": 40},
    "days": {"90": 90, "110": 110},
    "page.replicates": {"2": 2, "3": 3},
    "page.seed": {"0": 0, "7": 7},
    "page.suppression": {"40": 0.4, "60": 0.6},
}
IN_THE_FILE = {"page.replicates": "replicates", "page.seed": "seed", "page.suppression": "aim.fall"}
BLOCKS = [
    [[-15.78, west], [-15.78, 29.39], [south, 29.39], [south, west]]
    for south, west in ((-15.8, 29.37), (-15.81, 29.36))
]
RIVER = [[-15.8, 29.37], [-15.79, 29.38], [-15.78, 29.38]]
RATES = {"USD": 1, "UGX": 3700, "ZMW": 25}
TEAM_USD = 1000
DONE = Counter()


def fingerprint(scenario):
    own = scenario.model_copy(update={"title": ""})
    return input_hashes(own), scenario.replicates, scenario.seed


class Planning(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.temporary = tempfile.TemporaryDirectory()
        self.folder = Path(self.temporary.name)
        self.program = Program(self.folder / "saved")
        self.before, self.undone = [], []  # the forms, as an independent record of the history

    def teardown(self):
        self.program.wait()
        self.temporary.cleanup()

    @initialize()
    def begin(self):
        team = {"page.budget": "yes", "budget.team_per_year": str(TEAM_USD)}
        self.program.put(BAITED | team | {"fly.females_per_km": "10", "page.field": "false"})
        self.shown = self.program.form

    def edit(self, changes):
        reply = self.program.change(changes, was=self.shown)
        assert reply["clashes"] == [] and reply["form"].items() >= changes.items()
        self.moved_to(reply["form"])

    def moved_to(self, form):
        """Undo restores the step before, and Redo this one."""
        if form != self.shown:
            assert self.program.do("undo")["redo"] and self.program.form == self.shown
            self.program.do("redo")
            self.before, self.undone, self.shown = [*self.before, self.shown], [], form

    def scenario(self):
        try:
            return scenario_of(self.shown, self.program.saved.uploads)
        except InputError:
            return None

    @rule(typed=st.sampled_from([(key, text) for key in TYPED for text in TYPED[key]]))
    def type(self, typed):
        self.edit(dict([typed]))

    @rule(points=st.sampled_from([*BLOCKS, RIVER]))
    def draw(self, points):
        way = "traced" if points is RIVER else "block"
        self.edit({"page.landscape": way, "page.drawn": json.dumps([points])})
        DONE["drawing"] += 1

    @rule()
    def mark_an_area(self):
        self.edit({"control.0.area.polygon": "-1, -1; 9, -1; 9, 1.5; -1, 1.5"})

    @rule(currency=st.sampled_from(sorted(RATES)))
    def change_the_currency(self, currency):
        self.edit({"costs.currency": currency, "costs.per_usd": ""})
        self.edit({"costs.per_usd": str(RATES[currency])})
        DONE["currency"] += 1

    @precondition(lambda self: self.before)
    @rule()
    def undo(self):
        self.program.do("undo")
        self.undone.append(self.shown)
        self.shown = self.before.pop()

    @precondition(lambda self: self.undone)
    @rule()
    def redo(self):
        self.program.do("redo")
        self.before.append(self.shown)
        self.shown = self.undone.pop()

    @precondition(lambda self: self.scenario())
    @rule()
    def run(self):
        assert not self.program.do("run")["outdated"]
        assert fingerprint(self.program.results.scenario) == fingerprint(self.scenario())
        DONE["run"] += 1

    @precondition(lambda self: self.scenario())
    @rule()
    def cancel(self):
        finished = {one.name for one in self.record().answers if not one.stopped}
        self.edit({"page.replicates": "9999"})
        assert self.program.start("run") == self.program.start("run") == {}
        while not self.program.state["so_far"]:
            assert self.program.state["running"]
        state = self.program.do("cancel")
        assert state["so_far"] and not (state["running"] or state["outdated"] or "answer" in state)
        assert finished <= {one.name for one in self.record().answers}
        self.edit({"page.replicates": "2"})
        DONE["cancel"] += 1

    @precondition(lambda self: self.scenario())
    @rule(place=st.integers(0, 2))
    def compare_and_use(self, place):
        self.edit({"page.confidence": "50"})
        self.program.do("methods")
        row = self.program.results.answer.rows[place]
        self.program.do("use_winner", name=row.kind)
        self.moved_to(self.program.form)
        self.program.do("run")
        assert self.program.results.answer.cost.mean == pytest.approx(row.cost)
        DONE["comparison"] += 1

    @rule()
    def restart(self):
        before = self.program.state
        self.program.restart()
        lasting = "answers", "shown", "outdated", "so_far", "edition", "undo", "redo"
        assert [self.program.state.get(k) for k in lasting] == [before.get(k) for k in lasting]
        DONE["restart"] += 1

    @precondition(lambda self: self.program.state["edition"])
    @rule()
    def download_the_answer(self):
        own, results = (self.program.download(one, self.folder) for one in ("scenario", "results"))
        outdated = self.program.state["outdated"]
        same_name = bool(own[0]) and own[0].rpartition("-")[0] == results[0].rpartition("-")[0]
        if "-methods-" not in results[0]:
            assert same_name != outdated
            assert outdated or fingerprint(load_scenario(results[1])) == fingerprint(
                self.scenario()
            )
        DONE["download"] += 1

    def record(self):
        return self.program.saved[self.program.work].record

    @invariant()
    def all_agree(self):
        saved = json.loads((self.folder / "saved/work/mine/form.json").read_text("utf-8"))
        assert self.program.form == saved["form"] == self.shown
        file = self.program.download("scenario", self.folder)[1]
        wanted = {k: TYPED[k][text] for k, text in self.shown.items() if text in TYPED.get(k, ())}
        rate = self.shown.get("costs.per_usd") or self.shown.get("costs.currency", "USD") == "USD"
        assert bool(file) == (None not in wanted.values() and bool(rate))
        if not file:
            return
        found = load_scenario(file)
        assert fingerprint(found) == fingerprint(self.scenario())
        assert found.budget.team_per_year / RATES[found.costs.currency] == pytest.approx(TEAM_USD)
        if self.shown.get("page.landscape") == "traced":
            wanted.pop("fly.females_per_km2", None)  # which is then out of view
        for key, value in wanted.items():
            held = found
            for part in IN_THE_FILE.get(key, key).split("."):
                held = getattr(held, part)
            assert held == value, key


@pytest.mark.slow
@pytest.mark.usefixtures("no_charts")
def test_the_form_the_disk_and_the_downloads_agree_after_every_step():
    run_state_machine_as_test(Planning, settings=settings(max_examples=12, stateful_step_count=25))
    print(DONE)
    assert len(DONE) == 7  # so that none of these was passed over
