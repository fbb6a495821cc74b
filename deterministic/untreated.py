"""The flies that treated land would have held without control, against which a fall is measured."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from deterministic.start import Start
from glossina.arrays import Floats
from glossina.campaign import Campaign
from glossina.controls.effects import Census
from glossina.world.disease.history import History


@dataclass(frozen=True, eq=False)
class Untreated:
    days: list[int]  # the end of each month of control
    land: Floats  # the share of each cell
    adults: Floats  # on those days
    disease: History | None = None

    def suits(self, campaign: Campaign) -> bool:
        return (
            bool(self.days)
            and self.days == campaign.month_ends
            and np.array_equal(self.land, campaign.site.treated)
        )

    def suppression(self, month: int, census: Census) -> float:
        """The share by which wild adults lie below that. Months count from 0."""
        return 1 - sum(census.within(self.land)) / float(self.adults[month])


def without_control(start: Start) -> Untreated:
    """It ends where, even so, less than one fly would be left to measure against."""
    campaign = Campaign(start.site)
    if not (days := campaign.month_ends):
        return Untreated([], np.zeros(0), np.zeros(0))
    model, land, adults = start.cohort_model(), campaign.site.treated, []
    for day in days:
        if model.infection or not start.at_rest:
            model.run(start.site.climate.zero + day - model.time)
        if (count := sum(model.within(land))) < 1:
            break
        adults.append(count)
    if model.infection:
        model.run(start.site.climate.zero + start.site.scenario.days - model.time)
    disease = model.infection.herds.history() if model.infection else None
    return Untreated(days[: len(adults)], land, np.array(adults), disease)


def milestones(table: pd.DataFrame) -> list[dict[str, Any]]:
    """The rows for months 3, 6 and 12, and each year after."""
    chosen = table[table["month"].isin([3, 6]) | (table["month"] % 12 == 0)]
    return [{str(k): v for k, v in row.items()} for row in chosen.to_dict("records")]
