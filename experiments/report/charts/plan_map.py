"""The plan on its land, small enough for the report's first page."""

from collections.abc import Sequence
from textwrap import fill

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from experiments.answers.answer import Grid
from experiments.places.towns import towns, whereabouts
from experiments.report.charts.inputs import land_map
from glossina.readers.positions.placing import DEGREES, moved
from glossina.readers.vegetation import VegetationClass
from glossina.wording.voice import say
from glossina.world.land import STANDARD_HABITAT

_MOST_TOWNS, _LONGEST, _MOST_DOTS = 5, 22, 150
_ROOM = np.array([0.35, 0.08])  # of the width and the height, for a town's name


def plan_map(cells: pd.DataFrame, controls: Sequence[str], grid: Grid | None) -> Figure:
    classes = STANDARD_HABITAT, VegetationClass("N", say("No flies, or outside"), no_go=True)
    codes = np.where(cells["habitable"], classes[0].code, classes[1].code)
    covers = cells.filter(like="control_").mul(cells["habitable"], axis=0)
    names = [fill(name, _LONGEST, max_lines=2, placeholder="…") for name in controls]
    figure = land_map(
        cells.assign(vegetation=codes, **{str(k): covers[k] for k in covers}),
        classes,
        names,
        legend_columns=2,
    )
    figure.set_size_inches(4.0, 3.1)
    (axes,) = figure.axes
    axes.set(xlabel=say("km east"), ylabel=say("km north"))
    if "protected" in cells:
        own = cells[cells["protected"] & cells["habitable"]]
        own = own.sample(min(len(own), _MOST_DOTS), random_state=0)
        axes.plot(own["x_km"], own["y_km"], "k.", ms=2, scalex=False, scaley=False, zorder=3)
    if grid:
        degrees = np.array([(one.longitude, one.latitude) for one in towns()])
        km = (moved(degrees, DEGREES, grid.crs) - (grid.west, grid.south)) / 1e3
        low, high = np.transpose([axes.get_xlim(), axes.get_ylim()])
        named = list[int]()
        for number in np.flatnonzero(((low < km) & (km < high)).all(axis=1)):
            crowded = (abs(km[named] - km[number]) < _ROOM * (high - low)).all(axis=1).any()
            if crowded or len(named) == _MOST_TOWNS:
                continue
            named.append(int(number))
            axes.plot(*km[number], "ks", ms=3, scalex=False, scaley=False, zorder=4)
            box = {"facecolor": "white", "alpha": 0.7, "pad": 1, "linewidth": 0}
            axes.annotate(
                towns()[number].name, km[number], (4, 3), textcoords="offset points", bbox=box
            )
    return figure


def middle_of(cells: pd.DataFrame, grid: Grid) -> str:
    metres = 1e3 * cells[["x_km", "y_km"]].mean().to_numpy() + (grid.west, grid.south)
    ((longitude, latitude),) = moved(metres[None], grid.crs, DEGREES).tolist()
    return whereabouts(latitude, longitude)
