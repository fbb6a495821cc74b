"""One real campaign, simulated many times with the field's draws."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any
from zlib import crc32

import pandas as pd

from deterministic.start import settle
from experiments.evidence.field.observing import Observer
from experiments.evidence.field.record import RECORD
from experiments.measures.standard import STANDARD
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.preparation import prepare
from experiments.run_options import RunOptions
from glossina.loading import EXAMPLES, load_scenario
from glossina.scenario import Scenario
from glossina.unknowns.doubts import MATING_KEY


def scenario_of(name: str, changes: Mapping[str, Any] | None = None) -> Scenario:
    campaign = RECORD[name]
    return load_scenario(EXAMPLES[campaign.example or name], campaign.changes | dict(changes or {}))


def simulate(name: str, scenario: Scenario, replicates: int, options: RunOptions) -> pd.DataFrame:
    """A column for each quantity observed, and one for the ease of mating that was drawn."""
    site, pool = prepare(scenario, replicates, options)
    options = replace(options, seed=crc32(f"{options.seed} {name}".encode()))  # its own draws
    tasks = [Task(number) for number in range(replicates)]
    measures = *STANDARD, Observer(RECORD[name].places, RECORD[name].enough)
    job = ReplicateJob(settle(site), options, measures)
    return pd.DataFrame(pool.map(partial(_observe, name, job), tasks))


def _observe(name: str, job: ReplicateJob, task: Task) -> dict[str, float]:
    replicate = job(task)
    seen = replicate.of(Observer)["observer"]
    found = {
        one.quantity: float(one.simulated(replicate, seen)) for one in RECORD[name].observations
    }
    return found | {MATING_KEY: replicate.row[MATING_KEY]}
