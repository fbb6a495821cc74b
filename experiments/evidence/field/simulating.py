"""One real campaign, simulated many times with the field's draws."""

from collections.abc import Mapping
from functools import partial
from typing import Any
from zlib import crc32

import pandas as pd
from scipy.stats import qmc

from deterministic.start import settle
from experiments.evidence.field.observing import Observer
from experiments.evidence.field.record import RECORD
from experiments.measures.standard import STANDARD
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.preparation import prepare
from experiments.montecarlo.runner import ScenarioRunner
from experiments.run_options import RunOptions
from glossina.doubts import MATING_KEY
from glossina.draws import factor_of, unknowns
from glossina.loading import EXAMPLES, load_scenario
from glossina.scenario import Scenario


def scenario_of(name: str, changes: Mapping[str, Any] | None = None) -> Scenario:
    campaign = RECORD[name]
    return load_scenario(EXAMPLES[campaign.example or name], campaign.changes | dict(changes or {}))


def simulate(name: str, scenario: Scenario, replicates: int, options: RunOptions) -> pd.DataFrame:
    """A column for each quantity observed, and one for the ease of mating that was drawn.

    The draws form a Latin hypercube, so that few replicates cover every range evenly.
    """
    site, pool = prepare(scenario, replicates, options)
    factors = list(dict.fromkeys(factor_of(*pair) for pair in unknowns(scenario).items()))
    seed = crc32(f"{options.seed} {name}".encode())
    points = qmc.LatinHypercube(len(factors), seed=seed).random(replicates).tolist()
    tasks = [
        Task(number, quantiles=dict(zip(factors, point, strict=True)))
        for number, point in enumerate(points)
    ]
    measures = *STANDARD, Observer(RECORD[name].places, RECORD[name].enough)
    job = ReplicateJob(ScenarioRunner(settle(site), options), measures)
    return pd.DataFrame(pool.map(partial(_observe, name, job), tasks))


def _observe(name: str, job: ReplicateJob, task: Task) -> dict[str, float]:
    replicate = job(task)
    seen = replicate.of(Observer)["observer"]
    found = {
        one.quantity: float(one.simulated(replicate, seen)) for one in RECORD[name].observations
    }
    return found | {MATING_KEY: replicate.row[MATING_KEY]}
