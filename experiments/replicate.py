"""One replicate, followed to its outcome."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from abm.compiled import CompiledModel
from abm.stepper import Stepper
from deterministic.start import StartingPopulation
from experiments.invasion import InvasionWatch
from experiments.recovery import Recovery
from glossina.arrays import Integers
from glossina.site import Site
from glossina.survivors import Survivors
from glossina.terms import STAGES, VECTORS

OUTCOMES = ELIMINATED, RECOVERED, UNDECIDED = ("eliminated", "recovered", "undecided")
_BREEDING, _STERILE = STAGES.index("breeding_females"), STAGES.index("sterile_males")


@dataclass(frozen=True, eq=False)
class Experiment:
    """All that a worker needs. It reads no file."""

    site: Site
    population: StartingPopulation
    seed: int
    engine: str

    @contextmanager
    def model(self, replicate: int) -> Iterator[Stepper]:
        if self.engine == "compiled":
            yield CompiledModel(self.site, self.population, self.seed, replicate)
            return
        from abm.model import TsetseModel

        prepared = self.site, self.population
        model = TsetseModel(
            self.site.scenario, seed=self.seed, replicate=replicate, _prepared=prepared
        )
        try:
            yield model
        finally:
            model.close()


@dataclass(frozen=True, eq=False)
class Replicate:
    number: int
    outcome: str
    day: int  # on which the outcome was known
    daily: Integers  # [day, entry], up to the horizon unless it recovered and ended early
    after_last_spray: dict[str, float] | None
    survivors: Survivors  # on the last day of control, or at the horizon if there is none
    control_days: int
    agent_days: int
    costs: list[float]
    invasion: InvasionWatch | None


def run_replicate(experiment: Experiment, recovery: Recovery, number: int) -> Replicate:
    scenario = experiment.site.scenario
    stop_early = scenario.outcome.stop_early and bool(scenario.control) and not scenario.invasion
    watch = None
    if experiment.site.front and scenario.invasion:
        watch = InvasionWatch(experiment.site.front, scenario.invasion.established_females)
    daily = np.zeros((scenario.days + 1, len(STAGES) + len(VECTORS)), np.int64)
    outcome, decided, after_spray, survivors = UNDECIDED, scenario.days, None, None
    with experiment.model(number) as model:
        around = model.surroundings
        campaign = around.campaign
        for day in range(scenario.days + 1):
            daily[day] = model.daily_entry()
            totals = daily[day, : len(STAGES)]
            if watch:
                watch.look(model, scenario.days)
            if totals.sum() == totals[_STERILE] and outcome != ELIMINATED:
                outcome, decided = ELIMINATED, day
            elif (
                outcome == UNDECIDED
                and totals[_BREEDING] >= recovery.females
                and campaign.finished
                and recovery.reached(day, around.counts)
            ):
                outcome, decided = RECOVERED, day
                if stop_early:
                    daily = daily[: day + 1]
                    break
            # Planners do not know that the last fly is gone, so the campaign runs its course.
            if day == scenario.days or (campaign.over and not totals.any() and not watch):
                break
            acting = not campaign.over
            model.wake()
            if acting and (campaign.over or campaign.sprayed_last_on(day)):
                survivors = model.survivors()
                if campaign.sprayed_last_on(day):
                    after_spray = survivors.totals()
            model.step()
        return Replicate(
            number,
            outcome,
            decided,
            daily,
            after_spray,
            survivors or model.survivors(),
            campaign.control_days,
            model.agent_days,
            campaign.costs,
            watch,
        )
