"""The fall in flies, month by month, over all replicates."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

# Of the replicates that were ended as recovered, so many are followed further, for so many
# agent-days each: a few seconds' work.
FOLLOWED_FURTHER, FURTHER_EFFORT = 5, 3e8


def suppression_table(
    shares: Sequence[Sequence[float]], further: Mapping[int, Sequence[float]], days: Sequence[int]
) -> pd.DataFrame:
    """Leaving out replicates that ended early would flatter the campaign.

    So those that were followed `further` stand for them, and the table ends where those do.
    """
    rows = []
    for month in range(min(len(days), *map(len, further.values() or shares))):
        known = [own[month] for own in shares if len(own) > month]
        ended = len(shares) - len(known)
        alike = [own[month] for number, own in further.items() if len(shares[number]) <= month]
        stand_ins = (alike or [own[month] for own in further.values()]) if ended else []
        values, weights = known + stand_ins, np.ones(len(known) + len(stand_ins))
        weights[len(known) :] = ended / max(len(stand_ins), 1)
        ends = np.quantile(values, [0.05, 0.95], weights=weights, method="inverted_cdf")
        rows.append((month + 1, days[month], np.average(values, weights=weights), *ends, ended))
    return pd.DataFrame(rows, columns=["month", "day", "mean", "p05", "p95", "ended_early"])
