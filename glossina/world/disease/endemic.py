"""Infection on day 0, from which every model sets out."""

from dataclasses import dataclass
from typing import NamedTuple

from glossina.support.arrays import Floats


class Carriers(NamedTuple):
    """Infection among adults, by sex and age."""

    shares: Floats  # [incubating or infective, sex, place, age]
    due: Floats  # [sex, age, days from now]: the shares of the incubating that then turn infective
    unfed: Floats  # [age]: the share of wild flies


@dataclass(frozen=True, eq=False)
class Endemic:
    """An array with one cell stands for every cell."""

    transmission: float  # the factor on the chance that a meal infects a fly
    flies: Carriers
    outside: Carriers  # beyond any open edge
    hosts: Floats  # shares [stage, kind, cell]
    bites: Floats  # infective ones in each cell, a day over the year before
    capacity: Floats  # the same for each share of meals that is infectious, while that is small
    correction: Floats | float  # of bites worked out from that, for the flies' movement
