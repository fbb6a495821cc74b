"""The report of `glossina expect --model kpp` and `--model fisher`."""

from typing import TYPE_CHECKING

from experiments.elements import elements_in_words
from experiments.report.figures import cell_km2, table_map
from experiments.report.page import BLUE, Part, new_figure, page
from experiments.report.risk import assumptions

if TYPE_CHECKING:
    from experiments.results import Results


def render(results: "Results") -> str:
    daily, cells = results.tables["deterministic"], results.tables["density"]
    figure, axes = new_figure(3.2)
    axes.plot(daily["day"], daily["females"], color=BLUE)
    axes.set(
        xlabel="Days from the start",
        ylabel="Adult females",
        ylim=(min(0, daily["females"].min()), None),
    )
    density = table_map(cells, cells["females"] / cell_km2(cells), "Females per km²")
    parts = [
        Part("The population over time", figures=[figure]),
        Part("At the end", figures=[density]),
        assumptions(results.scenario, results.summary),
    ]
    return page(results.scenario.title, elements_in_words(results.summary)[0], [], parts)
