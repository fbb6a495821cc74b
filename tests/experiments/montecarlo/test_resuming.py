"""A run that is broken off and carried on gives what an unbroken one gives."""

import json
import os
import random
import subprocess
import sys
import time

import psutil
import pytest

from experiments import estimate_risk
from experiments.montecarlo import journal
from experiments.storage.results import store_scenario
from glossina import InputError
from glossina.unknowns.draws import changed
from tests.helpers import scenario, spray, write_map

COMMAND = ("run", "scenario.toml", "--workers", "1", "--json", "--out")
pytestmark = pytest.mark.usefixtures("no_charts")


@pytest.fixture
def chosen(tmp_path):
    land = write_map(tmp_path, ["SSTS", "SSSS"])
    plan = scenario(days=500, fly__females_per_km2=300, landscape=land, control=spray(kill=0.96))
    store_scenario(plan, tmp_path)
    return plan


def findings(summary):
    return {key: value for key, value in summary.items() if key != "provenance"}


def unbroken(chosen, replicates):
    return json.loads(
        json.dumps(findings(estimate_risk(chosen, replicates=replicates, workers=1).summary))
    )


@pytest.mark.slow
def test_a_folder_has_one_writer_and_a_killed_one_leaves_no_worker(cli, tmp_path, chosen):
    file, two = tmp_path / "out/.journal/0.replicates", ("--workers", "2", "--replicates", "100000")
    running = psutil.Popen([sys.executable, "-m", "experiments", *COMMAND, "out", *two])
    try:
        while not file.exists():
            assert running.poll() is None
            time.sleep(0.01)
        workers = running.children()
        for other in ((*COMMAND, "out"), ("expect", "scenario.toml", "--out", "out")):
            refused = cli(*other, "--overwrite", "--set", "control.0.kill=0.5")
            assert refused.code == 2 and "in use by another run" in " ".join(refused.err.split())
        with pytest.raises(InputError, match="in use"):
            estimate_risk(chosen, replicates=1).save(tmp_path / "out", overwrite=True)
    finally:
        running.kill()
        running.wait()
    alive = psutil.wait_procs(workers, timeout=20)[1]
    assert len(workers) >= 2 and all(one.status() == psutil.STATUS_ZOMBIE for one in alive)
    assert findings(cli(*COMMAND, "out", "--replicates", 3).json) == unbroken(chosen, 3)
    assert not (tmp_path / "out/.lock").exists()


@pytest.mark.slow
def test_a_run_killed_at_a_random_moment_carries_on(cli, tmp_path, chosen):
    file = tmp_path / "out/.journal/0.replicates"
    running = subprocess.Popen(
        [sys.executable, "-m", "experiments", *COMMAND, "out", "--replicates", "100000"]
    )
    try:
        while not file.exists() or file.stat().st_size < 10_000:
            assert running.poll() is None
            time.sleep(0.01)
        time.sleep(random.Random(0).uniform(0, 0.2))
    finally:
        running.kill()
        running.wait()
    os.truncate(file, file.stat().st_size - 7)  # as if it died while writing
    stored = len(list(journal.Journal(tmp_path / "out").stored()))
    assert stored > 0
    summary = cli(*COMMAND, "out", "--replicates", stored + 5).json
    assert findings(summary) == unbroken(chosen, stored + 5)


@pytest.mark.parametrize(
    ("failure", "code", "says"),
    [
        (KeyboardInterrupt(), 130, "carries on"),
        (OSError(28, "No space left on device"), 2, "No space"),
    ],
)
@pytest.mark.parametrize("flags", [(), ("--overwrite",)])
def test_ctrl_c_or_a_full_disk_loses_nothing(cli, chosen, monkeypatch, failure, code, says, flags):
    if flags:
        cli(*COMMAND, "out", "--replicates", 8, "--seed", 1)
    stored = []

    def store_three(_):
        if len(stored) == 3:
            raise failure
        stored.append(1)

    with monkeypatch.context() as patch:
        patch.setattr(journal.os, "fsync", store_three)
        ran = cli(*COMMAND, "out", "--replicates", 6, *flags)
    assert (ran.code, says in ran.err) == (code, True)
    stored.clear()
    monkeypatch.setattr(journal.os, "fsync", stored.append)
    assert findings(cli(*COMMAND, "out", "--replicates", 6, *flags).json) == unbroken(chosen, 6)
    assert len(stored) == 2 + 6  # the fourth was written before the failure; then the field's


def test_more_replicates_extend_a_run_and_changes_are_refused(cli, tmp_path, chosen):
    for replicates in (3, 5):
        assert cli("run", "scenario.toml", "--replicates", replicates, "--workers", 1).code == 0
    assert [folder.name for folder in (tmp_path / "results").iterdir()] == ["scenario"]
    again = (*COMMAND, "results/scenario", "--replicates")
    assert findings(cli(*again, 5).json) == unbroken(chosen, 5)
    assert "longer run" in cli(*again, 4).err
    assert "the seed changed" in cli(*again, 9, "--seed", 1).err
    assert "the scenario changed" in cli(*again, 9, "--set", "days=501").err
    (tmp_path / "inputs/landscape.map.txt").write_text("S S S S\nS S S S")
    assert "landscape.map" in cli(*again, 9).err
    assert cli(*again, 2, "--overwrite").json["replicates"] == 2


@pytest.mark.slow
def test_a_dask_run_that_loses_a_worker_and_has_no_files(tmp_path, chosen):
    from distributed import LocalCluster

    chosen = changed(
        chosen, {"control.0.kill": {"distribution": "uniform", "low": 0.95, "high": 0.99}}
    )
    expected = unbroken(chosen, 40)
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 2}
    with LocalCluster(n_workers=2, **options) as cluster:
        victim, original = cluster.workers[0].pid, (tmp_path / "map.txt").read_bytes()

        def meddle(done):
            if done == 1:
                (tmp_path / "map.txt").unlink()
            elif done == 5:
                os.kill(victim, 9)
            elif done == 40:
                (tmp_path / "map.txt").write_bytes(original)

        results = estimate_risk(
            chosen, replicates=40, scheduler=cluster.scheduler_address, progress=meddle
        )
    assert json.loads(json.dumps(findings(results.summary))) == expected
