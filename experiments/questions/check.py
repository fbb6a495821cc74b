"""What `glossina check` shows: how a scenario and its files were read."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from experiments.answers.check import (
    CatchesAsRead,
    ClassAsRead,
    ControlAsRead,
    EndAsRead,
    FlyAsRead,
    GapAsRead,
    Inspection,
    LandAsRead,
    NetworkAsRead,
    SpeciesAsRead,
    WeatherAsRead,
)
from glossina.campaign import Campaign
from glossina.campaign.aim import aim_of
from glossina.cautions import notes_for, warnings_for
from glossina.cautions.limits import individuals, replicate_bytes, workers_that_fit
from glossina.errors import InputError
from glossina.mixture import of_each
from glossina.readers.catches.columns import CatchReading
from glossina.readers.catches.series import Catches, read_catches
from glossina.site import Site
from glossina.wording.message import Message
from glossina.world.land import Land
from glossina.world.rivers.land import RiverLand
from glossina.world.traps import check_told_apart, placed, reading_of

if TYPE_CHECKING:
    import pandas as pd


def catches_in(site: Site, file: Path | None, flags: Mapping[str, Any]) -> list[Catches]:
    """Of each species. The `file` and the `flags` override the keys of [catches]."""
    found = {}
    for scenario in (one.scenario for one in site.species or [site]):
        own, species = scenario.catches, scenario.fly.species
        how = reading_of(own, species) if own else CatchReading(species=species)
        if file := file or (own.file if own else None):
            found[species] = read_catches(file, replace(how, **flags))
    check_told_apart({name: one.counts for name, one in found.items()}, file)
    return [*found.values()]


def inspect(site: Site, *series: Catches) -> Inspection:
    """With the catches of each species, or of none."""
    scenario, land = site.scenario, site.land
    cells = np.bincount(land.vegetation, minlength=len(land.classes)).tolist()
    caught = {k: _on_the_map(one, land) for k, one in zip(scenario._species, series, strict=False)}
    campaign, warnings = Campaign(site), warnings_for(site)
    aim_of(site)
    notes = [*warnings, *notes_for(site)]
    if workers_that_fit(site, "compiled") < 1:
        notes.append(Message("check.too_little_memory"))
    warnings += of_each({name: one.doubts for name, one in caught.items()})
    notes += of_each({name: (*one.notes, *one.doubts) for name, one in caught.items()})
    fly = (site.species or [site])[0].scenario.fly
    species = [
        SpeciesAsRead(
            name=name,
            life_history=own.scenario.fly.life_history,
            females_per_km2=own.scenario.females_per_km2,
            catches=_catches(caught[name]) if caught else None,
        )
        for name, own in zip(scenario._species, site.species, strict=False)
    ]
    return Inspection(
        title=scenario.title,
        days=scenario.days,
        fly=FlyAsRead(species=fly.species, life_history=fly.life_history),
        landscape=LandAsRead(
            columns=land.columns,
            rows=land.rows,
            cell_km=land.cell_km,
            habitable_km2=land.habitable_km2,
            river_km=land.length_km if isinstance(land, RiverLand) else None,
            network=network_of(land) if isinstance(land, RiverLand) else None,
            classes=[
                ClassAsRead(**vars(entry), cells=count)
                for entry, count in zip(land.classes, cells, strict=True)
            ],
        ),
        weather=_weather(site),
        controls=[
            ControlAsRead(
                kind=one.control.kind,
                area_km2=one.area_km2,
                first_day=one.days[0] if one.days else None,
                last_day=one.days[-1] if one.days and not one.stop else None,
                spray_days=list(one.days) if one.control.sprays_adults else None,
            )
            for one in campaign.operations
        ],
        individuals=round(individuals(site)),
        memory_gb_per_worker=round(replicate_bytes(site, "compiled") / 1e9, 2),
        warnings=[*dict.fromkeys(warnings)],
        notes=[*dict.fromkeys(notes)],
        catches=_catches(*caught.values()) if caught else None,
        species=species or None,
    )


def network_of(land: RiverLand) -> NetworkAsRead:
    points = [land.point_of(end).round(2) + 0.0 for end in land.ends]
    gaps = np.column_stack([land.gaps.mean(axis=1).round(2) + 0.0, land.gaps_km.round(3)])
    return NetworkAsRead(
        pieces=land.pieces,
        ends=[
            EndAsRead(x_km=x, y_km=y, open=end.open, probably_cut=end.probably_cut)
            for end, (x, y) in zip(land.ends, points, strict=True)
        ],
        gaps=[GapAsRead(x_km=x, y_km=y, km=km) for x, y, km in gaps],
    )


def _on_the_map(catches: Catches, land: Land) -> Catches:
    """`fit` can still move traps that are off it, so here that is only a warning."""
    try:
        return placed(catches, land)[0]
    except InputError as error:
        doubt = Message("check.traps_not_placed", error=error.message)
        return replace(catches, doubts=(*catches.doubts, doubt))


def _catches(catches: Catches, *others: Catches) -> CatchesAsRead:
    return CatchesAsRead(
        first=str(catches.first[0]),
        last=str(catches.first[-1]),
        rows=catches.first.size,
        catch=sum(one.counts.sum() for one in (catches, *others)),
        effort=catches.effort.sum(),
    )


def as_read(site: Site, *series: Catches) -> "dict[str, pd.DataFrame]":
    """The land with each control's area, the weather and the catches, as tables."""
    import pandas as pd

    from experiments.answers.species import with_species
    from glossina.campaign.tables import plan_table

    climate, days = site.climate, site.scenario.days
    if record := climate.record:
        when: dict[str, Any] = {"date": record.dates}
        values: Any = record.temperature, record.humidity
    else:
        when = {"day": np.arange(days)}
        values = tuple(
            s if s is None else s[climate.zero :][:days]
            for s in (climate.temperature, climate.humidity)
        )
    weather = {
        k: v for k, v in zip(("temperature", "humidity"), values, strict=True) if v is not None
    }
    tables = {
        "land": plan_table(site),
        "weather": pd.DataFrame(when | weather),
    }
    if isinstance(site.land, RiverLand):
        tables["land"]["piece"] = site.land.piece
    each = {
        name: pd.DataFrame({"date": one.first, "catch": one.counts, "effort": one.effort})
        for name, one in zip(site.scenario._species, series, strict=False)
    }
    if each:
        tables["catches"] = with_species(each) if site.species else each.popitem()[1]
    return tables


def _weather(site: Site) -> WeatherAsRead:
    if (record := site.climate.record) is None:
        mean = site.climate.temperature[site.climate.baseline].mean()
        temperature = site.scenario.weather.temperature or mean
        return WeatherAsRead(first=None, last=None, days=None, mean_temperature=temperature)
    return WeatherAsRead(
        first=record.first.isoformat(),
        last=record.last.isoformat(),
        days=record.temperature.size,
        mean_temperature=record.mean_temperature,
        mean_humidity=None if record.humidity is None else record.humidity.mean(),
    )
