"""What a question returns, and the terms in it. A report reads nothing else."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from experiments.intervals import bounded
from glossina.scenario import Scenario

Summary = dict[str, Any]

OUTCOMES = ELIMINATED, RECOVERED, UNDECIDED = ("eliminated", "recovered", "undecided")

# Verdicts of `compare`.
AGREES, DISAGREES, INCONCLUSIVE = "agrees", "disagrees", "inconclusive"
TOO_FEW, DIFFERS, MAY_DIFFER = "too few flies", "differs, as it should", "may differ"
# Chance alone moves a count below this by 10 % or more, so agreement is not demanded of it.
MANY = 100

# A chance is robust if at least this share of it is left at every cautious end (assumed).
ROBUST_SHARE = 0.8
ROBUST, FRAGILE, NOT_TESTED = "robust", "fragile", "not tested"

# The status of a row of `reproduce`.
HOLDS, EXPLAINED, UNEXPLAINED, MISS = "holds", "explained", "unexplained", "miss"

ALL_TRAPS = "all traps"  # among the names of sentinels
CHANCE = "chance"  # the flies' own luck, as a factor of `sensitivity`
REFUGE = 0.5  # the emergence at which the mean pupa has used its whole reserve (Childs 2009)


@dataclass(frozen=True, eq=False)
class Findings:
    scenario: Scenario
    summary: Summary
    tables: dict[str, pd.DataFrame]


def chance_of_success(summary: Summary) -> dict[str, float]:
    """Of a run, as `bounded` gives it."""
    if invasion := summary.get("invasion"):
        return bounded(invasion["success"], 0, summary["replicates"])
    return bounded(summary["elimination"], summary["outcomes"][UNDECIDED], summary["replicates"])


def misses(rows: list[dict[str, Any]]) -> int:
    return sum(row["status"] == MISS for row in rows)
