"""Expected numbers on cells wider than the map's, for flies that are coming back over even land."""

from dataclasses import replace

import numpy as np

from deterministic.cohort import state as rows
from deterministic.cohort.model import CohortModel
from deterministic.cohort.world import patches, whole_map
from deterministic.start import Start
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Table
from glossina.support.terms import FEMALE

FEW_CELLS = 200
# A population's edge is as wide as flies diffuse while it grows e-fold. Cells span half that time.
_GROWTH_DAYS = 100, 500  # the least and the most
_NEARLY_EVEN = 0.3  # the cells' coefficient of variation; the error goes as its square


class WideCohorts(CohortModel):
    """Each cell of the map lies in one `block`. It has no refuge, and no leak."""

    def __init__(self, narrow: CohortModel, wide: Site, block: Integers) -> None:
        """`narrow` has a cell for each of the map's, or else is one empty cell."""
        ground, self._block, self._sizes = whole_map(wide), block, np.bincount(block)
        if narrow.ground.pupal_site.size == block.size:
            cohorts = rows.gathered(narrow.cohorts, block)
        else:
            cohorts = rows.nobody_on(narrow.cohorts, ground)
        super().__init__(narrow.world._replace(hop=wide.hops[1]), ground, cohorts, narrow.time)

    def own_cells(self, cells: Table) -> Table:
        return self._block[cells]

    def _pooled(self, values: Floats) -> Floats:
        return np.array([np.bincount(self._block, one) / self._sizes for one in values])

    def _everywhere(self, numbers: Floats) -> Floats:
        return np.ascontiguousarray((numbers / self._sizes)[..., self._block])

    def within(self, cover: Floats) -> tuple[float, float]:
        return float(self.females @ cover), float(self.males @ cover)

    def as_one_if_even(self, site: Site) -> CohortModel | None:
        """Once flies have spread all over, one cell can stand for all."""
        females = self.cohorts.census[rows.FEMALES]
        if females.std() >= _NEARLY_EVEN * females.mean():
            return None
        mean = rows.gathered(self.cohorts, np.zeros(females.size, np.int64))
        rows.scale(mean, np.array([1 / site.land.cells]))
        ground = patches(site, [int(site.land.vegetation[0])])
        return CohortModel(self.world, ground, mean, self.time, site.land.cells)


def widened(start: Start) -> tuple[Site, Integers] | None:
    """The wider site and each cell's block; if the land is even, closed, and treated all over."""
    site, land = start.site, start.site.land
    days = np.clip(0.5 / max(start.balance.growth_when_sparse, 1e-9), *_GROWTH_DAYS)
    side = np.sqrt(site.diffusion[FEMALE].mean() * days) / land.cell_km
    side = min(side, np.sqrt(land.cells / FEW_CELLS), land.rows, land.columns)
    even = np.ptp(land.vegetation) == np.ptp(site.treated) == 0
    if side < 1.5 or not even or site.scenario.landscape.rivers or site.scenario.landscape.is_open:
        return None
    down, across = round(land.rows / side), round(land.columns / side)
    cell_km, vegetation = land.cell_km * np.sqrt(land.cells / (down * across)), land.vegetation
    wide = replace(
        land, rows=down, columns=across, cell_km=cell_km, vegetation=vegetation[: down * across]
    )
    row, column = np.divmod(np.arange(land.cells), land.columns)
    block = row * down // land.rows * across + column * across // land.columns
    return replace(site.as_mapped, land=wide), block
