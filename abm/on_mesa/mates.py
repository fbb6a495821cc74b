"""Which male a female mated with. The standard rules need only know that there was one."""

from typing import Any

import numpy as np

from abm.on_mesa.agent_table import AgentTable
from abm.rules.state import MATURE_MALE
from glossina.world.neighbourhood import Neighbourhoods


class MateSampler:
    """The mature wild males of one morning's census."""

    def __init__(self, flies: AgentTable, nearby: Neighbourhoods) -> None:
        rows = flies.rows()
        mature = np.flatnonzero(rows["status"] == MATURE_MALE)
        mature = mature[np.lexsort([rows["identity"][mature], rows["cell"][mature]])]
        self._males = [flies.owners[slot] for slot in flies.slots[mature].tolist()]
        self._firsts = np.searchsorted(rows["cell"][mature], np.arange(nearby.own.size + 1))
        self._nearby = nearby

    def pick(self, cell: int, luck: float) -> Any:
        """One from her neighbourhood; or, if she mated with none there, from anywhere."""
        span = slice(*self._nearby.starts[cell : cell + 2])
        cells, weights = self._nearby.cells[span], self._nearby.weights[span]
        ends = np.cumsum(weights * (self._firsts[cells + 1] - self._firsts[cells]))
        if not ends.any():
            return self._males[int(luck * len(self._males))] if self._males else None
        near = np.searchsorted(ends, luck * ends[-1], side="right")
        from_last = int((ends[near] - luck * ends[-1]) / weights[near])
        first, last = self._firsts[cells[near]], self._firsts[cells[near] + 1] - 1
        return self._males[max(first, last - from_last)]
