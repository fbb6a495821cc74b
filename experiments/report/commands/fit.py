"""The report of `glossina fit`."""

from typing import TYPE_CHECKING

from experiments.fitting.catches import fit_in_words
from experiments.report.commands.risk import assumptions
from experiments.report.page import BLUE, GREY, ORANGE, Part, legend_below, new_figure, page

if TYPE_CHECKING:
    from experiments.storage.results import Results


def render(results: "Results") -> str:
    table = results.tables["fit"]
    figure, axes = new_figure()
    for held_out, colour, mark, label in (
        (False, GREY, "o", "Fitted"),
        (True, ORANGE, "s", "Held out"),
    ):
        if not (rows := table[table["held_out"] == held_out]).empty:
            axes.plot(rows["date"], rows["observed"], mark, color=colour, ms=3, label=label)
    axes.plot(table["date"], table["modelled"], color=BLUE, label="Model")
    axes.set_yscale("symlog", linthresh=table.loc[table["observed"] > 0, "observed"].min())
    axes.set(xlabel="Date", ylabel="Catch for each unit of effort")
    figure.autofmt_xdate()
    legend_below(figure, 3)
    headline, *lines = fit_in_words(results.summary)
    parts = [Part("Catches", figures=[figure]), assumptions(results.scenario, results.summary)]
    return page(results.scenario.title, headline, lines, parts)
