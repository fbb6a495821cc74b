"""A barrier round a circular reserve (Childs 2010, section 6)."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

from deterministic.fem.meshes import sector
from deterministic.fem.solver import Habitat, Spread
from glossina.biology.durations import puparial_duration
from glossina.errors import InputError
from glossina.support.arrays import Floats
from glossina.wording.message import Message

ISOLATED_PERCENT = 4.0  # the paper's "substantially vacant"
DELAY_DAYS = puparial_duration(22.1)
TWO_YEARS = 730
# Assumed, since Tables 1 and 2 were not available to us: inside, and up to 2.5, 5 and any km out.
ZONES_KM = (0.0, 2.5, 5.0)
CAPACITY_PERCENT = {"austeni": (75, 20, 10, 5), "brevipalpis": (100, 50, 20, 10)}
GROWTH = (0.017, 0.0085, 0.0085, 0.0085)
_BEYOND_KM, _ELEMENT_KM = 25.0, 0.25


def capacity(species: str, km_outside: Floats) -> Floats:
    if species not in CAPACITY_PERCENT:
        raise InputError(Message("references.no_capacities", species=species))
    return np.array(CAPACITY_PERCENT[species], float)[np.digitize(km_outside, ZONES_KM)]


def reserve_habitat(species: str, diffusion: float, km_outside: Floats) -> Habitat:
    growth = np.array(GROWTH)[np.digitize(km_outside, ZONES_KM)]
    return Habitat(diffusion, growth, capacity(species, km_outside))


@dataclass(frozen=True)
class Barrier:
    species: str
    radius_km: float
    diffusion: float
    width_km: float
    mortality: float

    def solve(self) -> tuple[float, float]:
        """The lowest density across it after two years of settling and two of control; and the
        lowest anywhere at any time, which is negative if the equation has overshot."""
        inner = min(self.radius_km * 0.999, 60.0)  # farther in, nothing varies
        marks = np.unique(
            np.round([-inner, *ZONES_KM, self.width_km, self.width_km + _BEYOND_KM], 6)
        )
        pieces = [
            np.linspace(low, high, int(np.ceil((high - low) / _ELEMENT_KM)), endpoint=False)
            for low, high in pairwise(marks)
        ]
        basis = sector(self.radius_km + np.concatenate([*pieces, marks[-1:]]))
        points = np.hypot(*np.asarray(basis.global_coordinates())) - self.radius_km
        nodes = np.hypot(*basis.doflocs) - self.radius_km
        habitat = reserve_habitat(self.species, self.diffusion, points)
        spread = Spread(basis, habitat, capacity(self.species, nodes), longest_delay=DELAY_DAYS)
        spread.advance(TWO_YEARS, DELAY_DAYS)
        spread.impose(self.mortality * ((points > 0) & (points < self.width_km)))
        spread.advance(TWO_YEARS, DELAY_DAYS)
        across = (nodes > -1e-6) & (nodes < self.width_km + 1e-6)
        return float(spread.density[across].min()), spread.lowest

    def least(self, key: str) -> "Barrier":
        """The same, with the least `mortality` or `width_km` that isolates the reserve."""
        low, high = {"mortality": (0.0, 1.0), "width_km": (0.05, 30.0)}[key]

        def having(value: float) -> Barrier:
            return replace(self, **{key: value})  # type: ignore[arg-type]

        def excess(value: float) -> float:
            return having(value).solve()[0] - ISOLATED_PERCENT

        if excess(high) > 0:
            cause = (
                Message("references.no_width_isolates", most_km=high)
                if key == "width_km"
                else Message("references.no_mortality_isolates", most=high)
            )
            raise InputError(cause, Message("references.raise_the_other"))
        return having(low if excess(low) <= 0 else brentq(excess, low, high, rtol=1e-3))
