"""Vale & Torr (2005), Medical and Veterinary Entomology 19: Tsetse Muse.

The paper gives its rules in words, so the order of a day is our reading. We allow 3 % for
durations, 5 % for costs and growth, and 25 % for what it gives only roughly.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np

from deterministic.expectation import Expectation, expect
from deterministic.start import settle
from experiments.evidence.papers.claims import Claim, Gap, above, below, within
from experiments.report.charts.drawing import BLUE, COLOURS, ORANGE, legend_below, new_figure
from experiments.report.page import Part
from glossina.loading import build_scenario
from glossina.scenario import Scenario
from glossina.site import build_site

STOP = {"stop_below_males_per_km2": 0.1}
CATTLE = {"kind": "treated-cattle", "daily_kill": 0.1}
STERILE = {"kind": "sterile-males", "release_rate": 3}
_REBOUND = (
    "An independent calculation gives the same as ours. We do not know what in the paper's "
    "spreadsheet makes its rebound larger."
)
_MALE_AGE = Gap(20, "The paper's own death rates give 20 days, not 24.", explained=False)


def standard(*controls: dict[str, Any], days: int = 1500, **fly: Any) -> Scenario:
    return build_scenario(
        {
            "days": days,
            "fly": {"life_history": "vale-torr-2005", "females_per_km2": 5000} | fly,
            "landscape": {"width_km": 1, "height_km": 1},
            "weather": {"temperature": 25},
            "costs": {"currency": "GBP"},
            "control": list(controls),
        }
    )


def _days_and_cost(*controls: dict[str, Any]) -> tuple[int, float]:
    summary = expect(standard(*controls, days=3000)).summary
    return summary["control_days"], summary["cost"]["total"]


@cache
def _regrowth(share: float) -> Expectation:
    return expect(standard(days=1000, start_share=share))


def rows() -> Iterator[Claim]:
    yield from _population()
    yield from _isolated()
    yield from _after_suppression()
    yield from _invasion()


def _population() -> Iterator[Claim]:
    balance = settle(build_site(standard())).balance
    for sex, name, rate, age in ((0, "females", 0.1362, 44), (1, "males", 0.1421, 24)):
        yield Claim(f"First-day death rate of {name}", rate, balance.world.death[sex, 1], 5e-5)
        flies = balance.settled.by_age()[sex]
        mean = float(np.average(np.arange(flies.size), weights=flies))
        yield within(0.03, f"Mean age of {name} (days)", age, mean, _MALE_AGE if sex else None)
    yield Claim("Larvae per km² per day", 409, balance.larvae_per_cell, 0.5)
    females = expect(standard(start_share=1e-7, mate_finding=False)).daily["females"]
    yield within(0.05, "Yearly growth when sparse", 8.4, (females[1460] / females[365]) ** (1 / 3))
    for share, growth in ((0.1, 10), (0.01, 84), (0.001, 305)):
        females = _regrowth(share).daily["females"]
        quantity = f"Figure 2: growth in 1,000 days from {share * 100:g} %"
        yield within(0.05, quantity, growth, females[1000] / females[0])
    for share, claim in ((1e-4, above), (1e-5, below)):
        females = _regrowth(share).daily["females"]
        yield claim(f"Figure 2: growth from {share * 100:g} %", 1, females[1000] / females[0])


def _isolated() -> Iterator[Claim]:
    suppressed = _days_and_cost(CATTLE | {"stop_at_suppression": 0.99})[0]
    yield within(0.03, "Treated cattle: days to 99 %", 87, suppressed)
    yield within(0.03, "Treated cattle: days to the stop", 187, _days_and_cost(CATTLE | STOP)[0])
    twin = expect(standard(STERILE | STOP))
    yield within(0.03, "Sterile males alone: days", 609, twin.summary["control_days"])
    ratio = (twin.daily["sterile_males"] / twin.daily["males"])[30 : twin.summary["control_days"]]
    yield within(0.25, "Sterile males for each wild one, after a month", 13, ratio.mean())
    policies: dict[str, tuple[dict[str, Any], int, int]] = {
        "Release rate 3.55": (STERILE | {"release_rate": 3.55}, 573, 5640),
        "Rising rate": (STERILE | {"release_rate": 1, "rate_rise": 0.1}, 573, 4420),
        "Constant number": ({"kind": "sterile-males", "males_per_km2": 7500}, 346, 18800),
    }
    for name, (control, days, cost) in policies.items():
        ours = _days_and_cost(control | STOP)
        yield within(0.03, f"{name}: days", days, ours[0])
        yield within(0.05, f"{name}: £ per km²", cost, ours[1])
    cattle, sterile = _figure_3()
    yield below(
        "Figure 3: cattle, most cost over least", 2, cattle[:, 2].max() / cattle[:, 2].min()
    )
    yield above(
        "Figure 3: sterile males, cost at rate 20 over rate 3", 2, sterile[-1, 2] / sterile[1, 2]
    )
    yield within(
        0.25, "Figure 3: fewest days with sterile males, about a year", 365, sterile[:, 1].min()
    )
    yield below("Figure 3: fewest days with cattle, a few months", 120, cattle[:, 1].min())


def _after_suppression() -> Iterator[Claim]:
    first = CATTLE | {"name": "cattle", "stop_at_suppression": 0.99}
    switch, spent = _days_and_cost(first)
    twin = expect(standard(first, STERILE | STOP | {"start_after": "cattle"}))
    days = twin.summary["control_days"] - switch
    yield within(0.03, "Sterile males after suppression: days", 406, days)
    for column, name, rise, long, slack, gaps in (
        (
            "females",
            "Females",
            0.48,
            155,
            (0.05, 0.03),
            [Gap(ours, _REBOUND, False) for ours in (0.42, 144)],
        ),
        ("vectorial_index", "Vectorial index of wild flies", 7, 300, (0.25, 0.25), [None, None]),
    ):
        level = twin.daily[column].to_numpy()[switch:] / twin.daily[column][switch]
        peak, quantity = (level.max() - 1, "rise") if rise < 1 else (level.max(), "times its level")
        yield within(slack[0], f"{name} after suppression: {quantity}", rise, peak, gaps[0])
        lasting = int(np.flatnonzero(level > 1).max())
        yield within(slack[1], f"{name}: days above that level", long, lasting, gaps[1])
    cattle = _days_and_cost(CATTLE | STOP)[1]
    releases = twin.summary["cost"]["total"] - spent
    yield Claim(
        "Cost of finishing with sterile males over cattle, 20 to 40",
        30,
        releases / (cattle - spent),
        10,
    )
    yield Claim("The same, counting the suppression in both", 30, (releases + spent) / cattle, 10)


def transect(*controls: dict[str, Any]) -> Expectation:
    given = standard(*controls, days=2500).model_dump(exclude_none=True)
    given["landscape"] = {"transect": True}
    given["invasion"] = {"source": {"x_km": [0, 20]}, "protected": {"x_km": [45, 60]}}
    return expect(build_scenario(given))


@cache
def _invasions() -> dict[str, Expectation]:
    sterile = STERILE | {"follow": "cell"}
    barrier = CATTLE | {"area": {"x_km": [20, 23]}}
    return {
        "treated cattle": transect(CATTLE),
        "sterile males": transect(sterile),
        "sterile males behind 3 km of cattle": transect(
            barrier, sterile | {"area": {"x_km": [23, 60]}}
        ),
    }


def _invasion() -> Iterator[Claim]:
    cattle, sterile, behind = (
        one.summary["invasion"]["penetration_km"] for one in _invasions().values()
    )
    yield within(0.25, "Invasion under treated cattle (km)", 8, cattle)
    yield within(0.25, "Invasion under sterile males (km)", 18, sterile)
    yield above(
        "Little gain from 3 km of cattle: the same, as a share of that", 0.75, behind / sterile
    )


@cache
def _figure_3() -> tuple[Any, Any]:
    cattle = [
        (k, *_days_and_cost(CATTLE | STOP | {"daily_kill": k})) for k in (0.05, 0.1, 0.2, 0.3)
    ]
    rates = (2, 3, 5, 10, 20)
    sterile = [(r, *_days_and_cost(STERILE | STOP | {"release_rate": r})) for r in rates]
    return np.array(cattle), np.array(sterile)


def figures() -> Iterator[Part]:
    figure, axes = new_figure()
    for colour, share in zip(COLOURS, (0.1, 0.01, 1e-3, 1e-4, 1e-5), strict=False):
        axes.semilogy(_regrowth(share).daily["females"], color=colour, label=f"{share * 100:g} %")
    axes.set(xlabel="Days after the reduction", ylabel="Females per km²", ylim=(1e-3, 1e4))
    legend_below(figure, 5)
    yield Part("Vale & Torr (2005), Figure 2: regrowth", figures=[figure])
    charts = []
    for table, label in zip(_figure_3(), ("Daily kill by cattle", "Release rate"), strict=True):
        figure, axes = new_figure(3)
        costs = axes.twinx()
        axes.plot(table[:, 0], table[:, 1], "o-", color=BLUE, label="Days")
        costs.plot(table[:, 0], table[:, 2], "s--", color=ORANGE, label="Cost")
        axes.set(xlabel=label, ylabel="Days of control", ylim=(0, None))
        costs.set(ylabel="£ per km²", ylim=(0, 1.1 * table[:, 2].max()))
        legend_below(figure)
        charts.append(figure)
    yield Part("Vale & Torr (2005), Figure 3: duration and cost", figures=charts)
    figure, axes = new_figure()
    for colour, line, (name, twin) in zip(
        COLOURS, ("-", "--", ":"), _invasions().items(), strict=False
    ):
        cells = twin.survivors
        axes.semilogy(cells["x_km"] - 20, cells["females"], line, color=colour, label=name)
    axes.set(xlabel="km from the front", ylabel="Females per km²", ylim=(0.01, 1e4), xlim=(-10, 30))
    legend_below(figure)
    yield Part("Vale & Torr (2005): invasion", figures=[figure])
