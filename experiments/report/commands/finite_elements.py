"""The report of `glossina expect --model kpp` and `--model fisher`."""

from typing import TYPE_CHECKING

from experiments.report.commands.risk import assumptions
from experiments.report.figures import cell_km2, table_map
from experiments.report.page import BLUE, Part, new_figure, page
from experiments.validation.finite_elements import finite_elements_in_words

if TYPE_CHECKING:
    from experiments.storage.results import Results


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
    return page(results.scenario.title, finite_elements_in_words(results.summary)[0], [], parts)
