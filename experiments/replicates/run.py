"""One replicate, followed to its outcome."""

from collections.abc import Sequence

import numpy as np

from abm.stepping.stepper import Stepper
from experiments.replicates.invasion import InvasionWatcher
from experiments.replicates.models import ModelFactory
from experiments.replicates.outcome import OutcomeWatcher
from experiments.replicates.recovery import Recovery
from experiments.replicates.replicate import Replicate
from experiments.replicates.survivors import SurvivorWatcher
from experiments.replicates.traps import TrapWatcher
from experiments.replicates.watcher import Watcher
from glossina.arrays import Integers
from glossina.terms import STAGES, VECTORS


def run_replicate(
    factory: ModelFactory, recovery: Recovery, number: int, others: Sequence[Watcher] = ()
) -> Replicate:
    """`others` watch too, and keep what they see."""
    scenario = factory.site.scenario
    daily = np.zeros((scenario.days + 1, len(STAGES) + len(VECTORS)), np.int64)
    with factory.model(number) as model:
        around = model.surroundings
        fate, left = OutcomeWatcher(scenario, recovery), SurvivorWatcher()
        invasion = InvasionWatcher() if scenario.invasion else None
        traps = TrapWatcher(around.survey) if around.survey else None
        watchers: list[Watcher] = [one for one in (fate, left, invasion, traps, *others) if one]
        daily = _follow(model, watchers, daily)
        for watcher in watchers:
            watcher.end(model)
        return Replicate(
            number,
            fate.outcome,
            fate.day,
            daily,
            left.after_last_spray,
            left.survivors or model.survivors(),
            around.campaign.control_days,
            model.agent_days,
            around.campaign.costs,
            invasion,
            model.individuals_from_day,
            traps.days() if traps else {},
        )


def _follow(model: Stepper, watchers: list[Watcher], daily: Integers) -> Integers:
    """Fill in `daily`, and cut it short if the replicate ends while flies remain."""
    is_open = bool(model.surroundings.site.scenario.landscape.open_edges)
    every_day = is_open or any(watcher.needs_every_day for watcher in watchers)
    while True:
        day = model.day
        daily[day] = model.daily_entry()
        totals = daily[day, : len(STAGES)].tolist()
        for watcher in watchers:
            watcher.morning(model, totals)
        if day == len(daily) - 1 or not any(watcher.waiting(day) for watcher in watchers):
            return daily[: day + 1]
        # Planners do not know that the last fly is gone, so the campaign runs its course.
        if model.surroundings.campaign.over and not any(totals) and not every_day:
            return daily
        _live(model, watchers)


def _live(model: Stepper, watchers: list[Watcher]) -> None:
    model.wake()
    for watcher in watchers:
        watcher.controls_acted(model)
    model.step()
    for watcher in watchers:
        watcher.evening(model)
