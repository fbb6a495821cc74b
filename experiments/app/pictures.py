"""Land, areas and densities as layers of the page's map, in km from the south-west corner."""

import base64
import io
import threading
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import LogNorm, to_hex, to_rgba, to_rgba_array
from matplotlib.image import imsave

from experiments.app.earth import corners_of, frame_of, pixels_of
from experiments.questions.check import network_of
from experiments.report.charts.inputs import class_colours, marks_on, piece_colours
from glossina.support.arrays import Floats
from glossina.wording.formats import local, own_name
from glossina.wording.message import Message
from glossina.wording.voice import say
from glossina.world.land import Land
from glossina.world.rivers.land import RiverLand

Layer = dict[str, Any]
DRAWING = threading.Lock()  # Matplotlib's text is not safe across threads
_RIVER = "#2B6A4A"


def _painted(land: Land, colours: Any) -> Layer:
    """`colours` is [cell, red green blue alpha]."""
    if isinstance(land, RiverLand):
        lines: dict[str, list[Any]] = {}
        for course, colour in zip(land.course.round(3), colours, strict=True):
            if colour[3]:
                lines.setdefault(to_hex(colour), []).append(course.tolist())
        return {"lines": lines}
    image, bounds = io.BytesIO(), None
    pixels = np.arange(land.cells).reshape(land.rows, -1)[::-1]
    if land.placement:
        pixels, bounds = pixels_of(land)
    imsave(image, np.vstack([colours, np.zeros(4)])[pixels], format="png")
    address = "data:image/png;base64," + base64.b64encode(image.getvalue()).decode()
    return {"image": address, "bounds": bounds}


def habitat(land: Land, *, graded: bool = True) -> Layer:
    """Unless the classes are `graded` by their mortality, they are only told apart."""
    found: Layer = {"size": frame_of(land).tolist(), "corners": corners_of(land)}
    if isinstance(land, RiverLand):
        found["cells"] = np.column_stack([land.x_km, land.y_km, land.reach]).round(3).tolist()
        found["marks"] = marks = marks_on(network_of(land))
        length = Message("page.river_in_pieces", length_km=land.length_km, pieces=land.pieces)
        key: list[tuple[str, str]] = [(length, _RIVER)]
        key += [(mark.label, mark.colour) for mark in marks]
        return found | _painted(land, to_rgba_array(piece_colours(land.piece))) | {"key": key}
    colours = class_colours(land.classes)
    if not graded:
        colours = [to_hex(colormaps["Set3"](n % 12)) for n in range(len(colours))]
    key = [(own_name(land.classes[n].name), colours[n]) for n in np.unique(land.vegetation)[:14]]
    shades = to_rgba_array(colours)[land.vegetation]
    shades[~land.habitable, 3] = 0.3 if land.placement else 1  # so that the map shows through
    key.insert(0, (Message("page.habitat_key", area_km2=land.habitable_km2), ""))
    return found | _painted(land, shades) | {"key": key}


def area(land: Land, cover: Floats, colour: str) -> Layer:
    colours = np.tile(to_rgba(colour), (land.cells, 1))
    colours[:, 3] = 0.4 * cover * land.habitable
    cells = float(cover @ land.habitable)
    size = Message("page.habitat", area_km2=cells * land.cell_km2)
    if isinstance(land, RiverLand):
        size = Message("page.river", length_km=cells * land.cell_km)
    return _painted(land, colours) | {"colour": colour, "extent": size}


def densities(land: Land, frames: Floats, names: list[str]) -> list[Layer]:
    """From [frame, cell] of females and their pupae, all on one scale."""
    rivers, shades = isinstance(land, RiverLand), colormaps["YlOrRd"].resampled(12)
    frames = frames / (land.cell_km if rivers else land.cell_km2)
    most = float(f"{max(frames.max(), 1e-9):.1g}")
    scale = LogNorm(most / 1e3, most, clip=True)
    heading = Message("page.river_density_key" if rivers else "page.land_density_key")
    key = [
        (
            local(f"{most / 10**n:,.3g}" if most < 1000 else f"{most / 10**n:,.0f}"),
            to_hex(shades(1 - n / 3)),
        )
        for n in range(4)
    ]
    key = [(heading, ""), *key, (say("none"), "#ffffff")]
    layers = []
    for frame, name in zip(frames, names, strict=True):
        colours = shades(np.asarray(scale(np.maximum(frame, most / 1e3))))
        colours[frame <= 0] = (0.75, 0.75, 0.75, 1) if rivers else 1
        colours[~land.habitable] = 0
        layers.append(_painted(land, colours) | {"name": name, "key": key})
    for layer in layers if rivers else ():
        layer["key"] = [*key[:-1], (say("none"), "#bfbfbf")]
    return layers
