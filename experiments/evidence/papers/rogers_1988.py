"""Rogers (1988), A general model for the African trypanosomiases."""

from collections.abc import Iterator

import numpy as np
from matplotlib.ticker import PercentFormatter

from deterministic.closed_forms.rogers import Village
from experiments.evidence.papers.claims import Claim, within
from experiments.report.charts.drawing import COLOURS, legend_below, new_figure
from experiments.report.page import Part

# Percent of animals infected and of flies infective, and R₀.
_PUBLISHED = {
    "vivax": (47.0, 24.2, 388),
    "congolense": (45.8, 3.4, 64),
    "brucei": (28.7, 0.15, 2.65),
}


def _percent(village: Village, host: str) -> float:
    return 100 * village.infected(host, village.flies_infective)


def rows() -> Iterator[Claim]:
    for name, (animals, flies, r0) in _PUBLISHED.items():
        village = Village(name)
        yield within(
            0.02, f"T. {name}: % of animals infected", animals, _percent(village, "cattle")
        )
        yield within(0.02, f"T. {name}: % of flies infective", flies, 100 * village.flies_infective)
        yield within(0.02, f"T. {name}: R0", r0, village.r0)
    yield within(0.02, "T. brucei: % of people infected", 7.0, _percent(village, "people"))
    yield within(0.02, "T. brucei: R0 from animals", 2.54, village.r0_from("cattle"))


def figures() -> Iterator[Part]:
    figure, axes = new_figure()
    left = np.geomspace(0.001, 1, 200)
    for name, colour, line in zip(_PUBLISHED, COLOURS, ("-", "--", ":"), strict=False):
        infected = [_percent(Village(name, 5000 * share), "cattle") for share in left]
        axes.semilogx(left, infected, line, color=colour, label=f"T. {name}")
    axes.set(xlabel="Flies left", ylabel="Animals infected (%)")
    axes.xaxis.set_major_formatter(PercentFormatter(1, decimals=1))
    legend_below(figure, 3)
    yield Part(
        "Rogers' village with fewer flies", ["Nagana falls only once few are left."], [figure]
    )
