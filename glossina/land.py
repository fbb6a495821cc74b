"""The grid that flies live on."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from glossina.arrays import Floats, Integers, Mask
from glossina.errors import InputError
from glossina.readers.vegetation import VegetationClass, read_map
from glossina.settings.landscape import LandscapeSettings

MOST_CELLS = 4_000_000
STANDARD_HABITAT = VegetationClass("S", "Standard habitat")


@dataclass(frozen=True, eq=False)
class Land:
    """Square cells, numbered west to east from the south-west corner, row by row."""

    rows: int
    columns: int
    cell_km: float
    classes: tuple[VegetationClass, ...]
    vegetation: Integers  # an index into `classes` for each cell

    @property
    def cells(self) -> int:
        return self.rows * self.columns

    @property
    def cell_km2(self) -> float:
        return self.cell_km**2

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

    def by_cell(self, attribute: str) -> Floats:
        """An attribute of the vegetation classes, for each cell."""
        values = np.array([getattr(entry, attribute) for entry in self.classes], dtype=float)
        return values[self.vegetation]


def lay_out(settings: LandscapeSettings) -> Land:
    if settings.transect:
        return _transect(settings)
    if settings.map is None or settings.classes is None:
        return _rectangle(settings)
    found = read_map(settings.map, settings.classes)
    map_km = settings.map_cell_km or found.cell_size
    # A header's cell size has no unit. Outside this range it is metres or degrees.
    if map_km is None or (settings.map_cell_km is None and not 0.25 <= map_km <= 10):
        raise InputError(
            "the map does not give its cell size in km", "Add it.", place="landscape.map_cell_km"
        )
    cell_km = settings.cell_km or map_km
    grid = _resample(found.grid[::-1], map_km, cell_km)
    land = Land(grid.shape[0], grid.shape[1], cell_km, found.classes, grid.ravel())
    if not land.habitable.any():
        raise InputError("every cell is no-go", "Check the class table.", settings.map)
    return land


def _rectangle(settings: LandscapeSettings) -> Land:
    cell_km, sides = settings.cell_km or 1.0, []
    for key in ("height_km", "width_km"):
        cells = getattr(settings, key) / cell_km
        _refuse_too_many(cells)
        if not _whole(cells):
            raise InputError(
                f"{getattr(settings, key):g} km is not a whole number of {cell_km:g} km cells",
                "Round it, or set a cell_km that divides it.",
                place=f"landscape.{key}",
            )
        sides.append(round(cells))
    rows, columns = sides
    _refuse_too_many(rows * columns)
    return Land(rows, columns, cell_km, (STANDARD_HABITAT,), np.zeros(rows * columns, np.int64))


def _transect(settings: LandscapeSettings) -> Land:
    height = settings.height_km or settings.cell_km or 1.0
    land = _rectangle(settings.model_copy(update={"width_km": 60.0, "height_km": height}))
    classes = tuple(
        VegetationClass(str(percent), f"{percent} % mortality", percent / 100, percent / 100)
        for percent in range(100, 201, 5)
    )
    steps = np.clip(np.ceil(land.x_km - 25), 0, 20).astype(np.int64)
    return replace(land, classes=classes, vegetation=steps)


def _resample(grid: Integers, map_km: float, cell_km: float) -> Integers:
    """Split each cell of the map, or merge blocks of them into their commonest class."""
    _refuse_too_many(grid.size * (map_km / cell_km) ** 2)
    if _whole(map_km / cell_km):
        parts = round(map_km / cell_km)
        return grid.repeat(parts, axis=0).repeat(parts, axis=1)
    block = round(cell_km / map_km)
    if not _whole(cell_km / map_km) or any(side % block for side in grid.shape):
        raise InputError(
            f"{cell_km:g} km cells do not tile a map of {grid.shape[1]} × {grid.shape[0]} cells "
            f"of {map_km:g} km",
            f"Use {map_km:g}, a whole fraction of it, or a multiple that divides both sides.",
            place="landscape.cell_km",
        )
    blocks = grid.reshape(grid.shape[0] // block, block, -1, block)
    votes = [(blocks == index).sum(axis=(1, 3)) for index in range(grid.max() + 1)]
    commonest: Integers = np.argmax(votes, axis=0)
    return commonest


def _whole(ratio: float) -> bool:
    return ratio > 0.5 and abs(ratio - round(ratio)) < 1e-6 * ratio


def _refuse_too_many(cells: float) -> None:
    if cells > MOST_CELLS:
        raise InputError(
            f"the grid would have {cells:,.0f} cells or more, over the limit of {MOST_CELLS:,}",
            "Use larger cells or a smaller area.",
            place="landscape.cell_km",
        )
