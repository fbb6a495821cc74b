"""What a worker is asked to do: one replicate, with its unknowns drawn."""

import shutil
import tempfile
import weakref
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from deterministic.start import Start
from experiments.measures.measure import Measure, Replicate, Setting
from experiments.montecarlo.drawing import Drawing
from experiments.montecarlo.history import SEED, FlyHistory
from experiments.montecarlo.holding import Holding, on_wider_cells
from experiments.montecarlo.judging import judge
from experiments.montecarlo.replicate import Followed, Measures, add_columns
from experiments.montecarlo.starts import Draw, Starts
from experiments.montecarlo.unaided import UNAIDED, Unaided
from experiments.run_options import RunOptions
from glossina.campaign.aim import Aim, aim_of
from glossina.campaign.together import live_together
from glossina.loading import input_files
from glossina.unknowns.doubts import Changes
from glossina.unknowns.draws import changed, with_files_in

FRESH = 2**32  # added to a replicate's number, it gives luck that no ordinary run has used


@dataclass(frozen=True)
class Task:
    """One replicate, of the job's scenario or of a variant."""

    number: int  # from FRESH on, it repeats an ordinary replicate's unknowns with other luck
    changes: Changes = field(default_factory=dict)
    in_full: bool = False  # or else only by the measures that variants need
    with_fall: bool = False  # beside those
    quantiles: Mapping[str, float] | None = None  # of the unknowns, if not its number's
    only_the_aim: bool = False  # so it ends as soon as that is judged
    history: FlyHistory | None = None  # of which it is the future
    course: Measure[Any] | None = None  # a further measure
    only_the_course: bool = False  # and then, nothing is judged
    species: int | None = None  # of several, if it is of that one alone. So are its `changes`
    each: Sequence["Task"] = ()  # for every species, the same with its own history

    def needs(self, measure: Measure[Any], aim: Aim) -> bool:
        if self.in_full or measure._needed_for(aim):
            return True
        usual = measure.needed_by_variants or (self.with_fall and measure._gives_the_fall)
        return usual and not self.only_the_aim


@dataclass(eq=False)
class _Variant:
    """The scenario of some tasks that differ only in their numbers."""

    asked: Task
    aim: Aim
    measures: Measures
    drawing: Drawing
    holding: Holding
    same: Replicate | None = None  # that stands for all, where nothing was drawn


class ReplicateJob:
    """A changed scenario is read afresh, so it reads copies that nobody will edit meanwhile."""

    _variant: _Variant | None = None

    def __init__(
        self,
        start: Start,
        options: RunOptions,
        measures: Sequence[Measure[Any]],
        threads: int = 1,
        starts: Starts | None = None,
    ) -> None:
        self._start, self.options, self.measures, self._threads = start, options, measures, threads
        self.scenario = start.site.scenario
        if input_files(self.scenario):
            folder = tempfile.mkdtemp(prefix="glossina-")
            weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
            self.scenario = with_files_in(Path(folder), self.scenario)
        self._starts = starts or Starts()

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_starts": Starts(), "_variant": None}

    def __call__(self, task: Task) -> Replicate:
        if known := self.known(task):
            return known
        followed, finish = self.begin(task)
        live_together([followed])
        return finish()

    def known(self, task: Task) -> Replicate | None:
        """Where another replicate stands for all."""
        same = self._variant_for(task).same
        return same and replace(same, number=task.number, row=same.row | {"replicate": task.number})

    def begin(self, task: Task) -> tuple[Followed, Callable[[], Replicate]]:
        """The replicate on day 0, and what gives its result once it has been lived."""
        variant, history = self._variant_for(task), task.history
        if history:
            draw, columns = variant.drawing.of_history(task.number, history)
        else:
            draw, columns = variant.drawing(task.number % FRESH, task.quantiles)
        holding = variant.holding
        if columns or history:
            holding = replace(holding, start=draw.start, history=history)
        if task.only_the_course:
            return self._course(task, draw, holding, columns)
        site, unaided = draw.start.site, Unaided(draw, self.options, task.number, variant.measures)
        untreated = unaided.untreated if task.in_full or task.with_fall else None
        setting = Setting(site, self.options, draw.recovery, untreated, holding.may_skip_luck)
        setting = replace(setting, aim=variant.aim, only_the_aim=task.only_the_aim)
        measures = [*variant.measures, *filter(None, [task.course])]
        followed = Followed(holding, setting, task.number, measures)

        def finish() -> Replicate:
            replicate = followed.finish()
            if site.scenario._reported_controls:
                columns[UNAIDED] = replicate.success and unaided.die_out()
                replicate.row["success"] = replicate.success and not columns[UNAIDED]
            add_columns(replicate.row, columns, "measures")
            add_columns(replicate.row, judge(variant.aim, replicate.row), "measures")
            if not (replicate.by_chance or holding.own_measures or holding is not variant.holding):
                variant.same = replicate
            return replicate

        return followed, finish

    def _variant_for(self, task: Task) -> _Variant:
        asked = replace(task, number=0, quantiles=None, history=None, course=None)
        if (variant := self._variant) is None or variant.asked != asked:
            self._variant = variant = self._vary(asked)  # another thread may want another
        return variant

    def _course(
        self, task: Task, draw: Draw, holding: Holding, columns: Changes
    ) -> tuple[Followed, Callable[[], Replicate]]:
        """Under the standard rules, and with the luck of its history."""
        assert task.course
        holding = replace(holding, options=RunOptions(SEED), own_measures=False)
        setting = Setting(draw.start.site, holding.options, draw.recovery, draw.untreated)
        followed = Followed(holding, setting, task.number, [task.course])
        return followed, lambda: replace(done := followed.finish(), row=done.row | columns)

    def _vary(self, task: Task) -> _Variant:
        self._starts.add(self._start, self.scenario)
        scenario = changed(self.scenario, task.changes) if task.changes else self.scenario
        entered = self._starts.entered(self._starts.site_of(scenario))
        aim = aim_of(entered.start.site)
        measures = [one for one in self.measures if one.applies(scenario) and task.needs(one, aim)]
        own = not all(one._built_in for one in measures)
        holding = Holding(entered.start, self.options, own, self._threads)
        if holding.may_skip_luck and all(one._on_any_cells for one in measures):
            holding = replace(
                holding, start=(entered := on_wider_cells(entered, self._starts)).start
            )
        return _Variant(task, aim, measures, Drawing(entered, self.options.seed), holding)
