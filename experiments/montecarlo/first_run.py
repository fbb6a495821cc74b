"""After an install, one core compiles the stepper while another compiles the cohort model."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

import loky
import numpy as np

from abm.compiled.day import sweep_day
from abm.compiled.model import CompiledModel
from abm.rules.state import FLY, PUPA, PUPAE
from deterministic.cohort.world import build_world
from deterministic.start import empty_population
from experiments.montecarlo.processes import Processes
from experiments.run_options import RunOptions
from glossina.life_history.age_curves import death_rates
from glossina.life_history.packed import pack_life
from glossina.loading import build_scenario
from glossina.site import build_site
from glossina.support.compiler import yet_to_compile
from glossina.support.terms import FEMALE

_SMALLEST = {
    "days": 5,
    "fly": {"females_per_km2": 100},
    "landscape": {"width_km": 3, "height_km": 3},
    "weather": {"temperature": 25},
    "control": [{"kind": "aerial-spray", "kill": 0.5, "sprays": 1}],
}


@contextmanager
def compiling_aside(options: RunOptions) -> Iterator[None]:
    """What it has not reached by the time that a replicate needs it, that compiles as usual."""
    wanted = options.first_engine == "compiled" and options.workers != 1 and not options.scheduler
    if not (wanted and yet_to_compile(sweep_day) and loky.cpu_count() > 1):
        yield
        return
    with Processes(1, __name__, idle_seconds=3) as other:
        other.holding(_step_some_flies)(None)
        yield


def _step_some_flies(_: None) -> None:
    gc.freeze()
    gc.set_threshold(10_000)  # compiling leaves much to collect
    site = build_site(build_scenario(_SMALLEST))
    fly = site.scenario.fly
    life = pack_life(fly, 1.0, 1.0, 0.0, hunger=False, water_loss=False)
    world = build_world(site, life, death_rates(fly, 0.02, 0.02, 25))
    model = CompiledModel(site, empty_population(world))
    for group, kind in ((FEMALE, FLY), (PUPAE, PUPA)):
        row = np.zeros(1, kind)
        row["age"] = row["pace"] = 1
        model.partitions[0].add(group, row)
    model.wake()
    model.survivors()
    model.step()
    model.step()
    model.take_census()
    model._hurry(site.scenario.days, 1)
