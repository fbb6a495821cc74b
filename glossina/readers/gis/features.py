"""The shapes of a GIS file, with their attributes."""

import tempfile
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pyogrio
import shapely
from pyogrio.errors import DataLayerError, DataSourceError
from pyproj import CRS

from glossina.errors import InputError, suggest
from glossina.readers.archives import unpack
from glossina.readers.companions import SHAPEFILE, copy_whole
from glossina.readers.gis import kml_gpx
from glossina.readers.gis.projection import crs_of

# Naming the driver stops a file from posing as a format that fetches other files.
_DRIVERS = {".geojson": "GeoJSON:", ".json": "GeoJSON:", ".gpkg": "", ".shp": ""}
_SIGNATURES = {".gpkg": b"SQLite format 3", ".shp": b"\x00\x00\x27\x0a"}


def read_features(
    file: Path, layer: str | None, stated: str | None
) -> tuple[Any, dict[str, Any], CRS]:
    """A layer's shapes, and their attributes by name."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            inner = file
            if file.suffix.lower() == ".zip":
                inner, layer = _unzipped(file, layer, Path(folder))
            elif set(str(file)) & set("!;?"):  # Pyogrio reads a path as an address
                inner = copy_whole(file, Path(folder), "shapes")
            if inner.suffix.lower() in kml_gpx.SUFFIXES:
                (shapes, fields), marked = kml_gpx.read_drawn(inner, layer), "EPSG:4326"
            else:
                shapes, fields, marked = _read_layer(inner, layer)
        except InputError as error:
            error.file = file
            raise
    if shapely.is_empty(shapes).all():
        raise InputError("the file holds no shapes", "Check the layer.", file)
    if not np.isfinite(shapely.get_coordinates(shapes)).all():
        raise InputError("some of its points are not numbers", "Export it again.", file)
    shapes = shapely.make_valid(shapely.force_2d(shapes))
    return shapes, fields, crs_of(file, marked, stated, tuple(shapely.total_bounds(shapes)))


def _read_layer(file: Path, layer: str | None) -> tuple[Any, dict[str, Any], Any]:
    suffix = file.suffix.lower()
    with file.open("rb") as opened:
        if suffix not in _DRIVERS or not opened.read(16).startswith(_SIGNATURES.get(suffix, b"")):
            cause = "this is not GeoJSON, a GeoPackage, a shapefile, KML, KMZ or GPX"
            raise InputError(cause, "Convert it.")
    try:
        with warnings.catch_warnings(action="ignore"):
            source = f"{_DRIVERS[suffix]}{file}"
            layers = [str(name) for name, kind in pyogrio.list_layers(source) if kind]
            about, _, geometries, values = pyogrio.raw.read(source, layer=_choose(layer, layers))
        for number in (n for n, geometry in enumerate(geometries, 1) if geometry is None):
            mend = "Mend or delete it in a GIS."
            raise InputError("its shape is missing or damaged", mend, place=f"feature {number}")
        fields = dict(zip(about["fields"], values, strict=True))
        return shapely.from_wkb(geometries), fields, about["crs"]
    except (DataSourceError, DataLayerError, shapely.errors.GEOSException) as error:
        mend = "Save it again from a GIS. A shapefile needs its .shx and .prj beside it."
        raise InputError(f"the file cannot be read ({error})", mend) from None


def _choose(layer: str | None, layers: list[str]) -> str:
    if layer not in layers and (layer or len(layers) != 1):
        mend = f"Set layer beside the file. {suggest(layer or '', layers)}"
        raise InputError("it is not clear which layer to use", mend)
    return layer or layers[0]


def _unzipped(file: Path, layer: str | None, folder: Path) -> tuple[Path, str | None]:
    """One of its files with its companions, under a name of ours; and the layer within that."""
    members = unpack(file)
    known = [name for name in members if name.suffix.lower() in (*_DRIVERS, *kml_gpx.SUFFIXES)]
    if not known:
        raise InputError("the archive holds no shapefile or other shapes", "Check the file.")
    stems = [name.stem for name in known]
    named = {name.stem if stems.count(name.stem) == 1 else str(name): name for name in known}
    within = layer if len(known) == 1 and layer not in named else None
    chosen = known[0] if within else named[_choose(layer, list(named))]
    for name, content in members.items():
        suffix = name.suffix.lower()
        if name == chosen or (
            name.with_suffix("") == chosen.with_suffix("") and suffix in SHAPEFILE
        ):
            (folder / f"shapes{suffix}").write_bytes(content)
    return folder / f"shapes{chosen.suffix.lower()}", within
