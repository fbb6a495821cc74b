"""`expect` and `compare` with the reaction-diffusion equation in place of the cohort model."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from abm.birth_death import BirthDeath
from deterministic.expectation import prepare
from deterministic.fem.logistic import LogisticPopulation, logistic_population
from deterministic.fem.model import FiniteElementModel
from deterministic.start import Start, settle
from experiments.montecarlo.workers import each_replicate
from experiments.storage.provenance import summary_of
from experiments.storage.results import Results
from experiments.validation import measures as measuring
from experiments.validation.equivalence import judge, verdicts
from glossina.arrays import Floats
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.settings.situation import blaming
from glossina.survivors import cell_table, cost_summary, with_calendar

# A backward difference over whole days fattens the tails of a spreading cloud by several percent.
_FINE_STEPS_A_DAY = 10


def finite_element_results(scenario: Scenario, model: str) -> Results:
    began, site = time.time(), prepare(scenario)
    population = logistic_population(settle(site), model)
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
    summary = summary_of("elements", site, began, findings)
    if lowest < 0:
        summary["notes"].append(
            f"The density went negative, down to {lowest:.3g} per km². "
            "That comes of the delay or of sharp edges. It is not clipped."
        )
    daily = with_calendar(pd.DataFrame({"day": range(len(totals)), "females": totals}), site)
    tables = {"deterministic": daily, "density": cell_table(site.land).assign(females=females)}
    return Results(scenario, summary, tables)


def finite_elements_in_words(summary: dict[str, Any]) -> list[str]:
    equation = {"kpp": "the delayed equation of Childs (2010)", "fisher": "Fisher's equation"}
    return [
        f"By {equation[summary['model']]}, adult females go from "
        f"{summary['females_at_start']:,.0f} to {summary['females_at_end']:,.0f}."
    ]


def matching_agents(start: Start, population: LogisticPopulation) -> BirthDeath:
    for index, control in enumerate(start.site.scenario.control):
        for key, value in control:
            if value is not None and (key.endswith("_suppression") or "_below_males" in key):
                raise InputError(
                    "the agents that match the equation have no males to count",
                    "Use dates, or a trigger on females.",
                    start.site.scenario._source,
                    f"control.{index}.{key}",
                )
    rates = population.diffusion, population.growth, population.capacity
    return BirthDeath(start.site, start.population(), *rates, population.start, population.delay)


def weigh_finite_elements(
    population: LogisticPopulation,
    agents: BirthDeath,
    seed: int,
    replicates: int,
    margin: float,
    workers: int = 1,
    progress: Callable[[int], None] | None = None,
) -> tuple[dict[str, Any], pd.DataFrame]:
    site = population.site
    days = sorted(set(np.linspace(0, site.scenario.days, 7).round().astype(int).tolist()))
    with blaming(site.scenario):
        twin = _snapshots(FiniteElementModel(population, _FINE_STEPS_A_DAY).mornings(), days)
    measures = [measuring.Measure(day, "totals", "females", 0) for day in days]
    for day in days[2::2]:
        measures += measuring.map_measures(site.land, day, twin[day].females)
    expected = np.array([measure.of(twin[measure.day]) for measure in measures])
    job = partial(_watch, agents, measures, seed)
    samples = np.array(list(each_replicate(job, range(replicates), workers, progress)))
    judged = judge(samples, expected, np.ones(expected.size, bool), margin)
    table = measuring.name_table(measures).join(judged)
    note = (
        "These agents move and meet controls by the usual rules, but are born and die by the "
        "equation's growth term. So this tests movement and the solver, not the life history."
    )
    findings = {"replicates": replicates, "seed": seed, "margin": margin, "findings": [note]}
    return findings | verdicts(table), table


def _snapshots(mornings: Iterator[Floats], days: list[int]) -> dict[int, measuring.Snapshot]:
    none = np.zeros(0)
    return {
        day: measuring.Snapshot(np.array([females.sum()]), none, none, females)
        for day, females in enumerate(mornings)
        if day in days
    }


def _watch(
    agents: BirthDeath, measures: list[measuring.Measure], seed: int, replicate: int
) -> Floats:
    seen = _snapshots(agents.mornings(seed, replicate), [measure.day for measure in measures])
    return np.array([measure.of(seen[measure.day]) for measure in measures])
