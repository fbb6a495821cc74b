"""Where pupae can survive the driest time of the year."""

import time

import numpy as np

from deterministic.closed_forms.water_loss_integral import WaterLoss
from experiments.answers.maps import REFUGE, Refuges, RefugesAnswer
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.biology.species import species_name
from glossina.biology.water_loss_rates import WATER_BALANCE, emergence_curve
from glossina.campaign.tables import cell_table
from glossina.errors import InputError
from glossina.mixture import need_one_species
from glossina.scenario import Scenario
from glossina.settings.situation import blaming
from glossina.site import Site, build_site
from glossina.support.arrays import Floats
from glossina.wording.message import Message

_EVERY_DAYS = 7


def find_refuges(scenario: Scenario, species: list[str] | None = None) -> Results[RefugesAnswer]:
    """Each cell's lowest emergence, among females deposited in any week of the scenario."""
    need_one_species(scenario, "refuges")
    began, site = time.time(), build_site(scenario)
    known = [name for name, balance in WATER_BALANCE.items() if balance.emergence]
    names = list(dict.fromkeys(map(species_name, species))) if species else known
    with blaming(scenario):
        if site.climate.humidity is None:
            raise InputError(Message("connectivity.no_humidity"), place="weather.humidity")
    land = site.land
    cells = cell_table(land)
    found = {}
    for name in names:
        lowest = _lowest_emergence(site, name)[site.pupal_sites.of_class]
        cells[name] = np.where(land.habitable, lowest[land.vegetation], 0.0)
        present = np.unique(land.vegetation[land.habitable])
        found[name] = Refuges(
            refuge_km2=(cells[name] >= REFUGE).sum() * land.cell_km2,
            lowest_emergence={land.classes[k].code: lowest[k] for k in present},
        )
    answer = RefugesAnswer(
        **header("refuges", site, began), habitable_km2=land.habitable_km2, species=found
    )
    return Results.of(scenario, answer, {"refuges": cells})


def _lowest_emergence(site: Site, species: str) -> Floats:
    emergence_curve(species)
    fly, zero = site.scenario.fly, site.climate.zero
    own = (fly.conditioned_surface, fly.excretion_mg) if species == fly.species else ()
    pupae, lowest = WaterLoss(species, *own), []
    for days in site.pupal_sites.days.T:
        losses = (
            pupae.loss_mg(days["temperature"][time:], days["humidity"][time:])
            for time in range(zero, zero + site.scenario.days, _EVERY_DAYS)
        )
        # Very damp sites lose pupae too, but it is the dry season that is asked about.
        lowest.append(pupae.emergence(max(losses)))
    return np.array(lowest)
