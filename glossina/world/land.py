"""The grid that flies live on."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from glossina.readers.grid import Placement
from glossina.readers.reading import Readings
from glossina.readers.vegetation import VegetationClass
from glossina.support.arrays import Floats, Integers, Mask

FINE_CELL_KM = 1.0  # in larger cells, the grid begins to decide the odds
STANDARD_HABITAT = VegetationClass("S", "Standard habitat")


@dataclass(frozen=True, eq=False)
class Land:
    """Square cells, numbered west to east from the south-west corner, row by row."""

    rows: int
    columns: int
    cell_km: float
    classes: tuple[VegetationClass, ...]
    vegetation: Integers  # an index into `classes` for each cell
    placement: Placement | None = None
    readings: Readings = field(default_factory=dict)  # of the files that [landscape] gives

    @property
    def cells(self) -> int:
        return self.rows * self.columns

    @property
    def cell_km2(self) -> float:
        return self.cell_km**2

    @property
    def extent_km(self) -> tuple[float, float]:
        """West to east, and south to north."""
        return self.columns * self.cell_km, self.rows * self.cell_km

    @cached_property
    def habitable(self) -> Mask:
        return np.array([not entry.no_go for entry in self.classes])[self.vegetation]

    @property
    def habitable_km2(self) -> float:
        return float(self.habitable.sum()) * self.cell_km2

    @cached_property
    def x_km(self) -> Floats:
        """Each cell's centre, from the west edge."""
        return (np.arange(self.cells) % self.columns + 0.5) * self.cell_km

    @cached_property
    def y_km(self) -> Floats:
        """Each cell's centre, from the south edge."""
        return (np.arange(self.cells) // self.columns + 0.5) * self.cell_km

    @property
    def centre(self) -> int:
        """The habitable cell nearest to the middle of the map."""
        distance = np.hypot(self.x_km - self.x_km.mean(), self.y_km - self.y_km.mean())
        return int(np.argmin(np.where(self.habitable, distance, np.inf)))

    def nearest(self, points_km: Floats) -> tuple[Integers, Floats]:
        """The habitable cell nearest to each [point, axis], and roughly the km to its edge."""
        from scipy.spatial import KDTree

        cells = np.flatnonzero(self.habitable)
        km, nearest = KDTree(np.column_stack([self.x_km, self.y_km])[cells]).query(points_km)
        return cells[nearest], np.maximum(km - self.cell_km * 0.71, 0)

    def cells_from(self, sources: Mask) -> Floats:
        """Each cell's distance from the nearest of these, in cells."""
        from scipy.ndimage import distance_transform_edt

        return np.ravel(distance_transform_edt(~sources.reshape(self.rows, self.columns)))

    def by_cell(self, attribute: str) -> Floats:
        """An attribute of the vegetation classes, for each cell."""
        values = np.array([getattr(entry, attribute) for entry in self.classes], dtype=float)
        return values[self.vegetation]
