"""A model's seed and replicate, from any of the ways in which Mesa gives them."""

import inspect
from numbers import Integral
from typing import Any

import numpy as np

from glossina.errors import InputError


def choose_luck(seed: Any, rng: Any, replicate: int | None) -> tuple[int, int]:
    if seed is not None and rng is not None:
        raise InputError("they mean the same", "Give one of the two.", place="seed and rng")
    given = seed if rng is None else rng
    if given is None:
        return 0, _batch_iteration() if replicate is None else int(replicate)
    if not isinstance(given, Integral):
        given = np.random.default_rng(given).integers(2**63)
    if min(given, replicate or 0) < 0:
        raise InputError("one is negative", "Give 0 or more.", place="seed and replicate")
    return int(given), int(replicate or 0)


def _batch_iteration() -> int:
    """`mesa.batch_run` tells a model nothing of its iteration, so all would be replicate 0."""
    frame = inspect.currentframe()
    while frame:
        if frame.f_globals.get("__name__") == "mesa.batchrunner":
            if "iteration" not in frame.f_locals:
                cause = "this version of Mesa does not say which iteration a run is"
                raise InputError(cause, 'Add "replicate": range(N) to the parameters.')
            return int(frame.f_locals["iteration"])
        frame = frame.f_back
    return 0
