"""The life history as one record, which compiled code can read."""

from functools import lru_cache

import numpy as np

from glossina.biology.durations import puparial_duration
from glossina.biology.species import SPECIES
from glossina.biology.water_loss_daily import (
    EMERGENCE_POINTS,
    WATER,
    lose_water,
)
from glossina.biology.water_loss_rates import (
    CONDITIONING_C,
    WATER_BALANCE,
    emergence_at,
    pupa_rate,
)
from glossina.life_history.pupal_weather import pupal_weather
from glossina.settings.fly import FlySettings
from glossina.support.arrays import Row, Table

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
        ("female_maturity", "i4"),
        ("male_maturity", "i4"),
        ("mating_to_larva", "i8"),
        ("late_pregnancy", "i8"),
        ("release_age", "i4"),
        ("mate_finding", "?"),
        ("heat_and_cold", "?"),
        ("hunger", "?"),
        ("water_loss", "?"),
        ("water", WATER),
    ],
    align=True,
)


def pack_life(
    fly: FlySettings,
    stable_adults: float,
    stable_larvae: float,
    crowding_share: float,
    *,
    hunger: bool,
    water_loss: bool,
) -> Table:
    """A table of one LIFE row."""
    values = {
        "puparial_variation": fly.puparial_variation * fly.individual_variation,
        "first_larva_variation": fly.first_larva_variation * fly.individual_variation,
        "pupal_death": -np.expm1(-fly.pupal_mortality_per_day),
        "pupal_loss": fly.pupal_loss,
        "miscarriage": fly.miscarriage,
        "crowding_share": crowding_share,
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
        "hunger": hunger,
        "water_loss": water_loss,
        "water": pack_water(fly) if water_loss else np.zeros(1, WATER)[0],
    }
    return np.array([tuple(values[name] for name in LIFE.names or ())], dtype=LIFE)


# Equivalent humidities this far below zero leave no pupa of any species.
_DRIEST = -250.0


@lru_cache(maxsize=8)
def pack_water(fly: FlySettings) -> Row:
    """Emergence by loss: that of the steady humidity which costs a female as much (section 6.2)."""
    water = np.zeros(1, WATER)[0]
    water["conditioned"] = fly.conditioned_surface is not None
    water["remembers"] = bool(fly.conditioned_surface or fly.excretion_mg)
    water["surface"] = np.array(fly.conditioned_surface or (0,) * 6) / pupa_rate(CONDITIONING_C)
    water["excretion"] = fly.excretion_mg or (0, 0)
    humidities = np.linspace(100, _DRIEST, 351)
    temperature = WATER_BALANCE[fly.species].measured_at
    weather = pupal_weather(fly, np.full(humidities.size, temperature), humidities)
    # pupal_weather scales rates for the species' own duration, so that is the one to use here.
    days = puparial_duration(temperature) * SPECIES[fly.species].puparial_factor
    losses = np.maximum.accumulate(
        [lose_water(0.0, 0.0, 0.0, 1.0, days, day, day["humidity"], water)[0] for day in weather]
    )
    water["per_mg"] = (EMERGENCE_POINTS - 1) / losses[-1]
    equivalent = np.interp(np.linspace(0, losses[-1], EMERGENCE_POINTS), losses, humidities)
    water["emergence"] = emergence_at(fly.species, equivalent)
    return water
