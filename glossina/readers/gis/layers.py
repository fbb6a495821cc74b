"""The layers that a GIS file, or a zip of them, holds."""

import re
import shutil
import warnings
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

import numpy as np
import shapely
from pyproj import CRS

from glossina.errors import InputError
from glossina.readers import text
from glossina.readers.archives import Members, members_of
from glossina.readers.companions import SHAPEFILE, copy_whole, with_companions
from glossina.readers.features import AREAS, LINES, POINTS
from glossina.readers.gis import kml_gpx
from glossina.readers.gis.projection import Window
from glossina.support.extras import require
from glossina.wording.message import Message

# Naming the driver stops a file from posing as a format that fetches other files.
_DRIVERS = {".geojson": "GeoJSON:", ".json": "GeoJSON:", ".gpkg": "", ".shp": ""}
_SIGNATURES = {".gpkg": b"SQLite format 3", ".shp": b"\x00\x00\x27\x0a"}
_DIMENSIONS = {"Point": POINTS, "Line": LINES, "Polygon": AREAS}
_OF_A_GEODATABASE = re.compile(r"a[0-9a-f]{8}\.(gdbtable|gdbtablx|gdbindexes|spx)")
LARGEST_WINDOWED_MB = 4000  # of a file of which only a window is read


class Content(NamedTuple):
    shapes: Any  # with None for any that is damaged
    fields: dict[str, Any]
    crs: Any
    numbers: Any = None  # of the features, if they are only some


@dataclass(frozen=True)
class Layer:
    names: tuple[str, ...]  # that choose it. The first is shown.
    file: Path
    own_name: str = ""  # within the file
    dimension: int | None = None  # of its shapes, if the file says
    window: Window | None = None  # beyond which nothing is wanted
    more: tuple["Layer", ...] = ()  # where a download is split into several zips

    @property
    def is_drawn(self) -> bool:
        return self.file.suffix.lower() in kml_gpx.SUFFIXES

    @property
    def lacks_its_table(self) -> bool:
        endings = {ending.lower() for ending in with_companions(self.file)}
        return ".shp" in endings and ".dbf" not in endings

    def read(self, drawn: str | None = None) -> Content:
        """`drawn` is the name of a shape or folder in Google Earth."""
        if self.is_drawn:
            return Content(*kml_gpx.read_drawn(self.file, drawn), "EPSG:4326")
        first, *others = each = [one._read_own() for one in (self, *self.more)]
        if any((one.crs, one.fields.keys()) != (first.crs, first.fields.keys()) for one in others):
            raise InputError(Message("gis.unlike_parts", layer=self.names[0]))
        fields = {key: np.concatenate([one.fields[key] for one in each]) for key in first.fields}
        shapes = np.concatenate([one.shapes for one in each])
        return Content(shapes, fields, first.crs, None if others else first.numbers)

    def _read_own(self) -> Content:
        with _opening(self.file) as (pyogrio, source):
            asked = {"layer": self.own_name, "datetime_as_string": True, "return_fids": True}
            if self.window and (crs := pyogrio.read_info(source, layer=self.own_name)["crs"]):
                asked["bbox"] = self.window.bounds_in(CRS.from_user_input(crs))
            *likely, last = self._encodings()
            for encoding in (*likely, last):
                try:
                    about, ids, shapes, values = pyogrio.raw.read(
                        source, encoding=encoding, **asked
                    )
                    break
                except UnicodeError:
                    if encoding == last:
                        raise
            shapes = shapely.from_wkb(shapes, on_invalid="ignore")
        from_0 = self.file.suffix.lower() not in (".gpkg", ".gdb")
        fields = dict(zip(about["fields"], values, strict=True))
        return Content(shapes, fields, about["crs"], ids + from_0 if asked.get("bbox") else None)

    def _encodings(self) -> tuple[str | None, ...]:
        """Few shapefiles that do not name theirs are in any but UTF-8 or Windows' western one."""
        endings = {ending.lower() for ending in with_companions(self.file)}
        if ".shp" not in endings:
            return (None,)
        return (None, "cp1252") if ".cpg" in endings else ("utf-8", None)


@contextmanager
def _opening(file: Path) -> Iterator[tuple[Any, str]]:
    """Pyogrio, which only these formats need, and the name by which it opens the file."""
    suffix = file.suffix.lower()
    if not (suffix == ".gdb" and file.is_dir()):
        with file.open("rb") as opened:
            start = opened.read(16)
        if suffix not in _DRIVERS or not start.startswith(_SIGNATURES.get(suffix, b"")):
            raise InputError(Message("gis.unknown_format"))
    if suffix == ".shp" and ".shx" not in {ending.lower() for ending in with_companions(file)}:
        raise InputError(Message("gis.no_shx"))
    require("gis")
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    try:
        with warnings.catch_warnings(action="ignore"):
            yield pyogrio, f"{_DRIVERS.get(suffix, '')}{file}"
    except (DataSourceError, DataLayerError, UnicodeError, shapely.errors.GEOSException) as error:
        raise InputError(Message("gis.unreadable", error=error)) from None


def layers_in(file: Path, folder: Path, window: Window | None = None) -> list[Layer]:
    """They may be read from copies in `folder`."""
    if file.suffix.lower() == ".zip":
        with members_of(file, LARGEST_WINDOWED_MB if window else text.LARGEST_FILE_MB) as members:
            copies = list(_unpacked(members, folder))
        return _zipped(copies, folder, window)
    if file.suffix.lower() in kml_gpx.SUFFIXES:
        return [Layer((), file)]
    if set(str(file)) & set("!;?") and file.is_file():  # Pyogrio reads a path as an address
        file = copy_whole(file, folder, "shapes")
    with _opening(file) as (pyogrio, source):
        return [
            Layer((name,), file, name, _dimension_of(kind), window)
            for name, kind in pyogrio.list_layers(source).tolist()
            if kind
        ]


def _dimension_of(kind: str) -> int | None:
    return next((number for word, number in _DIMENSIONS.items() if word in kind), None)


def _unpacked(members: Members, folder: Path) -> Iterator[tuple[PurePosixPath, Path]]:
    """Each file with its companions, and each geodatabase, under a name of ours."""

    def copy(name: PurePosixPath, target: Path) -> None:
        target.parent.mkdir(exist_ok=True)
        with members[name]() as packed, target.open("wb") as unpacked:
            shutil.copyfileobj(packed, unpacked)

    beside, tables = (defaultdict[Any, list[PurePosixPath]](list) for _ in range(2))
    for name in members:
        if name.suffix.lower() in SHAPEFILE:
            beside[str(name.with_suffix("")).lower()].append(name)
        elif _OF_A_GEODATABASE.fullmatch(name.name.lower()):
            tables[name.parent].append(name)
    known = [name for name in members if name.suffix.lower() in (*_DRIVERS, *kml_gpx.SUFFIXES)]
    for number, name in enumerate(known):
        for one in (name, *beside[str(name.with_suffix("")).lower()]):
            copy(one, folder / f"{number}{one.suffix.lower()}")
        yield name, folder / f"{number}{name.suffix.lower()}"
    for number, (name, own) in enumerate(tables.items()):
        for one in own:
            copy(one, folder / f"{number}.gdb" / one.name.lower())
        yield name, folder / f"{number}.gdb"


def _zipped(
    copies: list[tuple[PurePosixPath, Path]], folder: Path, window: Window | None
) -> list[Layer]:
    """Shapefiles of one name in several inner zips are one layer, as Protected Planet splits it."""
    found, errors = dict[Any, Layer](), []
    places = {name: _without_part_numbers(name) for name, _ in copies}
    stems = [place.stem for place in set(places.values())]
    for name, copy in copies:
        try:
            layers = layers_in(copy, folder, window)
        except InputError as error:  # it may be some other JSON
            errors.append(error)
            continue
        label = name.stem if stems.count(name.stem) == 1 else str(places[name])
        for one in layers:
            inner = one.names if copy.suffix != ".shp" else ()
            one = replace(one, names=(*inner, label) if layers[1:] else (label, *inner))
            first = found.get(key := places[name] if copy.suffix == ".shp" else one)
            found[key] = replace(first, more=(*first.more, one)) if first else one
    if not found:
        raise errors[0] if errors else InputError(Message("gis.empty_archive"))
    return list(found.values())


def _without_part_numbers(name: PurePosixPath) -> PurePosixPath:
    """Zips whose names differ only in a last number are parts of one download."""
    parts = (re.sub(r"[_ -]*\d{1,2}\.zip$", "", part, flags=re.I) for part in name.parts)
    return PurePosixPath(*parts)
