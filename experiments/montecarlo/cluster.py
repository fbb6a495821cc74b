"""Replicates on Dask distributed. Workers need Glossina installed, but none of the user's files."""

import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import glossina
from glossina.errors import InputError
from glossina.support.extras import require
from glossina.support.source import simulation_digest
from glossina.wording.message import Message

_CONNECT_SECONDS = 15


@contextmanager
def on_cluster(
    job: Callable[[int], Any], address: str
) -> Iterator[tuple[Callable[[int], Any], int]]:
    """Yields a function that submits one replicate, and how many can run at once."""
    require("cluster")
    from distributed import Client

    from experiments.montecarlo.serialisation import serialise

    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        cause = Message("workers.no_scheduler", address=address, reason=str(error))
        raise InputError(cause, place="scheduler") from None
    with client:
        # A task, unlike scattered data, can be run again if the workers that hold it are lost.
        shared = client.submit(
            _unpack, serialise(job), glossina.__version__, simulation_digest(), pure=False
        )
        cores = max(8, sum(client.nthreads().values()))
        yield lambda number: client.submit(_call, shared, number, pure=False), cores


def _unpack(job: bytes, version: str, code: str) -> Any:
    if code != simulation_digest():
        raise InputError(Message("workers.other_release", there=glossina.__version__, here=version))
    return pickle.loads(job)


def _call(job: Callable[[int], Any], number: int) -> Any:
    return job(number)
