"""The Monte Carlo estimate of a campaign's chance of success."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import pandas as pd

from deterministic.expectation import Expectation, expect_from, expect_with_fall
from deterministic.start import settle
from deterministic.untreated import milestones
from experiments.engine import Engine
from experiments.findings import ALL_TRAPS, chance_of_success
from experiments.intervals import narrow_enough, stopped_proportion
from experiments.montecarlo.absence import proof_of_absence
from experiments.montecarlo.disease import DiseaseTally
from experiments.montecarlo.ignorance import MOST_REPEATS, split_doubt
from experiments.montecarlo.job import ReplicateJob
from experiments.montecarlo.journal import Journal
from experiments.montecarlo.monthly import sentinel_table, suppression_table
from experiments.montecarlo.robustness import not_tested, weigh_robustness
from experiments.montecarlo.runner import ScenarioRunner
from experiments.montecarlo.supply import Supply
from experiments.montecarlo.tally import Tally
from experiments.montecarlo.workers import working_on
from experiments.preparation import (
    SURELY_LONG_SECONDS,
    count_replicates,
    prepare,
    rough_seconds,
    spare_threads,
)
from experiments.storage.provenance import summary_of
from experiments.storage.results import Results
from glossina.draws import unknowns, without_disease
from glossina.limits import follows_crowds
from glossina.scenario import Scenario

if TYPE_CHECKING:
    from abm import Fly, Pupa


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
    as_given: bool = False,
    fly_class: "type[Fly] | None" = None,
    pupa_class: "type[Pupa] | None" = None,
    agents_below: int | None = None,
    progress: Callable[[int], None] | None = None,
    stage: Callable[[str], None] | None = None,
    _journal: Journal | None = None,
    _runner: ScenarioRunner | None = None,
    _so_far: Callable[[Expectation, Tally], None] | None = None,
) -> Results:
    """Run the scenario many times: 100, or until the interval is only `precision` wide.

    `exact` follows every individual from day 0. `scheduler` is the address of a Dask cluster.
    `as_given` skips the test of robustness. Your `fly_class` and `pupa_class` rule from day 0, or
    once no more than `agents_below` flies and pupae are left. `progress` is told how many
    replicates have finished, and `stage` what is being done before and after that.
    """
    began, most = time.time(), count_replicates(replicates, precision)
    how = Engine(engine, fly_class, pupa_class, agents_below)
    site, processes = prepare(scenario, most, seed, workers, how, scheduler, exact, watchful=True)
    tell = stage or (lambda text: None)
    tell("Finding the population's balance")
    start = _runner.start_of(site) if _runner else settle(site)
    blended = follows_crowds(site, how.first, exact)
    threads = 1 if scheduler else spare_threads(workers, processes)
    runner, tally = ScenarioRunner(start, int(seed), how, exact, threads), Tally(site, how)
    disease = DiseaseTally(start) if scenario.disease else None
    tell("Running the deterministic model")
    twin = (
        expect_from(start, runner.untreated)
        if workers == 1
        else expect_with_fall(start, runner.untreated)
    )
    untreated, unknown = runner.untreated(), list(unknowns(scenario))
    report = _so_far or (lambda twin, tally: None)
    report(twin, tally)
    if_needed = workers is None and rough_seconds(site, how, exact, most) < SURELY_LONG_SECONDS
    tell("Simulating the first campaign")
    with working_on(ReplicateJob(runner), processes, scheduler, if_needed=if_needed) as crew:
        supply = Supply(crew, _journal, tell, {"surveillance": None} | without_disease(scenario))
        for replicate in supply.as_given(most, all_needed=not precision):
            tally.add(replicate)
            if disease:
                disease.add(replicate)
            report(twin, tally)
            if progress:
                progress(tally.replicates)
            if precision and narrow_enough(tally.successes, tally.replicates, precision):
                break
        findings: dict[str, Any] = {
            "replicates": tally.replicates,
            "seed": int(seed),
            "method": "cohorts, then individuals" if blended else "individuals",
        }
        findings |= tally.summary()
        tables = tally.tables()
        further = supply.further(tally.ended_early)
        tables |= tally.fates(further)
        if scenario.sentinels:
            catches = sentinel_table(
                site, tally.sentinels, {one.number: one.sentinels for one in further}
            )
            totals = catches.loc[catches["trap"] == ALL_TRAPS, ["month", "mean", "p05", "p95"]]
            findings["sentinels"], tables["sentinels"] = totals.to_dict("records"), catches
        if scenario.control:
            fall = suppression_table(
                tally.suppression, {one.number: one.suppression for one in further}, untreated.days
            )
            findings["suppression"] = milestones(fall)
            findings["untreated_km2"] = site.untreated_km2
            tables |= {"suppression": fall} if len(fall) else {}
            findings["robustness"] = (
                not_tested("as given")
                if as_given
                else weigh_robustness(
                    start, chance_of_success(findings), tally.replicates, supply.variant
                )
            )
        if unknown:
            repeats = supply.repeats(min(tally.replicates // 2, MOST_REPEATS))
            findings["uncertainty"] = split_doubt(tables["replicates"], repeats, unknown)
    tables |= twin.programme
    findings["deterministic"], tables["deterministic"] = twin.summary, twin.daily
    tables |= {"deterministic_suppression": twin.suppression} if len(twin.suppression) else {}
    if disease:
        findings["disease"] = twin.summary["disease"] | disease.summary(findings["cost"]["mean"])
        tables |= disease.tables() | {"deterministic_disease": twin.disease["disease"]}
        tables["replicates"] = tables["replicates"].join(pd.DataFrame(disease.rows))
    if scenario.surveillance:
        findings["surveillance"], tables["surveillance"] = proof_of_absence(
            site, tables["replicates"], unknown
        )
    summary = summary_of("run", start, began, findings, how, workers=1 if scheduler else crew.cores)
    if precision:
        chance = stopped_proportion(tally.successes, tally.replicates)
        (summary["invasion"]["success"] if site.front else summary["elimination"]).update(chance)
        if chance["high"] - chance["low"] > precision:
            summary["notes"].append(
                f"{most:,} replicates were too few for a precision of {precision:g}."
            )
    if blended:
        summary["notes"].append(
            "Flies were followed in expected numbers where they were many, and one by one where "
            "they were few. So counts in crowded land vary less than real ones would. "
            "Use --exact to follow them all."
        )
    return Results(scenario, summary, tables)
