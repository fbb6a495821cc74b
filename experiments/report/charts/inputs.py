"""Pictures of what a user gave: the land, the controls' areas, the weather and catches."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_hex, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from experiments.answers.check import ClassAsRead, EndAsRead, GapAsRead, NetworkAsRead
from experiments.report.charts.drawing import (
    BLUE,
    ORANGE,
    PURPLE,
    RED,
    dates_below,
    map_axes,
    new_figure,
    time_axis,
)
from experiments.report.sentences.words import whole
from glossina.readers.vegetation import VegetationClass
from glossina.support.arrays import Integers
from glossina.wording.formats import own_name
from glossina.wording.voice import say

NO_GO, _RIVER = "#C9D3DB", "#2B6A4A"
AREA_COLOURS = (RED, BLUE, PURPLE, "#000000")
_PIECES = "#8C510A", "#01A2B8", "#B5A100", "#C51B7D"
_MANY_CELLS = 5000


class Mark(NamedTuple):
    label: str
    points: list[tuple[float, float]]
    colour: str
    shape: str


def class_colours(classes: Sequence[ClassAsRead | VegetationClass]) -> list[str]:
    """The better for flies, the greener."""
    order = sorted(range(len(classes)), key=lambda n: classes[n].adult_mortality)
    living = [n for n in order if not classes[n].no_go]
    shades = dict(
        zip(
            living, np.linspace(0.7 if living[2:] else 0.4, 0.08, max(len(living), 2)), strict=False
        )
    )
    return [
        to_hex(colormaps["YlGn"](shades[n])) if n in shades else NO_GO for n in range(len(classes))
    ]


def land_map(
    cells: pd.DataFrame,
    classes: Sequence[ClassAsRead | VegetationClass],
    controls: Sequence[str],
    network: NetworkAsRead | None = None,
    legend_columns: int = 3,
) -> Figure:
    width, height = (cells[axis].max() + cells[axis].min() for axis in ("x_km", "y_km"))
    figure, axes = new_figure(float(np.clip(4.6 * height / width + 1.4, 3.2, 6.6)))
    key: list[Artist] = list(
        _rivers(axes, cells, network)
        if "reach" in cells
        else _vegetation(axes, cells, classes, width, height)
    )
    for number, name in enumerate(controls):
        cover, colour = (
            cells[f"control_{number}"].to_numpy(),
            AREA_COLOURS[number % len(AREA_COLOURS)],
        )
        hatch = ("//", "\\\\", "..", "--")[number % 4]
        if "reach" in cells:
            treated = river_courses(cells[cover > 0])
            axes.add_collection(
                LineCollection(treated, colors=colour, lw=7 + 3 * number, alpha=0.35, zorder=1)
            )
            key.append(Patch(color=colour, alpha=0.35, label=name))
        else:
            _hatch(
                axes,
                cover.reshape(cells["y_km"].nunique(), -1),
                2 * cells["x_km"].min(),
                colour,
                hatch,
            )
            key.append(Patch(facecolor="none", edgecolor=colour, hatch=hatch, label=name))
    map_axes(axes)
    legend = figure.legend(
        handles=key[-18:],
        loc="outside lower center",
        ncols=legend_columns,
        frameon=False,
        fontsize=9,
    )
    for text in legend.get_texts():
        text.set_parse_math(False)
    return figure


def _vegetation(
    axes: Axes,
    cells: pd.DataFrame,
    classes: Sequence[ClassAsRead | VegetationClass],
    width: float,
    height: float,
) -> list[Patch]:
    colours, numbers = class_colours(classes), {entry.code: n for n, entry in enumerate(classes)}
    grid = cells["vegetation"].map(numbers).to_numpy().reshape(cells["y_km"].nunique(), -1)
    shape: Any = "equal" if height > width / 8 else "auto"
    axes.imshow(
        to_rgba_array(colours)[grid],
        origin="lower",
        extent=(0, width, 0, height),
        aspect=shape,
        interpolation="nearest",
    )
    return [Patch(color=colours[n], label=own_name(classes[n].name)[:28]) for n in np.unique(grid)]


def river_courses(cells: pd.DataFrame) -> list[Any]:
    ends = ["x_from", "y_from", "x_km", "y_km", "x_to", "y_to"]
    return list(cells[ends].to_numpy().reshape(-1, 3, 2))


def piece_colours(pieces: Integers) -> list[str]:
    """For each cell. The longest piece is green, and the others differ from it."""
    rank = np.argsort(np.argsort(-np.bincount(pieces), kind="stable"))[pieces]
    return [_PIECES[(n - 1) % len(_PIECES)] if n else _RIVER for n in rank.tolist()]


def marks_on(network: NetworkAsRead) -> list[Mark]:
    """Those of its ends and gaps that it has."""
    closed = [end for end in network.ends if not end.open]
    kinds: list[tuple[str, Sequence[EndAsRead | GapAsRead], str, str]] = [
        (say("Closed end"), [end for end in closed if not end.probably_cut], "#555555", "."),
        (say("Open end"), [end for end in network.ends if end.open], BLUE, "o"),
        (say("Closed, but probably cut"), [end for end in closed if end.probably_cut], RED, "X"),
        (say("Gap"), network.gaps, ORANGE, "D"),
    ]
    return [
        Mark(f"{name} ({whole(len(own))})", [(one.x_km, one.y_km) for one in own], colour, shape)
        for name, own, colour, shape in kinds
        if own
    ]


def _rivers(axes: Axes, cells: pd.DataFrame, network: NetworkAsRead | None) -> list[Artist]:
    pieces = cells["piece"].to_numpy() if "piece" in cells else np.zeros(len(cells), np.int64)
    width = 1.5 if len(cells) < _MANY_CELLS else 0.4
    axes.add_collection(
        LineCollection(river_courses(cells), colors=piece_colours(pieces), lw=width, zorder=2)
    )
    name = (
        say("River, in {pieces:,} pieces by colour", pieces=network.pieces)
        if network and network.pieces > 1
        else say("River")
    )
    key: list[Artist] = [Patch(color=_RIVER, label=name)]
    for label, points, colour, shape in marks_on(network) if network else ():
        size = 7 if len(points) < 100 else 2
        key += axes.plot(*np.transpose(points), shape, color=colour, ms=size, label=label, zorder=3)
    axes.autoscale()
    axes.set_aspect("equal", adjustable="datalim")
    return key


def _hatch(axes: Axes, cover: Any, cell_km: float, colour: str, hatch: str) -> None:
    """Every cell that the control reaches at all."""
    parts = 4 if cover.size < 100_000 else 1
    fine = np.pad((cover > 0).repeat(parts, axis=0).repeat(parts, axis=1), 1).astype(float)
    y, x = ((np.arange(side) - 0.5) * cell_km / parts for side in fine.shape)
    limits = {"xlim": axes.get_xlim(), "ylim": axes.get_ylim()}
    drawn = axes.contourf(x, y, fine, [0.5, 2], colors="none", hatches=[hatch])
    drawn.set(edgecolor=colour, linewidth=1.5)
    axes.set(**limits)


def weather_chart(weather: pd.DataFrame, height: float = 2.8) -> Figure:
    figure, axes = new_figure(height)
    when = weather[time_axis(axes, weather)]
    style: dict[str, Any] = {
        "lw": 0.7 if len(when) > 800 else 1.3,
        "marker": "." * (len(when) < 40),
    }
    axes.plot(when, weather["temperature"], color=RED, **style)
    axes.set_ylabel(say("Daily mean, °C"), color=RED)
    if "humidity" in weather:
        damp: Any = axes.twinx()
        damp.plot(when, weather["humidity"], "--", color=BLUE, **style)
        damp.set_ylabel(say("Humidity, %"), color=BLUE)
        damp.spines["top"].set_visible(False)
    return figure


def catches_chart(catches: pd.DataFrame) -> Figure:
    figure, axes = new_figure(2.8)
    axes.plot(catches["date"], catches["catch"] / catches["effort"], ".", color=BLUE)
    axes.set(ylabel=say("Catch for each unit of effort"), ylim=(0, None))
    dates_below(axes)
    return figure
