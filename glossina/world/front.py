"""The front between an invasion source and the land to be protected."""

from dataclasses import dataclass

import numpy as np

from glossina.errors import InputError
from glossina.settings.invasion import InvasionSettings
from glossina.support.arrays import Floats, Integers, Mask
from glossina.wording.message import Message
from glossina.world.areas import Covering
from glossina.world.land import Land


@dataclass(frozen=True, eq=False)
class Front:
    source: Floats  # the share of each cell
    protected: Mask
    bands: Integers  # each cell's distance from the source, in cells
    band_km2: Floats
    cell_km: float
    present: float
    day: int | None

    def profile(self, numbers: Floats) -> Floats:
        """The density per km² in each band, from the source (0) outwards."""
        return np.asarray(np.bincount(self.bands, numbers) / np.maximum(self.band_km2, 1e-9))

    def penetration_km(self, males: Floats) -> float:
        """How far from the source wild males are present."""
        reached = np.flatnonzero(self.profile(males) >= self.present)
        return float(reached.max(initial=0) * self.cell_km)


def find_front(
    invasion: InvasionSettings, land: Land, gates: Mask, day: int | None, cover: Covering
) -> Front:
    """`gates` are the cells on open edges, and `day` is when to ask if the land is clear."""

    if invasion.source is None and not gates.any():
        raise InputError(Message("areas.no_source"), place="invasion.source")
    source = np.zeros(land.cells)
    if invasion.source is not None:
        source = cover(invasion.source, "invasion.source")
    protected = cover(invasion.protected, "invasion.protected") >= 0.5
    if not protected.any() or (source[protected] > 0).any():
        raise InputError(Message("areas.overlaps_source"), place="invasion.protected")
    distance = np.min(
        [
            land.cells_from(cells) + behind
            for cells, behind in ((source > 0, 0), (gates, 1))
            if cells.any()
        ],
        axis=0,
    )
    bands = np.rint(distance).astype(np.int64)
    band_km2 = np.asarray(np.bincount(bands, land.habitable) * land.cell_km2, float)
    return Front(
        source, protected, bands, band_km2, land.cell_km, invasion.present_males_per_km2, day
    )
