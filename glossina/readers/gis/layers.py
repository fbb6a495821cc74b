"""The layers that a GIS file, or a zip of them, holds."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import shapely

from glossina.errors import InputError
from glossina.readers.archives import unpack
from glossina.readers.companions import SHAPEFILE, copy_whole, with_companions
from glossina.readers.features import AREAS, LINES, POINTS
from glossina.readers.gis import kml_gpx
from glossina.support.extras import require
from glossina.wording.message import Message

# Naming the driver stops a file from posing as a format that fetches other files.
_DRIVERS = {".geojson": "GeoJSON:", ".json": "GeoJSON:", ".gpkg": "", ".shp": ""}
_SIGNATURES = {".gpkg": b"SQLite format 3", ".shp": b"\x00\x00\x27\x0a"}
_DIMENSIONS = {"Point": POINTS, "Line": LINES, "Polygon": AREAS}


@dataclass(frozen=True)
class Layer:
    names: tuple[str, ...]  # that choose it. The first is shown.
    file: Path
    own_name: str = ""  # within the file
    dimension: int | None = None  # of its shapes, if the file says

    @property
    def is_drawn(self) -> bool:
        return self.file.suffix.lower() in kml_gpx.SUFFIXES

    @property
    def lacks_its_table(self) -> bool:
        endings = {ending.lower() for ending in with_companions(self.file)}
        return ".shp" in endings and ".dbf" not in endings

    def read(self, drawn: str | None = None) -> tuple[Any, dict[str, Any], Any]:
        """Its shapes, with None for any that is damaged; their attributes; and their system.

        `drawn` is the name of a shape or folder in Google Earth.
        """
        if self.is_drawn:
            return *kml_gpx.read_drawn(self.file, drawn), "EPSG:4326"
        with _opening(self.file) as (pyogrio, source):
            about, _, shapes, values = pyogrio.raw.read(
                source, layer=self.own_name, datetime_as_string=True
            )
            shapes = shapely.from_wkb(shapes, on_invalid="ignore")
        return shapes, dict(zip(about["fields"], values, strict=True)), about["crs"]


@contextmanager
def _opening(file: Path) -> Iterator[tuple[Any, str]]:
    """Pyogrio, which only these formats need, and the name by which it opens the file."""
    suffix = file.suffix.lower()
    with file.open("rb") as opened:
        if suffix not in _DRIVERS or not opened.read(16).startswith(_SIGNATURES.get(suffix, b"")):
            raise InputError(Message("gis.unknown_format"))
    if suffix == ".shp" and ".shx" not in {ending.lower() for ending in with_companions(file)}:
        raise InputError(Message("gis.no_shx"))
    require("gis")
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    try:
        with warnings.catch_warnings(action="ignore"):
            yield pyogrio, f"{_DRIVERS[suffix]}{file}"
    except (DataSourceError, DataLayerError, UnicodeError, shapely.errors.GEOSException) as error:
        raise InputError(Message("gis.unreadable", error=error)) from None


def layers_in(file: Path, folder: Path) -> list[Layer]:
    """They may be read from copies in `folder`."""
    if file.suffix.lower() == ".zip":
        return _zipped(file, folder)
    if file.suffix.lower() in kml_gpx.SUFFIXES:
        return [Layer((), file)]
    if set(str(file)) & set("!;?"):  # Pyogrio reads a path as an address
        file = copy_whole(file, folder, "shapes")
    with _opening(file) as (pyogrio, source):
        return [
            Layer((name,), file, name, next((n for k, n in _DIMENSIONS.items() if k in kind), None))
            for name, kind in pyogrio.list_layers(source).tolist()
            if kind
        ]


def _zipped(file: Path, folder: Path) -> list[Layer]:
    """Each file is unpacked with its companions, under a name of ours."""
    members, found, errors = unpack(file), [], []
    known = [name for name in members if name.suffix.lower() in (*_DRIVERS, *kml_gpx.SUFFIXES)]
    stems = [name.stem for name in known]
    for number, name in enumerate(known):
        for other, content in members.items():
            beside = str(other.with_suffix("")).lower() == str(name.with_suffix("")).lower()
            if other == name or (beside and other.suffix.lower() in SHAPEFILE):
                (folder / f"{number}{other.suffix.lower()}").write_bytes(content)
        try:
            layers = layers_in(folder / f"{number}{name.suffix.lower()}", folder)
        except InputError as error:  # it may be some other JSON
            errors.append(error)
            continue
        label = name.stem if stems.count(name.stem) == 1 else str(name)
        for one in layers:
            inner = one.names if name.suffix.lower() != ".shp" else ()
            found.append(replace(one, names=(*inner, label) if layers[1:] else (label, *inner)))
    if not found:
        raise errors[0] if errors else InputError(Message("gis.empty_archive"))
    return found
