"""Untreated land that is lost in a cell which a control partly covers."""

import numpy as np

from glossina.support.arrays import Floats
from glossina.world.land import Land

# A narrower strip is within a day's flight of the control, so it is no refuge (assumed).
_NARROWEST_KM = 0.5


def hidden_km2(land: Land, cover: Floats) -> float:
    """Untreated land in partly covered cells that have no untreated cell beside them.

    All of such a cell's flies meet a share of the kill, and none stands for those that meet none.
    """
    if land.cell_km <= _NARROWEST_KM:
        return 0.0
    free = np.pad(((cover == 0) & land.habitable).reshape(land.rows, land.columns), 1)
    beside = (free[1:-1, 2:] | free[1:-1, :-2] | free[2:, 1:-1] | free[:-2, 1:-1]).ravel()
    wide = (cover > 0) & ((1 - cover) * land.cell_km > _NARROWEST_KM)
    return float((1 - cover)[wide & land.habitable & ~beside].sum() * land.cell_km2)
