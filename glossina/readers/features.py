"""Shapes with their attributes, from whatever file."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from glossina.readers.bad_rows import Origin
from glossina.support.arrays import Mask

POINTS, LINES, AREAS = range(3)  # as Shapely counts dimensions


@dataclass(frozen=True, eq=False)
class Features:
    shapes: Any  # an array of Shapely's
    fields: dict[str, Any]  # an array for each attribute
    crs: Any  # None where they are in km from the map's south-west corner
    origin: Origin
    reading: str = ""  # which of the file's layers, features or columns these are
    doubts: tuple[str, ...] = ()

    def only(self, kept: Mask) -> Self:
        fields = {name: values[kept] for name, values in self.fields.items()}
        return replace(self, shapes=self.shapes[kept], fields=fields, origin=self.origin.only(kept))

    def texts(self, name: str) -> list[str]:
        return as_texts(self.fields[name])


def as_texts(values: Any) -> list[str]:
    """As a table would hold them."""
    texts = ("" if one is None or one != one else str(one).strip() for one in values)
    return [one.removesuffix(".0") for one in texts] if values.dtype.kind == "f" else list(texts)


def simple_parts(shapes: Any, dimension: int) -> tuple[Any, Any]:
    """The points, lines or polygons within these, however nested, and the shape of each."""
    import shapely

    owners = np.arange(len(shapes))
    while (shapely.get_type_id(shapes) >= shapely.GeometryType.MULTIPOINT).any():
        shapes, within = shapely.get_parts(shapes, return_index=True)
        owners = owners[within]
    kept = (shapely.get_dimensions(shapes) == dimension) & ~shapely.is_empty(shapes)
    return shapes[kept], owners[kept]
