"""The village of Rogers (1988), and the cover that ends transmission (Hargrove et al. 2012)."""

from dataclasses import dataclass, replace
from math import exp, expm1, log1p

from scipy.optimize import brentq

from glossina.biology.trypanosomes import ROGERS, Trypanosome

_FEEDING = 0.25  # meals a day
_HOSTS = {"people": (300, 0.3), "cattle": (50, 0.7)}  # their numbers, and shares of the meals


@dataclass(frozen=True)
class Village:
    trypanosome: str  # vivax, congolense or brucei
    flies: float = 5000
    mortality: float = 0.03  # of flies, a day
    drugged: float = 0.0  # the share of animals

    @property
    def _kind(self) -> Trypanosome:
        return ROGERS[self.trypanosome]

    @property
    def _susceptible(self) -> float:
        """Only a fly that feeds on its first day can take up T. brucei."""
        leaving = _FEEDING + self.mortality
        return 1.0 if self._kind.later_meals else -self.mortality * expm1(-leaving) / leaving

    def _pressure(self, host: str) -> float:
        """Infections of one host a day, were every fly infective."""
        number, share = _HOSTS[host]
        return _FEEDING * share * self._kind.courses[host].susceptibility * self.flies / number

    def _uptake(self, host: str) -> float:
        """Infections of one susceptible fly a day, were every such host infectious."""
        untreated = 1 - self.drugged * (host == "cattle")
        return _FEEDING * _HOSTS[host][1] * untreated * self._kind.first_meal

    @property
    def _outliving(self) -> float:
        return exp(-self.mortality * self._kind.incubation_days)

    def r0_from(self, host: str) -> float:
        if (course := self._kind.courses.get(host)) is None:
            return 0.0
        infected = self._susceptible * self._uptake(host) * course.infectious_days
        return infected * self._outliving * self._pressure(host) / self.mortality

    @property
    def r0(self) -> float:
        """From host to host. Some quote its square root."""
        return sum(map(self.r0_from, _HOSTS))

    def infected(self, host: str, infective: float) -> float:
        """The share that is infectious, when this share of flies is infective."""
        if (course := self._kind.courses.get(host)) is None:
            return 0.0
        force = self._pressure(host) * infective
        whole = course.incubation_days + course.infectious_days + course.immune_days
        return force * course.infectious_days / (1 + force * whole)

    @property
    def flies_infective(self) -> float:
        def gain(infective: float) -> float:
            force = sum(self._uptake(host) * self.infected(host, infective) for host in _HOSTS)
            leaving = self.mortality + force * bool(self._kind.later_meals)
            return self._susceptible * force * self._outliving / leaving / infective - 1

        return float(brentq(gain, 1e-15, 1, xtol=1e-15)) if gain(1e-15) > 0 else 0.0

    def with_insecticide(self, cover: float) -> "Village":
        """A meal on a treated animal kills. The number of flies is held, as no real one can be."""
        hazard = -log1p(-_HOSTS["cattle"][1] * cover) * _FEEDING
        return replace(self, mortality=self.mortality + hazard)

    def cover_needed(self, method: str) -> float | None:
        """The share of animals on drugs, or under insecticide, that brings R₀ to 1."""

        def excess(cover: float) -> float:
            drugs = method == "drugs"
            return (replace(self, drugged=cover) if drugs else self.with_insecticide(cover)).r0 - 1

        return 0.0 if excess(0) <= 0 else None if excess(1) > 0 else float(brentq(excess, 0, 1))
