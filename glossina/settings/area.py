"""A part of the map."""

from typing import Annotated

import numpy as np
from pydantic import AfterValidator, BeforeValidator

from glossina.arrays import Floats, Mask
from glossina.errors import InputError, suggest
from glossina.land import Land
from glossina.settings.section import Misfit, Number, Section, as_list


def _ascending(span: tuple[float, float]) -> tuple[float, float]:
    if span[0] >= span[1]:
        raise Misfit(f"{list(span)} holds no land", "Give the smaller number first.")
    return span


Span = Annotated[tuple[Number, Number], AfterValidator(_ascending)]


class Area(Section):
    """The land that meets every condition given. With none, the whole map."""

    x_km: Span | None = None
    """From and to, measured from the west edge."""
    y_km: Span | None = None
    """From and to, measured from the south edge."""
    vegetation: Annotated[tuple[str, ...], BeforeValidator(as_list)] | None = None
    """Codes from the class table."""

    def cover(self, land: Land, key: str = "area") -> Floats:
        """The share of each cell that lies inside."""
        share = np.ones(land.cells)
        for span, centres in ((self.x_km, land.x_km), (self.y_km, land.y_km)):
            if span is not None:
                low, high = (np.clip((edge - centres) / land.cell_km, -0.5, 0.5) for edge in span)
                share *= np.round(high - low, 9)
        if self.vegetation is not None:
            share *= np.any([cells_of(code, land, key) for code in self.vegetation], axis=0)
        if not share[land.habitable].any():
            width, height = land.columns * land.cell_km, land.rows * land.cell_km
            raise InputError(
                "the area holds no habitat",
                f"The map runs 0-{width:g} km west to east and 0-{height:g} km south to north.",
                place=key,
            )
        return share


def cells_of(code: str, land: Land, key: str) -> Mask:
    codes = [entry.code for entry in land.classes]
    if code not in codes:
        raise InputError(f"there is no vegetation '{code}'", suggest(code, codes), place=key)
    mask: Mask = land.vegetation == codes.index(code)
    return mask
