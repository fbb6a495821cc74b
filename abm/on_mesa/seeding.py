"""A model's seed and replicate, from any of the ways in which Mesa gives them.

`mesa.batch_run` has no public way to tell a model its iteration, and from Mesa 3.5 it writes over
a seed that its parameters list. So two of its functions are wrapped. Other models run as before.
"""

import warnings
from contextvars import ContextVar
from numbers import Integral
from typing import Any

import numpy as np
from mesa import batchrunner

from glossina.errors import InputError
from glossina.wording.message import Message

_MESAS_RUN: Any = getattr(batchrunner, "_model_run_func", None)
_MESAS_ARGUMENTS: Any = getattr(batchrunner, "_make_model_kwargs", None)
_WRAPPED = bool(_MESAS_RUN and _MESAS_ARGUMENTS)
# It is 0 outside a batch, and None where this Mesa gives no way to know it.
_ITERATION: ContextVar[int | None] = ContextVar("iteration", default=0 if _WRAPPED else None)


def choose_luck(seed: Any, rng: Any, replicate: int | None) -> tuple[int, int]:
    if seed is not None and rng is not None:
        raise _two_seeds()
    given = seed if rng is None else rng
    replicate = _ITERATION.get() if replicate is None else replicate
    if given is None:
        if replicate is None:
            warnings.warn(Message("mesa.batch_run_changed"), stacklevel=3)
        return 0, int(replicate or 0)
    if not isinstance(given, Integral):
        given = np.random.default_rng(given).integers(2**63)
    if min(given, replicate or 0) < 0:
        place = Message("mesa.arguments", names=["seed", "replicate"])
        raise InputError(Message("mesa.negative_seed"), place=place)
    return int(given), int(replicate or 0)


def _two_seeds() -> InputError:
    place = Message("mesa.arguments", names=["seed", "rng"])
    return InputError(Message("mesa.two_seeds"), place=place)


class _RunArguments(dict[str, Any]):
    """Those of one run, which remember the seed that Mesa wrote over."""

    lost: tuple[str, Any] | None = None

    def __init__(self, listed: dict[str, Any]) -> None:
        super().__init__(listed)
        self.seeded_by_mesa = False  # which then gives each iteration a seed of its own

    def __setitem__(self, name: str, value: Any) -> None:
        self.seeded_by_mesa = value is not None
        if self.get(name) is not None:
            self.lost = name, self[name]
        super().__setitem__(name, value)


def _make_arguments(*given: Any, **named: Any) -> list[Any]:
    runs = _MESAS_ARGUMENTS(*given, **named)
    return [_RunArguments(one) if isinstance(one, dict) else one for one in runs]


def _run(*given: Any, **named: Any) -> Any:
    """It keeps its own name, so that a worker process must import it from here."""
    iteration: Any = None
    match given:
        case kind, (number, int(iteration), _RunArguments() as arguments), *rest:
            if arguments.lost and getattr(kind, "_keeps_listed_seed", False):
                name, listed = arguments.lost
                if arguments[name] is not None:
                    raise _two_seeds()
                given = kind, (number, iteration, arguments | {name: listed}), *rest
            iteration *= not arguments.seeded_by_mesa
    token = _ITERATION.set(iteration)
    try:
        return _MESAS_RUN(*given, **named)
    finally:
        _ITERATION.reset(token)


if _WRAPPED:
    batchrunner._model_run_func, batchrunner._make_model_kwargs = _run, _make_arguments
