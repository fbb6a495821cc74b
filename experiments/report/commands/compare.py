"""The report of `glossina compare`."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from experiments.answers.answer import Findings
from experiments.answers.evidence import (
    AGREES,
    DIFFERS,
    INCONCLUSIVE,
    MANY,
    MAY_DIFFER,
    CompareAnswer,
    ComparedRow,
)
from experiments.report.charts.drawing import COLOURS, GREY, legend_below, new_figure
from experiments.report.closing import answer_page
from experiments.report.page import Part, Report
from experiments.report.species import of_species
from glossina.wording.figures import entered_percent, number

COLUMNS = ("Day", "Measure", "Twin", "Agents", "Difference (95 % interval)", "Verdict")


def as_cells(row: ComparedRow) -> list[str]:
    gap = ""
    if row.difference is not None:
        gap = f"{row.difference:+.1%} ({row.low:+.1%} to {row.high:+.1%})"
    counts = [number(row.expected), number(row.mean)]
    measure = row.measure + f" (G. {row.species})" * bool(row.species)
    return [str(row.day), measure, *counts, gap, row.verdict]


def comparison_in_words(answer: CompareAnswer) -> tuple[str, list[str]]:
    margin = entered_percent(answer.margin)
    headline = {
        AGREES: f"The agents agree with the deterministic model to within {margin}.",
        INCONCLUSIVE: f"Inconclusive: agreement within {margin} is neither shown nor ruled out.",
    }.get(
        answer.verdict,
        f"The agents disagree with the deterministic model by more than {margin}.",
    )
    counts = "; ".join(f"{name}: {count}" for name, count in answer.verdicts.items())
    lines = [f"{answer.replicates} replicates, {len(answer.rows)} measures ({counts})."]
    if answer.verdict == INCONCLUSIVE:
        lines.append("More replicates, or more flies, will narrow the intervals.")
    return headline, [*lines, *answer.findings]


def render(results: Findings[CompareAnswer]) -> Report:
    answer, table = results.answer, results.tables["comparison"]
    totals = table[table["group"] == "totals"]
    if "species" in table:
        each = totals.groupby("species", sort=False)
        parts = [of_species(one, str(name)) for name, own in each for one in _charts(own, answer)]
    else:
        parts = _charts(totals, answer)
    parts.append(
        Part("Every measure", columns=COLUMNS, rows=[as_cells(row) for row in answer.rows])
    )
    return answer_page(results, *comparison_in_words(answer), parts)


def _charts(totals: pd.DataFrame, answer: CompareAnswer) -> list[Part]:
    return [
        Part(
            "Totals",
            ["Lines are the deterministic model, and marks the agents' means."],
            [_totals(totals)],
        ),
        Part(
            "Differences",
            [
                f"Counts of {MANY} or more, with 95 % intervals. The grey band is the margin. "
                "Hollow marks depend on finding mates among few flies, where the two should differ."
            ],
            [_differences(totals, answer.margin)],
        ),
    ]


def _totals(totals: pd.DataFrame) -> Figure:
    figure, axes = new_figure()
    for colour, mark, (name, rows) in zip(
        COLOURS, "osD^vP", totals.groupby("measure"), strict=False
    ):
        axes.plot(rows["day"], rows["expected"], color=colour, lw=1)
        axes.plot(rows["day"], rows["mean"], mark, color=colour, ms=4, label=str(name))
    axes.set_yscale("symlog", linthresh=1)
    axes.set(xlabel="Days from the start", ylabel="Individuals")
    legend_below(figure, 3)
    return figure


def _differences(totals: pd.DataFrame, margin: float) -> Figure:
    figure, axes = new_figure()
    axes.axhspan(-margin, margin, color=GREY, alpha=0.15, lw=0)
    groups = zip(COLOURS, "osD^vP", totals.groupby("measure"), strict=False)
    for colour, mark, (name, stage) in groups:
        rows = stage[stage["expected"] >= MANY]
        axes.vlines(rows["day"], rows["low"], rows["high"], color=colour, lw=1)
        faces = np.where(rows["verdict"].isin([DIFFERS, MAY_DIFFER]), "#ffffff", colour).tolist()
        axes.scatter(
            rows["day"],
            rows["difference"],
            s=20,
            c=faces or colour,
            marker=mark,
            edgecolors=colour,
            zorder=3,
        )
        axes.plot([], [], mark, color=colour, ms=4, label=str(name))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    axes.set(xlabel="Days from the start", ylabel="Agents above the deterministic model")
    legend_below(figure, 3)
    return figure
