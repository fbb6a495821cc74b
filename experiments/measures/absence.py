"""The chance that the flies are gone, given that the survey's traps have caught none."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np
import pandas as pd

from abm.stepping.stepper import Stepper
from deterministic.closed_forms.detection import density_ruled_out
from experiments.answers.intervals import proportion, trials_to_show
from experiments.answers.measured import ELIMINATED, Absence, AbsencePart, DaysToDeclare
from experiments.measures.measure import FinishedRun, Measure, Tables, gone
from glossina.scenario import Scenario
from glossina.site import Site
from glossina.unknowns.draws import SEEDS, unknowns


class AbsenceRecord(TypedDict):
    survey_day: int | None  # on which trapping began
    first_catch_day: int | None


class AbsenceMeasure(Measure[AbsenceRecord]):
    _first_catch: int | None = None

    def applies(self, scenario: Scenario) -> bool:
        return scenario.surveillance is not None

    def begin(self, model: Stepper) -> None:
        assert model.surroundings.survey
        self._traps = model.surroundings.survey

    def evening(self, model: Stepper) -> None:
        if self._first_catch is None and self._traps.caught[0]:
            self._first_catch = model.day - 1

    def _next_morning(self, model: Stepper) -> int:
        return self.setting.site.scenario.days

    def _watching(self, model: Stepper) -> bool:
        silent = self._first_catch is None and self._traps.days_left(model.day) > 0
        return silent and not gone(model)

    def record(self, model: Stepper) -> AbsenceRecord:
        campaign = model.surroundings.campaign
        if campaign.over:  # the flies may have died out before the traps were set
            self._traps.open_on(model.day, campaign)
        return AbsenceRecord(survey_day=self._traps.first, first_catch_day=self._first_catch)

    def _together(self, records: Sequence[AbsenceRecord]) -> AbsenceRecord:
        days = (day for one in records if (day := one["first_catch_day"]) is not None)
        return records[0] | {"first_catch_day": min(days, default=None)}

    def tables(self, run: FinishedRun) -> Tables:
        self._found, table = proof_of_absence(run.site, run.tables["replicates"])
        return {"surveillance": table}

    def summary(self, run: FinishedRun) -> AbsencePart:
        return AbsencePart(surveillance=self._found)


def proof_of_absence(site: Site, replicates: pd.DataFrame) -> tuple[Absence, pd.DataFrame]:
    """Among replicates that trapped so long and caught nothing, the share with no fly left.

    A survey that the horizon cuts short is taken to stay as it was then, so flies that it had not
    found count as still there and still hidden. Where control never ended there was no survey.
    """
    settings = site.scenario.surveillance
    assert settings is not None
    trapped = replicates[replicates["survey_day"] < site.scenario.days]
    began = trapped["survey_day"].to_numpy()
    room = site.scenario.days - began
    longest = int(min(settings.duration_days or np.inf, room.max(initial=0)))
    silent_for = trapped["first_catch_day"].fillna(np.inf).to_numpy() - began
    gone_after = np.where(trapped["outcome"] == ELIMINATED, trapped["outcome_day"], np.inf) - began
    rows, gone = [], None
    for days in range(longest + 1):
        if not (count := int((silent := silent_for >= days).sum())):
            break
        gone = proportion(int((gone_after[silent] <= days).sum()), count)
        rows.append((days, days * settings.traps, count, gone.probability, gone.low, gone.high))
    columns = ["days", "trap_days", "silent", "probability", "low", "high"]
    table, silent_ones = pd.DataFrame(rows, columns=columns), trapped[silent_for >= longest]
    trap_days = (longest or settings.duration_days or 1) * settings.traps

    def sure_from(column: str) -> int | None:
        """The days of silence after which this column stays at the confidence or above."""
        first = int(np.flatnonzero(table[column] < settings.confidence).max(initial=-1)) + 1
        return first if first < len(table) else None

    density = density_ruled_out(trap_days, settings.efficiency, settings.confidence)
    cells = float(site.survey_cover()[site.land.habitable].sum())
    found = Absence(
        trap_days=trap_days,
        caught_nothing=len(silent_ones),
        gone=gone if len(silent_ones) else None,
        eliminated_in_the_end=int((silent_ones["outcome"] == ELIMINATED).sum()),
        days_to_declare=sure_from("probability"),
        days_to_declare_interval=DaysToDeclare(low=sure_from("high"), high=sure_from("low")),
        silent_campaigns_needed=trials_to_show(settings.confidence),
        never_surveyed=len(replicates) - len(trapped),
        cut_short=int(((silent_for >= longest) & (room < longest) & (gone_after > room)).sum()),
        flies_per_km2_ruled_out=density,
        flies_ruled_out=density * cells * site.land.cell_km2,
        compatible={
            key: (float(silent_ones[key].min()), float(silent_ones[key].max()))
            for key in unknowns(site.scenario)
            if key not in SEEDS and len(silent_ones)
        },
    )
    return found, table
