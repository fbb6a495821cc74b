"""A running campaign: its catches against the plan, and its traps on the map."""

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullLocator

from experiments.report.charts.drawing import (
    BLUE,
    GREEN,
    GREY,
    RED,
    dates_below,
    legend_below,
    map_axes,
    new_figure,
)
from experiments.report.charts.inputs import NO_GO, river_courses
from glossina.wording.voice import say

_TREATED, _HABITAT, _MOST_NAMED = "#F6CFE4", "#DCEBD5", 12


def course_chart(
    catches: pd.DataFrame, course: pd.DataFrame, forecast: pd.DataFrame, rate: str
) -> Figure:
    """Zeros have a line of their own, beneath the logarithmic scale."""
    figure, axes = new_figure(4.4)
    rates = catches["catch"] / catches["effort"]
    least = min(rates[rates > 0].min(), 1 / catches["effort"].median()) if rates.any() else 0.01
    floor = max(least, course[["planned_p05", "updated_p05"]].min().min() / 2)
    floor = min(floor, rates[rates > 0].min() if rates.any() else floor) / 1.5
    zero, when = floor / 1.8, course["date"]
    for name, colour, label in (
        ("planned", GREY, say("Range at the start")),
        ("updated", BLUE, say("Range, given the catches")),
    ):
        low, high = (course[f"{name}_{end}"].clip(floor) for end in ("p05", "p95"))
        axes.fill_between(
            when, low, high, color=colour, alpha=0.2 + 0.15 * (colour == BLUE), lw=0, label=label
        )
    axes.plot(
        when,
        course["as_entered"].where(course["as_entered"] > floor),
        "--",
        color=GREY,
        label=say("Plan as entered"),
    )
    for land, colour, mark, label in (
        ("treated", "black", "o", say("Traps in treated land")),
        ("untreated", GREEN, "x", say("Traps in untreated land")),
    ):
        if (rows := catches["land"] == land).any():
            shown = rates[rows].where(rates > 0, zero)
            axes.plot(
                catches["date"][rows],
                shown,
                mark,
                color=colour,
                ms=4,
                label=label,
            )
    if len(forecast):
        warning = forecast["warning"] / forecast["effort"]
        axes.plot(
            forecast["date"],
            warning,
            "_",
            color=RED,
            ms=8,
            mew=2,
            label=say("A warning, at the next visits"),
        )
    axes.set(yscale="log", ylabel=rate)
    top = axes.get_ylim()[1]
    steps = (1, 3) if top / floor < 3000 else (1,)
    ticks = [
        tick
        for power in range(-9, 10)
        for step in steps
        if floor <= (tick := step * 10.0**power) <= top
    ]
    axes.set(yticks=[zero, *ticks], ylim=(zero / 1.4, top))
    axes.yaxis.set_major_formatter(
        FuncFormatter(
            lambda y, _: "0" if y < floor else np.format_float_positional(y, 10, trim="-")
        )
    )
    axes.yaxis.set_minor_locator(NullLocator())
    axes.axhline(floor, color=GREY, lw=0.6, ls=":")
    dates_below(axes)
    legend_below(figure)
    return figure


def trap_map(land: pd.DataFrame, traps: pd.DataFrame) -> Figure:
    rivers = "reach" in land
    width, height = (np.ptp(land[axis]) + 1 for axis in ("x_km", "y_km"))
    figure, axes = new_figure(float(np.clip(5.6 * height / width + 1.3, 3.0, 6.0)))
    if rivers:
        axes.add_collection(
            LineCollection(
                river_courses(land[land["treated"] > 0]), colors=_TREATED, lw=9, capstyle="round"
            )
        )
        axes.add_collection(LineCollection(river_courses(land), colors=BLUE, lw=1))
    else:
        kinds = land["habitable"] * (1 + (land["treated"] > 0))
        east, north = (land[axis].max() + land[axis].min() for axis in ("x_km", "y_km"))
        colours = ListedColormap([NO_GO, _HABITAT, _TREATED])
        grid = kinds.to_numpy().reshape(land["y_km"].nunique(), -1)
        axes.imshow(grid, colours, origin="lower", extent=(0, east, 0, north), vmin=0, vmax=2)
    axes.plot([], [], color=_TREATED, lw=9, label=say("Treated"))
    apart = traps["place"].isin(["untreated", "beside"])
    for rows, colour, mark, size, label in (
        (~apart & ~traps["lags"], "black", "o", 4, say("Trap")),
        (apart, GREEN, "x", 6, say("Trap in untreated land")),
        (traps["lags"], RED, "^", 9, say("Trap that lags")),
    ):
        if len(own := traps[rows].dropna(subset="x_km")):
            axes.plot(own["x_km"], own["y_km"], mark, color=colour, ms=size, label=label)
    for name, x, y in traps.loc[traps["lags"], ["trap", "x_km", "y_km"]][:_MOST_NAMED].to_numpy():
        axes.annotate(
            name[:16],
            (x, y),
            (0, 8),
            textcoords="offset points",
            ha="center",
            color=RED,
            parse_math=False,
        )
    axes.margins(0.06 * rivers)
    axes.set_aspect("equal", adjustable="datalim" if rivers else "box")
    map_axes(axes)
    legend_below(figure, 4)
    return figure
