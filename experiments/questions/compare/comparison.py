"""The agents against their deterministic twin."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from deterministic.start import Start, settle
from experiments.answers.chances import Chance
from experiments.answers.evidence import DIFFERS, Agreement, CompareAnswer
from experiments.answers.intervals import proportion
from experiments.answers.species import with_species
from experiments.montecarlo.holding import Holding
from experiments.montecarlo.preparation import count_replicates, prepare, seed_of
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.compare import counts as counting
from experiments.questions.compare.equivalence import agreement, judge
from experiments.run_options import SILENT, Progress, RunOptions, check_model
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.errors import InputError
from glossina.mixture import need_one_species, of_each
from glossina.scenario import Scenario
from glossina.support.arrays import Floats, Mask
from glossina.wording.message import Message
from glossina.world.disease.hosts import FEW_IN_A_CELL

if TYPE_CHECKING:
    from abm import Fly, Pupa

# A measure that moves this much when mates are four times harder to find depends on their luck.
_SENSITIVE = 0.02


def compare(
    scenario: Scenario,
    *,
    replicates: int | None = None,
    seed: int | None = None,
    margin: float = 0.05,
    model: str = "cohort",
    workers: int | None = None,
    engine: str = "compiled",
    fly_class: "type[Fly] | None" = None,
    pupa_class: "type[Pupa] | None" = None,
    progress: Callable[[int], None] | None = None,
) -> Results[CompareAnswer]:
    """Test whether the agents' means are within `margin` of a model's: cohort, kpp or fisher."""
    if not 0 <= margin < 1:
        mend = Message("general.percent_for_share", share=0.05)
        raise InputError(Message("options.not_a_share", value=margin), mend, place="margin")
    check_model(model)
    # The twin has no traps, and only one layout of pockets.
    pockets = scenario.pockets
    if pockets.share:
        pockets = pockets.model_copy(update={"seed": pockets.seed or 0})
    scenario = scenario.model_copy(update={"surveillance": None, "pockets": pockets})
    began, replicates = time.time(), count_replicates(scenario, replicates)
    seed = seed_of(scenario, seed)
    options = RunOptions(seed, workers, engine, True, fly_class, pupa_class)
    if options.classes and model != "cohort":
        raise InputError(Message("compare.own_agents"), place="model")
    if model != "cohort":
        need_one_species(scenario, f"--model {model}")
    site, pool = prepare(scenario, replicates, options)
    start = settle(site)
    if start.species:
        found, table = _weigh_each(start, options, replicates, margin, pool, Progress(progress))
    elif model == "cohort":
        holding = Holding(start, replace(options, exact=True))
        found, table = weigh(start, holding, replicates, margin, pool, Progress(progress))
    else:
        from deterministic.fem.logistic import logistic_population
        from experiments.questions.compare.finite_elements import (
            matching_agents,
            weigh_finite_elements,
        )

        population = logistic_population(start, model)
        agents = matching_agents(start, population)
        found, table = weigh_finite_elements(
            population, agents, options.seed, replicates, margin, pool, Progress(progress)
        )
    answer = CompareAnswer(
        **header("compare", start, began, options, pool.used),
        **dict(found),
        replicates=replicates,
        seed=options.seed,
    )
    return Results.of(scenario, answer, {"comparison": table})


def _weigh_each(
    start: Start,
    options: RunOptions,
    replicates: int,
    margin: float,
    pool: WorkerPool,
    progress: Progress,
) -> tuple[Agreement, pd.DataFrame]:
    """Each species against its own twin."""
    each = {
        name: weigh(one, Holding(one, options), replicates, margin, pool, progress)
        for name, one in zip(start.site.scenario._species, start.species, strict=True)
    }
    table = with_species({name: own for name, (_, own) in each.items()})
    findings = of_each({name: own.findings for name, (own, _) in each.items()})
    return agreement(table, margin, findings), table


def weigh(
    start: Start,
    holding: Holding,
    replicates: int,
    margin: float,
    pool: WorkerPool,
    progress: Progress = SILENT,
) -> tuple[Agreement, pd.DataFrame]:
    days = counting.checkpoints(start)
    twin = counting.watch_twin(start.cohort_model(), start, days)
    counts = counting.choose_counts(start.site.land, twin)
    expected = np.array([count.of(twin[count.day]) for count in counts])
    job = partial(counting.watch_agents, holding, counts)
    samples = np.array(pool.map(job, range(replicates), progress))
    names = counting.name_table(counts)
    should_agree = _free_of_mating_luck(start, days, counts, expected)
    if _infection_is_rare(start):
        should_agree &= (names["group"] != "disease").to_numpy()
    table = names.join(judge(samples[:, :-1], expected, should_agree, margin))
    died_out = proportion(int(samples[:, -1].sum()), replicates)
    last = twin[days[-1]].stages
    findings = _findings(table, died_out, float(last[0] + last[4]))
    return agreement(table, margin, findings, died_out), table


def _free_of_mating_luck(
    start: Start, days: list[int], counts: list[counting.Count], expected: Floats
) -> Mask:
    if not start.site.scenario.fly.mate_finding:
        return np.ones(len(counts), bool)
    model = start.cohort_model()
    life = model.world.life.copy()
    life["mating_chance"] = 1 - (1 - life["mating_chance"]) ** 0.25
    model.world = model.world._replace(life=life)
    probe = counting.watch_twin(model, start, days)
    shifted = np.array([count.of(probe[count.day]) for count in counts])
    return np.asarray(np.abs(shifted - expected) <= _SENSITIVE * expected)


def _infection_is_rare(start: Start) -> bool:
    """Then it dies out by chance in one cell after another, as it never does in the twin."""
    if not (start.endemic and start.site.disease_hosts):
        return False
    infected = (start.endemic.hosts[1:] * start.site.disease_hosts.expected).sum(axis=(0, 1))
    return bool(infected @ infected <= FEW_IN_A_CELL * infected.sum())


def _findings(table: pd.DataFrame, died_out: Chance, twin_females: float) -> list[str]:
    found = list[str]()
    differing = table[(table["verdict"] == DIFFERS) & (table["group"] == "totals")]
    if not differing.empty:
        row = differing.sort_values("day").iloc[0]
        found.append(
            Message(
                "compare.fewer_by_mating" if row["difference"] < 0 else "compare.more_by_mating",
                day=row["day"],
                percent=100 * abs(row["difference"]),
                measure=row["measure"],
            )
        )
    if died_out.probability > 0:
        found.append(
            Message(
                "compare.chance_extinction",
                percent=100 * died_out.probability,
                low_percent=100 * died_out.low,
                high_percent=100 * died_out.high,
                females=twin_females,
            )
        )
    return found
