"""How fast a pupa loses water, and what that does to its chance of emerging (Childs 2009)."""

from dataclasses import dataclass

import numpy as np

from glossina.biology.durations import Celsius
from glossina.errors import InputError
from glossina.support.arrays import Floats
from glossina.wording.message import Message

# Rates are published in pupal masses of G. morsitans an hour, for every species.
PUPAL_MASS_MG = 31.0
MG_A_DAY = PUPAL_MASS_MG * 24
CONDITIONING_C = 24.7  # at which the conditioned surface was measured
FAT_PER_WATER = 1.12  # mg of fat oxidised for each mg of water (section 7)


@dataclass(frozen=True)
class WaterBalance:
    """Tables 1 (with the pupal minima), 2 and 3."""

    puparium: float  # rates relative to G. morsitans
    pupa: float
    emergence: tuple[float, float, float] | None  # peak in %, and its humidity and width
    reserve_mg: float | None = None
    measured_at: float = 24.0


WATER_BALANCE = {
    "austeni": WaterBalance(1.60, 0.712, (101.663, 73.1591, 30.6468)),
    "morsitans": WaterBalance(1, 1, (94.4792, 70.6391, 77.3495), 8.8),
    "pallidipes": WaterBalance(1.50, 1.24, (86.6257, 71.5636, 54.9713), 10.5),
    "submorsitans": WaterBalance(2.44, 0.950, (94.5092, 81.1895, 75.4474)),
    "swynnertoni": WaterBalance(0.830, 0.869, (94.0194, 62.4064, 75.2339), 8.5),
    "palpalis": WaterBalance(2.54, 1.41, (95.8732, 78.8419, 23.4835), 7.7),
    "fuscipes": WaterBalance(2.54, 1.41, (95.8732, 78.8419, 23.4835)),  # borrowed from palpalis
    "tachinoides": WaterBalance(0.818, 0.743, (98.8383, 79.6877, 40.8616), measured_at=30.0),
    "brevipalpis": WaterBalance(10.3, 4.57, (94.0057, 84.0199, 13.6433), 18.7),
    "fuscipleuris": WaterBalance(8.84, 4.45, None),
    "longipennis": WaterBalance(3.62, 2.45, None),
}


def puparium_rate(temperature: Celsius) -> Celsius:
    """Pupal masses an hour in dry air (equation 2)."""
    rate: Celsius = np.exp(0.110268 * temperature - 9.92201) + 0.000354783
    return rate


def pupa_rate(temperature: Celsius) -> Celsius:
    """Pupal masses an hour in dry air (equation 3)."""
    rate: Celsius = np.exp(0.161691 * temperature - 12.9591)
    return rate


def emergence_curve(species: str) -> tuple[float, float, float]:
    if (curve := WATER_BALANCE[species].emergence) is None:
        raise InputError(
            Message("species.no_emergence_curve", species=species), place="fly.species"
        )
    return curve


def emergence_at(species: str, equivalent_humidity: Floats) -> Floats:
    """The share that emerges at a steady humidity, corrected for small laboratory pupae (17)."""
    peak, best, width = emergence_curve(species)
    humidity = (equivalent_humidity + 3.57) / (100 / 90) ** (1 / 3)
    return np.asarray(peak / 100 * np.exp(-((humidity - best) ** 2) / (2 * width**2))).clip(0, 1)
