"""A deterministic model's course, as results that can be saved."""

import time
from typing import Any

import pandas as pd

from deterministic.expectation import expect_with_fall, prepare
from deterministic.start import settle
from experiments.storage.provenance import summary_of
from experiments.storage.results import Results
from glossina.scenario import Scenario
from glossina.settings.situation import blaming
from glossina.survivors import cell_table, cost_summary, with_calendar


def twin_results(scenario: Scenario) -> Results:
    began, site = time.time(), prepare(scenario)
    start = settle(site)
    twin = expect_with_fall(start)
    summary = summary_of("expect", start, began, twin.summary)
    tables = {"deterministic": twin.daily, "survivors": twin.survivors, "origins": twin.origins}
    if len(twin.suppression):
        tables["suppression"] = twin.suppression
    return Results(scenario, summary, tables | twin.disease | twin.programme)


def finite_element_results(scenario: Scenario, model: str) -> Results:
    from deterministic.fem.logistic import logistic_population
    from deterministic.fem.model import FiniteElementModel

    began, site = time.time(), prepare(scenario)
    start = settle(site)
    population = logistic_population(start, model)
    totals = []
    with blaming(scenario):
        elements = FiniteElementModel(population)
        for females in elements.mornings():
            totals.append(females.sum())
    campaign, lowest = elements.campaign, elements.spread.lowest
    findings: dict[str, Any] = {
        "model": model,
        "control_days": campaign.control_days,
        "cost": {"total": sum(campaign.costs), **cost_summary(site, campaign.costs)},
        "females_at_start": float(totals[0]),
        "females_at_end": float(totals[-1]),
        "lowest_density_per_km2": lowest,
        "diffusion_km2_per_day": population.diffusion,
    }
    summary = summary_of("elements", start, began, findings)
    if lowest < 0:
        summary["notes"].append(
            f"The density went negative, down to {lowest:.3g} per km². "
            "That comes of the delay or of sharp edges. It is not clipped."
        )
    daily = with_calendar(pd.DataFrame({"day": range(len(totals)), "females": totals}), site)
    tables = {"deterministic": daily, "density": cell_table(site.land).assign(females=females)}
    return Results(scenario, summary, tables)
