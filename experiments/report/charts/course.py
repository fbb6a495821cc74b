"""The report's main chart: the campaigns that end the flies, beside those that do not."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from experiments.answers.answer import Findings
from experiments.answers.expect import ExpectAnswer
from experiments.answers.measured import ELIMINATED, RECOVERED, UNDECIDED
from experiments.answers.run import RunAnswer
from experiments.report.charts.drawing import BLUE, GREY, RED, legend_below, new_figure, time_axis
from experiments.report.charts.figures import COUNT
from experiments.report.page import Part
from glossina.wording.catalogue import _
from glossina.wording.voice import say

_NONE = 0.3  # where zero is drawn on the log scale
_DAYS_AFTER_SPRAYING = 60
_FATES = {
    ELIMINATED: (_("The flies die out"), BLUE),
    RECOVERED: (_("They come back"), RED),
    UNDECIDED: (_("Still undecided"), GREY),
}


def course(results: Findings[RunAnswer | ExpectAnswer]) -> Part:
    scenario, days = results.scenario, results.scenario.days
    text = [say("Every input is as entered here.")] * ("field_replicates" in results.tables)
    text.append(say("The scale is logarithmic."))
    charts = [course_chart(results, days)]
    if bands := _bands(results):
        text.append(
            say("A thick line is the middle campaign of its kind, and its band holds nine in ten.")
        )
    if any(rows["day"].max() < days for *_style, rows in bands):
        text.append(
            say("A campaign is ended once its flies are safely back, and its band ends there.")
        )
    if followed := _followed(results):
        text.append(
            say("The thin lines follow the first {count} of those on.", count=len(followed))
        )
        if min(map(len, followed)) <= days:
            text.append(say("A line that stops short had too many flies to follow further."))
    sprays = _spray_days(results)
    if sprays and (close_up := sprays[-1] + _DAYS_AFTER_SPRAYING) < scenario.days / 3:
        text.append(say("The second chart shows the months of spraying."))
        charts.append(course_chart(results, close_up))
    return Part(say("The population over time"), [" ".join(text)], charts)


def _spray_days(results: Findings[RunAnswer | ExpectAnswer]) -> list[int]:
    answer = results.answer
    return list((answer.deterministic if isinstance(answer, RunAnswer) else answer).spray_days)


def _followed(results: Findings[RunAnswer | ExpectAnswer]) -> list[pd.DataFrame]:
    """Release 0.3.0 ended the band of recoveries early, and followed only a few of them on."""
    table, days = results.tables.get("recoveries"), results.scenario.days
    if table is None or all(rows["day"].max() == days for *_style, rows in _bands(results)):
        return []
    return [rows for _replicate, rows in table.groupby("replicate")]


def _bands(results: Findings[RunAnswer | ExpectAnswer]) -> list[tuple[str, str, pd.DataFrame]]:
    """Each one's label, its colour and its rows."""
    tables, answer, scenario = results.tables, results.answer, results.scenario
    if not isinstance(answer, RunAnswer):
        return []
    if "fates" not in tables:  # earlier releases kept one fan, as far as the first recovery
        ends = {"05": "p05", "50": "median", "95": "p95"}
        names = {f"females_and_pupae_p{old}": new for old, new in ends.items()}
        return [(say("All campaigns"), BLUE, tables["daily"].rename(columns=names))]
    groups = dict(iter(tables["fates"].groupby("outcome")))
    if len(groups) == 1 and (
        scenario.invasion or scenario.landscape.is_open or not scenario.fly_controls
    ):
        return [(say("All campaigns"), BLUE, tables["fates"])]
    counts = dict(answer.outcomes)
    return [
        (
            say(
                "{fate:term}: {count:,} of {campaigns:,}",
                fate=label,
                count=counts[name],
                campaigns=answer.replicates,
            ),
            colour,
            groups[name],
        )
        for name, (label, colour) in _FATES.items()
        if name in groups
    ]


def course_chart(results: Findings[RunAnswer | ExpectAnswer], last_day: int) -> Figure:
    figure, axes = new_figure(4.2)
    twin = results.tables["deterministic"][: last_day + 1]
    time, expected = (
        time_axis(axes, twin),
        (twin["females"] + twin["female_pupae"]).clip(_NONE / 10),
    )
    lowest, highest = expected.min(), expected.max()
    for label, colour, whole in _bands(results):
        rows = whole[whole["day"] <= last_day]
        low, middle, high = (rows[key].clip(lower=_NONE) for key in ("p05", "median", "p95"))
        axes.fill_between(rows[time], low, high, color=colour, alpha=0.2, lw=0)
        axes.plot(rows[time], middle, color=colour, lw=2, label=label)
        lowest, highest = min(lowest, low.min()), max(highest, high.max())
    for rows in (whole[: last_day + 1] for whole in _followed(results)):
        axes.plot(rows[time], rows["females_and_pupae"], color=RED, lw=0.8)
        highest = max(highest, rows["females_and_pupae"].max())
    axes.plot(
        twin[time], expected, color="black", ls="--", lw=1.2, label=say("Deterministic model")
    )
    if sprays := [day for day in _spray_days(results) if day <= last_day]:
        mark: dict[str, Any] = {"transform": axes.get_xaxis_transform(), "label": say("Spray")}
        axes.plot(twin[time].iloc[sprays], [0.98] * len(sprays), "kv", ms=5, **mark)
    axes.set_yscale("log")
    bottom = max(_NONE * 0.8, 10 ** np.floor(np.log10(lowest)))
    axes.set(ylim=(bottom, max(highest, 1) * 3), ylabel=say("Females, counting pupae"))
    axes.yaxis.set(major_formatter=COUNT, minor_formatter="")
    if bottom < _NONE:
        axes.set_yticks([_NONE], [say("none")], minor=True)
    elif highest < 100 * bottom:
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.grid(axis="y", alpha=0.25)
    legend_below(figure)
    return figure
