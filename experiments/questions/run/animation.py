"""The map through time, in one simulated campaign."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from abm.compiled.model import CompiledModel
from deterministic.start import settle
from experiments.answers.run import RunAnswer
from experiments.storage.results import Results
from glossina.arrays import Floats
from glossina.draws import changed, quantiles_for, values_at
from glossina.site import build_site
from glossina.terms import FEMALE
from glossina.world.land import Land

FRAMES = 40


@dataclass(frozen=True, eq=False)
class Animation:
    land: Land
    days: list[int]
    densities: Floats  # [frame, cell]: females and their pupae per km²


def animate(results: Results[RunAnswer], each_day: Callable[[], None]) -> Animation:
    """Every individual of the first replicate, up to its outcome. Early days get more frames."""
    scenario, seed = results.scenario, results.answer.seed
    site = build_site(
        changed(scenario, values_at(scenario, quantiles_for(scenario, seed, 0)), certain=True)
    )
    last = int(results.tables["replicates"]["outcome_day"][0]) or scenario.days
    days = sorted(set(np.round(np.linspace(0, 1, FRAMES) ** 2 * last).astype(int).tolist()))
    model, frames = CompiledModel(site, settle(site).population(), seed), []
    for day in days:
        while model.day < day:
            each_day()
            model.step()
        pupae = model.rows()[2]
        in_ground = np.bincount(pupae["cell"][pupae["sex"] == FEMALE], minlength=site.land.cells)
        frames.append((model.surroundings.females + in_ground) / site.land.cell_km2)
    return Animation(site.land, days, np.array(frames))
