"""What nobody has measured: each doubt's range in the field, and its cautious end.

docs/field.md gives the sources.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import exp, log, sqrt
from typing import Any, ClassVar

import numpy as np

from glossina.biology.bait_response import TINY_TARGET_MORTALITY
from glossina.biology.durations import COOL_C
from glossina.controls.tiny_targets import TinyTargets
from glossina.mixture import by_name, species_of, whole_key
from glossina.scenario import Scenario
from glossina.settings.set_keys import is_set
from glossina.settings.uncertainty import Distribution
from glossina.wording.message import Message

Changes = dict[str, Any]  # by dotted key
GROWTH, MATING, COOL = "growth", "mating", "cool weather"
KILL, REFUGE, ISOLATION, INVASION = "kill", "refuge", "isolation", "invasion"
DENSITY, ROUNDS, LOST, LIFETIME = "density", "uneven rounds", "lost baits", "lifetime"
ALL_TOGETHER = "all together"
REFUGE_CHANCE, LEAK_CHANCE, LOSS_CHANCE = 0.4, 0.15, 0.15
DENSITY_FACTORS = 0.5, 0.7, 1.0, 1.4, 2.0
MATING_ENDS = 0.005, 0.3  # fitted to the calls of `glossina study field`
# Females per km² times that chance. Above it, under 1 % of females miss a larva for want of a mate.
EASY_MATING = 2.0
_USUAL_LOW_END = 0.05
_GROWTH_KEY, MATING_KEY = "fly.growth_when_sparse_per_day", "fly.mating_chance_per_male_per_km2"
_SLOPE, _WARMING = "fly.first_larva_rate_per_cool_degree", "fly.cool_pupal_warming_c"
_TINY, _LEAK = "fly.tiny_target_mortality", "landscape.leak"
_DENSITY, _LATE_LEAK, UNEVEN_KEY = (
    "fly.density_factor",
    "landscape.leak_after_days",
    "work.uneven_seed",
)
LOST_AFTER = "work.lost_after_days"  # which counts from the start of control


class Sometimes(Distribution):
    """0 in most campaigns."""

    chance: float

    def quantile(self, share: float) -> float:
        within = 1 - (1 - share) / self.chance
        return super().quantile(within) if within > 0 else 0.0


class _Loss(Sometimes):
    """A draw past 1 is the loss of all."""

    def quantile(self, share: float) -> float:
        return min(super().quantile(share), 1.0)


@dataclass(frozen=True)
class DrawnDoubt:
    """A doubt as one scenario draws it. It is spared where the first key is within `harmless`."""

    name: str
    ranges: dict[str, Distribution]
    harmless: tuple[float, float] | None  # None if no value is known to be
    control: str | None = None  # as a planner would call it
    onset: str | None = None  # the key of the days before which it does nothing

    def drawn_again(self, values: Changes, days: int, luck: "np.random.Generator") -> Changes:
        """If it did nothing in so many days, other values that would have done nothing either."""

        def begun(own: Changes) -> bool:
            return bool(own[next(iter(self.ranges))] and own[str(self.onset)] < days)

        while not begun(values):
            again = {key: one.quantile(luck.random()) for key, one in self.ranges.items()}
            again[str(self.onset)] = round(again[str(self.onset)])
            if not begun(again):
                return again
        return {}


class Doubt:
    """One entry of the catalogue. `growth` is the scenario's own, when flies are sparse."""

    case: ClassVar[str | None] = None  # the name of its cautious case
    condition: ClassVar[str] = ""  # that case in words, after "if"

    def in_the_field(self, scenario: Scenario) -> Iterator[DrawnDoubt]:
        raise NotImplementedError

    def cautious_end(self, scenario: Scenario, growth: float) -> Changes | None:
        """Empty if the scenario is as cautious already, and None if there is no such case."""
        return None

    def as_entered(self, scenario: Scenario, growth: float) -> Changes:
        """Of its keys, those that decide whether flies could live on the land."""
        return {}


class _Density(Doubt):
    def in_the_field(self, scenario: Scenario) -> Iterator[DrawnDoubt]:
        if _draws_density(scenario):
            factors = Distribution(distribution="values", values=DENSITY_FACTORS)
            yield DrawnDoubt(DENSITY, {_DENSITY: factors}, (0, 1))

    def as_entered(self, scenario: Scenario, growth: float) -> Changes:
        return {_DENSITY: 1.0}


class _Mating(Doubt):
    case, condition = "mating", Message("doubts.mating")

    def in_the_field(self, scenario: Scenario) -> Iterator[DrawnDoubt]:
        if scenario.fly.mate_finding:
            mating = mating_range(scenario, *MATING_ENDS)
            yield DrawnDoubt(MATING, {MATING_KEY: mating}, (0, mating.middle))

    def cautious_end(self, scenario: Scenario, growth: float) -> Changes:
        return {"fly.mate_finding": False} if scenario.fly.mate_finding else {}

    def as_entered(self, scenario: Scenario, growth: float) -> Changes:
        return {MATING_KEY: scenario.fly.mating_chance_per_male_per_km2}


class _Growth(Doubt):
    case, condition = "growth", Message("doubts.growth")
    _FASTEST = 0.015

    def in_the_field(self, scenario: Scenario) -> Iterator[DrawnDoubt]:
        if scenario.fly.density_dependence and not is_set(scenario, "fly.density_dependent_share"):
            yield DrawnDoubt(GROWTH, {_GROWTH_KEY: _steps(0.001, 0.008, 5)}, (0, 0.004))

    def cautious_end(self, scenario: Scenario, growth: float) -> Changes:
        least, most = _ends(scenario, _GROWTH_KEY, growth)
        if least >= self._FASTEST:
            return {}
        return {
            "fly.density_dependence": True,
            "fly.density_dependent_share": None,
            _GROWTH_KEY: max(most, self._FASTEST),
        }

    def as_entered(self, scenario: Scenario, growth: float) -> Changes:
        return {_GROWTH_KEY: round(growth, 6)}


class _CoolWeather(Doubt):
    def in_the_field(self, scenario: Scenario) -> Iterator[DrawnDoubt]:
        """But for the clocks that the user has fixed, or given a curve."""
        fly, clocks = scenario.fly, {}
        if not (fly.first_larva_days or "first_larva_rate_per_degree" in fly.own_keys()):
            clocks[_SLOPE] = _steps(0.002, 0.005, 3, COOL)
        if not fly.female_puparial_days:
            clocks[_WARMING] = _steps(0, 2, 3, COOL)
        if clocks and _may_be_cool(scenario):
            yield DrawnDoubt(COOL, clocks, (next(iter(clocks.values())).middle, float("inf")))

    def as_entered(self, scenario: Scenario, growth: float) -> Changes:
        return {_SLOPE: scenario.fly.first_larva_rate_per_degree, _WARMING: 0.0}


class _Refuge(Doubt):
    case, condition = "pockets", Message("doubts.pockets")
    _MOST_POCKETS, _POCKET_HAZARD = 0.05, 0.5

    def in_the_field(self, scenario: Scenario) -> Iterator[DrawnDoubt]:
        if scenario.fly_controls and scenario.refuge.share != 0:
            refuge = {
                "refuge.share": _sometimes(REFUGE_CHANCE, 0.003, 0.1),
                "refuge.hazard": _uniform(0, 0.3),
                "refuge.leaving_per_day": _logs(0.001, 0.02),
            }
            yield DrawnDoubt(REFUGE, refuge, (0, 0))

    def cautious_end(self, scenario: Scenario, growth: float) -> Changes:
        least, most = _ends(scenario, "pockets.share", scenario.pockets.share)
        weakest, strongest = _ends(scenario, "pockets.hazard", scenario.pockets.hazard)
        if least >= self._MOST_POCKETS and strongest <= self._POCKET_HAZARD:
            return {}
        return {
            "pockets.share": max(most, self._MOST_POCKETS),
            "pockets.hazard": min(weakest, self._POCKET_HAZARD),
        }


class _Kill(Doubt):
    case, condition = "tiny targets", Message("doubts.tiny_targets")
    _VARIANCE = log(1.6) ** 2  # of the logarithm of the factor, whose median is 1
    _OF_CATTLE = log(2.5) ** 2  # the same, where nothing is known of their kill
    _WEAKEST_TINY = TINY_TARGET_MORTALITY / 2

    def in_the_field(self, scenario: Scenario) -> Iterator[DrawnDoubt]:
        """Controls of one kind share a factor, so that splitting one in two changes nothing."""
        measured, species = is_set(scenario, _TINY), scenario.fly.species
        kinds = {one.kind: type(one) for one in scenario.fly_controls}
        for kind in sorted(kinds.keys() - {"tiny-targets" * measured}):
            label = kinds[kind].model_construct(kind=kind)._label
            own = (one for one in scenario.fly_controls if one.kind == kind)
            wide = any(one._cattle_kill_is_assumed(species) for one in own)
            variance = self._OF_CATTLE if wide else self._VARIANCE
            factor = Distribution(
                distribution="lognormal",
                mean=exp(variance / 2),
                sd=exp(variance / 2) * sqrt(exp(variance) - 1),
                together="effect of " + label,  # names its random draws, so it is never worded
            )
            ranges = {
                f"control.{index}.hazard_factor": factor
                for index, one in enumerate(scenario.control)
                if one.kind == kind and one._acts_on_flies and one.hazard_factor is None
            }
            yield DrawnDoubt(KILL, ranges, (1, float("inf")), label)

    def cautious_end(self, scenario: Scenario, growth: float) -> Changes | None:
        if not any(control.kind == "tiny-targets" for control in scenario.fly_controls):
            return None
        least, most = _ends(scenario, _TINY, scenario.fly.tiny_target_mortality)
        return {} if most <= self._WEAKEST_TINY else {_TINY: min(least, self._WEAKEST_TINY)}


class _Work(Doubt):
    # From about Uganda's, to one at which the kill halves in 128 days, with the fading.
    _LIFETIMES = Distribution(
        distribution="values", values=(45.0, 61.0, 110.0, 220.0, 440.0), together=LIFETIME
    )

    def in_the_field(self, scenario: Scenario) -> Iterator[DrawnDoubt]:
        """But where the user has measured the effect, which takes in all of these."""
        unmeasured = {
            index: one
            for index, one in enumerate(scenario.control)
            if one._acts_on_flies and one.hazard_factor is None
        }
        if unmeasured:
            yield DrawnDoubt(ROUNDS, {UNEVEN_KEY: _uniform(1, 2**31)}, None)
        if any(one._is_bait for one in unmeasured.values()) and scenario.work.baits_lost != 0:
            lost = {
                "work.baits_lost": _Loss(
                    distribution="uniform", low=0.5, high=1.5, chance=LOSS_CHANCE
                ),
                LOST_AFTER: _at_times(0.7, 0, 3 * 365),
            }
            yield DrawnDoubt(LOST, lost, (0, 0), onset=LOST_AFTER)
        usual = TinyTargets.model_fields["half_life_days"].default
        keys = (
            f"control.{index}.half_life_days"
            for index, one in unmeasured.items()
            if isinstance(one, TinyTargets) and one.half_life_days == usual
        )
        yield DrawnDoubt(LIFETIME, dict.fromkeys(keys, self._LIFETIMES), (110, float("inf")))


class _Edges(Doubt):
    def in_the_field(self, scenario: Scenario) -> Iterator[DrawnDoubt]:
        if not scenario.fly_controls or scenario.invasion:  # a barrier meets the full pressure
            return
        if scenario.landscape.is_open:
            yield DrawnDoubt(INVASION, {_LEAK: _logs(0.05, 1)}, (0, sqrt(0.05)))
        elif not is_set(scenario, _LEAK):
            leak = {
                _LEAK: _sometimes(LEAK_CHANCE, 0.003, 1),
                _LATE_LEAK: _at_times(0.5, 0, 5 * 365),
            }
            yield DrawnDoubt(ISOLATION, leak, (0, 0), onset=_LATE_LEAK)

    def as_entered(self, scenario: Scenario, growth: float) -> Changes:
        return {_LEAK: 1.0} if scenario.landscape.is_open else {}


CATALOGUE = _Mating(), _Growth(), _CoolWeather(), _Refuge(), _Kill(), _Work(), _Edges(), _Density()


def doubts(scenario: Scenario) -> list[DrawnDoubt]:
    """Those that `field_doubt` draws, without the keys that the user set."""
    if scenario.field_doubt and (parts := species_of(scenario)):
        each = dict[tuple[str, ...], DrawnDoubt]()
        for number, part in by_name(parts):
            for one in doubts(part):
                ranges = {whole_key(scenario, number, k): own for k, own in one.ranges.items()}
                each.setdefault((*ranges,), replace(one, ranges=ranges))
        return [*each.values()]
    found = []
    for doubt in CATALOGUE if scenario.field_doubt else ():
        for one in doubt.in_the_field(scenario):
            ranges = {key: own for key, own in one.ranges.items() if not _given(scenario, key)}
            found += [replace(one, ranges=ranges)] * bool(ranges)
    return found


def cautious_ends(scenario: Scenario, growth: float) -> dict[str, Changes]:
    """Each case's, and last all together. None is more hopeful than the scenario."""
    if parts := species_of(scenario):
        found = dict[str, Changes]()
        for number, part in by_name(parts):
            for case, own in cautious_ends(part, growth).items():
                keys = {whole_key(scenario, number, key): one for key, one in own.items()}
                found[case] = found.get(case, {}) | keys
        return found
    ends = ((one.case, one.cautious_end(scenario, growth)) for one in CATALOGUE)
    each = {case: changes for case, changes in ends if case and changes is not None}
    return each | {ALL_TOGETHER: {k: v for changes in each.values() for k, v in changes.items()}}


def life_as_entered(scenario: Scenario, growth: float) -> Changes:
    """The drawn keys that decide whether flies could live there, at their values as entered."""
    drawn = {key for one in doubts(scenario) for key in one.ranges}
    entered = (one.as_entered(scenario, growth) for one in CATALOGUE)
    return {key: value for own in entered for key, value in own.items() if key in drawn}


def may_be_doubted(key: str) -> bool:
    """Whether the field draws it for any scenario that leaves it unset."""
    own = _GROWTH_KEY, MATING_KEY, _SLOPE, _WARMING, _LEAK, _LATE_LEAK, _DENSITY
    key = re.sub(r"^fly\.\d+", "fly", key)
    return key in own or key.startswith(("refuge.", "work.")) or key.endswith(".hazard_factor")


def mating_range(scenario: Scenario, low: float, high: float) -> Distribution:
    """Flies thrive at the density entered, so mates must be easy to find there."""
    density = scenario.females_per_km2 * (DENSITY_FACTORS[0] if _draws_density(scenario) else 1)
    if given := scenario.uncertain.get(scenario._density_key):
        density *= given.extremes[0] / given.middle
    if scenario.fly.catch_per_trap_day and (given := scenario.uncertain.get("fly.trap_efficiency")):
        density *= given.middle / given.extremes[1]
    return _logs(min(max(low, EASY_MATING / density), max(low, _USUAL_LOW_END)), high)


def _draws_density(scenario: Scenario) -> bool:
    """Unless the user has given it a range."""
    own = {scenario._density_key, "fly.trap_efficiency"} & scenario.uncertain.keys()
    given = own or scenario.fly.founders or is_set(scenario, _DENSITY)
    return bool(scenario.fly_controls) and not given


def _may_be_cool(scenario: Scenario) -> bool:
    weather = scenario.weather
    means = weather.monthly or ([] if weather.temperature is None else [weather.temperature])
    warming = min(0.0, weather.warming_c)
    varies = any(key.startswith("weather.") for key in scenario.uncertain)
    return varies or not means or min(means) + warming < COOL_C


def _given(scenario: Scenario, key: str) -> bool:
    return not key.startswith("control.") and is_set(scenario, key)


def _ends(scenario: Scenario, key: str, value: float) -> tuple[float, float]:
    return scenario.uncertain[key].extremes if key in scenario.uncertain else (value, value)


def _steps(low: float, high: float, count: int, together: str | None = None) -> Distribution:
    """The middles of equal parts. Each needs a balance of its own, so they are few."""
    middles = [round(low + (high - low) * (n + 0.5) / count, 6) for n in range(count)]
    return Distribution(distribution="values", values=tuple(middles), together=together)


def _uniform(low: float, high: float) -> Distribution:
    return Distribution(distribution="uniform", low=low, high=high)


def _at_times(chance: float, low: float, high: float) -> Distribution:
    return Sometimes(distribution="uniform", low=low, high=high, chance=chance)


def _logs(low: float, high: float) -> Distribution:
    return Distribution(distribution="loguniform", low=low, high=high)


def _sometimes(chance: float, low: float, high: float) -> Distribution:
    return Sometimes(distribution="loguniform", low=low, high=high, chance=chance)
