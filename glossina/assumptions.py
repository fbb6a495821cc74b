"""What nobody has measured, and yet may decide a campaign."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from glossina.biology.bait_response import TINY_TARGET_MORTALITY
from glossina.scenario import Scenario
from glossina.settings.set_keys import is_set
from glossina.settings.uncertainty import Distribution

ALL_TOGETHER = "all together"
Changes = dict[str, Any]  # by dotted key
_FASTEST_GROWTH, _MOST_POCKETS, _POCKET_HAZARD = 0.015, 0.05, 0.5
_TINY, _WEAKEST_TINY = "fly.tiny_target_mortality", TINY_TARGET_MORTALITY / 2


@dataclass(frozen=True)
class Assumption:
    name: str
    key: str
    meaning: str
    default: str
    range: Distribution
    cautious_end: str  # it follows "if"
    source: str
    applies: Callable[[Scenario], bool]  # whether there is anything to draw
    to_cautious: Callable[[Scenario, float], Changes]  # given the scenario's growth when sparse
    matters: Callable[[Scenario], bool] = lambda scenario: True


def _ends(scenario: Scenario, key: str, value: float) -> tuple[float, float]:
    return scenario.uncertain[key].extremes if key in scenario.uncertain else (value, value)


def _fast_growth(scenario: Scenario, growth: float) -> Changes:
    least, most = _ends(scenario, "fly.growth_when_sparse_per_day", growth)
    if least >= _FASTEST_GROWTH:
        return {}
    return {
        "fly.density_dependence": True,
        "fly.density_dependent_share": None,
        "fly.growth_when_sparse_per_day": max(most, _FASTEST_GROWTH),
    }


def _many_pockets(scenario: Scenario, growth: float) -> Changes:
    least, most = _ends(scenario, "pockets.share", scenario.pockets.share)
    weakest, strongest = _ends(scenario, "pockets.hazard", scenario.pockets.hazard)
    if least >= _MOST_POCKETS and strongest <= _POCKET_HAZARD:
        return {}
    return {
        "pockets.share": max(most, _MOST_POCKETS),
        "pockets.hazard": min(weakest, _POCKET_HAZARD),
    }


def _weak_targets(scenario: Scenario, growth: float) -> Changes:
    least, most = _ends(scenario, _TINY, scenario.fly.tiny_target_mortality)
    return {} if most <= _WEAKEST_TINY else {_TINY: min(least, _WEAKEST_TINY)}


ASSUMPTIONS = (
    Assumption(
        "mating",
        "fly.mating_chance_per_male_per_km2",
        "A virgin's daily chance of mating, for each male per km²",
        "0.1",
        Distribution(distribution="loguniform", low=0.05, high=1),
        "the last females always find mates",
        "Vale & Torr (2005) assume the default; Childs (2011) takes the cautious end. No field "
        "curve exists, so the range is assumed",
        lambda scenario: scenario.fly.mate_finding,
        lambda scenario, _: {"fly.mate_finding": False} if scenario.fly.mate_finding else {},
    ),
    Assumption(
        "growth",
        "fly.growth_when_sparse_per_day",
        "Daily growth of a sparse population",
        "0.004 to 0.007, by temperature",
        Distribution(distribution="uniform", low=0.004, high=_FASTEST_GROWTH),
        "survivors breed back quickly",
        "0.0054 on Antelope Island (Vale et al. 1986); 0.0148 at Lambwe, probably helped by "
        "immigration (Turner & Brightwell 1986)",
        lambda scenario: (
            scenario.fly.density_dependence and not is_set(scenario, "fly.density_dependent_share")
        ),
        _fast_growth,
    ),
    Assumption(
        "pockets",
        "pockets.share",
        "Share of the land in lasting pockets that get half the hazard",
        "0",
        Distribution(distribution="uniform", low=0, high=_MOST_POCKETS),
        "pockets on 5 % of the land get half of the control",
        "Assumed. Lambwe's conifers got a third to two thirds of the thicket's hazard",
        lambda scenario: bool(scenario.fly_controls),
        _many_pockets,
    ),
    Assumption(
        "tiny targets",
        _TINY,
        "Daily hazard from one new tiny target on each km of river",
        f"{TINY_TARGET_MORTALITY:g}",
        Distribution(distribution="loguniform", low=_WEAKEST_TINY, high=2 * TINY_TARGET_MORTALITY),
        "tiny targets kill half as well as in Uganda",
        "Fitted to north-west Uganda (Tirados et al. 2015); the range is assumed",
        lambda scenario: True,
        _weak_targets,
        lambda scenario: any(control.kind == "tiny-targets" for control in scenario.fly_controls),
    ),
)


def doubted(scenario: Scenario) -> list[Assumption]:
    """Those that `field_doubt` draws."""
    return [
        one
        for one in ASSUMPTIONS
        if scenario.field_doubt
        and one.matters(scenario)
        and one.applies(scenario)
        and not is_set(scenario, one.key)
    ]


def cautious_ends(scenario: Scenario, growth: float) -> dict[str, Changes]:
    """Each assumption's, and last all together. None is more hopeful than the scenario."""
    each = {
        one.name: one.to_cautious(scenario, growth) for one in ASSUMPTIONS if one.matters(scenario)
    }
    return each | {ALL_TOGETHER: {k: v for changes in each.values() for k, v in changes.items()}}
