"""Land that a scenario holds as points, as drawn on a map, and the file that it is read as."""

import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationInfo

from glossina.settings.in_memory import kept_as
from glossina.settings.section import InvalidValue
from glossina.wording.message import Message

Lines = list[list[list[float]]]  # each a list of [latitude, longitude]
OUTLINE, RIVERS = "landscape.outline", "landscape.rivers"
_NAMES = {OUTLINE: "block.kml", RIVERS: "rivers.csv"}
DRAWN_FILES = tuple(_NAMES.values())
_LARGEST_BYTES = 200_000  # so that the scenario which holds it can be read
_KML = """<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>Block</name>
<Polygon><outerBoundaryIs><LinearRing>
<coordinates>{}</coordinates>
</LinearRing></outerBoundaryIs></Polygon></Placemark></kml>
"""


def drawn_as_file(given: Any, info: ValidationInfo) -> Any:
    return file_of(f"landscape.{info.field_name}", given) if isinstance(given, list) else given


def file_of(key: str, given: Any) -> Path:
    """An outline is one line, and rivers are several."""
    try:
        lines = [np.array(line, float).tolist() for line in ([given] if key == OUTLINE else given)]
    except (ValueError, TypeError):
        lines = []
    if not _are_sound(key, lines):
        raise InvalidValue(
            Message("settings.not_corners" if key == OUTLINE else "settings.not_rivers")
        )
    return kept_as(_NAMES[key], _text_of(key, lines))


def drawing_in(key: str, file: Path) -> Any:
    """What `file_of` would make this very file from, if anything."""
    with suppress(OSError, ValueError, IndexError):
        if key not in _NAMES or file.stat().st_size > _LARGEST_BYTES:
            return None
        text = file.read_text(encoding="utf-8")
        if key == OUTLINE:
            ring = re.findall(r"<coordinates>(.*)<", text)[0].split()[:-1]
            lines = [[[float(one) for one in point.split(",")[::-1]] for point in ring]]
        else:
            rivers: dict[str, list[list[float]]] = {}
            for name, *point in (row.split(",") for row in text.splitlines()[1:]):
                rivers.setdefault(name, []).append([float(one) for one in point])
            lines = list(rivers.values())
        if _text_of(key, lines) == text and _are_sound(key, lines):
            return lines[0] if key == OUTLINE else lines
    return None


def _are_sound(key: str, lines: Lines) -> bool:
    fewest = 3 if key == OUTLINE else 2
    return bool(lines) and all(
        line.shape[1:] == (2,) and len(line) >= fewest and (abs(line) <= (90, 180)).all()
        for line in map(np.array, lines)
    )


def _text_of(key: str, lines: Lines) -> str:
    if key == OUTLINE:
        return _KML.format(" ".join(f"{east},{north}" for north, east in (*lines[0], lines[0][0])))
    rows = (
        f"River {number},{north},{east}\n"
        for number, line in enumerate(lines, 1)
        for north, east in line
    )
    return "river,latitude,longitude\n" + "".join(rows)
