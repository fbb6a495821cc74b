"""One replicate, followed to its outcome."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import numpy as np

from abm.compiled.model import CompiledModel
from abm.stepping.stepper import Handover, Stepper
from deterministic.start import Start, StartingPopulation
from experiments.findings import ELIMINATED, RECOVERED, UNDECIDED
from experiments.replicates.invasion import Invasion
from experiments.replicates.large_numbers import run_prelude
from experiments.replicates.recovery import Recovery
from glossina.arrays import Integers
from glossina.site import Site
from glossina.survivors import Survivors
from glossina.terms import STAGES, VECTORS

_BREEDING, _STERILE = STAGES.index("breeding_females"), STAGES.index("sterile_males")


@dataclass(frozen=True, eq=False)
class ModelFactory:
    """All that a worker needs. It reads no file."""

    site: Site
    population: StartingPopulation | Start  # given a Start, replicates begin in the cohort model
    seed: int
    engine: str
    threads: int = 1

    @contextmanager
    def model(self, replicate: int, handover: Handover | None = None) -> Iterator[Stepper]:
        expected = handover or self.population
        assert not isinstance(expected, Start)
        if self.engine == "compiled" or isinstance(expected, Handover):
            yield CompiledModel(self.site, expected, self.seed, replicate, self.threads)
            return
        from abm.model import TsetseModel

        prepared = self.site, expected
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
    invasion: Invasion | None
    individuals_from_day: int
    survey: dict[str, int | None]  # when trapping began, and its first catch
    drawn: dict[str, float] = field(default_factory=dict)

    @property
    def success(self) -> bool:
        """Elimination; or in an open area, the protected land being clear or staying free."""
        if self.invasion is None or self.invasion.day is None:
            return self.outcome == ELIMINATED
        return (
            self.invasion.clear[self.invasion.day]
            if self.invasion.day
            else not self.invasion.founded
        )


def run_replicate(factory: ModelFactory, recovery: Recovery, number: int) -> Replicate:
    scenario = factory.site.scenario
    stop_early = scenario.outcome.stop_early and bool(scenario.control) and not scenario.invasion
    invasion = Invasion() if scenario.invasion else None
    daily = np.zeros((scenario.days + 1, len(STAGES) + len(VECTORS)), np.int64)
    outcome, decided, after_spray, survivors, handover = UNDECIDED, scenario.days, None, None, None
    if isinstance(factory.population, Start):
        prelude = run_prelude(factory.population, (factory.seed, number))
        daily[: len(prelude.daily)], handover = prelude.daily.round(), prelude.handover
    with factory.model(number, handover) as model:
        around, first = model.surroundings, model.day
        campaign, traps, first_catch = around.campaign, around.survey, None
        for day in range(first, scenario.days + 1):
            # On the morning of a handover, the census is taken and the controls have acted.
            acting = not campaign.over
            if handover and day == first:
                acting = True
            else:
                daily[day] = model.daily_entry()
                totals = daily[day, : len(STAGES)].tolist()
                if invasion:
                    invasion.look(model)
                if sum(totals) == totals[_STERILE] and outcome != ELIMINATED:
                    outcome, decided = ELIMINATED, day
                elif (
                    outcome == UNDECIDED
                    and campaign.finished
                    and recovery.reached(totals[_BREEDING], around)
                ):
                    outcome, decided = RECOVERED, day
                listening = traps and first_catch is None and not traps.ended_by(day)
                if outcome == RECOVERED and stop_early and not listening:
                    daily = daily[: day + 1]
                    break
                # Planners do not know that the last fly is gone, so the campaign runs its course.
                if day == scenario.days or (campaign.over and not any(totals) and not invasion):
                    break
            model.wake()
            if acting and (campaign.over or campaign.sprayed_last_on(day)):
                survivors = model.survivors()
                if campaign.sprayed_last_on(day):
                    after_spray = survivors.totals()
            model.step()
            if traps and first_catch is None and traps.caught[0]:
                first_catch = day
        if traps and campaign.over:
            traps.open_on(model.day, campaign)  # it may have died out before they were set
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
            invasion,
            first,
            {"survey_day": traps.first, "first_catch_day": first_catch} if traps else {},
        )
