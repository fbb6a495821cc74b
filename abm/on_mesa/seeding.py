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
        return 0, int(_in_batch_run("iteration", 0) if replicate is None else replicate)
    if not isinstance(given, Integral):
        given = np.random.default_rng(given).integers(2**63)
    if min(given, replicate or 0) < 0:
        raise InputError("one is negative", "Give 0 or more.", place="seed and replicate")
    return int(given), int(replicate or 0)


def _in_batch_run(name: str, otherwise: Any) -> Any:
    """A variable of `mesa.batch_run`, if that is the caller. It tells a model little."""
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__") != "mesa.batchrunner":
        frame = frame.f_back
    if frame and name not in frame.f_locals:
        mend = "Make each TsetseModel yourself, with its seed and replicate."
        raise InputError("batch_run has changed in this version of Mesa", mend)
    return frame.f_locals[name] if frame else otherwise


class SeedKeepingSignature:
    """From Mesa 3.5, `batch_run` writes over `seed` if the model has one, and else over `rng`.

    So where its parameters list seeds, it is shown a signature without.
    """

    def __get__(self, model: Any, kind: type) -> inspect.Signature:
        if model is None and "seed" in _in_batch_run("parameters", ()):
            _, *own = inspect.signature(kind.__init__).parameters.values()  # type: ignore[misc]
            if any(one.name == "rng" or one.kind is one.VAR_KEYWORD for one in own):
                return inspect.Signature([one for one in own if one.name != "seed"])
        raise AttributeError("__signature__")
