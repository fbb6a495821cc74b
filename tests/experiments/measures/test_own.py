"""A user's own measures, and Mesa's reporters."""

import re
from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest

from experiments import Measure, estimate_risk, load_results, sweep
from experiments.storage.results import store_scenario
from glossina import InputError
from tests.helpers import ROOT, estimate_as_given, scenario, spray

(FEWEST,) = re.findall(
    r"as `fewest.py`:\s*```python\n(.*?)```",
    (ROOT / "docs/measures.md").read_text(encoding="utf-8"),
    re.S,
)
SMALL = scenario(days=30, fly__females_per_km2=5, control=spray(kill=0.5, dates=[5]))
KILL = {"distribution": "uniform", "low": 0.1, "high": 0.9}


def fewest():
    exec(FEWEST, names := {"__name__": "example"})
    return names["Fewest"]


class Females(Measure):
    needs_every_day = True

    def __init__(self):
        self.seen = []

    def morning(self, model):
        self.seen.append(model.census["females"])

    def record(self, model):
        return {"by_day": np.array(self.seen), "mornings": len(self.seen), "on": model.date}

    def tables(self, run):
        mean = np.mean([one["by_day"] for one in self.records], axis=0)
        return {"own_females": pd.DataFrame({"females": mean})}

    def summary(self, run):
        return {"most": run.tables["own_females"]["females"].max(), "unknown": np.nan}


def test_the_manuals_measure_is_short_and_right_on_either_engine_and_two_workers():
    assert len(FEWEST.splitlines()) < 20
    how = {"measures": [fewest(), Females()], "model_reporters": {"end": lambda model: model.day}}
    one, two, agents = (
        estimate_as_given(SMALL, replicates=3, **how, **more)
        for more in ({"workers": 1}, {"workers": 2}, {"engine": "mesa"})
    )
    assert two.summary["provenance"]["workers"] == 2
    for other in (two, agents):
        assert other.tables["replicates"].equals(one.tables["replicates"])
        assert other.summary["measures"] == one.summary["measures"]
    # The built-in census is an independent record of the same mornings.
    assert one.tables["own_females"]["females"].equals(one.tables["daily"]["females"])
    first = estimate_as_given(SMALL, replicates=1).tables["daily"]["females"]
    column = one.tables["replicates"]["fewest_females"]
    assert column[0] == first.min() < first[0]
    assert one.summary["measures"]["Fewest"] == {"median": column.median()}
    assert one.summary["measures"]["Females"]["unknown"] is None
    assert f"Your measure Fewest: median {column.median():g}." in str(one)


def test_watching_changes_no_other_result():
    chosen = scenario(days=400, fly__females_per_km2=5, control=spray(kill=KILL))
    plain, watched = (
        estimate_risk(chosen, replicates=4, **more).summary
        for more in ({}, {"measures": [fewest()], "model_reporters": {"f": "females"}})
    )
    assert {key for key in watched if watched[key] != plain.get(key)} <= {"measures", "provenance"}


@pytest.mark.parametrize("engine", ["compiled", "mesa"])
def test_a_reporter_reads_the_day_the_date_the_temperature_and_the_counts(engine):
    chosen = scenario(days=20, start=date(2027, 1, 31), fly__females_per_km2=3)
    reporters = {
        "d": "day",
        "on": lambda model: model.date,
        "t": "temperature",
        "f": "females",
        "p": lambda model: model.census["male_pupae"],
        "called": [max, [2, 7]],
    }
    tables = estimate_risk(chosen, replicates=1, engine=engine, model_reporters=reporters).tables
    last = tables["daily"].iloc[-1]
    expected = [20, date(2027, 1, 31) + timedelta(20), 25, last["females"], last["male_pupae"], 7]
    assert tables["replicates"].loc[0, list(reporters)].tolist() == expected


def test_a_measure_that_needs_every_day_outlasts_the_flies():
    gone = scenario(days=200, fly__females_per_km2=1, control=spray(kill=1.0, extra_sprays=2))
    brief, whole = (
        estimate_as_given(gone, replicates=1, measures=own, model_reporters={"end": "day"})
        for own in ([], [Females])
    )
    assert brief.tables["replicates"]["end"][0] < 200 == whole.tables["replicates"]["end"][0]


def test_a_plugins_measure_is_stored_resumed_and_swept(cli, tmp_path, no_charts):
    store_scenario(scenario(days=10, start="2027-01-01", fly__females_per_km2=3), tmp_path)
    (tmp_path / "watch.py").write_text(f"from {__name__} import Females\n")

    def run(replicates, out):
        command = ("run", "scenario.toml", "--json", "--replicates", replicates, "--out", out)
        return cli("--plugin", "watch.py", *command).json["measures"]

    run(1, "resumed")
    assert run(2, "resumed") == run(2, "fresh")
    resumed, fresh = (load_results(tmp_path / name).tables for name in ("resumed", "fresh"))
    assert all(resumed[name].equals(fresh[name]) for name in ("own_females", "replicates"))
    swept = sweep(SMALL, {"control.0.kill": [0.1, 0.9]}, replicates=1, measures=[fewest()])
    weak, strong = (row.measures["Fewest"]["median"] for row in swept.answer.rows)
    assert swept.tables["sweep"]["Fewest.median"].tolist() == [weak, strong]
    assert strong < weak


def test_a_measure_that_watches_mornings_sees_past_a_recovery():
    chosen = scenario(days=40, fly__females_per_km2=200, control=spray(kill=0.01, dates=[0]))
    brief, whole = (
        estimate_as_given(chosen, replicates=1, measures=own, model_reporters={"end": "day"})
        for own in ([], [fewest()])
    )
    assert brief.tables["replicates"]["end"][0] < 40 == whole.tables["replicates"]["end"][0]


def test_a_tables_labels_and_a_plugins_reporters_are_kept(cli, tmp_path, no_charts):
    labelled = pd.DataFrame({"cost": [3]}, index=pd.Index(["won"], name="outcome"))
    found = estimate_as_given(SMALL, replicates=1, measures=made(tables={"own": labelled}))
    assert found.tables["own"].to_dict("list") == {"outcome": ["won"], "cost": [3]}
    store_scenario(SMALL, tmp_path)
    (tmp_path / "reporting.py").write_text('model_reporters = {"end": "day"}')
    cli("--plugin", "reporting.py", "run", "scenario.toml", "--replicates", 1, "--out", "o")
    assert load_results(tmp_path / "o").tables["replicates"]["end"].tolist() == [30]


def made(**methods):
    return [type("Own", (Measure,), {k: lambda *_, v=v: v for k, v in methods.items()})]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"model_reporters": {"cost": "day"}}, "has a column 'cost' already"),
        ({"model_reporters": {"control.0.kill": "day"}}, "has a column 'control.0.kill' already"),
        ({"model_reporters": {"n": lambda model: len(model.flies)}}, "no 'flies'.*engine=\"mesa\""),
        ({"model_reporters": {"n": 3}}, "3 is no reporter"),
        ({"model_reporters": ["day"]}, "not a dict"),
        ({"measures": [len]}, "not a measure"),
        ({"measures": [Females, Females()]}, "two measures are named 'Females'"),
        ({"measures": made(summarise={})}, "nothing calls 'summarise'. Did you mean 'summary'"),
        ({"measures": made(record=3)}, "Own: its record, 3, is not a dict"),
        ({"measures": made(summary=3)}, "Own: its summary, 3, is not a dict"),
        ({"measures": made(tables={"daily": pd.DataFrame()})}, "cannot be named 'daily'"),
        ({"measures": made(tables={"../up": pd.DataFrame()})}, "cannot be named '../up'"),
    ],
)
def test_mistakes_are_named(given, words):
    with pytest.raises(InputError, match=words):
        estimate_as_given(
            scenario(days=3, control=spray(kill=KILL, dates=[0])), replicates=1, **given
        )
