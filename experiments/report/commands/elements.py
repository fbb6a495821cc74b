"""The report of `glossina expect --model kpp` and `--model fisher`."""

from experiments.answers.answer import Findings
from experiments.answers.expect import ElementsAnswer
from experiments.report.charts.drawing import BLUE, new_figure
from experiments.report.charts.figures import cell_km2, table_map
from experiments.report.closing import answer_page
from experiments.report.page import Part, Report
from glossina.wording.voice import say


def finite_elements_in_words(answer: ElementsAnswer) -> list[str]:
    return [
        say(
            "By the delayed equation of Childs (2010), adult females go from {first:,.0f} to "
            "{last:,.0f}."
            if answer.model == "kpp"
            else "By Fisher's equation, adult females go from {first:,.0f} to {last:,.0f}.",
            first=answer.females_at_start,
            last=answer.females_at_end,
        )
    ]


def render(results: Findings[ElementsAnswer]) -> Report:
    daily, cells = results.tables["deterministic"], results.tables["density"]
    figure, axes = new_figure(3.2)
    axes.plot(daily["day"], daily["females"], color=BLUE)
    axes.set(
        xlabel=say("Days from the start"),
        ylabel=say("Adult females"),
        ylim=(min(0, daily["females"].min()), None),
    )
    density = table_map(cells, cells["females"] / cell_km2(cells), say("Females per km²"))
    parts = [
        Part(say("The population over time"), figures=[figure]),
        Part(say("At the end"), figures=[density]),
    ]
    return answer_page(results, finite_elements_in_words(results.answer)[0], [], parts)
