"""Childs (2009), integrated in fine steps. It shares only its coefficients with the agents."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from glossina.biology import water_loss_rates as paper
from glossina.biology.durations import FEMALE_PUPA, MALE_PUPA, puparial_duration
from glossina.errors import InputError
from glossina.life_history.clocks import CLOCK_RANGE_C
from glossina.support.arrays import Floats, Mask
from glossina.wording.message import Message

_LONGEST_DAYS = 500
_DRIEST = -250.0  # an equivalent humidity at which no pupa of any species emerges


@dataclass(frozen=True)
class WaterLoss:
    """One species' pupae. As in the paper, all develop at the pace of G. morsitans."""

    species: str
    surface: tuple[float, ...] | None = None  # the six coefficients of equation 6
    excretion_mg: tuple[float, float] | None = None
    steps: int = 300  # a multiple of 30, so that no step straddles two periods

    def days(
        self, temperature: Floats | float, male: bool = False, first_day: float = 1.0
    ) -> Floats:
        """When each step ends, for a pupa deposited with `first_day` of day 0 left."""
        felt = np.clip(_daily(temperature), *CLOCK_RANGE_C)
        rates = 1 / puparial_duration(felt, MALE_PUPA if male else FEMALE_PUPA)
        clock = np.cumsum(rates) - (1 - first_day) * rates[0]
        if clock[-1] < 1:
            raise InputError(Message("references.weather_too_short"))
        times = np.array([1 - first_day, *range(1, clock.size + 1)])
        return np.asarray(np.interp(np.linspace(0, 1, self.steps + 1), np.append(0, clock), times))

    def loss_mg(
        self,
        temperature: Floats | float,
        humidity: Floats | float,
        male: bool = False,
        first_day: float = 1.0,
    ) -> float:
        """Under daily means from the day of deposit, or constant ones."""
        steps = self.days(temperature, male, first_day)
        # The weather jumps at midnight, so steps are cut there too.
        ends = np.union1d(steps, np.arange(1, steps[-1]))
        middles = (ends[1:] + ends[:-1]) / 2
        day = middles.astype(int)
        degrees, percent = _daily(temperature)[day], _daily(humidity)[day]
        balance, dryness = paper.WATER_BALANCE[self.species], (100 - percent) / 100
        puparium = balance.puparium * paper.puparium_rate(degrees) * dryness
        pupa = balance.pupa * paper.pupa_rate(degrees)
        at = np.interp(middles, steps, np.linspace(0, 30, steps.size))  # in thirtieths
        share = np.select(  # of the puparial rate, in equations 12 to 16
            [at < 4, at < 6, at < 8, at < 25, at < 29],
            [
                1.0,
                1 - 27 / 31 * (at - 4) / 2,
                4 / 31 - 3 / 31 * (at - 6) / 2,
                1 / 30 * (at - 8) / 17,
                1 / 30 + 7 / 30 * (at - 25) / 4,
            ],
            1.0,
        )

        def lost(period: Mask, response: Floats) -> float:
            rate = share * puparium + (1 - share) * pupa * response
            return float((rate * np.diff(ends))[period].sum() * paper.MG_A_DAY)

        early = lost(at < 8, dryness)
        if self.excretion_mg:
            wet, dry = self.excretion_mg
            early = max(early, dry + percent[0] / 100 * (wet - dry))
        return early + lost(at > 8, self._conditioned(early, percent) if self.surface else dryness)

    def _conditioned(self, early_mg: float, h: Floats) -> Floats:
        w = early_mg / paper.PUPAL_MASS_MG
        terms = np.broadcast_arrays(1.0, h, w, w * h, h**2, w**2)
        rate = np.dot(self.surface or (), terms) / paper.pupa_rate(paper.CONDITIONING_C)
        return np.asarray(rate, float).clip(0)

    @cached_property
    def _steady_losses(self) -> tuple[Floats, Floats]:
        """A female's loss at each steady humidity, at the temperature of the measurements."""
        plain = not (self.surface or self.excretion_mg)  # then the loss is linear in humidity
        humidities = np.linspace(100, _DRIEST, 2 if plain else 351)
        temperature = paper.WATER_BALANCE[self.species].measured_at
        return np.maximum.accumulate([self.loss_mg(temperature, h) for h in humidities]), humidities

    def equivalent_humidity(self, loss_mg: float) -> float:
        """The steady humidity that costs as much. It is negative where dry air would cost less."""
        return float(np.interp(loss_mg, *self._steady_losses))

    def emergence(self, loss_mg: float) -> float:
        return float(paper.emergence_at(self.species, np.array(self.equivalent_humidity(loss_mg))))

    def median_loss_mg(self) -> float:
        """The loss that half survive, which the paper sets against the measured reserve."""
        losses, humidities = self._steady_losses
        best = np.interp(-paper.emergence_curve(self.species)[1], -humidities, losses)
        return float(brentq(lambda loss: self.emergence(loss) - 0.5, best, losses[-1]))


def _daily(values: Floats | float) -> Floats:
    return (
        np.full(_LONGEST_DAYS, values, float)
        if np.ndim(values) == 0
        else np.asarray(values)[:_LONGEST_DAYS]
    )
