"""How Numba compiles our functions."""

from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from typing import Any, TypeVar, cast

import numba
from numba.core import cgutils, event
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.compiler import Compiler
from numba.extending import intrinsic

from glossina.source import MODELS, source_digest

F = TypeVar("F", bound=Callable[..., Any])
# Nothing compiled allocates, so nothing need count references, which is slow in a tight loop.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
# No value is ever NaN, so min and max need not ask. Rounding is untouched: the steppers must agree.
_EXACT = {"fastmath": {"nnan", "nsz"}}


class _Cache(FunctionCache):  # type: ignore[misc]
    """Numba checks only a function's own file, though it compiles in rules from many others."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp(), source_digest(*MODELS)
        self._cache_file = IndexDataCacheFile(self.cache_path, self._impl.filename_base, stamp)


def _cached(function: F, **options: Any) -> F:
    compiled = numba.njit(**_OPTIONS, **_EXACT, **options)(function)
    with suppress(RuntimeError):  # with no folder to write in, it compiles on each run
        compiled._cache = _Cache(function)
    return cast(F, compiled)


def loop(function: F) -> F:
    """Compile a function that Python calls."""
    return _cached(function)


def rule(function: F) -> F:
    """Compile a small function into each loop that calls it. Python can call it too."""
    return _cached(function, forceinline=True)


class _Unaliased(Compiler):  # type: ignore[misc]
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.state.flags.noalias = True


def vector(function: F) -> F:
    """Compile a loop for vector instructions. What it writes to, no other argument may overlap."""
    return _cached(function, pipeline_class=_Unaliased)


def inner(function: F, **options: Any) -> F:
    """Compile a function that only compiled code calls, which is much quicker to do.

    Its sums may be taken in any order, so that they can use vector instructions.
    """
    options |= {"no_cpython_wrapper": True, "fastmath": {"reassoc", "nsz", "nnan"}}
    return cast(F, numba.njit(**_OPTIONS, **options)(function))


def inner_rule(function: F) -> F:
    """Both `inner` and a `rule`."""
    return inner(function, forceinline=True)


@intrinsic  # type: ignore[untyped-decorator]
def at_hand(_: Any, record: Any) -> Any:
    """A copy, whose values the compiler may read before a loop and not at each turn of it."""

    def generate(context: Any, builder: Any, _: Any, given: Any) -> Any:
        copy = cgutils.alloca_once(builder, context.get_data_type(record))
        cgutils.raw_memcpy(builder, copy, given[0], cgutils.intp_t(record.size), 1)
        return copy

    return record(record), generate


class _Watch(event.Listener):  # type: ignore[misc]
    def __init__(self, tell: Callable[[bool], None]) -> None:
        self._tell, self._depth = tell, 0

    def on_start(self, _: Any) -> None:
        self._depth += 1
        self._tell(True)

    def on_end(self, _: Any) -> None:
        self._depth -= 1
        self._tell(self._depth > 0)


def while_compiling(tell: Callable[[bool], None]) -> AbstractContextManager[Any]:
    """Within this, `tell` learns when compiling begins and ends."""
    return cast(AbstractContextManager[Any], event.install_listener("numba:compile", _Watch(tell)))
