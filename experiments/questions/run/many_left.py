"""Campaigns in the field that leave too many flies for luck to matter."""

from dataclasses import dataclass, field
from math import prod

import numpy as np

from deterministic.cohort import state as rows
from deterministic.cohort.model import ROUGHLY
from deterministic.start import Start, settle
from deterministic.untreated import Untreated, without_control
from experiments.answers.measured import RECOVERED, UNDECIDED
from experiments.measures.fall import FallMeasure, FallRecord
from experiments.measures.measure import FinishedRun, Replicate
from experiments.measures.outcome import OutcomeRecord
from glossina.assumptions import Changes
from glossina.campaign import Campaign
from glossina.controls.effects import Effects
from glossina.draws import changed, without_disease
from glossina.errors import InputError
from glossina.limits import INDIVIDUALS_PER_CELL, individuals
from glossina.site import build_site

_FEWEST_ADULTS = 10_000  # in the treated land, without control: luck then moves a fall by a point
_FEW_CELLS, _DAYS_AT_ONCE = 200, 6
_MOST_EFFECT_OF_WIDTH = 0.05  # on the flies left, past which wider cells are not used


@dataclass(frozen=True)
class InExpectedNumbers:
    """Only their fall is wanted, and the cohort model gives it, perhaps on wider cells."""

    changes: Changes = field(default_factory=dict)

    def replicate(self, number: int, start: Start, untreated: Untreated) -> Replicate | None:
        """None if this draw does leave few flies."""
        if not (found := _live(start, untreated)):
            return None
        falls, outcome = found
        record = FallRecord(
            months=list(falls), shares=list(falls.values()), carried=[True] * len(falls)
        )
        row = OutcomeRecord(
            outcome=outcome,
            success=False,
            undecided=outcome == UNDECIDED,
            outcome_day=start.site.scenario.days,
        )
        return Replicate(number, {FallMeasure.__name__: record}, {"replicate": number, **row})


def find_shortcut(run: FinishedRun) -> InExpectedNumbers | None:
    """If the plan as entered leaves many flies, and the cohort model is the quicker."""
    site, scenario, options = run.site, run.scenario, run.options
    if (
        options.exact
        or options.engine != "compiled"
        or options.classes
        or scenario.invasion
        or scenario.pockets.share
        or any(one._has_chance for one in scenario.fly_controls)
        or min(run.untreated.adults.values(), default=0) < _FEWEST_ADULTS
        or run.twin.summary["lowest_females_and_pupae"] < _fewest(run.start)
    ):
        return None
    most_cells = individuals(site) / INDIVIDUALS_PER_CELL
    wider = {"landscape.cell_km": 2 * site.land.cell_km}
    if _FEW_CELLS < site.land.cells < 4 * most_cells and _gives_the_same_fall(run, wider):
        return InExpectedNumbers(wider)
    return InExpectedNumbers() if site.land.cells < most_cells else None


def _fewest(start: Start) -> float:
    """Females and their pupae, below which a campaign is followed fly by fly."""
    scenario = start.site.scenario
    return 0 if scenario.landscape.lets_flies_in else scenario.large_numbers.down_to_individuals


def _gives_the_same_fall(run: FinishedRun, changes: Changes) -> bool:
    """In every month, for the plan as entered."""
    try:
        site = build_site(changed(run.scenario, changes | without_disease(run.scenario)))
        start = settle(site, near=run.start.balance)
        falls, _ = _live(start, without_control(start)) or ({}, "")
    except InputError:  # wider cells may not tile the map
        return False
    left, usual = 1 - np.array(list(falls.values())), 1 - run.twin.suppression["mean"]
    return left.size == usual.size and np.allclose(left, usual, _MOST_EFFECT_OF_WIDTH, 1e-5)


def _live(start: Start, untreated: Untreated) -> tuple[dict[int, float], str] | None:
    """The fall in each month, and the outcome."""
    site, model, fewest = start.site, start.cohort_model(with_disease=False), _fewest(start)
    campaign, left, day = Campaign(site), {}, 0
    for stop in sorted({*untreated.adults, site.scenario.days}):
        while day < stop:
            days = range(day, max(day + 1, min(stop, campaign.routine_until, day + _DAYS_AT_ONCE)))
            model.begin_day(effects := _mean([campaign.act(one, model) for one in days]), site)
            *_, entry = model.run(len(days), ROUGHLY, effects)
            if entry[rows.FEMALES] + entry[rows.FEMALE_PUPAE] < fewest:
                return None
            day = days.stop
        left[day] = sum(model.within(untreated.land))
    over = campaign.finished or site.scenario.landscape.lets_flies_in
    return untreated.suppression(left), RECOVERED if over else UNDECIDED


def _mean(days: list[Effects]) -> Effects:
    """Of routine days, which do no more than kill."""
    if all(one is days[0] for one in days):
        return days[0]
    spared = prod(1.0 if one.daily_kill is None else 1 - one.daily_kill for one in days)
    return Effects(daily_kill=1 - spared ** (1 / len(days)))
