"""Where a grid of cells lies on the Earth, and how large it may be."""

from dataclasses import dataclass

from glossina.errors import InputError
from glossina.wording.message import Message

MOST_CELLS = 4_000_000


@dataclass(frozen=True)
class Placement:
    """Where on the Earth a grid's south-west corner lies, in metres."""

    crs: str
    west: float
    south: float


def refuse_too_many(cells: float) -> None:
    if cells > MOST_CELLS:
        cause = Message("land.too_many_cells", cells=cells, most_cells=MOST_CELLS)
        raise InputError(cause, place="landscape.cell_km")
