"""The constant-temperature results of Childs (2011) for aerial spraying."""

from dataclasses import dataclass
from functools import cached_property
from math import exp, floor

import numpy as np
from scipy.optimize import brentq

from deterministic.closed_forms.williams import balanced_emergence, solve_williams
from glossina.biology.durations import first_larva_age, interlarval_period, puparial_duration
from glossina.support.arrays import Floats
from glossina.support.terms import (
    GENERATION,
    LATER_GENERATION,
    ORIGINAL_ADULT,
    ORIGINS,
    PRE_SPRAY_PUPA,
)

FEMALE_SHARE = 0.5
SAFETY_MARGIN_DAYS = 2.0


def papers_emergence(temperature: float) -> float:
    """β of Table 2: flies of both sexes emerging per female per day, given for 16, 18 … 30 °C."""
    table = (0.0082, 0.0126, 0.0167, 0.0202, 0.0233, 0.0260, 0.0284, 0.0307)
    return float(np.interp(temperature, np.arange(16, 31, 2), table))


def cycle_length(temperature: float, margin: float = SAFETY_MARGIN_DAYS) -> float:
    """Days between sprays (equation 5)."""
    return first_larva_age(temperature) - margin


def number_of_sprays(temperature: float, margin: float = SAFETY_MARGIN_DAYS) -> int:
    """Equation 8, with unrounded durations."""
    return floor(puparial_duration(temperature) / cycle_length(temperature, margin)) + 3


def key_temperatures(margin: float = SAFETY_MARGIN_DAYS) -> list[float]:
    """The °C from 16 to 30 above which one spray fewer is needed (equation 9)."""

    def excess(temperature: float, sprays: int) -> float:
        return (sprays - 3) * cycle_length(temperature, margin) - puparial_duration(temperature)

    counts = range(number_of_sprays(16, margin), number_of_sprays(30, margin), -1)
    return [float(brentq(excess, 16, 30, args=(sprays,))) for sprays in counts]


@dataclass(frozen=True)
class SprayCampaign:
    """The paper's campaign, with its durations rounded to whole days."""

    temperature: float
    kill: float
    females: float = 8e6
    balanced: bool = False  # start from a population in balance, not from Table 2's β
    sprays: int | None = None

    @cached_property
    def days(self) -> tuple[int, int, int, int]:
        """τ₀, τ₁, τ₂ and σ."""
        periods = (puparial_duration, first_larva_age, interlarval_period, cycle_length)
        pupal, first, later, cycle = (round(period(self.temperature)) for period in periods)
        return pupal, first, later, cycle

    @cached_property
    def last_spray(self) -> int:
        return self.days[3] * ((self.sprays or number_of_sprays(self.temperature)) - 1)

    @cached_property
    def daily_females(self) -> float:
        """γNβ: females that emerge each day from pupae deposited before spraying."""
        emergence = balanced_emergence if self.balanced else papers_emergence
        return FEMALE_SHARE * self.females * emergence(self.temperature)

    @cached_property
    def mortality(self) -> float:
        return solve_williams("adult_mortality", self.temperature).adult_mortality

    @property
    def daughters_per_larva(self) -> float:
        """That are female and live to emerge. The paper's formulae leave out miscarriage."""
        return FEMALE_SHARE * exp(-0.01 * self.days[0])

    def lives_to(self, age: float) -> float:
        """exp(−δ*): natural survival from emergence, with mortality doubled until ovulation."""
        return exp(-self.mortality * (age + min(age, self.days[1] - self.days[2])))

    def spared(self, emerged: int, day: int) -> float:
        """The chance of outliving the sprays after one day, up to and on another."""
        return (1 - self.kill) ** (day // self.days[3] - emerged // self.days[3])

    def simple_estimate(self) -> tuple[float, float]:
        """Female flies and pupae left (section 4.1). It presumes four sprays, as at 24 °C."""
        _, first, later, cycle = self.days
        spared, young = 1 - self.kill, self.lives_to(cycle / 2)
        mothers = self.females * exp(-cycle / 2 * self.mortality)
        daughters = cycle * mothers / later * self.daughters_per_larva * young
        emerged_late = cycle * self.daily_females * young * exp(-cycle * self.mortality)
        pupae = 2 * cycle * self.daily_females * self.daughters_per_larva * self.lives_to(first)
        return (daughters + emerged_late) * spared**2, pupae * spared

    def daughters_of_pre_spray_pupae(self) -> float:
        """Section 7: those left in the ground that will emerge."""
        pupal, first, later, _ = self.days
        total = 0.0
        for emergence in range(self.last_spray + 1, self.last_spray + pupal + 1):
            born = emergence - pupal
            for age in range(first, born, later):
                if born - age <= pupal:
                    total += self.lives_to(age) * self.spared(born - age, born)
        return total * self.daily_females * self.daughters_per_larva

    def survivors_by_origin(self) -> Floats:
        """Female [flies, pupae that will emerge] of each origin, by following every cohort."""
        (pupal, first, later, _), end = self.days, self.last_spray
        emerging = np.zeros((end + pupal + 1, len(ORIGINS)))
        emerging[1 : pupal + 1, PRE_SPRAY_PUPA] = self.daily_females
        offspring = np.minimum(np.arange(len(ORIGINS)) + GENERATION, LATER_GENERATION)
        originals = self.females * (1 - self.kill)
        for day in range(1, end + 1):
            mothers = np.zeros(len(ORIGINS))
            originals = self.females * exp(-self.mortality * day) * self.spared(-1, day)
            mothers[ORIGINAL_ADULT] = originals / later
            for age in range(first, day, later):
                mothers += emerging[day - age] * self.lives_to(age) * self.spared(day - age, day)
            np.add.at(emerging[day + pupal], offspring, mothers * self.daughters_per_larva)
        flies = np.eye(len(ORIGINS))[ORIGINAL_ADULT] * originals
        # As in section 4.1, a fly that emerges on the day of a spray meets it. Section 7 lets
        # mothers escape that spray, and we follow it above.
        for day in range(1, end + 1):
            flies += emerging[day] * self.lives_to(end - day) * self.spared(day - 1, end)
        return np.array([flies, emerging[end + 1 :].sum(axis=0)])
