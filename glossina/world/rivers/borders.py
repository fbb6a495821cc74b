"""Where a hop leads from a river's bank: along it, through a confluence, or across country."""

from collections import defaultdict
from functools import lru_cache
from itertools import permutations

import numpy as np

from glossina.arrays import Floats, Mask, Table
from glossina.errors import InputError
from glossina.settings.landscape import SIDES, LandscapeSettings
from glossina.world.borders import LINK, OUTSIDE, Borders, ease_outwards
from glossina.world.rivers.land import RiverLand

# Flights across country thin by e in every 0.3 km (assumed). Their rate is set so that targets
# hardly affect a river 1 km away (Hope et al. 2022): 0.03 % of G. fuscipes cross to it each day.
_ACROSS_KM, _ACROSS_PER_KM3, _FARTHEST_KM = 0.3, 0.1, 1.5
_AT_THE_EDGE_KM = 0.25
_ALONG_THE_EDGE = 0.1  # the sine of the least angle at which a river heads for a side


def river_borders(settings: LandscapeSettings, land: RiverLand) -> Borders:
    """East and west stand for the next cell of a reach and the one before."""
    cell = np.arange(land.cells)
    beyond, ease = np.repeat(cell[:, None], len(SIDES), axis=1), np.zeros((land.cells, len(SIDES)))
    first = np.flatnonzero(np.diff(land.reach) == 0)
    beyond[first, 0], beyond[first + 1, 1] = first + 1, first
    ease[first, 0] = ease[first + 1, 1] = 1
    for end, which in land.ends:
        if set(sides_reached(land, end, which)) & set(settings.open_edges):
            way = 0 if which else 1
            beyond[end, way], ease[end, way] = OUTSIDE, ease_outwards(land)
    if settings.open_edges and not (beyond == OUTSIDE).any():
        raise InputError(
            "no river leaves the map there", "Open another side.", place="landscape.open_edges"
        )
    return Borders(beyond, ease, _links(land))


def shut_ends(borders: Borders, land: RiverLand) -> Mask:
    """The [cell, side] at which a river ends, and is not open."""
    ends = np.zeros(borders.ease.shape, bool)
    for end, which in land.ends:
        ends[end, 0 if which else 1] = True
    return np.asarray(ends & (borders.ease == 0))


def sides_reached(land: RiverLand, cell: int, which: int) -> list[str]:
    """Those over which a river leaves the map at this end. At a corner there are two."""
    point, corners = land.course[cell, which], land.course.reshape(-1, 2)
    if land.cuts is not None and not (np.hypot(*(land.cuts - point).T) < _AT_THE_EDGE_KM).any():
        return []

    def gaps(low: Floats, high: Floats) -> Floats:
        return np.column_stack([high - point, point - low]).ravel()

    to_rivers = gaps(corners.min(axis=0), corners.max(axis=0))
    there = to_rivers <= _AT_THE_EDGE_KM + (0 if land.cuts is None else to_rivers.min())
    # A straight river has no breadth, so its ends lie on the sides that it runs towards.
    heading = point - land.course[cell, land.course.shape[1] // 2]
    towards = np.outer(heading, [1, -1]).ravel() > _ALONG_THE_EDGE * np.hypot(*heading)
    # The southernmost end of all need not lie on the map's south edge.
    on_the_frame = gaps(np.zeros(2), np.array(land.frame_km)) <= _AT_THE_EDGE_KM
    for evidence in (towards, on_the_frame):
        there = there & evidence if (there & evidence).any() else there
    return [side for side, reached in zip(SIDES, there, strict=True) if reached]


@lru_cache(maxsize=2)
def _links(land: RiverLand) -> Table:
    from scipy.spatial import KDTree

    ease: dict[tuple[int, int], float] = defaultdict(float)
    for meeting in land.confluences:
        # Half a cell of bank leads from each to the point where they meet.
        for pair in permutations(meeting, 2):
            ease[pair] += 2 / len(meeting)
    centres = np.column_stack([land.x_km, land.y_km])
    tree = KDTree(centres)
    for cell in range(land.cells):
        near = tree.query_ball_point(centres[cell], _FARTHEST_KM)
        steps = land.steps_from([cell], 2 * _FARTHEST_KM / land.cell_km + 1)
        for other, km in zip(near, np.hypot(*(centres[near] - centres[cell]).T), strict=True):
            # Where the bank is hardly the longer way, diffusion along it already stands for both.
            if steps.get(other, np.inf) * land.cell_km > 2 * km + 1e-9:
                ease[cell, other] += _ACROSS_PER_KM3 * land.cell_km**3 * np.exp(-km / _ACROSS_KM)
    return np.array(
        [(*pair, value) for pair, value in sorted(ease.items()) if pair[0] != pair[1]], LINK
    )
