"""What `glossina check` shows: how a scenario and its files were read."""

from typing import Any

import numpy as np

from glossina.campaign import Campaign
from glossina.limits import individuals, replicate_bytes, workers_that_fit
from glossina.scenario import Scenario
from glossina.site import Site, build_site


def inspect(scenario: Scenario) -> dict[str, Any]:
    site = build_site(scenario)
    operations = Campaign(site).operations
    land = site.land
    cells = np.bincount(land.vegetation, minlength=len(land.classes))
    notes = [*site.climate.notes, *site.cautions]
    if workers_that_fit(site, "compiled") < 1:
        notes.append("This computer has too little free memory for 'glossina run'.")
    return {
        "title": scenario.title,
        "days": scenario.days,
        "fly": {key: getattr(scenario.fly, key) for key in ("species", "life_history")},
        "landscape": {
            "columns": land.columns,
            "rows": land.rows,
            "cell_km": land.cell_km,
            "habitable_km2": land.habitable_km2,
            "river_km": land.cells * land.cell_km if scenario.landscape.rivers else None,
            "classes": [
                vars(entry) | {"cells": int(count)}
                for entry, count in zip(land.classes, cells, strict=True)
            ],
        },
        "weather": _weather(site),
        "controls": [
            {
                "kind": one.control.kind,
                "area_km2": one.area_km2,
                "first_day": one.days[0] if one.days else None,
                "last_day": one.days[-1] if one.days and not one.stop else None,
            }
            | ({"spray_days": list(one.days)} if one.control.sprays_adults else {})
            for one in operations
        ],
        "individuals": round(individuals(site)),
        "memory_gb_per_worker": round(replicate_bytes(site, "compiled") / 1e9, 2),
        "warnings": site.warnings,
        "notes": notes,
    }


def _weather(site: Site) -> dict[str, Any]:
    record = site.climate.record
    if record is None:
        temperature = site.scenario.weather.temperature or float(
            site.climate.temperature[site.climate.baseline].mean()
        )
        return {"first": None, "last": None, "days": None, "mean_temperature": temperature}
    return {
        "first": record.first.isoformat(),
        "last": record.last.isoformat(),
        "days": record.temperature.size,
        "mean_temperature": float(record.temperature.mean()),
    }
