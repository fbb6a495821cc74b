"""Run one job for many replicates, on several cores, and give the results in order."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

import loky

from glossina.errors import InputError

T = TypeVar("T")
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


@dataclass(frozen=True)
class Crew(Generic[T]):
    """Workers that hold a job, and stay for batch after batch."""

    job: Callable[[Any], T]
    submit: Callable[[Any], Any] | None = None  # None where this process does the work
    cores: int = 1

    def each(self, tasks: Iterable[Any], *, may_stop: bool = False) -> Generator[T, None, None]:
        """Results in order. If the caller `may_stop` early, less is begun ahead of need."""
        if self.submit is None:
            yield from map(self.job, tasks)
            return
        pending: deque[Any] = deque()
        for task in tasks:
            pending.append(self.submit(task))
            if len(pending) > self.cores * (1 if may_stop else 8):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


@contextmanager
def working_on(
    job: Callable[[Any], T], workers: int, scheduler: str | None = None
) -> Iterator[Crew[T]]:
    if workers <= 1 and scheduler is None:
        yield Crew(job)
        return
    from experiments.montecarlo.cluster import on_cluster

    with on_cluster(job, scheduler) if scheduler else _on_this_computer(job, workers) as pool:
        yield Crew(job, *pool)


@contextmanager
def _on_this_computer(
    job: Callable[[int], Any], workers: int
) -> Iterator[tuple[Callable[[int], Any], int]]:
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
