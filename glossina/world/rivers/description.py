"""What a user must know of their rivers as they were read."""

from collections.abc import Iterator, Sequence
from math import ceil

import numpy as np

from glossina.support.arrays import Floats
from glossina.wording.message import Message, together
from glossina.world.rivers.land import End, RiverLand

_MOST_LISTED = 8
_MOST_ERROR = 0.05  # in the length of river that the cells stand for


def river_notes(land: RiverLand, *, traced: bool = False) -> Iterator[str]:
    if land.reading and not traced:  # a tracing's table is ours
        yield Message("rivers.read_with", reading=land.reading)
    ends: str = Message("rivers.ends_closed")
    main = [end for end in land.ends if end.on_main_river]
    if opened := sum(end.open for end in land.ends):
        ends = Message("rivers.ends_open", open=opened, ends=len(land.ends))
    elif main and not any(end.probably_cut for end in land.ends):
        ends = together(ends, Message("rivers.main_may_run_on", points_km=_points(land, main)))
    yield Message("rivers.in_brief", length_km=land.length_km, pieces=land.pieces, ends=ends)


def river_warnings(land: RiverLand) -> Iterator[str]:
    yield from land.doubts
    if len(cut := [end for end in land.ends if end.probably_cut]) > _MOST_LISTED:
        yield Message("rivers.many_cut_ends", ends=len(cut))
    elif cut:
        yield Message("rivers.cut_ends", ends=len(cut), points_km=_points(land, cut))
    if (metres := 1000 * land.gaps_km).size:
        low, high = round(metres.min()), round(metres.max())
        yield Message(
            "rivers.gaps" if low == high else "rivers.unequal_gaps",
            gaps=metres.size,
            low_m=low,
            high_m=high,
            join_km=ceil(metres.max() / 50 + 0.01) / 20,
        )
    simulated = land.cells * land.cell_km
    if abs(simulated - land.length_km) > max(land.cell_km, _MOST_ERROR * land.length_km):
        yield Message("rivers.short_reaches", simulated_km=simulated, length_km=land.length_km)


def _points(land: RiverLand, ends: Sequence[End]) -> Floats:
    return np.array([land.point_of(end) for end in ends]).round(1) + 0.0
