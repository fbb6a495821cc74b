"""The cells in which traps stand, and how their catches are read."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import numpy as np

from glossina.errors import InputError
from glossina.readers.catches.columns import CatchReading
from glossina.readers.catches.series import Catches
from glossina.readers.positions.placing import Positions, on_the_map
from glossina.readers.positions.points import Points
from glossina.settings.catches import CatchSettings
from glossina.support.arrays import Floats, Integers, Mask
from glossina.wording.message import Message, together
from glossina.world.land import Land

OFF_THE_MAP, _FAR_KM = -1, 1e5


def reading_of(settings: CatchSettings, species: str) -> CatchReading:
    """How the scenario's catches are to be read. `species` is that of its flies."""
    keys = {key: getattr(settings, key) for key in vars(CatchReading())}
    return replace(CatchReading(**keys), species=settings.species or species)


def check_told_apart(counts: Mapping[str, Floats], file: Path | None) -> None:
    """A table that does not tell species apart would give each of them every fly."""
    for first, second in combinations(counts, 2):
        if counts[first].any() and np.array_equal(counts[first], counts[second]):
            cause = Message("species.not_told_apart", first=first, second=second)
            raise InputError(cause, file=file)


def each_once(traps: Points) -> Points:
    """A table of visits lists each trap again, at the same place or a few steps from it."""
    first: dict[str, int] = {}
    earlier = np.array([first.setdefault(name, row) for row, name in enumerate(traps.names)])
    again = (earlier < np.arange(earlier.size)) & (
        np.hypot(*(traps.km - traps.km[earlier]).T) < 0.1
    )
    if not (traps.origin and again.any()):
        return traps
    doubt = Message(
        "traps.listed_again", file=traps.origin.file.name, rows=traps.origin.named(again)
    )
    return replace(traps.only(~again), doubts=(*traps.doubts, doubt))


def in_habitat(traps: Points, land: Land, hint: str = "") -> tuple[Mask, Integers, list[str]]:
    """Which traps are in or beside it; their cells; and a warning of a few that are not."""
    cells, km = land.nearest(traps.km)
    if not (far := km > 1).any():
        return ~far, cells, []
    first, (width, height) = far.argmax(), land.extent_km
    x, y = traps.km[first]
    trap = traps.names[first] or Message("traps.unnamed", x_km=x, y_km=y)
    extent = Message("traps.extent", width_km=width, height_km=height)
    if traps.origin is None:
        cause = Message("traps.far", trap=trap, km=km[first])
        raise InputError(cause, together(cause.mend, extent), place="sentinels.points")
    mend = together(Message("traps.check_positions", trap=trap, km=km[first]), extent, hint)
    return ~far, cells[~far], traps.origin.left_out(far, Message("traps.far_position"), mend)


def placed(series: Catches, land: Land, origin_km: float = 0) -> tuple[Catches, Integers | None]:
    """The catches that are in the habitat, with positions in km, and their cells.

    Untreated traps may stand OFF_THE_MAP. Catches that have no positions have no cells.
    """
    if (positions := series.positions) is None:
        return series, None
    if not positions.in_km and land.placement is None:
        doubt = Message("traps.land_not_placed")
        return replace(series, doubts=(*series.doubts, doubt)), None
    given, km = ~positions.missing, np.full((series.first.size, 2), _FAR_KM)
    found, guesses = on_the_map(positions.only(given), land.placement, land.extent_km)
    if positions.guessed and land.nearest(found)[1].min() > 1:
        doubt = Message("traps.off_the_map")
        return replace(series, doubts=(*series.doubts, doubt)), None
    if found.shape[1] == 1:  # only a distance from west to east
        found = np.column_stack([found, np.full(len(found), land.extent_km[1] / 2)])
    km[given] = found + np.array([origin_km, 0])
    traps = Points([""] * len(km), km, series.origin)
    cells, distance = land.nearest(km)
    ours = ~(series.untreated & (distance > 1))
    kept, cells[~ours] = ~ours, OFF_THE_MAP
    kept[ours], _, doubts = in_habitat(traps.only(ours), land, Message("traps.mark_untreated"))
    series = replace(series, positions=Positions(km, series.origin, in_km=True)).only(kept)
    return replace(series, doubts=(*series.doubts, *guesses, *doubts)), cells[kept]
