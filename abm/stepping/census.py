"""Counting individuals, whichever stepper holds them."""

from collections.abc import Iterable

import numpy as np

from abm.rules import flies as fly_rules
from abm.rules import pupae as pupa_rules
from abm.rules.state import (
    BREEDING,
    FLY,
    MATED,
    MATURE_MALE,
    MATURE_STERILE,
    STERILE_MATED,
    VIRGIN,
    YOUNG_MALE,
    YOUNG_STERILE,
)
from abm.stepping.surroundings import Surroundings
from glossina.campaign.survivors import Survivors
from glossina.support.arrays import Integers, Table
from glossina.support.compiler import loop
from glossina.support.terms import FEMALE, ORIGINS


@loop
def count_flies(flies: Table, counts: Table, infective: Integers, todays: Table) -> None:
    today = todays[0]
    for index in range(flies.size):
        fly = flies[index]
        counts[fly.cell, fly.status] += 1
        infective[int(fly_rules.is_sterile(fly))] += fly_rules.infective_days(fly, today)


@loop
def total_adults(counts: Table, cells: Table) -> tuple[int, int, int, int]:
    """The first four STAGES."""
    females = breeders = males = sterile = 0
    for index in range(cells.size):
        here = counts[cells[index]]
        females += here[VIRGIN] + here[MATED] + here[BREEDING] + here[STERILE_MATED]
        breeders += here[BREEDING]
        males += here[YOUNG_MALE] + here[MATURE_MALE]
        sterile += here[YOUNG_STERILE] + here[MATURE_STERILE]
    return females, breeders, males, sterile


def find_survivors(
    females: Iterable[Table], pupae: Iterable[Table], around: Surroundings, spray: bool
) -> Survivors:
    """The females left this morning, after today's spray if `spray` is set.

    Their fates are functions of who they are, so we can look ahead without disturbing the run.
    """
    cells = around.places.size
    by_cell, by_origin = np.zeros((2, cells)), np.zeros((2, len(ORIGINS)))
    for rows in females:
        if spray and around.spraying:
            alive = np.empty(rows.size, bool)
            _outlive_spray(rows, around.places, around.todays, np.empty(1, FLY), alive)
            rows = rows[alive]
        by_cell[0] += np.bincount(rows["cell"], minlength=cells)
        by_origin[0] += np.bincount(rows["origin"], minlength=len(ORIGINS))
    for rows in pupae:
        rows = rows[rows["sex"] == FEMALE]
        by_cell[1] += np.bincount(rows["cell"], minlength=cells)
        by_origin[1] += _to_emerge(rows, around)
    return Survivors(by_cell, by_origin)


@loop
def _outlive_spray(flies: Table, places: Table, todays: Table, spare: Table, alive: Table) -> None:
    today = todays[0]
    for index in range(flies.size):
        spare[0] = flies[index]
        alive[index] = not fly_rules.dies_of_spray(spare[0], places[spare[0].cell], today)


def _to_emerge(pupae: Table, around: Surroundings) -> Integers:
    """It uses up `pupae`."""
    emerged = np.zeros(len(ORIGINS), np.int64)
    day, left = around.day, pupae.size
    while left:
        today = around.date(day)
        left, day = _develop(pupae, left, around.places, around.pupal_days, today, emerged), day + 1
    return emerged


@loop
def _develop(
    pupae: Table, size: int, places: Table, days: Table, todays: Table, emerged: Integers
) -> int:
    """Returns how many are still in the ground."""
    today = todays[0]
    kept = 0
    for index in range(size):
        pupa = pupae[index]
        if pupa_rules.dies(pupa, places[pupa.cell], today):
            continue
        if pupa_rules.completes_development(pupa, days[today.time, pupa.site], days, today):
            viable = pupa_rules.outlives_weather(pupa, days, today)
            emerged[pupa.origin] += pupa_rules.emerges(pupa, viable, today)
        else:
            pupae[kept] = pupae[index]
            kept += 1
    return kept
