"""Running scenarios that differ a little, without balancing each one from scratch."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from deterministic.start import Start, StartingPopulation, carry_over, settle
from deterministic.untreated import Untreated, UntreatedDraws, without_control
from experiments.measures.measure import Setting
from experiments.measures.recovery_test import RecoveryTest, recovery_test
from experiments.montecarlo.large_numbers.projection import Projector
from experiments.montecarlo.large_numbers.shared_days import SharedDays
from experiments.montecarlo.models import ModelFactory
from experiments.run_options import RunOptions
from glossina.campaign import Campaign
from glossina.limits import follows_crowds
from glossina.scenario import Scenario
from glossina.site import Site, build_site


def _same_past(one: Site, other: Site) -> bool:
    """Whether the two have the same population on day 0."""
    keys, zero = ("days", "invasion", "disease"), one.climate.zero
    flies = [
        site.scenario.fly.model_dump(exclude={"tiny_target_mortality"}) for site in (one, other)
    ]
    series = [
        (a[:zero], b[:zero]) if a is not None and b is not None else (a, b)
        for a, b in zip(_series(one), _series(other), strict=True)
    ]
    return (
        all(getattr(one.scenario, key) == getattr(other.scenario, key) for key in keys)
        and flies[0] == flies[1]
        and zero == other.climate.zero
        and (one.land.classes, one.land.cell_km2, one.land.rows)
        == (other.land.classes, other.land.cell_km2, other.land.rows)
        and all(
            np.array_equal(a, b)
            for a, b in [
                (one.land.vegetation, other.land.vegetation),
                (one.borders.ease, other.borders.ease),
                (one.borders.links, other.borders.links),
                *series,
            ]
        )
    )


def _same_days(one: Site, other: Site) -> bool:
    return all(map(np.array_equal, _series(one), _series(other)))


def _series(site: Site) -> tuple[Any, ...]:
    return site.climate.temperature, site.climate.humidity, site.hunger and site.hunger.encounters


@dataclass(eq=False)
class _Prepared:
    """One scenario, ready for its replicates."""

    start: Start
    same_flies: bool  # as the base has, were there no control
    factory: ModelFactory
    setting: Setting
    projector: Projector | None = None


@dataclass
class ScenarioRunner:
    """Runs the scenario of `base` and its draws, and lends its start to others like it."""

    base: Start
    options: RunOptions
    threads: int = 1

    def __post_init__(self) -> None:
        self._population: StartingPopulation | None = None
        self._untreated: Untreated | None = None
        self._last: _Prepared | None = None

    @cached_property
    def _recovery(self) -> RecoveryTest:
        return recovery_test(self.base)

    @cached_property
    def _untreated_draws(self) -> UntreatedDraws:
        return UntreatedDraws(self.base, self.untreated())

    def lend(self, site: Site) -> Start | None:
        """The start that settling the site would give, if `base` has it."""
        if site is self.base.site:
            return self.base
        same = _same_past(site, self.base.site) and _same_days(site, self.base.site)
        return carry_over(self.base, site) if same else None

    def start_of(self, site: Site) -> Start:
        return self.lend(site) or settle(site)

    def _start_of_draw(self, site: Site) -> Start:
        """It borrows under other weather to come too, which shifts the next larvae."""
        if site is self.base.site:
            return self.base
        borrowed = _same_past(site, self.base.site) and carry_over(self.base, site)
        return borrowed or settle(site, near=self.base.balance)

    def untreated(self) -> Untreated:
        """That of `base`."""
        self._untreated = self._untreated or without_control(self.base)
        return self._untreated

    def set_up(self, scenario: Scenario, in_full: bool) -> tuple[ModelFactory, Setting]:
        """For the scenario of `base`, or a draw of it.

        Only a replicate that is measured in full needs the land without control, or a future.
        """
        last = self._last  # read once, since a Dask worker's threads share this object
        if last is None or last.start.site.scenario is not scenario:
            last = self._last = None  # to free its memory first
            last = self._last = self._prepare(scenario)
        if not in_full:
            return last.factory, last.setting
        if last.setting.untreated is None:
            last.setting = replace(last.setting, untreated=self._untreated_of(last))
        last.projector = last.projector or Projector(last.start)
        return replace(last.factory, projector=last.projector), last.setting

    def _untreated_of(self, draw: _Prepared) -> Untreated:
        if draw.same_flies and self.untreated().suits(Campaign(draw.start.site)):
            return self.untreated()
        return self._untreated_draws.of(draw.start)

    def _prepare(self, scenario: Scenario) -> _Prepared:
        base = self.base.site
        site = base if scenario is base.scenario else build_site(scenario)
        start = self._start_of_draw(site)
        borrowed = start.balance.settled is self.base.balance.settled
        same = borrowed and _same_days(site, base)
        alike = all(
            getattr(scenario, k) == getattr(base.scenario, k) for k in ("outcome", "surveillance")
        )
        recovery = self._recovery if same and alike else recovery_test(start)
        source: Start | StartingPopulation = start
        if not follows_crowds(site, self.options.first_engine, self.options.exact):
            if same or (borrowed and not scenario.landscape.open_edges):
                self._population = source = self._population or start.population()
            else:
                source = start.population()
        shared = SharedDays() if site is base and source is start else None
        factory = ModelFactory(site, source, self.options, self.threads, shared_days=shared)
        return _Prepared(start, same, factory, Setting(site, self.options, recovery))
