"""What a job needs reaches its workers, wherever they are."""

import json
import pickle
import pickletools
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from functools import partial
from types import SimpleNamespace

import pytest

from deterministic.start import settle
from experiments.montecarlo import cluster, workers
from experiments.montecarlo.serialisation import serialise
from experiments.storage.results import store_scenario
from glossina import InputError
from glossina.site import build_site
from tests.helpers import job_of, scenario, spray, write_map

KILL = {"distribution": "uniform", "low": 0.1, "high": 0.9}
NETS = """
from glossina import Control, Effects
from strength import FACTOR

class Nets(Control):
    kind: str = "nets"
    kill: float = 0.1

    def effects(self, occasion):
        return Effects(daily_kill=self.kill * FACTOR)
"""
SCRIPT = f"""
from experiments import estimate_risk
from glossina import load_scenario

chosen = load_scenario("scenario.toml", {{"control": [{{"kind": "nets", "kill": {KILL}}}]}})
for workers in (1, 2):
    print(estimate_risk(chosen, replicates=2, workers=workers).summary["agent_days"])
"""


def python(folder, *arguments):
    return subprocess.run(
        [sys.executable, "-B", *arguments], cwd=folder, capture_output=True, text=True, check=False
    )


@pytest.fixture
def own(tmp_path):
    (tmp_path / "nets.py").write_text(NETS)
    (tmp_path / "strength.py").write_text("FACTOR = 1.0")
    store_scenario(scenario(days=10), tmp_path)
    return tmp_path


def test_a_shipped_job_needs_no_file_and_its_threads_do_not_mix_their_draws(tmp_path):
    chosen = scenario(days=60, landscape=write_map(tmp_path, ["SST"]), control=spray(kill=KILL))
    job = job_of(settle(build_site(chosen)))
    expected, packed = [job(number).row["agent_days"] for number in range(16)], serialise(job)
    words = {word for _, word, _ in pickletools.genops(packed) if isinstance(word, str)}
    assert not any("PosixPath" in word or "WindowsPath" in word for word in words)
    del job
    (tmp_path / "map.txt").unlink()
    with ThreadPoolExecutor(4) as threads:
        received = threads.map(pickle.loads(packed), range(16))
        assert [replicate.row["agent_days"] for replicate in received] == expected


def test_a_worker_with_other_code_is_refused():
    with pytest.raises(InputError, match="very same"):
        cluster._unpack(b"", "0.2.0", "another digest")


@pytest.mark.slow
def test_a_scripts_control_takes_a_distribution_on_two_workers(own):
    (own / "script.py").write_text(NETS + SCRIPT)
    ran = python(own, "script.py")
    assert ran.returncode == 0, ran.stderr
    one, two = ran.stdout.split()
    assert one == two


def test_a_plugin_and_a_reporter_travel_as_code(own, tmp_path_factory):
    far = tmp_path_factory.mktemp("far")
    (own / "reporters.py").write_text("import strength\ndef left(model): return strength.FACTOR")
    send = "import nets, reporters, sys; from experiments.montecarlo.serialisation import *; "
    send += "open(sys.argv[1], 'wb').write(serialise([reporters.left, nets.Nets()]))"
    python(own, "-c", send, far / "job")
    receive = "import pickle; left, nets = pickle.load(open('job', 'rb')); "
    ran = python(far, "-c", receive + "print(left(0), nets.effects(0))")
    assert ran.stdout.startswith("1.0 ") and "daily_kill=0.1" in ran.stdout, ran.stderr


@pytest.mark.slow
def test_an_edited_plugin_is_not_answered_from_the_journal(own):
    def run(*more):
        options = ("--set", 'control=[{kind="nets"}]', "--replicates", "1", "--json", "--out", "o")
        command = ("-m", "experiments", "--plugin", "nets.py", "run", "scenario.toml")
        return python(own, *command, *options, *more)

    before = json.loads(run().stdout)["agent_days"]
    (own / "strength.py").write_text("FACTOR = 0.0")
    assert "the code in nets.py changed" in run().stderr
    assert json.loads(run("--overwrite").stdout)["agent_days"] > before


@pytest.mark.parametrize(
    ("tasks", "known", "done_here"),
    [(10, True, 10), (40, True, 2), (20, False, 20), (40, False, 26)],
)
def test_workers_are_called_in_only_for_long_work(monkeypatch, tasks, known, done_here):
    here = []  # each task takes a second on this clock
    monkeypatch.setattr(workers, "time", SimpleNamespace(perf_counter=lambda: len(here)))
    with ThreadPoolExecutor(1) as threads:
        others = nullcontext((partial(threads.submit, int), 2))
        monkeypatch.setattr(workers, "_on_this_computer", lambda *_: others)
        with workers.WorkerPool(2, asked_for=False).holding(lambda n: here.append(n) or n) as pool:
            assert list(pool.each(range(tasks), at_least=tasks * known)) == list(range(tasks))
    assert len(here) == done_here


@pytest.mark.parametrize(("seconds", "used"), [(10, 1), (600, 2)])
def test_one_very_long_task_is_enough_to_call_them_in(monkeypatch, seconds, used):
    here = []
    monkeypatch.setattr(workers, "time", SimpleNamespace(perf_counter=lambda: seconds * len(here)))
    with ThreadPoolExecutor(1) as threads:
        others = nullcontext((partial(threads.submit, int), 2))
        monkeypatch.setattr(workers, "_on_this_computer", lambda *_: others)
        pool = workers.WorkerPool(2, asked_for=False)
        assert pool.map(lambda n: here.append(n) or n, range(2)) == [0, 1]
    assert (pool.used, len(here)) == (used, 3 - used)
