"""The ends of the range for the ease of mating, fitted to the calls of elimination.

The campaigns are simulated once, over the widest range. A narrower one keeps those drawn within it.
"""

from collections.abc import Mapping
from itertools import product
from math import log

import pandas as pd

from experiments.evidence.field.record import ELIMINATION, RECORD
from glossina.unknowns.doubts import MATING_KEY

Ends = tuple[float, float]
# The most cautious comes first, and so wins a tie.
CANDIDATES = [(low, high) for high, low in product((1.0, 0.3), (0.05, 0.02, 0.01, 0.005))]
WIDEST = 0.005, 1.0


def within(simulated: pd.DataFrame, ends: Ends) -> pd.DataFrame:
    kept = simulated[simulated[MATING_KEY].between(*ends)]
    return kept if len(kept) else simulated


def fit_ends(simulated: Mapping[str, pd.DataFrame], without: str | None = None) -> Ends:
    """The likeliest, given the calls at every other site."""

    def likelihood(ends: Ends) -> float:
        total = 0.0
        for name, table in simulated.items():
            if (campaign := RECORD[name]).site != without and ELIMINATION in table:
                right = within(table, ends)[ELIMINATION] == campaign.observations[0].observed
                total += log((right.sum() + 0.5) / (len(right) + 1))  # none is ruled out by luck
        return total

    return max(CANDIDATES, key=likelihood)
