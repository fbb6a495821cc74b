"""Expected numbers of flies and pupae.

A cohort keeps one slot of a ring for life: the time of its emergence or deposit, modulo the
ring's length. So growing older moves no data.
"""

from typing import NamedTuple

import numpy as np

from deterministic.cohort.simd import SIMD_WIDTH, aligned_zeros
from deterministic.cohort.world import Ground, World
from glossina.biology.hunger import LONGEST_SPAN_DAYS
from glossina.biology.variation import WIDEST
from glossina.support.arrays import Floats, Integers
from glossina.support.terms import ORIGINAL_ADULT, ORIGINS, PRE_SPRAY_PUPA

# Kinds of adult. A WAITING female was mated too recently to bear a larva.
KINDS = VIRGIN, WAITING, BREEDING, STERILE_MATED, WILD_MALE, STERILE_MALE = range(6)
FEMALE_KINDS = slice(WILD_MALE)
# Each kind's row in the population beyond an open edge. There, the WAITING count as BREEDING.
OUTSIDE_KINDS = np.array([0, -1, 1, -1, 2, -1])
# Rows of the census. The first four are the first four of glossina.support.terms.STAGES.
FEMALES, BREEDERS, MALES, STERILES, MATURE_MALES, MATURE_STERILES, LARVAE, RELEASED = range(8)
# Rows of the daily log: the STAGES and the wild and sterile infective days next morning, then
# the day's larvae.
FEMALE_PUPAE, INFECTIVE, DEPOSITED = 4, 6, 8
LOG_WIDTH = 9
NEGLIGIBLE = 1e-100  # set to zero, since numbers near underflow are very slow to multiply
_BY_CELL = "flies", "pupae", "census", "searches"


class Cohorts(NamedTuple):
    flies: Floats  # [kind, cell, slot]
    fly_totals: Floats  # [kind, slot]
    waiting: Floats  # [slot, slot of the day of mating]: shares of the WAITING, over all cells
    # The share of a cohort due on each coming day: [any female or breeding, slot, time's slot].
    due: Floats
    fly_origins: Floats  # [sex, slot, origin], shares
    pupae: Floats  # [sex, slot, cell]
    pupa_totals: Floats  # [sex, slot]
    unemerged: Floats  # [sex, slot, pupal site]: the share whose clock has not yet run out
    pupa_origins: Floats  # [slot, origin], shares
    census: Floats  # [row, cell]
    searches: Floats  # [slot of a recent day, cell]: mean encounters with hosts


def empty_cohorts(world: World, cells: int) -> Cohorts:
    life = world.life[0]
    kinds, ages = len(KINDS), -(-world.death.shape[1] // SIMD_WIDTH) * SIMD_WIDTH
    slowest_first = (1 + WIDEST * life["first_larva_variation"]) / np.diff(world.first_larva).min()
    due_days = int(max(slowest_first, 1 / np.diff(world.interlarval).min())) + 8
    pupal_days = longest_pupal_days(world) + 6  # with some to spare, so that a cooler year fits too
    return Cohorts(
        aligned_zeros(kinds, cells, ages),
        np.zeros((kinds, ages)),
        np.zeros((ages, max(1, life["mating_to_larva"]))),
        np.zeros((2, ages, due_days)),
        np.zeros((2, ages, len(ORIGINS))),
        np.zeros((2, pupal_days, cells)),
        np.zeros((2, pupal_days)),
        np.zeros((2, pupal_days, world.pupal_days.shape[1])),
        np.zeros((pupal_days, len(ORIGINS))),
        np.zeros((RELEASED + 1, cells)),
        np.zeros((LONGEST_SPAN_DAYS + 1, cells)),
    )


def longest_pupal_days(world: World) -> int:
    slowest = 1 + WIDEST * world.life[0]["puparial_variation"]
    longest = 0
    for developed in world.pupal_days["developed"].reshape(len(world.pupal_days), -1).T:
        waits = np.searchsorted(developed, developed + slowest) - np.arange(developed.size)
        longest = max(longest, int(waits.max()))
    return longest + 1


def spread(cohorts: Cohorts, source: Integers, factor: Floats | float = 1.0) -> Cohorts:
    """A copy in which each cell holds `factor` times what its `source` cell held."""
    # Untouched parts of np.zeros take no memory, and most kinds of adult are rare.
    flies = aligned_zeros(len(KINDS), source.size, cohorts.flies.shape[2])
    for kind in np.flatnonzero(cohorts.fly_totals.any(axis=1)):
        np.take(cohorts.flies[kind], source, axis=0, out=flies[kind], mode="clip")
    by_cell = {name: np.take(getattr(cohorts, name), source, axis=-1) for name in _BY_CELL[1:]}
    others = {name: one.copy() for name, one in cohorts._asdict().items() if name not in _BY_CELL}
    copy = Cohorts(flies, **by_cell, **others)
    scale(copy, np.broadcast_to(factor, source.shape))
    return copy


def nobody_on(clocks: Cohorts, ground: Ground) -> Cohorts:
    """From one empty cell of standard habitat, which has kept the clocks and the searches."""
    cohorts = spread(clocks, np.zeros(ground.hosts.size, np.int64))
    cohorts.searches[:] *= ground.hosts
    return cohorts


def copied(cohorts: Cohorts) -> Cohorts:
    """To the last bit."""
    flies = aligned_zeros(*cohorts.flies.shape)
    for kind in np.flatnonzero(cohorts.fly_totals.any(axis=1)):
        flies[kind] = cohorts.flies[kind]
    return Cohorts(flies, *(one.copy() for one in cohorts[1:]))


def scale(cohorts: Cohorts, factor: Floats) -> None:
    """Multiply what each cell holds."""
    for kind in np.flatnonzero(cohorts.fly_totals.any(axis=1)):
        cohorts.flies[kind] *= factor[:, None]
        cohorts.fly_totals[kind] = cohorts.flies[kind].sum(axis=0)
    cohorts.pupae[:] *= factor
    cohorts.census[:] *= factor
    cohorts.pupa_totals[:] = cohorts.pupae.sum(axis=2)


def gathered(cohorts: Cohorts, target: Integers) -> Cohorts:
    """A copy in which each cell's flies are added to those of its `target`."""
    copy = spread(cohorts, np.unique(target, return_index=True)[1], 0.0)
    for name, axis in (("flies", 1), ("pupae", 2), ("census", 1)):
        into, own = (np.moveaxis(getattr(one, name), axis, 0) for one in (copy, cohorts))
        np.add.at(into, target, own)
    copy.fly_totals[:], copy.pupa_totals[:] = cohorts.fly_totals, cohorts.pupa_totals
    return copy


def count_descent_from_now(cohorts: Cohorts) -> None:
    cohorts.fly_origins[:] = np.eye(len(ORIGINS))[ORIGINAL_ADULT]
    cohorts.pupa_origins[:] = np.eye(len(ORIGINS))[PRE_SPRAY_PUPA]


def rewound(cohorts: Cohorts, days: int) -> Cohorts:
    """A copy for a model whose time is so many days earlier."""
    rings: dict[str, int | tuple[int, int]] = {
        "flies": 2,
        "fly_totals": 1,
        "waiting": (0, 1),
        "due": (1, 2),
        "fly_origins": 1,
    }
    rings |= {"pupae": 1, "pupa_totals": 1, "unemerged": 1, "pupa_origins": 0, "searches": 0}
    copy = spread(cohorts, np.arange(cohorts.census.shape[1]))
    for name, axes in rings.items():
        getattr(copy, name)[:] = np.roll(getattr(copy, name), -days, axes)
    return copy
