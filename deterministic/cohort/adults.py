"""One day for one cohort of adults."""

from deterministic.cohort.state import (
    BREEDING,
    NEGLIGIBLE,
    STERILE_MATED,
    VIRGIN,
    WAITING,
    Cohorts,
)
from deterministic.cohort.world import Ground
from glossina.arrays import Floats
from glossina.compiler import inner
from glossina.terms import LATER_GENERATION

# Virgins rarer than this within their cohort all mate, which empties their row for good.
_LAST_VIRGINS = 1e-10


@inner
def mate(
    cohorts: Cohorts, slot: int, time: int, into: int, chance: Floats, fertile: Floats
) -> None:
    """Move today's fertile matings to the kind `into`."""
    flies, totals = cohorts.flies, cohorts.fly_totals
    floor = 1.0 if totals[VIRGIN, slot] < _LAST_VIRGINS * totals[BREEDING, slot] else 0.0
    left = wild = sterile = 0.0
    for cell in range(chance.size):
        mated = flies[VIRGIN, slot, cell] * max(chance[cell], floor)
        flies[VIRGIN, slot, cell] -= mated
        flies[into, slot, cell] += mated * fertile[cell]
        left += flies[VIRGIN, slot, cell]
        wild += mated * fertile[cell]
        if fertile[cell] < 1:
            flies[STERILE_MATED, slot, cell] += mated * (1 - fertile[cell])
            sterile += mated * (1 - fertile[cell])
    if into == BREEDING:
        _blend_due_days(cohorts, slot, wild)
    elif wild > 0:
        shares = cohorts.waiting[slot]
        for day in range(shares.size):
            shares[day] *= totals[WAITING, slot] / (totals[WAITING, slot] + wild)
        shares[time % shares.size] = wild / (totals[WAITING, slot] + wild)
    totals[VIRGIN, slot] = left
    totals[into, slot] += wild
    totals[STERILE_MATED, slot] += sterile


@inner
def _blend_due_days(cohorts: Cohorts, slot: int, joining: float) -> None:
    """Breeders' due days differ from their cohort's once a spray has spared the pregnant."""
    if joining > 0:
        share = joining / (joining + cohorts.fly_totals[BREEDING, slot])
        for day in range(cohorts.due.shape[2]):
            cohorts.due[1, slot, day] += share * (
                cohorts.due[0, slot, day] - cohorts.due[1, slot, day]
            )


@inner
def start_breeding(cohorts: Cohorts, slot: int, time: int) -> None:
    """Release the WAITING who by tomorrow were mated long enough ago to bear a larva."""
    flies, totals, shares = cohorts.flies, cohorts.fly_totals, cohorts.waiting[slot]
    longest = (time + 1) % shares.size
    ready, shares[longest] = shares[longest], 0.0
    rest = 0.0
    for day in range(shares.size):
        rest += shares[day]
    if ready == 0:
        return
    for day in range(shares.size):
        shares[day] = shares[day] / rest if rest > 0 else 0.0
    ready, rest = ready / (ready + rest), rest / (ready + rest)
    _blend_due_days(cohorts, slot, ready * totals[WAITING, slot])
    for cell in range(flies.shape[2]):
        flies[BREEDING, slot, cell] += ready * flies[WAITING, slot, cell]
        flies[WAITING, slot, cell] *= rest
    totals[BREEDING, slot] += ready * totals[WAITING, slot]
    totals[WAITING, slot] *= rest


@inner
def survive(numbers: Floats, death: float, factor: Floats, spared: Floats) -> float:
    total = 0.0
    for cell in range(numbers.size):
        alive = numbers[cell] * max(0.0, 1 - death * factor[cell]) * spared[cell]
        numbers[cell] = alive if alive > NEGLIGIBLE else 0.0
        total += numbers[cell]
    return total


@inner
def disperse(numbers: Floats, hop: float, outside: float, ground: Ground, padded: Floats) -> None:
    """Exchange flies across each border. `padded` has room for a row at either end."""
    cells, row, inflow = numbers.size, ground.columns, ground.inflow
    here, east, west = padded[row:], padded[row + 1 :], padded[row - 1 :]
    north, south = padded[2 * row :], padded
    for _ in range(ground.hops):
        for cell in range(cells):
            here[cell] = numbers[cell]
        for cell in range(cells):
            numbers[cell] += hop * (
                inflow[0, cell] * east[cell]
                + inflow[1, cell] * west[cell]
                + inflow[2, cell] * north[cell]
                + inflow[3, cell] * south[cell]
                - ground.outflow[cell] * here[cell]
            )
        for index in range(ground.links.size):
            link = ground.links[index]
            numbers[link.target] += hop * link.ease * here[link.source]
        if outside > 0:
            add(numbers, ground.gates, hop * outside)


@inner
def count_as_arrived(origins: Floats, present: float, arriving: float) -> None:
    """Flies from beyond the map belong to the later generations."""
    share = arriving / (present + arriving)
    for origin in range(origins.size):
        origins[origin] *= 1 - share
    origins[LATER_GENERATION] += share


@inner
def add(target: Floats, source: Floats, weight: float) -> None:
    for index in range(target.size):
        target[index] += weight * source[index]
