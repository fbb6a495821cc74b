"""The checks before a run. They import nothing heavy, so that a refusal is quick."""

from collections.abc import Sequence

import loky

from experiments.engine import Engine
from glossina.campaign import Campaign
from glossina.errors import InputError, suggest
from glossina.extras import require
from glossina.limits import most_rows, refuse_if_too_large, workers_that_fit
from glossina.scenario import Scenario
from glossina.site import Site, build_site

MODELS = ("cohort", "kpp", "fisher")
_AGENT_DAYS_A_SECOND = {"compiled": 2e8, "mesa": 3e5}  # roughly
WORTH_WORKERS_SECONDS = 12  # of work for one core: about four times what workers take to start
SURELY_LONG_SECONDS = 600
MOST_REPLICATES = 1_000_000


def prepare(
    scenario: Scenario,
    replicates: int,
    seed: int,
    workers: int | None,
    engine: Engine,
    scheduler: str | None = None,
    exact: bool = False,
    watchful: bool = False,
) -> tuple[Site, int]:
    """Refuse all that can be refused before the slow part. Returns the site and the workers.

    A `watchful` caller starts them only when the work proves long.
    """
    if not 1 <= replicates <= MOST_REPLICATES:
        raise InputError(
            f"{replicates} is out of range", f"Give 1 to {MOST_REPLICATES:,}.", place="replicates"
        )
    if seed < 0:
        raise InputError(f"{seed} is negative", "Give 0 or more.", place="seed")
    site = build_site(scenario)
    Campaign(site)
    if scheduler:  # the cluster's memory is not ours to judge
        require("cluster")
        refuse_if_too_large(site, engine=None)
        return site, 1
    if (
        workers is None
        and not watchful
        and rough_seconds(site, engine, exact, replicates) < WORTH_WORKERS_SECONDS
    ):
        workers = 1
    return site, _choose_workers(site, engine, workers, replicates, exact)


def rough_seconds(site: Site, engine: Engine, exact: bool, replicates: int) -> float:
    """On one core, if every replicate ran to the horizon. An empty day costs a little too."""
    day = most_rows(site, engine.first, exact) / _AGENT_DAYS_A_SECOND[engine.first] + 5e-5
    day += (engine.agents_below or 0) / _AGENT_DAYS_A_SECOND["mesa"]
    return day * site.scenario.days * replicates


def _choose_workers(
    site: Site, engine: Engine, asked: int | None, replicates: int, exact: bool
) -> int:
    """All cores unless told otherwise, but no more than memory can hold."""
    if asked is not None and asked < 1:
        raise InputError(f"{asked} workers can do nothing", "Give 1 or more.", place="workers")
    workers = min(
        replicates,
        asked or max(1, min(loky.cpu_count(), workers_that_fit(site, engine.first, exact))),
    )
    refuse_if_too_large(site, engine.first, workers, exact)
    return int(workers)


def check_comparable(scenarios: Sequence[Scenario]) -> None:
    first = scenarios[0]
    for other in scenarios[1:]:
        if other.costs.currency != first.costs.currency:
            cause, key = "the plans' currencies differ", "costs.currency"
        elif (other.invasion is None) != (first.invasion is None):
            cause, key = "one plan is for an open area and another is not", "invasion"
        else:
            continue
        raise InputError(
            cause, "Make them alike, so that they can be compared.", other._source, key
        )


def check_model(model: str) -> None:
    if model not in MODELS:
        raise InputError(f"there is no model '{model}'", suggest(model, MODELS), place="model")


def spare_threads(asked: int | None, processes: int) -> int:
    """Cores that no replicate has to itself help within one."""
    return max(1, int(asked or loky.cpu_count()) // processes)


def count_replicates(replicates: int | None, precision: float | None) -> int:
    """How many to run; or with a precision, the most."""
    if precision is not None and not 0.003 <= precision <= 0.5:
        raise InputError(
            f"{precision:g} is out of range",
            "Give 0.003 to 0.5; 2 points is 0.02.",
            place="precision",
        )
    return (MOST_REPLICATES if precision else 100) if replicates is None else replicates
