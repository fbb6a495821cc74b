"""The rows of all flies, or of all pupae, in one table, and the agent that owns each."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from numba import int64, typeof

from abm.on_mesa import turns
from glossina.support.arrays import Row, Table

# For each function of `turns`: its tables before the table's, and how many whole numbers follow.
Calls = dict[str, tuple[tuple[Table, ...], int]]


class AgentTable:
    """Each column is an attribute, and each of `calls` a method that takes a slot."""

    def __init__(self, layout: np.dtype[Any], calls: Calls) -> None:
        self.table, self._calls = np.zeros(0, layout), calls
        self.owners: list[Any] = []
        self.taken, self._free = bytearray(), list[int]()
        self._grow()

    def _grow(self) -> None:
        size, more = self.table.size, self.table.size // 2 + 1024
        self.table = np.concatenate([self.table, np.zeros(more, self.table.dtype)])
        self.owners += [None] * more
        self.taken = self.taken + bytes(more)
        self._free += range(size + more - 1, size - 1, -1)
        self._bind()

    def _bind(self) -> None:
        """Numba takes microseconds to tell the types of tables, and NumPy to make a number."""
        bound: dict[str, Any] = {name: self.table[name].data for name in self.table.dtype.names}
        bound["_bytes"] = self.table.view(np.uint8).data
        for name, (tables, numbers) in self._calls.items():
            function, given = getattr(turns, name), (*tables, self.table)
            bound[name] = partial(
                function.compile((*map(typeof, given), *[int64] * numbers)), *given
            )
        vars(self).update(bound)

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    def __getstate__(self) -> dict[str, Any]:
        return {key: vars(self)[key] for key in ("table", "_calls", "owners", "taken", "_free")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._bind()

    def add(self, owner: Any, row: Row) -> int:
        if not self._free:
            self._grow()
        slot = self._free.pop()
        self.table[slot], self.owners[slot], self.taken[slot] = row, owner, True
        return slot

    def release(self, slot: int) -> "DetachedRow":
        self.owners[slot], self.taken[slot], size = None, False, self.table.itemsize
        self._free.append(slot)
        return DetachedRow(
            bytearray(self._bytes[slot * size : (slot + 1) * size]), self.table.dtype
        )

    @property
    def slots(self) -> Table:
        return np.flatnonzero(np.frombuffer(self.taken, bool))

    def rows(self) -> Table:
        """A copy of those in use."""
        return self.table.view(f"V{self.table.itemsize}")[self.slots].view(self.table.dtype)


class DetachedRow:
    """A table of one row, from which a dead agent can still be read. No rule acts on it."""

    def __init__(self, row: bytearray, layout: np.dtype[Any]) -> None:
        self._row, self._layout = row, layout

    @property
    def table(self) -> Table:
        return np.frombuffer(self._row, self._layout)

    def __getattr__(self, name: str) -> memoryview | Callable[..., int]:
        if name.startswith("_"):
            raise AttributeError(name)
        return self.table[name].data if name in (self._layout.names or ()) else lambda *_: 0
