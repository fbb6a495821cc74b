"""The pictures that a user may ask for beneath the plan, and whether their server blocks us."""

import os
from contextlib import suppress
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlsplit
from urllib.request import Request, urlopen

from experiments.app.form.wording import SATELLITE_CREDIT
from experiments.places.climate import HEADERS
from glossina.errors import InputError
from glossina.wording.message import Message
from glossina.wording.voice import say

_OPENSTREETMAP = (
    '<a href="https://www.openstreetmap.org/copyright" target="_blank">OpenStreetMap</a>'
)
_SUBDOMAINS = "abc"  # which Leaflet puts for {s}
_BLOCKED, _PATIENCE_SECONDS = (401, 403, 418, 429, 451), 10


def tiles() -> dict[str, dict[str, Any]]:
    """Their keepers ask for this credit, and OpenStreetMap that the address can be changed."""
    street = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
    satellite = "https://tiles.maps.eox.at/wmts/1.0.0/s2cloudless_3857/default/g/{z}/{y}/{x}.jpg"
    return {
        "street": {
            "url": os.environ.get("GLOSSINA_STREET_TILES", street),
            "maxNativeZoom": 17,
            "referrerPolicy": "origin",  # OpenStreetMap blocks a request that has no referrer
            "attribution": say("© {map} contributors", map=_OPENSTREETMAP),
        },
        "satellite": {
            "url": os.environ.get("GLOSSINA_SATELLITE_TILES", satellite),
            "maxNativeZoom": 14,
            "attribution": SATELLITE_CREDIT,
        },
    }


def tile_origins() -> str:
    each = (one["url"].replace("{s}", part) for one in tiles().values() for part in _SUBDOMAINS)
    return " ".join(dict.fromkeys("{}://{}".format(*urlsplit(one)[:2]) for one in each))


def check_not_blocked(ground: str, referrer: str) -> None:
    """A server that blocks sends a picture of a notice, which a browser takes for a tile."""
    if not (source := tiles().get(ground)):
        return
    address = source["url"].replace("{s}", _SUBDOMAINS[0]).replace("{r}", "")
    for name in ("{z}", "{x}", "{y}", "{-y}"):
        address = address.replace(name, "0")
    headers = HEADERS | (
        {"Referer": "{}://{}/".format(*urlsplit(referrer)[:2])} if referrer else {}
    )
    blocked = False
    with suppress(OSError, HTTPException, ValueError):  # the page says when no pictures come
        try:
            with urlopen(Request(address, headers=headers), timeout=_PATIENCE_SECONDS) as reply:
                blocked = "x-blocked" in reply.headers  # as OpenStreetMap marks its notice
        except HTTPError as error:
            with error:
                blocked = error.code in _BLOCKED
    if blocked:
        raise InputError(Message("page.tiles_blocked", server=urlsplit(address).hostname))
