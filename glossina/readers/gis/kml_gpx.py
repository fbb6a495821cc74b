"""What is drawn in Google Earth (KML, KMZ) or walked with a handheld GPS (GPX), in degrees."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from glossina.errors import InputError, suggest
from glossina.readers.archives import unpack
from glossina.readers.text import decoded, read_bytes
from glossina.wording.message import Message

SUFFIXES = (".kml", ".kmz", ".gpx")
Drawn = tuple[dict[str, str], list[str], Any]  # its attributes, the folders round it, and its shape


def read_drawn(file: Path, layer: str | None) -> tuple[Any, dict[str, Any]]:
    """The shapes and their attributes. `layer` is the name of one of them, or of a folder."""
    contents = [read_bytes(file)]
    if contents[0].startswith(b"PK"):
        contents = [held for name, held in unpack(file).items() if name.suffix.lower() == ".kml"]
    texts, kind = map(decoded, contents), file.suffix[1:].upper()
    try:
        found: list[Drawn] = []
        for text in texts:
            if "<!ENTITY" in text:  # they can swell a small file without limit
                raise InputError(Message("gis.entities", format=kind), file=file)
            found += _everything(_root(text), [])
    except (ElementTree.ParseError, ValueError, RecursionError) as error:
        raise InputError(
            Message("gis.not_that_format", format=kind, error=error), file=file
        ) from None
    names = list(
        dict.fromkeys(n for own, folders, _ in found for n in (own["name"], *folders) if n)
    )
    if layer is not None and layer not in names:
        raise InputError(Message("gis.nothing_named", name=layer), suggest(layer, names), file)
    found = [one for one in found if layer in (None, one[0]["name"], *one[1])]
    keys = dict.fromkeys(key for own, _, _ in found for key in own)
    fields = {key: np.array([own.get(key, "") for own, _, _ in found], object) for key in keys}
    return np.array([shape for _, _, shape in found], object), fields


def _root(text: str) -> Element:
    text = re.sub(r"^\s*<\?xml.*?\?>", "", text, flags=re.S)
    # Some programs use prefixes that they never declare.
    return ElementTree.fromstring(
        re.sub(r"(</?|\s)(?!xmlns)[A-Za-z]\w*:(?=\w+[\s=>/])", r"\1", text)
    )


def _everything(element: Element, folders: list[str]) -> Iterator[Drawn]:
    tag, name = element.tag.rpartition("}")[2], element.findtext("{*}name", "").strip()
    if tag == "Placemark":
        own = {one.attrib["name"]: one.text or "" for one in element.iterfind(".//{*}SimpleData")}
        own |= {
            one.attrib["name"]: one.findtext("{*}value", "")
            for one in element.iterfind(".//{*}Data")
        }
        shapes = _sound(_kml_shapes(element))
        yield from ((own | {"name": name}, folders, shape) for shape in shapes)
    elif tag in ("wpt", "rte", "trk"):
        yield from (({"name": name}, folders, shape) for shape in _sound(_gpx_shapes(element, tag)))
    else:
        for child in element:
            yield from _everything(child, [*folders, name])


def _sound(shapes: Iterator[Any]) -> Iterator[Any]:
    """One that is damaged is None, so that it spoils no other feature."""
    try:
        yield from shapes
    except (LookupError, ValueError, shapely.errors.GEOSException):
        yield None


def _gpx_shapes(element: Element, tag: str) -> Iterator[Any]:
    """A GPS that is switched off and on begins another segment of its track."""
    lines = []
    for part in element.findall("{*}trkseg") or [element]:
        spots = [part] if tag == "wpt" else part.iterfind(f"{{*}}{tag}pt")
        lines.append([(float(one.attrib["lon"]), float(one.attrib["lat"])) for one in spots])
    if len(long := [one for one in lines if len(one) > 1]) > 1:
        yield shapely.MultiLineString(long)
    else:
        yield from map(_line, long or filter(None, lines))


def _kml_shapes(placemark: Element) -> Iterator[Any]:
    def points(within: Element, path: str) -> list[list[tuple[float, float]]]:
        texts = (
            re.sub(r",\s+", ",", one.text or "")
            for one in within.iterfind(f"{path}/{{*}}coordinates")
        )
        return [[_degrees(spot.split(",")) for spot in text.split()] for text in texts]

    for polygon in placemark.iterfind(".//{*}Polygon"):
        outer, holes = (
            points(polygon, f"{{*}}{side}BoundaryIs/{{*}}LinearRing") for side in ("outer", "inner")
        )
        yield shapely.Polygon(outer[0], [one for one in holes if len(set(one)) > 2])
    for path in (".//{*}LineString", ".//{*}Point", "{*}LinearRing"):
        yield from map(_line, filter(None, points(placemark, path)))
    for track in placemark.iterfind(".//{*}Track"):
        if spots := [_degrees((one.text or "").split()) for one in track.iterfind("{*}coord")]:
            yield _line(spots)


def _degrees(numbers: list[str]) -> tuple[float, float]:
    return float(numbers[0]), float(numbers[1])


def _line(points: list[tuple[float, float]]) -> Any:
    return shapely.LineString(points) if len(points) > 1 else shapely.Point(points[0])
