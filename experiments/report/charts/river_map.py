"""A map of rivers, coloured by what is on their banks."""

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.collections import LineCollection
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure

from experiments.report.charts.drawing import legend_below, map_axes, new_figure
from glossina.support.arrays import Floats
from glossina.wording.voice import say

_TREATED = "#F6CFE4"


def river_map(
    cells: pd.DataFrame,
    values: Floats,
    label: str,
    top: float | None = None,
    most: float | None = None,
) -> Figure:
    """The scale is logarithmic, up to `most` or the greatest value, unless it has a `top`."""
    points = (
        cells[["x_from", "y_from", "x_km", "y_km", "x_to", "y_to"]].to_numpy().reshape(-1, 3, 2)
    )
    width, height = np.ptp(points.reshape(-1, 2), axis=0) + 1
    figure, axes = new_figure(float(np.clip(5.0 * height / width + 1.1, 3.0, 6.0)))
    if "treated" in cells and (treated := cells["treated"].to_numpy() > 0).any():
        axes.add_collection(
            LineCollection(list(points[treated]), colors=_TREATED, lw=9, capstyle="round")
        )
        axes.plot([], [], color=_TREATED, lw=9, label=say("Treated reaches"))
        legend_below(figure)
    most = most or values.max() or 1.0
    scale = Normalize(0, top) if top else LogNorm(most / 1000, most)
    colours = colormaps["viridis_r"].with_extremes(under="#BBBBBB")
    rivers = LineCollection(list(points), cmap=colours, norm=scale, lw=2.5, capstyle="round")
    rivers.set_array(values if top else np.maximum(values, most / 1e4))
    axes.add_collection(rivers)
    axes.autoscale()
    axes.set_aspect("equal", adjustable="datalim")
    map_axes(axes)
    figure.colorbar(
        rivers, label=label, format="%g", shrink=0.85, extend="neither" if top else "min"
    )
    return figure
