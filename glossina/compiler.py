"""How Numba compiles our functions."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])
_OPTIONS = {"cache": True, "nogil": True, "error_model": "numpy"}


def compiled(function: F) -> F:
    """Compile a function that may allocate arrays."""
    return cast(F, numba.njit(**_OPTIONS)(function))


def loop(function: F) -> F:
    """Compile a function that allocates nothing, and so need not count references."""
    return cast(F, numba.njit(**_OPTIONS, _nrt=False)(function))


def rule(function: F) -> F:
    """Compile a small function into each loop that calls it. Python can call it too."""
    return cast(F, numba.njit(**_OPTIONS, _nrt=False, forceinline=True)(function))


def summing_loop(function: F) -> F:
    """Compile a `loop` whose sums may be taken in any order, so that it uses vector instructions."""
    return cast(F, numba.njit(**_OPTIONS, _nrt=False, fastmath={"reassoc", "nsz", "nnan"})(function))
