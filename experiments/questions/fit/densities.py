"""The cohort model's flies where and when each catch was made."""

import numpy as np

from deterministic.expectation import expect_from
from deterministic.start import Start, past_females
from glossina.campaign import Campaign
from glossina.support.arrays import Floats, Integers


def mean_densities(
    start: Start, cells: Integers | None, firsts: Integers, days: Integers
) -> Floats:
    """Females per km² over each row's days: in its cell, or else over the whole map."""
    site, before = start.site, max(0, -int(firsts.min()))
    wanted, columns = np.unique(
        np.zeros_like(firsts) if cells is None else cells, return_inverse=True
    )

    def density(females: Floats) -> Floats:
        if cells is None:
            return np.atleast_1d(females.sum() / site.land.habitable_km2)
        return np.asarray(females[wanted] / site.land.cell_km2)

    mornings = list(map(density, past_females(start, before))) if before else []
    if cells is None:
        mornings += list(map(density, expect_from(start).daily["females"].to_numpy()))
    else:
        model, campaign = start.cohort_model(with_disease=False), Campaign(site)
        mornings.append(density(model.females))
        for day in range(int((firsts + days).max()) - 1):
            model.live(campaign.act(day, model), site)
            mornings.append(density(model.females))
    daily = np.array(mornings)
    rows = zip(firsts + before, days, columns, strict=True)
    return np.array([daily[first : first + count, column].mean() for first, count, column in rows])
