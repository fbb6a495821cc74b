"""Outlines and lines from GeoJSON, GeoPackage or shapefile."""

import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pyogrio
import shapely
from pyogrio.errors import DataLayerError, DataSourceError
from pyproj import CRS, Transformer

from glossina.arrays import Floats, Mask
from glossina.errors import InputError, suggest
from glossina.readers.companions import copy_whole
from glossina.readers.gis.projection import crs_of, true_to_scale
from glossina.readers.grid import Placement

# Naming the driver stops a file from posing as a format that fetches other files.
_DRIVERS = {".geojson": "GeoJSON:", ".json": "GeoJSON:", ".gpkg": "", ".shp": ""}
_SIGNATURES = {".gpkg": b"SQLite format 3", ".shp": b"\x00\x00\x27\x0a"}


def read_shape(file: Path, layer: str | None, stated: str | None) -> tuple[Any, CRS]:
    """All of a layer's features as one."""
    shapes, _, crs = read_features(file, layer, stated)
    return shapely.union_all(shapes), crs


def read_features(
    file: Path, layer: str | None, stated: str | None
) -> tuple[Any, dict[str, Any], CRS]:
    """A layer's shapes, and their attributes by name."""
    suffix = file.suffix.lower()
    with file.open("rb") as opened:
        if suffix not in _DRIVERS or not opened.read(16).startswith(_SIGNATURES.get(suffix, b"")):
            raise InputError(
                "this is not GeoJSON, a GeoPackage or a shapefile", "Convert it.", file
            )
    try:
        with warnings.catch_warnings(action="ignore"), _plainly_named(file) as plain:
            source = f"{_DRIVERS[suffix]}{plain}"
            layers = [str(name) for name, kind in pyogrio.list_layers(source) if kind]
            if layer not in layers and (layer or len(layers) != 1):
                mend = f"Set layer beside the file. {suggest(layer or '', layers)}"
                raise InputError("it is not clear which layer to use", mend, file)
            about, _, geometries, values = pyogrio.raw.read(source, layer=layer or layers[0])
        for number in (n for n, geometry in enumerate(geometries, 1) if geometry is None):
            mend = "Mend or delete it in a GIS."
            raise InputError("its shape is missing or damaged", mend, file, f"feature {number}")
        shapes = shapely.make_valid(shapely.force_2d(shapely.from_wkb(geometries)))
    except (DataSourceError, DataLayerError, shapely.errors.GEOSException) as error:
        mend = "Save it again from a GIS. A shapefile needs its .shx and .prj beside it."
        raise InputError(f"the file cannot be read ({error})", mend, file) from None
    if shapely.is_empty(shapes).all():
        raise InputError("the file holds no shapes", "Check the layer.", file)
    crs = crs_of(file, about["crs"], stated, tuple(shapely.total_bounds(shapes)))
    return shapes, dict(zip(about["fields"], values, strict=True)), crs


@contextmanager
def _plainly_named(file: Path) -> Iterator[Path]:
    """Pyogrio reads a path as an address, in which these signs have meanings."""
    if not set(str(file)) & set("!;?"):
        yield file
        return
    with tempfile.TemporaryDirectory() as folder:
        yield copy_whole(file, Path(folder), "shapes")


def project(shape: Any, source: CRS, target: CRS) -> Any:
    # A long side is straight in one system only, so it is cut into short ones first.
    west, south, east, north = shape.bounds
    dense = shapely.segmentize(shape, max(east - west, north - south, 1e-9) / 200)
    move = Transformer.from_crs(source, target, always_xy=True).transform
    moved = shapely.transform(dense, lambda points: np.column_stack(move(*points.T)))
    if not np.isfinite(shapely.get_coordinates(moved)).all():
        raise InputError("the shape lies far from the map", "Check both coordinate systems.")
    return shapely.make_valid(moved)


def frame(
    file: Path, layer: str | None, stated: str | None, margin_km: float
) -> tuple[Placement, float, float]:
    """The south-west corner, width and height in km of a map that holds an outline."""
    shape, crs = read_shape(file, layer, stated)
    target = true_to_scale(crs, shape.bounds)
    west, south, east, north = project(shape, crs, target).bounds
    margin = 1000 * margin_km
    placement = Placement(target.to_wkt(), west - margin, south - margin)
    return placement, (east - west + 2 * margin) / 1000, (north - south + 2 * margin) / 1000


def _placed(
    placement: Placement, file: Path, layer: str | None, stated: str | None, buffer_km: float | None
) -> Any:
    shape = project(*read_shape(file, layer, stated), CRS.from_wkt(placement.crs))
    if buffer_km is not None:
        width = 1000 * buffer_km
        shape = shape.buffer(width).difference(shape) if shape.area else shape.buffer(width / 2)
    if not shape.area:
        raise InputError("it holds lines or points, which have no area", "Give buffer_km.", file)
    return shape


def shape_holds(
    placement: Placement,
    points_km: Floats,
    file: Path,
    layer: str | None,
    stated: str | None,
    buffer_km: float | None,
) -> Mask:
    """Whether each of some points [..., axis] lies under a shape or its barrier."""
    x, y = np.moveaxis(1000 * points_km + (placement.west, placement.south), -1, 0)
    return np.asarray(shapely.contains_xy(_placed(placement, file, layer, stated, buffer_km), x, y))


def shape_cover(
    placement: Placement,
    x_km: Floats,
    y_km: Floats,
    cell_km: float,
    file: Path,
    layer: str | None,
    stated: str | None,
    buffer_km: float | None = None,
) -> Floats:
    """The share of each cell under a shape, or under a barrier round it or along it."""
    shape = _placed(placement, file, layer, stated, buffer_km)
    x, y = placement.west + 1000 * x_km, placement.south + 1000 * y_km
    shapely.prepare(shape)
    cover, half = shapely.contains_xy(shape, x, y).astype(float), 500 * cell_km
    boxes = shapely.box(x - half, y - half, x + half, y + half)
    edge = shapely.intersects(shape, boxes) & ~shapely.contains(shape, boxes)
    cover[edge] = shapely.area(shapely.intersection(boxes[edge], shape)) / (2 * half) ** 2
    return np.asarray(cover.round(9))
