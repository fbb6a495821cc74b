"""How Numba compiles our functions."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])
# Nothing compiled allocates, so nothing need count references, which is slow in a tight loop.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def loop(function: F) -> F:
    """Compile a function that Python calls."""
    return cast(F, numba.njit(**_OPTIONS, cache=True)(function))


def rule(function: F) -> F:
    """Compile a small function into each loop that calls it. Python can call it too."""
    return cast(F, numba.njit(**_OPTIONS, cache=True, forceinline=True)(function))


def inner(function: F) -> F:
    """Compile a function that only compiled code calls, which is much quicker to do.

    Its sums may be taken in any order, so that they can use vector instructions.
    """
    options = {"no_cpython_wrapper": True, "fastmath": {"reassoc", "nsz", "nnan"}}
    return cast(F, numba.njit(**_OPTIONS, **options)(function))
