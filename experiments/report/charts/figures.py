"""The figures of a risk report, drawn from its tables."""

from textwrap import fill

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, PercentFormatter

from experiments.report.charts.drawing import (
    BLUE,
    GREY,
    ORANGE,
    legend_below,
    map_axes,
    new_figure,
    time_axis,
)
from experiments.report.charts.river_map import river_map
from glossina.support.arrays import Floats, Mask
from glossina.support.terms import ORIGINS
from glossina.wording.catalogue import _
from glossina.wording.figures import number
from glossina.wording.voice import say

_LEAST_LEFT = 1e-5  # the share of flies below which the fall is not drawn
_ORIGINS = dict(
    zip(
        ORIGINS,
        (
            _("original adult"),
            _("original pupa"),
            _("daughter of an original adult"),
            _("daughter of an original pupa"),
            _("later generation"),
        ),
        strict=True,
    )
)
COUNT = FuncFormatter(lambda value, _place: f"{value:,.10g}")


def _chance_chart(table: pd.DataFrame, label: str) -> tuple[Figure, Axes]:
    figure, axes = new_figure(3.4)
    day = table[time_axis(axes, table)]
    axes.step(day, table["probability"], where="post", color=BLUE, label=label)
    axes.fill_between(day, table["low"], table["high"], step="post", color=BLUE, alpha=0.18, lw=0)
    axes.set(ylabel=say("Chance"), ylim=(-0.02, 1.02))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.grid(axis="y", alpha=0.25)
    return figure, axes


def elimination_chart(elimination: pd.DataFrame, replicates: int) -> Figure:
    figure, axes = _chance_chart(elimination, say("Eliminated by then"))
    day, recovered = (
        elimination[time_axis(axes, elimination)],
        elimination["recovered"] / replicates,
    )
    axes.step(
        day, 1 - recovered, where="post", color=ORANGE, ls="--", label=say("Not recovered by then")
    )
    still_open = {"step": "post", "color": GREY, "alpha": 0.12, "lw": 0, "label": say("Undecided")}
    axes.fill_between(day, elimination["probability"], 1 - recovered, **still_open)  # type: ignore[arg-type]
    legend_below(figure, 3)
    return figure


def suppression_chart(table: pd.DataFrame | None, twin: pd.DataFrame | None) -> Figure:
    """Of the simulated campaigns, the deterministic model, or both."""
    figure, axes = new_figure(3.6)

    def left(rows: pd.DataFrame, column: str) -> tuple[list[int], Floats]:
        return [0, *rows["month"]], np.append(1, 1 - rows[column]).clip(_LEAST_LEFT)

    if table is not None:
        (months, low), (_months, high) = left(table, "p95"), left(table, "p05")
        axes.fill_between(
            months, low, high, color=BLUE, alpha=0.18, lw=0, label=say("90 % of campaigns")
        )
        axes.plot(*left(table, "mean"), color=BLUE, label=say("Mean"))
    if twin is not None:
        axes.plot(*left(twin, "mean"), "k--", lw=1.2, label=say("Deterministic model"))
    axes.set_yscale("log")
    axes.yaxis.set_major_formatter(FuncFormatter(lambda share, _place: f"{share * 100:.10g} %"))
    axes.yaxis.set_minor_formatter("")
    bottom = 10 ** np.floor(np.log10(max(axes.dataLim.ymin, _LEAST_LEFT) * 1.001))
    axes.set(
        xlabel=say("Months since control began"),
        ylabel=say("Flies left"),
        ylim=(min(bottom, 0.1), None),
    )
    axes.grid(axis="y", alpha=0.25)
    legend_below(figure, 3)
    return figure


def catch_chart(table: pd.DataFrame) -> Figure:
    figure, axes = new_figure(3.2)
    axes.fill_between(table["month"], table["p05"], table["p95"], color=BLUE, alpha=0.18, lw=0)
    axes.plot(table["month"], table["mean"], color=BLUE)
    axes.set_yscale("symlog", linthresh=1)
    axes.set(
        xlabel=say("Months since control began"), ylabel=say("Catch in all traps"), ylim=(0, None)
    )
    axes.yaxis.set_major_formatter(COUNT)
    axes.grid(axis="y", alpha=0.25)
    return figure


def clear_chart(invasion: pd.DataFrame) -> Figure:
    figure = _chance_chart(invasion, say("The protected area is clear"))[0]
    legend_below(figure)
    return figure


def profile(penetration: pd.DataFrame) -> Figure:
    figure, axes = new_figure(3)
    present = penetration[penetration["males_per_km2"] > 0]
    axes.semilogy(present["km"], present["males_per_km2"], "o-", color=BLUE, ms=3)
    axes.set(xlabel=say("km from the source"), ylabel=say("Wild males per km²"))
    axes.yaxis.set_major_formatter(COUNT)
    return figure


def cost_chart(replicates: pd.DataFrame, currency: str) -> Figure:
    figure, axes = new_figure(2.6)
    axes.hist(replicates["cost"], bins=15, color=BLUE)
    axes.set_xlabel(say("Cost ({currency:currency})", currency=currency), parse_math=False)
    axes.set_ylabel(say("Campaigns"))
    axes.xaxis.set(major_formatter=COUNT, major_locator=MaxNLocator(5))
    return figure


def vector_chart(twin: pd.DataFrame) -> Figure:
    figure, axes = new_figure(3.4)
    for column, colour, line, label in (
        ("vectorial_index", BLUE, "-", say("Wild flies")),
        ("vectorial_index_with_sterile", ORANGE, "--", say("With sterile males")),
    ):
        axes.semilogy(
            twin[time_axis(axes, twin)],
            twin[column].where(twin[column] > 0.01),
            line,
            color=colour,
            label=label,
        )
    axes.set(ylabel=say("Vectorial index (fly-days per km²)"))
    axes.yaxis.set_major_formatter(COUNT)
    legend_below(figure)
    return figure


def density_map(
    values: Floats,
    habitable: Mask,
    cell_km: float,
    label: str,
    top: float | None = None,
    log_range: tuple[float, float] | None = None,
) -> Figure:
    """The arrays are [row, column], south first. By default the scale suits the values."""
    rows, columns = values.shape
    figure, axes = new_figure(float(np.clip(5.0 * rows / columns + 0.7, 3.0, 5.6)))
    extent = (0, columns * cell_km, 0, rows * cell_km)
    free, top = top is None, top or values.max() or 1.0
    bottom = max(top / 1000, values[values > 0].min(initial=top))
    wide_range = free and bottom < top / 30
    if log_range:
        (bottom, top), wide_range = log_range, True
    image = axes.imshow(
        np.ma.masked_where(~habitable, np.maximum(values, bottom / 2) if wide_range else values),
        origin="lower",
        extent=extent,
        cmap=colormaps["YlGnBu"].with_extremes(bad=GREY, under="white"),
        norm=LogNorm(bottom, top) if wide_range else None,
        vmin=None if wide_range else 0,
        vmax=None if wide_range else top,
        interpolation="nearest",
        aspect="equal" if rows > columns / 8 else "auto",
    )
    figure.colorbar(image, label=label, format=COUNT, shrink=0.85)
    map_axes(axes)
    return figure


def table_map(
    cells: pd.DataFrame, values: "pd.Series[float]", label: str, top: float | None = None
) -> Figure:
    """A map from a table with a row for each cell."""
    if "reach" in cells:
        return river_map(cells, np.asarray(values, float), label, top)
    shape = cells["y_km"].nunique(), -1
    habitable = cells["habitable"].to_numpy().reshape(shape)
    return density_map(
        np.asarray(values, float).reshape(shape), habitable, 2 * cells["x_km"].min(), label, top
    )


def cell_km2(cells: pd.DataFrame) -> float:
    return float(2 * cells["x_km"].min()) ** 2


def survivor_map(survivors: pd.DataFrame) -> Figure:
    left = survivors["females"] + survivors["female_pupae"]
    if "reach" in survivors:
        return table_map(survivors, left / survivors["river_km"], say("Females and pupae per km"))
    return table_map(survivors, left / cell_km2(survivors), say("Females and pupae per km²"))


def origin_chart(origins: pd.DataFrame) -> Figure:
    figure, axes = new_figure(3.4)
    position = np.arange(len(origins))
    for offset, column, colour, label in (
        (-0.2, "females", ORANGE, say("Adult females")),
        (0.2, "female_pupae_to_emerge", BLUE, say("Female pupae that will emerge")),
    ):
        bars = axes.barh(position + offset, origins[column], 0.4, color=colour, label=label)
        axes.bar_label(bars, [number(value) for value in origins[column]], padding=3, fontsize=9)
    axes.set_yticks(position, [fill(say(_ORIGINS[one]), 18) for one in origins["origin"]])
    axes.invert_yaxis()
    axes.margins(x=0.15)
    axes.set_xlim(left=0)
    axes.xaxis.set(major_formatter=COUNT, major_locator=MaxNLocator(4))
    axes.set_xlabel(say("Mean number left"))
    legend_below(figure)
    return figure
