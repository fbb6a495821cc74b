"""The report of `glossina sensitivity`."""

from textwrap import fill

from experiments.answers.answer import Findings
from experiments.answers.decisions import LUCK, SensitivityAnswer
from experiments.report.charts.drawing import BLUE, GREY, new_figure
from experiments.report.closing import answer_page
from experiments.report.page import Part, Report
from experiments.report.sentences.names import headings, plain_name
from experiments.report.sentences.words import from_to
from glossina.wording.catalogue import _
from glossina.wording.formats import local
from glossina.wording.voice import say

COLUMNS = (_("Factor"), _("Total index"), _("95 % interval"))


def as_cells(results: Findings[SensitivityAnswer]) -> list[list[str]]:
    rows = results.answer.rows
    names = headings((row.factor for row in rows), results.scenario)
    return [
        [
            names[r.factor],
            local(f"{r.total:.2f}"),
            from_to(local(f"{max(r.low, 0):.2f}"), local(f"{r.high:.2f}")),
        ]
        for r in rows
    ]


def sensitivity_in_words(results: Findings[SensitivityAnswer]) -> list[str]:
    answer = results.answer
    first = next(row for row in answer.rows if row.factor != LUCK)
    name = plain_name(first.factor, results.scenario)
    lines = [
        say("Of the inputs given as ranges, this matters most: {input}.", input=name),
        say(
            "A total index is the share of the doubt that would remain if all else were known. The "
            "indices can add up to more than 1, since factors act together."
        ),
    ]
    if answer.measure == "survivors":
        lines.append(
            say("All runs succeeded or none did, so the ranking is for the survivors of control.")
        )
    elif undecided := answer.undecided:
        lines.append(
            say(
                "{undecided:,} of {campaigns:,} runs were undecided, so this ranks what "
                "brings success within {days:,} days. A longer run may rank otherwise.",
                undecided=undecided,
                campaigns=answer.replicates,
                days=answer.days,
            )
        )
    return lines


def render(results: Findings[SensitivityAnswer]) -> Report:
    table = results.tables["sensitivity"]
    figure, axes = new_figure(1.2 + 0.35 * len(table))
    colours = [GREY if name == LUCK else BLUE for name in table["factor"]]
    names = [fill(row[0], 30).replace("$", "") for row in as_cells(results)]
    axes.barh(names, table["total"], xerr=table["high"] - table["total"], color=colours)
    axes.invert_yaxis()
    axes.set(xlabel=say("Total index (share of the variance)"), xlim=(0, None))
    headline, *lines = sensitivity_in_words(results)
    ranking = Part(
        say("What drives the risk"), (), [figure], [*map(say, COLUMNS)], as_cells(results)
    )
    return answer_page(
        results,
        headline,
        lines,
        [ranking],
    )
