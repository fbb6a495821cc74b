"""Childs (2010), Mathematical Biosciences 227: 29-43: barriers round a game reserve.

Its outline and its tables of capacity and growth were not available to us. The assumed tables were
picked to give its verdicts, so those rows check the solver and not the tables.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import pi, sqrt

from scipy.optimize import brentq

from deterministic.closed_forms.williams import VitalRates, surplus_over
from deterministic.fem.barrier import ISOLATED_PERCENT, Barrier
from deterministic.fem.reserve import AREA_KM2
from experiments.evidence.papers.claims import Claim, Gap, above, below
from experiments.evidence.studies import reserve
from experiments.report.page import Part
from glossina.biology.bait_response import MORTALITY_PER_TARGET, herd_tonnes, mortality_per_animal

RADIUS_KM = sqrt(AREA_KM2 / pi)
# Figure, species, λ, width, mortality, and whether the paper finds the reserve isolated.
VERDICTS = (
    (6, "austeni", 0.04, 2.5, 0.02, False),
    (7, "austeni", 0.04, 5, 0.02, True),
    (8, "austeni", 0.08, 5, 0.02, False),
    (8, "austeni", 0.08, 5, 0.04, True),
    (9, "brevipalpis", 0.32, 4.25, 0.08, False),
    (9, "brevipalpis", 0.32, 4.25, 0.12, True),
)


def rows() -> Iterator[Claim]:
    yield from _targets()
    yield from _cattle()
    yield from (replace(claim, fitted=True) for claim in _reserve())


def _reserve() -> Iterator[Claim]:
    for figure, species, diffusion, width, mortality, isolated in VERDICTS:
        lowest = Barrier(species, RADIUS_KM, diffusion, width, mortality).solve()[0]
        case = f"λ = {diffusion}, {width} km, {mortality:.0%} a day"
        claim = below if isolated else above
        yield claim(
            f"Figure {figure}: lowest density (%) in a round barrier, {case}",
            ISOLATED_PERCENT,
            lowest,
        )
    # The paper finds both of these isolated.
    ours = "Our outline and tables are assumed, and may or may not be the cause."
    full, bay = reserve.weakest(0.32, 5, 0.08)[0], reserve.weakest(0.04, 5, 0.02)[1]
    for quantity, weakest, value in (
        ("Figure 9: weakest point (%) at the full 5 km, λ = 0.32, 8% a day", full, 4.40),
        ("Figure 7: weakest point (%) in the narrow part, λ = 0.04, 2% a day", bay, 4.90),
    ):
        yield below(quantity, ISOLATED_PERCENT, weakest, Gap(value, ours, explained=False))
    found = reserve.findings()
    # We read "complete" as nine tenths.
    yield above(
        "Figure 10: rebound next to the reserve, λ = 0.08", 0.9, found["rebound near, 0.08"]
    )
    far = found["rebound far, 0.08"] / found["rebound near, 0.08"]
    yield below("Figure 10: rebound far from it, over that", 1, far)
    yield above(
        "Figure 11: rebound next to the reserve, λ = 0.32", 0.9, found["rebound near, 0.32"]
    )
    for moment in ("left", "regrown"):
        ratio = found[f"{moment}, 0.32"] / found[f"{moment}, 0.04"]
        yield below(f"Figures 12 and 13: flies {moment}, mobile over sedentary", 1, ratio)
    yield above(
        "Figure 14: highest density (%) in the reserve when siphoned", 20, found["siphoned"]
    )


def _targets() -> Iterator[Claim]:
    def gap(adults: float, imposed: float, growth: float) -> float:
        rates = VitalRates(adults + imposed, 0.02, 0.022 + imposed / 2, growth=growth)
        return surplus_over(rates, 34.6, 17.5, 10.5)  # the durations that the paper states

    natural = brentq(gap, 0, 0.2, (0, 0))
    yield Claim("Section 7.1: natural adult mortality (% a day)", 1.77, 100 * natural, 0.005)
    for species, growth, published in (("austeni", -0.014, 2.39), ("brevipalpis", -0.0039, 0.63)):
        imposed = brentq(lambda kill, rate: gap(natural, kill, rate), 0, 0.2, (growth,))
        # The rates of decline are printed to two figures, which is up to 4 %.
        quantity = f"Section 7.1: mortality of {species} from 8 targets per km² (% a day)"
        yield Claim(quantity, published, 100 * imposed, 0.04 * published)
    for species, mortality, targets in (
        ("austeni", 0.04, 13),
        ("austeni", 0.02, 7),
        ("brevipalpis", 0.08, 102),
    ):
        quantity = f"Section 8: targets per km² for {mortality:.0%} of {species} a day"
        yield Claim(quantity, targets, mortality / MORTALITY_PER_TARGET[species], 1)


def _cattle() -> Iterator[Claim]:
    """The paper gives no limit to a practical herd. Ours is 100 head in each km², of 400 kg."""
    for species, mortality, targets in (("austeni", 0.04, 13), ("brevipalpis", 0.08, 102)):
        case = f"for {mortality:.0%} of {species} a day"
        oxen = mortality / mortality_per_animal(species)
        yield Claim(
            f"Section 7.2: single treated oxen per km², as many as targets, {case}",
            targets,
            oxen,
            1,
        )
        tonnes = herd_tonnes(mortality, MORTALITY_PER_TARGET[species])
        yield above(f"Section 8: herds are not viable; tonnes in each km² {case}", 40, tonnes)
    tonnes = herd_tonnes(0.04, MORTALITY_PER_TARGET["pallidipes"])
    yield below("Table 4: tonnes in each km² for 4% of pallidipes a day", 40, tonnes)


def figures() -> Iterator[Part]:
    yield from reserve.maps()
