"""Whether a sample's means are within a margin of what was expected."""

import json

import numpy as np
import pandas as pd
from scipy import stats

from experiments.answers.chances import Chance
from experiments.answers.evidence import (
    AGREES,
    DIFFERS,
    DISAGREES,
    INCONCLUSIVE,
    MANY,
    MAY_DIFFER,
    TOO_FEW,
    Agreement,
)
from glossina.support.arrays import Floats, Mask

FALSE_ALARMS = 0.05
FEWEST_REPLICATES = 5


def judge(samples: Floats, expected: Floats, should_agree: Mask, margin: float) -> pd.DataFrame:
    """A row for each column of `samples`, with differences as shares of what was expected.

    A measure agrees if its 95 % interval lies inside the margin. Since all must, that needs no
    correction (an intersection-union test). It disagrees if its interval lies outside the margin
    even when widened for the number of measures (Bonferroni).
    """
    replicates, many = len(samples), expected >= MANY
    mean = samples.mean(axis=0)
    variance = samples.var(axis=0, ddof=1) if replicates > 1 else np.zeros_like(mean)
    # A few small counts can all be equal by luck, which would make their interval a point.
    variance = np.where(many, variance, np.maximum(variance, np.maximum(expected, 1)))
    error, freedom = np.sqrt(variance / replicates), max(1, replicates - 1)
    half = error * stats.t.ppf(1 - FALSE_ALARMS / 2, freedom)
    widened = error * stats.t.ppf(1 - FALSE_ALARMS / 2 / len(expected), freedom)
    gap, allowed = np.abs(mean - expected), margin * expected + 1e-9
    enough = replicates >= FEWEST_REPLICATES
    outside, inside = enough & (gap - widened > allowed), enough & (gap + half < allowed)
    verdict = np.select(
        [~should_agree & outside, outside, inside & many, ~should_agree, ~many],
        [DIFFERS, DISAGREES, AGREES, MAY_DIFFER, TOO_FEW],
        INCONCLUSIVE,
    )
    scale = np.where(expected > 1e-6, expected, np.nan)
    return pd.DataFrame(
        {
            "expected": expected,
            "mean": mean,
            "difference": (mean - expected) / scale,
            "low": (mean - half - expected) / scale,
            "high": (mean + half - expected) / scale,
            "verdict": verdict,
        }
    )


def agreement(
    table: pd.DataFrame, margin: float, findings: list[str], died_out: Chance | None = None
) -> Agreement:
    """The verdict on the whole."""
    counts = {str(name): int(count) for name, count in table["verdict"].value_counts().items()}
    whole = AGREES if AGREES in counts and INCONCLUSIVE not in counts else INCONCLUSIVE
    return Agreement(
        margin=margin,
        died_out=died_out,
        findings=findings,
        verdict=DISAGREES if DISAGREES in counts else whole,
        verdicts=counts,
        rows=json.loads(table.to_json(orient="records")),
    )
