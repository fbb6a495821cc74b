"""The style of every figure."""

import re
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter

from glossina.wording.formats import MONTHS, local, month_name, percentage
from glossina.wording.language import ENGLISH, current_language, speaking
from glossina.wording.voice import say

# Okabe & Ito's colours, which readers with any common colour blindness can tell apart.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = COLOURS = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
)
GREY = "#767676"


class _Dates(ConciseDateFormatter):
    """With the reader's names for the months."""

    def format_ticks(self, values: Any) -> list[str]:
        return list(map(_with_months, super().format_ticks(values)))  # type: ignore[no-untyped-call]

    def get_offset(self) -> str:
        return _with_months(super().get_offset())  # type: ignore[no-untyped-call]


def _with_months(text: str) -> str:
    return re.sub("|".join(MONTHS), lambda found: month_name(MONTHS.index(found[0]) + 1), text)


class _Figures(Formatter):
    """Another's numbers, with the signs of whoever was reading when it was made."""

    def __init__(self, plain: Formatter) -> None:
        self._plain, self._language = plain, current_language()

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self._local(self._plain(x, pos))

    def format_ticks(self, values: list[float]) -> list[str]:
        return list(map(self._local, self._plain.format_ticks(values)))

    def get_offset(self) -> str:
        return self._local(self._plain.get_offset())

    def _local(self, text: str) -> str:
        if not (found := re.fullmatch(r"([-−+\d.,e]+)( ?%)?", text)):
            return text
        with speaking(self._language):
            return percentage(found[1]) if found[2] else local(found[1])


def localise_axes(figure: Figure) -> None:
    for axis in (one for axes in figure.axes for one in (axes.xaxis, axes.yaxis)):
        plain = axis.get_major_formatter()
        if current_language() != ENGLISH and not isinstance(plain, _Figures | _Dates):
            axis.set_major_formatter(_Figures(plain))


def new_figure(height: float = 3.8) -> tuple[Figure, Axes]:
    """Narrow enough for its labels to be read on a phone."""
    figure = Figure(figsize=(6.6, height), layout="constrained")
    axes = figure.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def map_axes(axes: Axes) -> None:
    axes.set(xlabel=say("km from the west edge"), ylabel=say("km from the south edge"))


def dates_below(axes: Axes) -> None:
    axes.xaxis.set_major_locator(locator := AutoDateLocator(minticks=3, maxticks=9))  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_formatter(_Dates(locator))  # type: ignore[no-untyped-call]


def time_axis(axes: Axes, table: pd.DataFrame) -> str:
    """Label the axis, and name the column to plot along it: dates, where there is a start."""
    if "date" in table:
        dates_below(axes)
        return "date"
    axes.set_xlabel(say("Days from the start"))
    return "day"


def legend_below(figure: Figure, columns: int = 2, title: str | None = None) -> None:
    figure.legend(loc="outside lower center", ncols=columns, frameon=False, title=title)
