"""Places that share a name, and are not one place."""

from itertools import combinations

import numpy as np
import shapely

from glossina.errors import InputError
from glossina.readers.conditions import name_and_conditions, parts_of
from glossina.readers.features import Features
from glossina.readers.gis.projection import true_to_scale
from glossina.readers.positions.placing import moved
from glossina.readers.tables.headings import any_of
from glossina.wording.message import Message, together

_APART_KM, _MOST_FEATURES = 1, 50  # more features than that are a region's parts (assumed)


def check_namesakes(found: Features, choice: str, key: str) -> list[str]:
    """A warning; or a refusal, if a bare name gives places further apart than they are wide."""
    name, conditions = name_and_conditions(choice)
    values = [value for _, sign, value in map(parts_of, conditions) if sign == "="]
    named = values[0] if values else name
    if not (1 < found.shapes.size <= _MOST_FEATURES and named):
        return []
    texts = {attribute: found.texts(attribute) for attribute in found.fields}
    if not any({one.lower() for one in own} == {named.lower()} for own in texts.values()):
        return []  # a layer's name, or a list
    local = true_to_scale(found.crs, tuple(shapely.total_bounds(found.shapes)))
    hulls = shapely.transform(
        shapely.convex_hull(found.shapes), lambda points: moved(points, found.crs, local) / 1e3
    )
    places = shapely.get_parts(shapely.union_all(shapely.buffer(hulls, _APART_KM / 2)))
    if places.size < 2:
        return []
    km = min(one.distance(other) for one, other in combinations(places, 2)) + _APART_KM
    place = shapely.intersects(hulls[:, None], places).argmax(axis=1).tolist()
    choices = [f"{choice}; {one}" for one in _telling_apart(texts, place)]
    file, count = found.origin.file.name, places.size
    joined = Message("gis.namesakes_joined", file=file, name=named, count=count, km=km)
    if not choices:
        return [joined]
    written = any_of(Message("gis.choice", key=key, condition=one) for one in choices[:4])
    if conditions or km < np.sqrt(shapely.area(places).max()):
        return [together(joined, Message("gis.choose_namesake", choices=written))]
    attribute = next(k for k, own in texts.items() if own[0].lower() == named.lower())
    every = f"{attribute} = {named}"
    cause = Message(
        "gis.namesakes", choices=written, key=key, condition=every, name=named, count=count, km=km
    )
    raise InputError(cause, file=found.origin.file)._offering(key, [*choices, every])


def _telling_apart(texts: dict[str, list[str]], place: list[int]) -> list[str]:
    """A condition for each place, by a name if one will do, and else by a code."""
    for attribute in sorted(texts, key=lambda one: any(map(str.isdecimal, texts[one][0]))):
        own = texts[attribute]
        plain = all(one and not set(one) & set(";,<=>") for one in own)
        if plain and len(set(zip(own, place, strict=True))) == len(set(own)) == len(set(place)):
            return [f"{attribute} = {one}" for one in dict.fromkeys(own)]
    return []
