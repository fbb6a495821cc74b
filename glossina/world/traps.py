"""The cells in which traps stand."""

from dataclasses import replace

import numpy as np

from glossina.errors import InputError
from glossina.readers.catches.rows import UNPLACED
from glossina.readers.catches.series import Catches
from glossina.readers.positions.placing import Positions, on_the_map
from glossina.readers.positions.points import Points
from glossina.support.arrays import Integers, Mask
from glossina.world.land import Land

OFF_THE_MAP, _FAR_KM = -1, 1e5
_MARK = " If it is there for comparison, write no for it in a column headed treated."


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


def in_habitat(traps: Points, land: Land, hint: str = "") -> tuple[Mask, Integers, list[str]]:
    """Which traps are in or beside it; their cells; and a warning of a few that are not."""
    cells, km = land.nearest(traps.km)
    if not (far := km > 1).any():
        return ~far, cells, []
    extent = "The map runs 0-{:g} km east and 0-{:g} km north.".format(*land.extent_km)
    fault = f"trap {traps.names[far.argmax()]} lies about {km[far][0]:,.0f} km from any habitat"
    if traps.origin is None:
        raise InputError(fault, f"Check its position. {extent}", place="sentinels.points")
    mend = f"Check their positions: {fault}. {extent}{hint}"
    return ~far, cells[~far], traps.origin.left_out(far, "a position far from the habitat", mend)


def placed(series: Catches, land: Land, origin_km: float = 0) -> tuple[Catches, Integers | None]:
    """The catches that are in the habitat, with positions in km, and their cells.

    Untreated traps may stand OFF_THE_MAP. Catches that have no positions have no cells.
    """
    if (positions := series.positions) is None:
        return series, None
    if not positions.in_km and land.placement is None:
        doubt = f"{UNPLACED} The landscape is not placed on the Earth."
        return replace(series, doubts=(*series.doubts, doubt)), None
    given, km = ~positions.missing, np.full((series.first.size, 2), _FAR_KM)
    found, guesses = on_the_map(positions.only(given), land.placement, land.extent_km)
    if positions.guessed and land.nearest(found)[1].min() > 1:
        doubt = f"{UNPLACED} They are off the map. If they are in km, name them with --position."
        return replace(series, doubts=(*series.doubts, doubt)), None
    if found.shape[1] == 1:  # only a distance from west to east
        found = np.column_stack([found, np.full(len(found), land.extent_km[1] / 2)])
    km[given] = found + np.array([origin_km, 0])
    names = [f"at {x:.3g} km east and {y:.3g} north" for x, y in km]
    cells, distance = land.nearest(km)
    ours = ~(series.untreated & (distance > 1))
    kept, cells[~ours] = ~ours, OFF_THE_MAP
    kept[ours], _, doubts = in_habitat(Points(names, km, series.origin).only(ours), land, _MARK)
    series = replace(series, positions=Positions(km, series.origin, in_km=True)).only(kept)
    return replace(series, doubts=(*series.doubts, *guesses, *doubts)), cells[kept]
