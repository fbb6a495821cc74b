"""What a user must know of their rivers as they were read."""

from collections.abc import Iterator, Sequence
from math import ceil

import numpy as np

from glossina.world.rivers.land import End, RiverLand

_MOST_LISTED = 8
_MOST_ERROR = 0.05  # in the length of river that the cells stand for


def _in_brief(land: RiverLand) -> str:
    pieces = f"{land.pieces:,} separate pieces" if land.pieces > 1 else "one piece"
    count, opened = len(land.ends), sum(end.open for end in land.ends)
    ends = f"Ends open to flies: {opened:,} of {count:,}."
    if not opened:
        ends = "Every end is closed, so no flies come in."
    return f"The rivers are {land.length_km:,.1f} km long, in {pieces}. {ends}"


def river_notes(land: RiverLand) -> Iterator[str]:
    if land.reading:
        yield f"landscape.rivers was read with {land.reading}."
    text, main = _in_brief(land), [end for end in land.ends if end.on_main_river]
    if main and not any(end.open or end.probably_cut for end in land.ends):
        text += f" If the main river runs on, set landscape.open_ends = {_points(land, main)}."
    yield text


def river_warnings(land: RiverLand) -> Iterator[str]:
    yield from land.doubts
    if cut := [end for end in land.ends if end.probably_cut]:
        yield _of_cut_ends(land, cut)
    if (metres := 1000 * land.gaps_km).size:
        low, high = (f"{one:,.0f}" for one in (metres.min(), metres.max()))
        gaps = f"{metres.size:,} gaps" if metres.size > 1 else "a gap"
        widths = f"{gaps} of {low}{f' to {high}' * (low != high)} m"
        yield (
            f"The rivers have {widths}, which few flies cross. If the water runs on there, as "
            f"under a road, set landscape.join_km = {ceil(metres.max() / 50 + 0.01) / 20:g}."
        )
    simulated = land.cells * land.cell_km
    if abs(simulated - land.length_km) > max(land.cell_km, _MOST_ERROR * land.length_km):
        yield (
            f"Many reaches are shorter than a cell, so {simulated:,g} km of river are simulated, "
            f"and not {land.length_km:,.1f}. Use a smaller landscape.cell_km."
        )


def _of_cut_ends(land: RiverLand, cut: Sequence[End]) -> str:
    ends = f"{len(cut):,} ends of the rivers are" if cut[1:] else "One end of the rivers is"
    mend = f"If it does, add {_points(land, cut)} to landscape.open_ends; if not, to closed_ends."
    if len(cut) > _MOST_LISTED:
        mend = 'If it does, set landscape.open_edges = "all". glossina check lists the ends.'
    return (
        f"{ends} closed to flies, but the water seems to run on beyond the map there, which would "
        f"make the answer too hopeful. {mend}"
    )


def _points(land: RiverLand, ends: Sequence[End]) -> str:
    return str((np.array([land.point_of(end) for end in ends]).round(1) + 0.0).tolist())
