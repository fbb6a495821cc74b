"""Which unknowns drive the risk: Sobol indices, by SALib."""

import time
import warnings
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from deterministic.start import settle
from experiments.answers.decisions import LUCK, SensitivityAnswer, SobolIndex
from experiments.measures.standard import STANDARD
from experiments.measures.survivors import SurvivorMeasure
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.mixed_job import MixedJob, job_for
from experiments.montecarlo.preparation import prepare, seed_of
from experiments.run_options import Progress, RunOptions
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.support.arrays import Floats
from glossina.unknowns.draws import YEARS, factor_of, unknowns
from glossina.wording.message import Message

if TYPE_CHECKING:
    from abm import Fly, Pupa


def sensitivity(
    scenario: Scenario,
    *,
    samples: int = 64,
    seed: int | None = None,
    workers: int | None = None,
    exact: bool = False,
    fly_class: "type[Fly] | None" = None,
    pupa_class: "type[Pupa] | None" = None,
    agents_below: int | None = None,
    progress: Callable[[int], None] | None = None,
) -> Results[SensitivityAnswer]:
    """Rank the scenario's uncertain numbers, and chance itself, by how much they drive the risk.

    It runs `samples` × (unknowns + 3) replicates. The table is `sensitivity`.
    """
    from SALib.analyze import sobol as analysis
    from SALib.sample import sobol as design

    began, seed = time.time(), seed_of(scenario, seed)
    options = RunOptions(seed, workers, "compiled", exact, fly_class, pupa_class, agents_below)
    factors = [*dict.fromkeys(factor_of(*pair) for pair in unknowns(scenario).items()), LUCK]
    if len(factors) == 1:
        raise InputError(Message("sensitivity.nothing_uncertain"), file=scenario._source)
    if samples < 8 or samples & (samples - 1):
        raise InputError(Message("sensitivity.bad_samples", samples=samples), place="samples")
    site, pool = prepare(scenario, samples * (len(factors) + 2), options)
    problem = {"num_vars": len(factors), "names": factors, "bounds": [[0, 1]] * len(factors)}
    points = design.sample(problem, samples, calc_second_order=False, seed=seed)
    start = settle(site)
    job = partial(_trial, job_for(start, options, STANDARD), factors, points)
    success, survivors, undecided = np.array(
        pool.map(job, range(len(points)), Progress(progress))
    ).T
    measure, values = (
        ("success", success) if np.ptp(success) else ("survivors", np.log1p(survivors))
    )
    if not np.ptp(values):
        raise InputError(Message("sensitivity.all_alike"))
    with warnings.catch_warnings(action="ignore"):
        indices = analysis.analyze(problem, values, calc_second_order=False, seed=seed + 1)
    names = ["weather years" if name == YEARS else name for name in factors]
    total, half = indices["ST"], np.nan_to_num(indices["ST_conf"])
    table = pd.DataFrame(
        {
            "factor": names,
            "total": total,
            "low": total - half,
            "high": total + half,
            "alone": indices["S1"],
        }
    ).sort_values("total", ascending=False, kind="stable", ignore_index=True)
    answer = SensitivityAnswer(
        **header("sensitivity", start, began, options),
        replicates=len(points),
        seed=options.seed,
        measure=measure,
        undecided=int(undecided.sum()),
        rows=list(map(SobolIndex.model_validate, table.to_dict("records"))),
    )
    return Results.of(scenario, answer, {"sensitivity": table})


def _trial(
    job: ReplicateJob | MixedJob, factors: list[str], points: Floats, index: int
) -> tuple[float, float, float]:
    quantiles = dict(zip(factors, points[index].tolist(), strict=True))
    by_aim = bool(job.scenario.aim)
    replicate = job(Task(int(quantiles[LUCK] * 2**31), with_fall=by_aim, quantiles=quantiles))
    won, undecided = replicate.judged(by_aim)
    return won, replicate.of(SurvivorMeasure)["survivors"], undecided
