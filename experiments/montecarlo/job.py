"""What a worker is asked to do."""

import shutil
import tempfile
import weakref
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from experiments.measures.measure import Measure, MeasureError, Replicate
from experiments.montecarlo.replicate import add_columns, run_replicate
from experiments.montecarlo.runner import ScenarioRunner
from glossina.assumptions import Changes
from glossina.doubts import if_flies_cannot_live
from glossina.draws import changed, quantiles_for, unknowns, values_at, with_files_in
from glossina.errors import InputError
from glossina.loading import input_files
from glossina.scenario import Scenario
from glossina.settings.keys import as_assignments
from glossina.site import build_site

FRESH = 2**32  # added to a replicate's number, it gives luck that no ordinary run has used


@dataclass(frozen=True)
class Task:
    """One replicate, of the job's scenario or of a variant."""

    number: int  # from FRESH on, it repeats an ordinary replicate's unknowns with other luck
    changes: Changes = field(default_factory=dict)
    in_full: bool = False  # or else only by the measures that variants need
    with_fall: bool = False  # beside those
    quantiles: Mapping[str, float] | None = None  # of the unknowns, if not its number's


class ReplicateJob:
    """A job for workers: one replicate of a scenario, with its unknowns drawn.

    A changed scenario is read afresh, so it reads copies that nobody will edit during the run.
    """

    def __init__(self, runner: ScenarioRunner, measures: Sequence[Measure[Any]]) -> None:
        self.runner, self.measures, self.scenario = runner, measures, runner.base.site.scenario
        if input_files(self.scenario):
            folder = tempfile.mkdtemp(prefix="glossina-")
            weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
            self.scenario = with_files_in(Path(folder), self.scenario)
        self._variant: tuple[Changes, Scenario, ScenarioRunner] = {}, self.scenario, runner

    def __call__(self, task: Task) -> Replicate:
        variant = self._variant
        if variant[0] != task.changes:
            variant = self._variant = self._vary(task.changes, variant[2])
        _, scenario, runner = variant
        if not unknowns(scenario):
            return self._run(runner, runner.base.site.scenario, task)
        seed = self.runner.options.seed
        quantiles = task.quantiles or quantiles_for(scenario, seed, task.number % FRESH)
        values = values_at(scenario, quantiles)
        with _naming(values):
            drawn, values = _viable(runner, scenario, values)
            replicate = self._run(runner, drawn, task)
        add_columns(replicate.row, values, "measures")
        return replicate

    def _vary(
        self, changes: Changes, last: ScenarioRunner
    ) -> tuple[Changes, Scenario, ScenarioRunner]:
        """A variant has a runner of its own, so that it is balanced once for all of its draws."""
        scenario = changed(self.scenario, changes) if changes else self.scenario
        if changes.keys() <= {"field_doubt"}:
            return changes, scenario, self.runner
        site = build_site(scenario)
        start = self.runner.lend(site) or last.start_of(site)
        return changes, scenario, self.runner.for_start(start)

    def _run(self, runner: ScenarioRunner, scenario: Scenario, task: Task) -> Replicate:
        measures = [
            one
            for one in self.measures
            if task.in_full or one.needed_by_variants or (task.with_fall and one._gives_the_fall)
        ]
        factory, setting = runner.set_up(scenario, task.in_full or task.with_fall)
        return run_replicate(factory, setting, task.number, measures)


def _viable(
    runner: ScenarioRunner, scenario: Scenario, values: Changes
) -> tuple[Scenario, Changes]:
    """The scenario with these values; or with fewer of the field's, if no flies could live so."""
    *first, last = (values | one for one in ({}, *if_flies_cannot_live(scenario)))
    for tried in first:
        with suppress(InputError):
            runner.set_up(drawn := changed(scenario, tried, certain=True), with_fall=False)
            return drawn, tried
    return changed(scenario, last, certain=True), last


@contextmanager
def _naming(values: Changes) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if not isinstance(error, MeasureError):
            error.mend = (
                f"This was for a draw of {as_assignments(values)}. Narrow the distributions."
            )
        raise
