"""Run one job for many replicates, on several cores, and give the results in order."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from math import inf
from typing import Any, Generic, TypeVar

import loky

from experiments.preparation import WORTH_WORKERS_SECONDS
from glossina.errors import InputError

T = TypeVar("T")
Pool = tuple[Callable[[Any], Any], int]  # how to submit a task, and the cores
_job: Callable[[int], Any]  # in a worker
_IDLE_SECONDS = 30  # after which a worker whose parent was killed ends itself


def each_replicate(
    job: Callable[[Any], T],
    numbers: Iterable[Any],
    workers: int,
    progress: Callable[[int], None] | None = None,
) -> Generator[T, None, None]:
    with working_on(job, workers) as crew:
        for done, result in enumerate(crew.each(numbers), 1):
            if progress:
                progress(done)
            yield result


@dataclass
class Crew(Generic[T]):
    """Workers that hold a job, and stay for batch after batch."""

    job: Callable[[Any], T]
    call_in: Callable[[], Pool] | None = None  # starts them, once the work proves long enough
    submit: Callable[[Any], Any] | None = None  # None while this process does the work
    cores: int = 1
    _seconds: float | None = None  # spent here, but for the first task, which loads or compiles

    def each(
        self, tasks: Iterable[Any], *, may_stop: bool = False, at_least: int = 0
    ) -> Generator[T, None, None]:
        """Results in order. If the caller `may_stop` early, less is begun ahead of need."""
        pending: deque[Any] = deque()
        quickest = inf
        for done, task in enumerate(tasks):
            if self.call_in and self._worth_it((at_least - done) * quickest if done > 1 else 0):
                (self.submit, self.cores), self.call_in = self.call_in(), None
            if self.submit is None:
                began = time.perf_counter()
                result, seconds = self.job(task), time.perf_counter() - began
                self._seconds = 0 if self._seconds is None else self._seconds + seconds
                quickest = min(quickest, seconds)
                yield result
                continue
            pending.append(self.submit(task))
            if len(pending) > self.cores * (1 if may_stop else 8):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()

    def _worth_it(self, seconds_ahead: float) -> bool:
        """If the work ahead is known to be long, or the work so far dwarfs their start."""
        if seconds_ahead > 0:
            return seconds_ahead > WORTH_WORKERS_SECONDS
        return (self._seconds or 0) > 2 * WORTH_WORKERS_SECONDS


@contextmanager
def working_on(
    job: Callable[[Any], T], workers: int, scheduler: str | None = None, *, if_needed: bool = False
) -> Iterator[Crew[T]]:
    with ExitStack() as stack:
        if scheduler:
            from experiments.montecarlo.cluster import on_cluster

            yield Crew(job, None, *stack.enter_context(on_cluster(job, scheduler)))
        elif workers <= 1:
            yield Crew(job)
        elif if_needed:
            yield Crew(job, lambda: stack.enter_context(_on_this_computer(job, workers)))
        else:
            yield Crew(job, None, *stack.enter_context(_on_this_computer(job, workers)))


@contextmanager
def _on_this_computer(job: Callable[[int], Any], workers: int) -> Iterator[Pool]:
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


def _receive(job: Callable[[int], Any]) -> None:
    global _job
    _job = job


def _work(number: int) -> Any:
    return _job(number)
