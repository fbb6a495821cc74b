"""Where a scenario asks more of the model than it can give.

A warning could overturn the answer, and so stands beside it. A note says what was assumed.
"""

from collections.abc import Iterator

import numpy as np

from glossina.biology.durations import LARVAL_RANGE_C
from glossina.biology.species import SPECIES
from glossina.campaign import Campaign
from glossina.campaign.budget import protected_km2
from glossina.cautions.species import mixture_notes, mixture_warnings
from glossina.cautions.spray_timing import timing_warnings
from glossina.cautions.unused import unused_inputs
from glossina.controls.aerial_spray import AerialSpray
from glossina.controls.control import Control
from glossina.controls.ground_spray import GroundSpray
from glossina.controls.tiny_targets import TinyTargets
from glossina.mixture import blaming_species, of_each
from glossina.readers.reading import Reading
from glossina.readers.tables.headings import any_of
from glossina.settings.drawn import DRAWN_FILES
from glossina.settings.keys import walk
from glossina.site import Site
from glossina.support.arrays import Floats
from glossina.unknowns.doubts import doubts
from glossina.wording.message import Message
from glossina.world.disease.hosts import FEW_IN_A_CELL
from glossina.world.land import FINE_CELL_KM
from glossina.world.partial_cover import hidden_km2
from glossina.world.rivers.description import river_notes, river_warnings
from glossina.world.rivers.land import RiverLand

FITTED_RANGE_C = (16.0, 32.0)
_MANY_DAYS = 0.1  # of the run, outside that range (assumed)
# Summed over a survey's days. Adults are about half of a population, so it then loses a tenth.
_HAZARD_THAT_MATTERS = 0.2
# Five times the largest programme from which the team is priced, in area and in targets a year.
_MOST_KM2, _MOST_TARGETS = 5 * 840, 5 * 5700
_KINDS = {
    "people": Message("site_cautions.people"),
    "cattle": Message("site_cautions.cattle"),
    "wild": Message("site_cautions.wild"),
}


def warnings_for(site: Site) -> list[str]:
    if site.species:
        each = {}
        for number, one in enumerate(site.species):
            with blaming_species(site.scenario, number):
                each[one.scenario.fly.species] = warnings_for(one)
        return [*mixture_warnings(site.scenario), *of_each(each)]
    unused = unused_inputs(site)  # first, since it refuses a bad control by its number
    own = [text for control in site.scenario.control for text in control._warnings(site)]
    found = [
        *_of_cells(site),
        *_of_survey(site),
        *_of_settling(site),
        *own,
        *timing_warnings(site),
        *unused,
    ]
    found += river_warnings(site.land) if isinstance(site.land, RiverLand) else ()
    found += site.climate.record.doubts if site.climate.record else ()
    found += site.sentinels[0].doubts if site.sentinels else ()
    found += [text for _, reading in _files(site) for text in reading.doubts]
    if site.scenario.landscape.rivers and any(
        one.kind != "tiny-targets" and not _spray_at_own_price(one)
        for one in site.scenario.fly_controls
    ):
        found.append(Message("site_cautions.priced_over_banks"))
    land = site.scenario.landscape
    if land.leak and not (land.is_open or site.scenario.invasion):
        found.append(Message("site_cautions.leak"))
    if (costs := site.scenario.costs).currency == "USD" and costs.per_usd not in (None, 1):
        found.append(Message("site_cautions.still_usd", per_usd=costs.per_usd))
    found += [Message("prices.larger_than_the_team")] * _too_much_for_one_team(site)
    return list(dict.fromkeys([*found, *_unmeasured_weather(site, _MANY_DAYS)]))


def _too_much_for_one_team(site: Site) -> bool:
    if not (budget := site.scenario.budget) or budget.team_per_year is not None:
        return False
    tiny = (one for one in site.scenario.fly_controls if isinstance(one, TinyTargets))
    yearly = (one._deployed(site) * 365 / one.service_days for one in tiny)
    return protected_km2(site) > _MOST_KM2 or max(yearly, default=0) > _MOST_TARGETS


def _spray_at_own_price(control: Control) -> bool:
    return isinstance(control, AerialSpray | GroundSpray) and control.cost_per_km2 is not None


def notes_for(site: Site) -> list[str]:
    if site.species:
        each = {one.scenario.fly.species: notes_for(one) for one in site.species}
        return [*mixture_notes(site.scenario), *of_each(each)]
    own = [text for control in site.scenario.control for text in control.cautions(site)]
    source = site.scenario.weather.source or (site.climate.record and site.climate.record.source)
    credit = [Message("climate.source", source=source)] if source else []
    found = [*credit, *site.climate.notes, *_assumed(site), *own, *_readings(site)]
    return list(dict.fromkeys(found))


def _of_cells(site: Site) -> Iterator[str]:
    land, areas = site.land, dict.fromkeys(one.area for one in site.scenario.fly_controls)
    # An even control may be brief, and must not mask the gaps of the others.
    partial = [cover for cover in map(site.cover, areas) if (cover[land.habitable] < 1).any()]
    if km2 := hidden_km2(land, np.minimum(sum(partial, np.zeros(land.cells)), 1)):
        yield Message("site_cautions.partly_covered", area_km2=km2)
    fine = max(FINE_CELL_KM, site.scenario.fly.neighbourhood_km2**0.5)
    if land.cell_km > fine * 1.001:
        yield Message("site_cautions.coarse_cells", cell_km=land.cell_km, fine_km=fine)
        if site.scenario.fly_controls and site.untreated_km2:
            yield Message("site_cautions.coarse_belt", cell_km=land.cell_km)
        elif site.scenario.fly_controls and site.scenario.landscape.is_open:
            yield Message("site_cautions.coarse_edge", cell_km=land.cell_km)
    if site.disease_hosts and (few := site.disease_hosts.few):
        kinds = any_of(_KINDS[kind] for kind in few)
        yield Message("site_cautions.few_hosts", count=FEW_IN_A_CELL, kinds=kinds)


def _of_survey(site: Site) -> Iterator[str]:
    if not (survey := site.scenario.surveillance):
        return
    if survey.start is not None:
        first = site.day_of(survey.start, "surveillance.start")
    else:  # a trigger may end control at any time
        campaign = Campaign(site)
        first = 0 if any(one.stop for one in campaign.operations) else campaign.planned_end
    days = min(survey.duration_days or np.inf, site.scenario.days - first)
    budget = site.scenario.budget
    if budget and (budget.monitoring_per_trap_day, budget.monitoring_per_km2) == (None, None):
        yield from [Message("prices.standing_traps", trap_days=survey.traps * days)] * (days > 30)
    lands = [one * site.land.habitable for one in (site.treated, 1.0) if np.any(one)]
    hazard = max(np.average(site.survey_hazard, weights=land) for land in lands)
    if hazard * days >= _HAZARD_THAT_MATTERS:
        yield Message("site_cautions.survey_kills", share=-np.expm1(-hazard), days=days)


def _of_settling(site: Site) -> Iterator[str]:
    if not (site.front and (invasion := site.scenario.invasion) and invasion.starts_clear):
        return
    room = site.front.protected.sum() * site.land.cell_km2 * site.scenario.females_per_km2
    if room < 1.5 * invasion.established_females:  # since a third do not yet breed
        needed = invasion.established_females
        yield Message("site_cautions.no_room_to_settle", females=room, needed=needed)


def _temperatures(site: Site) -> Floats:
    return site.climate.temperature[site.climate.zero :][: site.scenario.days]


def _unmeasured_weather(site: Site, share: float = 0) -> Iterator[str]:
    days, (low, high) = _temperatures(site), FITTED_RANGE_C
    outside = int(((days < low) | (days > high)).sum())
    if outside > share * days.size:
        yield Message(
            "site_cautions.unmeasured_weather",
            days=outside,
            total_days=days.size,
            low_c=low,
            high_c=high,
        )


def _assumed(site: Site) -> Iterator[str]:
    scenario, days = site.scenario, _temperatures(site)
    if borrowed := SPECIES[scenario.fly.species].borrowed:
        yield Message("site_cautions.borrowed", species=scenario.fly.species, borrowed=borrowed)
    if scenario.fly.catch_per_trap_day:
        yield Message(
            "site_cautions.density_from_catch",
            females_per_km2=scenario.females_per_km2,
            share=scenario.fly.trap_efficiency,
        )
    yield from _unmeasured_weather(site)
    low, high = LARVAL_RANGE_C
    outside = int(((days.round() < low) | (days.round() > high)).sum())
    if outside and not (scenario.fly.first_larva_days and scenario.fly.interlarval_days):
        yield Message(
            "site_cautions.unmeasured_larvae",
            days=outside,
            total_days=days.size,
            low_c=low,
            high_c=high,
        )
    refuge = scenario.refuge
    if refuge.share is None and (refuge.hazard, refuge.leaving_per_day) != (None, None):
        yield Message("site_cautions.refuge_without_share")
    if scenario.fly_controls and site.land.habitable.sum() == 1:
        yield Message("site_cautions.no_room_for_refuge")
    if site.pupae_dry_out and site.climate.record and scenario.weather.humidity is None:
        yield Message("site_cautions.humidity_of_sites")
    if site.hunger and (beyond := int(((days < 20) | (days > 30)).sum())):
        yield Message("site_cautions.unmeasured_hunger", days=beyond)
    if scenario.disease and scenario.disease.hosts_assumed:
        yield Message("site_cautions.hosts_assumed")
    for given, key in ((site.climate.humidity, "water_loss"), (scenario.hosts, "hunger")):
        if given is not None and not getattr(scenario.fly, key):
            yield Message("site_cautions.switched_off", key=f"fly.{key}")
    if names := list(dict.fromkeys(one.name for one in doubts(scenario))):
        yield Message("site_cautions.drawn_in_the_field", doubts=names)


def _readings(site: Site) -> Iterator[str]:
    """How each table was read, but for the weather and the rivers, which say so themselves."""
    if isinstance(site.land, RiverLand):
        file = site.scenario.landscape.rivers
        yield from river_notes(site.land, traced=bool(file and file.name in DRAWN_FILES))
    for key, reading in _files(site):
        if reading.how:
            yield Message("site_cautions.read_with", key=key, reading=reading.how)


def _files(site: Site) -> list[tuple[str, Reading]]:
    """In the order of the scenario's keys."""
    keys = (key for key, _ in walk(site.scenario.model_dump()))
    return [(key, site.readings[key]) for key in keys if key in site.readings]
