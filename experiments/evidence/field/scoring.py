"""How good the calls of elimination are, beside two forecasters that know nothing."""

import numpy as np
import pandas as pd

from glossina.support.arrays import Floats

_RESAMPLES = 2000


def brier(chance: Floats, happened: Floats) -> Floats:
    return (chance - happened) ** 2


def log_score(chance: Floats, happened: Floats) -> Floats:
    """It has no end for a certainty that was wrong."""
    with np.errstate(divide="ignore"):
        return np.asarray(-np.log(np.where(happened, chance, 1 - chance)))


def scores(calls: pd.DataFrame) -> pd.DataFrame:
    """Lower is better. The 95 % intervals come from resampling whole sites."""
    happened, sites = calls["observed"].to_numpy(float), calls["site"].to_numpy()
    others = [happened[sites != site] for site in sites]
    forecasters = {
        "Glossina": calls["probability"].to_numpy(float),
        "the base rate at other sites": np.array([x.mean() if x.size else 0.5 for x in others]),
        "a coin": np.full(happened.size, 0.5),
    }
    groups = [np.flatnonzero(sites == site) for site in dict.fromkeys(sites)]
    drawn = np.random.default_rng(0).integers(len(groups), size=(_RESAMPLES, len(groups)))
    resamples = [np.concatenate([groups[number] for number in row]) for row in drawn]
    rows = []
    for name, chance in forecasters.items():
        row: dict[str, str | float] = {"forecaster": name}
        for kind, score in (("brier", brier), ("log", log_score)):
            each = score(chance, happened)
            means = [each[chosen].mean() for chosen in resamples]
            low, high = np.quantile(means, [0.025, 0.975], method="inverted_cdf")
            row |= {f"{kind}_score": each.mean(), f"{kind}_low": low, f"{kind}_high": high}
        rows.append(row)
    return pd.DataFrame(rows)
