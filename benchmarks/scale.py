"""How time and memory grow with the size of a run, as ratios within this one."""

import resource
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from abm.compiled.model import CompiledModel
from deterministic.expectation import expect_from
from deterministic.start import settle
from experiments import estimate_risk
from experiments.measures.standard import STANDARD
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.run_options import RunOptions
from glossina.loading import build_scenario
from glossina.scenario import Scenario
from glossina.settings.keys import override
from glossina.site import build_site

_as_given = partial(estimate_risk, as_given=True)

SPRAY = {"kind": "aerial-spray", "kill": 0.99, "interval_days": 14, "sprays": 4}


def scenario(**keys: Any) -> Scenario:
    given = {
        "days": 100,
        "fly": {"females_per_km2": 100},
        "landscape": {"width_km": 20, "height_km": 20},
        "weather": {"temperature": 24},
    }
    for key, value in keys.items():
        override(given, key.replace("__", "."), value)
    return build_scenario(given)


def seconds(work: Callable[[], object], tries: int = 1) -> float:
    times = []
    for _ in range(tries):
        began = time.perf_counter()
        work()
        times.append(time.perf_counter() - began)
    return min(times)


def peak_mb(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def one_replicate(
    chosen: Scenario, *, exact: bool = True, threads: int = 1, tries: int = 2
) -> float:
    start = settle(build_site(chosen))
    job = ReplicateJob(start, RunOptions(exact=exact), STANDARD, threads)
    return seconds(partial(job, Task(0)), tries)


def full_campaign() -> None:
    land = {"width_km": 100, "height_km": 80}
    chosen = scenario(days=1825, fly__females_per_km2=1000, landscape=land, control=[SPRAY])
    quick, exact = one_replicate(chosen, exact=False), one_replicate(chosen, tries=1)
    print(f"8 million females: {quick:.2f} s, {exact / quick:.0f} × faster than {exact:.1f} s")
    print(f"two threads, exact: {exact / one_replicate(chosen, threads=2, tries=1):.2f} ×")


def tenfold() -> None:
    def growth(small: Scenario, large: Scenario, exact: bool) -> str:
        """They take turns, since the machine's speed drifts."""
        runs = [partial(one_replicate, one, exact=exact) for one in (small, large)]
        slower = np.median([runs[1](tries=2) / runs[0](tries=2) for _ in range(5)])
        less, more = (peak_mb(partial(run, tries=1)) for run in runs)
        return f"{slower:.1f} × time, {more / less:.1f} × memory"

    half = {"kind": "targets", "mortality_per_day": 0.05, "area": {"y_km": [0, 10]}}
    for exact, name in ((True, "individuals"), (False, "local method")):
        keys = {"fly__females_per_km2": 400, "control": [half | {"duration_days": 100}]}
        keys |= {"outcome": {"stop_early": False}}
        larger = {
            "flies": {"fly__females_per_km2": 4000},
            "cells": {"landscape__width_km": 200, "fly__females_per_km2": 40},
            "cells and flies": {"landscape__width_km": 200},
            "days, in which flies breed back": {"days": 1000},
        }
        for what, changes in larger.items():
            found = growth(scenario(**keys), scenario(**keys | changes), exact)
            print(f"{name}, ten times the {what}: {found}")
    steady = {"fly__females_per_km2": 400, "outcome": {"stop_early": False}}
    short, long = (scenario(**steady, days=days) for days in (100, 1000))
    print(f"steady individuals, ten times the days: {growth(short, long, exact=True)}")
    run = partial(estimate_risk, scenario(fly__females_per_km2=20), workers=1)
    few, many = (partial(run, replicates=n) for n in (20, 200))
    print(f"ten times the replicates: {seconds(many) / seconds(few):.1f} × the time, ", end="")
    print(f"{peak_mb(few):.0f} then {peak_mb(many):.0f} MB")


def workers() -> None:
    for replicates in (20, 100, 400):
        run = partial(_as_given, scenario(days=300), replicates=replicates)
        one, default = seconds(partial(run, workers=1)), seconds(run)
        print(f"{replicates} replicates by default: {one / default:.2f} × one worker's {one:.1f} s")


def whole_country() -> None:
    half = {"kind": "targets", "mortality_per_day": 0.05, "area": {"x_km": [0, 200]}}
    land = {"width_km": 400, "height_km": 250}
    chosen = scenario(days=365, fly__females_per_km2=1000, landscape=land, control=[half])
    took = one_replicate(chosen, exact=False, tries=1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    print(f"a year of 100,000 km², half of it treated: {took:.0f} s, at most {peak:.1f} GB")


def endgame() -> None:
    def day(side_km: int) -> float:
        fly = {"females_per_km2": 100, "founders": 300, "mate_finding": False}
        site = build_site(scenario(fly=fly, landscape={"width_km": side_km, "height_km": side_km}))
        model = CompiledModel(site, settle(site).population())
        seconds(model.step, 5)
        return seconds(model.step, 50)

    print(f"a day of 300 flies on 100 times the cells: {day(400) / day(40):.2f} × the time")


def twin() -> None:
    land = {"width_km": 50, "height_km": 50}
    control = [SPRAY | {"sprays": 2, "kill": 0.5, "area": {"x_km": [0, 25]}}]
    for days in (60, 600):
        run = partial(
            expect_from, settle(build_site(scenario(days=days, landscape=land, control=control)))
        )
        print(f"cohorts on 50 × 50 cells, {days} days: {seconds(run):.2f} s, {peak_mb(run):.0f} MB")


if __name__ == "__main__":
    _as_given(scenario(control=[SPRAY], large_numbers={"above_individuals": 0}), replicates=1)
    for part in (whole_country, full_campaign, tenfold, workers, endgame, twin):
        part()
