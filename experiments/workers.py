"""Run one job for many replicates, on several cores, and give the results in order."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from typing import Any, TypeVar

import loky

T = TypeVar("T")
_job: Callable[[int], Any]  # in a worker


def each_replicate(
    job: Callable[[int], T],
    numbers: Iterable[int],
    workers: int,
    progress: Callable[[int], None] | None = None,
) -> Iterator[T]:
    for done, result in enumerate(_results(job, numbers, workers), 1):
        if progress:
            progress(done)
        yield result


def _results(job: Callable[[int], T], numbers: Iterable[int], workers: int) -> Iterator[T]:
    if workers == 1:
        yield from map(job, numbers)
        return
    # Loky never forks, and does not re-run the caller's script as multiprocessing would.
    pool = loky.ProcessPoolExecutor(workers, initializer=_receive, initargs=(job,))
    pending: deque[Future[T]] = deque()
    try:
        for number in numbers:
            pending.append(pool.submit(_work, number))
            if len(pending) > 8 * workers:  # enough to keep all busy, and no more in memory
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(kill_workers=bool(pending))


def _receive(job: Callable[[int], Any]) -> None:
    global _job
    _job = job


def _work(number: int) -> Any:
    return _job(number)
