import json
import mimetypes
import sys

import pytest

from experiments import load_results
from experiments.storage.results import store_scenario
from tests.helpers import scenario
from tests.meetings.places import CATTLE, square

pytestmark = pytest.mark.usefixtures("no_charts")
RUN = ("run", "scenario.toml", "--json", "--workers", 1, "--out", "one")
GIVEN = (*RUN, "--as-given", "--replicates")
SWEEP = ("sweep", *RUN[1:], "--vary", "control.0.daily_kill=0.1,0.2", "--replicates", 1)


@pytest.fixture(autouse=True)
def _stored(tmp_path):
    control = [CATTLE | {"daily_kill": 0.2}]
    store_scenario(scenario(days=200, landscape=square(2), control=control), tmp_path)


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


@pytest.mark.parametrize(
    ("earlier", "last"),
    [
        ([(*GIVEN, 2), (*SWEEP, "--overwrite")], (*GIVEN, 2)),
        ([(*GIVEN, 2), ("expect", *RUN[1:3], "--out", "one", "--overwrite")], (*GIVEN, 3)),
        ([(*GIVEN, 12)], (*GIVEN[:-1], "--precision", 0.5)),
        ([(*RUN, "--replicates", 1)], (*GIVEN, 2)),
    ],
    ids=["after a sweep", "after expect", "to a precision", "without its cautious cases"],
)
def test_results_are_replaced_only_with_overwrite(cli, tmp_path, earlier, last):
    assert [cli(*command).code for command in earlier] == [0] * len(earlier)
    before, refused = contents(tmp_path / "one"), cli(*last)
    assert (refused.code, "--overwrite" in refused.err) == (2, True)
    assert contents(tmp_path / "one") == before
    assert cli(*last, "--overwrite").json == load_results(tmp_path / "one").summary


def test_a_run_to_a_finer_precision_carries_on(cli):
    cli(*GIVEN, 3)
    assert cli(*GIVEN[:-1], "--precision", 0.5).json["replicates"] > 3


def test_a_stored_run_says_that_it_needs_its_plugin(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    code = "from abm import Fly\nclass Same(Fly): pass\n"
    (tmp_path / "stored_rules.py").write_text(code)
    plugin, brief = ("--plugin", "stored_rules.py"), ("--set", "days=3", "--replicates", 1)
    cli(*plugin, *RUN, *brief)
    again = ("run", "one/scenario.toml", "--json", *brief)
    assert "give --plugin stored_rules.py" in cli(*again).json["warnings"][0]
    assert "--plugin" not in json.dumps(cli(*plugin, *again).json["warnings"])
    assert "--plugin" in cli("check", "scenario.toml", "--set", "control.0.kind=hoses").err


def test_scripts_are_scripts_whatever_the_registry_says(monkeypatch):
    from experiments.app.routes import _Assets

    mimetypes.init()
    monkeypatch.setitem(mimetypes.types_map, ".js", "text/plain")
    assert mimetypes.guess_type("page.js")[0] == "text/plain"
    assets = _Assets(packages=[("experiments.app", "static")])
    response = assets.file_response(*assets.lookup_path("page.js"), {"type": "http", "headers": []})
    assert response.headers["content-type"].startswith("text/javascript")
