"""Results and scenarios that an earlier release stored still open. Never rewrite the fixtures."""

import json

import pytest

import abm
import deterministic
import experiments
import glossina
from experiments import estimate_risk, load_results
from tests.helpers import ROOT

FORMAT_1 = ROOT / "tests/fixtures/format-1"


def test_results_of_format_1_open_whole(tmp_path):
    results = load_results(FORMAT_1)
    stored = json.loads((FORMAT_1 / "summary.json").read_text(encoding="utf-8"))
    assert results.summary.items() >= stored.items()
    for name, file in json.loads((FORMAT_1 / "tables.json").read_text(encoding="utf-8")).items():
        headings, *rows = (FORMAT_1 / file).read_text(encoding="utf-8").splitlines()
        assert set(results.tables[name]) >= set(headings.split(","))
        assert len(results.tables[name]) == len(rows)
    results.save(tmp_path)
    assert "chance of elimination" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_the_scenario_of_format_1_runs_and_gives_the_same_keys():
    old = load_results(FORMAT_1)
    new = estimate_risk(old.scenario, replicates=old.summary["replicates"], workers=1).summary
    assert set(new) >= set(old.summary)
    assert new["deterministic"]["spray_days"] == old.summary["deterministic"]["spray_days"]


@pytest.mark.parametrize(
    ("package", "names"),
    [
        (glossina, "Control Effects InputError Occasion Scenario load_scenario"),
        (deterministic, "Expectation expect"),
        (abm, "Fly Pupa TsetseModel"),
        (experiments, "Results compare estimate_risk load_results"),
        (experiments, "fit plan sensitivity sweep"),
        (deterministic, "barrier extinction longevity spray_survivors water_loss williams"),
    ],
)
def test_public_names_stay(package, names):
    assert set(package.__all__) >= set(names.split())
    assert all(callable(getattr(package, name)) for name in package.__all__)
