"""Replicates on Dask distributed. Workers need Glossina installed, but none of the user's files."""

import pickle
import threading
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any
from uuid import uuid4

import glossina
from glossina.errors import InputError
from glossina.support.extras import require
from glossina.support.source import simulation_digest
from glossina.wording.message import Message

_CONNECT_SECONDS, _MOST_HELD = 15, 3
_UNPACKING = threading.Lock()
_held: dict[str, Callable[[Any], Any]] = {}  # in a worker: its latest jobs, by name


@contextmanager
def on_cluster(
    job: Callable[[int], Any], address: str
) -> Iterator[tuple[Callable[[int], Any], int]]:
    """Yields a function that submits one replicate, and how many can run at once."""
    require("cluster")
    from distributed import Client

    from experiments.montecarlo.serialisation import serialise, with_its_files

    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        cause = Message("workers.no_scheduler", address=address, reason=str(error))
        raise InputError(cause, place="scheduler") from None
    with client:
        packed, name = zlib.compress(serialise(job), 1), uuid4().hex
        # A task, unlike scattered data, can be run again if the workers that hold it are lost.
        shared = client.submit(
            _checked, packed, glossina.__version__, simulation_digest(), pure=False
        )
        cores = max(8, sum(client.nthreads().values()))

        def submit(task: Any) -> Any:
            return client.submit(_call, name, shared, serialise(with_its_files(task)), pure=False)

        yield submit, cores


def _checked(job: bytes, version: str, code: str) -> bytes:
    """It stays packed, since its files must be unpacked on the disk of each worker."""
    if code != simulation_digest():
        raise InputError(Message("workers.other_release", there=glossina.__version__, here=version))
    return job


def _call(name: str, job: bytes, task: bytes) -> Any:
    with _UNPACKING:
        if name not in _held:
            for oldest in list(_held)[: 1 - _MOST_HELD]:
                del _held[oldest]
            _held[name] = pickle.loads(zlib.decompress(job))
        own = _held[name]
    return own(pickle.loads(task))
