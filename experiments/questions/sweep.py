"""The risk for every combination of some keys' values, on the same luck."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import pandas as pd

from experiments.answers.decisions import SweepAnswer, SweepRow
from experiments.measures.measure import Measure
from experiments.measures.own import with_standard
from experiments.montecarlo.preparation import as_run, count_replicates, prepare, seed_of
from experiments.montecarlo.starts import Starts
from experiments.questions.aim import money_warnings
from experiments.questions.combinations import combinations, plain
from experiments.questions.comparability import unlike, unlike_aims
from experiments.questions.histories.future import continued
from experiments.questions.histories.shared import Caught, caught_in
from experiments.questions.run.estimate import RunRequest, run
from experiments.run_options import Progress, RunOptions
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.unknowns.draws import changed
from glossina.wording.message import Message

if TYPE_CHECKING:
    from abm import Fly, Pupa


def sweep(
    scenario: Scenario,
    vary: Mapping[str, Sequence[Any]],
    *,
    replicates: int | None = None,
    seed: int | None = None,
    workers: int | None = None,
    engine: str = "compiled",
    exact: bool = False,
    field: bool | None = None,
    fly_class: "type[Fly] | None" = None,
    pupa_class: "type[Pupa] | None" = None,
    agents_below: int | None = None,
    measures: Iterable[Measure[Any] | type[Measure[Any]]] = (),
    progress: Callable[[int], None] | None = None,
) -> Results[SweepAnswer]:
    """The chance of success for each combination of values, on the same random draws.

    `vary` maps dotted keys to their values. With catches, those hold only from the last catch on.
    The table is `sweep`.
    With `field`, each combination has its chance in the field too. That is the default if the
    scenario has an aim.
    """
    began, grid, wanted = time.time(), combinations(vary), with_standard(measures)
    replicates, seed = count_replicates(scenario, replicates), seed_of(scenario, seed)
    options = RunOptions(seed, workers, engine, exact, fly_class, pupa_class, agents_below)
    caught = caught_in(scenario)
    cases = [_from_today(caught, one) if caught else changed(scenario, one) for one in grid]
    field = any(case.aim for case in cases) if field is None else field
    # Every case is checked before any is run.
    site = [prepare(case, replicates, options)[0] for case in reversed(cases)][-1]
    starts, rows, table = Starts(), [], []
    start = starts.entered(site).start
    request = RunRequest(replicates, as_given=True, measures=wanted, starts=starts)
    for values, case in zip(map(plain, grid), cases, strict=True):
        count, luck = values.get("replicates", replicates), values.get("seed", seed)
        asked = replace(request, replicates=count, field_anyway=field or case.field_doubt)
        found = run(case, asked, replace(options, seed=luck)).answer
        rows.append(SweepRow.model_validate(values | found.summary()))
        totals = {"control_days": found.control_days, "cost": found.cost.mean}
        if found.field:
            totals |= {
                f"field_{key}": getattr(found.field, key) for key in ("probability", "low", "high")
            }
        totals |= {f"aim_{key}": getattr(found.aim, key) for key in ("probability", "low", "high")}
        for one in (found.aim and found.aim.species) or ():
            totals[f"{one.name}.aim_probability"] = one.probability
        if found.disease and (ends := found.disease.transmission_ends):
            totals["transmission_ends"] = ends.probability
        for name, figures in (found.measures or {}).items():
            totals |= {f"{name}.{k}": v for k, v in figures.items() if isinstance(v, int | float)}
        table.append(values | found.success.summary() | found.outcomes.summary() | totals)
        Progress(progress).count(len(rows))
    answer = SweepAnswer(
        **header("sweep", start, began, options, measures=wanted),
        replicates=replicates,
        seed=options.seed,
        varied=list(vary),
        rows=rows,
    ).with_cautions(
        unlike(cases, [row.invasion.day for row in rows if row.invasion])
        + unlike_aims(rows) * (not any(key.startswith("aim") for key in vary))
    )
    for row in rows:
        marked = money_warnings(row.aim, scenario) if row.aim and row.aim.overspends else []
        own = ([one for one in texts if one not in marked] for texts in (row.warnings, row.notes))
        answer = answer.with_cautions(*own)  # the table marks the rows that overspend
    table = [own | twin for own, twin in zip(table, answer.beside_the_twin(), strict=True)]
    return Results.of(
        as_run(scenario, replicates, options.seed), answer, {"sweep": pd.DataFrame(table)}
    )


def _from_today(caught: Caught, values: dict[str, Any]) -> Scenario:
    try:
        return continued(caught.site, values)
    except InputError as error:
        if error.code == "plan.changes_the_past":
            error.place = Message("plan.these_values", values=plain(values))
        raise
