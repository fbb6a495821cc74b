"""The commented scenario that `glossina new` writes, perhaps for a place."""

import json
import re

import numpy as np

from experiments.places.climate import monthly_temperatures
from experiments.places.towns import Town, find_places
from glossina.errors import InputError
from glossina.readers.positions.placing import DEGREES, moved, utm_at
from glossina.settings.weather import COLDEST_C, HOTTEST_C
from glossina.wording.message import Message
from glossina.wording.voice import worded

_HALF_M = 15_000, 10_000  # of the starter's width and height


def placed(text: str, at: str, *, climate: bool) -> tuple[str, list[Message]]:
    """The starter's `text` with its block centred on a place; and what the user should know."""
    try:
        place, *others = find_places(at)
    except InputError as error:
        error.place = "--at"
        raise
    said = [Message("places.centred", place=place.label)]
    if namesakes := [one.label for one in others if one.name == place.name]:
        said.append(Message("places.namesakes", towns=namesakes))
    zone = utm_at(place.longitude, place.latitude)
    middle = moved(np.array([[place.longitude, place.latitude]]), DEGREES, zone)[0]
    corner = [round(one) for one in middle - _HALF_M]
    comment, title = Message("places.zone_comment"), Message("places.title", place=place.label)
    lines = f'crs = "EPSG:{zone}"  # {comment}\nsouth_west = {corner}  # in metres\n'
    text = text.replace("cell_km = 1\n", f"cell_km = 1\n{lines}", 1)
    text = text.replace('"My campaign"', json.dumps(worded(title), ensure_ascii=False))
    if not climate:
        return text, [*said, Message("places.temperature_guessed")]
    try:
        return _with_climate(text, place), [*said, Message("places.climate_fetched")]
    except InputError as error:
        return text, [*said, Message("places.climate_not_fetched", error=error.message)]


def _with_climate(text: str, place: Town) -> str:
    means, credit = monthly_temperatures(place.latitude, place.longitude)
    if not COLDEST_C <= min(means) <= max(means) <= HOTTEST_C:
        raise InputError(Message("places.climate_unfit", low_c=min(means), high_c=max(means)))
    text = text.replace("\ntemperature =", "\n# temperature =")
    comment = Message("places.monthly_comment")
    lines = f"monthly = {means}  # {comment}\nsource = {json.dumps(credit)}"
    return re.sub(r"# monthly = .*", lambda _: lines, text)
