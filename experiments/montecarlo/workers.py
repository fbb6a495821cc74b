"""Run one job for many replicates, on several cores, and give the results in order."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

import loky

from glossina.errors import InputError

T = TypeVar("T")
_job: Callable[[int], Any]  # in a worker
_IDLE_SECONDS = 30  # after which a worker whose parent was killed ends itself


def each_replicate(
    job: Callable[[int], T],
    numbers: Iterable[int],
    workers: int,
    progress: Callable[[int], None] | None = None,
    scheduler: str | None = None,
) -> Generator[T, None, None]:
    for done, result in enumerate(_results(job, numbers, workers, scheduler), 1):
        if progress:
            progress(done)
        yield result


def _results(
    job: Callable[[int], T], numbers: Iterable[int], workers: int, scheduler: str | None
) -> Iterator[T]:
    if workers <= 1 and scheduler is None:
        yield from map(job, numbers)
        return
    from experiments.montecarlo.cluster import on_cluster

    pending: deque[Any] = deque()
    with (
        on_cluster(job, scheduler) if scheduler else _on_this_computer(job, workers) as (
            submit,
            cores,
        )
    ):
        for number in numbers:
            pending.append(submit(number))
            if len(pending) > 8 * cores:  # enough to keep all busy, and no more in memory
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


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
