"""The map through time, in one simulated campaign."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from abm.stepping.stepper import Stepper
from deterministic.start import settle
from experiments.answers.run import RunAnswer
from experiments.measures.measure import Measure
from experiments.measures.outcome import OutcomeMeasure
from experiments.montecarlo.job import Task
from experiments.montecarlo.mixed_job import job_for
from experiments.montecarlo.starts import Starts
from experiments.montecarlo.workers import WorkerPool
from experiments.questions.histories.shared import caught_in
from experiments.run_options import Progress, RunOptions
from experiments.storage.results import Results
from glossina.site import build_site
from glossina.support.arrays import Floats
from glossina.world.land import Land

FRAMES = 40


@dataclass(frozen=True, eq=False)
class Animation:
    land: Land
    days: list[int]
    densities: Floats  # [frame, cell]: females and their pupae per km²


class _Frames(Measure[dict[str, Any]]):
    def __init__(self, days: list[int], each_day: Callable[[], None]) -> None:
        self._days, self._frames = days, list[Floats]()
        self._each_day: Callable[[], None] = lambda: each_day()  # which a copy does not copy

    def morning(self, model: Stepper) -> None:
        self._each_day()
        if model.day in self._days:
            self._frames.append(model.females_with_pupae())

    def _watching(self, model: Stepper) -> bool:
        return model.day < self._days[-1]

    def record(self, model: Stepper) -> dict[str, Any]:
        return {"frames": np.array(self._frames)}

    def _together(self, records: Sequence[dict[str, Any]]) -> dict[str, Any]:
        return {"frames": sum(one["frames"] for one in records)}


def animate(results: Results[RunAnswer], each_day: Callable[[], None]) -> Animation:
    """The first replicate, up to its outcome. Early days get more frames."""
    site, options = build_site(results.scenario), RunOptions(results.answer.seed)
    last = int(results.tables["replicates"]["outcome_day"][0]) or site.scenario.days
    days = sorted(set(np.round(np.linspace(0, 1, FRAMES) ** 2 * last).astype(int).tolist()))
    job = job_for(settle(site), options, [OutcomeMeasure(), _Frames(days, each_day)])
    task, caught = Task(0, in_full=True), caught_in(results.scenario)
    if caught:
        with (pool := WorkerPool()).holding(job):
            watched = Progress(on_stage=lambda _: each_day())
            past = caught.pasts((results.scenario, pool), Starts(), watched)
        task = past.with_history(task, options.seed)
    frames = job(task).of(_Frames)["frames"]
    return Animation(site.land, days, frames / site.land.cell_km2)
