"""What control does for the disease, in charts."""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from experiments.answers.answer import Findings
from experiments.answers.expect import ExpectAnswer
from experiments.answers.run import RunAnswer
from experiments.report.charts.drawing import BLUE, GREY, legend_below, new_figure, time_axis
from experiments.report.charts.figures import table_map
from experiments.report.page import Part
from experiments.report.sentences.disease import HOST_NAMES
from experiments.report.sentences.names import capital
from glossina.wording.voice import say


def disease_parts(results: Findings[RunAnswer | ExpectAnswer]) -> list[Part]:
    if not (found := results.answer.disease):
        return []
    table, bites = results.tables["disease"], results.tables["bites"]
    twin = results.tables.get("deterministic_disease", table)
    text = say(
        "The share of hosts in the land where flies or hosts are treated that are infectious."
        if results.scenario.control
        else "The share of hosts in the map that are infectious."
    )
    charts = [_prevalence(table, twin, name) for name in found.hosts]
    label = say("Infective bites a year for each {unit}", unit="km" if "reach" in bites else "km²")
    top = float(bites[["before", "last_year"]].to_numpy().max()) or 1.0
    return [
        Part(say("The disease over time"), [text], charts),
        Part(
            say("Where infective flies bite"),
            [say("In the year before day 0, and then in the last year, on the same scale.")],
            [table_map(bites, bites[when], label, top) for when in ("before", "last_year")],
        ),
    ]


def _prevalence(table: pd.DataFrame, twin: pd.DataFrame, name: str) -> Figure:
    figure, axes = new_figure(3.0)
    time = time_axis(axes, table)
    if f"{name}_p05" in table:
        low, high = table[f"{name}_p05"], table[f"{name}_p95"]
        axes.fill_between(
            table[time], low, high, color=BLUE, alpha=0.18, lw=0, label=say("90 % of campaigns")
        )
    axes.plot(table[time], table[name], color=BLUE, label=say("Mean"))
    if (without := twin.get(f"{name}_without_control")) is not None:
        axes.plot(twin[time], without, "--", color=GREY, label=say("Without control"))
    axes.set(ylabel=capital(say("{hosts:term} infectious", hosts=HOST_NAMES[name])))
    axes.set_ylim(0, axes.get_ylim()[1] * 1.05)
    axes.yaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{share * 100:.4g} %"))
    legend_below(figure, 3)
    return figure
