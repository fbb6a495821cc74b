"""What `glossina check` shows: how a scenario and its files were read."""

from typing import Any

import numpy as np

from experiments.report.answer import when
from glossina.campaign import Campaign
from glossina.limits import individuals, replicate_bytes, workers_that_fit
from glossina.scenario import Scenario
from glossina.site import Site, build_site


def inspect(scenario: Scenario) -> dict[str, Any]:
    site = build_site(scenario)
    land, record = site.land, site.climate.record
    cells = np.bincount(land.vegetation, minlength=len(land.classes))
    notes = [*(record.notes if record else ()), *site.climate.notes, *site.cautions]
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
            for one in Campaign(site).operations
        ],
        "individuals": round(individuals(site)),
        "memory_gb_per_worker": round(replicate_bytes(site, "compiled") / 1e9, 2),
        "notes": notes,
    }


def _weather(site: Site) -> dict[str, Any]:
    record = site.climate.record
    if record is None:
        temperature = site.scenario.weather.temperature
        return {"first": None, "last": None, "days": None, "mean_temperature": temperature}
    return {
        "first": record.first.isoformat(),
        "last": record.last.isoformat(),
        "days": record.temperature.size,
        "mean_temperature": float(record.temperature.mean()),
    }


def inspection_in_words(found: dict[str, Any], scenario: Scenario) -> list[str]:
    land, weather = found["landscape"], found["weather"]
    lines = [
        f"Flies: G. {scenario.fly.species}, {scenario.fly.life_history} life history, "
        f"{scenario.fly.females_per_km2:,g} females per km² of standard habitat.",
        f"Land: {land['columns']} × {land['rows']} cells of {land['cell_km']:g} km, with "
        f"{land['habitable_km2']:,.0f} km² of habitat.",
    ]
    for entry in land["classes"] if scenario.landscape.map else ():
        rates = f"{entry['adult_mortality']:.0%} adult, {entry['pupal_mortality']:.0%} pupal"
        meaning = "no-go" if entry["no_go"] else f"mortality {rates}"
        lines.append(f"  {entry['code']}  {entry['name']}: {entry['cells']:,} cells, {meaning}")
    if weather["days"]:
        lines.append(
            f"Weather: {weather['days']:,} days from {weather['first']} to {weather['last']}, "
            f"with a mean of {weather['mean_temperature']:.2f} °C."
        )
    else:
        lines.append(f"Weather: a constant {weather['mean_temperature']:g} °C.")
    for index, control in enumerate(found["controls"]):
        first, last = (
            "its trigger" if control[key] is None else when(control[key], scenario)
            for key in ("first_day", "last_day")
        )
        days = f"from {first} to {last}"
        if control.get("spray_days"):
            days = "on " + ", ".join(when(day, scenario) for day in control["spray_days"])
        lines.append(
            f"Control {index}: {control['kind']} over {control['area_km2']:,.0f} km², {days}."
        )
    lines.append(
        f"Size: about {found['individuals']:,} individuals for {scenario.days:,} days, in "
        f"{found['memory_gb_per_worker']:.1f} GB for each worker."
    )
    return lines
