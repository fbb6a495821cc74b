"""What a job needs reaches its workers, wherever they are."""

import json
import os
import pickle
import pickletools
import signal
import subprocess
import sys
import time
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import nullcontext
from functools import partial
from itertools import islice
from threading import Lock
from types import SimpleNamespace

import psutil
import pytest

from deterministic.start import settle
from experiments.montecarlo import cluster, workers
from experiments.montecarlo.processes import Processes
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
        cluster._checked(b"", "0.2.0", "another digest")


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


class Others(nullcontext):
    """Stands for worker processes, which answer at once; or, while `loading`, begin nothing."""

    loading = False

    def __init__(self, *_):
        super().__init__(self)

    def holding(self, job):
        def submit(task):
            future = Future()
            if not self.loading:
                future.set_result(task)
            return future

        return submit


def pool_with_clock(monkeypatch, seconds, here):
    """Each task done here takes so long."""
    monkeypatch.setattr(workers, "time", SimpleNamespace(perf_counter=lambda: seconds * len(here)))
    monkeypatch.setattr(workers, "Processes", Others)
    return workers.WorkerPool(2, asked_for=False)


@pytest.mark.parametrize(
    ("tasks", "known", "done_here"), [(6, True, 6), (40, True, 2), (6, False, 6), (40, False, 7)]
)
def test_workers_are_called_in_only_for_long_work(monkeypatch, tasks, known, done_here):
    pool = pool_with_clock(monkeypatch, 1, here := [])
    with pool.holding(lambda n: here.append(n) or n):
        assert list(pool.each(range(tasks), at_least=tasks * known)) == list(range(tasks))
    assert len(here) == done_here


@pytest.mark.parametrize(("seconds", "used"), [(9, 1), (600, 2)])
def test_one_very_long_task_is_enough_to_call_them_in(monkeypatch, seconds, used):
    pool = pool_with_clock(monkeypatch, seconds, here := [])
    assert pool.map(lambda n: here.append(n) or n, range(2)) == [0, 1]
    assert (pool.used, len(here)) == (used, 3 - used)


def test_this_process_does_what_no_worker_has_begun(monkeypatch):
    pool = pool_with_clock(monkeypatch, 1, here := [])
    monkeypatch.setattr(Others, "loading", True)
    with pool.expecting(600), pool.holding(lambda n: here.append(n) or 6 // (3 - n)):
        results = pool.each(range(9))
        assert list(islice(results, 3)) == [2, 3, 6]
        with pytest.raises(ZeroDivisionError):
            next(results)
    assert (pool.used, here) == (2, [0, 1, 2, 3])


def test_a_job_that_cannot_be_sent_stays_here_unless_workers_were_asked_for():
    pool, job = workers.WorkerPool(2, asked_for=False), partial(lambda _, n: n, Lock())
    with pool.expecting(600):
        assert (pool.map(job, range(3)), pool.used) == ([0, 1, 2], 1)
    with pytest.raises(TypeError, match="pickle"):
        workers.WorkerPool(2).map(job, range(3))


@pytest.mark.slow
def test_a_worker_that_ended_for_want_of_work_is_sent_its_job_again():
    with Processes(1, "math", idle_seconds=0.1) as others:
        submit = others.holding(lambda _: os.getpid())
        first = submit(0).result()
        while psutil.pid_exists(first):
            time.sleep(0.05)
        assert submit(0).result() != first


@pytest.mark.skipif(sys.platform == "win32", reason="it has no signal masks")
def test_a_worker_outlives_ctrl_c_while_it_loads():
    before = set(psutil.Process().children())
    with Processes(1, "math") as others:
        for child in set(psutil.Process().children()) - before:
            child.send_signal(signal.SIGINT)
        assert others.holding(abs)(-3).result() == 3
