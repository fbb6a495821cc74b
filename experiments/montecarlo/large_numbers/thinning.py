"""Turn the expected numbers of some cells into individuals. All counts are Poisson."""

import numpy as np

from abm.rules import chance
from abm.rules.chance import Hash, branch, draw
from abm.rules.state import FLY, PUPA
from abm.stepping.start import next_gap, pick, pick_origin, raise_fly, raise_pupa, room_for
from abm.stepping.surroundings import Surroundings
from deterministic.cohort import state as rows
from deterministic.cohort.model import CohortModel
from deterministic.cohort.state import Cohorts
from deterministic.cohort.world import World
from deterministic.start import NO_MATE, STERILE_MATE, WILD_MATE
from glossina.support.arrays import Integers, Table
from glossina.support.compiler import loop
from glossina.support.terms import FEMALE, MALE, STERILE

_SEXES = np.array([FEMALE, FEMALE, FEMALE, FEMALE, MALE, STERILE])  # of each kind
_MATES = np.array([NO_MATE, WILD_MATE, WILD_MATE, STERILE_MATE, NO_MATE, NO_MATE])
_WAIT = np.uint64(8)
_TRACE = 1e-50  # left of a total, so that rounding cannot hide a cohort before it is added up anew


def draw_flies(crowd: CohortModel, cells: Integers, around: Surroundings) -> tuple[Table, Table]:
    """Females and males, who leave the `crowd`."""
    census, groups = crowd.cohorts.census, []
    held = census[:, cells if crowd.copies == 1 else [0]].sum(axis=1) * crowd.copies
    for sex, kinds in enumerate([(rows.VIRGIN, rows.WILD_MALE), (rows.WILD_MALE, len(rows.KINDS))]):
        mean = held[rows.FEMALES] if sex == FEMALE else held[rows.MALES] + held[rows.STERILES]
        flies, key = np.empty(room_for(mean), FLY), _key(crowd, around, sex)
        count = _draw_flies(crowd.cohorts, crowd.world, crowd.time, cells, *kinds, key, flies)
        groups.append(flies[:count])
    census[: rows.LARVAE, cells if crowd.copies == 1 else 0] = 0
    return groups[0], groups[1]


def draw_pupae(crowd: CohortModel, cells: Integers, around: Surroundings) -> Table:
    cohorts, sites = crowd.cohorts, crowd.ground.pupal_site
    own = cells if crowd.copies == 1 else np.zeros(1, np.int64)
    # Those of a cohort that have already emerged are drawn too, and then dropped.
    whole = cohorts.pupae[:, :, own] / np.maximum(cohorts.unemerged[:, :, sites[own]], 1e-12)
    pupae, key = np.empty(room_for(whole.sum() * crowd.copies), PUPA), _key(crowd, around, 2)
    count = _draw_pupae(whole, cohorts, crowd.world, crowd.time, cells, sites, key, pupae)
    cohorts.pupae[:, :, own] = 0
    cohorts.pupa_totals[:] = cohorts.pupae.sum(axis=2)
    return pupae[:count]


def _key(crowd: CohortModel, around: Surroundings, group: int) -> Hash:
    today = np.uint64(chance.purpose_key(around.key, crowd.time, chance.START))
    return np.uint64(branch(today, group))


@loop
def _draw_flies(
    cohorts: Cohorts,
    world: World,
    time: int,
    cells: Integers,
    first: int,
    last: int,
    key: Hash,
    flies: Table,
) -> int:
    count, gap, life, ring = 0, next_gap(key, 0), world.life[0], cohorts.flies.shape[2]
    copies = cells.size if cohorts.flies.shape[1] == 1 else 1
    for kind in range(first, last):
        totals, sex = cohorts.fly_totals[kind], _SEXES[kind]
        young, old = ring, 0
        for slot in range(ring):
            if totals[slot] > 0:
                young, old = min(young, slot), slot + 1
        for cell in cells[: cells.size // copies]:
            numbers = cohorts.flies[kind, cell]
            for slot in range(young, old):
                expected = numbers[slot] * copies
                while gap < expected and count < flies.size:
                    fly, wait = flies[count], 0
                    fly.identity = branch(key, count)
                    fly.cell = cell + min(int(gap / expected * copies), copies - 1)
                    if kind == rows.WAITING:
                        shares = cohorts.waiting[slot]
                        wait = (pick(shares, draw(fly.identity, _WAIT)) - time) % shares.size
                    raise_fly(
                        fly, sex, (time - slot) % ring, _MATES[kind], wait, life,
                        world.first_larva, world.interlarval, time,
                    )  # fmt: skip
                    fly.origin = pick_origin(
                        fly.identity, cohorts.fly_origins[min(sex, MALE), slot]
                    )
                    count += 1
                    gap += next_gap(key, count)
                gap -= expected
            for slot in range(young, old):
                totals[slot] = max(totals[slot] - numbers[slot], min(totals[slot], _TRACE))
                numbers[slot] = 0.0
    return count


@loop
def _draw_pupae(
    whole: Table,
    cohorts: Cohorts,
    world: World,
    time: int,
    cells: Integers,
    sites: Integers,
    key: Hash,
    pupae: Table,
) -> int:
    drawn, kept, gap, ring = 0, 0, next_gap(key, 0), whole.shape[1]
    copies = cells.size // whole.shape[2]
    for sex in range(2):
        for slot in range(ring):
            for index in range(whole.shape[2]):
                expected, age = whole[sex, slot, index] * copies, (time - slot) % ring
                while gap < expected and kept < pupae.size:
                    pupa, cell = pupae[kept], cells[index]
                    pupa.identity, pupa.site = branch(key, drawn), sites[cell]
                    pupa.cell = cell + min(int(gap / expected * copies), copies - 1)
                    pupa.sex, pupa.age = sex, age
                    pupa.origin = pick_origin(pupa.identity, cohorts.pupa_origins[slot])
                    kept += raise_pupa(pupa, world.life[0], world.pupal_days, time)
                    drawn += 1
                    gap += next_gap(key, drawn)
                gap -= expected
    return kept
