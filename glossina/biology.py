"""Responses to density and temperature, which the agents and the cohort model share."""

from math import exp

import numpy as np

from glossina.arrays import Row, Table
from glossina.compiler import rule
from glossina.site import Site
from glossina.water import WATER, pack_water

# The life history as compiled code reads it. Densities are per km².
LIFE = np.dtype(
    [
        ("puparial_variation", "f8"),
        ("first_larva_variation", "f8"),
        ("pupal_death", "f8"),  # share dying each day
        ("pupal_loss", "f8"),
        ("miscarriage", "f8"),
        ("crowding_share", "f8"),
        ("stable_adults", "f8"),
        ("stable_larvae", "f8"),  # deposited each day
        ("mating_chance", "f8"),
        ("sterile_competitiveness", "f8"),
        ("heat_per_degree", "f8"),
        ("pupal_heat", "f8"),
        ("pupal_cold", "f8"),
        ("female_maturity", "i8"),
        ("male_maturity", "i8"),
        ("mating_to_larva", "i8"),
        ("late_pregnancy", "i8"),
        ("release_age", "i8"),
        ("mate_finding", "?"),
        ("heat_and_cold", "?"),
        ("hunger", "?"),
        ("water_loss", "?"),
        ("water", WATER),
    ],
    align=True,
)


def pack_life(site: Site, stable_adults: float, stable_larvae: float) -> Table:
    """A table of one LIFE row."""
    fly = site.scenario.fly
    values = {
        "puparial_variation": fly.puparial_variation * fly.individual_variation,
        "first_larva_variation": fly.first_larva_variation * fly.individual_variation,
        "pupal_death": -np.expm1(-fly.pupal_mortality_per_day),
        "pupal_loss": fly.pupal_loss,
        "miscarriage": fly.miscarriage,
        "crowding_share": fly.density_dependent_share * fly.density_dependence,
        "stable_adults": stable_adults,
        "stable_larvae": stable_larvae,
        "mating_chance": fly.mating_chance_per_male_per_km2,
        "sterile_competitiveness": fly.sterile_competitiveness,
        "heat_per_degree": fly.heat_mortality_per_degree * fly.heat_and_cold,
        "pupal_heat": fly.pupal_heat_mortality_per_day,
        "pupal_cold": fly.pupal_cold_mortality_per_day,
        "female_maturity": fly.female_maturity_days,
        "male_maturity": fly.male_maturity_days,
        "mating_to_larva": fly.mating_to_larva_days,
        "late_pregnancy": fly.late_pregnancy_days,
        "release_age": fly.sterile_release_age_days,
        "mate_finding": fly.mate_finding,
        "heat_and_cold": fly.heat_and_cold,
        "hunger": site.hunger is not None,
        "water_loss": site.pupae_dry_out,
        "water": pack_water(fly) if site.pupae_dry_out else np.zeros(1, WATER)[0],
    }
    return np.array([tuple(values[name] for name in LIFE.names or ())], dtype=LIFE)


@rule
def crowding(relative_density: float, life: Row) -> float:
    """The factor on death rates: 1 at the stable density, least below a tenth of it."""
    factor: float = 1 + life.crowding_share * (max(0.0, (relative_density - 0.1) / 0.9) - 1)
    return factor


@rule
def mating_chance(wild: float, sterile: float, life: Row) -> float:
    """A virgin's daily chance of mating among so many mature males per km² (Vale & Torr 2005)."""
    if not life.mate_finding:
        return 1.0
    chance: float = 1 - (1 - life.mating_chance) ** (wild + life.sterile_competitiveness * sterile)
    return chance


@rule
def fertile_share(wild: float, sterile: float, life: Row) -> float:
    """The share of matings that wild males win (Vale & Torr 2005)."""
    rivals: float = life.sterile_competitiveness * sterile
    return wild / (wild + rivals) if rivals > 0 else 1.0


@rule
def heat_factor(temperature: float, life: Row) -> float:
    """The factor on adult mortality at a daily mean °C (Lord et al. 2018)."""
    return exp(life.heat_per_degree * max(temperature - 25.0, 0.0))


@rule
def thermal_survival(mean_temperature: float, days: float, life: Row) -> float:
    """The chance that a pupa outlives so many days at this mean °C.

    The daily hazard has the form of Lord et al. (2018), and is held to the range of their data.
    """
    if not life.heat_and_cold:
        return 1.0
    felt = min(max(mean_temperature, 16.0), 32.0)
    cold = life.pupal_cold * exp(-1.41 * (felt - 16.0))
    heat = life.pupal_heat * exp(1.21 * (felt - 32.0))
    return exp(-float(days) * (0.0019 + cold + heat))
