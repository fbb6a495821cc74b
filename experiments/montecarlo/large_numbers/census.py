"""One census of individuals and expected numbers together."""

import numpy as np

from abm.rules import state
from abm.stepping.surroundings import Surroundings
from deterministic.cohort import state as rows
from glossina.cautions.limits import CROWD_ADULTS, FEWEST_IN_A_CROWD, smallest_crowd
from glossina.support.arrays import Floats, Mask, Table
from glossina.support.compiler import loop


@loop
def share_census(
    census: Floats, crowded: Mask, counts: Table, larvae: Table, individuals: Floats
) -> None:
    """Tell the cohorts of the individuals, and add them to the individuals' counts.

    What rounding leaves over is carried to the next cell, so that areas add up rightly.
    """
    virgins = breeders = young = mature = young_sterile = sterile = borne = 0.5
    for cell in range(crowded.size):
        here = counts[cell]
        if crowded[cell]:
            virgins += census[rows.FEMALES, cell] - census[rows.BREEDERS, cell]
            breeders += census[rows.BREEDERS, cell]
            young += census[rows.MALES, cell] - census[rows.MATURE_MALES, cell]
            mature += census[rows.MATURE_MALES, cell]
            young_sterile += census[rows.STERILES, cell] - census[rows.MATURE_STERILES, cell]
            sterile += census[rows.MATURE_STERILES, cell]
            here.fill(0)
            here[state.VIRGIN], virgins = int(virgins), virgins - int(virgins)
            here[state.BREEDING], breeders = int(breeders), breeders - int(breeders)
            here[state.YOUNG_MALE], young = int(young), young - int(young)
            here[state.MATURE_MALE], mature = int(mature), mature - int(mature)
            here[state.YOUNG_STERILE] = int(young_sterile)
            young_sterile -= int(young_sterile)
            here[state.MATURE_STERILE], sterile = int(sterile), sterile - int(sterile)
        if individuals.size:
            few, adults = not crowded[cell], 0
            for status in range(here.size):
                adults += here[status]
            individuals[0, cell], individuals[1, cell] = few * adults, larvae[cell]
            individuals[2, cell] = few * here[state.MATURE_MALE]
            individuals[3, cell] = few * here[state.MATURE_STERILE]
        borne += census[rows.LARVAE, cell]
        larvae[cell] += int(borne)
        borne -= int(borne)


def find_crowds(around: Surroundings) -> Mask:
    """The cells whose wild adults are so many that they may turn to expected numbers."""
    adults = CROWD_ADULTS / FEWEST_IN_A_CROWD * smallest_crowd(around.site, alike=False)
    return np.asarray(around.counts[:, : state.YOUNG_STERILE].sum(axis=1) >= adults)
