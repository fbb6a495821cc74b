"""The land within a polygon or a barrier that is given by its points, in km."""

from itertools import pairwise

import numpy as np

from glossina.settings.area import Area
from glossina.support.arrays import Floats, Mask
from glossina.world.land import Land

_SAMPLES, _MOST_SAMPLES = 10, 4_000_000  # along a cell's side, and in all


def holds(area: Area, points: Floats) -> Mask:
    """Which of these [..., axis] lie within its `polygon`, and along its `line`."""
    x, y = points[..., 0], points[..., 1]
    inside = np.full(x.shape, area.polygon is None)
    for (x0, y0), (x1, y1) in pairwise(area.polygon + area.polygon[:1] if area.polygon else ()):
        if y0 != y1:  # a ray to the east crosses the outline an odd number of times from within
            inside ^= ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0))
    near, place = np.full(x.shape, area.line is None), x + 1j * y
    for start, end in pairwise(complex(*point) for point in area.line or ()):
        along = np.clip(((place - start) / (end - start or 1)).real, 0, 1)
        near |= np.abs(place - start - along * (end - start)) <= (area.buffer_km or 0) / 2
    return np.asarray(inside & near)


def share_held(area: Area, land: Land) -> Floats:
    """Of each square cell."""
    corners, reach = np.array(area.polygon or area.line), (area.buffer_km or 0) / 2 + land.cell_km
    centres = np.column_stack([land.x_km, land.y_km])
    about = (corners.min(axis=0) - reach < centres) & (centres < corners.max(axis=0) + reach)
    cells, share = np.flatnonzero(about.all(axis=1)), np.zeros(land.cells)
    side = int(np.clip((_MOST_SAMPLES / max(cells.size, 1)) ** 0.5, 2, _SAMPLES))
    steps = ((np.arange(side) + 0.5) / side - 0.5) * land.cell_km
    offsets = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    share[cells] = holds(area, centres[cells, None] + offsets).mean(axis=1)
    return share
