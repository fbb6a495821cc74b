"""Where a hop from each cell leads, and how readily a fly makes it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from glossina.errors import InputError
from glossina.settings.landscape import SIDES, LandscapeSettings
from glossina.support.arrays import Floats, Integers, Mask, Table
from glossina.wording.message import Message
from glossina.world.areas import cells_of
from glossina.world.land import Land

OUTSIDE = 2**32 - 1  # in place of a cell: beyond an open edge
# A way between cells that do not lie side by side, as at a confluence.
LINK = np.dtype([("source", "u4"), ("target", "u4"), ("ease", "f8")], align=True)
# On a move that ends 0 to 5 or more ranks further from the preferred class (HAT-trick, in rtsetse).
_RELUCTANCE = np.array([1, 0.3, 0.1, 0.03, 0.01, 0.001])
# The population outside is at full strength this far beyond an open edge (assumed).
_FULL_BEYOND_KM = 0.5
_BELT_KM = 1.0  # in which flies that come in under baits thin by e: √(diffusion / kill) (assumed)
_STEPS = {"east": (0, 1), "west": (0, -1), "north": (1, 0), "south": (-1, 0)}


@dataclass(frozen=True, eq=False)
class Borders:
    beyond: Integers  # [cell, side]; the cell itself where the border is shut
    ease: Floats  # [cell, side]: the share of hops that way that are made; over an edge, a factor
    links: Table  # in order of their source; a cell that has any has no north or south

    @cached_property
    def gates(self) -> Floats:
        """Each cell's ease of exchange with the land beyond the map."""
        return np.asarray((self.ease * (self.beyond == OUTSIDE)).sum(axis=1))

    @property
    def open_sides(self) -> list[str]:
        """Of a grid: those on which habitat meets the land beyond the map."""
        return [side for way, side in enumerate(SIDES) if (self.beyond[:, way] == OUTSIDE).any()]

    @cached_property
    def entrances(self) -> tuple[Integers, Floats, float]:
        """The cells on open edges, their running share of the arrivals, and their total ease."""
        cells = np.flatnonzero(self.gates)
        running = self.gates[cells].cumsum()
        return cells, running / running[-1], float(running[-1])


def ease_outwards(land: Land, leak: float = 1.0) -> float:
    """Over an open edge. So many cross each km at any size of cell, so it can exceed 1.

    A leak scales the crossings in cells of 1 km, and in others adds as much to the way.
    """
    return land.cell_km / (_way_in_km(land.cell_km) + _way_in_km(1.0) * (1 / leak - 1))


def _way_in_km(cell_km: float) -> float:
    """Under baits, flies that come in keep to a belt along the edge, and not to a cell's middle."""
    width = cell_km / _BELT_KM
    next_cell = 1 + width**2 / 2 - width * (1 + width**2 / 4) ** 0.5  # its share of the first's
    return float(_FULL_BEYOND_KM + _BELT_KM * (1 - (1 - next_cell) / width))


def leaking(borders: Borders, land: Land, shut: Mask, leak: float) -> Borders:
    """With the `shut` [cell, side] slightly open. So many cross each km at any size of cell."""
    ease = min(leak * land.cell_km / (2 * _FULL_BEYOND_KM), ease_outwards(land), 1)
    return Borders(
        np.where(shut, OUTSIDE, borders.beyond), np.where(shut, ease, borders.ease), borders.links
    )


def shut_sides(borders: Borders, land: Land) -> Mask:
    """Of a grid: the [cell, side] at which habitat ends."""
    return np.asarray((borders.ease == 0) & land.habitable[:, None])


def find_borders(settings: LandscapeSettings, land: Land) -> Borders:
    cell, dislike = np.arange(land.cells), _dislike(settings, land)
    row, column = np.divmod(cell, land.columns)
    beyond, ease = np.repeat(cell[:, None], len(SIDES), axis=1), np.zeros((land.cells, len(SIDES)))
    past_outline = _past_outline(settings, land)
    for way, side in enumerate(SIDES):
        north, east = _STEPS[side]
        target = np.clip(row + north, 0, land.rows - 1) * land.columns
        target += np.clip(column + east, 0, land.columns - 1)
        inner = land.habitable & land.habitable[target] & (target != cell)
        further = np.clip(dislike[target] - dislike, 0, _RELUCTANCE.size - 1)
        beyond[inner, way], ease[inner, way] = target[inner], _RELUCTANCE[further[inner]]
        if side in settings.open_edges:
            edge = land.habitable & ((target == cell) | past_outline[target])
            beyond[edge, way], ease[edge, way] = OUTSIDE, ease_outwards(land)
    if settings.open_edges and not (beyond == OUTSIDE).any():
        raise InputError(Message("borders.no_go_edge"), place="landscape.open_edges")
    return Borders(beyond, ease, np.zeros(0, LINK))


def _past_outline(settings: LandscapeSettings, land: Land) -> Mask:
    """No-go cells that only stand for the land beyond an outline, whose class is the last."""
    if not settings.outline or (settings.map and settings.margin_km):
        return np.zeros(land.cells, bool)
    return np.asarray((land.vegetation == len(land.classes) - 1) & ~land.habitable)


def _dislike(settings: LandscapeSettings, land: Land) -> Integers:
    """Each cell's ranks from the preferred class."""
    ranks = np.zeros(land.cells, np.int64)
    if (preferred := settings.preferred_vegetation) is None:
        return ranks
    cells_of(preferred, land, "landscape.preferred_vegetation")
    codes = [entry.code for entry in land.classes if not entry.no_go]
    order = [*dict.fromkeys(settings.vegetation_order or codes)]
    for rank, code in enumerate(order):
        ranks[cells_of(code, land, "landscape.vegetation_order")] = rank
    for code in sorted({preferred, *codes} - set(order)):
        raise InputError(
            Message("borders.no_rank", vegetation=code), place="landscape.vegetation_order"
        )
    return np.abs(ranks - order.index(preferred))
