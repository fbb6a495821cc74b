"""From baits to daily mortality and back."""

from math import log

# Daily mortality from one odour-baited target per km² (Childs 2010, section 7.1).
MORTALITY_PER_TARGET = {"austeni": 0.0030, "brevipalpis": 0.00079, "pallidipes": 0.02}
ASSUMED_MORTALITY_PER_TARGET = 0.005  # for the other species: a quarter of G. pallidipes'
OX_TONNES = 0.4  # a tethered, treated ox of this mass kills as one target does (section 7.2)
_HERD_EXPONENT = 0.475  # section 7.3
_SPARED_PER_ANIMAL = 0.97  # a day, by one treated animal per km² (Vale & Torr 2005)


def mortality_per_target(species: str) -> float:
    return MORTALITY_PER_TARGET.get(species, ASSUMED_MORTALITY_PER_TARGET)


def herd_mortality(tonnes: float, per_target: float) -> float:
    """From one treated herd in each km²."""
    return float(per_target * (tonnes / OX_TONNES) ** _HERD_EXPONENT)


def herd_tonnes(mortality: float, per_target: float) -> float:
    return float(OX_TONNES * (mortality / per_target) ** (1 / _HERD_EXPONENT))


def cattle_kill(animals_per_km2: float) -> float:
    """The share of adults that die each day on free-ranging treated cattle."""
    return float(1 - _SPARED_PER_ANIMAL**animals_per_km2)


def cattle_needed(daily_kill: float) -> float:
    return log(1 - daily_kill) / log(_SPARED_PER_ANIMAL)
