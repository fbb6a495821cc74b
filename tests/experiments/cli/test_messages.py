"""Every command's JSON has a message for each warning and note, and is what the command stores."""

import json
from datetime import date, timedelta

import pytest
from typer.main import get_command

from experiments import estimate_risk, load_results
from experiments.cli import app
from experiments.evidence.field.record import RECORD
from experiments.evidence.studies import field
from experiments.storage.results import store_scenario
from glossina import InputError
from glossina.wording.message import VERBATIM, restored
from tests.helpers import scenario, slow, spray

pytestmark = pytest.mark.usefixtures("no_charts")

FEW = "--replicates 2 --workers 1"
GOAL = "--suppression 0.5 --by-month 1 --confidence 0.5"
CASES = [
    "new a.toml",
    "new a.toml --at 0.5,32.5",
    "check baits.toml",
    "check baits.toml --catches c.csv --out o",
    f"run sprays.toml {FEW} --as-given --out o",
    f"run sprays.toml baits.toml {FEW} --as-given --out o",
    "expect baits.toml --out o",
    "expect baits.toml --model fisher --out o",
    "refuges baits.toml --set weather.humidity=60 --species morsitans --out o",
    "connectivity baits.toml --out o",
    f"sweep sprays.toml --vary days=3,4 {FEW} --out o",
    "sensitivity sprays.toml --samples 8 --workers 1 --out o",
    f"plan baits.toml --vary control.0.daily_kill=0.2,9 {GOAL} {FEW} --out o",
    f"plan baits.toml --each-method {GOAL} {FEW} --out o",
    "fit baits.toml --catches c.csv --out o",
    "track baits.toml --catches c.csv --replicates 20 --workers 1 --out o",
    f"compare sprays.toml {FEW} --out o",
    "reproduce rogers-1988 --out o",
    slow(f"study field {FEW} --out o"),
    "reference baits --species austeni --mortality 0.2",
    "reference barrier --species austeni --width-km 3 --mortality 0.1",
    "reference durations --temperature 24",
    "reference extinction --adult-mortality 0.01 --pupal-mortality 0.005",
    "reference key-temperatures",
    "reference longevity --encounter 0.1 --season hot",
    "reference rogers --trypanosome vivax",
    "reference spray-estimate --kill 0.99",
    "reference spray-strategy --temperature 24",
    "reference spray-survivors --temperature 24 --kill 0.99",
    "reference water-loss --species morsitans --temperature 34 --humidity 5",
    "reference williams --temperature 24",
    "reference zero-catch --traps 1 --days 1 --efficiency 0.01 --flies-per-km2 1",
]


@pytest.fixture
def inputs(tmp_path, monkeypatch):
    """Each scenario sets a key that has no effect, so that there is something to say."""
    start, kill = date(2020, 1, 1), {"distribution": "uniform", "low": 0.1, "high": 0.9}
    sprays = scenario(days=3, control=spray(dates=[0], kill=kill), landscape__join_km=0.37)
    cattle = [{"kind": "treated-cattle", "daily_kill": 0.1, "start": 28}]
    baits = scenario(start=start, days=70, control=cattle, landscape__bank_km=0.3)
    store_scenario(sprays, tmp_path, "sprays.toml")
    store_scenario(baits, tmp_path, "baits.toml")
    catches = enumerate([50, 46, 55, 49, 30, 17, 9, 6, 2])
    rows = [f"{start + timedelta(weeks=week)},{catch},10" for week, catch in catches]
    (tmp_path / "c.csv").write_text("\n".join(["Date,Catch,Trap-days", *rows]))
    monkeypatch.setattr(field, "RECORD", {"antelope-pallidipes": RECORD["antelope-pallidipes"]})


def with_json(command, name=""):
    for word, one in getattr(command, "commands", {}).items():
        yield from with_json(one, f"{name}{word} ")
    if any("--json" in option.opts for option in command.params):
        yield name


def test_every_command_that_prints_json_has_a_case():
    cases = [f"{getattr(case, 'values', [case])[0]} " for case in CASES]
    names = list(with_json(get_command(app)))
    assert "reference baits " in names
    assert [name for name in names if not any(case.startswith(name) for case in cases)] == []


@pytest.mark.usefixtures("inputs")
@pytest.mark.parametrize("case", CASES)
def test_each_warning_and_note_is_a_message(cli, tmp_path, case):
    found = cli(*case.split(), "--json").json
    for answer in (found, *found.get("plans", ())):
        warnings, said = answer.get("warnings", []), []
        for one in answer["messages"]:
            message = restored({"code": one["code"], "values": one["values"]})
            assert VERBATIM not in [part.code for part in message.within()], message
            assert one["level"] == ("warning" if message in warnings else "note")
            said.append(message)
        assert said == list(dict.fromkeys([*warnings, *answer.get("notes", [])]))
    if "--out" in case:
        assert json.loads((tmp_path / "o/summary.json").read_text(encoding="utf-8")) == found
    if (tmp_path / "o/scenario.toml").exists():
        results = load_results(tmp_path / "o")
        assert results.summary == results.answer.summary() == found


@pytest.mark.usefixtures("inputs")
def test_a_message_of_one_plan_keeps_its_code_beside_another_plan(cli):
    found = cli(*f"run sprays.toml baits.toml {FEW} --as-given --json".split()).json
    own = [one["values"] for one in found["messages"] if one["code"] == "plan.of_plans"]
    assert {tuple(one["plans"]) for one in own} == {("1",), ("2",)}
    for one in own:
        codes = [message["code"] for message in found["plans"][int(*one["plans"]) - 1]["messages"]]
        assert one["message"]["code"] in codes


@pytest.mark.usefixtures("inputs")
def test_methods_say_nothing_of_the_control_that_the_search_put_in(cli):
    lent = "--set control.0.kind=ground-spray --set control.0.interval_days=33"
    found = cli(*f"plan baits.toml --each-method {lent} {GOAL} {FEW} --json".split()).json
    keys = [one["values"].get("key") for one in found["messages"]]
    assert list(filter(None, keys)) == ["landscape.bank_km"]


@pytest.mark.slow
def test_an_error_in_a_worker_arrives_with_its_code():
    with pytest.raises(InputError) as raised:
        estimate_risk(scenario(days=3), replicates=2, workers=2, model_reporters={"x": "nothing"})
    error = raised.value
    assert error.__cause__ is not None  # the worker's traceback
    assert (error.code, error.cause.values) == ("measures.no_such_attribute", {"name": "nothing"})
    assert (error.mend.code, error.place.code) == (f"{error.code}.mend", "measures.reporter")
