"""The report of `glossina fit`."""

from typing import Any

from experiments.findings import Findings
from experiments.report.assumptions import answer_page
from experiments.report.drawing import BLUE, GREY, ORANGE, legend_below, new_figure
from experiments.report.page import Part, Report


def fit_in_words(summary: dict[str, Any]) -> list[str]:
    lines = [
        f"The fit to {summary['rows_fitted']} catches has an AIC of {summary['aic']:,.0f}, and an "
        f"error of {summary['error_log10']:.3f} in log₁₀ catch."
    ]
    if summary["held_out_error_log10"] is not None:
        lines.append(f"On the held-out period the error is {summary['held_out_error_log10']:.3f}.")
    for key, one in summary["parameters"].items():
        lines.append(
            f"{key}: {one['estimate']:.4g} (95 % interval {one['low']:.4g} to {one['high']:.4g})"
        )
        if not one.get("pinned_down", True):
            lines.append(
                f"The catches do not pin {key} down. Its interval and its draws mostly reflect the "
                "range that you gave."
            )
        elif one.get("reaches_range_end"):
            lines.append(
                f"The catches allow {key} beyond the range that you gave. Try a wider one."
            )
    if summary["dispersion"] > 1.5:
        lines.append(
            f"Catches vary {summary['dispersion']:.1f} times as much as this likelihood allows, so "
            "the intervals are too narrow."
        )
    return [
        *lines,
        "The intervals take the model to be right, and the rows' errors to be independent.",
    ]


def render(results: Findings) -> Report:
    table = results.tables["fit"]
    figure, axes = new_figure()
    across = "x_km" if "x_km" in table else "date"
    table = table.sort_values(across, kind="stable")
    for held_out, colour, mark, label in (
        (False, GREY, "o", "Fitted"),
        (True, ORANGE, "s", "Held out"),
    ):
        if not (rows := table[table["held_out"] == held_out]).empty:
            axes.plot(rows[across], rows["observed"], mark, color=colour, ms=3, label=label)
    axes.plot(
        table[across],
        table["modelled"],
        "-" if across == "date" else "_",
        color=BLUE,
        label="Model",
    )
    axes.set_yscale("symlog", linthresh=table.loc[table["observed"] > 0, "observed"].min())
    axes.set(
        xlabel="Date" if across == "date" else "km from the west edge",
        ylabel="Catch for each unit of effort",
    )
    if across == "date":
        figure.autofmt_xdate()
    legend_below(figure, 3)
    headline, *lines = fit_in_words(results.summary)
    parts = [Part("Catches", figures=[figure])]
    return answer_page(results, headline, lines, parts)
