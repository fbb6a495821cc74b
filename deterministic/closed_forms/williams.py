"""Williams' equation, which ties fecundity, three mortalities and growth together.

Childs (2011) prints τ₁ for the time to the first ovulation. It must be τ₁ − τ₂, as here.
"""

from dataclasses import dataclass, fields, replace
from math import exp, expm1

from scipy.optimize import brentq

from glossina.biology.durations import first_larva_age, interlarval_period, puparial_duration
from glossina.errors import InputError, suggest
from glossina.wording.message import Message

_UNBALANCED = {
    "adult_mortality": Message("references.unbalanced_adults"),
    "pupal_mortality": Message("references.unbalanced_pupae"),
    "young_mortality": Message("references.unbalanced_young"),
    "fecundity": Message("references.unbalanced_fecundity"),
    "growth": Message("references.unbalanced_growth"),
}


@dataclass(frozen=True)
class VitalRates:
    """Daily rates. The defaults are the worst case of Childs (2011)."""

    adult_mortality: float = 0.0
    pupal_mortality: float = 0.01
    young_mortality: float | None = None  # before ovulation; by default twice the adults'
    fecundity: float = 0.475  # daughters for each cycle
    growth: float = 0.0

    @property
    def before_ovulation(self) -> float:
        return 2 * self.adult_mortality if self.young_mortality is None else self.young_mortality


def surplus(rates: VitalRates, temperature: float) -> float:
    """The equation's left side less its right: zero when the rates agree."""
    periods = puparial_duration, first_larva_age, interlarval_period
    return surplus_over(rates, *(period(temperature) for period in periods))


def surplus_over(rates: VitalRates, pupal: float, first_larva: float, cycle: float) -> float:
    """The same, for given durations in days."""
    young = first_larva - cycle
    lost = (
        pupal * (rates.pupal_mortality + rates.growth)
        + young * (rates.before_ovulation + rates.growth)
        + cycle * (rates.adult_mortality + rates.growth)
    )
    return rates.fecundity * exp(-lost) + expm1(-cycle * (rates.adult_mortality + rates.growth))


def solve_williams(unknown: str, temperature: float, rates: VitalRates | None = None) -> VitalRates:
    """`rates`, with the one named `unknown` set so that they agree."""
    given, names = rates or VitalRates(), [field.name for field in fields(VitalRates)]
    if unknown not in names:
        raise InputError(
            Message("references.not_in_equation", name=unknown), suggest(unknown, names)
        )
    low, high = {"growth": (-given.adult_mortality, 1.0), "fecundity": (0.0, 1.0)}.get(
        unknown, (0.0, 2.0)
    )

    def with_value(value: float) -> VitalRates:
        return replace(given, **{unknown: value})

    if surplus(with_value(low), temperature) * surplus(with_value(high), temperature) > 0:
        raise InputError(_UNBALANCED[unknown], Message("references.lower_a_rate"))
    return with_value(brentq(lambda x: surplus(with_value(x), temperature), low, high, xtol=1e-14))


def balanced_emergence(temperature: float) -> float:
    """Flies of both sexes that must emerge, per female per day, to hold a population steady."""
    rates = solve_williams("adult_mortality", temperature)
    young = first_larva_age(temperature) - interlarval_period(temperature)
    matured = exp(-rates.before_ovulation * young)
    return 2 / ((1 - matured) / rates.before_ovulation + matured / rates.adult_mortality)
