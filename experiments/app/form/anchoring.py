"""Places count km from the land's corner, which moves when the land changes. They stay put."""

import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice

import numpy as np

from experiments.app.form.fields import takes, text_of, value_of
from experiments.app.form.parts import Form
from experiments.app.form.translation import keys_of, land_from
from experiments.app.form.uploads import Uploads
from glossina.errors import InputError
from glossina.loading import build_section
from glossina.readers.grid import Placement
from glossina.readers.positions.placing import moved
from glossina.settings.area import Area
from glossina.settings.landscape import LandscapeSettings

_PLACES = re.compile(r".*\.(polygon|line|through|open_ends|closed_ends|[xy]_km)|sentinels\.points")
_OF_THE_LAND = ("page.landscape", "page.drawn", "landscape.")
_FURTHEST_BACK = 50  # forms


def with_places_kept(earlier: Iterable[Form], after: Form, uploads: Uploads) -> dict[str, str]:
    """`earlier` are the forms before it, latest first. Places count from the last placed land."""
    form, new = dict(after), None
    kept = [key for key, text in after.items() if text and _PLACES.fullmatch(key)]
    for before in islice(earlier, _FURTHEST_BACK):
        kept = [key for key in kept if before.get(key) == after[key]]
        if not kept or (not new and _land_of(before) == _land_of(after)):
            break
        if not (new := new or _corner(after, uploads)):
            break
        if old := _corner(before, uploads):
            return form | {key: _moved(key, after[key], old, new) for key in kept if old != new}
    return form


def _land_of(form: Form) -> dict[str, str]:
    return {
        k: v for k, v in form.items() if k.startswith(_OF_THE_LAND) and not _PLACES.fullmatch(k)
    }


def _corner(form: Form, uploads: Uploads) -> Placement | None:
    """Land whose corner is typed takes its places with it."""
    with suppress(InputError):
        given = keys_of(_land_of(form) | {"page.isolated": "no"}, uploads, "landscape.")
        settings = build_section(LandscapeSettings, given["landscape"])
        return None if settings.south_west else land_from(settings).placement
    return None


def _moved(key: str, text: str, old: Placement, new: Placement) -> str:
    axis = {"x_km": 0, "y_km": 1}.get(key.rpartition(".")[2])
    what = takes(Area, "polygon" if axis is None else "x_km")
    with suppress(InputError, ValueError, TypeError, IndexError):  # its field says what is wrong
        km = np.array(value_of(text, what), float)
        points = km.reshape(-1, 2) if axis is None else np.outer(km, np.eye(2)[axis])
        metres = moved(points * 1e3 + (old.west, old.south), old.crs, new.crs)
        points = ((metres - (new.west, new.south)) / 1e3).round(3)
        return text_of((points if axis is None else points[:, axis]).tolist(), what)
    return text
