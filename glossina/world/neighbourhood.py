"""The land round a fly in which it finds mates and feels crowding, whatever the size of a cell."""

from typing import NamedTuple

import numpy as np

from glossina.arrays import Floats, Integers, Table
from glossina.settings.fly import FlySettings
from glossina.terms import FEMALE, MALE
from glossina.world.land import Land
from glossina.world.rivers.land import RiverLand

_REACH = 3.0  # standard deviations
_WAIT_DAYS = 9  # in which a virgin must mate, or lose a larva: one cycle (Vale & Torr 2005)


class Neighbourhoods(NamedTuple):
    """For each cell, the weights that turn counts in the cells round it into a density per km²."""

    starts: Integers  # a cell's entries run from its start to the next cell's
    cells: Table
    weights: Floats
    own: Floats  # each cell's weight on itself


def own_cells(count: int, cell_km2: float) -> Neighbourhoods:
    weights = np.full(count, 1 / cell_km2)
    return Neighbourhoods(np.arange(count + 1), np.arange(count, dtype=np.uint32), weights, weights)


def _unevenness(weights: Floats, cell_km: float, diffusion: float, axes: int) -> float:
    """The variance of the males that a virgin meets while she waits, where one lives per km².

    It is summed over waves, each of which fades as she and they move.
    """
    waves, days = np.linspace(0, 2 * np.pi, 1024, endpoint=False), np.arange(_WAIT_DAYS)
    power = np.abs(np.fft.fft(weights / weights.sum(), waves.size)) ** 2
    fading = np.exp(-2 * diffusion * np.outer(days, 1 - np.cos(waves)) / cell_km**2)
    covariance = ((fading * power).mean(axis=1) / cell_km) ** axes
    return float(covariance[np.abs(days[:, None] - days)].sum())


def profile(cell_km: float, width_km: float, diffusion: float, axes: int) -> Floats:
    """A Gaussian along one axis, under which a virgin's luck varies as in one cell of `width_km`.

    Flies linger in a large cell, so matching its area alone would make mates too easy to find.
    """

    def gaussian(sigma: float) -> Floats:
        reach = np.ceil(_REACH * sigma / cell_km)
        return np.exp(-((np.arange(-reach, reach + 1) * cell_km / sigma) ** 2) / 2)

    if cell_km >= width_km * 0.999:
        return np.ones(1)
    low, high, wanted = 0.0, width_km, _unevenness(np.ones(1), width_km, diffusion, axes)
    for _ in range(20):  # SciPy's root finders are too slow to import for `check`
        weights = gaussian(sigma := (low + high) / 2)
        too_wide = _unevenness(weights, cell_km, diffusion, axes) < wanted
        low, high = (low, sigma) if too_wide else (sigma, high)
    return weights


def find_neighbourhoods(land: Land, fly: FlySettings, rates: Floats) -> Neighbourhoods:
    """Only habitable cells count, so that a shore or an edge does not thin the flies."""
    virgins, males = (
        rates[FEMALE, fly.female_maturity_days :][:_WAIT_DAYS],
        rates[MALE, fly.male_maturity_days :][:_WAIT_DAYS],
    )
    along = profile(
        land.cell_km,
        fly.neighbourhood_km2**0.5,
        virgins.mean() + males.mean(),
        1 if isinstance(land, RiverLand) else 2,
    )
    if along.size == 1:
        return own_cells(land.cells, land.cell_km2)
    if isinstance(land, RiverLand):
        return _along_banks(land, along[along.size // 2 :])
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


def _along_banks(land: RiverLand, by_step: Floats) -> Neighbourhoods:
    near = [land.steps_from([cell], by_step.size - 1) for cell in range(land.cells)]
    weights = [by_step[list(steps.values())] for steps in near]
    own = np.array([1 / one.sum() / land.cell_km2 for one in weights])
    return Neighbourhoods(
        np.cumsum([0, *map(len, near)]),
        np.array([cell for steps in near for cell in steps], np.uint32),
        np.concatenate([one * scale for one, scale in zip(weights, own, strict=True)]),
        own,
    )
