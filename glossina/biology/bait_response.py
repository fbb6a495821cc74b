"""From baits to daily mortality and back."""

from math import expm1, log, log1p
from typing import TypeVar, cast

import numpy as np

from glossina.support.arrays import Floats

FEEDING_RATE = 1 / 3  # a day: a fly feeds only every three or four days
# Daily mortality from one odour-baited target per km² (Childs 2010, section 7.1).
MORTALITY_PER_TARGET = {"austeni": 0.0030, "brevipalpis": 0.00079, "pallidipes": 0.02}
# Fitted to Antelope Island (0.0076) and Rifa (at least 0.0146), by `glossina study field`.
MORTALITY_PER_TARGET |= dict.fromkeys(("morsitans", "submorsitans"), 0.0105)
ASSUMED_MORTALITY_PER_TARGET = 0.005  # for the other species: a quarter of G. pallidipes'
# From one new tiny target per km of river. It is fitted, so that the example `uganda` is 90 % down
# after a year (Tirados et al. 2015).
TINY_TARGET_MORTALITY = 0.00334
OX_TONNES = 0.4  # a tethered, treated ox of this mass kills as one target does (section 7.2)
_HERD_EXPONENT = 0.475  # section 7.3
# From one treated animal per km². Of savannah flies it kills 3 % a day (Vale & Torr 2005), and of
# the two forest flies as many as one target does (Childs 2010, section 7.2).
MORTALITY_PER_ANIMAL = {name: MORTALITY_PER_TARGET[name] for name in ("austeni", "brevipalpis")}
MORTALITY_PER_ANIMAL |= dict.fromkeys(
    ("morsitans", "submorsitans", "pallidipes", "swynnertoni"), -log(0.97)
)
# Riverine flies take many meals from reptiles and people. This lies between 0.3 and 3 %, in logs.
ASSUMED_MORTALITY_PER_ANIMAL = 0.01

# Published kills are proportional to effort up to 12 % a day (Childs 2010; Vale & Torr 2005).
_PROPORTIONAL_TO = 0.125
Hazard = TypeVar("Hazard", float, Floats)
_NEARLY_ALL = 0.99  # of the ceiling, which no number of baits quite reaches


def levelled(hazard: Hazard, ceiling: float | None) -> Hazard:
    """The daily hazard from baits whose separate hazards add up to `hazard`.

    Crowded baits compete for the same flies, and none kills a fly that is not looking for a meal.
    """
    if ceiling is None:
        return hazard
    room, excess = ceiling - _PROPORTIONAL_TO, np.maximum(hazard - _PROPORTIONAL_TO, 0)
    return cast(Hazard, np.minimum(hazard, _PROPORTIONAL_TO) - room * np.expm1(-excess / room))


def effort_for(hazard: float, ceiling: float | None) -> float:
    """The inverse of `levelled`; and past the ceiling, the effort that all but reaches it."""
    if ceiling is None or hazard <= _PROPORTIONAL_TO:
        return hazard
    room, short = ceiling - _PROPORTIONAL_TO, ceiling - min(hazard, _NEARLY_ALL * ceiling)
    return max(hazard, _PROPORTIONAL_TO - room * log(short / room))


def mortality_per_target(species: str) -> float:
    return MORTALITY_PER_TARGET.get(species, ASSUMED_MORTALITY_PER_TARGET)


def herd_mortality(tonnes: float, per_target: float) -> float:
    """From one treated herd in each km²."""
    return float(per_target * (tonnes / OX_TONNES) ** _HERD_EXPONENT)


def herd_tonnes(mortality: float, per_target: float) -> float:
    return float(OX_TONNES * (mortality / per_target) ** (1 / _HERD_EXPONENT))


def mortality_per_animal(species: str) -> float:
    """From one free-ranging treated animal in each km²."""
    return MORTALITY_PER_ANIMAL.get(species, ASSUMED_MORTALITY_PER_ANIMAL)


def cattle_kill(animals_per_km2: float, ceiling: float | None, species: str) -> float:
    """The share of adults that die each day on free-ranging treated cattle."""
    return -expm1(-levelled(animals_per_km2 * mortality_per_animal(species), ceiling))


def cattle_needed(daily_kill: float, ceiling: float | None, species: str) -> float:
    return effort_for(-log1p(-daily_kill), ceiling) / mortality_per_animal(species)
