"""The real campaigns, drawn beside what was simulated."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from experiments.report.charts.drawing import BLUE, GREY, RED, legend_below, new_figure


def calls_chart(calls: pd.DataFrame) -> Figure:
    calls = calls.sort_values(["observed", "probability"])
    figure, axes = new_figure(1.3 + 0.3 * len(calls))
    names = calls["campaign"]
    axes.hlines(names, calls["probability"], calls["observed"], color=GREY, lw=0.7, ls=":")
    axes.hlines(names, calls["low"], calls["high"], color=BLUE, alpha=0.4, lw=4)
    axes.plot(calls["probability"], names, "o", color=BLUE, label="Called")
    axes.plot(calls["observed"], names, "s", color="black", label="Observed (100 % is eliminated)")
    axes.set(xlabel="Chance of elimination", xlim=(-0.03, 1.03))
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    legend_below(figure, 2)
    return figure


def ranges_chart(table: pd.DataFrame) -> Figure:
    figure = Figure(figsize=(6.6, 0.72 * len(table)), layout="constrained")
    for axes, row in zip(
        figure.subplots(len(table), squeeze=False)[:, 0], table.to_dict("records"), strict=True
    ):
        ends = [value for value in (row["low"], row["high"], row["observed"]) if np.isfinite(value)]
        margin = 0.1 * np.ptp(ends) or 0.01
        left, right = min(ends) - margin, max(ends) + margin
        axes.plot(
            np.minimum([row["low"], row["high"]], right), [0, 0], "|-", color=BLUE, lw=3, ms=10
        )
        mark = ">" if row["quantity"].endswith("at least") else "o"
        axes.plot(row["observed"], 0, mark, color="black" if row["holds"] else RED)
        axes.set(xlim=(left, right), yticks=[])
        axes.ticklabel_format(axis="x", useOffset=False)
        axes.set_title(f"{row['campaign']}: {row['quantity']}", loc="left", fontsize=9, pad=2)
        axes.tick_params(labelsize=8)
        axes.spines[["top", "right", "left"]].set_visible(False)
    return figure
