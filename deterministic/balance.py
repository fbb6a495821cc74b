"""The background mortality at which standard habitat holds its stated density."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from deterministic.cohort import state as rows
from deterministic.cohort.day import Forcing
from deterministic.cohort.model import CohortModel
from deterministic.cohort.world import STANDARD, World, build_world, patches
from deterministic.patches import growth_when_sparse, lifetime, raise_from_nothing, stocking_time
from glossina.biology.hunger import FEEDING_SPAN, hunger_cycle
from glossina.biology.responses import heat_factor
from glossina.errors import InputError
from glossina.life_history.age_curves import death_rates
from glossina.life_history.packed import pack_life
from glossina.site import Site
from glossina.support.arrays import Floats, Table
from glossina.support.terms import FEMALE, MALE
from glossina.wording.message import Message
from glossina.world.climate import LEAD_IN_DAYS

_MOST_CROWDING = 0.95  # of deaths (assumed); at 1, sparse flies would die only of old age
_MORTALITY_RANGE = (1e-4, 0.09)  # a day, for young mature females
_USUAL_MORTALITY, _USUAL_CROWDING, _MOST_SECANTS = 0.015, 0.4, 12  # where searches set out


@dataclass(frozen=True, eq=False)
class Balance:
    female_mortality: float  # a day, in young mature adults, before heat and crowding
    male_mortality: float
    world: World
    settled: CohortModel  # one cell of standard habitat on day 0, without crowding
    larvae_per_cell: float  # deposited each day, on average
    growth_when_sparse: float  # a day, in standard habitat
    females_per_km2: float

    def at(self, females_per_km2: float) -> "Balance":
        """The same for another density, at which mates are as easy to find."""
        if (times := females_per_km2 / self.females_per_km2) == 1:
            return self
        life, settled = self.world.life.copy(), self.settled.copy()
        life["stable_adults"] *= times
        life["stable_larvae"] *= times
        rows.scale(settled.cohorts, np.array([times]))
        return replace(
            self,
            world=self.world._replace(life=life),
            settled=settled,
            larvae_per_cell=self.larvae_per_cell * times,
            females_per_km2=females_per_km2,
        )


@dataclass(frozen=True, eq=False)
class MortalityTrial:
    """One cell under the baseline climate, with crowding and mate finding held at balance."""

    growth: float  # zero at balance
    female_mortality: float
    male_mortality: float
    model: CohortModel
    means: Floats  # of the log, over the baseline


def find_mortality(site: Site) -> MortalityTrial:
    """It is the same whatever the growth when sparse."""
    tried = cache(partial(_try, site))
    return tried(site.scenario.fly.adult_mortality_per_day or _solve(site, tried))


def find_balance(site: Site, trial: MortalityTrial | None = None) -> Balance:
    fly, trial = site.scenario.fly, trial or find_mortality(site)
    if not trial.means[rows.FEMALES] > 0:
        raise InputError(Message("balance.no_pupa_lives"))
    scale = site.scenario.females_per_km2 / trial.means[rows.FEMALES]
    adults = (trial.means[rows.FEMALES] + trial.means[rows.MALES]) * scale
    larvae = trial.means[rows.DEPOSITED] * scale
    model, km2 = trial.model, site.land.cell_km2
    share = _crowding_share(site, model.world)
    world = model.world._replace(life=_life(site, adults, larvae, share))
    if fly.density_dependence and not site.climate.steady and not fly.adult_mortality_per_day:
        # Crowding acts unevenly over the seasons, which shifts the mean density a little.
        log = raise_from_nothing(site, world, [STANDARD], larvae * km2, site.climate.zero)[1]
        mean = log[site.climate.baseline, rows.FEMALES].mean() / km2
        if mean < 0.1 * site.scenario.females_per_km2:
            raise InputError(Message("balance.too_few_males"), place=site.scenario._density_key)
        shift = site.scenario.females_per_km2 / mean
        world = world._replace(life=_life(site, adults * shift, larvae * shift, share))
    cohorts = rows.spread(model.cohorts, np.array([0]), scale * km2)
    settled = CohortModel(world, model.ground, cohorts, model.time)
    return Balance(
        trial.female_mortality,
        trial.male_mortality,
        world,
        settled,
        larvae * km2,
        growth_when_sparse(site, world),
        site.scenario.females_per_km2,
    )


def _life(site: Site, stable_adults: float, stable_larvae: float, share: float) -> Table:
    stresses = {"hunger": site.hunger is not None, "water_loss": site.pupae_dry_out}
    return pack_life(site.scenario.fly, stable_adults, stable_larvae, share, **stresses)


def _crowding_share(site: Site, world: World) -> float:
    """The share of deaths due to crowding: as given, or that which gives the growth wanted."""
    fly = site.scenario.fly
    if (wanted := fly.growth_when_sparse_per_day) is None:
        return fly.density_dependent_share * fly.density_dependence

    @cache
    def excess(share: float) -> float:
        return growth_when_sparse(site, world._replace(life=_life(site, 1.0, 1.0, share))) - wanted

    if (share := _root_near(excess, _USUAL_CROWDING, (0, _MOST_CROWDING), 1e-4)) is not None:
        return share
    if excess(_MOST_CROWDING) <= 0:
        return _MOST_CROWDING
    return 0.0 if excess(0.0) >= 0 else _root(excess, (0, _MOST_CROWDING), 1e-4)


def _solve(site: Site, tried: Callable[[float], MortalityTrial]) -> float:
    def growth(mortality: float) -> float:
        return tried(mortality).growth

    if (mortality := _root_near(growth, _USUAL_MORTALITY, _MORTALITY_RANGE, 1e-10)) is not None:
        return mortality
    if growth(_MORTALITY_RANGE[0]) <= 0:
        raise _no_balance(site)
    return _root(growth, _MORTALITY_RANGE, 1e-10)


def _root_near(
    excess: Callable[[float], float], guess: float, ends: tuple[float, float], within: float
) -> float | None:
    """By secants, which need half the trials of a bracket; None if they stray past its `ends`."""
    before, now = guess, guess * 1.01
    for _ in range(_MOST_SECANTS):
        if not (slope := (excess(now) - excess(before)) / (now - before)):
            return None
        if abs(step := excess(now) / slope) < within:
            return float(now)
        before, now = now, now - step
        if not ends[0] < now < ends[1]:
            return None
    return None


def _root(excess: Callable[[float], float], ends: tuple[float, float], within: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(excess, *ends, xtol=within))


def _try(site: Site, female_mortality: float) -> MortalityTrial:
    fly, climate = site.scenario.fly, site.climate
    life = _life(site, 1.0, 1.0, 0.0)
    baseline = climate.temperature[climate.baseline]
    degrees, days = np.unique(baseline.round(1), return_counts=True)
    heat = float(np.average([heat_factor(degree, life[0]) for degree in degrees], weights=days))

    fed = 1.0  # a day, roughly: it only sets the ratio of males to females
    if site.hunger:
        cycle = hunger_cycle(baseline.mean())
        starving = np.exp(-site.hunger.encounters[0] * FEEDING_SPAN * cycle)
        fed = max(1 - starving, 1e-3) ** (1 / cycle)

    def alive(male_mortality: float) -> Floats:
        death = death_rates(fly, female_mortality, male_mortality, baseline.mean())
        death[:, 0] = 0  # so that column k is the share that reaches age k + 1
        return (np.clip(1 - heat * death, 0, 1) * fed).cumprod(axis=1, dtype=float)

    @cache
    def excess_males(male_mortality: float) -> float:
        lives = alive(male_mortality).sum(axis=1)
        return float(lives[MALE] / lives[FEMALE] - fly.males_per_female)

    male_mortality = female_mortality
    if fly.age_curve == "vale-torr-2005":
        if excess_males(0) > 0 > excess_males(1):
            found = _root_near(excess_males, 2 * female_mortality, (0, 1), 1e-13)
            male_mortality = _root(excess_males, (0, 1), 1e-13) if found is None else found
        else:
            male_mortality = float(excess_males(0) > 0)
    survival = alive(male_mortality)
    males = site.scenario.females_per_km2 * survival[MALE, fly.male_maturity_days - 1 :].sum()
    males /= survival[FEMALE].sum()
    world = build_world(
        site, life, death_rates(fly, female_mortality, male_mortality, baseline.mean())
    )
    if climate.steady or fly.adult_mortality_per_day:
        # A steady supply of larvae gives the stable ages at once, and the larvae that they bear.
        model = CohortModel(world, patches(site, [STANDARD]), rows.empty_cohorts(world, 1), 0)
        if climate.steady:
            model.time = climate.zero - lifetime(model)
        log = model.run(climate.zero - model.time, Forcing(1.0, males))
        means = log[-1] if climate.steady else log[climate.baseline].mean(axis=0)
        growth, means[rows.DEPOSITED] = means[rows.DEPOSITED] - 1, 1.0
        return MortalityTrial(growth, female_mortality, male_mortality, model, means)
    since = stocking_time(world, LEAD_IN_DAYS)
    model, log = raise_from_nothing(site, world, [STANDARD], 1.0, climate.zero, males, since)
    before, after = log[[LEAD_IN_DAYS - since - 1, -1], rows.FEMALES]
    growth = np.log(after / before) if after > 0 else -1000.0
    return MortalityTrial(
        growth, female_mortality, male_mortality, model, log[LEAD_IN_DAYS - since :].mean(axis=0)
    )


def _no_balance(site: Site) -> InputError:
    scenario, mean_c = site.scenario, site.climate.temperature[site.climate.baseline].mean()
    if scenario.fly.mate_finding and scenario.females_per_km2 < 2:
        cause = Message("balance.too_few_mate", females_per_km2=scenario.females_per_km2)
        key = scenario._density_key
    elif site.hunger:
        cause = Message(
            "balance.starving_or_drying" if site.pupae_dry_out else "balance.starving",
            mean_c=mean_c,
        )
        key = "hosts"
    elif site.pupae_dry_out:
        cause, key = Message("balance.drying", mean_c=mean_c), "weather.humidity"
    else:
        cause, key = Message("balance.slow_breeding", mean_c=mean_c), "weather"
    return InputError(cause, Message("balance.fix_mortality"), place=key)
