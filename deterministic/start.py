"""The population on day 0, from which both the cohort model and the agents set out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from deterministic.balance import Balance, find_balance
from deterministic.cohort import state as rows
from deterministic.cohort.model import ROUGHLY, CohortModel
from deterministic.cohort.timing import book_due_days
from deterministic.cohort.world import STANDARD, World, build_world, patches, whole_map
from deterministic.patches import raise_from_nothing
from glossina.arrays import Floats, Integers, Table
from glossina.settings.situation import blaming
from glossina.site import Site
from glossina.terms import FEMALE, MALE, STERILE
from glossina.world.disease.endemic import Endemic

# Patches have settled alone by then; this lets movement between them settle too.
_SETTLING_DAYS = 730
_FORGETTING_DAYS = 1000  # in which a patch forgets how it was stocked
_LAST_DAYS = 30  # of settling; which are lived one by one, and not roughly

NO_MATE, WILD_MATE, STERILE_MATE = range(3)
_MATES = {rows.WAITING: WILD_MATE, rows.BREEDING: WILD_MATE, rows.STERILE_MATED: STERILE_MATE}
_SEXES = {rows.WILD_MALE: MALE, rows.STERILE_MALE: STERILE}
# One class of adults. A mated female with days left to `wait` cannot yet bear a larva.
FLY_CLASS = np.dtype([("sex", "i8"), ("age", "i8"), ("mate", "i8"), ("wait", "i8")], align=True)


@dataclass(frozen=True, eq=False)
class StartingPopulation:
    """Expected numbers in each cell. An array with one cell stands for every cell."""

    life: Table
    death: Floats
    fly_classes: Table
    flies: Floats  # [class, cell]
    pupa_classes: Integers  # [class; sex, age]
    pupae: Floats  # [class, cell], with those of the class that have already emerged
    larvae: Floats  # [cell], deposited yesterday
    outside: Floats | None  # [day; virgins, mated, males; age] in a cell beyond an open edge
    endemic: Endemic | None = None


@dataclass(frozen=True, eq=False)
class Start:
    site: Site
    balance: Balance
    _model: CohortModel  # of the land as mapped
    endemic: Endemic | None = None

    def __post_init__(self) -> None:
        rows.count_descent_from_now(self._model.cohorts)

    @property
    def at_rest(self) -> bool:
        """Whether, without control, nothing would change."""
        site = self.site
        steady = all(series is None or np.ptp(series) == 0 for series in drivers(site))
        return steady and self.undisturbed and site.as_mapped is site

    @property
    def undisturbed(self) -> bool:
        """Whether it is at the level that its land and past weather have given it."""
        fly, invasion = self.site.scenario.fly, self.site.scenario.invasion
        return (
            _finds_its_level(self.site)
            and (fly.start_share, fly.founders, fly.start_emergence) == (1, None, "balanced")
            and not (invasion and invasion.starts_clear)
        )

    def cohort_model(self, *, with_disease: bool = True) -> CohortModel:
        """A new model on day 0."""
        model, site = self._model, self.site
        if site.as_mapped is site:
            model = model.copy()
        else:
            cells = np.repeat(np.arange(model.ground.pupal_site.size), model.copies)
            cohorts = rows.spread(model.cohorts, cells, self._room)
            model = CohortModel(model.world, whole_map(site), cohorts, model.time)
        if self.endemic and with_disease:
            from deterministic.endemic import infect

            infect(model, self.site, self.endemic)
        return model

    @property
    def bytes_held(self) -> int:
        outside = self._model.world.outside
        return sum(one.nbytes for one in (*self._model.cohorts, outside))

    @property
    def _room(self) -> Floats | float:
        return self.site.refuge.room if self.site.refuge else 1.0

    def within(self, cover: Floats) -> tuple[float, float]:
        return self._model.within(cover * self._room)

    def population(self) -> StartingPopulation:
        mapped = _expected_population(self._model)
        numbers = {key: getattr(mapped, key) * self._room for key in ("flies", "pupae", "larvae")}
        return replace(mapped, endemic=self.endemic, **numbers)

    def clocks_alone(self) -> CohortModel:
        """One empty cell on day 0."""
        nobody = rows.spread(self._model.cohorts, np.zeros(1, np.int64), 0.0)
        ground = patches(self.site, [STANDARD])
        return CohortModel(self._model.world, ground, nobody, self._model.time)

    def nobody(self) -> StartingPopulation:
        """The same life history, with no flies and none beyond the edges."""
        return replace(empty_population(self.site, self._model.world), endemic=self.endemic)


def empty_population(site: Site, world: World) -> StartingPopulation:
    ground, time = patches(site, [STANDARD]), site.climate.zero
    empty = CohortModel(world, ground, rows.empty_cohorts(world, 1), time)
    return replace(_expected_population(empty), outside=None)


def _expected_population(model: CohortModel) -> StartingPopulation:
    cohorts, time = model.cohorts, model.time
    classes, flies = [], []
    for kind, slot in zip(*np.nonzero(cohorts.fly_totals), strict=True):
        shares = np.roll(cohorts.waiting[slot], -time) if kind == rows.WAITING else np.ones(1)
        sex, age = _SEXES.get(kind, FEMALE), (time - slot) % cohorts.flies.shape[2]
        for wait in np.flatnonzero(shares):
            classes.append((sex, age, _MATES.get(kind, NO_MATE), wait))
            flies.append(cohorts.flies[kind, :, slot] * shares[wait])
    sexes, beds = np.nonzero(cohorts.pupa_totals)
    unemerged = cohorts.unemerged[sexes, beds][:, model.ground.pupal_site]
    return StartingPopulation(
        model.world.life,
        model.world.death,
        np.array(classes, FLY_CLASS),
        np.reshape(flies, (len(classes), cohorts.flies.shape[1])),
        np.column_stack([sexes, (time - beds) % cohorts.pupae.shape[1]]),
        np.ascontiguousarray(cohorts.pupae[sexes, beds] / np.maximum(unemerged, 1e-12)),
        cohorts.census[rows.LARVAE].copy(),
        model.world.outside[time:] if model.world.outside.size else None,
    )


def settle(site: Site, balance: Balance | None = None, *, near: Balance | None = None) -> Start:
    """Balance the site, setting out from any balance `near`, and find its population on day 0."""
    if (mapped := site.as_mapped) is not site:
        return _moved(settle(mapped, balance, near=near), site)
    with blaming(site.scenario):
        balance = balance or find_balance(site, near)
    fly, balance = site.scenario.fly, _with_outside(site, balance)
    if fly.founders is not None:
        return Start(site, balance, _founders(site, balance, fly.founders))
    model = _settled(site, balance)
    endemic = None
    if site.scenario.disease:  # SciPy's solvers are slow to load, and only this needs them
        from deterministic.endemic import find_endemic

        with blaming(site.scenario):
            endemic = find_endemic(site, model)
    cells = np.arange(model.ground.pupal_site.size)
    model.cohorts = rows.spread(model.cohorts, cells, fly.start_share)
    if site.front and site.scenario.invasion and site.scenario.invasion.starts_clear:
        cohorts = rows.spread(model.cohorts, np.repeat(cells, model.copies), site.front.source)
        model = CohortModel(model.world, whole_map(site), cohorts, model.time)
    if fly.start_emergence == "childs-2011":
        share = _papers_share_of_pupae(site, balance)
        model.cohorts.pupae[:] *= share
        model.cohorts.pupa_totals[:] *= share
    return Start(site, balance, model, endemic)


def _with_outside(site: Site, balance: Balance, earlier: int = 0) -> Balance:
    """Beyond an open edge lies standard habitat, which nothing on the map can deplete."""
    if not site.scenario.landscape.lets_flies_in:
        return balance
    world, settled, zero = balance.world, balance.settled, site.climate.zero
    if _finds_its_level(site):
        larvae, first = balance.larvae_per_cell, zero - earlier - _SETTLING_DAYS
        model = raise_from_nothing(site, world, [STANDARD], larvae, first)[0]
    else:
        model = CohortModel(
            world, settled.ground, rows.spread(settled.cohorts, np.array([0])), zero
        )
    outside = np.zeros((zero + site.scenario.days + 1, *model.by_kind_and_age().shape))
    while model.time < len(outside) - 1:
        model.run(1)
        outside[model.time] = model.by_kind_and_age()
    return replace(balance, world=world._replace(outside=outside))


def _finds_its_level(site: Site) -> bool:
    return site.scenario.fly.density_dependence and not site.scenario.fly.adult_mortality_per_day


def days_of_past(site: Site) -> float:
    """For how long before day 0 the population is known."""
    fly, invasion = site.scenario.fly, site.scenario.invasion
    if fly.founders or (invasion and invasion.starts_clear):
        return 0
    if site.climate.steady:
        return np.inf
    return (site.climate.zero - _SETTLING_DAYS - _FORGETTING_DAYS) * _finds_its_level(site)


def past_females(start: Start, days: int) -> Iterator[Floats]:
    """Those of each cell, on each of so many mornings before day 0."""
    site, earlier = start.site.as_mapped, 0 if start.site.climate.steady else days
    model = _settled(site, _with_outside(site, start.balance, earlier), earlier)
    for _ in range(days):
        yield model.females
        model.run(int(earlier > 0))


def _settled(site: Site, balance: Balance, earlier: int = 0) -> CohortModel:
    land, zero = site.land, site.climate.zero - earlier
    present, patch_of_cell = np.unique(land.vegetation, return_inverse=True)
    classes, uniform = present.tolist(), present.size == 1
    ground = patches(site, classes) if uniform else whole_map(site)
    standard = (
        uniform
        and ground.adult_mortality[0] == ground.pupal_mortality[0] == ground.hosts[0] == 1
        and ground.pupal_site[0] == 0
    )
    # Open edges bring nothing new to standard habitat, until a control acts.
    is_open = site.scenario.landscape.is_open
    uniform &= bool(standard) or not is_open
    if not _finds_its_level(site) or (standard and site.climate.steady):
        # Without crowding no habitat has a level of its own, so all start at the stated density.
        model, patch_of_cell = balance.settled, np.zeros(land.cells, np.int64)
    else:
        until = zero if uniform else zero - _SETTLING_DAYS
        model = raise_from_nothing(site, balance.world, classes, balance.larvae_per_cell, until)[0]
    if uniform and not is_open:
        return CohortModel(balance.world, ground, model.cohorts, zero, land.cells)
    cohorts = rows.spread(model.cohorts, patch_of_cell, land.habitable.astype(float))
    model = CohortModel(balance.world, whole_map(site), cohorts, model.time)
    model.run(max(0, zero - model.time - _LAST_DAYS), ROUGHLY)
    while model.time < zero:
        model.run(1)
    return model


def _founders(site: Site, balance: Balance, founders: int) -> CohortModel:
    world, zero, cell = balance.world, site.climate.zero, site.land.centre
    cohorts = rows.empty_cohorts(world, site.land.cells)
    slot = (zero - 1) % cohorts.flies.shape[2]
    cohorts.flies[rows.VIRGIN, cell, slot] = cohorts.fly_totals[rows.VIRGIN, slot] = founders
    cohorts.census[rows.FEMALES, cell] = founders
    cohorts.searches[:] = world.encounters[0] * site.land.by_cell("hosts")
    variation = world.life[0]["first_larva_variation"]
    for due in cohorts.due[:, slot]:
        book_due_days(due, 1.0, zero - 1, world.first_larva, variation)
    return CohortModel(world, whole_map(site), cohorts, zero)


def _papers_share_of_pupae(site: Site, balance: Balance) -> float:
    """The paper's emergence rate, relative to that of the balanced population."""
    from deterministic.closed_forms.spraying import papers_emergence

    temperature = site.climate.temperature[site.climate.baseline].mean()
    papers = papers_emergence(temperature)
    females = balance.settled.by_age()[0]
    return float(papers / 2 / (females[1] / females.sum()))


def carry_over(start: Start, site: Site) -> Start | None:
    """The same population on day 0, for a site with the same past; None if it does not fit.

    Females keep the next due dates that the first site's weather gave them.
    """
    held = start._model.cohorts
    needed = rows.empty_cohorts(build_world(site, *start._model.world[:2]), 1)
    if needed.pupae.shape[1] > held.pupae.shape[1] or needed.due.shape[2] > held.due.shape[2]:
        return None
    return _moved(start, site)


def _moved(start: Start, site: Site) -> Start:
    model, before = start._model, start.site
    life = model.world.life.copy()
    life["mating_chance"] = site.scenario.fly.mating_chance_per_male_per_km2
    balance = replace(start.balance, world=build_world(site, life, model.world.death))
    both_open = before.scenario.landscape.is_open and site.scenario.landscape.is_open
    if both_open and same_days(before, site):
        balance = replace(balance, world=balance.world._replace(outside=model.world.outside))
    else:
        balance = _with_outside(site, balance)
    ground = model.ground
    if site.scenario.fly.mating_chance_per_male_per_km2 != model.world.life[0]["mating_chance"]:
        # On fine cells, the land in which mates are sought depends on it.
        on_the_map = ground.pupal_site.size == site.land.cells and model.copies == 1
        ground = whole_map(site.as_mapped) if on_the_map else ground
    moved = CohortModel(balance.world, ground, model.cohorts, model.time, model.copies)
    return Start(site, balance, moved, start.endemic)


def same_days(one: Site, other: Site) -> bool:
    """Whether the two have the same weather and hosts throughout."""
    return all(map(np.array_equal, drivers(one), drivers(other)))


def drivers(site: Site) -> tuple[Any, ...]:
    return site.climate.temperature, site.climate.humidity, site.hunger and site.hunger.encounters
