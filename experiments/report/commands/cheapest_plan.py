"""The report of `glossina plan`."""

from typing import TYPE_CHECKING

from matplotlib.ticker import MaxNLocator, PercentFormatter, StrMethodFormatter

from experiments.decisions.cheapest_plan import plan_in_words
from experiments.report.answer import number, with_interval
from experiments.report.commands.risk import assumptions
from experiments.report.page import BLUE, GREY, ORANGE, Part, legend_below, new_figure, page

if TYPE_CHECKING:
    from experiments.storage.results import Results


def render(results: "Results") -> str:
    summary, table = results.summary, results.tables["plans"]
    tried, chosen = table[table["replicates"] > 0], table[table["verdict"] == "chosen"]
    figure, axes = new_figure()
    axes.vlines(tried["cost"], 1 - tried["high"], 1 - tried["low"], color=BLUE, alpha=0.4)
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
    axes.set(xlabel=f"Cost ({summary['currency']})", ylabel="Risk of failure", ylim=(-0.03, 1.03))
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
    text = "A plan is dropped as soon as it has failed too often, so those figures are rough."
    parts = [
        Part("Cost against risk", [text], [figure]),
        Part("Every plan", (), (), [*summary["varied"], "Cost", "Chance", "Verdict"], rows),
        assumptions(results.scenario, summary),
    ]
    headline, *lines = plan_in_words(summary)
    return page(results.scenario.title, headline, lines, parts)
