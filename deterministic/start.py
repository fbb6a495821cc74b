"""The population on day 0, from which both the cohort model and the agents set out."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from deterministic.balance import Balance, find_balance
from deterministic.cohort import state as rows
from deterministic.cohort.model import CohortModel
from deterministic.cohort.timing import book_due_days
from deterministic.cohort.world import STANDARD, World, build_world, patches, whole_map
from deterministic.levelling import YEAR, find_level, held
from deterministic.patches import raise_from_nothing
from glossina.mixture import blaming_species
from glossina.settings.situation import blaming
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Table
from glossina.support.terms import FEMALE, MALE, STERILE
from glossina.world.disease.endemic import Endemic

_FORGETTING_DAYS = 1000  # in which a patch forgets how it was stocked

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
    _model: CohortModel  # of the land as mapped; or of one cell, if all its habitat is alike
    endemic: Endemic | None = None
    dying_out: bool = False  # since the land cannot hold its flies
    species: Sequence["Start"] = ()  # if there are several. Only those can then be simulated

    def __post_init__(self) -> None:
        rows.count_descent_from_now(self._model.cohorts)

    def cohort_model(self, *, with_disease: bool = True) -> CohortModel:
        """A new model on day 0."""
        model, site = self._model, self.site
        alike = model.copies > 1 and site.land.habitable.all() and not site.refuge
        if alike and not site.scenario.landscape.lets_flies_in:
            model = model.copy()
        else:
            model = _on_the_map(model, site, self.room)
        if self.endemic and with_disease:
            from deterministic.endemic import infect

            infect(model, self.site, self.endemic)
        return model

    @property
    def stays_even(self) -> bool:
        """Whether, without control, each km² of habitat would hold as many flies as any other."""
        site, fly = self.site, self.site.scenario.fly
        as_outside = site.is_standard and (fly.start_share, fly.start_emergence) == (1, "balanced")
        undisturbed = as_outside or not site.scenario.landscape.lets_flies_in
        return self._model.copies > 1 and undisturbed and not self.endemic

    def one_cell(self) -> CohortModel:
        """A new model on day 0, of land that `stays_even`."""
        model = self._model.copy()
        model.copies = 1
        return model

    def with_flies_outside(self) -> "Start":
        """The same closed land, ready to be carried over to one that leaks and `stays_even`."""
        model, balance = (
            self._model.copy(),
            _with_outside(self.site, self.balance, like=self.one_cell()),
        )
        model.world = model.world._replace(outside=balance.world.outside)
        return replace(self, _model=model)

    @property
    def bytes_held(self) -> int:
        """Roughly, since what was never written to takes no memory."""
        cohorts, past = self._model.cohorts, 2 * YEAR * self.site.scenario.landscape.lets_flies_in
        outside = self._model.world.outside[self._model.time - past :]
        return cohorts.flies.nbytes * 2 // 3 + cohorts.pupae.nbytes + outside.nbytes

    @property
    def room(self) -> Floats | float:
        """Each cell's habitat, as a multiple of a whole cell."""
        habitable, room = (
            self.site.land.habitable,
            self.site.refuge.room if self.site.refuge else 1.0,
        )
        return room if habitable.all() else np.asarray(room * habitable, float)

    def within(self, cover: Floats) -> tuple[float, float]:
        return self._model.within(cover * self.room)

    def population(self) -> StartingPopulation:
        mapped = _expected_population(self._model)
        numbers = {key: getattr(mapped, key) * self.room for key in ("flies", "pupae", "larvae")}
        return replace(mapped, endemic=self.endemic, **numbers)

    def clocks_alone(self, day: int) -> CohortModel:
        """One empty cell on that morning."""
        nobody = rows.spread(self._model.cohorts, np.zeros(1, np.int64), 0.0)
        model = CohortModel(
            self._model.world, patches(self.site, [STANDARD]), nobody, self._model.time
        )
        model.run(day)
        return model

    def nobody(self) -> StartingPopulation:
        """The same life history, with no flies and none beyond the edges."""
        return replace(empty_population(self._model.world), endemic=self.endemic)


def empty_population(world: World) -> StartingPopulation:
    flies, pupae, none = np.zeros(0, FLY_CLASS), np.zeros((0, 2), np.int64), np.zeros((0, 1))
    return StartingPopulation(world.life, world.death, flies, none, pupae, none, np.zeros(1), None)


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


def settle_each(site: Site, settled: Callable[[Site], Start]) -> Start:
    """For several species. Its balance is that of the one which grows fastest."""
    starts = []
    for number, own in enumerate(site.species):
        with blaming_species(site.scenario, number):
            starts.append(settled(own))
    fastest = max(
        starts, key=lambda one: (one.balance.growth_when_sparse, one.site.scenario.fly.species)
    )
    return replace(fastest, site=site, species=starts)


def settle(site: Site, balance: Balance | None = None) -> Start:
    """Balance the site, unless that is done, and find its population on day 0."""
    if site.species:
        return settle_each(site, settle)
    if (mapped := site.as_mapped) is not site:
        return _moved(settle(mapped, balance), site)
    with blaming(site.scenario):
        balance = _with_outside(site, _for(site, balance or find_balance(site)))
    fly, invasion = site.scenario.fly, site.scenario.invasion
    if fly.founders is not None:
        return Start(site, balance, _founders(site, balance, fly.founders))
    (model, has_level), endemic = _settled(site, balance), None
    if site.scenario.disease:  # SciPy's solvers are slow to load, and only this needs them
        from deterministic.endemic import find_endemic

        if site.scenario.landscape.is_open or not site.land.habitable.all():
            model = _on_the_map(model, site, site.land.habitable.astype(float))
        with blaming(site.scenario):
            endemic = find_endemic(site, model)
    cells = np.arange(model.ground.pupal_site.size)
    model.cohorts = rows.spread(model.cohorts, cells, fly.start_share)
    if site.front and invasion and invasion.starts_clear:
        model = _on_the_map(model, site, site.front.source * site.land.habitable)
    if fly.start_emergence == "childs-2011":
        share = _papers_share_of_pupae(site, balance)
        model.cohorts.pupae[:] *= share
        model.cohorts.pupa_totals[:] *= share
    return Start(site, balance, model, endemic, dying_out=not has_level)


def _for(site: Site, balance: Balance) -> Balance:
    """With this site's own weather to come, its density, and its ease of mating."""
    balance = balance.at(site.scenario.females_per_km2)
    life = balance.world.life.copy()
    life["mating_chance"] = site.scenario.fly.mating_chance_per_male_per_km2
    return replace(balance, world=build_world(site, life, balance.world.death))


def _on_the_map(model: CohortModel, site: Site, factor: Floats | float) -> CohortModel:
    cells = np.repeat(np.arange(model.ground.pupal_site.size), model.copies)
    cohorts = rows.spread(model.cohorts, cells, factor)
    return CohortModel(model.world, whole_map(site), cohorts, model.time)


def _with_outside(
    site: Site, balance: Balance, earlier: int = 0, like: CohortModel | None = None
) -> Balance:
    """Beyond an open edge lies standard habitat, which nothing on the map can deplete.

    `like` is a cell of it on day 0, where that is known and its past is not wanted.
    """
    if not (like or site.scenario.landscape.lets_flies_in):
        return balance
    world, settled, zero = balance.world, balance.settled, site.climate.zero
    if like:
        model = CohortModel(world, like.ground, like.cohorts, zero)
    elif _finds_its_level(site):
        model = _patches(site, balance, [STANDARD], zero - earlier - 2 * YEAR)
    else:
        model = CohortModel(
            world, settled.ground, rows.spread(settled.cohorts, np.array([0])), zero
        )
    outside = np.zeros((zero + site.scenario.days + 1, 3, world.death.shape[1]))
    mornings = outside[model.time + 1 :]
    model.run(len(mornings), by_age=mornings)
    return replace(balance, world=world._replace(outside=outside))


def _patches(site: Site, balance: Balance, classes: list[int], until: int) -> CohortModel:
    return raise_from_nothing(site, balance.world, classes, balance.larvae_per_cell, until)[0]


def _habitats(site: Site) -> list[int]:
    return list(np.unique(site.land.vegetation[site.land.habitable]).tolist())


def _finds_its_level(site: Site) -> bool:
    return site.scenario.fly.density_dependence and not site.scenario.fly.adult_mortality_per_day


def days_of_past(site: Site) -> float:
    """For how long before day 0 the population is known."""
    fly, invasion = site.scenario.fly, site.scenario.invasion
    if fly.founders or (invasion and invasion.starts_clear):
        return 0
    if site.climate.steady:
        return np.inf
    return (site.climate.zero - 2 * YEAR - _FORGETTING_DAYS) * _finds_its_level(site)


def past_females(start: Start, days: int) -> Iterator[Floats]:
    """Those of each cell, on each of so many mornings before day 0."""
    site, earlier = start.site.as_mapped, 0 if start.site.climate.steady else days
    model = _settled(site, _with_outside(site, start.balance, earlier), earlier)[0]
    for _ in range(days):
        yield model.females * site.land.habitable
        model.run(int(earlier > 0))


def _settled(site: Site, balance: Balance, earlier: int = 0) -> tuple[CohortModel, bool]:
    """The flies so many days before day 0, and whether the land can hold them."""
    land, world, zero = site.land, balance.world, site.climate.zero - earlier
    habitats, standard = _habitats(site), site.is_standard
    alike = standard or (len(habitats) == 1 and not site.scenario.landscape.is_open)
    # Preferences make flies gather even among classes that are otherwise the same.
    alike &= len(habitats) == 1 or not site.scenario.landscape.preferred_vegetation
    if not _finds_its_level(site) or (alike and standard and site.climate.steady):
        # Without crowding no habitat has a level of its own, so all start at the stated density.
        ground = patches(site, habitats[:1])
        model = CohortModel(world, ground, balance.settled.cohorts, zero, land.cells)
        return model if alike else _on_the_map(model, site, land.habitable.astype(float)), True
    usual = _patches(site, balance, [STANDARD], zero - YEAR)
    before, _ = held(usual)[0], usual.run(YEAR)
    if alike and standard:
        return CohortModel(world, usual.ground, usual.cohorts, zero, land.cells), True
    model = _patches(site, balance, habitats, zero - 2 * YEAR)
    if alike:
        model.copies = land.cells
    else:
        patch_of_cell = np.searchsorted(habitats, land.vegetation) * land.habitable
        cohorts = rows.spread(model.cohorts, patch_of_cell, land.habitable.astype(float))
        model = CohortModel(world, whole_map(site), cohorts, model.time)
    model.run(YEAR, model.quickest)
    return find_level(model, (before, held(usual)[0]), balance.growth_when_sparse)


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
    if _same_days(start.site, site):
        return _moved(start, site)
    has = start._model.cohorts
    needed = rows.empty_cohorts(build_world(site, *start._model.world[:2]), 1)
    if needed.pupae.shape[1] > has.pupae.shape[1] or needed.due.shape[2] > has.due.shape[2]:
        return None
    return _moved(start, site)


def _moved(start: Start, site: Site) -> Start:
    model, balance = start._model, _for(site, start.balance)
    if (times := balance.females_per_km2 / start.balance.females_per_km2) != 1:
        model = _multiplied(model, times, balance.world.life)
        start = replace(start, _model=model)
    if model.world.outside.size and _same_days(start.site, site):
        balance = replace(balance, world=balance.world._replace(outside=model.world.outside))
    elif site.scenario.landscape.lets_flies_in:
        as_outside = replace(start, site=site).stays_even
        balance = _with_outside(site, balance, like=start.one_cell() if as_outside else None)
    moved = CohortModel(balance.world, model.ground, model.cohorts, model.time, model.copies)
    return replace(start, site=site, balance=balance, _model=moved)


def _multiplied(model: CohortModel, times: float, life: Table) -> CohortModel:
    """With the flies beyond the edges too, from day 0 on."""
    model, outside = model.copy(), np.zeros(model.world.outside.shape)
    rows.scale(model.cohorts, np.full(model.ground.pupal_site.size, times))
    outside[model.time :] = model.world.outside[model.time :] * times
    model.world = model.world._replace(life=life, outside=outside)
    return model


def _same_days(one: Site, other: Site) -> bool:
    """Whether the two have the same weather and hosts throughout."""
    return all(map(np.array_equal, _drivers(one), _drivers(other)))


def _drivers(site: Site) -> tuple[Any, ...]:
    return site.climate.temperature, site.climate.humidity, site.hunger and site.hunger.encounters
