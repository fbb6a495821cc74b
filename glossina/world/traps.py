"""The cells in which traps stand."""

from dataclasses import replace

import numpy as np

from glossina.arrays import Integers, Mask
from glossina.errors import InputError
from glossina.readers.catches.rows import UNPLACED
from glossina.readers.catches.series import Catches
from glossina.readers.positions.placing import on_the_map
from glossina.readers.positions.points import Points
from glossina.world.land import Land


def each_once(traps: Points) -> Points:
    """A table of visits lists each trap again, at the same place or a few steps from it."""
    first: dict[str, int] = {}
    earlier = np.array([first.setdefault(name, row) for row, name in enumerate(traps.names)])
    again = (earlier < np.arange(earlier.size)) & (
        np.hypot(*(traps.km - traps.km[earlier]).T) < 0.1
    )
    if not (traps.origin and again.any()):
        return traps
    name, rows = traps.origin.file.name, traps.origin.named(again)
    doubt = f"{name} lists traps again on {rows}. Each counts once."
    return replace(traps.only(~again), doubts=(*traps.doubts, doubt))


def in_habitat(traps: Points, land: Land) -> tuple[Mask, Integers, list[str]]:
    """Which traps are in or beside it; their cells; and a warning of a few that are not."""
    cells, km = land.nearest(traps.km)
    if not (far := km > 1).any():
        return ~far, cells, []
    extent = "The map runs 0-{:g} km east and 0-{:g} km north.".format(*land.extent_km)
    fault = f"trap {traps.names[far.argmax()]} lies about {km[far][0]:,.0f} km from any habitat"
    if traps.origin is None:
        raise InputError(fault, f"Check its position. {extent}", place="sentinels.points")
    mend = f"Check their positions: {fault}. {extent}"
    return ~far, cells[~far], traps.origin.left_out(far, "a position far from the habitat", mend)


def placed(series: Catches, land: Land, origin_km: float = 0) -> tuple[Catches, Integers | None]:
    """The catches that are in the habitat, and their cells; or all, if they have no positions."""
    if (positions := series.positions) is None:
        return series, None
    if not positions.in_km and land.placement is None:
        doubt = f"{UNPLACED} The landscape is not placed on the Earth."
        return replace(series, doubts=(*series.doubts, doubt)), None
    km, guesses = on_the_map(positions, land.placement, land.extent_km)
    if positions.guessed and land.nearest(km)[1].min() > 1:
        doubt = f"{UNPLACED} They are off the map. If they are in km, name them with --position."
        return replace(series, doubts=(*series.doubts, doubt)), None
    if km.shape[1] == 1:  # only a distance from west to east
        km = np.column_stack([km, np.full(len(km), land.extent_km[1] / 2)])
    km = km + np.array([origin_km, 0])
    names = [f"at {x:.3g} km east and {y:.3g} north" for x, y in km]
    kept, cells, doubts = in_habitat(Points(names, km, positions.origin), land)
    return replace(series.only(kept), doubts=(*series.doubts, *guesses, *doubts)), cells
