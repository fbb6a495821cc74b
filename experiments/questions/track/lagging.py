"""The traps whose catches have fallen clearly less than the others'."""

import numpy as np
import pandas as pd
from scipy.special import betainc

from experiments.questions.histories.planned import EDGE, EDGE_KM, INSIDE, UNTREATED
from experiments.questions.histories.rounds import HALF_A_YEAR, TRAPS_ALIKE, Rounds
from glossina.support.arrays import Floats, Mask

_TIMES, _FALSE_SHARE = 2, 0.05  # the least excess; and of the traps named, those named by chance
_PATCHINESS = 0.3  # the coefficient of variation of the fall among traps that do not lag (assumed)
_FEWEST_TRAPS = 3


def standings(rounds: Rounds) -> pd.DataFrame:
    """For each trap: its catch and effort before control and of late, and whether it lags."""
    samples = rounds.samples
    late = samples["day"] > max(rounds.first_day, rounds.last_day - HALF_A_YEAR)
    table = rounds.traps.copy()
    for name, rows in (("before", samples["day"] <= rounds.first_day), ("lately", late)):
        own = samples[rows].assign(squares=samples["effort"] ** 2).groupby("trap")
        sums = own[["catch", "effort", "squares"]].sum().reindex(table.index, fill_value=0)
        table = table.join(sums.add_suffix(f"_{name}"))
    table["expected"], table["lags"] = np.nan, False
    judged = table[table["known"] & (table["place"] < UNTREATED) & (table["effort_lately"] > 0)]
    if len(judged) >= _FEWEST_TRAPS and rounds.has_baseline:
        expected, chances = _against_the_middle_trap(judged, rounds)
        # Benjamini and Hochberg's rule.
        passing = np.sort(chances)[
            np.sort(chances) <= _FALSE_SHARE * np.arange(1, len(judged) + 1) / len(judged)
        ]
        lags = (chances <= passing.max(initial=-1)) & (judged["catch_lately"] >= _TIMES * expected)
        lags &= judged["in_control"]  # one beside the treated land is bound to
        table.loc[judged.index, "expected"], table.loc[judged.index, "lags"] = expected, lags
    table.loc[_beside_a_worse_edge(table), "place"] = EDGE
    return table.drop(columns=["squares_before", "squares_lately"])


def _against_the_middle_trap(traps: pd.DataFrame, rounds: Rounds) -> tuple[Floats, Floats]:
    """The catch to expect of each, and the chance of one as large as it had."""
    extra, usual = (
        rounds.overdispersion,
        rounds.before["catch"].sum() / rounds.before["effort"].sum(),
    )
    # A baseline tells less than its count, where catches vary beyond chance.
    worth = 1 / (1 + extra * usual * traps["squares_before"] / traps["effort_before"].clip(1e-9))
    shape = TRAPS_ALIKE + worth * traps["catch_before"]
    without = (
        traps["effort_lately"] * shape / (TRAPS_ALIKE / usual + worth * traps["effort_before"])
    )
    expected = without * ((traps["catch_lately"] + 0.5) / without).median()
    visits = traps["effort_lately"] ** 2 / traps["squares_lately"]
    size, caught = 1 / (extra / visits + 1 / shape + _PATCHINESS**2), traps["catch_lately"]
    chances = betainc(caught.clip(1e-9), size, expected / (expected + size))
    return expected.to_numpy(), np.asarray(chances)


def _beside_a_worse_edge(traps: pd.DataFrame) -> Mask:
    """Flies that come in reach the next traps too, and are no sign of a refuge there."""
    at = (traps["x_km"] + 1j * traps["y_km"]).to_numpy()
    excess = (traps["catch_lately"] / traps["expected"]).to_numpy()
    inside, edge = ((traps["lags"] & (traps["place"] == one)).to_numpy() for one in (INSIDE, EDGE))
    near = (np.abs(at[:, None] - at[edge]) <= 2 * EDGE_KM) & (excess[:, None] < excess[edge])
    return np.asarray(inside & near.any(axis=1))
