"""One replicate of several species: a model for each, side by side under one campaign."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from deterministic.start import Start
from experiments.answers.aim import AIM_UNDECIDED, REACHED
from experiments.measures.measure import Measure, Replicate, of_all
from experiments.montecarlo.drawing import REDRAWN
from experiments.montecarlo.job import ReplicateJob, Task
from experiments.montecarlo.replicate import Measures, row_of
from experiments.montecarlo.starts import Starts
from experiments.montecarlo.unaided import UNAIDED
from experiments.run_options import RunOptions
from glossina.campaign.together import live_together
from glossina.mixture import by_name, for_species, own_key, species_of
from glossina.scenario import Scenario
from glossina.unknowns.doubts import Changes
from glossina.unknowns.draws import changed, differences, unknowns


class MixedJob:
    def __init__(
        self, start: Start, options: RunOptions, measures: Measures, threads: int, starts: Starts
    ) -> None:
        self.scenario, self._measures = start.site.scenario, measures
        self._parts = [one.site.scenario for one in start.species]
        self._jobs = [
            ReplicateJob(one, options, measures, threads, starts.of_species(one.site))
            for one in start.species
        ]
        self._variant: _Mixture | None = None

    def __call__(self, task: Task) -> Replicate:
        if task.species is not None:
            return self._jobs[task.species](replace(task, species=None))
        if (variant := self._variant) is None or variant.changes != task.changes:
            self._variant = variant = _Mixture(self.scenario, self._parts, task.changes)
        pairs = list(zip(self._jobs, variant.tasks(task), strict=True))
        done = [known for job, own in pairs if (known := job.known(own))]
        if len(done) < len(pairs):
            begun = [job.begin(own) for job, own in pairs]
            live_together([begun[number][0] for number in variant.order])
            done = [finish() for _, finish in begun]
        course = filter(None, [pairs[0][1].course])
        return variant.together(done, [*self._measures, *course])


def job_for(
    start: Start,
    options: RunOptions,
    measures: Measures,
    threads: int = 1,
    starts: Starts | None = None,
) -> ReplicateJob | MixedJob:
    kind = MixedJob if start.species else ReplicateJob
    return kind(start, options, measures, threads, starts or Starts())


class _Mixture:
    """The job's scenario, with some changes."""

    def __init__(self, held: Scenario, held_parts: Sequence[Scenario], changes: Changes) -> None:
        self.changes, self._scenario = changes, changed(held, changes) if changes else held
        parts = species_of(self._scenario) if changes else held_parts
        self._own = [differences(*pair) for pair in zip(held_parts, parts, strict=True)]
        self.order = [number for number, _ in by_name(parts)]
        self._unknowns = unknowns(self._scenario)
        self._drawn = {key for one in parts for key in unknowns(one)}

    def tasks(self, task: Task) -> list[Task]:
        return [
            replace(
                task.each[number] if task.each else task,
                changes=own,
                quantiles=task.quantiles and for_species(self._scenario, number, task.quantiles),
            )
            for number, own in enumerate(self._own)
        ]

    def together(self, done: Sequence[Replicate], measures: Measures) -> Replicate:
        """A user's own measure cannot be added up, so it has columns for each species."""
        scenario, every = self._scenario, [done[number] for number in self.order]
        aimed = [done[n] for n in self.order if scenario._species[n] in scenario._aimed_at]
        measures = [one for one in measures if one._built_in and one.name in done[0].records]

        def record(measure: Measure[Any]) -> Any:
            among = aimed if measure._of_the_aim else every
            return measure._together([one.records[measure.name] for one in among])

        records = {one.name: record(one) for one in measures}
        row = row_of(done[0].number, measures, records) | self._draws(done)
        if any(REDRAWN in one.row for one in done):
            row[REDRAWN] = any(one.row.get(REDRAWN) for one in done)
        if UNAIDED in done[0].row:
            row[UNAIDED] = row["success"] and any(one.row[UNAIDED] for one in done)
            row["success"] = all(one.success for one in done)
        row[REACHED], row[AIM_UNDECIDED] = of_all([one.judged(by_aim=True) for one in aimed])
        known = row.keys() | self._drawn
        for name, one in zip(scenario._species, done, strict=True):
            row |= {f"{name}.{key}": own for key, own in one.row.items() if key not in known}
        return Replicate(done[0].number, records, row, species=done)

    def _draws(self, done: Sequence[Replicate]) -> Changes:
        found = {}
        for key, unknown in self._unknowns.items():
            own = ((done[n].row, own_key(self._scenario, n, key)) for n in self.order)
            found[key] = next((row[k] for row, k in own if k and k in row), unknown.middle)
        return found
