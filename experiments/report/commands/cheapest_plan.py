"""The report of `glossina plan`."""

from typing import Any

from matplotlib.ticker import MaxNLocator, PercentFormatter, StrMethodFormatter

from experiments.findings import UNDECIDED, Findings
from experiments.report.assumptions import answer_page
from experiments.report.page import BLUE, GREY, ORANGE, Part, Report, legend_below, new_figure
from experiments.report.suppression import fall
from experiments.report.words import chance_range, interval, money, number, percent, with_interval
from glossina.settings.keys import as_assignments


def plan_in_words(summary: dict[str, Any]) -> list[str]:
    goal, winner = percent(summary["confidence"]), summary["winner"]
    if aim := summary.get("goal"):
        goal = f"a {goal} chance of being {fall(aim['suppression'])} at month {aim['by_month']}"
    if summary.get("end_transmission"):
        goal = f"a {goal} chance of ending transmission"
    goal += " under cautious assumptions" * summary.get("cautious", False)
    effort = f"{len(summary['rows'])} plans were weighed with {summary['replicates']:,} replicates."
    still_open = [
        f"{count} {'cheaper ' * bool(winner)}plan{'s' * (count > 1)} might pass, but left "
        f"campaigns undecided after {summary['days']:,} days. Raise days to settle that."
        for count in [sum(row["verdict"] == UNDECIDED for row in summary["rows"])]
        if count
    ]
    if winner is None:
        reaches = "is yet shown to reach" if still_open else "reaches"
        tried = [row for row in summary["rows"] if row["replicates"]]
        best = max(tried, key=lambda row: (row["probability"], row.get("at_most", 0)))
        values = as_assignments({key: best[key] for key in summary["varied"]})
        return [
            f"No plan in these ranges {reaches} {goal}.",
            *still_open,
            f"The best tried was {values}, at about {chance_range(best)}.",
            effort,
        ]
    values = as_assignments({key: winner[key] for key in summary["varied"]})
    lines = [
        f"The cheapest plan that reaches {goal} has {values}.",
        f"It costs {money(winner['cost'], summary['currency'])}. On fresh luck its chance was "
        f"{chance_range(winner)} (95 % interval {interval(winner)}).",
    ]
    if winner["low"] < summary["confidence"]:
        lines.append("That interval reaches below the goal; more --replicates would narrow it.")
    if not summary.get("cautious"):
        lines.append("That takes what nobody has measured as given. Add --cautious to doubt it.")
    return [*lines, *still_open, effort]


def render(results: Findings) -> Report:
    summary, table = results.summary, results.tables["plans"]
    tried, chosen = table[table["replicates"] > 0], table[table["verdict"] == "chosen"]
    figure, axes = new_figure()
    axes.vlines(
        tried["cost"],
        1 - tried.get("at_most_high", tried["high"]),
        1 - tried["low"],
        color=BLUE,
        alpha=0.4,
    )
    axes.plot(tried["cost"], 1 - tried["probability"], "o", color=BLUE, label="Tried")
    axes.step(
        tried["cost"],
        (1 - tried["probability"].astype(float)).cummin(),
        where="post",
        color=BLUE,
        lw=1,
    )
    axes.plot(chosen["cost"], 1 - chosen["probability"], "*", color=ORANGE, ms=16, label="Chosen")
    axes.axhline(1 - summary["confidence"], color=GREY, ls="--", label="Goal")
    axes.set(
        xlabel=f"Cost ({summary['currency']})",
        ylabel="Risk of no success by the horizon",
        ylim=(-0.03, 1.03),
    )
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.xaxis.set(major_formatter=StrMethodFormatter("{x:,.0f}"), major_locator=MaxNLocator(5))
    legend_below(figure, 3)
    rows = [
        [
            *(str(row[key]) for key in summary["varied"]),
            number(row["cost"]),
            with_interval(row) if row["replicates"] else "",
            row["verdict"],
        ]
        for row in summary["rows"]
    ]
    text = "A plan is dropped as soon as it has failed too often, so those figures are rough. "
    text += "Bars are 95 % intervals, and reach down as far as undecided campaigns allow."
    parts = [
        Part("Cost against risk", [text], [figure]),
        Part("Every plan", (), (), [*summary["varied"], "Cost", "Chance", "Verdict"], rows),
    ]
    headline, *lines = plan_in_words(summary)
    return answer_page(results, headline, lines, parts)
