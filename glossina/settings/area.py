"""A part of the map."""

from typing import Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from glossina.settings.reaches import Conditions
from glossina.settings.section import File, InvalidValue, Number, Positive, Section, as_list
from glossina.wording.message import Message


def _ascending(span: tuple[float, float]) -> tuple[float, float]:
    if span[0] >= span[1]:
        raise InvalidValue(Message("settings.empty_span", span_km=span))
    return span


Span = Annotated[tuple[Number, Number], AfterValidator(_ascending)]
Points = tuple[tuple[Number, Number], ...]
_MOST_POINTS = 2000


class Area(Section):
    """The land that meets every condition given, or the whole map if none is given."""

    x_km: Span | None = None
    """The area's west and east limits, in km from the map's west edge."""
    y_km: Span | None = None
    """The area's south and north limits, in km from the map's south edge."""
    polygon: Annotated[Points, Field(min_length=3, max_length=_MOST_POINTS)] | None = None
    """The area's corners in order, each in km from the map's west and south edges."""
    line: Annotated[Points, Field(min_length=2, max_length=_MOST_POINTS)] | None = None
    """A barrier's centre line, as points in km from the west and south edges. Needs `buffer_km`."""
    vegetation: Annotated[tuple[str, ...], BeforeValidator(as_list)] | None = None
    """The vegetation to include, as codes from the class table."""
    reaches: Conditions | None = None
    """Rivers whose attributes meet these conditions, as in `"order >= 3"` or `"name = Enyau"`."""
    through: Annotated[Points, Field(min_length=1)] | None = None
    """Points in km. Each selects its nearest reach of river, from confluence to confluence."""
    cells: File | None = None
    """A table of `x_km` and `y_km` with a point in each chosen cell, as `connectivity` writes."""
    file: File | None = None
    """The area as a GIS, Google Earth or GPS file. The landscape must be placed on the Earth."""
    layer: str | None = None
    """The layer to read, if the area's file has several."""
    crs: str | None = None
    """The coordinate system of the area's file, if the file does not give one."""
    buffer_km: Positive | None = None
    """The width of a barrier round the file's outlines, or along the file's lines or `line`."""
    outside: bool = False
    """Whether to use all the land outside the area instead."""

    @model_validator(mode="after")
    def _has_a_file(self) -> Self:
        for key in ("layer", "crs", "buffer_km"):
            applies = self.file or (self.line and key == "buffer_km")
            if not applies and getattr(self, key) is not None:
                raise InvalidValue(Message("settings.no_area_file"), key=key)
        self._refuse_together("line", "file")
        if self.line and self.buffer_km is None:
            raise InvalidValue(
                Message("general.missing"), Message("settings.give_barrier_width"), "buffer_km"
            )
        return self
