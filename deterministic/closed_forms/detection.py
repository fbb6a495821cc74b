"""What an empty trap proves (Hargrove 2003)."""

from math import exp, log


def zero_catch(trap_days: float, efficiency: float, flies_per_km2: float) -> float:
    """The chance of catching nothing."""
    return exp(-trap_days * efficiency * flies_per_km2)


def density_ruled_out(trap_days: float, efficiency: float, confidence: float) -> float:
    """The flies per km² above which something would have been caught, with this confidence."""
    return -log(1 - confidence) / (trap_days * efficiency)
