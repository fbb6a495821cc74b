"""Whether the protected land of an open area is clear, and stays so."""

from collections.abc import Sequence
from typing import Any, TypedDict

import numpy as np
import pandas as pd

from abm.rules.state import BREEDING, MATED, YOUNG_STERILE
from abm.stepping.stepper import Stepper
from experiments.answers.intervals import percentiles, proportion, proportions, yearly
from experiments.answers.measured import Invasion, InvasionPart
from experiments.measures.measure import FinishedRun, Measure, Tables
from glossina.campaign.tables import with_calendar
from glossina.scenario import Scenario
from glossina.support.arrays import Floats, Mask


class InvasionRecord(TypedDict):
    success: bool
    undecided: bool
    clear: bool
    clear_day: int  # on which the question was asked
    penetration_km: float
    days_to_reinvasion: int | None
    founded: bool
    days_at_risk: int  # from the question until a founding or the horizon
    clear_by_day: Mask
    profile: Floats  # wild males per km², by band


class InvasionMeasure(Measure[InvasionRecord]):
    needs_every_day = needed_by_variants = _judges_the_aim = True
    _clear_sum: Any = 0
    _profile_sum: Any = 0

    def applies(self, scenario: Scenario) -> bool:
        return scenario.invasion is not None

    def begin(self, model: Stepper) -> None:
        self._controlled = bool(self.setting.site.scenario.fly_controls)
        self._clear: list[bool] = []
        self._day: int | None = None
        self._reinvaded_after: int | None = None
        self._founded, self._days_at_risk = False, 0

    def morning(self, model: Stepper) -> None:
        around = model.surroundings
        scenario, front = around.site.scenario, around.site.front
        assert front and scenario.invasion
        inside = around.counts[front.protected].sum(axis=0)
        flies = inside[:YOUNG_STERILE].any()
        pupae = not flies and model.has_pupae_in(front.protected)
        self._clear.append(not (flies or pupae))
        control_ended = front.day is None and around.campaign.over and self._controlled
        asked = self._day is None and (model.day in (front.day, scenario.days) or control_ended)
        if asked or (self._day == 0 and model.day == scenario.days):  # day 0 had nothing to see
            self._day = model.day if asked else 0
            self._profile, self._km = (
                front.profile(around.males),
                front.penetration_km(around.males),
            )
        if self._day is not None and self._clear[self._day] and not self._founded:
            self._founded = bool(inside[BREEDING] >= scenario.invasion.established_females)
            self._days_at_risk = model.day - self._day
            if self._reinvaded_after is None and (pupae or inside[MATED] or inside[BREEDING]):
                self._reinvaded_after = self._days_at_risk

    def record(self, model: Stepper) -> InvasionRecord:
        assert self._day is not None
        return InvasionRecord(
            success=self._clear[self._day] and not (self._day == 0 and self._founded),
            undecided=False,  # the question has its day
            clear=self._clear[self._day],
            clear_day=self._day,
            penetration_km=self._km,
            days_to_reinvasion=self._reinvaded_after or None,
            founded=self._founded,
            days_at_risk=self._days_at_risk,
            clear_by_day=np.array(self._clear),
            profile=self._profile,
        )

    def _together(self, records: Sequence[InvasionRecord]) -> InvasionRecord:
        clear = all(one["clear"] for one in records)
        back = (days for one in records if clear and (days := one["days_to_reinvasion"]))
        return InvasionRecord(
            success=all(one["success"] for one in records),
            undecided=False,
            clear=clear,
            clear_day=records[0]["clear_day"],
            penetration_km=max(one["penetration_km"] for one in records),
            days_to_reinvasion=min(back, default=None),
            founded=clear and any(one["founded"] for one in records),
            days_at_risk=min(one["days_at_risk"] for one in records),
            clear_by_day=np.asarray(np.all([one["clear_by_day"] for one in records], axis=0)),
            profile=np.sum([one["profile"] for one in records], axis=0),
        )

    def add(self, record: InvasionRecord) -> None:
        self._clear_sum += record["clear_by_day"].astype(np.int64)
        self._profile_sum += record["profile"]

    def tables(self, run: FinishedRun) -> Tables:
        count = len(run.tables["replicates"])
        clear = proportions(self._clear_sum, count).reset_index(names="day")
        km = np.arange(self._profile_sum.size) * run.site.land.cell_km
        profile = pd.DataFrame({"km": km, "males_per_km2": self._profile_sum / count})
        return {"invasion": with_calendar(clear, run.site), "penetration": profile}

    def summary(self, run: FinishedRun) -> InvasionPart:
        table = run.tables["replicates"]
        reach = percentiles(table["penetration_km"])
        assert reach
        found = Invasion(
            success=run.success,
            day=table["clear_day"].median(),
            clear=proportion(int(table["clear"].sum()), len(table)),
            penetration_km=reach,
            reinvaded=table["days_to_reinvasion"].count(),
            days_to_reinvasion=percentiles(table["days_to_reinvasion"]),
            yearly_founding=yearly(int(table["founded"].sum()), table["days_at_risk"].sum()),
        )
        return InvasionPart(invasion=found)
