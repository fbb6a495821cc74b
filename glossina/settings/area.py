"""A part of the map."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, model_validator

from glossina.settings.reaches import Conditions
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
    reaches: Conditions | None = None
    """Rivers whose attributes meet these conditions, as in `"order >= 3"` or `"name = Enyau"`."""
    cells: File | None = None
    """A table of `x_km` and `y_km` with a point in each cell, such as `connectivity` writes."""
    file: File | None = None
    """A GIS, Google Earth or GPS file. The landscape must be placed on the Earth."""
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
