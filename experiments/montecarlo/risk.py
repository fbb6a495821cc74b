"""The Monte Carlo estimate of a campaign's chance of success."""

import time
from collections.abc import Callable, Iterator
from contextlib import closing
from itertools import islice
from typing import Any

from deterministic.expectation import expect_from
from deterministic.start import settle
from experiments.intervals import narrow_enough, stopped_proportion
from experiments.montecarlo.absence import proof_of_absence
from experiments.montecarlo.ignorance import MOST_REPEATS, split_doubt
from experiments.montecarlo.journal import Journal
from experiments.montecarlo.runner import FRESH, ReplicateJob, ScenarioRunner
from experiments.montecarlo.tally import Tally
from experiments.montecarlo.workers import each_replicate
from experiments.preparation import count_replicates, prepare, spare_threads
from experiments.replicates.large_numbers import HYBRID, choose_method
from experiments.replicates.replicate import Replicate
from experiments.storage.provenance import summary_of
from experiments.storage.results import Results
from glossina.draws import unknowns
from glossina.scenario import Scenario


def estimate_risk(
    scenario: Scenario,
    *,
    replicates: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    engine: str = "compiled",
    exact: bool = False,
    precision: float | None = None,
    scheduler: str | None = None,
    progress: Callable[[int], None] | None = None,
    _journal: Journal | None = None,
    _runner: ScenarioRunner | None = None,
) -> Results:
    """Run the scenario many times: 100, or until the interval is only `precision` wide.

    `exact` follows every individual from day 0. `scheduler` is the address of a Dask cluster.
    `progress` is told how many replicates have finished.
    """
    began, most = time.time(), count_replicates(replicates, precision)
    site, processes = prepare(scenario, most, seed, workers, engine, scheduler)
    start, method = (
        _runner.start_of(site) if _runner else settle(site),
        choose_method(site, engine, exact),
    )
    threads = 1 if scheduler else spare_threads(workers, processes)
    job = ReplicateJob(ScenarioRunner(start, int(seed), engine, exact, threads))
    tally = Tally(site)

    def stored_then_new() -> Iterator[Replicate]:
        yield from _journal.stored() if _journal else ()
        numbers = range(tally.replicates, most)
        with closing(
            each_replicate(job, numbers, min(processes, len(numbers)), None, scheduler)
        ) as new:
            for replicate in new:
                if _journal:
                    _journal.add(replicate)
                yield replicate

    for replicate in islice(stored_then_new(), most):
        tally.add(replicate)
        if progress:
            progress(tally.replicates)
        if precision and narrow_enough(tally.successes, tally.replicates, precision):
            break
    twin = expect_from(start)
    findings: dict[str, Any] = {"replicates": tally.replicates, "seed": int(seed), "method": method}
    findings |= tally.summary() | {"deterministic": twin.summary}
    tables, unknown = tally.tables() | {"deterministic": twin.daily}, list(unknowns(scenario))
    if unknown:
        again = range(FRESH, FRESH + min(tally.replicates // 2, MOST_REPEATS))
        repeats = list(
            each_replicate(job, again, max(1, min(processes, len(again))), None, scheduler)
        )
        findings["uncertainty"] = split_doubt(tables["replicates"], repeats, unknown)
    if scenario.surveillance:
        findings["surveillance"], tables["surveillance"] = proof_of_absence(
            site, tables["replicates"], unknown
        )
    summary = summary_of("run", start, began, findings, engine=engine, workers=processes)
    if precision:
        chance = stopped_proportion(tally.successes, tally.replicates)
        (summary["invasion"]["success"] if site.front else summary["elimination"]).update(chance)
        if chance["high"] - chance["low"] > precision:
            summary["notes"].append(
                f"{most:,} replicates were too few for a precision of {precision:g}."
            )
    if method == HYBRID:
        summary["notes"].append(
            "While flies were abundant they were followed in expected numbers, and then one by one "
            f"from day {summary['individuals_from_day']:,.0f}. Use --exact to follow them all."
        )
    return Results(scenario, summary, tables)
