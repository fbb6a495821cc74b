"""Daily rates of development. A clock adds them up, and its stage ends at 1."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from glossina.biology.durations import (
    COOL_C,
    LarvalRate,
    PuparialCurve,
    first_larva_age,
    interlarval_period,
    puparial_duration,
)
from glossina.biology.species import SPECIES
from glossina.settings.fly import FlySettings
from glossina.support.arrays import Floats

# The formulae lose meaning far from the temperatures that they were fitted at (assumed limits).
CLOCK_RANGE_C = (10.0, 40.0)
_LONGEST_STAGE_DAYS = 450  # so that no choice of coefficients can stop a clock


@dataclass(frozen=True, eq=False)
class Clocks:
    """The share of each stage that passes on each day."""

    first_larva: Floats
    interlarval: Floats
    puparial: Floats  # [day, sex]

    @cached_property
    def first_larva_total(self) -> Floats:
        """The sum of the rates of all earlier days."""
        return np.concatenate([[0.0], np.cumsum(self.first_larva)])

    @cached_property
    def interlarval_total(self) -> Floats:
        return np.concatenate([[0.0], np.cumsum(self.interlarval)])


def clock_rates(fly: FlySettings, temperature: Floats, species: str | None = None) -> Clocks:
    felt = np.clip(temperature, *CLOCK_RANGE_C)
    factor = SPECIES[species or fly.species].puparial_factor

    def rate(fixed_days: float | None, days: Floats) -> Floats:
        daily = 1 / days if fixed_days is None else np.full_like(days, 1 / fixed_days)
        return np.asarray(daily).clip(1 / _LONGEST_STAGE_DAYS)

    first = LarvalRate(fly.first_larva_rate, fly.first_larva_rate_per_degree)
    later = LarvalRate(fly.interlarval_rate, fly.interlarval_rate_per_degree)
    female = PuparialCurve(fly.female_pupa_k, fly.female_pupa_a, fly.female_pupa_b)
    male = PuparialCurve(fly.male_pupa_k, fly.male_pupa_a, fly.male_pupa_b)
    first_age = first_larva_age(felt, first)
    if (slope := fly.first_larva_rate_per_cool_degree) is not None:
        slower = (slope - first.per_degree) * np.maximum(COOL_C - felt, 0)
        first_age = 1 / np.maximum(1 / first_age - slower, 1 / _LONGEST_STAGE_DAYS)
    return Clocks(
        rate(fly.first_larva_days, first_age),
        rate(fly.interlarval_days, interlarval_period(felt, later)),
        np.column_stack(
            [
                rate(fly.female_puparial_days, factor * puparial_duration(felt, female)),
                rate(fly.male_puparial_days, factor * puparial_duration(felt, male)),
            ]
        ),
    )
