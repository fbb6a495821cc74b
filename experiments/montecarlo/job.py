"""What a worker is asked to do."""

import shutil
import tempfile
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from experiments.montecarlo.runner import ScenarioRunner
from experiments.replicates.replicate import Replicate
from experiments.replicates.watcher import Watcher
from glossina.assumptions import Changes
from glossina.draws import changed, quantiles_for, unknowns, values_at, with_files_in
from glossina.errors import InputError
from glossina.loading import input_files
from glossina.scenario import Scenario
from glossina.settings.keys import as_assignments

FRESH = 2**32  # added to a replicate's number, it gives luck that no ordinary run has used


@dataclass(frozen=True)
class Task:
    """One replicate, of the job's scenario or of a variant."""

    number: int  # from FRESH on, it repeats an ordinary replicate's unknowns with other luck
    changes: Changes = field(default_factory=dict)
    effort: float | None = None


class ReplicateJob:
    """A job for workers: one replicate of a scenario, with its unknowns drawn.

    A changed scenario is read afresh, so it reads copies that nobody will edit during the run.
    """

    def __init__(self, runner: ScenarioRunner) -> None:
        self.runner, self.scenario = runner, runner.base.site.scenario
        if input_files(self.scenario):
            folder = tempfile.mkdtemp(prefix="glossina-")
            weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
            self.scenario = with_files_in(Path(folder), self.scenario)
        self._variant: tuple[Changes, Scenario] = {}, self.scenario

    def __call__(self, task: Task | int, watchers: Sequence[Watcher] = ()) -> Replicate:
        task, variant = Task(task) if isinstance(task, int) else task, self._variant
        if variant[0] != task.changes:
            variant = self._variant = task.changes, changed(self.scenario, task.changes)
        scenario = variant[1]
        if unknowns(scenario):
            quantiles = quantiles_for(scenario, self.runner.seed, task.number % FRESH)
            return self._drawn(scenario, quantiles, task, watchers)
        scenario = scenario if task.changes else self.runner.base.site.scenario
        return self.runner.run(scenario, task.number, task.effort, watchers)

    def at(self, quantiles: Mapping[str, float], luck: int) -> Replicate:
        return self._drawn(self.scenario, quantiles, Task(luck), ())

    def _drawn(
        self,
        scenario: Scenario,
        quantiles: Mapping[str, float],
        task: Task,
        watchers: Sequence[Watcher],
    ) -> Replicate:
        values = values_at(scenario, quantiles)
        try:
            drawn = changed(scenario, values, certain=True)
            replicate = self.runner.run(drawn, task.number, task.effort, watchers)
        except InputError as error:
            error.mend = (
                f"This was for a draw of {as_assignments(values)}. Narrow the distributions."
            )
            raise
        return replace(replicate, drawn=values)
