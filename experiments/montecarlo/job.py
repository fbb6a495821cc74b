"""What a worker is asked to do."""

import shutil
import tempfile
import weakref
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Protocol

from deterministic.start import Start
from deterministic.untreated import Untreated
from experiments.measures.measure import Measure, MeasureError, Replicate
from experiments.montecarlo.replicate import add_columns, run_replicate
from experiments.montecarlo.runner import ScenarioRunner
from glossina.assumptions import Changes
from glossina.doubts import if_flies_cannot_live
from glossina.draws import changed, quantiles_for, values_at, with_files_in
from glossina.errors import InputError
from glossina.loading import input_files
from glossina.scenario import Scenario
from glossina.settings.keys import as_assignments
from glossina.site import build_site

FRESH = 2**32  # added to a replicate's number, it gives luck that no ordinary run has used
EVEN_BLOCK = 20  # of a shortcut's replicates, whose draws cover every range evenly
_Variant = tuple[Changes, Scenario, ScenarioRunner]


class Shortcut(Protocol):
    """A quicker way to a replicate, on a scenario with these `changes`."""

    @property
    def changes(self) -> Changes: ...

    def replicate(self, number: int, start: Start, untreated: Untreated) -> Replicate | None:
        """None where it does not serve."""


@dataclass(frozen=True)
class Task:
    """One replicate, of the job's scenario or of a variant."""

    number: int  # from FRESH on, it repeats an ordinary replicate's unknowns with other luck
    changes: Changes = field(default_factory=dict)
    in_full: bool = False  # or else only by the measures that variants need
    with_fall: bool = False  # beside those
    quantiles: Mapping[str, float] | None = None  # of the unknowns, if not its number's
    shortcut: Shortcut | None = None  # to try first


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
        self._variants: dict[bool, _Variant] = {}  # the last by a shortcut, and the last without

    def __call__(self, task: Task) -> Replicate:
        changes = task.changes | (task.shortcut.changes if task.shortcut else {})
        variant = self._variants.get(bool(task.shortcut), ({}, self.scenario, self.runner))
        if variant[0] != changes:
            variant = self._variants[bool(task.shortcut)] = self._vary(changes, variant[2])
        _, scenario, runner = variant
        seed, block = self.runner.options.seed, EVEN_BLOCK if task.shortcut else 1
        quantiles = task.quantiles or quantiles_for(scenario, seed, task.number % FRESH, block)
        drawn, values = runner.base.site.scenario, values_at(scenario, quantiles)
        with _naming(values):
            if values:
                drawn, values = _viable(runner, scenario, values)
            replicate = self._run(runner, drawn, task)
        if replicate is None:
            return self(replace(task, shortcut=None, quantiles=quantiles))
        add_columns(replicate.row, values, "measures")
        return replicate

    def _vary(self, changes: Changes, last: ScenarioRunner) -> _Variant:
        """A variant has a runner of its own, so that it is balanced once for all of its draws."""
        scenario = changed(self.scenario, changes) if changes else self.scenario
        if changes.keys() <= {"field_doubt"}:
            return changes, scenario, self.runner
        site = build_site(scenario)
        start = self.runner.lend(site) or last.start_of(site)
        return changes, scenario, self.runner.for_start(start)

    def _run(self, runner: ScenarioRunner, scenario: Scenario, task: Task) -> Replicate | None:
        if task.shortcut:
            start, untreated = runner.prepare(scenario).start, runner.untreated_for(scenario)
            return task.shortcut.replicate(task.number, start, untreated)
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
            runner.prepare(drawn := changed(scenario, tried, certain=True))
            return drawn, tried
    return changed(scenario, last, certain=True), last


@contextmanager
def _naming(values: Changes) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if values and not isinstance(error, MeasureError):
            error.mend = (
                f"This was for a draw of {as_assignments(values)}. Narrow the distributions."
            )
        raise
