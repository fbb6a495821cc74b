"""Windows' rules, each imitated here."""

import asyncio
import codecs
import csv
import os
import re
import shutil
import socket
import subprocess
import sys
import threading
import tomllib
import urllib.request
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
import uvicorn
from starlette.responses import PlainTextResponse

from experiments import load_results
from experiments.app.manual import TEMPLATE
from experiments.app.serving import listen
from experiments.storage.results import Results
from glossina import load_scenario
from glossina.readers.catches.series import read_catches
from glossina.support import compiler, patience
from glossina.support.source import MODELS
from tests.experiments.app.routes import SMALL, Program
from tests.helpers import ROOT, write_map

CHECK = "check", "starter", "--set", "days=100", "--set", "control=[]"
WITH_SHORT_PATHS = """
import sys
def refuse(event, given):
    if event in ("open", "os.mkdir") and len(str(given[0])) > 259:
        raise FileNotFoundError(2, "The path is too long")
sys.addaudithook(refuse)
from abm.planted import a_rule_with_as_long_a_name as rule
rule(1.0)
print(sum(rule.stats.cache_hits.values()))
"""


def test_compiled_code_is_kept_under_a_deep_folder(tmp_path_factory):
    home = tmp_path_factory.mktemp("u", numbered=False)
    deep = home / ("Documents" * 12)
    for package in MODELS:
        shutil.copytree(ROOT / package, deep / package, ignore=shutil.ignore_patterns("__py*"))
    rule = "@rule\ndef a_rule_with_as_long_a_name(x):\n    return x"
    (deep / "abm/planted.py").write_text(f"from glossina.support.compiler import rule\n{rule}")
    own = {"XDG_CACHE_HOME": str(home), "LOCALAPPDATA": str(home), "NUMBA_CACHE_DIR": ""}
    command = [sys.executable, "-B", "-c", WITH_SHORT_PATHS]
    hits = [subprocess.check_output(command, cwd=deep, env=os.environ | own) for _ in "12"]
    assert list(map(int, hits)) == [0, 1]


def test_no_name_in_the_cache_is_longer_than_is_allowed_for():
    names = [
        len(f"/{file.parent.name}_{'0' * 40}/{file.stem}.{name}-999.py311.99.nbc.tmp.{'0' * 16}")
        for package in MODELS
        for file in (ROOT / package).rglob("*.py")
        for name in re.findall(r"@(?:loop|rule|vector)\ndef (\w+)", file.read_text("utf-8"))
    ]
    assert 100 < max(names) <= compiler._LONGEST_ENTRY


def test_a_folder_that_refuses_new_files_is_tried_once(tmp_path, monkeypatch):
    """Windows says that such a folder can be written, so `tempfile` tries name after name."""
    tries, real = [], os.open

    def refusing(path, *given, **named):
        if str(path).startswith(str(tmp_path)):
            tries.append(path)
            raise PermissionError(13, "Access is denied") if len(tries) < 99 else SystemExit
        return real(path, *given, **named)

    monkeypatch.setattr("tempfile._os", type("nt", (), vars(os) | {"name": "nt", "open": refusing}))
    monkeypatch.setattr(os, "open", refusing)
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    assert not compiler._cache_folder.__wrapped__().startswith(str(tmp_path))
    assert len(tries) == 1


@pytest.fixture
def hold(monkeypatch):
    """A file of this name cannot be replaced for so many tries."""
    real, held = os.replace, {}

    def replace(source, target):
        if held.get(name := Path(target).name):
            held[name] -= 1
            raise PermissionError(13, "Access is denied", str(source), None, str(target))
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)
    monkeypatch.setattr(patience, "_WAITS_SECONDS", (0,) * len(patience._WAITS_SECONDS))
    return held


def test_a_held_result_is_waited_for_and_then_named(cli, tmp_path, hold, no_charts):
    assert cli(*CHECK, "--out", "out").code == 0
    hold["land.csv"] = 3
    assert cli(*CHECK, "--set", "title=Second", "--out", "out", "--overwrite").code == 0
    hold["land.csv"] = 99
    ran = cli(*CHECK, "--set", "title=Third", "--out", "out", "--overwrite")
    assert ran.code == 2 and "land.csv" in ran.err and "Close" in ran.err
    assert [load_results(one).scenario.title for one in ("out", "out-new")] == ["Second", "Third"]


def test_held_work_on_the_page_is_waited_for_and_then_named(tmp_path, hold):
    (page := Program(tmp_path)).put(SMALL)
    hold["form.json"] = 3
    assert page.change({"days": "7"})["form"]["days"] == "7"
    hold["form.json"] = 99
    assert re.search("form.json.*Close", page.change({"days": "8"})["fault"]["message"])


def test_excel_gets_accents_and_programs_get_unmarked_tables(cli, tmp_path, no_charts):
    cli(*CHECK, "--out", "plain")
    found, traps = load_results("plain"), pd.DataFrame({"trap": ["Piège", "=1+1"], "n": [1, 2]})
    Results(found.scenario, found.summary, found.tables | {"traps": traps}).save("out")
    sheet = openpyxl.load_workbook("out/tables.xlsx")["traps"]
    assert [(one.value, one.data_type) for one in sheet["A"][1:]] == [("Piège", "s"), ("=1+1", "s")]
    with (tmp_path / "out/traps.csv").open(encoding="utf-8") as file:
        assert next(csv.DictReader(file))["trap"] == "Piège"
    found.save("out", overwrite=True)
    assert not (tmp_path / "out/tables.xlsx").exists()
    assert TEMPLATE.read_bytes().startswith(codecs.BOM_UTF8) and read_catches(TEMPLATE).counts.any()


def test_stored_paths_suit_any_system(cli, tmp_path, no_charts):
    land = "landscape={map='map.txt', classes='classes.csv', map_cell_km=1}"
    write_map(tmp_path, ["SS"])
    (tmp_path / "s.toml").write_text("days=9\nfly.females_per_km2=1\nweather.temperature=25")
    assert cli("check", "s.toml", "--set", land, "--out", "out").code == 0
    text = (file := tmp_path / "out/scenario.toml").read_text(encoding="utf-8")
    assert tomllib.loads(text)["landscape"]["map"] == "inputs/landscape.map.txt"
    file.write_text(text.replace("inputs/", "inputs\\\\"), encoding="utf-8")
    assert load_scenario(file).landscape.map == tmp_path / "out/inputs/landscape.map.txt"


@pytest.mark.parametrize(("name", "code"), [("desktop.ini", 0), ("Thumbs.db", 0), ("mine.ini", 2)])
def test_explorers_own_files_leave_a_folder_empty(cli, tmp_path, no_charts, name, code):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / name).touch()
    assert cli(*CHECK, "--out", "out").code == code


class LikeWindowsOwn(asyncio.SelectorEventLoop):
    """Its first connection is dropped as it is accepted, and it then closes the listener."""

    def _accept_connection(self, factory, listener, *given):
        self._stop_serving(listener)


def test_the_page_is_served_after_a_dropped_connection(monkeypatch):
    monkeypatch.setattr(uvicorn.Config, "get_loop_factory", lambda _: LikeWindowsOwn, raising=False)
    monkeypatch.setattr("asyncio.events.new_event_loop", LikeWindowsOwn)
    config = uvicorn.Config(PlainTextResponse("here"), log_level="error", ws="none", lifespan="off")
    server, listener = uvicorn.Server(config), socket.create_server(("127.0.0.1", 0))
    address = listener.getsockname()
    (serving := threading.Thread(target=listen, args=(server, listener))).start()
    try:
        socket.create_connection(address).close()
        with urllib.request.urlopen("http://{}:{}".format(*address), timeout=20) as reply:
            assert reply.read() == b"here"
    finally:
        server.should_exit = True
        serving.join()
