"""How Numba compiles our functions."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])
# Nothing compiled allocates, so nothing need count references, which is slow in a tight loop.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
# No value is ever NaN, so min and max need not ask. Rounding is untouched: the steppers must agree.
_EXACT = {"fastmath": {"nnan", "nsz"}, "cache": True}


def loop(function: F) -> F:
    """Compile a function that Python calls."""
    return cast(F, numba.njit(**_OPTIONS, **_EXACT)(function))


def rule(function: F) -> F:
    """Compile a small function into each loop that calls it. Python can call it too."""
    return cast(F, numba.njit(**_OPTIONS, **_EXACT, forceinline=True)(function))


def inner(function: F) -> F:
    """Compile a function that only compiled code calls, which is much quicker to do.

    Its sums may be taken in any order, so that they can use vector instructions.
    """
    options = {"no_cpython_wrapper": True, "fastmath": {"reassoc", "nsz", "nnan"}}
    return cast(F, numba.njit(**_OPTIONS, **options)(function))
