"""Where a file draws one river twice, only one line is kept."""

from typing import Any

import numpy as np
import shapely

from glossina.support.arrays import Floats

SAME_KM = 0.02  # lines that run so near each other are one river (assumed)
_MOST_SLOPE = 0.36  # of one against the other: 20°. A steeper one is a tributary.
_CHUNK, _TRACE_KM = 20_000, 1e-5


class Chainage:
    """Km along many lines, laid end to end with a km between."""

    def __init__(self, lines: Any) -> None:
        self.points, owners = shapely.get_coordinates(lines, return_index=True)
        self.within = owners[1:] == owners[:-1]  # whether each step is along a line
        steps = np.where(self.within, np.hypot(*np.diff(self.points, axis=0).T), 1)
        self.km = np.append(0, steps.cumsum())
        self.starts = self.km[np.append(True, ~self.within)]
        self.ends = self.km[np.append(~self.within, True)]

    def at(self, km: Floats) -> Floats:
        return np.stack([np.interp(km, self.km, axis) for axis in self.points.T], axis=-1)

    def between(self, first: float, last: float) -> Floats:
        """The points of part of one line."""
        inner = slice(self.km.searchsorted(first, "right"), self.km.searchsorted(last))
        near = slice(max(inner.start - 1, 0), inner.stop + 1)
        ends = [np.interp([first, last], self.km[near], axis) for axis in self.points[near].T]
        start, end = np.transpose(ends)
        return np.vstack([start, self.points[inner], end])


def without_overlaps(lines: Any) -> Any:
    """The longer line keeps a stretch that two share."""
    lines = lines[np.argsort(-shapely.length(lines), kind="stable")]
    chainage = Chainage(shapely.segmentize(lines, 1))
    repeats = _repeats(chainage)
    owners = chainage.starts.searchsorted(repeats.mean(axis=1)) - 1
    cut, firsts = np.unique(owners, return_index=True)
    left: list[Any] = []
    for line, own in zip(cut, np.split(repeats, firsts[1:]), strict=False):
        starts = np.append(chainage.starts[line], np.maximum.accumulate(own[:, 1]))
        ends = np.append(own[:, 0], chainage.ends[line])
        kept = ends - starts > 2 * SAME_KM  # a shorter part is a bend of the same stretch
        left += map(shapely.linestrings, map(chainage.between, starts[kept], ends[kept]))
    return np.append(np.delete(lines, cut), left)


def _repeats(chainage: Chainage) -> Floats:
    """The spans [from, to] of each step that runs beside an earlier one, in order."""
    firsts = np.flatnonzero(chainage.within & (np.diff(chainage.km) > 0))
    ends = chainage.points[np.column_stack([firsts, firsts + 1])]
    steps, places, spans = np.asarray(shapely.linestrings(ends)), ends @ (1, 1j), []
    tree = shapely.STRtree(steps)
    for first in range(0, steps.size, _CHUNK):
        own = ends[first : first + _CHUNK]
        round_them = shapely.box(*(own.min(axis=1) - SAME_KM).T, *(own.max(axis=1) + SAME_KM).T)
        later, earlier = tree.query(round_them) + np.array([[first], [0]])
        later, earlier = later[earlier < later], earlier[earlier < later]
        low, high = _beside(places[later], places[earlier])
        spans.append((np.array([low, high]) + chainage.km[firsts[later]]).T[high - low > _TRACE_KM])
    found = np.concatenate(spans)
    return found[np.argsort(found[:, 0])]


def _beside(steps: Any, others: Any) -> tuple[Floats, Floats]:
    """From and to which km of each step another runs beside it. Points are complex numbers."""
    length = np.abs(way := steps[:, 1] - steps[:, 0])
    start, end = ((others - steps[:, :1]) * (length / way)[:, None]).T  # along, and across
    with np.errstate(divide="ignore", invalid="ignore"):
        slope = (end - start).imag / (end - start).real
        parts = start.real + (np.array([[-SAME_KM], [SAME_KM]]) - start.imag) / slope
    low = np.max([np.minimum(start.real, end.real), parts.min(axis=0), 0 * length], axis=0)
    high = np.min([np.maximum(start.real, end.real), parts.max(axis=0), length], axis=0)
    return low, np.where(np.abs(slope) <= _MOST_SLOPE, high, low)
