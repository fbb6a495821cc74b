"""Steps along a river that are too long to be river: a mistyped point, or a GPS that was off."""

from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from glossina.readers.features import LINES, Features, simple_parts
from glossina.support.arrays import Floats, Integers, Mask
from glossina.wording.message import Message

# All assumed. The first three are multiples of a line's usual step: a GIS keeps few points where
# a river is straight, and a table or a GPS does not.
LONG, _LONG_IN_A_TRACK, _LONG_IN_A_GIS, _SHORTEST_KM = 5, 10, 30, 0.5
_KM_IN_A_DEGREE = 111


def km_in_a_unit(crs: Any) -> float:
    """Roughly, as in the tropics."""
    if crs is None:
        return 1
    return _KM_IN_A_DEGREE if crs.is_geographic else crs.axis_info[0].unit_conversion_factor / 1e3


def spikes_and_leaps(km: Floats, lines: Integers, times: float) -> tuple[Mask, Mask]:
    """Points that lie far out and back; and those that end any other long step.

    `lines` gives each point's line, in order.
    """
    spikes = _spikes(km, lines, times)
    leaps = np.zeros(len(km), bool)
    steps, usual = _steps(km[~spikes], lines[~spikes], 0.75, fewest=4)
    leaps[~spikes] = steps > np.maximum(times * usual, _SHORTEST_KM)
    return spikes, leaps


def _spikes(km: Floats, lines: Integers, times: float) -> Mask:
    steps, usual = _steps(km, lines, 0.33, fewest=3)
    across = np.hypot(*(np.roll(km, -1, axis=0) - np.roll(km, 1, axis=0)).T)
    least = np.maximum(np.maximum(times * usual, LONG / 2 * across), _SHORTEST_KM)
    return np.asarray(np.minimum(steps, np.roll(steps, -1)) > least)


def _steps(km: Floats, lines: Integers, share: float, fewest: int) -> tuple[Floats, Floats]:
    """The step to each point, and that quantile of its line's steps, if it has enough."""
    steps = np.hypot(*(km - np.roll(km, 1, axis=0)).T)
    _, firsts, sizes = np.unique(lines, return_index=True, return_counts=True)
    steps[firsts] = 0
    moves = np.add.reduceat(steps > 0, firsts, dtype=np.int64)  # a GPS at rest repeats its point
    places = firsts + sizes - moves + ((moves - 1) * share).astype(np.int64)
    usual = steps[np.lexsort((steps, lines))][np.minimum(places, len(km) - 1)]
    return steps, np.repeat(np.where(moves >= fewest, usual, np.inf), sizes)


def without_spikes(lines: Any, crs: Any, *, walked: bool) -> tuple[Any, Mask]:
    """These lines or rings without them, and which lines had any."""
    points, owners = shapely.get_coordinates(lines, return_index=True)
    times = _LONG_IN_A_TRACK if walked else _LONG_IN_A_GIS
    spikes = _spikes(points * km_in_a_unit(crs), owners, times)
    had = np.isin(np.arange(len(lines)), owners[spikes])
    return shapely.linestrings(points[~spikes], indices=owners[~spikes]), had


def without_leaps(found: Features, *, walked: bool) -> Features:
    """Spikes are removed. A leap is cut out of a track that was `walked`, and else only named."""
    parts, owners = simple_parts(found.shapes, LINES)
    points, lines = shapely.get_coordinates(parts, return_index=True)
    if not parts.size:
        return found
    km, file = points * km_in_a_unit(found.crs), found.origin.file.name
    spikes, leaps = spikes_and_leaps(km, lines, _LONG_IN_A_TRACK if walked else _LONG_IN_A_GIS)
    doubts, shapes, feature = list(found.doubts), found.shapes.copy(), owners[lines]

    def named(odd: Mask) -> Message:
        return found.origin.named(np.isin(np.arange(shapes.size), feature[odd]))

    if spikes.any():
        doubts.append(Message("river_files.spike", file=file, rows=named(spikes)))
    if leaps.any():
        before = np.flatnonzero(~spikes)[np.flatnonzero(leaps[~spikes]) - 1]
        doubt = Message(
            "river_files.leap_cut" if walked else "river_files.long_step",
            file=file,
            rows=named(leaps),
            km=np.hypot(*(km[leaps] - km[before]).T).sum(),
        )
        doubts.append(doubt)
    piece = lines + (leaps & walked).cumsum()
    for number in np.unique(feature[spikes | (leaps & walked)]):
        own = np.arange(*feature.searchsorted([number, number + 1]))
        own = own[~spikes[own]]
        each = np.split(points[own], np.flatnonzero(np.diff(piece[own])) + 1)
        shapes[number] = shapely.MultiLineString([one for one in each if len(one) > 1])
    return replace(found, shapes=shapes, doubts=tuple(doubts))
