"""The report of `glossina fit`."""

from experiments.answers.answer import Findings
from experiments.answers.decisions import FitAnswer
from experiments.report.charts.drawing import (
    BLUE,
    GREY,
    ORANGE,
    dates_below,
    legend_below,
    new_figure,
)
from experiments.report.closing import answer_page
from experiments.report.page import Part, Report
from experiments.report.sentences.names import headings
from glossina.scenario import Scenario
from glossina.wording.voice import say


def fit_in_words(answer: FitAnswer, scenario: Scenario) -> list[str]:
    lines = [
        say(
            "The fit to {rows} catches has an AIC of {aic:,.0f}, and an error of {error:.3f} in "
            "log₁₀ catch.",
            rows=answer.rows_fitted,
            aic=answer.aic,
            error=answer.error_log10,
        )
    ]
    if (error := answer.held_out_error_log10) is not None:
        lines.append(say("On the held-out period the error is {error:.3f}.", error=error))
    for key, name in headings(answer.parameters, scenario).items():
        one = answer.parameters[key]
        lines.append(
            say(
                "{name}: {estimate:.4g} (95 % interval {low:.4g} to {high:.4g})",
                name=name,
                estimate=one.estimate,
                low=one.low,
                high=one.high,
            )
        )
        if not one.pinned_down:
            lines.append(
                say(
                    "{name}: the catches do not pin this down. Its interval and its draws mostly "
                    "reflect the range that you gave.",
                    name=name,
                )
            )
        elif one.reaches_range_end:
            lines.append(
                say(
                    "{name}: the catches allow values beyond your range. Try a wider one.",
                    name=name,
                )
            )
    if answer.dispersion > 1.5:
        lines.append(
            say(
                "Catches vary {times:.1f} times as much as this likelihood allows, so the "
                "intervals are too narrow.",
                times=answer.dispersion,
            )
        )
    return [
        *lines,
        say("The intervals take the model to be right, and the rows' errors to be independent."),
    ]


def render(results: Findings[FitAnswer]) -> Report:
    table = results.tables["fit"]
    figure, axes = new_figure()
    across = "x_km" if "x_km" in table else "date"
    table = table.sort_values(across, kind="stable")
    for held_out, colour, mark, label in (
        (False, GREY, "o", say("Fitted")),
        (True, ORANGE, "s", say("Held out")),
    ):
        if not (rows := table[table["held_out"] == held_out]).empty:
            axes.plot(rows[across], rows["observed"], mark, color=colour, ms=3, label=label)
    axes.plot(
        table[across],
        table["modelled"],
        "-" if across == "date" else "_",
        color=BLUE,
        label=say("Model"),
    )
    axes.set_yscale("symlog", linthresh=table.loc[table["observed"] > 0, "observed"].min())
    axes.set(
        xlabel=say("Date") if across == "date" else say("km from the west edge"),
        ylabel=say("Catch for each unit of effort"),
    )
    if across == "date":
        dates_below(axes)
    legend_below(figure, 3)
    headline, *lines = fit_in_words(results.answer, results.scenario)
    parts = [Part(say("Catches"), figures=[figure])]
    return answer_page(results, headline, lines, parts)
