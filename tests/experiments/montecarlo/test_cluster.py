"""Dask workers that share no folder with the caller, nor with each other."""

import os
import subprocess
import sys
import tempfile

import pytest
import shapely

from experiments import estimate_risk
from glossina import load_scenario
from tests.gis_files import write_layer
from tests.helpers import ROOT, few_draws, write_seasons

# To such a worker, nothing under the test's folder exists but its own part.
WORKER = """
import os, sys
hidden, own = sys.argv[1:3]
def check(path):
    path = os.fspath(path) if isinstance(path, str | os.PathLike) else ""
    if path.startswith(hidden + os.sep) and not path.startswith(own):
        raise FileNotFoundError(2, "It is on another computer", path)
stat = os.stat
os.stat = lambda path, **how: check(path) or stat(path, **how)
sys.addaudithook(lambda event, given: event in ("open", "os.listdir") and check(given[0]))
from distributed.cli.dask_worker import main
main([sys.argv[3], "--no-nanny", "--no-dashboard", "--nthreads=2", "--host=127.0.0.1"])
"""


@pytest.fixture
def address(tmp_path, monkeypatch):
    from distributed import Client, LocalCluster

    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as cluster:
        workers = []
        for own in (tmp_path / "first", tmp_path / "second"):
            own.mkdir()
            command = [sys.executable, "-c", WORKER, tmp_path, own, cluster.scheduler_address]
            workers.append(subprocess.Popen(command, cwd=ROOT, env=os.environ | {"TMPDIR": own}))
        try:
            with Client(cluster) as client:
                client.wait_for_workers(2, timeout=120)
            yield cluster.scheduler_address
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


@pytest.mark.slow
def test_a_run_on_a_map_gives_what_it_gives_here(tmp_path, address):
    land = shapely.box(0, 0, 4, 3)
    write_layer(tmp_path / "land.shp", [land], 32636)
    write_layer(tmp_path / "area.gpkg", [land.buffer(-0.4)], 32636)
    baits = {"kind": "targets", "per_km2": 4, "area": {"file": str(tmp_path / "area.gpkg")}}
    keys = {
        "start": "2002-01-01",
        "days": 100,
        "fly": {"females_per_km2": {"distribution": "uniform", "low": 10, "high": 20}},
        "landscape": {"outline": str(tmp_path / "land.shp")},
        "weather": write_seasons(tmp_path),
        "aim": {"goal": "fall", "fall": 0.5, "by_month": 3, "confidence": 0.5},
        "control": [baits],
    }
    (tmp_path / "c.csv").write_text("date,flies\n2002-01-05,9\n2002-01-25,6\n2002-02-15,3\n")
    later = {"control": [baits, baits | {"start": 60}], "catches.file": str(tmp_path / "c.csv")}
    for chosen in (load_scenario(keys), load_scenario(keys, later)):
        with few_draws():
            there, here = (
                estimate_risk(chosen, replicates=12, **how).summary | {"provenance": None}
                for how in ({"scheduler": address}, {"workers": 1})
            )
        assert there == here
