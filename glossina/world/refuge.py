"""A hidden refuge: patches of habitat that control misses, and that flies seldom leave.

Each patch takes the place of one cell, but keeps an area of its own. So it holds and loses as many
flies at any size of cell.
"""

from dataclasses import dataclass
from math import ceil

import numpy as np

from glossina.settings.refuge import RefugeSettings
from glossina.support.arrays import Floats, Integers, Mask
from glossina.support.terms import FEMALE
from glossina.world.borders import OUTSIDE, Borders
from glossina.world.land import Land
from glossina.world.neighbourhood import Neighbourhoods
from glossina.world.rivers.land import RiverLand

_PATCH_KM = 1.0  # the most across, or along a river (assumed)
_LIFE_DAYS = 50  # of a female, roughly: it weights the movement of each age
_CORRIDORS = [0, 1], [2, 3]  # the open sides of a cell in a strip, or on a river
_CONFLUENCE = 0.3  # flights across country never add up to this ease


@dataclass(frozen=True, eq=False)
class Refuge:
    cells: Mask
    room: Floats  # each cell's area, as a multiple of the usual
    reach: Floats  # the share of a hazard that gets into each cell
    leaving_per_day: float

    def walled(self, borders: Borders, hops: tuple[int, Floats]) -> Borders:
        """Flies pass in and out so seldom, and no patch stands in the way of the others."""
        beyond, ease, links = borders.beyond.copy(), borders.ease.copy(), borders.links
        ages = np.arange(hops[1].shape[1])
        daily = hops[0] * np.average(hops[1][FEMALE], weights=np.exp(-ages / _LIFE_DAYS))
        for cell in np.flatnonzero(self.cells).tolist():
            sides = _inner_sides(beyond, cell)
            doors = {side: int(beyond[cell, side]) for side in sides}
            if sides in _CORRIDORS:  # it moves to one side, and its neighbours meet
                (ahead, first), (behind, second) = doors.items()
                beyond[first, behind], beyond[second, ahead] = second, first
                doors = {ahead ^ 2: first}
            room = self.room[cell]
            out = min(self.leaving_per_day / max(daily * len(doors), 1e-30), 1, 1 / room)
            beyond[cell], ease[cell] = cell, 0
            for side, other in doors.items():
                beyond[cell, side], ease[cell, side] = other, out
                beyond[other, side ^ 1], ease[other, side ^ 1] = cell, out * room
        apart = self.cells[links["source"]] | self.cells[links["target"]]
        return Borders(beyond, ease, links[~apart])

    def secluded(self, nearby: Neighbourhoods, cell_km2: float) -> Neighbourhoods:
        """A fly meets mates and rivals only on its own side of a patch's edge."""
        count = self.cells.size
        home = np.repeat(np.arange(count), np.diff(nearby.starts))
        kept = (home == nearby.cells) | ~(self.cells[home] | self.cells[nearby.cells])
        home, weights = home[kept], nearby.weights[kept]
        scale = 1 / np.maximum(np.bincount(home, weights, count) * self.room * cell_km2, 1e-300)
        starts = np.searchsorted(home, np.arange(count + 1))
        return Neighbourhoods(starts, nearby.cells[kept], weights * scale[home], nearby.own * scale)


def find_refuge(
    settings: RefugeSettings, land: Land, borders: Borders, covers: list[Floats], watched: Mask
) -> Refuge | None:
    """At random in the better habitat of each cover, but not on an open edge or `watched` cell."""
    share, axes = settings.share or 0, 1 if isinstance(land, RiverLand) else 2
    linked = np.bincount(borders.links["source"], borders.links["ease"], land.cells)
    free = land.habitable & ~watched & (borders.gates == 0) & (linked < _CONFLUENCE)
    # Another share gives other places, so that each simulated campaign has its own.
    luck = np.random.default_rng(round(share * 2**40)).random(land.cells)
    cells, room, taken = np.zeros(land.cells, bool), np.ones(land.cells), set[int]()
    for treated in covers:
        km2, patches = share * float(treated @ land.habitable) * land.cell_km2, list[int]()
        wanted = ceil(km2 / land.cell_km2 / max(1, _PATCH_KM / land.cell_km) ** axes - 1e-9)
        order = np.lexsort((luck, land.by_cell("adult_mortality").clip(1), treated < 0.5))
        for cell in order[(free & (treated > 0))[order]].tolist():
            if len(patches) == wanted:
                break
            beside = borders.beyond[cell, _inner_sides(borders.beyond, cell)].tolist()
            if beside and taken.isdisjoint([cell, *beside]) and linked[beside[0]] <= 1:
                patches.append(cell)
                taken.update([cell, *beside])
        cells[patches], room[patches] = True, km2 / max(len(patches), 1) / land.cell_km2
    if not cells.any():
        return None
    return Refuge(cells, room, np.where(cells, settings.reach, 1), settings.leaving)


def _inner_sides(beyond: Integers, cell: int) -> list[int]:
    ways = enumerate(beyond[cell].tolist())
    return [side for side, other in ways if other not in (cell, OUTSIDE)]
