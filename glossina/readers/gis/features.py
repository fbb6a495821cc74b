"""The features of a GIS file that a user has chosen, or that suit their use."""

import tempfile
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from pathlib import Path

import numpy as np
import shapely

from glossina.errors import InputError, suggest
from glossina.readers.bad_rows import Origin
from glossina.readers.conditions import attribute_of, meeting, name_and_conditions, nearest_value
from glossina.readers.features import Features, as_texts
from glossina.readers.gis.layers import Layer, layers_in
from glossina.readers.gis.projection import Window, crs_of
from glossina.readers.tables.headings import all_of, any_of
from glossina.wording.message import Message

_FURTHEST = 1e10  # of a coordinate, in any unit
_MOST_ALIKE = 12  # names that are offered in place of an unknown one


def read_features(
    file: Path,
    choice: str | None,
    stated: str | None,
    dimension: int | None = None,
    wanted: Collection[str] = (),
    key: str = "layer",
    window: Window | None = None,
) -> Features:
    """`choice` is the value of `key`: a name, conditions, or both, with semicolons between.

    Of several layers, one alone may have shapes of this `dimension`. It must have what is `wanted`.
    Features that lie wholly outside a `window` may be left unread.
    """
    with tempfile.TemporaryDirectory() as folder:
        try:
            layers = layers_in(file, Path(folder), window)
            found = _chosen(file, layers, choice, dimension, wanted, key)
        except InputError as error:
            error.file = file
            raise
    if not found.shapes.size:
        raise InputError(Message("gis.none_in_window" if window else "gis.no_shapes"), file=file)
    points, owners = shapely.get_coordinates(found.shapes, return_index=True)
    bad = shapely.get_num_coordinates(found.shapes) == 0
    bad[owners[~(np.abs(points) < _FURTHEST).all(axis=1)]] = True
    doubts = found.origin.left_out(bad, Message("gis.no_shape"), Message("gis.mend_shapes"))
    found = found.only(~bad)
    shapes = shapely.make_valid(shapely.force_2d(found.shapes))
    crs = crs_of(file, found.crs, stated, tuple(shapely.total_bounds(shapes)))
    return replace(found, shapes=shapes, crs=crs, doubts=tuple(doubts))


def _chosen(
    file: Path,
    layers: list[Layer],
    choice: str | None,
    dimension: int | None,
    wanted: Collection[str],
    key: str,
) -> Features:
    name, conditions = name_and_conditions(choice)
    if choice and any(choice in one.names for one in layers):
        name, conditions = choice, []
    suiting = [one for one in layers if name in one.names]
    place = None if suiting else name or None  # a name that is no layer's
    suiting = suiting or layers
    suiting = [one for one in suiting if one.dimension in (dimension, None)] or suiting
    if place and not (len(suiting) == 1 and suiting[0].is_drawn):
        conditions, place = [_condition_for(place, suiting, layers, key), *conditions], None
    asked = set(map(attribute_of, conditions))
    if asked and suiting[1:]:  # of boundaries at several levels, the widest come first
        holding = [one for one in suiting if asked <= one.read().fields.keys()] or suiting[-1:]
        suiting = [next((one for one in holding if _meets(one, conditions)), holding[0])]
    if not suiting:
        raise InputError(Message("gis.no_layers"))
    if suiting[1:]:
        names = [one.names[0] for one in suiting]
        raise InputError(
            Message(
                "gis.several_layers", count=len(names), layers=names[:12], key=key, first=names[0]
            )
        )._offering(key, names)
    (layer,), (shapes, fields, marked, numbers) = suiting, suiting[0].read(place)
    for attribute in sorted({*asked, *wanted} - fields.keys()):
        if layer.lacks_its_table:
            raise InputError(Message("gis.no_dbf", attribute=attribute))
        mend = suggest(attribute, fields) if fields else ""
        raise InputError(Message("gis.no_attribute", attribute=attribute), mend)
    numbers = range(1, shapes.size + 1) if numbers is None else numbers.tolist()
    found = Features(shapes, fields, marked, Origin(file, numbers, "feature"))
    for condition in conditions:
        attribute = attribute_of(condition)
        found = found.only(meeting(condition, {attribute: found.texts(attribute)}))
        if not found.shapes.size:
            raise InputError(Message("gis.no_feature_left", condition=condition, key=key))
    among_others = layer.names[0] if layers[1:] else None
    if not conditions:
        return replace(
            found, reading=Message("gis.layer", layer=among_others) if layers[1:] else ""
        )
    reading = Message(
        "gis.features_of_layer" if layers[1:] else "gis.features",
        layer=among_others,
        count=found.shapes.size,
        total=shapes.size,
        conditions=all_of(conditions),
    )
    return replace(found, reading=reading)


def _meets(layer: Layer, conditions: list[str]) -> bool:
    texts = {name: as_texts(values) for name, values in layer.read().fields.items()}
    with suppress(InputError, KeyError):
        return bool(np.all([meeting(one, texts) for one in conditions], axis=0).any())
    return False


def _condition_for(name: str, suiting: list[Layer], layers: list[Layer], key: str) -> str:
    """That which chooses the features of this name, whichever attribute holds it."""
    known = {one.names[0] for one in layers}
    holders: dict[tuple[Layer, bytes], str] = {}  # an attribute for each set of features
    for layer in suiting:
        for attribute, values in layer.read().fields.items():
            texts = as_texts(values) if values.dtype == object else []
            known.update(filter(None, texts))
            if (same := np.array([one.lower() == name.lower() for one in texts])).any():
                holders.setdefault((layer, same.tobytes()), f"{attribute} = {name}")
    if not (found := list(dict.fromkeys(holders.values()))):
        error = InputError(
            Message("gis.no_such_name", name=name), nearest_value(name, sorted(known))
        )
        raise error._offering(key, get_close_matches(name, known, _MOST_ALIKE, 0))
    if found[1:]:
        choices = any_of(Message("gis.choice", key=key, condition=one) for one in found[:4])
        raise InputError(Message("gis.several_named", name=name, choices=choices))._offering(
            key, found
        )
    return found[0]
