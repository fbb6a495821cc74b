"""A number that is known only as a distribution."""

from math import exp, log, sqrt
from statistics import NormalDist
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from glossina.settings.section import InvalidValue, Number, Positive, Section
from glossina.wording.message import Message

# Draws stay within these quantiles, so that a scenario can be checked at its extremes.
EXTREMES = (0.0005, 0.9995)
_NEEDS = {
    "uniform": ("low", "high"),
    "loguniform": ("low", "high"),
    "triangular": ("low", "mode", "high"),
    "normal": ("mean", "sd"),
    "lognormal": ("mean", "sd"),
    "beta": ("mean", "sd"),
    "values": ("values",),
}


class Distribution(Section):
    """Write it in place of a number, as `{ distribution = "uniform", low = 0.9, high = 0.99 }`."""

    distribution: Literal[
        "uniform", "loguniform", "triangular", "normal", "lognormal", "beta", "values"
    ]
    """`uniform`, `loguniform`, `triangular`, `normal`, `lognormal`, `beta` or `values`."""
    low: Number | None = None
    """The least value. It cuts off a normal, lognormal or beta distribution."""
    high: Number | None = None
    """The greatest value. It cuts off a normal, lognormal or beta distribution."""
    mode: Number | None = None
    """The peak of a triangular distribution."""
    mean: Number | None = None
    """The mean of a normal, lognormal or beta distribution, before any cutting off."""
    sd: Positive | None = None
    """The standard deviation of a normal, lognormal or beta distribution, before cutting off."""
    values: Annotated[tuple[Number, ...], Field(min_length=1)] | None = None
    """Equally likely values."""
    together: str | None = None
    """A group name. Keys in one group are drawn at the same quantile, or place in `values`."""

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        needs = _NEEDS[self.distribution]
        for key in ("low", "mode", "high", "mean", "sd", "values"):
            given, cuts = getattr(self, key) is not None, key in ("low", "high") and "sd" in needs
            if given != (key in needs) and not cuts:
                cause = Message("distributions.meaningless" if given else "general.missing")
                mend = Message("distributions.takes", distribution=self.distribution, keys=needs)
                raise InvalidValue(cause, mend, key)
        ends = [value for value in (self.low, self.mode, self.high) if value is not None]
        if ends != sorted(ends) or (self.low is not None and self.low == self.high):
            raise InvalidValue(Message("distributions.out_of_order"))
        mean, sd = self.mean or 0, self.sd or 0
        if self.distribution == "beta" and not 0 < mean < 1:
            raise InvalidValue(Message("distributions.mean_not_a_share", mean=mean), key="mean")
        if self.distribution == "beta" and sd**2 >= mean * (1 - mean):
            raise InvalidValue(Message("distributions.too_wide", mean=mean), key="sd")
        if self.distribution == "lognormal" and mean <= 0:
            raise InvalidValue(Message("distributions.mean_not_positive"), key="mean")
        if self.distribution == "loguniform" and ends[0] <= 0:
            raise InvalidValue(Message("distributions.low_not_positive"), key="low")
        if "sd" in needs and self._cut()[1] - self._cut()[0] < 1e-6:
            raise InvalidValue(Message("distributions.all_cut_off"))
        return self

    def quantile(self, share: float) -> float:
        if self.values:
            return self.values[min(int(share * len(self.values)), len(self.values) - 1)]
        share, low, high = min(max(share, EXTREMES[0]), EXTREMES[1]), self.low or 0, self.high or 0
        if self.distribution == "uniform":
            return low + share * (high - low)
        if self.distribution == "loguniform":
            return float(low * (high / low) ** share)
        if self.mode is not None:
            if share * (high - low) < self.mode - low:
                return low + sqrt(share * (high - low) * (self.mode - low))
            return high - sqrt((1 - share) * (high - low) * (high - self.mode))
        below, within = self._cut()
        return float(self._curve()[1](below + share * (within - below)))

    @property
    def middle(self) -> float:
        return sorted(self.values)[len(self.values) // 2] if self.values else self.quantile(0.5)

    @property
    def extremes(self) -> tuple[float, float]:
        return (
            (min(self.values), max(self.values))
            if self.values
            else (self.quantile(0), self.quantile(1))
        )

    def _cut(self) -> tuple[float, float]:
        below = self._curve()[0]
        return 0 if self.low is None else below(self.low), 1 if self.high is None else below(
            self.high
        )

    def _curve(self) -> tuple[Any, Any]:
        """The cumulative distribution and its inverse."""
        mean, sd = self.mean or 0, self.sd or 1
        if self.distribution == "beta":
            from scipy.special import betainc, betaincinv

            size = mean * (1 - mean) / sd**2 - 1
            a, b = mean * size, (1 - mean) * size
            return lambda x: betainc(a, b, min(max(x, 0), 1)), lambda p: betaincinv(a, b, p)
        if self.distribution == "normal":
            return NormalDist(mean, sd).cdf, NormalDist(mean, sd).inv_cdf
        variance = log(1 + (sd / mean) ** 2)
        logs = NormalDist(log(mean) - variance / 2, sqrt(variance))
        return lambda x: logs.cdf(log(x)) if x > 0 else 0, lambda p: exp(logs.inv_cdf(p))

    def __str__(self) -> str:
        if self.values:
            low, high = self.extremes
            return str(Message("distributions.values", count=len(self.values), low=low, high=high))
        keys = ("low", "mode", "high", "mean", "sd")
        given = (f"{key} {getattr(self, key):g}" for key in keys if getattr(self, key) is not None)
        return f"{self.distribution}: {', '.join(given)}"


# Standard errors of Hargrove's fits, as given in Childs (2009, 2011).
PUBLISHED_ERRORS = {
    "female_pupa_k": 0.001,
    "female_pupa_a": 0.2,
    "female_pupa_b": 0.01,
    "male_pupa_k": 0.001,
    "male_pupa_a": 0.2,
    "male_pupa_b": 0.01,
    "first_larva_rate": 0.002,
    "first_larva_rate_per_degree": 0.0009,
    "interlarval_rate": 0.0004,
    "interlarval_rate_per_degree": 0.0001,
}
