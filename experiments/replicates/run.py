"""One replicate, followed to its outcome."""

from collections.abc import Sequence

import numpy as np

from abm.stepping.stepper import Stepper
from experiments.replicates.disease import DiseaseWatcher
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
    scenario, model = factory.site.scenario, factory.model(number)
    daily = np.zeros((scenario.days + 1, len(STAGES) + len(VECTORS)), np.int64)
    around = model.surroundings
    fate, left = OutcomeWatcher(scenario, recovery), SurvivorWatcher()
    invasion = InvasionWatcher() if scenario.invasion else None
    traps = TrapWatcher(around.survey) if around.survey else None
    disease = DiseaseWatcher() if around.herds else None
    watchers = [one for one in (fate, left, invasion, traps, disease, *others) if one]
    while (days := _morning(model, watchers, daily)) is None:
        _live(model := factory.successor(model, number), watchers)
    for watcher in watchers:
        watcher.end(model)
    model.close()
    return Replicate(
        number,
        fate.outcome,
        fate.day,
        daily[:days],
        left.after_last_spray,
        left.survivors or model.survivors(),
        around.campaign.control_days,
        model.agent_days,
        around.campaign.costs,
        invasion,
        model.individuals_from_day,
        traps.days() if traps else {},
        model.agents_from_day,
        disease.history if disease else None,
    )


def _morning(model: Stepper, watchers: list[Watcher], daily: Integers) -> int | None:
    """Note the census. If the replicate ends here, return how many days of `daily` are known."""
    day, around = model.day, model.surroundings
    daily[day] = model.daily_entry()
    totals = daily[day, : len(STAGES)].tolist()
    for watcher in watchers:
        watcher.morning(model, totals)
    if day == len(daily) - 1 or not any(watcher.waiting(day) for watcher in watchers):
        return day + 1
    # Planners do not know that the last fly is gone, so the campaign runs its course.
    if any(totals) or not around.campaign.over or around.site.scenario.landscape.open_edges:
        return None
    return None if any(watcher.needs_every_day for watcher in watchers) else len(daily)


def _live(model: Stepper, watchers: list[Watcher]) -> None:
    model.wake()
    for watcher in watchers:
        watcher.controls_acted(model)
    model.step()
    for watcher in watchers:
        watcher.evening(model)
