"""Childs (2011), Acta Tropica 117: 171-182: aerial spraying.

Tolerances are half the last printed digit unless a row says why not. The figures' values are not
in the paper's text, so their rows test what the text says of them.
"""

from collections.abc import Callable, Iterator

import numpy as np

from deterministic.closed_forms import spraying
from deterministic.closed_forms.spraying import SprayCampaign, number_of_sprays, papers_emergence
from deterministic.closed_forms.williams import balanced_emergence, solve_williams
from experiments.evidence.papers.claims import Claim, Gap, above, below, within
from experiments.report.charts.drawing import BLUE, COLOURS, ORANGE, legend_below, new_figure
from experiments.report.page import Part
from glossina.biology.durations import first_larva_age, interlarval_period, puparial_duration
from glossina.support.terms import ORIGINS

DEGREES = range(16, 31, 2)
KILLS = (0.99, 0.999, 0.9999)
_UNBALANCED = (
    "Table 2's β is too low to replace the deaths in the same table, so the paper's population "
    "has under half the pupae of one in balance."
)


def _mortality(temperature: float) -> float:
    return solve_williams("adult_mortality", temperature).adult_mortality


_TABLES: list[tuple[str, Callable[[float], float], float, tuple[float, ...]]] = [
    ("Table 1: puparial days", puparial_duration, 0.5, (96, 65, 46, 35, 28, 24, 21, 20)),
    ("Table 1: days to first larva", first_larva_age, 0.5, (22, 20, 19, 18, 16, 15, 14, 14)),
    ("Table 1: days between larvae", interlarval_period, 0.5, (16, 14, 12, 11, 10, 9, 8, 7)),
    (
        "Table 2: adult mortality",
        _mortality,
        5e-5,
        (0.0094, 0.0137, 0.0176, 0.0210, 0.0240, 0.0267, 0.0292, 0.0315),
    ),
    (
        "Table 2: mortality before ovulation",
        lambda temperature: 2 * _mortality(temperature),
        1e-4,  # the paper doubles the rounded value
        (0.0188, 0.0274, 0.0352, 0.0420, 0.0480, 0.0534, 0.0584, 0.0630),
    ),
    ("Table 3: days between sprays", spraying.cycle_length, 0.5, (20, 18, 17, 16, 14, 13, 12, 12)),
    ("Table 3: sprays", number_of_sprays, 0, (7, 6, 5, 5, 4, 4, 4, 4)),
]


def left(
    temperature: float, kill: float, *, short: bool = False, balanced: bool = False
) -> tuple[float, float]:
    """Female flies, and pupae that will emerge, after the last spray."""
    sprays = number_of_sprays(temperature) - short
    flies, pupae = SprayCampaign(temperature, kill, 8e6, balanced, sprays).survivors_by_origin()
    return flies.sum(), pupae.sum()


def rows() -> Iterator[Claim]:
    for name, function, tolerance, values in _TABLES:
        for degrees, value in zip(DEGREES, values, strict=True):
            yield Claim(f"{name} at {degrees} °C", value, function(degrees), tolerance)
    beta = "Table 2: emergence β at 24 °C, against that needed for balance"
    yield Claim(
        beta, papers_emergence(24), balanced_emergence(24), 5e-5, gap=Gap(0.0558, _UNBALANCED)
    )
    yield from _tables_4_and_5()
    yield from _figures()


def _tables_4_and_5() -> Iterator[Claim]:
    for kill, flies, pupae in zip(KILLS, (322, 3, 0), (5670, 567, 57), strict=True):
        ours = SprayCampaign(24, kill).simple_estimate()
        # The paper does not say how it rounded its durations, which moves these by up to 3 %.
        yield Claim(f"Table 4: flies left at kill {kill}", flies, ours[0], max(0.5, 0.03 * flies))
        yield within(0.03, f"Table 4: pupae left at kill {kill}", pupae, ours[1])
    balanced = SprayCampaign(24, 0.99, balanced=True).simple_estimate()[1]
    yield within(
        0.03,
        "Table 4: pupae left at kill 0.99, from balance",
        5670,
        balanced,
        Gap(13_930, _UNBALANCED),
    )
    table = ((17.146, 7, 19.145, 76.580), (19.278, 6, 17.396, 52.189), (23.645, 5, 14.587, 29.173))
    for key, (degrees, sprays, cycle, pupal) in zip(
        spraying.key_temperatures(), table, strict=True
    ):
        yield Claim(f"Table 5: key temperature for {sprays} sprays", degrees, key, 5e-4)
        yield Claim(
            f"Table 5: sprays just below {degrees} °C", sprays, number_of_sprays(key - 1e-6)
        )
        yield Claim(f"Table 5: cycle at {degrees} °C", cycle, spraying.cycle_length(key), 1e-3)
        yield Claim(f"Table 5: puparial days at {degrees} °C", pupal, puparial_duration(key), 1e-3)


def _most(kill: float, km2: float, *, short: bool = False, balanced: bool = False) -> float:
    return max(sum(left(t, kill, short=short, balanced=balanced)) for t in DEGREES) / km2


def _figures() -> Iterator[Claim]:
    most = "most females left per km²"
    yield below(f"Figure 2: {most} of 1,000, at kill 0.99", 1, _most(0.99, 8000))
    yield below(
        "Figure 2: the same, from balance",
        1,
        _most(0.99, 8000, balanced=True),
        Gap(1.86, _UNBALANCED),
    )
    # "Around 6" is read off a logarithmic axis.
    yield within(0.25, "Figure 2: the same, one spray short", 6, _most(0.99, 8000, short=True))
    yield above(
        "Figure 2: flies at 24 °C over those at 22", 1, left(24, 0.99)[0] / left(22, 0.99)[0]
    )
    yield below(f"Figure 3: {most} of 5,000, at kill 0.999", 1, _most(0.999, 1600))
    yield below(f"Figure 3: {most} of 1,000, one spray short", 1, _most(0.999, 8000, short=True))
    yield below(
        "Figure 4: most flies left at kill 0.9999", 0.5, max(left(t, 0.9999)[0] for t in DEGREES)
    )
    yield below(f"Figure 4: {most} of 5,000, one spray short", 1, _most(0.9999, 1600, short=True))
    shares = [
        SprayCampaign(t, 0.99).daughters_of_pre_spray_pupae() / left(t, 0.99)[1] for t in DEGREES
    ]
    yield above("Figure 5: least share of pupae that Section 7's formula covers", 0.9, min(shares))
    pupae = SprayCampaign(24, 0.99, sprays=3).survivors_by_origin()[1]
    yield below("Figure 5: that share at 24 °C, one spray short", 0.9, pupae[3] / pupae.sum())
    for key in spraying.key_temperatures():
        rise = sum(left(key + 0.01, 0.99)) / sum(left(key - 0.01, 0.99))
        yield above(f"Figure 7: survivors just above {key:.3f} °C over those just below", 1, rise)
    seven = _seven_sprays(balanced=False)
    trend = "Figure 10: seven sprays, pupae left at 16 °C and kill 0.9999 over 30 °C and 0.99"
    yield above(f"{trend} (a reversal)", 1, seven[16] / seven[30])
    yield below(f"{trend} (under an order of magnitude)", 10, seven[16] / seven[30])


def _seven_sprays(balanced: bool) -> dict[int, float]:
    kills = dict(zip(DEGREES, [0.9999] * 3 + [0.999] * 2 + [0.99] * 3, strict=True))
    return {
        degrees: SprayCampaign(degrees, kill, 8e6, balanced, 7).survivors_by_origin()[1].sum()
        for degrees, kill in kills.items()
    }


def figures() -> Iterator[Part]:
    starts = "Solid lines start from the paper's emergence rate, and dashed ones from balance."
    for number, kill in enumerate(KILLS, 2):
        figure, axes = new_figure()
        for colour, (short, stage) in zip(COLOURS, np.ndindex(2, 2), strict=False):
            label = ("Flies", "Pupae")[stage] + ", one spray short" * short
            for balanced in (False, True):
                values = [
                    left(t, kill, short=bool(short), balanced=balanced)[stage] for t in DEGREES
                ]
                line = "--" if balanced else "osD^"[2 * short + stage] + "-"
                axes.semilogy(
                    DEGREES, values, line, color=colour, label=None if balanced else label
                )
        axes.set(xlabel="Mean temperature (°C)", ylabel="Females left of 8 million")
        legend_below(figure)
        yield Part(f"Childs (2011), Figure {number}: survivors at kill {kill}", [starts], [figure])
    figure, axes = new_figure()
    origins = np.array([SprayCampaign(t, 0.99).survivors_by_origin()[1] for t in DEGREES])
    for origin in (3, 2, 4):
        bottom = origins[:, [3, 2][: (3, 2, 4).index(origin)]].sum(axis=1)
        axes.bar(
            DEGREES,
            origins[:, origin],
            1.4,
            bottom,
            color=COLOURS[origin - 2],
            label=ORIGINS[origin],
        )
    axes.set(xlabel="Mean temperature (°C)", ylabel="Female pupae that will emerge")
    legend_below(figure)
    yield Part("Childs (2011), Figure 5: origins at kill 0.99", figures=[figure])
    figure, axes = new_figure()
    fine = np.arange(16, 30.01, 0.05)
    for balanced, line in ((False, "-"), (True, "--")):
        curves = np.array([left(t, 0.99, balanced=balanced) for t in fine]).T
        for curve, colour, label in zip(curves, (BLUE, ORANGE), ("Flies", "Pupae"), strict=True):
            axes.semilogy(fine, curve, line, color=colour, label=None if balanced else label)
    for key in spraying.key_temperatures():
        axes.axvline(key, color="black", lw=0.6)
    axes.set(xlabel="Mean temperature (°C)", ylabel="Females left of 8 million")
    legend_below(figure)
    yield Part(
        "Childs (2011), Figure 7: key temperatures",
        [f"{starts} Spikes come from rounding durations to days."],
        [figure],
    )
    figure, axes = new_figure(3)
    for balanced, line in ((False, "o-"), (True, "--")):
        axes.semilogy(DEGREES, list(_seven_sprays(balanced).values()), line, color=ORANGE)
    axes.set(xlabel="Mean temperature (°C)", ylabel="Female pupae that will emerge")
    kills = "We assume a kill of 0.9999 to 20 °C, 0.999 to 24 °C and 0.99 above."
    yield Part("Childs (2011), Figure 10: seven sprays", [f"{kills} {starts}"], [figure])
