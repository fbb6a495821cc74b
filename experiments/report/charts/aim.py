"""The one chart on a report's first page: how the plan stands against its aim."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter, StrMethodFormatter

from experiments.answers.aim import REACHED, AimChance
from experiments.answers.decisions import PlanAnswer
from experiments.report.charts.drawing import (
    BLUE,
    COLOURS,
    GREY,
    ORANGE,
    RED,
    legend_below,
    new_figure,
)
from experiments.report.charts.inputs import AREA_COLOURS
from experiments.report.page import Part
from experiments.report.sentences.names import capital, control_name
from glossina.scenario import Scenario
from glossina.support.arrays import Floats
from glossina.wording.voice import say

_DAYS_OF = {"eliminate": "outcome_day", "end-transmission": "no_infection_from_day"}


def aim_chart(aim: AimChance, tables: dict[str, pd.DataFrame], scenario: Scenario) -> Part | None:
    table, where = tables.get("field_replicates", tables.get("replicates")), _where(aim)
    of_all = aim.probability and scenario._aimed_at == scenario._species
    if aim.goal in _DAYS_OF and of_all and table is not None and REACHED in table:
        reached = np.sort(table.loc[table[REACHED], _DAYS_OF[aim.goal]])
        return Part(
            say("The chance over time"), [where], [_chance(reached, len(table), scenario.days)]
        )
    band = " ".join([where, say("A band holds nine campaigns in ten.")])
    if (falls := tables.get("species_aim_fall")) is not None:
        each = [(f"G. {name}", own) for name, own in falls.groupby("species", sort=False)]
        return Part(say("The likely fall"), [band], [falls_chart(each, aim)])
    if "phase_fall" in tables and not aim.fall:
        phases = [
            (str(name), own) for name, own in tables["phase_fall"].groupby("phase", sort=False)
        ]
        on_the_map = dict(zip((one.name for one in scenario.control), cycle(AREA_COLOURS)))
        colours = [on_the_map[name] for name, _ in phases]
        return Part(
            say("The fall in each phase"),
            [band],
            [falls_chart([(control_name(name), own) for name, own in phases], aim, colours)],
        )
    if "aim_fall" in tables:
        return Part(
            say("The likely fall"),
            [band],
            [falls_chart([(say("Likely"), tables["aim_fall"])], aim)],
        )
    return None


def _where(aim: AimChance) -> str:
    return (
        say("From simulated campaigns, some luckier than others.")
        if aim.field
        else say("From simulated campaigns, with every input as entered.")
    )


def _small() -> tuple[Figure, Axes]:
    figure, axes = new_figure()
    figure.set_size_inches(4.0, 3.1)
    axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    axes.grid(axis="y", alpha=0.25)
    return figure, axes


def _chance(reached: Floats, replicates: int, days: int) -> Figure:
    figure, axes = _small()
    counts = np.array([*range(reached.size + 1), reached.size])
    axes.step(
        np.array([0, *reached, days]) * 12 / 365, counts / replicates, where="post", color=BLUE
    )
    axes.set(
        xlabel=say("Months from the start"), ylabel=say("Aim reached by then"), ylim=(-0.02, 1.02)
    )
    return figure


def falls_chart(
    courses: Sequence[tuple[str, pd.DataFrame]], aim: AimChance, colours: Sequence[str] = COLOURS
) -> Figure:
    figure, axes = _small()
    for (name, rows), colour in zip(courses, cycle(colours)):
        rows = rows[["month", "p05", "median", "p95"]].astype(float)  # one may have no months
        axes.fill_between(rows["month"], rows["p05"], rows["p95"], color=colour, alpha=0.2, lw=0)
        label = capital(name[:20]).replace("$", r"\$").lstrip("_")
        axes.plot(rows["month"], rows["median"], color=colour, label=label)
    if aim.fall and aim.by_month:
        axes.plot(
            aim.by_month, aim.fall, "*", color=ORANGE, mec="black", ms=14, label=say("The aim")
        )
    axes.set(xlabel=say("Months since control began"), ylabel=say("Fall in flies"), xlim=(0, None))
    axes.set_ylim(min(0, axes.dataLim.ymin), 1.02)
    legend_below(figure, 2 if max(len(name) for name, _ in courses) > 10 else 3)
    return figure


def chance_against_cost(answer: PlanAnswer) -> Part:
    figure, axes = _small()
    tried = [row for row in answer.rows if row.replicates]
    costs, chances = [row.outlay for row in tried], [row.chance for row in tried]
    lows, highs = [one.low for one in chances], [one.at_most_high or one.high for one in chances]
    axes.vlines(costs, lows, highs, color=BLUE, alpha=0.4)
    axes.plot(
        costs, [one.probability for one in chances], "o", color=BLUE, ms=4, label=say("Tried")
    )
    if best := answer.winner:
        star = best.outlay, best.chance.probability, "*"
        axes.plot(*star, color=ORANGE, mec="black", ms=14, label=say("Chosen"))
    axes.axhline(answer.confidence, color=GREY, ls="--", label=say("Chance needed"))
    if answer.money:
        axes.axvline(answer.money, color=RED, ls=":", label=say("Your money"))
    axes.set_xlabel(say("Cost ({currency:currency})", currency=answer.currency), parse_math=False)
    axes.set(ylabel=say("Chance of reaching the aim"), ylim=(-0.04, 1.04))
    axes.xaxis.set(major_formatter=StrMethodFormatter("{x:,.0f}"), major_locator=MaxNLocator(3))
    legend_below(figure, 2)
    text = say(
        "Bars are 95 % intervals. A plan that fails often is dropped early, so its bar is long."
    )
    return Part(say("Chance against cost"), [text], [figure])
