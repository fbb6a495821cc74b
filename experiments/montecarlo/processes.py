"""Worker processes on this computer."""

import gc
import os
import pickle
import signal
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from importlib import import_module
from multiprocessing import resource_tracker
from threading import Thread
from typing import Any, Self
from uuid import uuid4

import loky
import psutil

from glossina.errors import InputError
from glossina.wording.message import Message

Job = Callable[[Any], Any]
_held: dict[str, Job] = {}  # in a worker: its job, by name


class Processes:
    """They load the `module` at once. Until one is free, a task waits here and can be cancelled."""

    def __init__(self, number: int, module: str, idle_seconds: float | None = None) -> None:
        # Loky never forks, and does not re-run the caller's script as multiprocessing would.
        self._pool = loky.ProcessPoolExecutor(
            number, timeout=idle_seconds, initializer=_load, initargs=(module, os.getpid())
        )
        # A second task waits at each worker, which would otherwise idle while this process is busy.
        self._number, self._relays = 2 * number, ThreadPoolExecutor(2 * number)

    def __enter__(self) -> Self:
        with ExitStack() as undoing:
            undoing.push(self)
            with _interrupts_deferred():
                for _ in range(self._number):
                    self._relays.submit(self._pool.submit(int).result)
            undoing.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._relays.shutdown(wait=False, cancel_futures=True)
        self._pool.shutdown(kill_workers=True)

    def holding(self, job: Job) -> "Callable[[Any], Future[Any]]":
        """Returns the function that submits a task."""
        import cloudpickle

        relay = partial(self._relay, uuid4().hex, cloudpickle.dumps(job))
        return lambda task: self._relays.submit(relay, task)

    def _relay(self, name: str, job: bytes, task: Any) -> Any:
        try:
            done = self._pool.submit(_work, name, task).result()
            return (done or self._pool.submit(_work, name, task, job).result())[0]
        except loky.BrokenProcessPool:
            raise InputError(Message("workers.died")) from None


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """A process started within this inherits it, and so meets no Ctrl-C while Python loads."""
    if not hasattr(signal, "pthread_sigmask"):  # on Windows
        yield
        return
    resource_tracker.ensure_running()  # which would otherwise end the deferral as it starts
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _end_with(parent: int) -> None:
    """A parent that is killed cannot end its workers."""
    with suppress(psutil.Error):
        process = psutil.Process(parent)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    os._exit(1)


def _load(module: str, parent: int) -> None:
    Thread(target=_end_with, args=(parent,), daemon=True).start()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl-C, its parent ends it
    gc.set_threshold(100_000)  # the libraries load a million objects, which need no checking
    # Loky would take a large map for a leak, and start the worker again.
    loky.process_executor._MAX_MEMORY_LEAK_SIZE = 2**62
    import_module(module)


def _work(name: str, task: Any, job: bytes | None = None) -> tuple[Any] | None:
    """None asks for the job, which is sent only to a worker that lacks it."""
    if name not in _held:
        if job is None:
            return None
        _held.clear()
        _held[name] = pickle.loads(job)
    return (_held[name](task),)
