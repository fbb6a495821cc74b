"""The banks of water that is drawn as polygons. All shapes are in km."""

from typing import Any

import numpy as np
import shapely

from glossina.readers.features import AREAS, LINES, simple_parts
from glossina.world.rivers.cleaning import link, noded

WIDE_KM = 0.3  # flies seldom cross wider water, so each shore is a line of its own (assumed)
_DRAWN_ALREADY = 0.7  # of a stretch's length, if so much of the lines lies in it
_BESIDE_KM = 0.03


def with_banks(lines: Any, polygons: Any) -> Any:
    """The lines, with the middle of each narrow stretch, and each lake's shore for those in it."""
    water = simple_parts(np.array([shapely.union_all(polygons)]), AREAS)[0]
    lakes = shapely.buffer(shapely.buffer(water, -WIDE_KM / 2), WIDE_KM / 2, join_style="mitre")
    lakes = shapely.intersection(lakes, water)
    tree, found, dry = shapely.STRtree(lines), [], lines.copy()
    for whole, lake in zip(water, lakes, strict=True):
        lake = shapely.multipolygons(simple_parts(np.array([lake]), AREAS)[0])
        if lake.area:
            flooded = tree.query(lake, "intersects")
            dry[flooded] = shapely.difference(dry[flooded], lake)
            found.append(lake.boundary)
        if whole.area - lake.area > _BESIDE_KM**2:
            near = lines[tree.query(whole, "dwithin", _BESIDE_KM)]
            found += _narrow_parts(whole, lake, near)
    return simple_parts(np.append(dry, found), LINES)[0]


def _narrow_parts(water: Any, lake: Any, lines: Any) -> list[Any]:
    """The middle line, and the ways to it from the rivers that end at the water."""
    middle = shapely.difference(_middle(water), lake)
    drawn = shapely.difference(shapely.intersection(lines, water), lake)
    if middle.length and shapely.union_all(drawn).length >= _DRAWN_ALREADY * middle.length:
        return []
    network = noded(lines)
    tips = np.asarray(shapely.points(network.tips[network.loose]))
    tips = tips[shapely.dwithin(water, tips, _BESIDE_KM) & ~shapely.dwithin(lake, tips, _BESIDE_KM)]
    target = middle if middle.length else water.point_on_surface()
    ways = shapely.get_coordinates(shapely.shortest_line(tips, target)).reshape(-1, 2, 2)
    return [middle, *(line for way in ways for line in link(way))]


def _middle(water: Any) -> Any:
    """Of the points that are equally near two banks."""
    spacing = np.clip(water.area / water.length / 2, 0.005, WIDE_KM / 6)  # a quarter of its width
    banks = shapely.extract_unique_points(shapely.segmentize(water, spacing))
    edges = shapely.get_parts(shapely.voronoi_polygons(banks, 1e-6, only_edges=True))
    shapely.prepare(water)
    network = noded(edges[shapely.contains(water, edges)])
    for shortest in (spacing, 2 * spacing, 4 * spacing, WIDE_KM / 2):  # what leads into corners
        network = network.without_spurs(shortest)
    return shapely.multilinestrings(shapely.simplify(network.reaches, spacing / 5))
