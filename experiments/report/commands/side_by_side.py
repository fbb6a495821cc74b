"""The report that sets plans side by side."""

from collections.abc import Sequence
from itertools import cycle

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from experiments.answers.answer import Findings
from experiments.answers.chances import Difference
from experiments.answers.run import RunAnswer, SideBySide
from experiments.report.charts.aim import falls_chart
from experiments.report.charts.drawing import COLOURS, legend_below, new_figure
from experiments.report.page import OfFiles, Part, Report
from experiments.report.sentences.aim import aim_in, aims_in_words
from experiments.report.sentences.field import falls_to_compare, where_of
from experiments.report.sentences.words import (
    from_to,
    lesser_notes,
    money,
    warnings_of,
    whole,
    with_interval,
)
from glossina.wording.catalogue import _
from glossina.wording.figures import rounded
from glossina.wording.formats import local, own_name
from glossina.wording.voice import say

PAIRED = _(
    "The plans met the same random events, campaign by campaign. Brackets hold 95 % intervals. "
    "Days to elimination are medians; their difference is the mean where both plans succeeded."
)
_AS_ENTERED = _("With every input as entered.")


def _names(compared: SideBySide) -> Sequence[str]:
    """Release 0.1.0 stored none."""
    return compared.names or [str(number + 1) for number in range(len(compared.plans))]


def _gaps(compared: SideBySide) -> list[Difference]:
    """In the chance that is shown. Releases before 0.5.0 stored no aim."""
    return [gap.aim or gap.field or gap.probability for gap in compared.differences]


def verdict(compared: SideBySide) -> str:
    plans, names, aims = compared.plans, _names(compared), list(map(aim_in, compared.plans))
    cheapest = min(range(len(plans)), key=lambda n: plans[n].cost.mean)
    costs, where = say("Plan {name} costs least.", name=names[cheapest]), where_of(compared.plans)
    if len({rounded(plan.cost.mean) for plan in plans}) == 1:
        costs = say("The plans cost about the same.")
    if len({one.target for one in aims}) > 1:
        return f"{say('The plans have different aims.')} {costs}"
    best = max(range(len(plans)), key=lambda n: aims[n].probability)
    still_open = any(one.most > aims[best].probability for one in aims if one is not aims[best])
    if not still_open and any(not gap.low <= 0 <= gap.high for gap in _gaps(compared)):
        found = _("Plan {name} reached the aim most often {where}.")
    elif any(one.is_open for one in aims):
        found = _("Undecided campaigns leave it open which plan is likelier {where}.")
    else:
        found = _("These campaigns show no clear difference in the chances {where}.")
    return f"{say(found, name=names[best], where=where)} {costs}"


def _has_both(compared: SideBySide) -> bool:
    return any(plan.field and _as_entered(plan) for plan in compared.plans)


def _as_entered(plan: RunAnswer) -> bool:
    return not (plan.field and plan.field.drawn_throughout)


def columns(compared: SideBySide) -> list[str]:
    chances = [
        say("Chance {where}", where=where_of(compared.plans)),
        *[say("Chance as entered")] * _has_both(compared),
    ]
    chances += falls_to_compare(compared.plans)[0]
    return [say("Plan"), *chances, say("Days of control"), say("Days to elimination"), say("Cost")]


def as_cells(compared: SideBySide) -> list[list[str]]:
    rows, names, both = [], _names(compared), _has_both(compared)
    (heading, falls), aims = falls_to_compare(compared.plans), list(map(aim_in, compared.plans))
    for name, plan, aim, fall in zip(names, compared.plans, aims, falls, strict=True):
        entered = aim.as_entered or (plan.success if plan.field else aim)
        rows.append(
            [
                f"{name}. {own_name(plan.title)}",
                with_interval(aim),
                *[with_interval(entered) * _as_entered(plan)] * both,
                *fall,
                whole(plan.control_days),
                _days_to_elimination(plan),
                money(plan.cost.mean, plan.cost.currency, aim.money),
            ]
        )
    for gap, shown in zip(compared.differences, _gaps(compared), strict=True):
        rest = *map(_gap, (gap.control_days, gap.days_to_elimination)), _gap(gap.cost, is_cost=True)
        first, own = aims[0], aims[gap.plan]
        unit = (
            _("{gap} points by the last day") if first.is_open or own.is_open else _("{gap} points")
        )
        rows.append(
            [
                say("{second} less {first}", second=names[gap.plan], first=names[0]),
                _gap(shown, 100, unit) * (first.target == own.target),
                *[""] * (both + len(heading)),
                *rest,
            ]
        )
    return rows


def _days_to_elimination(plan: RunAnswer) -> str:
    if days := plan.days_to_elimination:
        return whole(days.median)
    return say("not within {days:,}" if plan.outcomes.undecided else "never", days=plan.days)


def _gap(
    gap: Difference | None, scale: float = 1, unit: str = "{gap}", *, is_cost: bool = False
) -> str:
    if gap is None:
        return ""
    middle, low, high = (
        "+-"[end < 0] + rounded(abs(end)) if is_cost else local(f"{end * scale:+,.0f}")
        for end in (gap.difference, gap.low, gap.high)
    )
    return say(unit, gap=middle) + f" ({from_to(low, high)})" * (low != high)


def render(results: Findings[SideBySide]) -> Report:
    return report(results.answer)


def report(compared: SideBySide, plans: Sequence[Findings[RunAnswer]] = ()) -> Report:
    """The chart needs the `plans`' own tables."""
    parts = [
        Part(
            say("Side by side"),
            [say(PAIRED), *lesser_notes(compared)],
            columns=columns(compared),
            rows=as_cells(compared),
        ),
    ]
    if plans:
        parts.append(over_time(plans, compared.names))
    lines = aims_in_words(compared.plans)
    lines.append(OfFiles(say("Each plan's own report is in its folder: plan-1, plan-2 and so on.")))
    return Report(
        say("Plans compared"), verdict(compared), lines, parts, warnings=warnings_of(compared)
    )


def over_time(plans: Sequence[Findings[RunAnswer]], names: Sequence[str]) -> Part:
    aims = [aim_in(plan.answer) for plan in plans]
    if any(one.fall for one in aims) and all("aim_fall" in plan.tables for plan in plans):
        falls = [
            (say("Plan {name}", name=n), plan.tables["aim_fall"])
            for n, plan in zip(names, plans, strict=True)
        ]
        (figure := falls_chart(falls, aims[0])).set_size_inches(6.6, 3.8)
        return Part(say("The likely fall"), [say("A band holds nine campaigns in ten.")], [figure])
    text = [say(_AS_ENTERED)] * all(_as_entered(plan.answer) for plan in plans)
    heading = say(
        "The chance of clear land over time"
        if plans[0].scenario.invasion
        else "The chance of elimination over time"
    )
    return Part(heading, text, [_chances(plans, names)])


def _chances(plans: Sequence[Findings[RunAnswer]], names: Sequence[str]) -> Figure:
    figure, axes = new_figure()
    styles = zip(plans, cycle(COLOURS), cycle(("-", "--", "-.", ":")))
    for name, (plan, colour, line) in zip(names, styles, strict=True):
        table = plan.tables.get("invasion", plan.tables["elimination"])
        axes.step(
            table["day"],
            table["probability"],
            line,
            color=colour,
            label=say("Plan {name}", name=name),
        )
        axes.fill_between(table["day"], table["low"], table["high"], color=colour, alpha=0.12, lw=0)
        if (chance := plan.answer.success).is_open:
            ends = chance.probability, chance.most
            axes.plot(
                [table["day"].max()] * 2,
                ends,
                "_:",
                color=colour,
                label=say("{name}: undecided", name=name),
            )
    axes.set(xlabel=say("Days from the start"), ylabel=say("Chance"), ylim=(-0.02, 1.02))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    legend_below(figure, 4)
    return figure
