"""Running scenarios that differ a little, without balancing each one from scratch."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from deterministic.start import Start, StartingPopulation, carry_over, drivers, same_days, settle
from deterministic.untreated import Untreated, UntreatedDraws, without_control
from experiments.measures.measure import Setting
from experiments.measures.recovery_test import RecoveryTest, recovery_test
from experiments.montecarlo.large_numbers.projection import Projector
from experiments.montecarlo.large_numbers.shared_days import SharedDays
from experiments.montecarlo.models import ModelFactory
from experiments.run_options import RunOptions
from glossina.campaign import Campaign
from glossina.doubts import EASY_MATING
from glossina.limits import follows_crowds
from glossina.scenario import Scenario
from glossina.site import Site, build_site

_MATING = "mating_chance_per_male_per_km2"
_MOST_KEPT, _MOST_KEPT_BYTES = 15, 100e6  # of the draws' populations


def _same_past(one: Site, other: Site) -> bool:
    """Whether the two have the same population on day 0, on the land as mapped."""
    keys, zero = ("days", "invasion", "disease"), one.climate.zero
    flies = [
        site.scenario.fly.model_dump(exclude={"tiny_target_mortality"}) for site in (one, other)
    ]
    series = [
        (a[:zero], b[:zero]) if a is not None and b is not None else (a, b)
        for a, b in zip(drivers(one), drivers(other), strict=True)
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
                (one.mapped_borders.ease, other.mapped_borders.ease),
                (one.mapped_borders.links, other.mapped_borders.links),
                *series,
            ]
        )
    )


@dataclass(eq=False)
class _Flies:
    """One population without control, and what has been worked out of it. Draws share it."""

    start: Start
    untreated: Untreated | None = None
    recovery: tuple[object, RecoveryTest] | None = None  # after the keys that it is for


@dataclass(eq=False)
class _Prepared:
    """One scenario, and what its replicates have needed so far."""

    start: Start
    flies: _Flies
    factory: ModelFactory | None = None
    recovery: RecoveryTest | None = None
    untreated: Untreated | None = None
    projector: Projector | None = None


@dataclass
class ScenarioRunner:
    """Runs the scenario of `base` and its draws, and lends its start to others like it."""

    base: Start
    options: RunOptions
    threads: int = 1

    def __post_init__(self) -> None:
        self._own, self._drawn = _Flies(self.base), list[_Flies]()
        self._untreated: Untreated | None = None
        self._last: _Prepared | None = None
        self._read = self.base.site  # the last site built, whose files need not be read again

    @cached_property
    def _population(self) -> StartingPopulation:
        return self.base.population()

    @cached_property
    def _untreated_draws(self) -> UntreatedDraws:
        return UntreatedDraws(self.base, self.untreated())

    def lend(self, site: Site) -> Start | None:
        """The start that settling the site would give, if `base` has it."""
        if site is self.base.site:
            return self.base
        same = _same_past(site, self.base.site) and same_days(site, self.base.site)
        return carry_over(self.base, site) if same else None

    def start_of(self, site: Site) -> Start:
        return self.lend(site) or settle(site)

    def for_start(self, start: Start) -> "ScenarioRunner":
        """If `start` was lent by this one, the two share the populations of their draws."""
        other = replace(self, base=start)
        if start.balance.settled is self.base.balance.settled:
            other._drawn = self._drawn
        return other

    def untreated(self) -> Untreated:
        """That of `base`."""
        self._untreated = self._untreated or without_control(self.base)
        return self._untreated

    def prepare(self, scenario: Scenario) -> _Prepared:
        """For the scenario of `base`, or a draw of it."""
        last = self._last  # read once, since a Dask worker's threads share this object
        if last is None or last.start.site.scenario is not scenario:
            last = self._last = None  # to free its memory first
            last = self._last = self._prepare(scenario)
        return last

    def set_up(self, scenario: Scenario, with_fall: bool) -> tuple[ModelFactory, Setting]:
        """Only the fall in flies needs the land without control, or a future."""
        own = self.prepare(scenario)
        own.factory = own.factory or self._factory_of(own.start)
        own.recovery = own.recovery or self._recovery_of(own)
        setting = Setting(own.start.site, self.options, own.recovery)
        if not with_fall:
            return own.factory, setting
        own.projector = own.projector or Projector(own.start)
        setting = replace(setting, untreated=self.untreated_for(scenario))
        return replace(own.factory, projector=own.projector), setting

    def untreated_for(self, scenario: Scenario) -> Untreated:
        own = self.prepare(scenario)
        own.untreated = own.untreated or self._untreated_of(own)
        return own.untreated

    def _untreated_of(self, draw: _Prepared) -> Untreated:
        flies, site = draw.flies, draw.start.site
        campaign, usual = Campaign(site), flies.start
        if site.scenario.disease and site.refuge and draw.start is not self.base:
            return without_control(draw.start)  # its hosts differ
        known = self.untreated() if flies is self._own else flies.untreated
        if not (known and known.suits(campaign)):
            usual = _seen_as(usual, site.scenario, "control")
            known = flies.untreated = self._untreated_draws.of(usual)
        if not (site.refuge or usual.site.refuge):
            return known
        now, then = (sum(one.within(known.land)) for one in (draw.start, usual))
        return known.times(now / max(then, 1e-300))

    def _flies_of(self, site: Site) -> _Flies:
        """Whatever was drawn before, a draw gets the same numbers."""
        base, past = self.base.site, self._with_usual_mating(site.as_mapped)
        if _same_past(past, base):
            if same_days(past, base):
                return self._own
            if borrowed := carry_over(self.base, past):  # the weather to come shifts a few larvae
                return _Flies(borrowed)
        for one in self._drawn:
            if _same_past(past, one.start.site) and same_days(past, one.start.site):
                return one
        found = _Flies(settle(past, near=self.base.balance))
        most = min(_MOST_KEPT, int(_MOST_KEPT_BYTES / found.start.bytes_held))
        self._drawn[:] = [found, *self._drawn][:most]
        return found

    def _with_usual_mating(self, site: Site) -> Site:
        """Where flies are so many that all find mates either way, until control thins them."""
        scenario, usual = site.scenario, getattr(self.base.site.scenario.fly, _MATING)
        own = getattr(scenario.fly, _MATING)
        if own == usual or scenario.females_per_km2 * min(own, usual) < EASY_MATING:
            return site
        fly = scenario.fly.model_copy(update={_MATING: usual})
        return replace(site, scenario=scenario.model_copy(update={"fly": fly}))

    def _prepare(self, scenario: Scenario) -> _Prepared:
        base = self.base.site
        site = base if scenario is base.scenario else build_site(scenario, like=self._read)
        self._read = site
        flies = self._own if site is base else self._flies_of(site)
        start = self.base if site is base else carry_over(flies.start, site) or settle(site)
        return _Prepared(start, flies)

    def _recovery_of(self, draw: _Prepared) -> RecoveryTest:
        scenario, flies = draw.start.site.scenario, draw.flies
        keys, known = (scenario.outcome, scenario.surveillance), flies.recovery
        if known is None or known[0] != keys:
            usual = _seen_as(flies.start, scenario, "outcome", "surveillance")
            known = flies.recovery = keys, recovery_test(usual)
        return recovery_test(draw.start, like=known[1])

    def _factory_of(self, start: Start) -> ModelFactory:
        site, is_base = start.site, start is self.base
        if follows_crowds(site, self.options.first_engine, self.options.exact):
            shared = SharedDays() if is_base else None
            return ModelFactory(site, start, self.options, self.threads, shared_days=shared)
        population = self._population if is_base else start.population()
        return ModelFactory(site, population, self.options, self.threads)


def _seen_as(start: Start, scenario: Scenario, *keys: str) -> Start:
    """The same flies, with these sections of another scenario."""
    changes = {key: getattr(scenario, key) for key in keys}
    site = replace(start.site, scenario=start.site.scenario.model_copy(update=changes))
    return replace(start, site=site)
