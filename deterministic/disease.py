"""What the cohort model says of the disease."""

from collections import deque
from typing import Any

import numpy as np
import pandas as pd

from deterministic.cohort.infection import wild_by_age
from deterministic.cohort.model import CohortModel
from deterministic.start import Start
from deterministic.transmission import BiteDispersal, reproduction_number
from glossina.campaign.tables import cell_table, with_calendar
from glossina.site import Site
from glossina.support.arrays import Floats
from glossina.world.disease.history import YEAR, History
from glossina.world.rivers.land import RiverLand

_EVERY_DAYS = 10


class DiseaseWatch:
    """Follows a model from day 0, for R₀ before control and over its last year."""

    def __init__(self, start: Start, model: CohortModel) -> None:
        assert model.infection and start.endemic
        self._site, self._endemic = start.site, start.endemic
        self._model, self._infection = model, model.infection
        self._wander, self._days = self._dispersal(), 0
        self._before = self._r0(start.endemic.capacity, self._hosts_half())
        self._halves: deque[tuple[Floats, Floats]] = deque(maxlen=YEAR // _EVERY_DAYS + 1)

    def _dispersal(self) -> BiteDispersal:
        return BiteDispersal(
            self._model, self._infection.feeding.incubation, self._endemic.correction
        )

    def _hosts_half(self) -> Floats:
        return self._infection.herds.infectious_meals_per_bite()

    def _r0(self, flies: Floats, hosts: Floats) -> float:
        return reproduction_number(flies, hosts, self._site.focus, self._wander)

    def lived(self, controlled: bool) -> None:
        """One more day before the last control, of flies or hosts, has ended."""
        self._days += bool(self._days or controlled)
        if self._days % _EVERY_DAYS == 1:
            cohorts, time = self._model.cohorts, self._model.time
            flies = wild_by_age(cohorts, time) @ self._infection.feeding.capacity(time)
            if flies.size > self._wander.cells:  # the control has told the cells apart
                self._wander = self._dispersal()
                self._halves.clear()
            self._halves.append((flies, self._hosts_half()))

    def findings(
        self, without: History | None, cost: float
    ) -> tuple[dict[str, Any], dict[str, pd.DataFrame]]:
        assert self._site.scenario.disease
        settings, history = self._site.scenario.disease, self._infection.herds.history()
        during = self._r0(*np.mean(self._halves, axis=0)) if self._halves else None
        summary = {
            "trypanosome": settings.trypanosome,
            "transmission_factor": self._endemic.transmission,
            "r0": {"before": self._before, "during": during},
        }
        kinds = list(settings.parasite.courses)
        summary |= history.figures(kinds, without.infections if without else None, cost)
        tables = disease_tables(self._site, history, self._endemic.bites)
        for name, shares in without.columns(kinds).items() if without else ():
            tables["disease"][f"{name}_without_control"] = shares
        return summary, tables


def disease_tables(site: Site, history: History, bites_before: Floats) -> dict[str, pd.DataFrame]:
    """Bites are a year's, for each km² or each km of river."""
    assert site.scenario.disease
    land, columns = site.land, history.columns(list(site.scenario.disease.parasite.courses))
    unit = YEAR / (land.cell_km if isinstance(land, RiverLand) else land.cell_km2)
    before = np.broadcast_to(bites_before, land.cells) * unit
    days = pd.DataFrame({"day": np.arange(len(history.prevalence))} | columns)
    return {
        "disease": with_calendar(days, site),
        "bites": cell_table(land).assign(before=before, last_year=history.bites * unit),
    }
