"""The flies that treated land would have held without control, against which a fall is measured."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from deterministic.patches import raise_from_nothing
from deterministic.start import Start
from glossina.arrays import Floats, Mask
from glossina.campaign import Campaign
from glossina.world.disease.history import History

# Past these factors on the adults, patches are no guide, and the whole map is run.
_MOST_EFFECT_OF_MOVEMENT, _MOST_CHANGE_OF_COURSE = 1.25, 2


@dataclass(frozen=True, eq=False)
class Untreated:
    month_ends: dict[int, int]  # each month of control, and its morning
    land: Floats  # the share of each cell
    focus: Mask  # of the disease
    adults: dict[int, float]  # by those mornings, but none on which under one fly is there
    disease: History | None = None

    def suits(self, campaign: Campaign) -> bool:
        site = campaign.site
        return (
            self.month_ends == campaign.month_ends
            and np.array_equal(self.land, site.treated)
            and np.array_equal(self.focus, site.focus)
        )

    def times(self, factor: float) -> "Untreated":
        return replace(self, adults={day: one * factor for day, one in self.adults.items()})

    def suppression(self, left: Mapping[int, float]) -> dict[int, float]:
        """By month, the share by which wild adults lie below that. `left` is by day, or else 0."""
        return {
            month: 1 - left.get(day, 0) / self.adults[day]
            for month, day in self.month_ends.items()
            if day in self.adults
        }


def without_control(start: Start) -> Untreated:
    site, month_ends = start.site, Campaign(start.site).month_ends
    if not site.scenario.control:
        return Untreated({}, site.treated, site.focus, {})
    model, adults = start.cohort_model(), {}
    for day in month_ends.values():
        if model.infection or not start.at_rest:
            model.run(site.climate.zero + day - model.time, model.quickest)
        if (count := sum(model.within(site.treated))) >= 1:
            adults[day] = count
    if model.infection:
        model.run(site.climate.zero + site.scenario.days - model.time)
    disease = model.infection.herds.history() if model.infection else None
    return Untreated(month_ends, site.treated, site.focus, adults, disease)


class UntreatedDraws:
    """The same for draws round one start, at the cost of a patch of each habitat and not a map.

    Separate patches give a draw's course. The one full run says how movement alters that.
    """

    def __init__(self, start: Start, untreated: Untreated) -> None:
        self._start, self._untreated = start, untreated
        self._adults = np.array([sum(start.within(untreated.land)), *untreated.adults.values()])

    def of(self, drawn: Start) -> Untreated:
        if not (self._suits(drawn) and self._untreated.suits(Campaign(drawn.site))):
            return without_control(drawn)
        course, usual = self._by_patches(drawn), self._usual
        level = sum(drawn.within(self._untreated.land)) / self._adults[0]
        adults = self._adults * level * (course / course[0]) / (usual / usual[0])
        guides = _near(self._adults / usual) and _near(adults / course)
        if not (guides and _near(adults / self._adults / level, _MOST_CHANGE_OF_COURSE)):
            return without_control(drawn)
        by_day = zip(self._untreated.adults, adults[1:].tolist(), strict=True)
        return replace(self._untreated, adults={day: one for day, one in by_day if one >= 1})

    def _suits(self, drawn: Start) -> bool:
        site, land = drawn.site, self._start.site.land
        return bool(
            drawn.undisturbed
            and self._start.undisturbed
            and not (drawn.at_rest or site.scenario.disease or site.scenario.landscape.is_open)
            and np.ptp(land.vegetation) > 0
            and np.array_equal(site.land.vegetation, land.vegetation)
            and 0 < len(self._untreated.adults) == len(self._untreated.month_ends)
            and self._adults[0] >= 1
        )

    @cached_property
    def _usual(self) -> Floats:
        return self._by_patches(self._start)

    def _by_patches(self, start: Start) -> Floats:
        """The treated land's adults on day 0 and as each month ends, if no fly moved."""
        site, balance, land = start.site, start.balance, self._untreated.land
        cells = np.bincount(site.land.vegetation, land * site.land.habitable)
        classes, zero = np.flatnonzero(cells), site.climate.zero
        model = raise_from_nothing(
            site, balance.world, classes.tolist(), balance.larvae_per_cell, zero
        )[0]
        adults = []
        for day in (0, *self._untreated.adults):
            model.run(zero + day - model.time)
            adults.append(max(sum(model.within(cells[classes].astype(float))), 1e-50))
        return np.array(adults)


def _near(ratios: Floats, factor: float = _MOST_EFFECT_OF_MOVEMENT) -> bool:
    return bool(((1 / factor < ratios) & (ratios < factor)).all())


def milestones(table: pd.DataFrame) -> list[dict[str, Any]]:
    """The rows for months 3, 6 and 12, and each year after."""
    chosen = table[table["month"].isin([3, 6]) | (table["month"] % 12 == 0)]
    return [{str(k): v for k, v in row.items()} for row in chosen.to_dict("records")]
