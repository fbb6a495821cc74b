"""The level at which a map holds its flies, once those lost to poor land are allowed for.

A map can take decades to find it. So one year is lived again and again, and each cell's flies are
moved between tries by a Newton step on a plain model of their growth and movement.
"""

from collections.abc import Callable

import numpy as np

from deterministic.cohort import state as rows
from deterministic.cohort.model import CohortModel
from glossina.support.arrays import Floats
from glossina.support.terms import FEMALE

YEAR = 365
_MOST_TRIES = 15
_CLOSE = 0.05, 0.2  # the last step, which is then made too: for the mean fly, and in any cell
_LAST_DAYS = 30  # which are lived one by one, so that no move is owed on day 0
# Of standard habitat's flies. Crowding begins at a tenth, so nothing below this holds its level.
_SPARSE = 0.03
_LONGEST_STEP_YEARS = 20
# These shape only the steps, and not the level that they reach.
_ADULT_SHARE, _LIFE_DAYS = 0.7, 50


def find_level(
    earlier: CohortModel, standard: tuple[float, float], growth: float
) -> tuple[CohortModel, bool]:
    """The flies a year after `earlier`, at their level; and whether they have one.

    A cell of `standard` habitat holds so many at that year's start and end, and regrows so quickly.
    Flies that have no level are dying out, and are returned as they were after that one year.
    """
    factors, first = np.ones(earlier.ground.pupal_site.size), None
    for _ in range(_MOST_TRIES):
        model = earlier.copy()
        rows.scale(model.cohorts, factors)
        before = held(model) / standard[0]
        model.run(YEAR - _LAST_DAYS, model.quickest)
        for _ in range(_LAST_DAYS):
            model.run(1)
        after, first = held(model) / standard[1], first or model
        if after.max() < _SPARSE and not model.ground.gates.any():
            return first, False
        before, after = (one + 1e-9 * after.max() for one in (before, after))
        drift = np.log(after / before)
        step = _years_to_come(model, after, growth)(drift).clip(-1, 1)
        steps = np.abs(step) * (after > _SPARSE * min(1, after.max()))
        if np.average(steps, weights=after) < _CLOSE[0] and steps.max() < _CLOSE[1]:
            break
        factors *= np.exp(drift + step)
    rows.scale(model.cohorts, np.exp(step))
    return model, True


def held(model: CohortModel) -> Floats:
    """The females and their pupae in each of its own cells."""
    cohorts = model.cohorts
    return np.asarray(cohorts.census[rows.FEMALES] + cohorts.pupae[FEMALE].sum(axis=0))


def _years_to_come(model: CohortModel, level: Floats, growth: float) -> Callable[[Floats], Floats]:
    """From the logarithm of each cell's change in one year, that of all its change thereafter."""
    from scipy.sparse import coo_array, diags_array, identity
    from scipy.sparse.linalg import spsolve

    ground, hop, cells = model.ground, model.world.hop[FEMALE], np.arange(level.size)
    by_age = np.exp(-np.arange(hop.size) / _LIFE_DAYS)
    moving = YEAR * _ADULT_SHARE * ground.hops * np.average(hop, weights=by_age)
    target = np.append(cells.repeat(4), ground.links["target"])
    source = np.append(ground.sources, ground.links["source"])
    arriving = moving * np.append(ground.inflow, ground.links["ease"]) * level[source]
    pull = coo_array((arriving / level[target], (target, source)), (level.size, level.size))
    crowding = YEAR * growth * ground.adult_mortality * level / 0.9 * (level > 0.1)
    anchored = crowding + moving * ground.gates / level + 1 / _LONGEST_STEP_YEARS
    decay = (diags_array(anchored + pull.sum(axis=1)) - pull).tocsc()
    # To second order, what decays at the rate a has 1 / (exp(a) − 1) of a year's change to come.
    return lambda drift: spsolve(decay, spsolve(identity(level.size) + decay / 2, drift))
