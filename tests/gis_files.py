"""Small GIS files, from shapes in km east and north of a place in Uganda."""

import numpy as np
import pyogrio
import shapely
from pyproj import Transformer

UTM, CORNER = 32636, np.array([3e5, 3.3e5])


def from_km(points, crs=4326):
    metres = CORNER + 1000 * np.asarray(points, float)
    return np.column_stack(Transformer.from_crs(UTM, crs, always_xy=True).transform(*metres.T))


def write_layer(file, shapes, crs=4326, layer=None, **fields):
    """Adds it to the file, if that is there already."""
    moved = shapely.transform(np.array(shapes, object), lambda points: from_km(points, crs))
    kinds = {shape.geom_type for shape in shapes if shape}
    pyogrio.raw.write(
        file,
        shapely.to_wkb(moved),
        [np.array(one, object if isinstance(one[0], str) else None) for one in fields.values()],
        list(fields),
        layer=layer,
        geometry_type=kinds.pop() if len(kinds) == 1 else "Unknown",
        crs=f"EPSG:{crs}",
    )
    return str(file)
