"""The chance that the flies are gone, given that the traps have caught none."""

from typing import Any

import numpy as np
import pandas as pd

from deterministic.closed_forms.detection import density_ruled_out
from experiments.intervals import proportion, trials_to_show
from glossina.draws import YEARS
from glossina.site import Site


def proof_of_absence(
    site: Site, replicates: pd.DataFrame, keys: list[str]
) -> tuple[dict[str, Any], pd.DataFrame]:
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
    gone_after = (
        np.where(trapped["outcome"] == "eliminated", trapped["outcome_day"], np.inf) - began
    )
    rows = []
    for days in range(longest + 1):
        silent = silent_for >= days
        if not silent.any():
            break
        gone = proportion(int((gone_after[silent] <= days).sum()), int(silent.sum()))
        rows.append(
            {"days": days, "trap_days": days * settings.traps, "silent": int(silent.sum())} | gone
        )
    table = pd.DataFrame(
        rows, columns=["days", "trap_days", "silent", "probability", "low", "high"]
    )
    silent_ones = trapped[silent_for >= longest]
    trap_days = (longest or settings.duration_days or 1) * settings.traps

    def sure_from(column: str) -> int | None:
        """The days of silence after which this column stays at the confidence or above."""
        first = int(np.flatnonzero(table[column] < settings.confidence).max(initial=-1)) + 1
        return first if first < len(table) else None

    density = density_ruled_out(trap_days, settings.efficiency, settings.confidence)
    summary = {
        "trap_days": trap_days,
        "caught_nothing": len(silent_ones),
        "gone": {key: rows[-1][key] for key in ("probability", "low", "high")}
        if len(silent_ones)
        else None,
        "eliminated_in_the_end": int((silent_ones["outcome"] == "eliminated").sum()),
        "days_to_declare": sure_from("probability"),
        "days_to_declare_interval": {"low": sure_from("high"), "high": sure_from("low")},
        "silent_campaigns_needed": trials_to_show(settings.confidence),
        "never_surveyed": len(replicates) - len(trapped),
        "cut_short": int(((silent_for >= longest) & (room < longest) & (gone_after > room)).sum()),
        "flies_per_km2_ruled_out": density,
        "flies_ruled_out": density
        * float(site.survey_cover()[site.land.habitable].sum())
        * site.land.cell_km2,
        "compatible": {
            key: [float(silent_ones[key].min()), float(silent_ones[key].max())]
            for key in keys
            if key != YEARS and len(silent_ones)
        },
    }
    return summary, table
