"""The report that sets plans side by side."""

from collections.abc import Sequence
from itertools import cycle

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from experiments.answers.answer import Findings
from experiments.answers.chances import Difference
from experiments.answers.run import PlanDifference, RunAnswer, SideBySide
from experiments.report.charts.drawing import COLOURS, legend_below, new_figure
from experiments.report.page import Part, Report
from experiments.report.sentences.field import falls_to_compare
from experiments.report.sentences.words import lesser_notes, money, warnings_of, with_interval
from glossina.wording.figures import rounded

PAIRED = (
    "The plans met the same random events, campaign by campaign. Brackets hold 95 % intervals. "
    "Days to elimination are medians; their difference is the mean where both plans succeeded."
)
_AS_ENTERED = "With every input as entered."


def _names(compared: SideBySide) -> Sequence[str]:
    """Release 0.1.0 stored none."""
    return compared.names or [str(number + 1) for number in range(len(compared.plans))]


def _bounds(gap: PlanDifference) -> tuple[Difference, Difference]:
    return gap.probability_at_least or gap.probability, gap.probability_at_most or gap.probability


def verdict(compared: SideBySide) -> str:
    plans, names = compared.plans, _names(compared)
    likeliest = max(range(len(plans)), key=lambda n: plans[n].success.probability)
    cheapest = min(range(len(plans)), key=lambda n: plans[n].cost.mean)
    gaps, costs = compared.differences, f"Plan {names[cheapest]} costs least."
    if len({rounded(plan.cost.mean) for plan in plans}) == 1:
        costs = "The plans cost about the same."
    if all(gap.field for gap in gaps):
        return f"{_in_the_field(compared)} {costs}"
    if any(not least.low <= 0 <= most.high for least, most in map(_bounds, gaps)):
        return f"Plan {names[likeliest]} succeeded most often. {costs}"
    if any(plan.success.is_open for plan in plans):
        return f"Undecided campaigns leave it open which plan is likelier to succeed. {costs}"
    return f"These campaigns show no clear difference in the chances. {costs}"


def _in_the_field(compared: SideBySide) -> str:
    chances = [plan.field for plan in compared.plans if plan.field]
    if any(gap.field and not gap.field.low <= 0 <= gap.field.high for gap in compared.differences):
        best = max(range(len(chances)), key=lambda n: chances[n].probability)
        so_far = ", by the last day" * any(one.is_open for one in chances)
        return f"In the field, plan {_names(compared)[best]} succeeded most often{so_far}."
    if any(one.is_open for one in chances):
        return "Undecided campaigns leave it open which plan is likelier to succeed in the field."
    return "These campaigns show no clear difference in the chances in the field."


def columns(compared: SideBySide) -> list[str]:
    chances = ["Chance as entered", "Chance in the field"] if _has_field(compared) else [_CHANCE]
    chances += falls_to_compare(compared.plans)[0]
    return ["Plan", *chances, "Days of control", "Days to elimination", "Cost"]


_CHANCE = "Chance of success"


def _has_field(compared: SideBySide) -> bool:
    return any(plan.field for plan in compared.plans)


def _as_entered(plan: RunAnswer) -> bool:
    return not (plan.field and plan.field.drawn_throughout)


def as_cells(compared: SideBySide) -> list[list[str]]:
    rows, names, field = [], _names(compared), _has_field(compared)
    heading, falls = falls_to_compare(compared.plans)
    for name, plan, fall in zip(names, compared.plans, falls, strict=True):
        rows.append(
            [
                f"{name}. {plan.title}",
                with_interval(plan.success) * _as_entered(plan),
                *[with_interval(plan.field) if plan.field else ""] * field,
                *fall,
                f"{plan.control_days:,.0f}",
                _days_to_elimination(plan),
                money(plan.cost.mean, plan.cost.currency),
            ]
        )
    for gap in compared.differences:
        rest = *map(_gap, (gap.control_days, gap.days_to_elimination)), _gap(gap.cost, is_cost=True)
        pair = [compared.plans[n].field for n in (0, gap.plan)]
        unit = " points" + " by the last day" * any(one and one.is_open for one in pair)
        rows.append(
            [
                f"{names[gap.plan]} less {names[0]}",
                _gap_in_chance(gap) * all(_as_entered(compared.plans[n]) for n in (0, gap.plan)),
                *[_gap(gap.field, 100, unit)] * field,
                *[""] * len(heading),
                *rest,
            ]
        )
    return rows


def _days_to_elimination(plan: RunAnswer) -> str:
    if days := plan.days_to_elimination:
        return f"{days.median:,.0f}"
    return f"not within {plan.days:,}" if plan.outcomes.undecided else "never"


def _gap_in_chance(gap: PlanDifference) -> str:
    least, most = _bounds(gap)
    if least == most:
        return _gap(least, 100, " points")
    ends = least.difference, most.difference, least.low, most.high
    return "{:+.0f} to {:+.0f} points ({:+.0f} to {:+.0f})".format(*(100 * end for end in ends))


def _gap(gap: Difference | None, scale: float = 1, unit: str = "", *, is_cost: bool = False) -> str:
    if gap is None:
        return ""
    middle, low, high = (
        "+-"[end < 0] + rounded(abs(end)) if is_cost else f"{end * scale:+,.0f}"
        for end in (gap.difference, gap.low, gap.high)
    )
    return f"{middle}{unit}" + f" ({low} to {high})" * (low != high)


def render(results: Findings[SideBySide]) -> Report:
    return report(results.answer)


def report(compared: SideBySide, plans: Sequence[Findings[RunAnswer]] = ()) -> Report:
    """The chart needs the `plans`' own tables."""
    parts = [
        Part(
            "Side by side",
            [PAIRED, *lesser_notes(compared)],
            columns=columns(compared),
            rows=as_cells(compared),
        ),
    ]
    if plans:
        parts.append(
            Part(
                "The chance of success over time",
                [_AS_ENTERED] * all(map(_as_entered, compared.plans)),
                [chances(plans, compared.names)],
            )
        )
    lines = ["Each plan's own report is in its folder: plan-1, plan-2 and so on."]
    return Report("Plans compared", verdict(compared), lines, parts, warnings=warnings_of(compared))


def chances(plans: Sequence[Findings[RunAnswer]], names: Sequence[str]) -> Figure:
    figure, axes = new_figure()
    styles = zip(plans, cycle(COLOURS), cycle(("-", "--", "-.", ":")))
    for name, (plan, colour, line) in zip(names, styles, strict=True):
        table = plan.tables.get("invasion", plan.tables["elimination"])
        axes.step(table["day"], table["probability"], line, color=colour, label=f"Plan {name}")
        axes.fill_between(table["day"], table["low"], table["high"], color=colour, alpha=0.12, lw=0)
        if (chance := plan.answer.success).is_open:
            ends = chance.probability, chance.most
            axes.plot(
                [table["day"].max()] * 2, ends, "_:", color=colour, label=f"{name}: undecided"
            )
    axes.set(xlabel="Days from the start", ylabel="Chance", ylim=(-0.02, 1.02))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    legend_below(figure, 4)
    return figure
