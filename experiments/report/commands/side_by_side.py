"""The report that sets plans side by side."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from experiments.findings import Findings, chance_of_success
from experiments.report.page import COLOURS, Part, legend_below, new_figure, page
from experiments.report.words import money, with_interval

PAIRED = (
    "The plans met the same luck, replicate by replicate. Brackets hold 95 % intervals. Days to "
    "elimination are medians; their difference is the mean where both plans succeeded."
)


def verdict(compared: dict[str, Any]) -> str:
    plans, names = compared["plans"], compared["names"]
    likeliest = max(range(len(plans)), key=lambda n: chance_of_success(plans[n])["probability"])
    cheapest = min(range(len(plans)), key=lambda n: plans[n]["cost"]["mean"])
    gaps = [gap["probability"] for gap in compared["differences"]]
    if all(gap["low"] <= 0 <= gap["high"] for gap in gaps):
        return f"The chances do not clearly differ. Plan {names[cheapest]} costs least."
    return f"Plan {names[likeliest]} succeeded most often. Plan {names[cheapest]} costs least."


COLUMNS = ("Plan", "Chance of success", "Days of control", "Days to elimination", "Cost")


def as_cells(compared: dict[str, Any]) -> list[list[str]]:
    rows, names = [], compared["names"]
    for name, plan in zip(names, compared["plans"], strict=True):
        chance, days = chance_of_success(plan), plan["days_to_elimination"]
        rows.append(
            [
                f"{name}. {plan['title']}",
                with_interval(chance),
                f"{plan['control_days']:,.0f}",
                f"{days['median']:,.0f}" if days else "never",
                money(plan["cost"]["mean"], plan["cost"]["currency"]),
            ]
        )
    for gap in compared["differences"]:
        rest = (_gap(gap[key]) for key in ("control_days", "days_to_elimination", "cost"))
        rows.append(
            [
                f"{names[gap['plan']]} less {names[0]}",
                _gap(gap["probability"], 100, " points"),
                *rest,
            ]
        )
    return rows


def _gap(gap: dict[str, float] | None, scale: float = 1, unit: str = "") -> str:
    if gap is None:
        return ""
    middle, low, high = (f"{gap[key] * scale:+,.0f}" for key in ("difference", "low", "high"))
    return f"{middle}{unit}" + f" ({low} to {high})" * (low != high)


def render(plans: Sequence[Findings], compared: dict[str, Any]) -> str:
    parts = [
        Part("Side by side", [PAIRED], columns=COLUMNS, rows=as_cells(compared)),
        Part("The chance of success over time", figures=[chances(plans, compared["names"])]),
    ]
    lines = ["Each plan's own report is in its folder: plan-1, plan-2 and so on."]
    return page("Plans compared", verdict(compared), lines, parts)


def chances(plans: Sequence[Findings], names: Sequence[str]) -> Figure:
    figure, axes = new_figure()
    styles = zip(plans, cycle(COLOURS), cycle(("-", "--", "-.", ":")))
    for name, (plan, colour, line) in zip(names, styles, strict=True):
        table = plan.tables.get("invasion", plan.tables["elimination"])
        axes.step(table["day"], table["probability"], line, color=colour, label=f"Plan {name}")
        axes.fill_between(table["day"], table["low"], table["high"], color=colour, alpha=0.12, lw=0)
    axes.set(xlabel="Days from the start", ylabel="Chance", ylim=(-0.02, 1.02))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    legend_below(figure, 4)
    return figure
