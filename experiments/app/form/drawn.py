"""Land that was drawn on the map, as the file that a scenario reads."""

import hashlib
import json

import numpy as np
import shapely

from experiments.app.form.uploads import Uploads
from glossina.errors import InputError
from glossina.wording.message import Message

WAYS = {"block": "outline", "traced": "rivers"}  # and the key of each one's file
_PLACE = "page.landscape"
_WIDEST_DEGREES = 4


def drawn_file(way: str, text: str, uploads: Uploads) -> str:
    """`text` is JSON: lines, each a list of [latitude, longitude]."""
    try:
        lines = [np.array(line, float).reshape(-1, 2) for line in json.loads(text or "[]")]
    except (ValueError, TypeError):
        lines = []
    if not (lines := [line for line in lines if len(line) > 1 + (way == "block")]):
        raise InputError(Message("page.not_drawn"), place=_PLACE)
    if not np.ptp(np.concatenate(lines), axis=0).max() < _WIDEST_DEGREES:
        raise InputError(Message("page.too_wide"), place=_PLACE)
    if way == "block":
        if not shapely.Polygon(lines[0]).is_valid:
            raise InputError(Message("page.sides_cross"), place=_PLACE)
        ring = " ".join(f"{east},{north}" for north, east in (*lines[0], lines[0][0]))
        name, content = "block.kml", _KML.format(ring)
    else:
        rows = (
            f"River {number},{north},{east}\n"
            for number, line in enumerate(lines, 1)
            for north, east in line
        )
        name, content = "rivers.csv", "river,latitude,longitude\n" + "".join(rows)
    name = f"drawn-{hashlib.sha256(content.encode()).hexdigest()[:12]}/{name}"
    if not uploads.place_for(name).exists():
        uploads.keep(name, content.encode())
    return uploads.path(name)


_KML = """<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>Block</name>
<Polygon><outerBoundaryIs><LinearRing>
<coordinates>{}</coordinates>
</LinearRing></outerBoundaryIs></Polygon></Placemark></kml>
"""
