"""Run one job for many tasks, on several cores, and give the results in order."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from math import inf
from typing import Any, Self, TypeVar

import loky

from experiments.run_options import SILENT, Progress
from glossina.errors import InputError

T = TypeVar("T")
Job = Callable[[Any], Any]
_job: Job  # in a worker
_IDLE_SECONDS = 30  # after which a worker whose parent was killed ends itself
WORTH_WORKERS_SECONDS = 12  # of work for one core: about four times what workers take to start


@dataclass
class WorkerPool:
    """Workers that hold a job, and stay for batch after batch.

    Unless they were `asked_for`, this process does the work until that proves long enough.
    """

    processes: int = 1
    asked_for: bool = True
    scheduler: str | None = None
    threads: int = 1  # within each replicate
    used: int = 1  # of the processes

    @contextmanager
    def holding(self, job: Job) -> Iterator[Self]:
        self._job, self._cores = job, 1
        self._submit: Job | None = None  # None while this process does the work
        self._seconds: float | None = None  # spent here
        with ExitStack() as self._stack:
            if self.scheduler or (self.asked_for and self.processes > 1):
                self._start()
            yield self

    def map(
        self, job: Callable[[Any], T], tasks: Sequence[Any], progress: Progress = SILENT
    ) -> list[T]:
        results = []
        with self.holding(job):
            for result in self.each(tasks, at_least=len(tasks)):
                results.append(result)
                progress.count(len(results))
        return results

    def each(
        self, tasks: Iterable[Any], *, may_stop: bool = False, at_least: int = 0
    ) -> Generator[Any, None, None]:
        """Results in order. If the caller `may_stop` early, less is begun ahead of need."""
        pending: deque[Any] = deque()
        quickest = inf
        for done, task in enumerate(tasks):
            if self._worth_starting((at_least - done) * quickest if done > 1 else 0):
                self._start()
            if self._submit is None:
                began = time.perf_counter()
                result, seconds = self._job(task), time.perf_counter() - began
                # The first task also loads the compiled code.
                before = -WORTH_WORKERS_SECONDS if self._seconds is None else self._seconds
                self._seconds, quickest = max(0, before + seconds), min(quickest, seconds)
                yield result
                continue
            pending.append(self._submit(task))
            if len(pending) > self._cores * (1 if may_stop else 8):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()

    def _worth_starting(self, seconds_ahead: float) -> bool:
        """If the work ahead is known to be long, or the work so far dwarfs their start."""
        if self._submit or self.processes == 1:
            return False
        if seconds_ahead > 0:
            return seconds_ahead > WORTH_WORKERS_SECONDS
        return (self._seconds or 0) > 2 * WORTH_WORKERS_SECONDS

    def _start(self) -> None:
        if self.scheduler:
            from experiments.montecarlo.cluster import on_cluster

            workers = on_cluster(self._job, self.scheduler)
        else:
            workers, self.used = _on_this_computer(self._job, self.processes), self.processes
        self._submit, self._cores = self._stack.enter_context(workers)


@contextmanager
def _on_this_computer(job: Job, workers: int) -> Iterator[tuple[Job, int]]:
    # Loky never forks, and does not re-run the caller's script as multiprocessing would.
    pool = loky.ProcessPoolExecutor(
        workers, timeout=_IDLE_SECONDS, initializer=_receive, initargs=(job,)
    )
    try:
        yield partial(pool.submit, _work), workers
    except loky.BrokenProcessPool:
        raise InputError(
            "a worker process died, most likely for want of memory",
            "Run the same command again, with fewer --workers.",
        ) from None
    finally:
        pool.shutdown(kill_workers=True)


def _receive(job: Job) -> None:
    global _job
    _job = job


def _work(task: Any) -> Any:
    return _job(task)
