"""The land round a fly in which it finds mates and feels crowding, whatever the size of a cell."""

from typing import NamedTuple

import numpy as np

from glossina.arrays import Floats, Integers, Table
from glossina.world.land import Land

_REACH = 3.0  # standard deviations


class Neighbourhoods(NamedTuple):
    """For each cell, the weights that turn counts in the cells round it into a density per km²."""

    starts: Integers  # a cell's entries run from its start to the next cell's
    cells: Table
    weights: Floats
    own: Floats  # each cell's weight on itself


def own_cells(count: int, cell_km2: float) -> Neighbourhoods:
    weights = np.full(count, 1 / cell_km2)
    return Neighbourhoods(np.arange(count + 1), np.arange(count, dtype=np.uint32), weights, weights)


def profile(cell_km: float, width_km: float) -> Floats:
    """A Gaussian along one axis, in which counts vary as much as in a plain stretch of `width_km`."""

    def gaussian(sigma: float) -> Floats:
        reach = np.ceil(_REACH * sigma / cell_km)
        return np.exp(-((np.arange(-reach, reach + 1) * cell_km / sigma) ** 2) / 2)

    if cell_km >= width_km * 0.999:
        return np.ones(1)
    low, high = 0.0, width_km
    for _ in range(40):  # SciPy's root finders are too slow to import for `check`
        weights = gaussian(sigma := (low + high) / 2)
        too_wide = weights.sum() ** 2 / (weights @ weights) * cell_km > width_km
        low, high = (low, sigma) if too_wide else (sigma, high)
    return weights


def find_neighbourhoods(land: Land, km2: float) -> Neighbourhoods:
    """Only habitable cells count, so that a shore or an edge does not thin the flies."""
    along = profile(land.cell_km, km2**0.5)
    if along.size == 1:
        return own_cells(land.cells, land.cell_km2)
    stencil, reach = np.outer(along, along), along.size // 2
    north, east = np.nonzero(stencil >= np.exp(-((_REACH + 0.5) ** 2) / 2))
    numbers = np.where(land.habitable, np.arange(land.cells), -1).reshape(land.rows, land.columns)
    homes = np.flatnonzero(land.habitable)
    row, column = np.divmod(homes[:, None], land.columns)
    near = np.pad(numbers, reach, constant_values=-1)[row + north, column + east]
    weights = (near >= 0) * stencil[north, east]
    own, sizes = np.zeros(land.cells), np.zeros(land.cells + 1, np.int64)
    own[homes], sizes[homes + 1] = 1 / weights.sum(axis=1) / land.cell_km2, (near >= 0).sum(axis=1)
    weights *= own[homes, None]
    return Neighbourhoods(
        sizes.cumsum(), near[near >= 0].astype(np.uint32), weights[near >= 0], own
    )
