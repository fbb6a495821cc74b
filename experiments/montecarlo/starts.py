"""Each draw's flies without control. What two draws or plans have in common is found once."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from deterministic.balance import Balance, find_balance, find_mortality
from deterministic.start import Start, carry_over, settle, settle_each
from deterministic.untreated import Untreated, even_course, without_control
from experiments.measures.recovery_test import RecoveryTest, recovery_test
from glossina.campaign import Campaign
from glossina.scenario import Scenario
from glossina.settings.situation import blaming
from glossina.site import Site, build_site, layout
from glossina.support.arrays import Floats
from glossina.unknowns.doubts import EASY_MATING, Changes, doubts, may_be_doubted
from glossina.unknowns.draws import changed

T = TypeVar("T")
_MOST_BYTES, _USUAL_BYTES = 60e6, 3e4  # of all that is kept; and of a thing that is no start
_MATING, _DENSITY = "mating_chance_per_male_per_km2", "density_factor"
_WEATHER_TO_COME = "warming_c", "drying_percent", "resample_seed"
_GROWTH = "growth_when_sparse_per_day", "density_dependent_share"


class Starts:
    """A result depends on the site and on the scenario as entered, and never on what was kept."""

    def __init__(self) -> None:
        self._kept: dict[Hashable, tuple[Any, float]] = {}  # the least recently used first
        self._species: dict[str, Starts] = {}

    def of_species(self, site: Site) -> "Starts":
        """Each has its own, so that none crowds another out."""
        return self._species.setdefault(site.scenario.fly.species, Starts())

    def entered(self, site: Site) -> "Draw":
        """Its start is just what `settle` gives."""
        if not site.species:
            return self.drawn(site, site)
        draws = list[Draw]()

        def settled(own: Site) -> Start:
            draws.append(self.of_species(own).entered(own))
            return draws[-1].start

        return Draw(start := settle_each(site, settled), start, None, self, draws)

    def site_of(self, scenario: Scenario) -> Site:
        """Its land is laid out once."""
        return build_site(scenario, self.kept(layout(scenario), lambda: build_site(scenario)))

    def add(self, start: Start, scenario: Scenario) -> None:
        """`scenario` is that of `start`, but may read other copies of its files."""
        self.kept(("balance", _life(scenario)), lambda: start.balance)
        if start.site.as_mapped is start.site:
            own = replace(start, site=replace(start.site, scenario=scenario))
            self.kept(layout(scenario), lambda: own.site)
            self.kept(("start", _flies(scenario), _life(scenario)), lambda: own)

    def drawn(self, site: Site, entered: Site) -> "Draw":
        """`site` is a draw of the one `entered`.

        The weather to come alters no fly's past. Nor does mating alter the mortality while all find
        mates. In standard habitat it then alters no fly on day 0, and nor does a leak; and another
        density only multiplies them.
        """
        own, usual, standard = site.as_mapped.scenario, entered.scenario, site.is_standard
        past = _with(own, usual, "weather", *_WEATHER_TO_COME)
        life = _with(past, usual, "fly", _MATING, _DENSITY) if _mates_at(1, own, usual) else past
        if standard:
            past = _with(life, usual, "landscape", "leak") if own.landscape.is_open else life
            past = _with(past, own, "fly", _DENSITY) if own.disease else past

        def settled() -> Start:
            return self._settled(*(build_site(one, like=entered) for one in (past, life)))

        key = "start", _flies(past), _life(life)
        lender = self.kept(key, settled, large=standard or site is entered)
        leaks = site.scenario.landscape.lets_flies_in and not past.landscape.lets_flies_in
        if leaks and own.weather == past.weather and replace(lender, site=site).stays_even:
            lender = self.kept(("leaking", key), lender.with_flies_outside)
        site.borrow_clocks(lender.site)
        return Draw(carry_over(lender, site) or settle(site), lender, _life(life), self)

    def _settled(self, site: Site, balanced: Site) -> Start:
        def balance() -> Balance:
            mortality = "mortality", _life(balanced.scenario, *_GROWTH)
            return find_balance(balanced, self.kept(mortality, lambda: find_mortality(balanced)))

        with blaming(site.scenario):
            found = self.kept(("balance", _life(balanced.scenario)), balance)
        return settle(site, found)

    def kept(self, key: Hashable, find: Callable[[], T], *, large: bool = True) -> T:
        """Without `large`, it is kept only if it is small: few others will want it."""
        found, size = self._kept.pop(key, None) or ((new := find()), _bytes(new))
        if large or size < _MOST_BYTES / 100:
            self._kept[key] = found, size
        while sum(size for _, size in [*self._kept.values()][:-1]) > _MOST_BYTES:
            self._kept.pop(next(iter(self._kept)), None)  # a Dask worker's threads share this
        return found


@dataclass(frozen=True, eq=False)
class Draw:
    """One set of inputs, with its flies on day 0."""

    start: Start
    _lender: Start
    _life: Hashable  # stands for its balance
    _starts: Starts
    species: Sequence["Draw"] = ()

    def drawn(self, values: Changes) -> "Draw":
        """A draw of these inputs, as entered."""
        entered = self.start.site
        site = build_site(changed(entered.scenario, values, certain=True), like=entered)
        if all(
            may_be_doubted(key) or key in self._doubted for key in values
        ):  # the memo still holds
            vars(site)["memo"] = entered.memo
        return self._starts.drawn(site, entered)

    @cached_property
    def _doubted(self) -> set[str]:
        return {key for one in doubts(self.start.site.scenario) for key in one.ranges}

    @cached_property
    def untreated(self) -> Untreated:
        if self.species:
            return Untreated.of_all([one.untreated for one in self.species])
        site = self.start.site
        refuge = site.scenario.refuge.model_dump_json()
        land = site.treated.tobytes(), site.focus.tobytes(), site.has_parts, refuge
        key = self._life, _flies(site.scenario), hash(land), *Campaign(site).month_ends.values()
        return self._starts.kept(key, lambda: without_control(self.start, self._even_course()))

    def _even_course(self) -> Floats | None:
        """The lender's, if mates stay so easy to find that this draw's would be the same."""
        lender, own = self._lender, self.start.site.scenario
        if not self.start.stays_even or own.weather != lender.site.scenario.weather:
            return None
        key = "course", self._life, _flies(lender.site.scenario)
        course = self._starts.kept(key, lambda: even_course(lender))
        lowest = course.min() / max(course[0], 1e-300)
        times = own.females_per_km2 / lender.site.scenario.females_per_km2
        return course * times if _mates_at(lowest, own, lender.site.scenario) else None

    @cached_property
    def recovery(self) -> RecoveryTest:
        site = self.start.site
        hazard = site.survey_hazard.max() if site.scenario.surveillance else 0
        key = self._life, site.scenario.weather.model_dump_json(), site.scenario.outcome, hazard
        return recovery_test(self.start, self._starts.kept(key, lambda: recovery_test(self.start)))


def _mates_at(share: float, own: Scenario, usual: Scenario) -> bool:
    """Whether the two mate alike, at this share of the density entered."""
    ease = {one.females_per_km2 * one.fly.mating_chance_per_male_per_km2 for one in (own, usual)}
    return len(ease) == 1 or share * min(ease) >= EASY_MATING or not own.fly.mate_finding


def _with(scenario: Scenario, other: Scenario, section: str, *keys: str) -> Scenario:
    values = {key: getattr(getattr(other, section), key) for key in keys}
    return scenario.model_copy(
        update={section: getattr(scenario, section).model_copy(update=values)}
    )


def _life(scenario: Scenario, *without: str) -> Hashable:
    """All that decides a balance."""
    fly = {"tiny_target_mortality", *without}
    sections = {"start", "days", "fly", "weather", "hosts"}
    return scenario.model_dump_json(include=sections, exclude={"fly": fly}), layout(scenario)


def _flies(scenario: Scenario) -> Hashable:
    """All that decides the flies without control, but for a refuge."""
    others = scenario.model_dump_json(include={"invasion", "disease"})
    return _life(scenario), others, scenario.landscape.leak, scenario.landscape._shut_days


def _bytes(found: object) -> float:
    if isinstance(found, Start):
        return found.bytes_held
    if isinstance(found, Untreated):
        return _USUAL_BYTES + sum({id(one): one.nbytes for one in found.spread.values()}.values())
    if isinstance(found, RecoveryTest | np.ndarray):
        return _USUAL_BYTES
    return 30 * _USUAL_BYTES
