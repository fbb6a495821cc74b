"""Installed as a user would, outside the checkout, on each Python that is at hand."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.helpers import ROOT

pytestmark = pytest.mark.install
ADDRESS = f"git+{ROOT.as_uri()}"
EXTRAS = ("app", "cluster", "gis")
USES_EACH_LIBRARY = (
    "test_geography",
    "test_refusals",
    "test_results",
    "test_parquet",
    "test_compatibility",
    "test_workbooks",
    "sensitivity_ranks",
    "steppers_and_workers",
    "a_dask_run",
    "upload_to_downloaded",
    "mass_is_conserved",
    "patches_are_isolated",
    "fit_recovers",
    "its_map_and_its_help",
    "the_workbook",
    "french_workbook",
)


def python(minor):
    under_pyenv = sorted(Path.home().glob(f".pyenv/versions/3.{minor}.*/bin/python"))
    found = under_pyenv[-1] if under_pyenv else shutil.which(f"python3.{minor}")
    return found or pytest.skip(f"Python 3.{minor} is not installed")


@pytest.fixture
def run(tmp_path):
    def run(*command, code=0, **environment):
        done = subprocess.run(
            command,
            cwd=tmp_path,
            env=os.environ | environment,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == code, done.stdout[-5000:] + done.stderr
        return done

    return run


def wheel(run, folder, source=ADDRESS):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", folder, source)
    (built,) = folder.glob("*.whl")
    return built


def environment(run, folder, minor, *packages):
    run(python(minor), "-m", "venv", "env")
    scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(scripts / "pip", "install", "-q", *packages)
    return scripts


def test_an_upgrade_in_place_runs_the_new_rule(tmp_path, run):
    def eliminated():
        baits = 'control=[{kind="treated-cattle", daily_kill=0.3}]'
        small = ("--set", baits, "--set", "days=300", "--set", "fly.females_per_km2=5")
        ran = run(scripts / "glossina", "run", "starter", *small, "--replicates", "4", "--json")
        return json.loads(ran.stdout)["outcomes"]["eliminated"]

    scripts = environment(run, tmp_path, 11, wheel(run, tmp_path / "old"))
    assert eliminated() == 4
    run("git", "clone", ROOT, "next")
    for name, old, new in (
        ("abm/rules/flies.py", " * (_ONE - here.daily_kill)", ""),
        ("glossina/__init__.py", '__version__ = "', '__version__ = "9'),
    ):
        file = tmp_path / "next" / name
        text = file.read_text(encoding="utf-8")
        assert old in text
        file.write_text(text.replace(old, new), encoding="utf-8")
    run(scripts / "pip", "install", "-U", wheel(run, tmp_path / "new", tmp_path / "next"))
    assert eliminated() == 0


def test_the_lowest_versions_work(tmp_path, run):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [one for name in EXTRAS for one in project["optional-dependencies"][name]]
    lowest = [one.split(",")[0].replace(">=", "==") for one in project["dependencies"] + extras]
    run("git", "clone", ROOT, "clone")
    tools = ("pytest", "hypothesis", "playwright", "Babel", "grimp", "httpx")
    scripts = environment(run, tmp_path, 11, "-e", "clone", *lowest, *tools)
    run(scripts / "glossina", "run", "--help")
    run(scripts / "pytest", "-q", "clone/tests", "-k", " or ".join(USES_EACH_LIBRARY))


@pytest.mark.parametrize(("minor", "source"), [(11, "wheel"), (12, "git"), (13, "wheel")])
def test_the_main_job_runs(tmp_path, run, minor, source):
    package = wheel(run, tmp_path / "dist") if source == "wheel" else ADDRESS
    scripts = environment(run, tmp_path, minor, package)

    files = (one for one in (tmp_path / "env").rglob("*") if one.is_file() and not one.is_symlink())
    print(megabytes := sum(one.stat().st_size for one in files) / 1e6, "MB")
    assert megabytes < 800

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
    french = run(scripts / "glossina", "--language", "fr", "report", "my results", **home).stdout
    assert "Probabilité" in french and (tmp_path / "my results/budget.fr.xlsx").exists()
    assert 'pip install ".[app]"' in run(scripts / "glossina", "app", code=2).stderr
    ran = run(scripts / "glossina", "run", "starter", "--scheduler", "127.0.0.1:1", code=2)
    assert 'pip install ".[cluster]"' in ran.stderr

    run(scripts / "pip", "install", "-q", "glossina[app]")  # adds to the one that is installed
    cases = "mana_pools or its_map_and_its_help or help_is_the_french_guide"
    page = (ROOT / "tests/experiments/app", ROOT / "tests/languages", "-m", "", "-k", cases)
    installed = {"GLOSSINA_COMMAND": str(scripts / "glossina")}
    assert (
        "3 passed" in run(sys.executable, "-m", "pytest", "-q", *page, **installed, **home).stdout
    )


@pytest.mark.parametrize("minor", [11, 12])
def test_mesas_ways_work_on_each_version(tmp_path, run, minor):
    run("git", "clone", ROOT, "clone")
    scripts = environment(run, tmp_path, minor, "-e", "clone[testing,viz]", "pytest")
    ran = run(scripts / "pytest", "-q", "-rs", "clone/tests/abm/test_mesa_ways.py")
    skipped = [one.partition(": ")[2] for one in ran.stdout.splitlines() if "SKIPPED" in one]
    assert skipped == ["its batch_run takes no rng"] * (minor == 11)  # which gets Mesa 3.3
