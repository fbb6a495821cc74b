"""Add individuals to the expected numbers of their cells."""

import numpy as np

from abm.rules import state
from deterministic.cohort import state as rows
from deterministic.cohort.state import Cohorts
from glossina.support.arrays import Floats, Table
from glossina.support.compiler import loop, rule
from glossina.support.terms import FEMALE, MALE, STERILE

# For each status of an individual.
_KINDS = np.array(
    [rows.VIRGIN, rows.WAITING, rows.BREEDING, rows.STERILE_MATED]
    + [rows.WILD_MALE] * 2
    + [rows.STERILE_MALE] * 2
)


@rule
def _count_in(shares: Floats, before: float, which: int) -> None:
    for index in range(shares.size):
        shares[index] *= before / (before + 1)
    shares[which] += 1 / (before + 1)


@loop
def absorb_flies(cohorts: Cohorts, flies: Table, time: int) -> None:
    totals, census = cohorts.fly_totals, cohorts.census
    for fly in flies:
        kind, slot = _KINDS[fly.status], (time - np.int64(fly.age)) % totals.shape[1]
        if kind == rows.WAITING:
            shares = cohorts.waiting[slot]
            _count_in(shares, totals[kind, slot], (time + np.int64(fly.wait)) % shares.size)
        if fly.sex != STERILE:
            before = totals[kind, slot] if fly.sex == MALE else 0.0
            for female in range(rows.WILD_MALE if fly.sex == FEMALE else 0):
                before += totals[female, slot]
            _count_in(cohorts.fly_origins[fly.sex, slot], before, fly.origin)
        cohorts.flies[kind, fly.cell, slot] += 1
        totals[kind, slot] += 1
        census[rows.FEMALES if fly.sex == FEMALE else rows.MALES + fly.sex - MALE, fly.cell] += 1
        census[rows.BREEDERS, fly.cell] += fly.status == state.BREEDING
        census[rows.MATURE_MALES, fly.cell] += fly.status == state.MATURE_MALE
        census[rows.MATURE_STERILES, fly.cell] += fly.status == state.MATURE_STERILE


@loop
def absorb_pupae(cohorts: Cohorts, pupae: Table, time: int) -> None:
    totals = cohorts.pupa_totals
    for pupa in pupae:
        slot = (time - np.int64(pupa.age)) % totals.shape[1]
        # The very slowest may have outlasted their cohort, and join the next.
        for _ in range(pupa.age - 1):
            if cohorts.unemerged[pupa.sex, slot, pupa.site] > 1e-3:
                break
            slot = (slot + 1) % totals.shape[1]
        _count_in(cohorts.pupa_origins[slot], totals[0, slot] + totals[1, slot], pupa.origin)
        cohorts.pupae[pupa.sex, slot, pupa.cell] += 1
        totals[pupa.sex, slot] += 1
