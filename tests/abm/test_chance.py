"""The generator is uniform, and adjacent inputs give independent draws.

There are 80 tests of 200,000 draws; each fails a sound generator once in 10,000 seeds.
"""

import numba
import numpy as np
import pytest
from scipy import stats

from abm.rules.chance import PURPOSES, branch, daily_draw, draw, purpose_key, replicate_key

DRAWS, LEVEL = 200_000, 1e-4


@numba.njit
def draws(draw, identities, replicates, days, purposes):
    return np.array(
        [
            draw(identities[i], purpose_key(replicates[i], days[i], purposes[i]))
            for i in range(DRAWS)
        ]
    )


@numba.njit
def litter(mother):
    return np.array([branch(mother, order) for order in range(DRAWS)])


def series(generator, along):
    count, one = np.arange(DRAWS), np.ones(DRAWS, np.int64)
    inputs = [one.astype(np.uint64), np.full(DRAWS, replicate_key(0, 0)), one, one]
    if along == "identities":
        inputs[0] = count.astype(np.uint64)
    elif along == "upper halves of identities":
        inputs[0] = count.astype(np.uint64) << np.uint64(32)
    elif along == "days of a larva":
        inputs[0], inputs[2] = np.full(DRAWS, np.uint64(branch(np.uint64(1), 0))), count
    elif along == "birth orders":
        inputs[0] = litter(np.uint64(1))
    elif along == "days":
        inputs[2] = count
    elif along == "purposes":
        inputs[2], inputs[3] = np.divmod(count, len(PURPOSES))
    else:
        pairs = [(n, 0) if along == "seeds" else (0, n) for n in range(1000)]
        inputs[1] = np.tile([replicate_key(*pair) for pair in pairs], DRAWS // 1000)
        inputs[2] = count // 1000
    return draws(generator, *inputs).astype(float)


def p_values(values):
    cells = (values * 16).astype(int)
    yield stats.kstest(values, "uniform").pvalue
    yield stats.chisquare(np.bincount(cells[::2] * 16 + cells[1::2], minlength=256)).pvalue
    yield stats.pearsonr(values[:-1], values[1:]).pvalue
    yield stats.pearsonr(values[:-2], values[2:]).pvalue
    yield stats.binomtest(int((values < 0.001).sum()), values.size, 0.001).pvalue  # rare events


@pytest.mark.parametrize(
    "along",
    [
        "identities",
        "upper halves of identities",
        "days of a larva",
        "birth orders",
        "days",
        "purposes",
        "seeds",
        "replicates",
    ],
)
@pytest.mark.parametrize("generator", [draw, daily_draw])
def test_draws_are_uniform_and_independent(generator, along):
    assert min(p_values(series(generator, along))) > LEVEL


def test_the_tests_catch_a_poor_generator():
    assert min(p_values(np.arange(DRAWS) * 0.6180339887 % 1)) < LEVEL
