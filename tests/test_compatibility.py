"""Results and scenarios that an earlier release stored still open. Never rewrite the fixtures."""

import json
import re
import tarfile

import pytest

import abm
import deterministic
import experiments
import glossina
from experiments import estimate_risk, load_results
from tests.helpers import RAW_KEY, ROOT, slow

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


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """What each release wrote for small cases of every command, but for the reports."""
    folder = tmp_path_factory.mktemp("stored")
    with tarfile.open(ROOT / "tests/fixtures/stored-results.tar.xz") as archive:
        archive.extractall(folder, **{"filter": "data"} if hasattr(tarfile, "data_filter") else {})
    return folder


def without_messages(found):
    """Which those releases did not store."""
    if isinstance(found, dict):
        return {key: without_messages(one) for key, one in found.items() if key != "messages"}
    return list(map(without_messages, found)) if isinstance(found, list) else found


@pytest.mark.parametrize("reported", [False, slow(True)])
@pytest.mark.parametrize(("release", "count"), [("0.1.0", 15), ("0.3.0", 21)])
def test_every_commands_answer_opens_whole(stored, tmp_path, release, count, reported):
    folders = list((stored / release).iterdir())
    assert len(folders) == count
    for folder in folders:
        results = load_results(folder)
        written = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        assert without_messages(results.answer.summary()) == results.summary == written, folder.name
        assert [one.values["text"] for one in results.answer.messages] == [
            *dict.fromkeys([*written.get("warnings", ()), *written.get("notes", ())])
        ]
        if reported:
            results.save(tmp_path / folder.name)
            html = (tmp_path / folder.name / "report.html").read_text("utf-8")
            assert 'id="headline"' in html
            words = re.sub(r"<style.*?</style>|<[^>]+>", " ", html, flags=re.S)
            assert set(RAW_KEY.findall(words)) <= {"x_km", "y_km"}, folder.name  # a file's headings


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
        (experiments, "Measure Results compare estimate_risk load_results"),
        (experiments, "fit plan sensitivity sweep"),
        (deterministic, "barrier extinction longevity spray_survivors water_loss williams"),
    ],
)
def test_public_names_stay(package, names):
    assert set(package.__all__) >= set(names.split())
    assert all(callable(getattr(package, name)) for name in package.__all__)
