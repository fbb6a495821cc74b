"""One census of individuals and expected numbers together."""

import numpy as np

from abm.rules import state
from deterministic.cohort import state as rows
from glossina.arrays import Floats, Mask, Table
from glossina.compiler import loop


@loop
def share_census(
    census: Floats, crowded: Mask, counts: Table, larvae: Table, individuals: Floats
) -> None:
    """Tell the cohorts of the individuals, and add them to the individuals' counts.

    What rounding leaves over is carried to the next cell, so that areas add up rightly.
    """
    virgins = breeders = young = mature = young_sterile = sterile = borne = 0.5
    alike = census.shape[1] < crowded.size
    for cell in range(crowded.size):
        here, own = counts[cell], 0 if alike else cell
        if crowded[cell]:
            virgins += census[rows.FEMALES, own] - census[rows.BREEDERS, own]
            breeders += census[rows.BREEDERS, own]
            young += census[rows.MALES, own] - census[rows.MATURE_MALES, own]
            mature += census[rows.MATURE_MALES, own]
            young_sterile += census[rows.STERILES, own] - census[rows.MATURE_STERILES, own]
            sterile += census[rows.MATURE_STERILES, own]
            here.fill(0)
            here[state.VIRGIN], virgins = int(virgins), virgins - int(virgins)
            here[state.BREEDING], breeders = int(breeders), breeders - int(breeders)
            here[state.YOUNG_MALE], young = int(young), young - int(young)
            here[state.MATURE_MALE], mature = int(mature), mature - int(mature)
            here[state.YOUNG_STERILE] = int(young_sterile)
            young_sterile -= int(young_sterile)
            here[state.MATURE_STERILE], sterile = int(sterile), sterile - int(sterile)
        if not alike:
            few, adults = not crowded[cell], 0
            for status in range(here.size):
                adults += here[status]
            individuals[0, cell], individuals[1, cell] = few * adults, larvae[cell]
            individuals[2, cell] = few * here[state.MATURE_MALE]
            individuals[3, cell] = few * here[state.MATURE_STERILE]
        borne += census[rows.LARVAE, own]
        larvae[cell] += int(borne)
        borne -= int(borne)


@loop
def find_crowds(counts: Table, crowded: Mask, adults: float, found: Mask) -> int:
    """Mark the further cells that hold so many wild adults, and return how many there are."""
    number = 0
    for cell in range(found.size):
        wild = np.int32(0)
        for status in range(state.YOUNG_STERILE):
            wild += counts[cell, status]
        found[cell] = wild >= adults and not crowded[cell]
        number += found[cell]
    return number
