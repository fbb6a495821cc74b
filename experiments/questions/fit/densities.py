"""The cohort model's flies where and when each catch was made."""

from pathlib import Path

import numpy as np

from deterministic.expectation import expect_from
from deterministic.start import Start, past_females
from glossina.arrays import Floats, Integers
from glossina.campaign import Campaign
from glossina.readers.catch_columns import UNPLACED
from glossina.readers.catches import Catches
from glossina.readers.points import DEGREES, Points, to_km
from glossina.world.areas import cells_at
from glossina.world.land import Land


def trap_cells(
    series: Catches, land: Land, origin_km: float, file: Path
) -> tuple[Integers | None, tuple[str, ...]]:
    """Each row's cell, if it has a position that can be used; and doubts about the reading."""
    if (km := series.positions) is None:
        return None, series.doubts
    if series.in_degrees and land.placement is None:
        return None, (*series.doubts, f"{UNPLACED} The landscape is not placed on the Earth.")
    if series.in_degrees:
        km = to_km(km, DEGREES, land.placement, file)
    km = np.nan_to_num(km, nan=land.extent_km[1] / 2) + np.array([origin_km, 0])
    names = [f"at {x:.3g} km east and {y:.3g} north" for x, y in km]
    return cells_at(Points(names, km), land, file), series.doubts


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
