"""The risk for every combination of some keys' values, on the same luck."""

import time
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd

from deterministic.start import settle
from experiments.decisions.combinations import combinations, plain
from experiments.decisions.fairness import unlike
from experiments.engine import Engine
from experiments.findings import chance_of_success
from experiments.montecarlo.risk import estimate_risk
from experiments.montecarlo.runner import ScenarioRunner
from experiments.preparation import prepare
from experiments.storage.provenance import add_cautions, summary_of
from experiments.storage.results import Results
from glossina.draws import changed
from glossina.scenario import Scenario

if TYPE_CHECKING:
    from abm import Fly, Pupa


def sweep(
    scenario: Scenario,
    vary: Mapping[str, Sequence[Any]],
    *,
    replicates: int = 100,
    seed: int = 0,
    workers: int | None = None,
    engine: str = "compiled",
    exact: bool = False,
    fly_class: "type[Fly] | None" = None,
    pupa_class: "type[Pupa] | None" = None,
    agents_below: int | None = None,
    progress: Callable[[int], None] | None = None,
) -> Results:
    """The chance of success for each combination of values, on the same random draws.

    `vary` maps dotted keys to their values. The table is `sweep`.
    """
    began, grid = time.time(), combinations(vary)
    how = Engine(engine, fly_class, pupa_class, agents_below)
    cases = [changed(scenario, values) for values in grid]
    # Every case is checked before any is run.
    site = [
        prepare(case, replicates, seed, workers, how, exact=exact)[0] for case in reversed(cases)
    ][-1]
    runner, rows, table = ScenarioRunner(settle(site), seed), [], []
    for values, case in zip(grid, cases, strict=True):
        summary = estimate_risk(
            case,
            replicates=replicates,
            seed=seed,
            workers=workers,
            engine=engine,
            exact=exact,
            as_given=True,
            agents_below=agents_below,
            **how.classes,
            _runner=runner,
        ).summary
        rows.append(plain(values) | summary)
        totals = {"control_days": summary["control_days"], "cost": summary["cost"]["mean"]}
        if disease := summary.get("disease"):
            totals["transmission_ends"] = disease["transmission_ends"]["probability"]
        table.append(plain(values) | chance_of_success(summary) | summary["outcomes"] | totals)
        if progress:
            progress(len(rows))
    findings = {"replicates": replicates, "seed": seed, "varied": list(vary), "rows": rows}
    summary = summary_of("sweep", runner.base, began, findings, how)
    add_cautions(summary, unlike(cases))
    for row in rows:
        add_cautions(summary, row["warnings"], row["notes"])
    return Results(scenario, summary, {"sweep": pd.DataFrame(table)})
