"""The Monte Carlo estimate of a campaign's chance of success."""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

from deterministic.expectation import expect_from
from deterministic.start import settle
from experiments.preparation import prepare
from experiments.provenance import summary_of
from experiments.recovery import recovery_test
from experiments.replicate import Experiment, run_replicate
from experiments.results import Results
from experiments.tally import Tally
from experiments.workers import each_replicate
from glossina.scenario import Scenario


def estimate_risk(
    scenario: Scenario,
    *,
    replicates: int = 100,
    seed: int = 0,
    workers: int | None = None,
    engine: str = "compiled",
    progress: Callable[[int], None] | None = None,
) -> Results:
    """Run the scenario many times. `progress` is told how many replicates have finished."""
    began = time.time()
    site, workers = prepare(scenario, replicates, seed, workers, engine)
    start = settle(site)
    experiment = Experiment(site, start.population(), int(seed), engine)
    job, tally = partial(run_replicate, experiment, recovery_test(start)), Tally(site)
    for replicate in each_replicate(job, range(replicates), workers, progress):
        tally.add(replicate)
    twin = expect_from(start)
    findings: dict[str, Any] = {"replicates": int(replicates), "seed": int(seed), **tally.summary()}
    findings["deterministic"] = twin.summary
    summary = summary_of("run", site, began, findings, engine=engine, workers=workers)
    return Results(scenario, summary, tally.tables() | {"deterministic": twin.daily})
