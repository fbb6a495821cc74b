"""From lines as they were drawn to reaches, which meet only at their ends. All are in km."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet

from glossina.readers.features import LINES, simple_parts
from glossina.support.arrays import Floats, Integers, Mask
from glossina.world.rivers.overlaps import without_overlaps

_TOUCHING_KM = 0.05  # an end so near a line meets it, and a spur so short is a slip of the pen
_AT_OUTLINE_KM = 0.1  # an end so near an outline was cut by it (assumed)
_HAIR_KM = 1e-6
_ALONG_OUTLINE_KM = 0.002  # so that a river which is itself the boundary is kept


def groups_of(sets: DisjointSet) -> Integers:
    """Each of its numbers' group."""
    return np.array([sets[item] for item in sets], np.int64)


class Network:
    def __init__(self, lines: Any, outline: Any = None) -> None:
        self.reaches, self.outline = _merged(lines), outline
        self.km: Floats = shapely.length(self.reaches)
        tips = shapely.get_coordinates(shapely.get_point(self.reaches[:, None], [0, -1]))
        self.tips: Floats = tips.reshape(-1, 2, 2)  # [reach, end, axis]
        self.nodes = np.unique(tips @ (1, 1j), return_inverse=True)[1].reshape(-1, 2)
        self.loose: Mask = np.bincount(self.nodes.ravel())[self.nodes] == 1  # [reach, end]

    def at_outline(self, points: Floats) -> Mask:
        if self.outline is None:
            return np.zeros(points.shape[:-1], bool)
        shapely.prepare(boundary := self.outline.boundary)
        return np.asarray(shapely.dwithin(boundary, shapely.points(points), _AT_OUTLINE_KM))

    @cached_property
    def cut(self) -> Mask:
        """The loose ends at the outline."""
        cut = self.loose.copy()
        cut[self.loose] = self.at_outline(self.tips[self.loose])
        return cut

    @cached_property
    def pieces(self) -> Integers:
        """A number for each reach, which those that it leads to share."""
        joined = DisjointSet(range(self.nodes.size))
        for one, other in self.nodes.tolist():
            joined.merge(one, other)
        return groups_of(joined)[self.nodes[:, 0]]

    def gaps(self, widest_km: float) -> Iterator[Floats]:
        """From a loose end to the nearest point beyond: the fewest that would join the pieces.

        An end that touches a line meets it, even if they are of one piece.
        """
        reach, end = np.nonzero(self.loose)
        points = np.asarray(shapely.points(self.tips[reach, end]))
        widest = np.where(self.cut[reach, end], _TOUCHING_KM / 10, widest_km)
        if not np.ptp(self.pieces):
            widest = widest.clip(max=_TOUCHING_KM)
        tips, others = shapely.STRtree(self.reaches).query(points, "dwithin", widest)
        tips, others = tips[reach[tips] != others], others[reach[tips] != others]
        ways = shapely.get_coordinates(shapely.shortest_line(points[tips], self.reaches[others]))
        ways = ways.reshape(-1, 2, 2)
        km = np.hypot(*(ways[:, 1] - ways[:, 0]).T)
        joined, met = DisjointSet(range(self.nodes.size)), set[bytes]()
        last: dict[frozenset[int], Floats] = {}  # where two reaches were last linked
        for way in np.argsort(km, kind="stable").tolist():
            own, other, tip = reach[tips[way]], others[way], ways[way, 0]
            touches = km[way] <= min(_TOUCHING_KM, self.km[own] / 3) and tip.tobytes() not in met
            before = last.get(pair := frozenset((own, other)))
            touches &= before is None or np.hypot(*(tip - before)) > 2 * _TOUCHING_KM
            if joined.merge(self.pieces[own], self.pieces[other]) or touches:
                met.update(point.tobytes() for point in ways[way])
                last[pair] = tip
                yield ways[way]

    def without_spurs(self, shortest_km: float) -> "Network":
        ring = self.nodes[:, 0] == self.nodes[:, 1]
        slip = (self.km < shortest_km) & (self.loose.any(axis=1) | ring) & ~self.cut.any(axis=1)
        slip |= (self.km < 10 * _HAIR_KM) & (self.loose.any(axis=1) | ring)
        return Network(self.reaches[~slip], self.outline) if slip.any() else self


def _merged(lines: Any) -> Any:
    """End to end, in an order and direction that do not depend on the file's."""
    merged = shapely.normalize(shapely.line_merge(shapely.multilinestrings(lines)))
    return simple_parts(np.array([merged]), LINES)[0][::-1]


def noded(lines: Any, outline: Any = None) -> Network:
    """Lines meet wherever they cross."""
    return Network(simple_parts(np.array([shapely.union_all(lines)]), LINES)[0], outline)


def link(way: Floats) -> Any:
    """It runs a hair past its far point in every direction, so that no rounding leaves it short."""
    hairs = [[way[1], way[1] + _HAIR_KM * np.array(side)] for side in ((1, 0), (0, 1), (-1, -1))]
    return shapely.linestrings(np.array([way, *hairs]))


def cleaned(lines: Any, join_km: float, outline: Any = None) -> Network:
    network = noded(without_overlaps(_merged(lines)), outline)
    if ways := list(network.gaps(join_km)):
        network = noded(np.concatenate([network.reaches, *map(link, ways)]), outline)
    for shortest_km in (0, _TOUCHING_KM, _TOUCHING_KM):  # first the links' hairs alone
        network = network.without_spurs(shortest_km)
    if outline is None:
        return network
    shapely.prepare(outline := outline.buffer(_ALONG_OUTLINE_KM))
    reaches, crossing = network.reaches.copy(), ~shapely.contains(outline, network.reaches)
    reaches[crossing] = shapely.intersection(reaches[crossing], outline)
    return Network(simple_parts(reaches, LINES)[0], network.outline)
