import shutil
import subprocess
import sys

import pytest

from glossina.support import compiler
from glossina.support.source import MODELS
from tests.helpers import ROOT, slow

CALLER = """
from glossina.support.compiler import loop
from glossina.planted_rule import kill

@loop
def survivors(flies):
    return flies * (1 - kill())
"""
ASK = "from abm.planted import survivors as s; print(s(100.0), sum(s.stats.cache_hits.values()))"


@pytest.fixture
def ask(tmp_path):
    """Write a rule with this kill, and give the survivors and the cache's hits."""
    for package in MODELS:
        shutil.copytree(ROOT / package, tmp_path / package, ignore=shutil.ignore_patterns("__py*"))
    (tmp_path / "abm/planted.py").write_text(CALLER)

    def asked(kill, first=""):
        rule = (
            f"from glossina.support.compiler import rule\n@rule\ndef kill():\n    return {kill}\n"
        )
        (tmp_path / "glossina/planted_rule.py").write_text(rule)
        command = [sys.executable, "-B", "-c", first + ASK]
        return subprocess.run(command, cwd=tmp_path, capture_output=True).stdout.split()

    return asked


def test_the_cache_is_used_until_a_rule_in_another_file_changes(ask):
    assert ask(0.5) == [b"50.0", b"0"]
    assert ask(0.0) == [b"100.0", b"0"]
    assert ask(0.0) == [b"100.0", b"1"]


@pytest.mark.parametrize("most_bytes", [4096, slow(100)], ids=["the code", "the index too"])
def test_a_write_that_fails_never_leaves_old_code_to_be_served(ask, most_bytes):
    pytest.importorskip("resource")
    full_disk = f"from resource import *; setrlimit(RLIMIT_FSIZE, ({most_bytes},) * 2); "
    assert ask(0.5) == [b"50.0", b"0"]
    assert ask(0.0, full_disk) == [b"100.0", b"0"]
    assert ask(0.0) == [b"100.0", b"0"]


def test_it_warns_and_goes_on_where_numba_drops_an_undocumented_option(monkeypatch):
    monkeypatch.setattr("numba.core.cpu.CPUTargetOptions", type("Later", (), {"_nrt": None}))
    with pytest.warns(UserWarning, match="lacks no_cfunc_wrapper.*slower"):
        assert compiler._speed_options() == {"_nrt": False}
