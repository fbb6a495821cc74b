"""A part of the map."""

from pathlib import Path
from typing import Annotated, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, model_validator

from glossina.arrays import Floats, Mask
from glossina.errors import InputError, suggest
from glossina.extras import require
from glossina.land import Land
from glossina.readers.table import read_table
from glossina.settings.section import File, Misfit, Number, Positive, Section, as_list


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
    cells: File | None = None
    """A table of `x_km` and `y_km` with a point in each cell, such as `connectivity` writes."""
    file: File | None = None
    """GeoJSON, a GeoPackage or a shapefile. The landscape must be placed on the Earth."""
    layer: str | None = None
    """The layer of that file, if it has several."""
    crs: str | None = None
    """The coordinate system of that file, if it does not give its own."""
    buffer_km: Positive | None = None
    """Use a barrier of this width, round the file's outlines or along its lines."""
    outside: bool = False
    """Take all the other land instead."""

    @model_validator(mode="after")
    def _has_a_file(self) -> Self:
        for key in ("layer", "crs", "buffer_km"):
            if self.file is None and getattr(self, key) is not None:
                raise Misfit("it has no file to apply to", "Give one.", key)
        return self

    def cover(self, land: Land, key: str = "area") -> Floats:
        """The share of each cell that lies inside."""
        share = np.ones(land.cells)
        for span, centres in ((self.x_km, land.x_km), (self.y_km, land.y_km)):
            if span is not None:
                low, high = (np.clip((edge - centres) / land.cell_km, -0.5, 0.5) for edge in span)
                share *= np.round(high - low, 9)
        if self.vegetation is not None:
            share *= np.any([cells_of(code, land, key) for code in self.vegetation], axis=0)
        if self.cells is not None:
            share *= _listed(self.cells, land)
        if self.file is not None:
            share *= self._under_shape(self.file, land, key)
        if self.outside:
            share = 1 - share
        if not share[land.habitable].any():
            width, height = land.columns * land.cell_km, land.rows * land.cell_km
            raise InputError(
                "the area holds no habitat",
                f"The map runs 0-{width:g} km west to east and 0-{height:g} km south to north.",
                place=key,
            )
        return share

    def _under_shape(self, file: Path, land: Land, key: str) -> Floats:
        if land.placement is None:
            raise InputError(
                "the landscape is not placed on the Earth, so a shape cannot be laid on it",
                "Use a GeoTIFF or an outline, or give landscape.crs and landscape.south_west.",
                place=f"{key}.file",
            )
        require("gis")
        from glossina.gis.shapes import shape_cover

        return shape_cover(land, file, self.layer, self.crs, self.buffer_km)


def _listed(file: Path, land: Land) -> Mask:
    sheet = read_table(
        file, {"x": "xkm", "y": "ykm"}, lambda found: len(found) == 2, "'x_km' and 'y_km'"
    )
    column, row = (sheet.numbers(axis) // land.cell_km for axis in "xy")
    for wrong in np.flatnonzero(
        ~((column >= 0) & (column < land.columns) & (row >= 0) & (row < land.rows))
    ):
        raise sheet.refusal(
            wrong, "the point is off the map", "Measure from its south-west corner."
        )
    return np.isin(np.arange(land.cells), row * land.columns + column)


def cells_of(code: str, land: Land, key: str) -> Mask:
    codes = [entry.code for entry in land.classes]
    if code not in codes:
        raise InputError(f"there is no vegetation '{code}'", suggest(code, codes), place=key)
    mask: Mask = land.vegetation == codes.index(code)
    return mask
