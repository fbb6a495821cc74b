"""Windows refuses to move a file while a virus scanner or an indexer has it open for a moment."""

import time
from collections.abc import Callable
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")
_WAITS_SECONDS = 0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.5


def patiently(action: Callable[P, T], *given: P.args, **named: P.kwargs) -> T:
    for seconds in _WAITS_SECONDS:
        try:
            return action(*given, **named)
        except PermissionError:
            time.sleep(seconds)
    return action(*given, **named)
