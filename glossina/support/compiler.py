"""How Numba compiles our functions."""

import os
import shutil
import sys
import uuid
import warnings
from collections.abc import Callable
from contextlib import AbstractContextManager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import cgutils, event
from numba.core.compiler import Compiler
from numba.extending import intrinsic

from glossina.support.source import MODELS, source_digest
from glossina.wording.message import Message

F = TypeVar("F", bound=Callable[..., Any])
_LONGEST_PATH, _LONGEST_ENTRY = 259, 140  # characters. Numba adds the second to its cache's path


def _speed_options() -> dict[str, bool]:
    """Nothing compiled allocates, so nothing need count references, which is slow in a tight loop.

    Numba does not document these, and results are the same without them.
    """
    wanted, known = {"_nrt": False, "no_cfunc_wrapper": True}, object
    with suppress(ImportError):
        from numba.core.cpu import CPUTargetOptions as known  # type: ignore[no-redef]
    if missing := [name for name in wanted if not hasattr(known, name)]:
        _warn_of_slowness(", ".join(missing))
    return {name: value for name, value in wanted.items() if name not in missing}


def _warn_of_slowness(option: str) -> None:
    text = Message("general.slow_numba", version=numba.__version__, option=option)
    warnings.warn(text, stacklevel=2)


_OPTIONS = {"nogil": True, "error_model": "numpy", **_speed_options()}
# No value is ever NaN, so min and max need not ask. Rounding is untouched: the steppers must agree.
_EXACT = {"fastmath": {"nnan", "nsz"}}


@cache
def _cache_folder() -> str | None:
    """One for each state of the code: Numba checks a function's own file, and not its rules'."""
    name = f"compiled-{source_digest(*MODELS)[:16]}"
    own = Path(__file__).parents[1] / "__pycache__"
    # Windows allows no longer path, unless its administrator has lifted the limit.
    deep = len(str(own / name)) + _LONGEST_ENTRY > _LONGEST_PATH
    usual = (_users_cache(), own) if deep else (own, _users_cache())
    for parent in filter(None, (numba.config.CACHE_DIR, *usual)):
        with suppress(OSError):
            (folder := Path(parent, name)).mkdir(parents=True, exist_ok=True)
            # On Windows, TemporaryFile takes a refusal for a name in use, and tries without end.
            (trial := folder / uuid.uuid4().hex).touch()
            trial.unlink()
            # Other installations may share any folder but our own.
            for outdated in set(own.glob("compiled-*")) - {own / name}:
                shutil.rmtree(outdated, ignore_errors=True)
            return str(folder)
    return None


def _users_cache() -> Path | None:
    given = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    with suppress(RuntimeError):  # there is no home
        return Path(given or Path.home() / ".cache", "glossina")
    return None


def _cached(function: F, **options: Any) -> F:
    """With no folder to write in, it compiles on each run."""
    options |= _OPTIONS | _EXACT
    if folder := _cache_folder():
        users, numba.config.CACHE_DIR = numba.config.CACHE_DIR, folder
        try:
            with suppress(RuntimeError):
                compiled = numba.njit(cache=True, **options)(function)
                if numba.config.DISABLE_JIT or compiled.stats.cache_path.startswith(folder):
                    _outlast_failed_writes(compiled)
                    return cast(F, compiled)
        finally:
            numba.config.CACHE_DIR = users
    return cast(F, numba.njit(**options)(function))


def _outlast_failed_writes(compiled: Any) -> None:
    """Numba writes its index before the code, so a failure leaves an index that must not stay.

    Should Numba rename these, a full disk is an error again, and nothing worse.
    """
    if not (save := getattr(getattr(compiled, "_cache", None), "save_overload", None)):
        return

    def save_or_forget(*arguments: Any) -> None:
        try:
            save(*arguments)
        except OSError:
            shutil.rmtree(compiled.stats.cache_path, ignore_errors=True)

    compiled._cache.save_overload = save_or_forget


def yet_to_compile(function: Any) -> bool:
    """Whether it has a cache, in which it has never been stored."""
    folder = getattr(getattr(function, "stats", None), "cache_path", None)
    return bool(folder) and not any(Path(str(folder)).glob(f"*.{function.__name__}-*.nbi"))


def loop(function: F) -> F:
    """Compile a function that Python calls."""
    return _cached(function)


def part(function: F) -> F:
    """Compile a part of a loop, which rounds as exactly, but which Python does not call."""
    return cast(F, numba.njit(no_cpython_wrapper=True, **_OPTIONS, **_EXACT)(function))


def rule(function: F) -> F:
    """Compile a small function into each loop that calls it. Python can call it too."""
    return _cached(function, forceinline=True)


class _Unaliased(Compiler):  # type: ignore[misc]
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        if hasattr(self.state.flags, "noalias"):  # undocumented too
            self.state.flags.noalias = True
        else:
            _warn_of_slowness("noalias")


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


@rule
def count_below(ordered: Any, value: float) -> int:
    """As np.searchsorted, which is slow to compile."""
    low, high = 0, ordered.size
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if ordered[middle] < value else (low, middle)
    return low


def room_for_record(context: Any, builder: Any, record: Any) -> Any:
    """On the stack. Numba's own way clears it byte by byte, which takes seconds to compile."""
    with builder.goto_entry_block():
        room = builder.alloca(context.get_data_type(record))
    room.align = 8
    return room


@intrinsic  # type: ignore[untyped-decorator]
def local_copy(_: Any, record: Any) -> Any:
    """A copy, whose values the compiler may read before a loop and not at each turn of it."""

    def generate(context: Any, builder: Any, _: Any, given: Any) -> Any:
        copy = room_for_record(context, builder, record)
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
