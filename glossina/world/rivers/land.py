"""Land that is only the banks of rivers."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from glossina.support.arrays import Floats, Integers, Mask
from glossina.world.land import Land


class End(NamedTuple):
    """Where a river stops without meeting another."""

    cell: int
    which: int  # end of that cell's course: 0 or -1
    sides: tuple[str, ...]  # of the map, over which it leaves
    open: bool
    probably_cut: bool  # though it is closed, and the user has not said that it is
    on_main_river: bool

    @property
    def way(self) -> int:
        """Out of its cell, as borders count them."""
        return 0 if self.which else 1


@dataclass(frozen=True, eq=False, kw_only=True)
class RiverLand(Land):
    """One row of cells, each `cell_km` of river, reach after reach."""

    bank_km: float
    frame_km: tuple[float, float]
    length_km: float  # along every bend. The cells hold it to the nearest one.
    course: Floats  # [cell, point, axis]: evenly along each cell, from end to end
    reach: Integers
    piece: Integers  # of the network, to which no river leads from any other
    confluences: tuple[tuple[int, ...], ...]  # the cells that meet at each
    ends: tuple[End, ...]
    gaps: Floats  # [gap, end, axis]: between pieces that nearly meet
    attributes: dict[str, list[str]]  # of each cell
    reading: str  # which of the file's layers or columns were used
    doubts: tuple[str, ...]

    @property
    def pieces(self) -> int:
        return int(self.piece.max()) + 1

    @property
    def gaps_km(self) -> Floats:
        return np.asarray(np.hypot(*(self.gaps[:, 1] - self.gaps[:, 0]).T))

    def point_of(self, end: End) -> Floats:
        return np.asarray(self.course[end.cell, end.which])

    @property
    def cell_km2(self) -> float:
        return self.cell_km * self.bank_km

    @property
    def extent_km(self) -> tuple[float, float]:
        return self.frame_km

    @cached_property
    def x_km(self) -> Floats:
        return self.course[:, self.course.shape[1] // 2, 0]

    @cached_property
    def y_km(self) -> Floats:
        return self.course[:, self.course.shape[1] // 2, 1]

    @cached_property
    def neighbours(self) -> list[list[int]]:
        """Along the banks and through confluences."""
        found: list[list[int]] = [[] for _ in range(self.cells)]
        within = [(cell, cell + 1) for cell in np.flatnonzero(np.diff(self.reach) == 0).tolist()]
        for meeting in (*within, *self.confluences):
            for cell in meeting:
                found[cell] += [other for other in meeting if other != cell]
        return found

    def within_steps(self, most: int) -> Iterator[Any]:
        """For 1, 2 … steps along the banks: whether so few lead from [cell, to cell]."""
        from scipy.sparse import csr_array

        pairs = [
            (cell, other) for cell, own in enumerate(self.neighbours) for other in (cell, *own)
        ]
        reached = step = csr_array((np.ones(len(pairs), bool), tuple(np.transpose(pairs))))
        for steps in range(most):
            yield (reached := reached @ step) if steps else reached

    def steps_from(self, sources: list[int], most: float) -> dict[int, int]:
        """The cells within so many steps along the banks."""
        steps, edge, step = dict.fromkeys(sources, 0), set(sources), 0
        while edge and step < most:
            edge, step = (
                {n for cell in edge for n in self.neighbours[cell]} - steps.keys(),
                step + 1,
            )
            steps |= dict.fromkeys(sorted(edge), step)
        return steps

    def cells_from(self, sources: Mask) -> Floats:
        """Rivers that these do not lead to count as the farthest."""
        steps = self.steps_from(np.flatnonzero(sources).tolist(), np.inf)
        distance = np.full(self.cells, max(steps.values()) + 1.0)
        distance[list(steps)] = list(steps.values())
        return distance
