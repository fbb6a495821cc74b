"""`compare` with the reaction-diffusion equation in place of the cohort model."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from abm.birth_death import BirthDeath
from deterministic.fem.logistic import LogisticPopulation
from deterministic.fem.model import FiniteElementModel
from deterministic.start import Start
from experiments.answers.evidence import Agreement
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.compare import counts as counting
from experiments.questions.compare.equivalence import agreement, judge
from experiments.run_options import SILENT, Progress
from glossina.errors import InputError
from glossina.settings.situation import blaming
from glossina.support.arrays import Floats
from glossina.wording.message import Message

# A backward difference over whole days fattens the tails of a spreading cloud by several percent.
_FINE_STEPS_A_DAY = 10


def matching_agents(start: Start, population: LogisticPopulation) -> BirthDeath:
    for index, control in enumerate(start.site.scenario.control):
        for key, value in control:
            if value is not None and (key.endswith("_suppression") or "_below_males" in key):
                file, place = start.site.scenario._source, f"control.{index}.{key}"
                raise InputError(Message("compare.no_males"), file=file, place=place)
    rates = population.diffusion, population.growth, population.capacity
    return BirthDeath(start.site, start.population(), *rates, population.start, population.delay)


def weigh_finite_elements(
    population: LogisticPopulation,
    agents: BirthDeath,
    seed: int,
    replicates: int,
    margin: float,
    pool: WorkerPool,
    progress: Progress = SILENT,
) -> tuple[Agreement, pd.DataFrame]:
    site = population.site
    days = sorted(set(np.linspace(0, site.scenario.days, 7).round().astype(int).tolist()))
    with blaming(site.scenario):
        twin = _snapshots(FiniteElementModel(population, _FINE_STEPS_A_DAY).mornings(), days)
    counts = [counting.Count(day, "totals", "females", 0) for day in days]
    for day in days[2::2]:
        counts += counting.map_counts(site.land, day, twin[day].females)
    expected = np.array([count.of(twin[count.day]) for count in counts])
    job = partial(_watch, agents, counts, seed)
    samples = np.array(pool.map(job, range(replicates), progress))
    judged = judge(samples, expected, np.ones(expected.size, bool), margin)
    table = counting.name_table(counts).join(judged)
    return agreement(table, margin, [Message("compare.movement_only")]), table


def _snapshots(mornings: Iterator[Floats], days: list[int]) -> dict[int, counting.Snapshot]:
    none = np.zeros(0)
    return {
        day: counting.Snapshot(np.array([females.sum()]), none, none, females, none)
        for day, females in enumerate(mornings)
        if day in days
    }


def _watch(agents: BirthDeath, counts: list[counting.Count], seed: int, replicate: int) -> Floats:
    seen = _snapshots(agents.mornings(seed, replicate), [count.day for count in counts])
    return np.array([count.of(seen[count.day]) for count in counts])
