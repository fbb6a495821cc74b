"""Joining a file's lines into reaches, and cutting those into cells."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from glossina.arrays import Floats
from glossina.errors import InputError
from glossina.readers.companions import with_companions
from glossina.readers.grid import refuse_too_many
from glossina.readers.lines import Lines, read_lines
from glossina.readers.text import read_bytes
from glossina.settings.landscape import LandscapeSettings
from glossina.settings.reaches import attribute_of, check_names, meets
from glossina.world.land import STANDARD_HABITAT
from glossina.world.rivers.land import RiverLand

_CELL_KM = 0.5
_STEP_KM = 0.1  # between the points at which lines may join
_JOIN_KM = 0.1  # a line that ends this near another runs into it, since few maps are exact
_POINTS = 5  # along each cell


def lay_rivers(settings: LandscapeSettings, conditions: tuple[str, ...]) -> RiverLand:
    """`conditions` are those by which areas will choose reaches."""
    files = [
        part
        for file in (settings.rivers, settings.outline)
        if file
        for part in with_companions(file).values()
    ]
    wanted = tuple(sorted({attribute_of(one) for one in (*conditions, *(settings.reaches or ()))}))
    return _lay(settings, wanted, hash(tuple(map(read_bytes, files))))


@lru_cache(maxsize=2)
def _lay(settings: LandscapeSettings, wanted: tuple[str, ...], content: int) -> RiverLand:
    """An uncertain scenario asks for the same rivers in every replicate."""
    assert settings.rivers is not None
    lines = read_lines(
        settings.rivers, wanted, settings.layer, settings.crs, settings.outline, settings.columns
    )
    cell_km, chosen = settings.cell_km or _CELL_KM, _chosen(lines, settings.reaches or ())
    refuse_too_many(sum(_along(lines.courses[line])[-1] for line in chosen) / _STEP_KM)
    points, owners, graph = _joined(lines, chosen)
    chains = list(_reaches(graph))
    sizes, junction = _sizes(chains, points, graph, cell_km)
    courses, reach, lines_of_cells, meeting = [], list[int](), [], defaultdict(list)
    for number, (chain, size) in enumerate(zip(chains, sizes, strict=True)):
        if size:
            along = _along(points[chain])
            marks = (np.arange(size)[:, None] + np.linspace(0, 1, _POINTS)) * along[-1] / size
            courses.append(
                np.stack([np.interp(marks, along, axis) for axis in points[chain].T], -1)
            )
            lines_of_cells += owners[chain][np.searchsorted(along, marks[:, _POINTS // 2])].tolist()
            meeting[junction[chain[0]]].append((len(reach), 0))
            reach += [number] * size
            meeting[junction[chain[-1]]].append((len(reach) - 1, -1))
    if not reach:
        raise InputError(
            "the rivers are shorter than a cell", "Check their units.", settings.rivers
        )
    return RiverLand(
        1,
        len(reach),
        cell_km,
        (STANDARD_HABITAT,),
        np.zeros(len(reach), np.int64),
        lines.placement,
        bank_km=settings.bank_km,
        frame_km=(lines.width_km, lines.height_km),
        course=np.concatenate(courses),
        reach=np.unique(reach, return_inverse=True)[1],
        confluences=tuple(tuple(cell for cell, _ in ends) for ends in meeting.values() if ends[1:]),
        ends=tuple(ends[0] for ends in meeting.values() if not ends[1:]),
        cuts=lines.cuts,
        attributes={
            name: [values[line] for line in lines_of_cells]
            for name, values in lines.attributes.items()
        },
    )


def _chosen(lines: Lines, conditions: tuple[str, ...]) -> list[int]:
    chosen = list(range(len(lines.courses)))
    for condition in conditions:
        values = lines.attributes[attribute_of(condition)]
        if not (chosen := [line for line in chosen if meets(values[line], condition)]):
            mend = f"Its values include {', '.join(sorted(set(values))[:8])}."
            raise InputError(f"no river is left with {condition}", mend, place="landscape.reaches")
        check_names(condition, values, "landscape.reaches")
    return chosen


def _along(course: Floats) -> Floats:
    return np.append(0, np.hypot(*np.diff(course, axis=0).T).cumsum())


def _joined(lines: Lines, chosen: list[int]) -> tuple[Floats, Any, Any]:
    """Close points on every line, the line of each, and the graph that links them."""
    import networkx as nx
    from scipy.spatial import KDTree

    parts = []
    for course in (lines.courses[line] for line in chosen):
        along = _along(course)
        marks = np.linspace(0, along[-1], max(2, int(along[-1] / _STEP_KM) + 2))
        parts.append(np.column_stack([np.interp(marks, along, axis) for axis in course.T]))
    points, owners = np.concatenate(parts), np.repeat(chosen, list(map(len, parts)))
    graph: nx.Graph[int] = nx.Graph()
    firsts = np.cumsum([0, *map(len, parts)]).tolist()
    for first, after in pairwise(firsts):
        nx.add_path(graph, range(first, after))
    tree = KDTree(points)
    for end in (end for first, after in pairwise(firsts) for end in (first, after - 1)):
        near = sorted(
            tree.query_ball_point(points[end], _JOIN_KM + _STEP_KM / 2),
            key=lambda other: np.hypot(*(points[other] - points[end])),
        )
        for other in near:
            # One link to each other line, and none where a few steps already lead there.
            if other not in nx.single_source_shortest_path_length(graph, end, 6):
                graph.add_edge(end, other)
    return points, owners, graph


def _reaches(graph: Any) -> Iterator[list[int]]:
    """The points from each confluence or end to the next; and any ring, from some point round."""
    left = graph.copy()
    for start in sorted(graph, key=lambda point: graph.degree[point] == 2):
        while left.degree[start]:
            chain = [start]
            while len(chain) == 1 or (graph.degree[chain[-1]] == 2 and chain[-1] != start):
                chain.append(min(left[chain[-1]]))
                left.remove_edge(*chain[-2:])
            yield chain


def _sizes(
    chains: list[list[int]], points: Floats, graph: Any, cell_km: float
) -> tuple[list[int], Any]:
    """Whole cells for each reach. One that gets none makes a single confluence of its two ends."""
    from networkx.utils import UnionFind

    junction: Any = UnionFind()
    sizes = []
    for chain in chains:
        cells = _along(points[chain])[-1] / cell_km
        # One cell between two confluences would have more ways out than a hop allows.
        between = min(graph.degree[chain[0]], graph.degree[chain[-1]]) > 1
        sizes.append(2 * round(cells / 2) if between and cells < 2 else round(cells))
        if not sizes[-1]:
            junction.union(chain[0], chain[-1])
    return sizes, junction
