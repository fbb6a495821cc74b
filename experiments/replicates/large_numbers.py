"""Skip the individuals while their fate is a matter of large numbers.

A replicate begins in the cohort model. When flies become few, individuals are drawn from its
expected numbers, just as they are on day 0, and the same campaign goes on among them.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from abm.stepping.stepper import Handover
from deterministic.cohort.state import DEPOSITED, count_descent_from_now
from deterministic.start import Start, expected_population
from experiments.replicates.watcher import Watcher
from glossina.arrays import Floats
from glossina.campaign import Campaign
from glossina.limits import individuals
from glossina.site import Site

EXACT, HYBRID = "individuals", "cohorts, then individuals"
# About ten mature males. With fewer, luck in finding a mate begins to count.
_FEWEST_PER_KM2 = 60


def choose_method(site: Site, engine: str, exact: bool) -> str:
    """Only where the whole population falls together, so that no part of it is sparse early."""
    scenario = site.scenario
    suits = (
        scenario.control
        and not (scenario.invasion or scenario.landscape.open_edges or scenario.landscape.rivers)
        and all(control.built_in() and control.acts_evenly for control in scenario.control)
        and individuals(site) > scenario.large_numbers.above_individuals
    )
    return HYBRID if suits and engine == "compiled" and not exact else EXACT


@dataclass(frozen=True, eq=False)
class Prelude:
    daily: Floats  # each morning's entry, up to that of the handover
    handover: Handover


def run_prelude(start: Start, luck: tuple[int, int], watchers: Sequence[Watcher] = ()) -> Prelude:
    site, model = start.site, start.cohort_model()
    campaign, entries = Campaign(site, luck), [model.daily_entry()]
    females = model.females
    cells_held = females.sum() ** 2 / max(females @ females, 1e-300)
    few = max(
        site.scenario.large_numbers.down_to_individuals,
        _FEWEST_PER_KM2 * cells_held * site.land.cell_km2,
    )
    exposed = None if campaign.pockets is None else ~campaign.pockets  # where flies thin first
    traps = site.scenario.surveillance
    trapping = None if traps is None or traps.start is None else site.day_of(traps.start, "start")
    for day in range(site.scenario.days):
        for watcher in watchers:
            watcher.prelude(day, model)
        effects = campaign.act(day, model)
        if day == campaign.first_day:
            count_descent_from_now(model.cohorts)
        model.begin_day(effects, site)
        # Survivors are counted as individuals, so they must be drawn by the end of control.
        if (
            day == trapping
            or model.wild_individuals(exposed) <= few
            or campaign.over
            or campaign.sprayed_last_on(day)
        ):
            break
        entries.append(model.run(1, effects=effects)[0, :DEPOSITED])
    handover = Handover(
        day, expected_population(model, site), campaign, effects, model.morning_census()
    )
    return Prelude(np.array(entries), handover)
