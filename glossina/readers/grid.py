"""Where a grid of cells lies on the Earth, and how large it may be."""

from dataclasses import dataclass

from glossina.errors import InputError

MOST_CELLS = 4_000_000


@dataclass(frozen=True)
class Placement:
    """Where on the Earth a grid's south-west corner lies, in metres."""

    crs: str
    west: float
    south: float


def refuse_too_many(cells: float) -> None:
    if cells > MOST_CELLS:
        raise InputError(
            f"the grid would have {cells:,.0f} cells or more, over the limit of {MOST_CELLS:,}",
            "Use larger cells or a smaller area.",
            place="landscape.cell_km",
        )
