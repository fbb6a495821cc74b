"""Places count km from the land's corner, which moves when the land is redrawn. They stay put."""

import re
from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from experiments.app.form.drawn import WAYS
from experiments.app.form.fields import takes, text_of, value_of
from experiments.app.form.layout import way
from experiments.app.form.parts import Form
from experiments.app.form.translation import keys_of
from experiments.app.form.uploads import Uploads
from glossina.errors import InputError
from glossina.loading import build_section
from glossina.readers.grid import Placement
from glossina.readers.positions.placing import moved
from glossina.settings.area import Area
from glossina.settings.landscape import LandscapeSettings
from glossina.world.land_sources import lay_out

_PLACES = re.compile(r".*\.(polygon|line|through|open_ends|closed_ends|[xy]_km)|sentinels\.points")
_SHAPING = ("page.landscape", "page.drawn", "landscape.margin_km")  # the keys that move the corner


def with_places_kept(earlier: Iterable[Form], after: Form, uploads: Uploads) -> dict[str, str]:
    """`earlier` are the forms before it, latest first. Places count from the last that had land."""
    form, kept = (
        dict(after),
        [key for key, text in after.items() if text and _PLACES.fullmatch(key)],
    )
    for steps, before in enumerate(earlier if way(after, "landscape") in WAYS else ()):
        kept = [key for key in kept if before.get(key) == after[key]]
        if not kept or (not steps and all(before.get(key) == after.get(key) for key in _SHAPING)):
            break
        with suppress(InputError):
            old = _corner(before, uploads)
            with suppress(InputError):
                if old and (new := _corner(after, uploads)) and old != new:
                    form |= {key: _moved(key, after[key], old, new) for key in kept}
            break
    return form


def _corner(form: Form, uploads: Uploads) -> Placement | None:
    own = {key: text for key, text in form.items() if not _PLACES.fullmatch(key)}
    given = keys_of(own | {"page.isolated": "yes"}, uploads, "landscape.")["landscape"]
    return lay_out(build_section(LandscapeSettings, given)).placement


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
