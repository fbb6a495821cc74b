"""The land round a fly in which it finds mates and feels crowding, whatever the size of a cell."""

from typing import NamedTuple

import numpy as np

from glossina.life_history.age_curves import hops
from glossina.settings.fly import FlySettings
from glossina.settings.landscape import BANK_KM
from glossina.support.arrays import Floats, Integers, Table
from glossina.support.terms import FEMALE, MALE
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
    apart: bool = False  # whether each is its own, with one weight for all


def own_cells(count: int, cell_km2: float) -> Neighbourhoods:
    weights = np.full(count, 1 / cell_km2)
    cells = np.arange(count, dtype=np.uint32)
    return Neighbourhoods(np.arange(count + 1), cells, weights, weights, apart=True)


def _land_searched(
    weights: Floats, cell_km: float, fly: FlySettings, rates: Floats, axes: int
) -> float:
    """A virgin among ρ males per km² waits in vain with a chance of exp(−ρ × this).

    It follows one male's place relative to hers, hop by hop, for as long as he has not mated her.
    """
    count, chances = hops(rates, cell_km, along_river=axes == 1)
    spread = np.sqrt(4 * rates.max() * _WAIT_DAYS) / cell_km
    side = weights.size + 2 * int(3 * spread) + 2
    along = np.pad(weights / weights.sum() / cell_km, (0, side - weights.size))
    waves = 2 - 2 * np.cos(2 * np.pi * np.fft.fftfreq(side))
    if axes == 2:
        along, waves = np.outer(along, along), np.add.outer(waves, waves)
    else:
        along = along / BANK_KM
    missed = (1 - min(fly.mating_chance_per_male_per_km2, 0.99)) ** along
    his = chances[MALE, fly.male_maturity_days :][: 3 * _WAIT_DAYS].mean()
    unmated = np.ones_like(missed)
    for hers in chances[FEMALE, fly.female_maturity_days :][:_WAIT_DAYS]:
        moves = ((1 - hers * waves) * (1 - his * waves)) ** count
        unmated = np.fft.ifftn(np.fft.fftn(unmated * missed) * moves).real
    return float((1 - unmated).sum() * cell_km**axes)


def profile(cell_km: float, fly: FlySettings, rates: Floats, axes: int) -> Floats:
    """A Gaussian along one axis, under which a virgin mates as soon as in a cell of her own.

    Flies linger in a large cell, so matching its area alone would make mates too easy to find.
    """

    def gaussian(sigma: float) -> Floats:
        reach = np.ceil(_REACH * sigma / cell_km)
        return np.exp(-((np.arange(-reach, reach + 1) * cell_km / sigma) ** 2) / 2)

    if cell_km >= (width_km := fly.neighbourhood_km2**0.5) * 0.999:
        return np.ones(1)
    low, high, wanted = 0.0, width_km / 2, _land_searched(np.ones(1), width_km, fly, rates, axes)
    for _ in range(10):  # SciPy's root finders are too slow to import for `check`
        weights = gaussian(sigma := (low + high) / 2)
        too_wide = _land_searched(weights, cell_km, fly, rates, axes) > wanted
        low, high = (low, sigma) if too_wide else (sigma, high)
    return weights


def find_neighbourhoods(land: Land, fly: FlySettings, rates: Floats) -> Neighbourhoods:
    """Only habitable cells count, so that a shore or an edge does not thin the flies."""
    along = profile(land.cell_km, fly, rates, 1 if isinstance(land, RiverLand) else 2)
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
