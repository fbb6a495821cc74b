"""Land that was drawn on the map: from the form's text to the file that is read, and back."""

import json

import numpy as np
import shapely

from experiments.app.form.parts import Form
from experiments.app.form.uploads import Uploads
from glossina.errors import InputError
from glossina.settings.drawn import drawing_in, file_of
from glossina.wording.message import Message

WAYS = {"block": "outline", "traced": "rivers"}  # and the key that holds each
DRAWN = "page.drawn"  # as JSON: lines, each a list of [latitude, longitude]
_PLACE = "page.landscape"
_WIDEST_DEGREES = 4


def drawn_file(way: str, text: str, uploads: Uploads) -> str:
    try:
        lines = [np.array(line, float).reshape(-1, 2) for line in json.loads(text or "[]")]
    except (ValueError, TypeError):
        lines = []
    if not (lines := [line for line in lines if len(line) > 1 + (way == "block")]):
        raise InputError(Message("page.not_drawn"), place=_PLACE)
    points = np.concatenate(lines)
    if not (np.ptp(points, axis=0).max() < _WIDEST_DEGREES and (abs(points) <= (90, 180)).all()):
        raise InputError(Message("page.too_wide"), place=_PLACE)
    if way == "block" and not shapely.Polygon(lines[0]).is_valid:
        raise InputError(Message("page.sides_cross"), place=_PLACE)
    file = file_of(f"landscape.{WAYS[way]}", lines[0] if way == "block" else lines)
    return uploads.path(uploads.copy(file))


def redrawable(form: Form, uploads: Uploads) -> dict[str, str]:
    """Land whose only file is a drawing becomes that drawing again."""
    for way, name in WAYS.items():
        others = {"outline", "reaches"} - {name}
        if form.get(_PLACE) != name or any(f"landscape.{one}" in form for one in others):
            continue
        file = uploads.place_for(form[key := f"landscape.{name}"])
        if points := drawing_in(key, file):
            text = json.dumps([points] if way == "block" else points, separators=(",", ":"))
            return {k: v for k, v in form.items() if k != key} | {_PLACE: way, DRAWN: text}
    return dict(form)


def with_own_drawing(before: Form, after: Form) -> dict[str, str]:
    """Each way keeps its drawing while another is chosen, so rivers are never read as a block."""
    old, new, form = before.get(_PLACE), after.get(_PLACE), dict(after)
    if old == new:
        return form
    untouched = after.get(DRAWN) == before.get(DRAWN)
    if old in WAYS:
        form[f"{DRAWN}:{old}"] = before.get(DRAWN, "")
        form[DRAWN] = "" if untouched else form.get(DRAWN, "")
    if (aside := form.pop(f"{DRAWN}:{new}", "")) and untouched:
        form[DRAWN] = aside
    return form
