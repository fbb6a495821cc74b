"""The parts of a risk report on unknown inputs and on empty traps."""

import pandas as pd
from matplotlib.ticker import PercentFormatter

from experiments.answers.run import RunAnswer
from experiments.report.charts.drawing import BLUE, GREY, new_figure
from experiments.report.page import Part
from experiments.report.sentences import verdict
from experiments.report.sentences.absence import absence_in_words
from experiments.report.sentences.names import capital, plain_name, plain_range
from experiments.report.sentences.words import from_to, with_interval
from glossina.scenario import Scenario
from glossina.wording.catalogue import _
from glossina.wording.figures import percent
from glossina.wording.voice import say


def robustness(answer: RunAnswer) -> list[Part]:
    if not ((found := answer.robustness) and (rows := verdict.as_cells(found))):
        return []
    text = say(
        "Each of these was tried at its cautious end, with all else unchanged. They show what the "
        "plan leans on, and are no forecast."
    )
    return [
        Part(
            say("Cautious cases"),
            [text, *verdict.remedy_in_words(found)],
            (),
            [*map(say, verdict.COLUMNS)],
            rows,
        )
    ]


def variance_split(answer: RunAnswer, scenario: Scenario) -> list[Part]:
    if not (found := answer.uncertainty):
        return []
    text = [
        say(
            "{pairs} pairs of simulated campaigns had the same inputs, or nearly. Where the two "
            "agree, the inputs decided. Measuring those better would remove that part of the "
            "doubt, and nothing can remove the rest. The deterministic model takes the middle of "
            "each range.",
            pairs=found.pairs,
        )
    ]
    for cause, one in (
        (
            _("The inputs cause {share} of the doubt in the outcome."),
            found.ignorance_share_of_outcome,
        ),
        (
            _("The inputs cause {share} of the doubt in the number of survivors."),
            found.ignorance_share_of_survivors,
        ),
    ):
        if one:
            middle, low, high = map(percent, (one.share, one.low, one.high))
            roughly = say("roughly {share}", share=middle)
            text.append(
                say(cause, share=f"{middle} ({from_to(low, high)})" if low != high else roughly)
            )
    rows = [
        (
            capital(plain_name(key, scenario)),
            plain_range(key, third.least, third.greatest),
            with_interval(third),
        )
        for key, thirds in found.by_third.items()
        for third in thirds
    ]
    columns = say("Input"), say("If it is"), say("Chance of success")
    return [Part(say("What better measurements would settle"), text, (), columns, rows)]


def empty_traps(
    answer: RunAnswer, scenario: Scenario, tables: dict[str, pd.DataFrame]
) -> list[Part]:
    if not (settings := scenario.surveillance):
        return []
    heading, text = (
        say("What empty traps would prove"),
        absence_in_words(answer.surveillance, scenario),
    )
    if (table := tables["surveillance"]).empty:  # control never ended
        return [Part(heading, text)]
    figure, axes = new_figure(3.2)
    axes.plot(table["days"], table["probability"], color=BLUE)
    axes.fill_between(table["days"], table["low"], table["high"], color=BLUE, alpha=0.18, lw=0)
    axes.axhline(settings.confidence, color=GREY, ls="--")
    axes.set(
        xlabel=say("Days with nothing caught"),
        ylabel=say("Chance that no fly is left"),
        ylim=(-0.02, 1.02),
    )
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    return [Part(heading, text, [figure])]
