"""A schematic reserve of 960 km², after Childs (2010). It is not the outline of a real one."""

from copy import copy
from functools import cache, cached_property
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from deterministic.fem.barrier import DELAY_DAYS, TWO_YEARS, capacity, reserve_habitat
from deterministic.fem.meshes import triangles
from deterministic.fem.solver import Spread
from glossina.support.arrays import Floats

AREA_KM2, NARROWING = 960.0, 0.15
HALF_WIDTH_KM, HALF_HEIGHT_KM = 39, 32
_EDGE_PERCENT = 5.0  # held along the south and east; the north and west are held empty


class Outline:
    """An oval with a bay in its northern side, where a barrier is built 15 % narrower."""

    def __init__(self, points: int = 2000) -> None:
        angle = np.linspace(0, 2 * np.pi, points, endpoint=False)
        bay = np.exp(-(((angle - np.pi / 2) / 0.6) ** 2))
        curve = np.column_stack([1.15 * np.cos(angle), np.sin(angle)]) * (1 - 0.3 * bay)[:, None]
        along = np.roll(curve, -1, axis=0) - np.roll(curve, 1, axis=0)
        area = (curve[:, 0] * along[:, 1] - curve[:, 1] * along[:, 0]).sum() / 4
        self.points = curve * np.sqrt(AREA_KM2 / area)
        self.outwards = along[:, ::-1] * (1, -1) / np.hypot(*along.T)[:, None]
        self.width = 1 - NARROWING * np.clip(2 * bay - 0.6, 0, 1)  # as a share of the stated one

    def locate(self, places: Floats) -> tuple[Floats, Floats]:
        """For places [axis, ...]: km outside the reserve, and the barrier's relative width."""
        flat = np.moveaxis(places, 0, -1)
        nearest = KDTree(self.points).query(flat)[1]
        outside = ((flat - self.points[nearest]) * self.outwards[nearest]).sum(axis=-1)
        return outside, self.width[nearest]

    def ring(self, km: Floats | float, every: int) -> Floats:
        return np.asarray(self.points + self.outwards * np.reshape(km, (-1, 1)))[::every]


class Reserve:
    def __init__(self) -> None:
        self.outline = outline = Outline()
        rings = [outline.ring(km, 14) for km in (0.0, 2.5 * outline.width, 5 * outline.width)]
        x, y = (np.arange(-half, half + 1.0) for half in (HALF_WIDTH_KM, HALF_HEIGHT_KM))
        self.basis = triangles(x, y, np.concatenate(rings))
        self.outside, self._width = outline.locate(np.asarray(self.basis.global_coordinates()))
        self.nodes_outside = outline.locate(self.basis.doflocs)[0]

    def barrier(self, width_km: float) -> Floats:
        return ((self.outside > 0) & (self.outside < width_km * self._width)).astype(float)

    def settled(self, species: str, diffusion: float) -> Spread:
        """A new copy, after the paper's two years without control."""
        spread = copy(_settle(self, species, diffusion))
        spread._history = spread._history.copy()
        return spread

    def lowest_across(self, density: Floats, width_km: float) -> Floats:
        """Along each of 80 lines straight out through the barrier."""
        shares = np.linspace(0, 1, 11)
        places = [self.outline.ring(share * width_km * self.outline.width, 25) for share in shares]
        values = self._interpolate(density)(*np.concatenate(places).T)
        return np.asarray(np.reshape(values, (shares.size, -1)).min(axis=0))

    @cached_property
    def triangulation(self) -> Any:
        from matplotlib.tri import Triangulation

        return Triangulation(*self.basis.doflocs)

    def _interpolate(self, density: Floats) -> Any:
        from matplotlib.tri import LinearTriInterpolator

        return LinearTriInterpolator(self.triangulation, density)


@cache
def _settle(reserve: Reserve, species: str, diffusion: float) -> Spread:
    basis, density = reserve.basis, capacity(species, reserve.nodes_outside)
    edge, (x, y) = basis.get_dofs().all(), basis.doflocs
    density[edge] = np.where((x[edge] == x.min()) | (y[edge] == y.max()), 0.0, _EDGE_PERCENT)
    habitat = reserve_habitat(species, diffusion, reserve.outside)
    spread = Spread(basis, habitat, density, held=edge, longest_delay=DELAY_DAYS)
    spread.advance(TWO_YEARS, DELAY_DAYS)
    return spread
