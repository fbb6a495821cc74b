"""Laying land on the page's map of Africa."""

from functools import lru_cache

import numpy as np

from glossina.readers.positions.placing import DEGREES, moved
from glossina.support.arrays import Floats, Integers
from glossina.world.land import Land

_MERCATOR, _PIXELS = "EPSG:3857", 700


def frame_of(land: Land) -> Floats:
    """Its width and height in km. A river that runs due east has no height of its own."""
    return np.maximum(land.extent_km, land.cell_km)


def _corners(land: Land, crs: str) -> Floats:
    assert land.placement
    metres = 1e3 * frame_of(land) * [(0, 0), (1, 0), (0, 1), (1, 1)]
    return moved(
        metres + np.array([land.placement.west, land.placement.south]), land.placement.crs, crs
    )


def corners_of(land: Land) -> list[list[float]] | None:
    """South-west, south-east, north-west and north-east, as [latitude, longitude]."""
    return _corners(land, DEGREES)[:, ::-1].tolist() if land.placement else None


@lru_cache(maxsize=2)
def pixels_of(land: Land) -> tuple[Integers, list[list[float]]]:
    """The cell under each pixel of an upright picture, or -1; and that picture's bounds.

    A grid's north is seldom true north, so its own rows would lie askew on the map.
    """
    assert land.placement
    corners = _corners(land, _MERCATOR)
    low, high = corners.min(axis=0), corners.max(axis=0)
    counts = np.ceil(_PIXELS * (high - low) / (high - low).max()).astype(int)
    x, y = (low[n] + (np.arange(counts[n]) + 0.5) * (high - low)[n] / counts[n] for n in (0, 1))
    points = np.stack(np.meshgrid(x, y[::-1]), axis=-1).reshape(-1, 2)
    metres = moved(points, _MERCATOR, land.placement.crs)
    column, row = ((metres - (land.placement.west, land.placement.south)) / 1e3 // land.cell_km).T
    inside = (column >= 0) & (column < land.columns) & (row >= 0) & (row < land.rows)
    cells = np.where(inside, row * land.columns + column, -1).astype(np.int64)
    bounds = moved(np.array([low, high]), _MERCATOR, DEGREES)[:, ::-1].tolist()
    return cells.reshape(counts[::-1]), bounds
