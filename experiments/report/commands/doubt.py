"""The parts of a risk report on unknown inputs and on empty traps."""

from matplotlib.ticker import PercentFormatter

from experiments.findings import Findings
from experiments.report import answer, verdict
from experiments.report.page import BLUE, GREY, Part, new_figure
from experiments.report.words import percent, with_interval


def robustness(results: Findings) -> list[Part]:
    if not (rows := verdict.as_cells(results.summary)):
        return []
    found = results.summary["robustness"]
    text = (
        "Nobody has measured how easily the last females mate, how fast survivors breed back, or "
        "how much land a control barely reaches. Each was tried at its cautious end. The answer is "
        f"robust if the chance of success stays above {percent(found['bar'])}."
    )
    return [Part("What the answer rests on", [text], (), verdict.COLUMNS, rows)]


def ignorance(results: Findings) -> list[Part]:
    if not (found := results.summary.get("uncertainty")):
        return []
    text = [
        f"{found['pairs']} replicates were run again with the same inputs and other luck. Where "
        "the two agree, the inputs decided. Measuring those inputs better would remove that part "
        "of the doubt, and nothing can remove the rest. The twin takes middle values."
    ]
    for name, key in (("the outcome", "outcome"), ("the number of survivors", "survivors")):
        if share := found[f"ignorance_share_of_{key}"]:
            middle, low, high = map(percent, share.values())
            text.append(f"Of the doubt in {name}, {middle} is ignorance ({low} to {high}).")
    rows = [
        (key, f"{third['from']:.4g} to {third['to']:.4g}", with_interval(third))
        for key, thirds in found["by_third"].items()
        for third in thirds
    ]
    return [
        Part("Chance and ignorance", text, (), ("Unknown", "If it is", "Chance of success"), rows)
    ]


def empty_traps(results: Findings) -> list[Part]:
    if not (settings := results.scenario.surveillance):
        return []
    table, (figure, axes) = results.tables["surveillance"], new_figure(3.2)
    axes.plot(table["days"], table["probability"], color=BLUE)
    axes.fill_between(table["days"], table["low"], table["high"], color=BLUE, alpha=0.18, lw=0)
    axes.axhline(settings.confidence, color=GREY, ls="--")
    axes.set(
        xlabel="Days with nothing caught", ylabel="Chance that no fly is left", ylim=(-0.02, 1.02)
    )
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    text = answer.absence_in_words(results.summary, results.scenario)
    return [Part("What empty traps would prove", text, [figure] if len(table) else [])]
