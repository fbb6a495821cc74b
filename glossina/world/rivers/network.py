"""Cutting a cleaned network of rivers into cells."""

from collections import defaultdict
from functools import lru_cache

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet

from glossina.errors import InputError
from glossina.readers.companions import with_companions
from glossina.readers.conditions import attribute_of
from glossina.readers.grid import refuse_too_many
from glossina.readers.text import digest_of
from glossina.settings.landscape import LandscapeSettings
from glossina.support.arrays import Floats, Integers
from glossina.wording.message import Message
from glossina.world.land import STANDARD_HABITAT
from glossina.world.rivers.cleaning import Network, cleaned, groups_of
from glossina.world.rivers.ends import find_ends, gaps_to_sides
from glossina.world.rivers.land import RiverLand
from glossina.world.rivers.overlaps import Chainage
from glossina.world.rivers.sources import Drawn, rivers_as_drawn

_CELL_KM = 0.5
_POINTS = 5  # along each cell
_WIDEST_GAP_KM = 0.95  # that is reported; rivers a km apart are simply two rivers
_MOST_IN_A_CONFLUENCE = 2  # cells' length of the short reaches that it stands for


def lay_rivers(settings: LandscapeSettings, conditions: tuple[str, ...]) -> RiverLand:
    """`conditions` are those by which areas will choose reaches."""
    digests: list[int] = []
    for file in filter(None, (settings.rivers, settings.outline)):
        digests += map(digest_of, with_companions(file).values())
    wanted = tuple(sorted({attribute_of(one) for one in (*conditions, *(settings.reaches or ()))}))
    return _lay(settings, wanted, tuple(digests))


@lru_cache(maxsize=2)
def _lay(settings: LandscapeSettings, wanted: tuple[str, ...], content: object) -> RiverLand:
    """An uncertain scenario asks for the same rivers in every replicate."""
    drawn, cell_km = rivers_as_drawn(settings, wanted), settings.cell_km or _CELL_KM
    network = cleaned(drawn.lines, settings.join_km, drawn.outline)
    if network.km.sum() < cell_km / 2:
        cause = Message("rivers.too_short_in_outline" if settings.outline else "rivers.too_short")
        raise InputError(cause, file=settings.rivers)
    refuse_too_many(network.km.sum() / cell_km)
    sizes, junction = _sizes(network, cell_km)
    if not sizes.any():
        raise InputError(Message("rivers.pieces_too_short"), file=settings.rivers)
    kept, meeting = np.flatnonzero(sizes), defaultdict(list)
    lasts = sizes[kept].cumsum() - 1
    for reach, last in zip(kept.tolist(), lasts.tolist(), strict=True):
        meeting[junction[reach, 0]].append((last + 1 - int(sizes[reach]), 0))
        meeting[junction[reach, 1]].append((last, -1))
    course = _courses(Chainage(network.reaches[kept]), sizes[kept])
    for ends in meeting.values():  # a reach that has no cell must not look like a gap
        course[*zip(*ends, strict=True)] = course[*zip(*ends, strict=True)].mean(axis=0)
    loose = [ends[0] for ends in meeting.values() if not ends[1:]]
    gaps = np.array(list(network.gaps(max(_WIDEST_GAP_KM, 2 * settings.join_km)))).reshape(-1, 2, 2)
    return RiverLand(
        1,
        len(course),
        cell_km,
        (STANDARD_HABITAT,),
        np.zeros(len(course), np.int64),
        drawn.placement,
        readings=drawn.readings,
        bank_km=settings.bank_km,
        frame_km=drawn.frame_km,
        length_km=round(float(network.km.sum()), 2),
        course=course,
        reach=np.repeat(np.arange(kept.size), sizes[kept]),
        piece=np.repeat(np.unique(network.pieces[kept], return_inverse=True)[1], sizes[kept]),
        confluences=tuple(tuple(cell for cell, _ in ends) for ends in meeting.values() if ends[1:]),
        ends=find_ends(settings, network, drawn.frame_km, loose, course),
        gaps=gaps[np.hypot(*(gaps[:, 1] - gaps[:, 0]).T) > settings.join_km],
        attributes=_attributes(drawn, wanted, course[:, _POINTS // 2]),
        reading=drawn.features.reading,
        doubts=tuple(drawn.doubts),
    )


def _courses(chainage: Chainage, sizes: Integers) -> Floats:
    reach = np.repeat(np.arange(sizes.size), sizes)
    place = np.arange(reach.size) - (sizes.cumsum() - sizes)[reach]
    shares = (place[:, None] + np.linspace(0, 1, _POINTS)) / sizes[reach, None]
    return chainage.at(
        chainage.starts[reach, None] * (1 - shares) + chainage.ends[reach, None] * shares
    )


def _attributes(drawn: Drawn, wanted: tuple[str, ...], middles: Floats) -> dict[str, list[str]]:
    """Each cell takes those of the nearest feature; or of the first, where several are drawn."""
    if not wanted:
        return {}
    cells, features = shapely.STRtree(drawn.features.shapes).query_nearest(shapely.points(middles))
    first = np.full(len(middles), drawn.features.shapes.size)
    np.minimum.at(first, cells, features)
    return {name: np.array(drawn.features.texts(name), object)[first].tolist() for name in wanted}


def _sizes(network: Network, cell_km: float) -> tuple[Integers, Integers]:
    """Whole cells for each reach, which add up to the true length; and the junction at each end.

    A reach that gets none makes one junction of its two ends.
    """
    cells, inner = network.km / cell_km, ~network.loose.any(axis=1)
    sizes = cells.round().astype(np.int64)
    at_edge = network.cut
    if network.outline is None:
        box = shapely.total_bounds(network.reaches).reshape(2, 2)
        at_edge = network.loose & (gaps_to_sides(network.tips, *box).min(axis=-1) < 0.01)
    sizes = np.maximum(sizes, at_edge.any(axis=1))  # so that no way in is lost
    # One cell between two confluences would have more ways out than a hop allows.
    junctions, held, owed = (
        DisjointSet(range(network.nodes.size)),
        defaultdict[int, float](float),
        0.0,
    )
    for reach in np.flatnonzero(inner & (cells < 2)).tolist():
        one, other = (junctions[node] for node in network.nodes[reach].tolist())
        together = cells[reach] + sum(held[node] for node in {one, other})
        owed += cells[reach]
        if (owed >= 1 and cells[reach] > 0.2) or together > _MOST_IN_A_CONFLUENCE:
            sizes[reach], owed = 2, owed - 2
        else:
            junctions.merge(one, other)
            sizes[reach], held[junctions[one]] = 0, together
    lacking = round(cells.sum()) - sizes.sum()
    step = np.sign(lacking)
    free = np.flatnonzero(np.minimum(sizes, sizes + step) > inner)
    order = np.argsort((step * (sizes - cells)[free]).round(4), kind="stable")
    sizes[free[order[: abs(lacking)]]] += step
    return sizes, groups_of(junctions)[network.nodes]
