"""The kill of a baited target against G. morsitans, from each of two sites, by the cohort model."""

from collections.abc import Callable, Collection, Mapping
from math import log
from statistics import geometric_mean

from scipy.optimize import brentq

from deterministic.expectation import Expectation, expect
from experiments.evidence.field.record import RIFA_CENTRE
from glossina.loading import EXAMPLES, load_scenario
from glossina.scenario import Scenario
from glossina.site import build_site

KEY = "control.0.mortality_per_target"


def _rifa(twin: Expectation, scenario: Scenario) -> float:
    """The least kill that leaves 0.01 % at the centre."""
    centre = build_site(scenario).cover(RIFA_CENTRE)
    left = twin.survivors["females"] @ centre / centre.sum()
    return float(log(left / (twin.daily["females"][0] / centre.size) / 1e-4))


def _antelope(twin: Expectation, scenario: Scenario) -> float:
    """The kill at which a catch after day 274 is as likely as not."""
    adults = (twin.daily["females"] + twin.daily["males"])[275:].sum()
    return float(log(adults * build_site(scenario).survey_hazard.mean() / log(2)))


_MISFITS = {"rifa-morsitans": _rifa, "antelope-morsitans": _antelope}


def fit_each(names: Collection[str]) -> dict[str, float]:
    """By example: the daily hazard from one target per km²."""
    return {name: _fit(name, misfit) for name, misfit in _MISFITS.items() if name in names}


def _fit(name: str, misfit: Callable[[Expectation, Scenario], float]) -> float:
    def at(kill: float) -> float:
        scenario = load_scenario(EXAMPLES[name], {KEY: kill})
        return misfit(expect(scenario), scenario)

    return float(brentq(at, 0.003, 0.04, xtol=1e-4))


def combined(fits: Mapping[str, float], without: str | None = None) -> float:
    return geometric_mean(kill for name, kill in fits.items() if name != without)
