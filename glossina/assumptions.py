"""The cautious end of what nobody has measured. docs/field.md gives the sources."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from glossina.biology.bait_response import TINY_TARGET_MORTALITY
from glossina.scenario import Scenario

ALL_TOGETHER = "all together"
Changes = dict[str, Any]  # by dotted key
_FASTEST_GROWTH, _MOST_POCKETS, _POCKET_HAZARD = 0.015, 0.05, 0.5
_TINY, _WEAKEST_TINY = "fly.tiny_target_mortality", TINY_TARGET_MORTALITY / 2


@dataclass(frozen=True)
class Assumption:
    name: str
    cautious_end: str  # it follows "if"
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
        "the last females always find mates",
        lambda scenario, _: {"fly.mate_finding": False} if scenario.fly.mate_finding else {},
    ),
    Assumption("growth", "survivors breed back quickly", _fast_growth),
    Assumption("pockets", "control barely reaches lasting pockets", _many_pockets),
    Assumption(
        "tiny targets",
        "tiny targets kill less well",
        _weak_targets,
        lambda scenario: any(control.kind == "tiny-targets" for control in scenario.fly_controls),
    ),
)


def cautious_ends(scenario: Scenario, growth: float) -> dict[str, Changes]:
    """Each assumption's, and last all together. None is more hopeful than the scenario."""
    each = {
        one.name: one.to_cautious(scenario, growth) for one in ASSUMPTIONS if one.matters(scenario)
    }
    return each | {ALL_TOGETHER: {k: v for changes in each.values() for k, v in changes.items()}}
