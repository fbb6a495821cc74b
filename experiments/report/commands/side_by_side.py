"""The report that sets plans side by side."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from experiments.findings import NOT_TESTED, UNDECIDED, Findings, chance_of_success
from experiments.report.drawing import COLOURS, legend_below, new_figure
from experiments.report.page import Part, Report
from experiments.report.words import is_open, lesser_notes, money, warnings_of, with_interval

PAIRED = (
    "The plans met the same random events, campaign by campaign. Brackets hold 95 % intervals. "
    "Days to elimination are medians; their difference is the mean where both plans succeeded."
)


def verdict(compared: dict[str, Any]) -> str:
    plans, names = compared["plans"], compared["names"]
    likeliest = max(range(len(plans)), key=lambda n: chance_of_success(plans[n])["probability"])
    cheapest = min(range(len(plans)), key=lambda n: plans[n]["cost"]["mean"])
    gaps, costs = compared["differences"], f"Plan {names[cheapest]} costs least."
    if any(
        not gap["probability_at_least"]["low"] <= 0 <= gap["probability_at_most"]["high"]
        for gap in gaps
    ):
        return f"Plan {names[likeliest]} succeeded most often. {costs}"
    if any(is_open(chance_of_success(plan)) for plan in plans):
        return f"Undecided campaigns leave it open which plan is likelier to succeed. {costs}"
    return f"The chances do not clearly differ. {costs}"


COLUMNS = ("Plan", "Chance of success", "Days of control", "Days to elimination", "Cost")


def as_cells(compared: dict[str, Any]) -> list[list[str]]:
    rows, names = [], compared["names"]
    for name, plan in zip(names, compared["plans"], strict=True):
        chance = chance_of_success(plan)
        rows.append(
            [
                f"{name}. {plan['title']}",
                with_interval(chance) + _robustness(plan),
                f"{plan['control_days']:,.0f}",
                _days_to_elimination(plan),
                money(plan["cost"]["mean"], plan["cost"]["currency"]),
            ]
        )
    for gap in compared["differences"]:
        rest = (_gap(gap[key]) for key in ("control_days", "days_to_elimination", "cost"))
        rows.append(
            [
                f"{names[gap['plan']]} less {names[0]}",
                _gap_in_chance(gap),
                *rest,
            ]
        )
    return rows


def _robustness(plan: dict[str, Any]) -> str:
    found = plan.get("robustness", {}).get("verdict", NOT_TESTED)
    return "" if found == NOT_TESTED else f", {found}"


def _days_to_elimination(plan: dict[str, Any]) -> str:
    if days := plan["days_to_elimination"]:
        return f"{days['median']:,.0f}"
    return f"not within {plan['days']:,}" if plan["outcomes"][UNDECIDED] else "never"


def _gap_in_chance(gap: dict[str, Any]) -> str:
    least, most = gap["probability_at_least"], gap["probability_at_most"]
    if least == most:
        return _gap(least, 100, " points")
    ends = least["difference"], most["difference"], least["low"], most["high"]
    return "{:+.0f} to {:+.0f} points ({:+.0f} to {:+.0f})".format(*(100 * end for end in ends))


def _gap(gap: dict[str, float] | None, scale: float = 1, unit: str = "") -> str:
    if gap is None:
        return ""
    middle, low, high = (f"{gap[key] * scale:+,.0f}" for key in ("difference", "low", "high"))
    return f"{middle}{unit}" + f" ({low} to {high})" * (low != high)


def render(plans: Sequence[Findings], compared: dict[str, Any]) -> Report:
    parts = [
        Part(
            "Side by side",
            [PAIRED, *lesser_notes(compared)],
            columns=COLUMNS,
            rows=as_cells(compared),
        ),
        Part("The chance of success over time", figures=[chances(plans, compared["names"])]),
    ]
    lines = ["Each plan's own report is in its folder: plan-1, plan-2 and so on."]
    return Report("Plans compared", verdict(compared), lines, parts, warnings=warnings_of(compared))


def chances(plans: Sequence[Findings], names: Sequence[str]) -> Figure:
    figure, axes = new_figure()
    styles = zip(plans, cycle(COLOURS), cycle(("-", "--", "-.", ":")))
    for name, (plan, colour, line) in zip(names, styles, strict=True):
        table = plan.tables.get("invasion", plan.tables["elimination"])
        axes.step(table["day"], table["probability"], line, color=colour, label=f"Plan {name}")
        axes.fill_between(table["day"], table["low"], table["high"], color=colour, alpha=0.12, lw=0)
        if is_open(chance := chance_of_success(plan.summary)):
            ends = chance["probability"], chance["at_most"]
            axes.plot(
                [table["day"].max()] * 2, ends, "_:", color=colour, label=f"{name}: undecided"
            )
    axes.set(xlabel="Days from the start", ylabel="Chance", ylim=(-0.02, 1.02))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    legend_below(figure, 4)
    return figure
