"""Refuse a run that memory cannot hold, before any work starts."""

from pathlib import Path

import psutil

from glossina.controls.operation import Trigger
from glossina.controls.sterile_males import SterileMales
from glossina.errors import InputError
from glossina.life_history.age_curves import oldest_age
from glossina.site import Site

# Measured peaks, rounded up: a row with its room to grow, and a Python agent with its row.
_BYTES_PER_INDIVIDUAL = {"compiled": 60, "mesa": 900}
_BYTES_PER_CELL = {"compiled": 250, "mesa": 3000}
_BYTES_PER_NEIGHBOUR = 40
_BYTES_PER_PROCESS = 250e6


def individuals(site: Site) -> float:
    """Roughly how many flies and pupae there are at the start, were all habitat standard."""
    fly = site.scenario.fly
    if fly.founders is not None:
        return fly.founders
    baseline = site.climate.baseline
    # Of the larvae that a female bears in one puparial period, about two thirds are alive.
    pupae = 2 / 3 * site.clocks.interlarval[baseline].mean() / site.clocks.puparial[baseline].mean()
    males = fly.males_per_female if fly.age_curve == "vale-torr-2005" else 1.0
    females = site.scenario.females_per_km2 * fly.start_share * site.land.habitable_km2
    # Sterile males live about three weeks.
    sterile = sum(
        control.released_per_km2(site.scenario.females_per_km2 * fly.start_share * males)
        * 21
        * control.releases_a_day
        * site.cover(control.area).sum()
        * site.land.cell_km2
        for control in site.scenario.control
        if isinstance(control, SterileMales)
        and (control.males_per_km2 or not Trigger.of(control, "start"))
    )
    return float(females * (1 + males + pupae) + sterile)


def cohort_bytes(site: Site) -> float:
    """For the starting population and one running copy, on a map whose cells differ."""
    return 2 * 8 * site.land.cells * (4 * oldest_age(site.scenario.fly) + 200)


def replicate_bytes(site: Site, engine: str) -> float:
    rows = individuals(site) * _BYTES_PER_INDIVIDUAL[engine]
    neighbours = _BYTES_PER_NEIGHBOUR * 3 * site.scenario.fly.neighbourhood_km2 / site.land.cell_km2
    return rows + site.land.cells * (_BYTES_PER_CELL[engine] + neighbours) + _BYTES_PER_PROCESS


def free_bytes() -> float:
    free = float(psutil.virtual_memory().available)
    container = Path("/sys/fs/cgroup/memory.max")
    if container.exists() and (limit := container.read_text().strip()).isdecimal():
        return min(free, float(limit))
    return free


def workers_that_fit(site: Site, engine: str) -> int:
    return int((free_bytes() - _twin_bytes(site)) // replicate_bytes(site, engine))


def _twin_bytes(site: Site) -> float:
    alike = len(site.land.classes) == 1 and all(
        control.acts_evenly for control in site.scenario.control
    )
    return (
        0
        if alike
        and not (site.front or site.scenario.pockets.share or site.scenario.landscape.open_edges)
        else cohort_bytes(site)
    )


def refuse_if_too_large(site: Site, engine: str | None, workers: int = 1) -> None:
    """`engine` is None for the cohort model alone."""
    need, free, source = _twin_bytes(site), free_bytes(), site.scenario._source
    if need > free:
        raise InputError(
            f"the cohort model needs about {need / 1e9:,.1f} GB for {site.land.cells:,} cells, "
            f"and {free / 1e9:.1f} GB is free",
            "Use larger cells or a smaller area.",
            source,
            "landscape.cell_km",
        )
    if engine is None or (fitting := workers_that_fit(site, engine)) >= workers:
        return
    need += workers * replicate_bytes(site, engine)
    if fitting >= 1:
        mend = f"Use --workers {fitting}."
    elif engine == "mesa":
        mend = "Use the compiled engine, or a smaller area or density."
    else:
        mend = "Use a smaller area or density, or 'glossina expect', which holds no individuals."
    raise InputError(
        f"about {individuals(site):,.0f} individuals need {need / 1e9:,.1f} GB of memory with "
        f"{workers} worker{'s' * (workers > 1)}, and {free / 1e9:.1f} GB is free",
        mend,
        source,
        "fly.females_per_km2",
    )
