"""A part of the map."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from glossina.settings.reaches import Conditions
from glossina.settings.section import File, InvalidValue, Number, Positive, Section, as_list


def _ascending(span: tuple[float, float]) -> tuple[float, float]:
    if span[0] >= span[1]:
        raise InvalidValue(f"{list(span)} holds no land", "Give the smaller number first.")
    return span


Span = Annotated[tuple[Number, Number], AfterValidator(_ascending)]
Points = tuple[tuple[Number, Number], ...]
_MOST_POINTS = 2000


class Area(Section):
    """The land that meets every condition given. With none, the whole map."""

    x_km: Span | None = None
    """From and to, measured from the west edge."""
    y_km: Span | None = None
    """From and to, measured from the south edge."""
    polygon: Annotated[Points, Field(min_length=3, max_length=_MOST_POINTS)] | None = None
    """Its corners in order, each as km from the west and the south edge."""
    line: Annotated[Points, Field(min_length=2, max_length=_MOST_POINTS)] | None = None
    """The points of a barrier's middle, in the same way. It needs `buffer_km`."""
    vegetation: Annotated[tuple[str, ...], BeforeValidator(as_list)] | None = None
    """Codes from the class table."""
    reaches: Conditions | None = None
    """Rivers whose attributes meet these conditions, as in `"order >= 3"` or `"name = Enyau"`."""
    through: Annotated[Points, Field(min_length=1)] | None = None
    """The reach nearest to each of these points, whole, from confluence to confluence."""
    cells: File | None = None
    """A table of `x_km` and `y_km` with a point in each cell, such as `connectivity` writes."""
    file: File | None = None
    """A GIS, Google Earth or GPS file. The landscape must be placed on the Earth."""
    layer: str | None = None
    """The layer of that file, if it has several."""
    crs: str | None = None
    """The coordinate system of that file, if it does not give its own."""
    buffer_km: Positive | None = None
    """Use a barrier of this width, round the file's outlines, or along its lines or `line`."""
    outside: bool = False
    """Take all the other land instead."""

    @model_validator(mode="after")
    def _has_a_file(self) -> Self:
        for key in ("layer", "crs", "buffer_km"):
            applies = self.file or (self.line and key == "buffer_km")
            if not applies and getattr(self, key) is not None:
                raise InvalidValue("it has no file to apply to", "Give one.", key)
        self._refuse_together("line", "file")
        if self.line and self.buffer_km is None:
            raise InvalidValue("it is missing", "Give the barrier's width.", "buffer_km")
        return self
