"""When a population is safely back. docs/model.md gives the argument for the threshold."""

from dataclasses import dataclass, replace

import numpy as np

from abm.rules.state import BREEDING, MATURE_MALE
from abm.stepping.places import entries
from abm.stepping.surroundings import Surroundings
from deterministic.sparse import sparse_outlooks
from deterministic.start import Start
from glossina.support.arrays import Floats, Integers, Table
from glossina.support.compiler import loop
from glossina.world.neighbourhood import Neighbourhoods

# Below this daily chance of mating, scarce males slow growth (5 males per km² by default).
_EASY_MATING = 0.4
# A population that only replaces itself dies out within this time about once in 10⁶ tries.
_DAYS_COVERED_BY_1000_FEMALES = 3000


@dataclass(frozen=True, eq=False)
class RecoveryTest:
    females: float
    males_per_km2: float
    vegetation: Integers  # each cell's class; or, under the survey, that plus the number of classes
    outlook: Floats  # [day, class]: the share of a sparse population left at its worst ahead
    survey_hazard: float
    surveyed_outlook: Floats  # the same, were the survey to run to the horizon

    def reached(self, breeding: int, around: Surroundings) -> bool:
        return breeding >= self.females and self.share_reached(around) >= 1

    def share_reached(self, around: Surroundings) -> float:
        outlook = self.outlook[around.day]
        if around.survey:  # of two bounds on what its traps will leave, the better
            spared = np.exp(-self.survey_hazard * around.survey.days_left(around.day))
            surveyed = np.maximum(outlook * spared, self.surveyed_outlook[around.day])
            outlook = np.append(outlook, surveyed)
        outlook = np.append(outlook, 0)  # of cells whose flies do not count
        safe = np.zeros(outlook.size, np.int64)  # whole numbers, whose sum ignores their order
        census = around.counts, around.occupied, around.site.neighbourhoods
        _add_up(*census, self.vegetation, outlook, self.males_per_km2, safe)
        return float(safe @ outlook / self.females)


@loop
def _add_up(
    counts: Table,
    cells: Table,
    nearby: Neighbourhoods,
    vegetation: Integers,
    outlook: Floats,
    males: float,
    safe: Integers,
) -> None:
    """Breeding females of each vegetation class, with males to spare round them."""
    for index in range(cells.size):
        cell, near = cells[index], 0.0
        for entry in entries(nearby, cell):
            near += nearby.weights[entry] * counts[nearby.cells[entry], MATURE_MALE]
        if near * outlook[vegetation[cell]] >= males:
            safe[vegetation[cell]] += counts[cell, BREEDING]


def recovery_test(start: Start, like: RecoveryTest | None = None) -> RecoveryTest:
    """One `like` it has the same flies and survey, but for their mating, refuge or leak."""
    site, scenario, land = start.site, start.site.scenario, start.site.land
    males = 0.0
    if scenario.fly.mate_finding:
        side = max(scenario.fly.neighbourhood_km2**0.5, land.cell_km)
        km2 = side * (scenario.landscape.bank_km if scenario.landscape.rivers else side)
        per_male = min(scenario.fly.mating_chance_per_male_per_km2, 0.999)
        males = max(2 / km2, np.log1p(-_EASY_MATING) / np.log1p(-per_male))
    longer = max(1.0, scenario.days / _DAYS_COVERED_BY_1000_FEMALES)
    hazards = site.survey_hazard if scenario.surveillance else np.zeros(land.cells)
    classes = land.vegetation + len(land.classes) * (hazards > 0)
    if site.refuge and site.refuge.leaving_per_day > start.balance.growth_when_sparse:
        classes = np.where(site.refuge.cells, -1, classes)  # it cannot hold its own
    if like:
        return replace(like, males_per_km2=males, vegetation=classes)
    hazard = float(hazards.max())
    plain, surveyed = sparse_outlooks(site, start.balance, (0, hazard))
    females = scenario.outcome.recovered_females * longer
    return RecoveryTest(females, males, classes, plain, hazard, surveyed)
