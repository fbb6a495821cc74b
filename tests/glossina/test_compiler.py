import shutil
import subprocess
import sys

import pytest

from glossina import compiler
from glossina.source import MODELS
from tests.helpers import ROOT

CALLER = """
from glossina.compiler import loop
from glossina.planted_rule import kill

@loop
def survivors(flies):
    return flies * (1 - kill())
"""
ASK = "from abm.planted import survivors as s; print(s(100.0), sum(s.stats.cache_hits.values()))"


def test_the_cache_is_used_until_a_rule_in_another_file_changes(tmp_path):
    for package in MODELS:
        shutil.copytree(ROOT / package, tmp_path / package, ignore=shutil.ignore_patterns("__py*"))
    (tmp_path / "abm/planted.py").write_text(CALLER)

    def ask(kill):
        rule = f"from glossina.compiler import rule\n@rule\ndef kill():\n    return {kill}\n"
        (tmp_path / "glossina/planted_rule.py").write_text(rule)
        return subprocess.check_output([sys.executable, "-B", "-c", ASK], cwd=tmp_path).split()

    assert ask(0.5) == [b"50.0", b"0"]
    assert ask(0.0) == [b"100.0", b"0"]
    again = subprocess.check_output([sys.executable, "-B", "-c", ASK], cwd=tmp_path)
    assert again.split() == [b"100.0", b"1"]


def test_it_warns_and_goes_on_where_numba_drops_an_undocumented_option(monkeypatch):
    monkeypatch.setattr("numba.core.cpu.CPUTargetOptions", type("Later", (), {"_nrt": None}))
    with pytest.warns(UserWarning, match="lacks no_cfunc_wrapper.*slower"):
        assert compiler._speed_options() == {"_nrt": False}
