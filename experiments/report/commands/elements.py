"""The report of `glossina expect --model kpp` and `--model fisher`."""

from experiments.answers.answer import Findings
from experiments.answers.expect import ElementsAnswer
from experiments.report.charts.drawing import BLUE, new_figure
from experiments.report.charts.figures import cell_km2, table_map
from experiments.report.closing import answer_page
from experiments.report.page import Part, Report


def finite_elements_in_words(answer: ElementsAnswer) -> list[str]:
    equation = {"kpp": "the delayed equation of Childs (2010)", "fisher": "Fisher's equation"}
    return [
        f"By {equation[answer.model]}, adult females go from "
        f"{answer.females_at_start:,.0f} to {answer.females_at_end:,.0f}."
    ]


def render(results: Findings[ElementsAnswer]) -> Report:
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
    ]
    return answer_page(results, finite_elements_in_words(results.answer)[0], [], parts)
