"""Life expectancy when starvation is the only death (Bursell, appendix I)."""

import numpy as np

from glossina.biology.hunger import FEEDING_SPAN, hunger_cycle

OLD_AGE_DAYS = 100.0


def life_expectancy(encounter: float, temperature: float) -> float:
    """Days, for a daily chance of meeting a host."""
    cycle = hunger_cycle(temperature)
    starving = (1 - encounter) ** (FEEDING_SPAN * cycle)
    return float(cycle / max(starving, cycle / OLD_AGE_DAYS))


def replacement_days(temperature: float) -> float:
    """The life in which a female bears two larvae: 40 days at 20 °C, and 20 at 30 °C."""
    return float(np.interp(temperature, [20, 30], [40, 20]))


def replacement_encounter(temperature: float) -> float:
    """The daily chance of meeting a host at which she lives that long on average."""
    cycle = hunger_cycle(temperature)
    return float(1 - (cycle / replacement_days(temperature)) ** (1 / (FEEDING_SPAN * cycle)))
