"""How large a run is, so that one which memory cannot hold is refused before any work starts."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Concatenate, ParamSpec

import psutil

from glossina.controls.operation import Trigger
from glossina.controls.sterile_males import SterileMales
from glossina.errors import InputError
from glossina.life_history.age_curves import oldest_age
from glossina.site import Site
from glossina.wording.message import Message

# Measured peaks, rounded up: a row with its room to grow, and a Python agent with its row.
_BYTES_PER_INDIVIDUAL = {"compiled": 60, "mesa": 900}
_BYTES_PER_CELL = {"compiled": 250, "mesa": 3000}
_BYTES_PER_NEIGHBOUR = 40
_BYTES_PER_PROCESS = 250e6
_SECONDS_A_DAY, _SECONDS_A_ROW = 5e-5, 8e-9
INDIVIDUALS_PER_CELL = 100  # that take about as long to step as its expected numbers

# Flies and pupae in a km², of which about ten are mature males. With fewer, luck in mating counts.
FEWEST_IN_A_CROWD = 60
CROWD_ADULTS = 90  # make it a crowd again: well above that, so that no cell goes back and forth
TOO_MANY_FOR_LUCK = 50_000  # whose fall it moves by about a point, and which it cannot end
_MIXED = 4  # times as many pay for cells in expected numbers beside cells of individuals


P = ParamSpec("P")


def _of_all_species(
    size: Callable[Concatenate[Site, P], float],
) -> Callable[Concatenate[Site, P], float]:
    @wraps(size)
    def added_up(site: Site, /, *given: P.args, **named: P.kwargs) -> float:
        return sum(size(one, *given, **named) for one in site.species or [site])

    return added_up


@_of_all_species
def individuals(site: Site) -> float:
    """Roughly how many flies and pupae there are at the start, were all habitat standard."""
    fly = site.scenario.fly
    if fly.founders is not None:
        return fly.founders
    baseline = site.climate.baseline
    # Of the larvae that a female bears in one puparial period, about two thirds are alive.
    pupae = 2 / 3 * site.clocks.interlarval[baseline].mean() / site.clocks.puparial[baseline].mean()
    females = site.scenario.females_per_km2 * fly.start_share * site.land.habitable_km2
    return float(females * (1 + _males_per_female(site) + pupae) + _sterile_males(site))


def _males_per_female(site: Site) -> float:
    fly = site.scenario.fly
    return fly.males_per_female if fly.age_curve == "vale-torr-2005" else 1.0


def _sterile_males(site: Site) -> float:
    """They live about three weeks."""
    wild = site.scenario.females_per_km2 * site.scenario.fly.start_share * _males_per_female(site)
    return sum(
        control.released_per_km2(wild)
        * 21
        * control.releases_a_day
        * site.cover(control.area).sum()
        * site.land.cell_km2
        for control in site.scenario.control
        if isinstance(control, SterileMales)
        and control._is_for(site.scenario.fly.species)
        and (control.males_per_km2 or not Trigger.of(control, "start"))
    )


def smallest_crowd(site: Site, *, alike: bool) -> float:
    """In a cell. A small one needs as many as a km², unless one cell stands for all."""
    return FEWEST_IN_A_CROWD * (site.land.cell_km2 if alike else max(1.0, site.land.cell_km2))


def has_crowds_apart(site: Site) -> bool:
    """Whether flies are so many that expected numbers pay even where each cell needs its own."""
    if not site.scenario.large_numbers.above_individuals:
        return True
    mixed = 1 if site.scenario.landscape.is_open and not site.front else _MIXED
    return individuals(site) > mixed * INDIVIDUALS_PER_CELL * int(site.land.habitable.sum())


def follows_crowds(site: Site, engine: str | None, exact: bool = False) -> bool:
    """Whether replicates hold expected numbers where flies are many."""
    scenario = site.scenario
    countable = min(1e12, 1e8 * site.land.habitable.sum())  # in the census's whole numbers
    crowded = individuals(site) > smallest_crowd(site, alike=True) * site.land.cells
    return bool(
        engine == "compiled"
        and not exact
        and (scenario.fly_controls or scenario.invasion)
        and scenario.fly.founders is None
        # A drawn fly's clock is replayed from the weather, which knows nothing of such a spray.
        and not any(getattr(one, "late_pregnancy_protection", 0) for one in scenario.fly_controls)
        and (has_crowds_apart(site) or (_land_is_even(site) and crowded))
        and scenario.large_numbers.above_individuals < individuals(site) < countable
    )


def cohort_bytes(site: Site) -> float:
    """For the starting population and one running copy, on a map whose cells differ."""
    return (
        2
        * 8
        * site.land.cells
        * ((14 if site.scenario.disease else 4) * oldest_age(site.scenario.fly) + 200)
    )


@_of_all_species
def most_rows(site: Site, engine: str, exact: bool) -> float:
    """Sterile males released among few wild flies are all individuals."""
    if not follows_crowds(site, engine, exact):
        return individuals(site)
    thin = 3 * smallest_crowd(site, alike=False) * site.land.cells
    thin = max(thin, 3 * site.scenario.large_numbers.down_to_individuals)
    return min(individuals(site), thin + _sterile_males(site))


@_of_all_species
def replicate_bytes(site: Site, engine: str, exact: bool = False) -> float:
    rows = most_rows(site, engine, exact) * _BYTES_PER_INDIVIDUAL[engine]
    rows += 1.5 * cohort_bytes(site) * follows_crowds(site, engine, exact)  # with one more copy
    neighbours = _BYTES_PER_NEIGHBOUR * 3 * site.scenario.fly.neighbourhood_km2 / site.land.cell_km2
    return rows + site.land.cells * (_BYTES_PER_CELL[engine] + neighbours) + _BYTES_PER_PROCESS


@_of_all_species
def replicate_seconds(site: Site) -> float:
    """Very roughly, were the flies to stay as many as they start."""
    rows = min(individuals(site), INDIVIDUALS_PER_CELL * site.land.cells)
    return site.scenario.days * (_SECONDS_A_DAY + rows * _SECONDS_A_ROW)


def free_bytes() -> float:
    free = float(psutil.virtual_memory().available)
    container = Path("/sys/fs/cgroup/memory.max")
    if container.exists() and (limit := container.read_text().strip()).isdecimal():
        return min(free, float(limit))
    return free


def workers_that_fit(site: Site, engine: str, exact: bool = False) -> int:
    return int((free_bytes() - _twin_bytes(site)) // replicate_bytes(site, engine, exact))


def _land_is_even(site: Site) -> bool:
    scenario = site.scenario
    uneven = scenario.disease or site.front or site.refuge or scenario.landscape.lets_flies_in
    return len(site.land.classes) == 1 and not uneven


@_of_all_species
def _twin_bytes(site: Site) -> float:
    evenly = (
        all(one.acts_evenly for one in site.scenario.control) and not site.scenario.pockets.share
    )
    return 0 if evenly and _land_is_even(site) else cohort_bytes(site)


def refuse_if_too_large(
    site: Site, engine: str | None, workers: int = 1, exact: bool = False
) -> None:
    """`engine` is None for the cohort model alone."""
    need, free, source = _twin_bytes(site), free_bytes(), site.scenario._source
    if need > free:
        cause = Message(
            "limits.too_many_cells", needed_gb=need / 1e9, cells=site.land.cells, free_gb=free / 1e9
        )
        raise InputError(cause, file=source, place="landscape.cell_km")
    if engine is None or (fitting := workers_that_fit(site, engine, exact)) >= workers:
        return
    need += workers * replicate_bytes(site, engine, exact)
    cause = Message(
        "limits.too_many_individuals",
        individuals=most_rows(site, engine, exact),
        needed_gb=need / 1e9,
        workers=workers,
        free_gb=free / 1e9,
    )
    if fitting >= 1:
        mend = Message("limits.use_fewer_workers", workers=fitting)
    else:
        mend = Message("limits.use_compiled" if engine == "mesa" else "limits.use_less")
    raise InputError(cause, mend, source, site.scenario._density_key)
