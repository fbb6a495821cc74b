"""How much of the doubt comes from not knowing the inputs, and how much is pure chance."""

from typing import Any

import numpy as np
import pandas as pd

from experiments.intervals import open_proportion
from experiments.replicates.replicate import Replicate
from glossina.draws import YEARS

MOST_REPEATS = 100


def split_doubt(
    replicates: pd.DataFrame, repeats: list[Replicate], keys: list[str]
) -> dict[str, Any]:
    """`repeats` have the unknowns of the first replicates, and other luck.

    The correlation within such pairs is the share of the variance that the unknowns explain.
    """
    first = replicates[: len(repeats)]
    return {
        "pairs": len(repeats),
        "ignorance_share_of_outcome": _correlation(first["success"], [r.success for r in repeats]),
        "ignorance_share_of_survivors": _correlation(
            np.log1p(first["survivors"]), np.log1p([r.survivors.by_cell.sum() for r in repeats])
        ),
        "by_third": {key: _thirds(replicates, key) for key in keys if key != YEARS},
    }


def _correlation(one: Any, other: Any) -> dict[str, float] | None:
    pairs = np.column_stack([one, other]).astype(float)
    if len(pairs) < 5 or pairs.var() == 0:
        return None

    def share(rows: Any) -> Any:
        variance = np.maximum(rows.var(axis=(-1, -2)), 1e-300)
        return np.clip(1 - (np.diff(rows) ** 2).mean(axis=(-1, -2)) / 2 / variance, 0, 1)

    resampled = pairs[np.random.default_rng(0).integers(len(pairs), size=(1000, len(pairs)))]
    low, high = np.percentile(share(resampled), [2.5, 97.5])
    return {"share": float(share(pairs)), "low": float(low), "high": float(high)}


def _thirds(replicates: pd.DataFrame, key: str) -> list[dict[str, float]]:
    ordered = replicates.sort_values(key, kind="stable")
    groups = (
        ordered.iloc[rows] for rows in np.array_split(np.arange(len(ordered)), 3) if rows.size
    )
    return [
        {"from": float(g[key].min()), "to": float(g[key].max())}
        | open_proportion(int(g["success"].sum()), int(g["undecided"].sum()), len(g))
        for g in groups
    ]
