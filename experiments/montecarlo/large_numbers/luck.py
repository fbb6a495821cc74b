"""The chance that expected numbers lack, put back."""

import numpy as np

from deterministic.cohort import state as rows
from deterministic.cohort.model import CohortModel
from deterministic.levelling import held
from glossina.campaign.survivors import Survivors
from glossina.support.arrays import Floats


def add_drift(crowd: CohortModel, log: Floats, luck: np.random.Generator) -> None:
    """Give each cell the chance of these days' births and deaths, by a factor whose mean is 1.

    Each death adds 1 to the variance of the number of females, and each larva ¼, by its sex.
    """
    females = log[:, rows.FEMALES] + log[:, rows.FEMALE_PUPAE]
    larvae = log[:, rows.DEPOSITED].sum()
    deaths = max(0.0, larvae / 2 - (females[-1] - females[0]))
    shape = held(crowd) * crowd.copies * females.mean() / max(deaths + larvae / 4, 1e-9)
    rows.scale(crowd.cohorts, luck.gamma(shape := shape.clip(1e-9)) / shape)


def drawn_survivors(expected: Survivors, luck: np.random.Generator) -> Survivors:
    """Poisson counts. What the origins leave over are pupae that will not emerge."""
    drawn = luck.poisson(expected.by_cell)
    totals = np.maximum(expected.by_cell.sum(axis=1), expected.by_origin.sum(axis=1) * (1 + 1e-12))
    shares = np.column_stack([expected.by_origin / totals.clip(1e-300)[:, None], [0, 0]])
    by_origin = luck.multinomial(drawn.sum(axis=1), shares)[:, :-1]
    return Survivors(drawn.astype(float), by_origin.astype(float))
