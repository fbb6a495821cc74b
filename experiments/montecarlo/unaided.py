"""The same replicate without control, for flies so few that the cohort model is no guide."""

from dataclasses import replace
from functools import cached_property
from typing import Any

from abm.stepping.stepper import Stepper
from deterministic.untreated import Untreated
from experiments.measures.measure import Measure, Replicate, Setting, gone
from experiments.montecarlo.holding import Holding
from experiments.montecarlo.replicate import Measures, run_replicate
from experiments.montecarlo.starts import Draw
from experiments.run_options import RunOptions
from glossina.cautions.limits import follows_crowds
from glossina.unknowns.doubts import EASY_MATING

UNAIDED = "unaided"  # a column: whether it succeeded only as its flies die out without control


class _Adults(Measure[dict[str, Any]]):
    def __init__(self, usual: Untreated) -> None:
        self._land, self._adults = usual.land, dict.fromkeys(usual.adults, 0.0)

    def morning(self, model: Stepper) -> None:
        if model.day in self._adults:
            self._adults[model.day] = sum(model.surroundings.within(self._land))

    def _next_morning(self, model: Stepper) -> int:
        return next(
            (day for day in self._adults if day > model.day), self.setting.site.scenario.days
        )

    def _watching(self, model: Stepper) -> bool:
        return not gone(model)

    def record(self, model: Stepper) -> dict[str, Any]:
        return {"adults": self._adults}


class Unaided:
    """It has the same luck, no survey, and the standard rules. `measures` judge its success."""

    def __init__(self, draw: Draw, options: RunOptions, number: int, measures: Measures) -> None:
        self._draw, self._site, self._number = draw, draw.start.site, number
        self._options = RunOptions(options.seed, exact=options.exact)
        self._measures = [one for one in measures if one.needed_by_variants and one._on_any_cells]

    @cached_property
    def untreated(self) -> Untreated:
        """Sparse individuals find fewer mates than expected numbers do, and that is no fall."""
        usual = self._draw.untreated
        if not (usual.adults and self._sparse) or follows_crowds(self._site, "compiled"):
            return usual
        return replace(usual, adults=self._run(_Adults(usual)).of(_Adults)["adults"], by_luck=True)

    def die_out(self) -> bool:
        flies, draw = self._draw.untreated.whole_map, self._draw
        if self._site.scenario.landscape.lets_flies_in:
            return bool(flies[-1] < 1 <= flies[0])
        at_risk = self._sparse or flies.min() < 2 * draw.recovery.females or draw.start.dying_out
        return at_risk and self._run().success

    @property
    def _sparse(self) -> bool:
        site, fly = self._site, self._site.scenario.fly
        density = self._draw.untreated.whole_map.min() / site.land.habitable_km2
        mating = density / (1 + fly.males_per_female) * fly.mating_chance_per_male_per_km2
        return bool(fly.mate_finding and mating < EASY_MATING / 2)

    def _run(self, *others: Measure[Any]) -> Replicate:
        bare = dict.fromkeys(("surveillance", "disease", "invasion")) | {"control": ()}
        site = replace(self._site, scenario=self._site.scenario.model_copy(update=bare))
        start = replace(self._draw.start, site=site, endemic=None)
        holding = Holding(start, self._options, like=self._site)
        setting = Setting(site, self._options, self._draw.recovery, unaided=True)
        return run_replicate(holding, setting, self._number, [*self._measures, *others])
