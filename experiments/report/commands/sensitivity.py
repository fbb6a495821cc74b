"""The report of `glossina sensitivity`."""

from typing import TYPE_CHECKING

from experiments.decisions.sensitivity import CHANCE, sensitivity_in_words
from experiments.report.commands.risk import assumptions
from experiments.report.page import BLUE, GREY, Part, new_figure, page

if TYPE_CHECKING:
    from experiments.storage.results import Results

COLUMNS = ("Factor", "Total index", "95 % interval")


def as_cells(results: "Results") -> list[list[str]]:
    rows = results.summary["rows"]
    return [[r["factor"], f"{r['total']:.2f}", f"{r['low']:.2f} to {r['high']:.2f}"] for r in rows]


def render(results: "Results") -> str:
    table = results.tables["sensitivity"]
    figure, axes = new_figure(1.2 + 0.35 * len(table))
    colours = [GREY if name == CHANCE else BLUE for name in table["factor"]]
    axes.barh(table["factor"], table["total"], xerr=table["high"] - table["total"], color=colours)
    axes.invert_yaxis()
    axes.set(xlabel="Total index (share of the variance)", xlim=(0, None))
    headline, *lines = sensitivity_in_words(results.summary)
    ranking = Part("What drives the risk", (), [figure], COLUMNS, as_cells(results))
    return page(
        results.scenario.title,
        headline,
        lines,
        [ranking, assumptions(results.scenario, results.summary)],
    )
