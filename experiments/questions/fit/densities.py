"""The cohort model's flies where and when each catch was made."""

from pathlib import Path

import numpy as np

from deterministic.expectation import expect_from
from deterministic.start import Start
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
    site = start.site
    if cells is None:
        daily = expect_from(start).daily[["females"]].to_numpy() / site.land.habitable_km2
        columns = np.zeros(firsts.size, np.int64)
    else:
        wanted, columns = np.unique(cells, return_inverse=True)
        model, campaign, last = (
            start.cohort_model(with_disease=False),
            Campaign(site),
            int((firsts + days).max()),
        )
        daily = np.zeros((last, wanted.size))
        for day in range(last):
            daily[day] = model.females[wanted] / site.land.cell_km2
            if day < last - 1:
                model.live(campaign.act(day, model), site)
    return np.array(
        [
            daily[first : first + count, column].mean()
            for first, count, column in zip(firsts, days, columns, strict=True)
        ]
    )
