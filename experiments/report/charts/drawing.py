"""The style of every figure."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure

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


def new_figure(height: float = 3.8) -> tuple[Figure, Axes]:
    """Narrow enough for its labels to be read on a phone."""
    figure = Figure(figsize=(6.6, height), layout="constrained")
    axes = figure.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def dates_below(axes: Axes) -> None:
    axes.xaxis.set_major_locator(locator := AutoDateLocator(minticks=3, maxticks=9))  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_formatter(ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]


def time_axis(axes: Axes, table: pd.DataFrame) -> str:
    """Label the axis, and name the column to plot along it: dates, where there is a start."""
    if "date" in table:
        dates_below(axes)
        return "date"
    axes.set_xlabel("Days from the start")
    return "day"


def legend_below(figure: Figure, columns: int = 2, title: str | None = None) -> None:
    figure.legend(loc="outside lower center", ncols=columns, frameon=False, title=title)
