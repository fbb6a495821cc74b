"""How much of the doubt comes from not knowing the inputs, and how much is pure chance."""

from typing import Any

import numpy as np
import pandas as pd

from experiments.answers.intervals import open_proportion
from experiments.answers.run import Third, VarianceShare, VarianceSplit
from experiments.montecarlo.job import FRESH, Task
from experiments.montecarlo.source import ReplicateSource
from glossina.scenario import Scenario
from glossina.unknowns.draws import SEEDS, factor_of, unknowns
from glossina.wording.message import Message

_MOST_REPEATS = 100
# With one unknown, neighbours in its order are pairs. Their gap hides 12/n² of a steady effect.
_FEWEST_TO_PAIR_OFF = 30


def split_variance(
    scenario: Scenario, replicates: pd.DataFrame, source: ReplicateSource
) -> VarianceSplit | None:
    """From pairs of replicates with the same unknowns, or nearly, and other luck.

    The correlation within such pairs is the share of the variance that the unknowns explain.
    """
    if not (keys := unknowns(scenario)):
        return None
    factors = {factor_of(*pair) for pair in keys.items()}
    if (
        len(factors) == 1
        and keys.keys().isdisjoint(SEEDS)
        and len(replicates) >= _FEWEST_TO_PAIR_OFF
    ):
        ordered = replicates.sort_values(list(keys), kind="stable")
        first, second = ordered[:-1:2], ordered[1::2]
        equal = (first[list(keys)].to_numpy() == second[list(keys)].to_numpy()).all(axis=1)
        if equal.mean() > 0.5:  # it has few values, which may lie far apart
            first, second = first[equal], second[equal]
    else:
        first = replicates[: min(len(replicates) // 2, _MOST_REPEATS)]
        tasks = [Task(FRESH + number) for number in range(len(first))]
        repeats = source.unstored(tasks, Message("run.splitting_variance"))
        second = pd.DataFrame([one.row for one in repeats], columns=["success", "survivors"])
    return VarianceSplit(
        pairs=len(first),
        ignorance_share_of_outcome=_correlation(first["success"], second["success"]),
        ignorance_share_of_survivors=_correlation(
            np.log1p(first["survivors"]), np.log1p(second["survivors"].astype(float))
        ),
        by_third={key: _thirds(replicates, key) for key in keys if key not in SEEDS},
    )


def _correlation(one: Any, other: Any) -> VarianceShare | None:
    pairs = np.column_stack([one, other]).astype(float)
    if len(pairs) < 5 or pairs.var() == 0:
        return None

    def share(rows: Any) -> Any:
        variance = np.maximum(rows.var(axis=(-1, -2)), 1e-300)
        return np.clip(1 - (np.diff(rows) ** 2).mean(axis=(-1, -2)) / 2 / variance, 0, 1)

    resampled = pairs[np.random.default_rng(0).integers(len(pairs), size=(1000, len(pairs)))]
    low, high = np.percentile(share(resampled), [2.5, 97.5])
    # A few pairs can all be alike by luck, so the interval is never narrower than Fisher's.
    found, reach = float(share(pairs)), 1.96 / np.sqrt(len(pairs) - 3)
    z = np.arctanh(found if found < 1 else 1 - 1 / len(pairs))
    low, high = min(low, max(0, np.tanh(z - reach))), max(high, np.tanh(z + reach))
    return VarianceShare(share=found, low=low, high=high)


def _thirds(replicates: pd.DataFrame, key: str) -> list[Third]:
    ordered, thirds = replicates.sort_values(key, kind="stable"), []
    for rows in np.array_split(np.arange(len(ordered)), 3):
        if len(part := ordered.iloc[rows]):
            chance = open_proportion(part["success"].sum(), part["undecided"].sum(), len(part))
            thirds.append(Third(least=part[key].min(), greatest=part[key].max(), **dict(chance)))
    return thirds
