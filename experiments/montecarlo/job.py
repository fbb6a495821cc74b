"""What a worker is asked to do: one replicate, with its unknowns drawn."""

import shutil
import tempfile
import weakref
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from deterministic.start import Start
from experiments.measures.measure import Measure, Replicate, Setting
from experiments.montecarlo.drawing import Drawing
from experiments.montecarlo.holding import Holding, on_wider_cells
from experiments.montecarlo.replicate import Measures, add_columns, run_replicate
from experiments.montecarlo.starts import Draw, Starts
from experiments.run_options import RunOptions
from glossina.doubts import EASY_MATING, Changes
from glossina.draws import changed, with_files_in
from glossina.limits import follows_crowds
from glossina.loading import input_files
from glossina.site import build_site

FRESH = 2**32  # added to a replicate's number, it gives luck that no ordinary run has used
UNAIDED = "unaided"  # a column: whether the flies die out without control too


@dataclass(frozen=True)
class Task:
    """One replicate, of the job's scenario or of a variant."""

    number: int  # from FRESH on, it repeats an ordinary replicate's unknowns with other luck
    changes: Changes = field(default_factory=dict)
    in_full: bool = False  # or else only by the measures that variants need
    with_fall: bool = False  # beside those
    quantiles: Mapping[str, float] | None = None  # of the unknowns, if not its number's


@dataclass(eq=False)
class _Variant:
    """The scenario of some tasks that differ only in their numbers."""

    asked: object
    measures: Measures
    drawing: Drawing
    holding: Holding
    same: Replicate | None = None  # that stands for all, where nothing was drawn


class ReplicateJob:
    """A changed scenario is read afresh, so it reads copies that nobody will edit meanwhile."""

    def __init__(
        self,
        start: Start,
        options: RunOptions,
        measures: Sequence[Measure[Any]],
        threads: int = 1,
        starts: Starts | None = None,
    ) -> None:
        self.start, self.options, self.measures, self._threads = start, options, measures, threads
        self.scenario = start.site.scenario
        if input_files(self.scenario):
            folder = tempfile.mkdtemp(prefix="glossina-")
            weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
            self.scenario = with_files_in(Path(folder), self.scenario)
        self._begin(starts or Starts())

    def _begin(self, starts: Starts) -> None:
        self._starts = starts
        self._variant: _Variant | None = None
        starts.add(self.start, self.scenario)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_starts": None, "_variant": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._begin(Starts())

    def __call__(self, task: Task) -> Replicate:
        asked, variant = (task.changes, task.in_full, task.with_fall), self._variant
        if variant is None or variant.asked != asked:
            variant = self._variant = self._vary(task, asked)
        if same := variant.same:
            return replace(same, number=task.number, row=same.row | {"replicate": task.number})
        draw, columns = variant.drawing(task.number % FRESH, task.quantiles)
        holding = self._holding(draw.start, variant.measures) if columns else variant.holding
        own = not all(one._built_in for one in variant.measures)
        setting = Setting(
            draw.start.site,
            self.options,
            draw.recovery,
            draw.untreated if task.in_full or task.with_fall else None,
            crowds=holding.crowds and not (own or self.options.classes),
        )
        replicate = run_replicate(holding, setting, task.number, variant.measures)
        if draw.start.site.scenario.fly_controls and not draw.start.site.front:
            unaided = replicate.success and self._die_unaided(draw, task.number)
            columns[UNAIDED], replicate.row["success"] = unaided, replicate.success and not unaided
        add_columns(replicate.row, columns, "measures")
        if not (replicate.by_chance or own or draw is not variant.drawing.entered):
            variant.same = replicate
        return replicate

    def _vary(self, task: Task, asked: object) -> _Variant:
        scenario = changed(self.scenario, task.changes) if task.changes else self.scenario
        measures = [
            one
            for one in self.measures
            if one.applies(scenario)
            and (task.in_full or one.needed_by_variants or (task.with_fall and one._gives_the_fall))
        ]
        entered = self._starts.entered(build_site(scenario, like=self.start.site))
        holding = self._holding(entered.start, measures)
        if holding.crowds and not self.options.classes and all(m._on_any_cells for m in measures):
            entered = on_wider_cells(entered, self._starts)
            holding = self._holding(entered.start, measures)
        return _Variant(asked, measures, Drawing(entered, self.options.seed), holding)

    def _holding(self, start: Start, measures: Measures) -> Holding:
        """A user's classes, or measures of Mesa's agents, need those from day 0."""
        options = self.options
        own = options.classes or not all(one._built_in for one in measures)
        crowds = follows_crowds(
            start.site, options.first_engine if own else "compiled", options.exact
        )
        return Holding(start, options, crowds, self._threads)

    def _die_unaided(self, draw: Draw, number: int) -> bool:
        """Whether this replicate succeeds with no control. Many flies that mate easily do not."""
        site, flies = draw.start.site, draw.untreated.whole_map
        scenario, lowest = site.scenario, flies.min() / max(flies[0], 1e-300)
        mating = lowest * scenario.females_per_km2 * scenario.fly.mating_chance_per_male_per_km2
        mates = mating >= EASY_MATING / 2 or not scenario.fly.mate_finding
        if mates and flies.min() >= 2 * draw.recovery.females and not draw.start.dying_out:
            return False
        bare = {"control": (), "surveillance": None, "disease": None}
        site = replace(site, scenario=scenario.model_copy(update=bare))
        start = replace(draw.start, site=site, endemic=None)
        options = RunOptions(self.options.seed, exact=self.options.exact)  # by the standard rules
        setting = Setting(site, options, draw.recovery, unaided=True)
        measures = [one for one in self.measures if one.needed_by_variants and one._on_any_cells]
        holding = Holding(
            start, options, follows_crowds(draw.start.site, "compiled", options.exact)
        )
        return run_replicate(holding, setting, number, measures).success
