"""Responses to density and temperature, which the agents and the cohort model share."""

from math import exp, log

from glossina.support.arrays import Row
from glossina.support.compiler import rule


@rule
def crowding(relative_density: float, life: Row) -> float:
    """The factor on death rates: 1 at the stable density, least below a tenth of it."""
    factor: float = 1 + life.crowding_share * (max(0.0, (relative_density - 0.1) * (1 / 0.9)) - 1)
    return max(factor, 1e-9)  # at zero, even the end of a lifespan would not kill


@rule
def mating_chance(wild: float, sterile: float, life: Row) -> float:
    """A virgin's daily chance of mating among so many mature males per km² (Vale & Torr 2005)."""
    if not life.mate_finding:
        return 1.0
    hazard = -log(max(1 - life.mating_chance, 1e-300)) * (
        wild + life.sterile_competitiveness * sterile
    )
    return 1 - exp(-hazard) if hazard < 38 else 1.0  # beyond that, it rounds to 1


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
