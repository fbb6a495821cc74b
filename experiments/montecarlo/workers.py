"""Run one job for many tasks, on several cores, and give the results in order."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from itertools import chain, islice
from math import inf
from pickle import PicklingError
from typing import Any, Self, TypeVar

from experiments.montecarlo.processes import Job, Processes
from experiments.run_options import SILENT, Progress

T = TypeVar("T")
WORTH_WORKERS_SECONDS = 5  # of work for one core: about twice what a worker takes to start


@dataclass
class WorkerPool:
    """Workers that hold a job, and stay for batch after batch.

    Unless they were `asked_for`, this process is one of them, and calls in the others once the
    work proves long enough.
    """

    processes: int = 1
    asked_for: bool = True
    scheduler: str | None = None
    threads: int = 1  # within each replicate
    used: int = 1  # of the processes

    def __post_init__(self) -> None:
        self._others: Processes | None = None

    @contextmanager
    def expecting(self, seconds: float) -> Iterator[None]:
        """If so much work will call for workers, they load while this process prepares it."""
        wanted = self.processes > 1 and (self.asked_for or seconds > 2 * WORTH_WORKERS_SECONDS)
        with ExitStack() as stack:
            self._others = stack.enter_context(self._processes()) if wanted else None
            try:
                yield
            finally:
                self._others = None

    @contextmanager
    def holding(self, job: Job) -> Iterator[Self]:
        self._job, self._cores = job, 1
        self._submit: Job | None = None  # None while this process does all the work
        self._seconds: float | None = None  # spent here
        with ExitStack() as self._stack:
            if self.scheduler or self._others or (self.asked_for and self.processes > 1):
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
        tasks, quickest = iter(tasks), inf
        for done, task in enumerate(() if self._submit else tasks):
            if self._worth_starting((at_least - done) * quickest if done > 1 else 0):
                self._start()
            if self._submit:
                tasks = chain([task], tasks)
                break
            began = time.perf_counter()
            result, seconds = self._job(task), time.perf_counter() - began
            # The first task also loads the compiled code.
            before = -WORTH_WORKERS_SECONDS if self._seconds is None else self._seconds
            self._seconds, quickest = max(0, before + seconds), min(quickest, seconds)
            yield result
        if self._submit:
            yield from self._shared_out(tasks, self._submit, self._cores * (2 if may_stop else 8))

    def _shared_out(self, tasks: Iterator[Any], submit: Job, ahead: int) -> Iterator[Any]:
        pending: deque[list[Any]] = deque()  # each task, and its future
        try:
            while True:
                pending += ([task, submit(task)] for task in islice(tasks, ahead - len(pending)))
                if not pending:
                    return
                if pending[0][1].done() or not self._helped_with(pending):
                    yield pending.popleft()[1].result()
        finally:
            for _, future in pending:
                future.cancel()

    def _helped_with(self, pending: Iterable[list[Any]]) -> bool:
        """Do here the first task that no worker has begun."""
        for entry in () if self.asked_for else pending:
            if entry[1].cancel():
                entry[1] = Future()
                try:
                    entry[1].set_result(self._job(entry[0]))
                except Exception as error:  # it is raised in its turn, as a worker's is
                    entry[1].set_exception(error)
                return True
        return False

    def _worth_starting(self, seconds_ahead: float) -> bool:
        """If the work ahead is known to be long; or where it is unknown, the work so far."""
        seconds = seconds_ahead if seconds_ahead > 0 else self._seconds or 0
        return self.processes > 1 and seconds > WORTH_WORKERS_SECONDS

    def _processes(self) -> Processes:
        return Processes(self.processes - (not self.asked_for), "experiments.montecarlo.mixed_job")

    def _start(self) -> None:
        if self.scheduler:
            from experiments.montecarlo.cluster import on_cluster

            workers = on_cluster(self._job, self.scheduler)
            self._submit, self._cores = self._stack.enter_context(workers)
        else:
            others = self._others or self._stack.enter_context(self._processes())
            try:
                self._submit = others.holding(self._job)
            except (PicklingError, TypeError):  # a user's code may hold what cannot be sent
                if self.asked_for:
                    raise
                self.processes = 1
            self._cores = self.used = self.processes
