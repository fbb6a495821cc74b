"""From a scenario with distributions to the plain one that a replicate runs."""

import zlib
from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from glossina.loading import input_files, rebuilt, scenario_keys
from glossina.readers.companions import copy_whole
from glossina.scenario import Scenario
from glossina.settings.keys import override, walk
from glossina.settings.uncertainty import PUBLISHED_ERRORS, Distribution
from glossina.unknowns.doubts import UNEVEN_KEY, doubts

IN_THE_FIELD: dict[str, Any] = {"field_doubt": True}
YEARS = "weather.resample_seed"  # the key that stands for the luck of the weather
EVEN_BLOCK = 20
SEEDS = YEARS, UNEVEN_KEY  # whose size means nothing
_WHOLE = *SEEDS, "work.lost_after_days", "landscape.leak_after_days"  # though unset
_AGAIN = ", again"
_YEARS = Distribution(distribution="uniform", low=0, high=2**31)


def unknowns(scenario: Scenario) -> dict[str, Distribution]:
    """All that is drawn anew for each replicate."""
    found = dict(scenario.uncertain)
    for key, error in PUBLISHED_ERRORS.items() if scenario.published_errors else ():
        # Each sex's curve was fitted apart, so the two are drawn apart.
        for place, fly in scenario._flies.items():
            normal = Distribution(distribution="normal", mean=getattr(fly, key), sd=error)
            found.setdefault(f"{place}.{key}", normal)
    for doubt in doubts(scenario):
        found |= {key: one for key, one in doubt.ranges.items() if key not in found}
    if scenario.weather.years == "drawn":
        found.setdefault(YEARS, _YEARS)
    return found


def factor_of(key: str, distribution: Distribution) -> str:
    return distribution.together or key


def streams_of(scenario: Scenario) -> dict[str, str]:
    """Each factor's name, with a control's kind in place of its position.

    Among several species, each has its own draws of biology, but for those that the user ties.
    """
    streams = {}
    for key, one in unknowns(scenario).items():
        factor, tied = factor_of(key, one), one.together and key in scenario.uncertain
        own = scenario._among and key.startswith("fly.") and not tied
        streams[factor] = f"{scenario.fly.species}.{factor}" if own else factor
    seen: Counter[str] = Counter()
    for index, control in sorted(enumerate(scenario.control), key=lambda pair: pair[1].sort_key):
        for factor in streams:
            if factor.startswith(prefix := f"control.{index}."):
                name = f"{control.kind}.{factor.removeprefix(prefix)}"
                streams[factor] = name + _AGAIN * seen[name]
                seen[name] += 1
    return streams


def ambiguous_streams(scenario: Scenario) -> frozenset[str]:
    """Those of a second control of one kind, which another plan cannot be sure to match."""
    return frozenset(name for name in streams_of(scenario).values() if name.endswith(_AGAIN))


class Sampler:
    """A scenario's unknowns, ready to be drawn."""

    def __init__(self, scenario: Scenario) -> None:
        self.unknowns, self.streams = unknowns(scenario), streams_of(scenario)
        plain = dict(walk(scenario.model_dump())) if self.unknowns else {}
        self._whole = {k for k in self.unknowns if isinstance(plain.get(k), int) or k in _WHOLE}

    def quantiles(self, seed: int, replicate: int, attempt: int = 0) -> dict[str, float]:
        """A factor's draw depends only on what it is, so different plans meet the same unknowns.

        Each EVEN_BLOCK of replicates is a Latin hypercube, which covers every range evenly.
        """
        return {k: even_draw(seed, replicate, name, attempt) for k, name in self.streams.items()}

    def values(self, quantiles: Mapping[str, float]) -> dict[str, float]:
        """Keys that take whole numbers are rounded."""
        drawn = {k: one.quantile(quantiles[factor_of(k, one)]) for k, one in self.unknowns.items()}
        return {key: round(one) if key in self._whole else one for key, one in drawn.items()}


def even_draw(seed: int, replicate: int, stream: str, attempt: int = 0) -> float:
    block, place = divmod(replicate, EVEN_BLOCK)
    return _even_block(seed, block, stream, attempt)[place]


@lru_cache(maxsize=256)
def _even_block(seed: int, block: int, stream: str, attempt: int) -> list[float]:
    luck = np.random.default_rng([seed, block, zlib.crc32(stream.encode()), attempt])
    return list(((luck.random(EVEN_BLOCK) + luck.permutation(EVEN_BLOCK)) / EVEN_BLOCK).tolist())


def changed(scenario: Scenario, overrides: Mapping[str, Any], *, certain: bool = False) -> Scenario:
    """A copy with these keys set. With `certain`, every other unknown takes its middle value."""
    given = scenario_keys(scenario)
    if certain:
        given |= {"uncertain": {}, "published_errors": False, "field_doubt": False}
    for key, value in overrides.items():
        override(given, key, value)
    return rebuilt(scenario, given)


def differences(scenario: Scenario, other: Scenario) -> dict[str, Any]:
    """The changes that turn one into the `other`, a whole section at a time."""
    own, wanted = scenario_keys(scenario), scenario_keys(other)
    found = {key: wanted.get(key) for key in own | wanted if own.get(key) != wanted.get(key)}
    if found and (own["uncertain"] or wanted["uncertain"]):  # last, since a section drops its own
        found = {k: v for k, v in found.items() if k != "uncertain"}
        found["uncertain"] = wanted["uncertain"]
    return found


def with_files_in(folder: Path, scenario: Scenario) -> Scenario:
    """The same scenario, reading copies of its files that are made in `folder`."""
    files = input_files(scenario).items()
    return changed(
        scenario, {key: str(copy_whole(file, folder / key, file.stem)) for key, file in files}
    )


def without_disease(scenario: Scenario) -> dict[str, Any]:
    """The changes that leave it out, unless a control, the aim or the benefit needs it."""
    needed = any(not one.built_in() or one.treats_hosts for one in scenario.control)
    needed |= bool(scenario.aim and scenario.aim.goal == "end-transmission")
    needed |= bool(scenario.benefit and scenario.benefit.of_hosts)
    return {"disease": None} if scenario.disease and not needed else {}
