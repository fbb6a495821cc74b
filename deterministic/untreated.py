"""The flies that treated land would have held without control, against which a fall is measured."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from deterministic.start import Start
from glossina.arrays import Floats, Mask
from glossina.campaign import Campaign
from glossina.world.disease.history import History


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
            model.run(site.climate.zero + day - model.time)
        if (count := sum(model.within(site.treated))) >= 1:
            adults[day] = count
    if model.infection:
        model.run(site.climate.zero + site.scenario.days - model.time)
    disease = model.infection.herds.history() if model.infection else None
    return Untreated(month_ends, site.treated, site.focus, adults, disease)


def milestones(table: pd.DataFrame) -> list[dict[str, Any]]:
    """The rows for months 3, 6 and 12, and each year after."""
    chosen = table[table["month"].isin([3, 6]) | (table["month"] % 12 == 0)]
    return [{str(k): v for k, v in row.items()} for row in chosen.to_dict("records")]
