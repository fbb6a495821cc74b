"""The flies that treated land would have held without control, against which a fall is measured."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from deterministic.cohort import state as rows
from deterministic.start import Start
from glossina.campaign import Campaign
from glossina.support.arrays import Floats, Integers
from glossina.world.disease.history import History

# A population that has collapsed to so few adults is left to chance, and has no fall to measure.
_COLLAPSED, _TOO_FEW = 0.1, 100  # the first is a share of those on day 0


@dataclass(frozen=True, eq=False)
class Untreated:
    month_ends: dict[int, int]  # each month of control, and its morning
    land: Floats  # the share of each cell
    adults: dict[int, float]  # by those mornings, but none on which too few are there
    whole_map: Floats  # the adults there on day 0, on those mornings, and at the horizon
    disease: History | None = None
    by_luck: bool = False  # whether `adults` are one replicate's own, and so may be none
    # Where the land has parts: by those mornings, each cell's adults for each one in `land`.
    spread: dict[int, Floats] = field(default_factory=dict)
    species: Sequence["Untreated"] = ()

    @classmethod
    def of_all(cls, species: Sequence["Untreated"]) -> "Untreated":
        """On the mornings when each has flies enough."""
        first = species[0]
        days = (day for day in first.adults if all(day in one.adults for one in species))
        adults = {day: sum(one.adults[day] for one in species) for day in days}
        whole_map = np.sum([one.whole_map for one in species], axis=0)
        return cls(first.month_ends, first.land, adults, whole_map, species=species)

    @property
    def collapses(self) -> bool:
        """Whether the flies all but vanish, and stay so for the last year."""
        return bool(self.whole_map[1:][-12:].max(initial=0) < _COLLAPSED * self.whole_map[0])

    def suppression(self, left: Mapping[int, float]) -> dict[int, float]:
        """By month, the share by which wild adults lie below that. `left` is by day, or else 0."""
        return {
            month: self._fall(self.adults[day], left.get(day, 0))
            for month, day in self.month_ends.items()
            if day in self.adults
        }

    def fall_in(self, cover: Floats, day: int, left: float) -> float | None:
        """The same for a part of the land, on one of those mornings; unless it has no flies."""
        if day not in self.adults or not cover.any():
            return None
        usual = self.adults[day] * (float(self.spread[day] @ cover) if self.spread else 1)
        return self._fall(usual, left) if usual >= 1 or self.by_luck else None

    def adults_in(self, cover: Floats, days: Integers, at_first: float) -> Floats:
        """On any days, for land that held so many on day 0."""
        known = {0: at_first} | {
            day: adults * (float(self.spread[day] @ cover) if self.spread else 1)
            for day, adults in self.adults.items()
        }
        return np.asarray(np.interp(days, list(known), list(known.values())))

    def _fall(self, usual: float, found: float) -> float:
        return (usual - found) / (max(usual, found, 1) if self.by_luck else usual)


def even_course(start: Start) -> Floats:
    """The adults in one cell on each morning, on land that stays even."""
    model = start.one_cell()
    log = np.vstack([model.totals(), model.run(start.site.scenario.days)[:, : rows.INFECTIVE]])
    return np.asarray(log[:, rows.FEMALES] + log[:, rows.MALES])


def without_control(start: Start, course: Floats | None = None) -> Untreated:
    """From the very start that control meets. `course` is its even course, if that is known."""
    if start.species:
        return Untreated.of_all([without_control(one) for one in start.species])
    site, month_ends = start.site, Campaign(start.site).month_ends
    if not site.scenario.control:
        return Untreated({}, site.treated, {}, np.zeros(1))
    days = dict.fromkeys([0, *month_ends.values(), site.scenario.days])
    covers, disease = np.array([site.treated, site.land.habitable]), None
    spread = dict[int, Floats]()
    if start.stays_even:
        course = even_course(start) if course is None else course
        cells = (covers * start.room).sum(axis=1)
        counts = {day: (course[day] * cells).tolist() for day in days}
        if site.has_parts:
            spread = dict.fromkeys(days, covers[1] * start.room / max(cells[0], 1e-300))
    else:
        model, counts = start.cohort_model(), {}
        for day in days:
            model.run(site.climate.zero + day - model.time, model.quickest)
            counts[day] = [sum(model.within(cover)) for cover in covers]
            if site.has_parts:
                spread[day] = (model.females + model.males) / max(counts[day][0], 1e-300)
        disease = model.infection.herds.history() if model.infection else None
    fewest = max(1, min(_TOO_FEW, _COLLAPSED * counts[0][0]))
    adults = {day: counts[day][0] for day in month_ends.values() if counts[day][0] >= fewest}
    whole_map = np.array([*counts.values()])[:, 1]
    return Untreated(month_ends, site.treated, adults, whole_map, disease, spread=spread)


def milestones(table: pd.DataFrame) -> list[dict[str, Any]]:
    """The rows for months 3, 6 and 12, and each year after."""
    chosen = table[table["month"].isin([3, 6]) | (table["month"] % 12 == 0)]
    return [{str(k): v for k, v in row.items()} for row in chosen.to_dict("records")]
