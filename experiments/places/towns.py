"""Finding a place by a town's name or by its coordinates, with no network."""

import csv
import math
import re
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from glossina.errors import InputError
from glossina.readers.positions.coordinates import coordinate, point
from glossina.wording.formats import own_name
from glossina.wording.message import Message, together
from glossina.wording.voice import worded

FILE = Path(__file__).with_name("towns.csv")
AFRICA = -26, -36, 64, 38  # west, south, east and north, with its islands
_MOST_FOUND = 8
_KM_PER_DEGREE = 111.2


class Town(NamedTuple):
    name: str
    country: str
    latitude: float
    longitude: float

    def km_from(self, latitude: float, longitude: float) -> float:
        east = (self.longitude - longitude) * math.cos(math.radians(latitude))
        return _KM_PER_DEGREE * math.hypot(east, self.latitude - latitude)

    @property
    def label(self) -> str:
        return (
            Message("places.town", town=self.name, country=self.country)
            if self.country
            else self.name
        )

    def __str__(self) -> str:
        return worded(self.label)


@cache
def towns() -> list[Town]:
    """Largest first."""
    rows = csv.reader(FILE.read_text(encoding="utf-8").splitlines()[2:])
    return [Town(name, country, float(north), float(east)) for name, country, north, east in rows]


def _plain(text: str) -> str:
    bare = normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return " ".join(re.findall("[a-z]+", bare.replace("'", "")))


def in_degrees(latitude: float, longitude: float) -> Message:
    return Message(
        "places.position",
        latitude=Message("places.south" if latitude < 0 else "places.north", degrees=abs(latitude)),
        longitude=Message(
            "places.west" if longitude < 0 else "places.east", degrees=abs(longitude)
        ),
    )


def whereabouts(latitude: float, longitude: float) -> Message:
    town = min(towns(), key=lambda one: one.km_from(latitude, longitude))
    km, position = town.km_from(latitude, longitude), in_degrees(latitude, longitude)
    if km >= 300:
        return position
    return Message(
        "places.near_town" if km >= 1 else "places.at_town",
        position=position,
        distance_km=km,
        town=town.label,
    )


def find_places(text: str) -> list[Town]:
    """The likeliest first. Coordinates give one place, named after them."""
    if re.search(r"\d", text):
        return [_at(text)]
    first, _, country = (_plain(part) for part in text.partition(","))
    name = re.sub(r" (district|province|region|county|town)$", "", first)
    known = {own: {_plain(own), _plain(own_name(own))} for own in {one.country for one in towns()}}
    wanted = {own for own, names in known.items() if any(country in one for one in names)}
    among = [(_plain(one.name), one) for one in towns() if one.country in wanted]
    found = [
        one for own, one in among if name in (own, *(f"{own} {c}" for c in known[one.country]))
    ]
    found += [one for own, one in among if name and f" {name}" in f" {own}" and own != name]
    if not found:
        alike = get_close_matches(name, [own for own, _ in among], 1, 0.8)
        guess = [Message("places.did_you_mean", town=dict(among[::-1])[one].label) for one in alike]
        cause = Message("places.no_such_town", name=text.strip())
        raise InputError(cause, together(*guess, cause.mend))
    return found[:_MOST_FOUND]


def _at(text: str) -> Town:
    longitude, latitude, zone = point(text := text.strip())
    halves = re.split(r"\s*;\s*|,?\s+" if re.search(r"[\s;]", text) else ",", text)
    if math.isnan(latitude) and len(halves) == 2:
        latitude, longitude = map(coordinate, halves)
    mend = Message("places.latitude_first")
    if math.isnan(latitude + longitude) or not math.isnan(zone):
        raise InputError(Message("places.not_coordinates", text=text), mend)
    west, south, east, north = AFRICA
    if not (south <= latitude <= north and west <= longitude <= east):
        cause = Message("places.outside_africa", position=in_degrees(latitude, longitude))
        raise InputError(cause, mend)
    return Town(whereabouts(latitude, longitude), "", latitude, longitude)
