"""`compare` with the reaction-diffusion equation in place of the cohort model."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from abm.birth_death import BirthDeath
from deterministic.fem.logistic import LogisticPopulation
from deterministic.fem.model import FiniteElementModel
from deterministic.start import Start
from experiments.montecarlo.workers import each_replicate
from experiments.validation import measures as measuring
from experiments.validation.equivalence import judge, verdicts
from glossina.arrays import Floats
from glossina.errors import InputError
from glossina.settings.situation import blaming

# A backward difference over whole days fattens the tails of a spreading cloud by several percent.
_FINE_STEPS_A_DAY = 10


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
        day: measuring.Snapshot(np.array([females.sum()]), none, none, females, none)
        for day, females in enumerate(mornings)
        if day in days
    }


def _watch(
    agents: BirthDeath, measures: list[measuring.Measure], seed: int, replicate: int
) -> Floats:
    seen = _snapshots(agents.mornings(seed, replicate), [measure.day for measure in measures])
    return np.array([measure.of(seen[measure.day]) for measure in measures])
