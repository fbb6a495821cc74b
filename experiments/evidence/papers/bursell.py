"""Bursell, Theoretical aspects of the control of Glossina morsitans by game destruction."""

from collections.abc import Iterator

import numpy as np

from deterministic.closed_forms.longevity import (
    life_expectancy,
    replacement_days,
    replacement_encounter,
)
from experiments.evidence.papers.claims import Claim
from experiments.report.charts.drawing import BLUE, RED, legend_below, new_figure
from experiments.report.page import Part
from glossina.biology.hunger import SEASONS


def rows() -> Iterator[Claim]:
    hot, cold = SEASONS["hot"], SEASONS["cold"]
    yield Claim("Days of life with no host, hot season", 3, life_expectancy(0, hot), 1e-9)
    yield Claim("Days of life with no host, cold season", 6, life_expectancy(0, cold), 1e-9)
    # He rounds to 1.23 cycles before multiplying by three days.
    yield Claim("Appendix I: days of life at P = 0.1, hot", 3.69, life_expectancy(0.1, hot), 0.015)
    yield Claim("Figure 1: P for replacement, hot season", 0.6, replacement_encounter(hot), 0.05)
    yield Claim("Figure 1: P for replacement, cold season", 0.4, replacement_encounter(cold), 0.05)


def figures() -> Iterator[Part]:
    figure, axes = new_figure()
    chances = np.linspace(0, 0.85, 200)
    for (season, degrees), colour, line in zip(
        SEASONS.items(), (RED, BLUE), ("-", "--"), strict=True
    ):
        days = [life_expectancy(chance, degrees) for chance in chances]
        axes.plot(chances, days, line, color=colour, label=f"{season.capitalize()}, {degrees:g} °C")
        axes.plot(replacement_encounter(degrees), replacement_days(degrees), "o", color=colour)
    axes.set(xlabel="Daily chance of meeting a host", ylabel="Life expectancy (days)")
    legend_below(figure)
    yield Part("Bursell, Figure 1", ["Dots mark the thresholds for replacement."], [figure])
