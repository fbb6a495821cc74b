"""Which of a network's loose ends are open, and which closed ones were probably cut."""

from collections import defaultdict
from itertools import combinations

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet

from glossina.errors import InputError
from glossina.settings.landscape import SIDES, LandscapeSettings
from glossina.support.arrays import Floats, Mask
from glossina.wording.message import Message
from glossina.world.rivers.cleaning import Network, groups_of
from glossina.world.rivers.land import End

_AT_THE_EDGE_KM, _IN_LINE_KM, _NEAR_KM = 0.25, 0.03, 0.5
_ALONG_THE_EDGE = 0.1  # the sine of the least angle at which a river heads for a side


def gaps_to_sides(points: Floats, low: Floats, high: Floats) -> Floats:
    """From each [..., axis] to the SIDES of a box."""
    return np.stack([high - points, points - low], axis=-1).reshape(*points.shape[:-1], len(SIDES))


def find_ends(
    settings: LandscapeSettings,
    network: Network,
    frame_km: tuple[float, float],
    places: list[tuple[int, int]],
    course: Floats,
) -> tuple[End, ...]:
    """`places` are each end's cell, and 0 or -1 for which end of its `course`."""
    cell, which = np.array(places, np.int64).reshape(-1, 2).T
    points = course[cell, which]
    heading = points - course[cell, course.shape[1] // 2]
    # A straight river has no breadth, so its ends lie on the sides that it runs towards.
    towards = (
        gaps_to_sides(-heading, *np.zeros((2, 2))) > _ALONG_THE_EDGE * np.hypot(*heading.T)[:, None]
    )
    to_rivers = gaps_to_sides(points, *shapely.total_bounds(network.reaches).reshape(2, 2))
    sides = _sides_reached(network, points, to_rivers, towards, frame_km)
    listed = np.isin(SIDES, settings.open_edges)
    opened, closed = (_named(settings, key, points) for key in ("open_ends", "closed_ends"))
    if (opened & closed).any():
        raise InputError(Message("rivers.open_and_closed"), place="landscape.closed_ends")
    is_open = ((sides & listed).any(axis=1) | opened) & ~closed
    if network.outline is not None:
        cut = shapely.dwithin(network.outline.boundary, shapely.points(points), _AT_THE_EDGE_KM)
        on_main = np.zeros(len(points), bool)
    else:  # ends in line along a side were cut there
        in_line = (to_rivers < _IN_LINE_KM) & towards
        on_main = _among(points, _ends_of_main_river(network))
        cut = (in_line & (in_line.sum(axis=0) > 1)).any(axis=1)
        cut |= on_main & (towards & listed).any(axis=1)
    cut &= ~(is_open | closed)
    return tuple(
        End(*place, tuple(np.compress(own, SIDES).tolist()), *map(bool, flags))
        for place, own, *flags in zip(places, sides, is_open, cut, on_main, strict=True)
    )


def _sides_reached(
    network: Network,
    points: Floats,
    to_rivers: Floats,
    towards: Mask,
    frame_km: tuple[float, float],
) -> Mask:
    """The [end, side] over which a river leaves the map. At a corner there are two."""
    there = to_rivers <= _AT_THE_EDGE_KM
    if network.outline is not None:
        there = to_rivers <= _AT_THE_EDGE_KM + to_rivers.min(axis=1, keepdims=True)
        there &= network.at_outline(points)[:, None]
    # The southernmost end of all need not lie on the map's south edge.
    on_the_frame = gaps_to_sides(points, np.zeros(2), np.array(frame_km)) <= _AT_THE_EDGE_KM
    for evidence in (towards, on_the_frame):
        there = np.where((there & evidence).any(axis=1, keepdims=True), there & evidence, there)
    return np.asarray(there)


def _among(points: Floats, others: Floats) -> Mask:
    return np.asarray((np.abs((points[:, None] - others) @ (1, 1j)) < _IN_LINE_KM).any(axis=1))


def _named(settings: LandscapeSettings, key: str, points: Floats) -> Mask:
    """The end nearest to each point that the user gave."""
    named = np.zeros(len(points), bool)
    for given in getattr(settings, key):
        if not (km := np.hypot(*(points - given).T)).size or km.min() > _NEAR_KM:
            cause, mend = Message("rivers.no_such_end", point_km=given), ""
            if km.size:
                mend = Message("rivers.nearest_end", point_km=points[km.argmin()].round(1))
            raise InputError(cause, mend, place=f"landscape.{key}")
        named[km.argmin()] = True
    return named


def _ends_of_main_river(network: Network) -> Floats:
    """The longest way that goes straightest on at each confluence."""
    inward = np.minimum(network.km / 2, _NEAR_KM)[:, None] * [1, -1]
    near = shapely.line_interpolate_point(network.reaches[:, None], inward)
    ways = (shapely.get_coordinates(near) - network.tips.reshape(-1, 2)) @ (1, 1j)
    ways, meeting = (ways / np.maximum(np.abs(ways), 1e-12)).tolist(), defaultdict(list)
    for tip, node in enumerate(network.nodes.ravel().tolist()):
        meeting[node].append(tip)
    rivers = DisjointSet(range(network.km.size))
    for tips in (tips for tips in meeting.values() if tips[1:]):
        one, other = min(combinations(tips, 2), key=lambda two: abs(ways[two[0]] + ways[two[1]]))
        rivers.merge(one // 2, other // 2)
    river = groups_of(rivers)
    main = river == np.bincount(river, network.km).argmax()
    return np.asarray(network.tips[network.loose & main[:, None]])
