"""Installed as a user would, outside the checkout, on each Python that is at hand."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import ROOT

pytestmark = pytest.mark.install


def python(minor):
    under_pyenv = sorted(Path.home().glob(f".pyenv/versions/3.{minor}.*/bin/python"))
    found = under_pyenv[-1] if under_pyenv else shutil.which(f"python3.{minor}")
    return found or pytest.skip(f"Python 3.{minor} is not installed")


@pytest.mark.parametrize(("minor", "source"), [(11, "wheel"), (12, "git"), (13, "wheel")])
def test_the_main_job_runs(tmp_path, minor, source):
    def run(*command, code=0, **environment):
        done = subprocess.run(
            command,
            cwd=tmp_path,
            env=os.environ | environment,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == code, done.stderr
        return done

    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", "dist", package)
        (package,) = (tmp_path / "dist").glob("*.whl")
    run(python(minor), "-m", "venv", "env")
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(scripts / "pip", "install", package)

    # A file in place of each cache folder stops even an administrator from writing there.
    for cache in [
        c
        for name in ("glossina", "deterministic", "abm")
        for c in tmp_path.glob(f"env/**/{name}/**/__pycache__")
    ]:
        shutil.rmtree(cache)
        cache.touch()
    home = {"XDG_CACHE_HOME": str(tmp_path / "cache")}
    small = (
        "starter",
        "--set",
        "days=90",
        "--set",
        "fly.females_per_km2=3",
        "--replicates",
        "2",
        "--json",
    )
    compiled, mesa = (
        json.loads(run(scripts / "glossina", "run", *small, *more, **home).stdout)
        for more in (
            ("--workers", "2", "--out", "my results"),
            ("--engine", "mesa", "--workers", "1"),
        )
    )
    print(mesa.pop("provenance")["versions"])
    compiled.pop("provenance")
    assert compiled == mesa
    assert "chance of elimination" in (tmp_path / "my results/report.html").read_text(
        encoding="utf-8"
    )
    assert "valid" in run(scripts / "glossina", "check", "reserve").stdout
    assert 'pip install ".[app]"' in run(scripts / "glossina", "app", code=2).stderr
    ran = run(scripts / "glossina", "run", "starter", "--scheduler", "127.0.0.1:1", code=2)
    assert 'pip install ".[cluster]"' in ran.stderr
