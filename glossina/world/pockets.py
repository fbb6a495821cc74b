"""Where the pockets lie that control barely reaches."""

import numpy as np

from glossina.settings.pockets import PocketSettings
from glossina.support.arrays import Mask
from glossina.world.land import Land


def find_pockets(settings: PocketSettings, land: Land, luck: tuple[int, ...] | None) -> Mask:
    """Squares of a lattice of their own, so that they lie alike at any size of cell.

    On the same luck, a larger share only adds to them.
    """
    typical = luck is None or settings.seed is not None
    rng = np.random.default_rng([settings.seed or 0] if typical else luck)
    column, row = ((km // settings.size_km).astype(np.int64) for km in (land.x_km, land.y_km))
    columns, rows = (
        max(int(np.ceil(km / settings.size_km - 1e-9)), int(most.max()) + 1)
        for km, most in zip(land.extent_km, (column, row), strict=True)
    )
    count = int(settings.share * rows * columns + (0.5 if typical else rng.random()))
    return np.asarray(rng.permutation(rows * columns)[row * columns + column] < count)
