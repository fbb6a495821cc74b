"""How a replicate's flies are held: as individuals, in expected numbers, or both."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from abm.compiled.model import CompiledModel
from abm.stepping.stepper import Stepper
from deterministic.cohort import state as rows
from deterministic.cohort.model import CohortModel
from deterministic.cohort.world import whole_map
from deterministic.expectation import expect_from
from deterministic.start import Start, StartingPopulation
from experiments.montecarlo.history import FlyHistory, PastModel
from experiments.montecarlo.large_numbers.census import find_crowds
from experiments.montecarlo.large_numbers.model import BlendedModel
from experiments.montecarlo.large_numbers.wide_cells import FEW_CELLS, WideCohorts, widened
from experiments.montecarlo.starts import Draw, Starts
from experiments.run_options import RunOptions
from glossina.campaign import Campaign
from glossina.cautions.limits import (
    INDIVIDUALS_PER_CELL,
    TOO_MANY_FOR_LUCK,
    follows_crowds,
    individuals,
)
from glossina.errors import InputError
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Mask
from glossina.support.terms import STAGES
from glossina.unknowns.draws import changed

_MOST_EFFECT = 0.05  # of wider cells on the flies left, past which they are not used
_WIDENINGS = 4, 2
_MOST_HIDDEN = 1 / 3  # of the females, in a refuge that wider cells would leave out


@dataclass(frozen=True, eq=False)
class Holding:
    """For replicates of one `start`."""

    start: Start
    options: RunOptions
    own_measures: bool = False  # a user's
    threads: int = 1
    like: Site | None = None  # the same with control, which they are then held as
    history: FlyHistory | None = None

    @cached_property
    def crowds(self) -> bool:
        """Whether they begin in expected numbers. A user's code under Mesa needs its agents."""
        own = self.own_measures or self.options.classes
        engine = self.options.first_engine if own else "compiled"
        return follows_crowds(self.like or self.start.site, engine, self.options.exact)

    @property
    def may_skip_luck(self) -> bool:
        own = self.own_measures or self.options.classes or self.options.agents_below
        return self.crowds and not own and individuals(self.start.site) > TOO_MANY_FOR_LUCK

    def hold(self, number: int, model: Stepper | None = None, luck_matters: bool = True) -> Stepper:
        """The model that is to live today: `model`, or one that has taken over its flies."""
        seed, options = self.options.seed, self.options
        if (past := self.history) and (model is None or model.day <= past.today):
            model = self._as_before(past, number, model)
            if model.day < past.today:
                return self._compiled(model) if model.all_individuals else model
        if model is None:
            if self.crowds:
                return BlendedModel(self.start, seed, number, self.threads)
            if options.first_engine == "mesa":
                return self._agents((self.start.site, self._population), number)
            return CompiledModel(self.start.site, self._population, seed, number, self.threads)
        monthly = model.day in model.surroundings.campaign.months.values()
        if monthly and (crowding := self._crowding(model, luck_matters)):
            model.close()
            model = BlendedModel.crowding(model, *crowding, self.threads)
        if isinstance(model, BlendedModel) and not model.all_individuals:
            model.luck_matters = luck_matters
            return model
        agents = options.last_engine == "mesa" and _count(model) <= (options.agents_below or np.inf)
        if agents and isinstance(model, CompiledModel):
            return self._agents(model, number)
        return self._compiled(model)

    def next_review(self, model: Stepper, luck_matters: bool) -> int:
        """The morning on which flies may next change form. That is as a month ends, if they can."""
        days = self.start.site.scenario.days
        if self.history and model.day < self.history.today:
            return int(min(self.history.next_stop(model.day), days))
        month = model.surroundings.campaign.next_month(model.day)
        return month if self.crowds or not luck_matters else days

    def _as_before(self, past: FlyHistory, number: int, model: Stepper | None) -> Stepper:
        """Nothing that is asked of the future may alter how the past is held."""
        model = model or PastModel(self.start, past, self.threads)
        if today := model.day == past.today:
            model.surroundings.take_luck(self.options.seed, number)
        if isinstance(model, PastModel) and (today or model.day == past.expected_until):
            model.let_go(all_individuals=today and not self.crowds)
        return model

    def _compiled(self, model: Stepper) -> Stepper:
        return (
            CompiledModel.after(model, self.threads) if isinstance(model, BlendedModel) else model
        )

    def _crowding(self, model: Stepper, luck_matters: bool) -> tuple[CohortModel, Mask] | None:
        """A crowd, and the cells whose flies are to join it, if that would be quicker."""
        site, around, crowd = self.start.site, model.surroundings, None
        if isinstance(model, BlendedModel) and not model.all_individuals:
            crowd = model.crowd
        if luck_matters:
            own_rules = self.options.classes and model.agents_from_day is not None
            many = _count(model) > 2 * site.scenario.large_numbers.down_to_individuals
            if crowd or own_rules or not (many and self.crowds):
                return None
            most = around.counts[cells := find_crowds(around)].sum() > around.counts.sum() / 2
            return (self._empty_crowd(model.day), cells) if most else None
        quicker = self._all_expected(model, crowd)
        return (quicker, site.land.habitable) if quicker else None

    def _all_expected(self, model: Stepper, crowd: CohortModel | None) -> CohortModel | None:
        """Once luck cannot matter: expected numbers, on as few cells as will do."""
        site, around, refuge = self.start.site, model.surroundings, self.start.site.refuge
        hidden = around.within(refuge.cells.astype(float))[0] if refuge else 0
        wide = None if hidden > _MOST_HIDDEN * model.census["females"] else self._wide
        if crowd is None:
            cells = (wide[0] if wide else site).land.habitable.sum()
            if _count(model) < INDIVIDUALS_PER_CELL * cells:
                return None
            crowd = self.start.clocks_alone(model.day) if wide else self._empty_crowd(model.day)
        elif isinstance(crowd, WideCohorts):
            uneven = site.scenario.surveillance and np.ptp(site.survey_hazard)
            return None if uneven else crowd.as_one_if_even(site)
        elif crowd.copies > 1 or (around.expected and not wide):
            return None
        return WideCohorts(crowd, *wide) if wide else crowd

    def _empty_crowd(self, day: int) -> CohortModel:
        site, clocks = self.start.site, self.start.clocks_alone(day)
        ground = whole_map(site)
        crowd = CohortModel(
            clocks.world, ground, rows.nobody_on(clocks.cohorts, ground), clocks.time
        )
        if self.start.endemic:
            from deterministic.endemic import infect

            infect(crowd, site, self.start.endemic)
        return crowd

    @cached_property
    def _population(self) -> StartingPopulation:
        return self.start.population()

    @cached_property
    def _wide(self) -> tuple[Site, Integers] | None:
        return widened(self.start)

    def _agents(self, source: tuple[Site, StartingPopulation] | Stepper, number: int) -> Stepper:
        from abm.model import agents_from

        return agents_from(source, (self.options.seed, number), **self.options.classes)


def _count(model: Stepper) -> int:
    """Its flies and pupae this morning."""
    return sum(map(model.census.__getitem__, STAGES)) - model.census["breeding_females"]


def on_wider_cells(entered: Draw, starts: Starts) -> Draw:
    """Where flies cannot die out: the widest cells on which the plan as entered leaves as many."""
    site, scenario = entered.start.site, entered.start.site.scenario
    beyond_reach = sum(entered.start.within(site.beyond_control))
    lasting = scenario.landscape.is_open or beyond_reach >= TOO_MANY_FOR_LUCK
    # Wider cells would redraw a patchy map, and so change which draws could live on it.
    suits = site.is_standard and site.land.cells > FEW_CELLS and not Campaign(site).depends_on_luck
    usual = _flies_left(entered) if lasting and suits and not scenario.catches else np.zeros(0)
    for times in _WIDENINGS if usual.size else ():
        with suppress(InputError):  # wider cells may not tile the map
            wide = starts.site_of(
                changed(scenario, {"landscape.cell_km": times * site.land.cell_km})
            )
            if wide.land.cells > FEW_CELLS / 4:
                left = _flies_left(wider := starts.entered(wide))
                if left.size == usual.size and np.allclose(left, usual, _MOST_EFFECT, 1e-5):
                    return wider
    return entered


def _flies_left(draw: Draw) -> Floats:
    return 1 - expect_from(draw.start, lambda: draw.untreated).suppression["mean"].to_numpy()
