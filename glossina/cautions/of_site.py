"""Where a scenario asks more of the model than it can give.

A warning could overturn the answer, and so stands beside it. A note says what was assumed.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from glossina.biology.durations import LARVAL_RANGE_C
from glossina.biology.species import SPECIES
from glossina.campaign import Campaign
from glossina.cautions.spray_timing import timing_warnings
from glossina.cautions.unused import unused_inputs
from glossina.controls.aerial_spray import AerialSpray
from glossina.controls.control import Control
from glossina.controls.ground_spray import GroundSpray
from glossina.readers.features import AREAS_READ
from glossina.readers.tables.table import NOTES
from glossina.settings.keys import walk
from glossina.site import Site
from glossina.support.arrays import Floats
from glossina.unknowns.doubts import doubts
from glossina.world.disease.hosts import FEW_IN_A_CELL
from glossina.world.land import FINE_CELL_KM
from glossina.world.partial_cover import hidden_km2
from glossina.world.rivers.description import river_notes, river_warnings
from glossina.world.rivers.land import RiverLand

FITTED_RANGE_C = (16.0, 32.0)
_MANY_DAYS = 0.1  # of the run, outside that range (assumed)
# Summed over a survey's days. Adults are about half of a population, so it then loses a tenth.
_HAZARD_THAT_MATTERS = 0.2


def warnings_for(site: Site) -> list[str]:
    unused = unused_inputs(site)  # first, since it refuses a bad control by its number
    own = [text for control in site.scenario.control for text in control._warnings(site)]
    found = [*_of_cells(site), *_of_survey(site), *own, *timing_warnings(site), *unused]
    found += river_warnings(site.land) if isinstance(site.land, RiverLand) else ()
    found += site.sentinels[0].doubts if site.sentinels else ()
    found += [text for _, _, left_out in _files(site) for text in left_out]
    if site.scenario.landscape.rivers and any(
        one.kind != "tiny-targets" and not _spray_at_own_price(one)
        for one in site.scenario.fly_controls
    ):
        found.append(
            "Efforts and prices for each km² are counted over the rivers' banks alone, so the "
            "quantities and the cost may be far too low."
        )
    land = site.scenario.landscape
    if land.leak and not (land.is_open or site.scenario.invasion):
        found.append(
            "Any landscape.leak, however small, rules out elimination, and every campaign counts "
            "as recovered. To ask if the land is clear on some day, add open_edges and [invasion]."
        )
    if (costs := site.scenario.costs).currency == "USD" and costs.per_usd not in (None, 1):
        found.append(
            f"costs.per_usd multiplies the default prices by {costs.per_usd:g}, but they are still "
            "called USD. Give costs.currency."
        )
    return list(dict.fromkeys([*found, *_unmeasured_weather(site, _MANY_DAYS)]))


def _spray_at_own_price(control: Control) -> bool:
    return isinstance(control, AerialSpray | GroundSpray) and control.cost_per_km2 is not None


def notes_for(site: Site) -> list[str]:
    own = [text for control in site.scenario.control for text in control.cautions(site)]
    found = [*site.climate.notes, *_assumed(site), *own, *_readings(site)]
    return list(dict.fromkeys(found))


def _of_cells(site: Site) -> Iterator[str]:
    land, areas = site.land, dict.fromkeys(one.area for one in site.scenario.fly_controls)
    # An even control may be brief, and must not mask the gaps of the others.
    partial = [cover for cover in map(site.cover, areas) if (cover[land.habitable] < 1).any()]
    if km2 := hidden_km2(land, np.minimum(sum(partial, np.zeros(land.cells)), 1)):
        yield (
            f"{km2:,.3g} km² of untreated land lie in cells that a control partly covers, and are "
            "simulated as weakly treated. Flies could hold out there, so the answer may be far too "
            "hopeful. Use a smaller landscape.cell_km."
        )
    fine = max(FINE_CELL_KM, site.scenario.fly.neighbourhood_km2**0.5)
    if land.cell_km > fine * 1.001:
        yield (
            f"Cells of {land.cell_km:.3g} km are too coarse for the last few flies. They blur "
            "small patches of habitat and make mates too easy to find, so the odds can be wrong "
            f"either way. Set landscape.cell_km to {fine:.3g} or less."
        )
        if site.scenario.fly_controls and site.untreated_km2:
            yield (
                f"Flies from beyond the treated land keep to a belt narrower than cells of "
                f"{land.cell_km:.3g} km, so too few come in, and the fall in flies is too high."
            )
        elif site.scenario.fly_controls and site.scenario.landscape.is_open:
            yield (
                f"In cells of {land.cell_km:.3g} km, the fall in flies beside an open edge may be "
                "a few points too high or too low."
            )
    if site.disease_hosts and (few := site.disease_hosts.few):
        yield (
            f"A cell holds under {FEW_IN_A_CELL} {' or '.join(few)} hosts, and none moves. So "
            "infection may die out too easily; larger cells would show by how much."
        )


def _of_survey(site: Site) -> Iterator[str]:
    if not (survey := site.scenario.surveillance):
        return
    if survey.start is not None:
        first = site.day_of(survey.start, "surveillance.start")
    else:  # a trigger may end control at any time
        campaign = Campaign(site)
        first = 0 if any(one.stop for one in campaign.operations) else campaign.planned_end
    days = min(survey.duration_days or np.inf, site.scenario.days - first)
    lands = [one * site.land.habitable for one in (site.treated, 1.0) if np.any(one)]
    hazard = max(np.average(site.survey_hazard, weights=land) for land in lands)
    if hazard * days >= _HAZARD_THAT_MATTERS:
        yield (
            f"The survey's traps kill {-np.expm1(-hazard) * 100:.2g} % of the flies a day, for up "
            f"to {days:,.0f} days, so they act as a control that has no cost here. The odds and "
            "the fall count that kill, and the deterministic model does not. Remove "
            "[surveillance] to see what control does alone."
        )


def _temperatures(site: Site) -> Floats:
    return site.climate.temperature[site.climate.zero :][: site.scenario.days]


def _unmeasured_weather(site: Site, share: float = 0) -> Iterator[str]:
    days = _temperatures(site)
    outside = int(((days < FITTED_RANGE_C[0]) | (days > FITTED_RANGE_C[1])).sum())
    if outside > share * days.size:
        yield (
            f"On {outside} of {days.size} days the mean is outside 16-32 °C, where the life "
            "history was not measured."
        )


def _assumed(site: Site) -> Iterator[str]:
    scenario, days = site.scenario, _temperatures(site)
    if borrowed := SPECIES[scenario.fly.species].borrowed:
        yield f"For want of measurements, G. {scenario.fly.species} takes {borrowed}."
    if scenario.fly.catch_per_trap_day:
        yield (
            f"The catch is taken to mean {scenario.females_per_km2:,.0f} females in a km² of "
            f"habitat, since a trap is taken to catch {scenario.fly.trap_efficiency * 100:g} % of "
            "the flies there each day. That share is known only roughly, and for savannah flies."
        )
    yield from _unmeasured_weather(site)
    low, high = LARVAL_RANGE_C
    outside = int(((days.round() < low) | (days.round() > high)).sum())
    if outside and not (scenario.fly.first_larva_days and scenario.fly.interlarval_days):
        yield (
            f"On {outside} of {days.size} days the mean is outside {low:g}-{high:g} °C, the range "
            "in which the times to a first larva and between larvae were measured."
        )
    refuge = scenario.refuge
    if refuge.share is None and (refuge.hazard, refuge.leaving_per_day) != (None, None):
        yield "Without refuge.share, the keys of [refuge] act only where the field draws one."
    if scenario.fly_controls and site.land.habitable.sum() == 1:
        yield "One cell has no room for a hidden refuge, so there is none. Use smaller cells."
    if site.pupae_dry_out and site.climate.record and scenario.weather.humidity is None:
        yield (
            "The file's humidity is taken to be that of pupal sites. Soil is often damper than "
            "the air; humidity_shift in the class table can say by how much."
        )
    if site.hunger and (beyond := int(((days < 20) | (days > 30)).sum())):
        yield (
            f"On {beyond} days the mean is outside the 20-30 °C of Bursell's hunger cycles, and "
            "the nearer of the two is used."
        )
    if scenario.disease and scenario.disease.hosts_assumed:
        yield "The hosts and the flies' liking for each are assumed. Give your own."
    for given, key in ((site.climate.humidity, "water_loss"), (scenario.hosts, "hunger")):
        if given is not None and not getattr(scenario.fly, key):
            yield f"The scenario gives what fly.{key} needs, but that is switched off."
    if names := ", ".join(dict.fromkeys(one.name for one in doubts(scenario))):
        yield (
            "In the field, each simulated campaign draws these from their likely ranges: "
            f"{names}. The deterministic model keeps the scenario's own values."
        )


def _readings(site: Site) -> Iterator[str]:
    """How each table was read, but for the weather and the rivers, which say so themselves."""
    if isinstance(site.land, RiverLand):
        yield from river_notes(site.land)
    yield from (f"{key} was read with {text}" for key, text, _ in _files(site) if text)


def _files(site: Site) -> Iterator[tuple[str, str, tuple[str, ...]]]:
    """Each one's key, how it was read, and warnings of what was left out."""
    keys, land = dict(walk(site.scenario.model_dump())), site.scenario.landscape
    for key, file in keys.items():
        if isinstance(file, Path) and key not in ("weather.file", "landscape.rivers"):
            layer = keys.get(f"{key.rpartition('.')[0]}.layer")
            layer = land.layer_of_outline if key == "landscape.outline" else layer
            yield key, *AREAS_READ.get((file, layer), (NOTES.get(file, ""), ()))
