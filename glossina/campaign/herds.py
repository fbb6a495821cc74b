"""People, cattle and wild hosts through one run: whole ones by chance, or else expected numbers."""

from typing import Any

import numpy as np

from glossina.biology.trypanosomes import CATTLE, HOSTS, PEOPLE
from glossina.controls.effects import Effects, PerCell
from glossina.site import Site
from glossina.support.arrays import Floats
from glossina.world.disease.history import CONTINUES, ENDED, PAUSED, QUIET_DAYS, YEAR, History

STAGES = SUSCEPTIBLE, INCUBATING, INFECTIOUS, IMMUNE, DRUGGED = range(5)
# What the flies of each cell report at their mealtime.
TALLIES = INFECTIVE_BITES, INFECTIVE_FLIES, INFECTED_FLIES, ALL_FLIES = range(4)
_NO_FLY = 0.01  # an expected number of infected flies that counts as none


class Herds:
    """Each day: `morning`, then the flies add to `tallies` or `expected_tallies`, then `evening`.

    `shares` are [stage, kind, cell]. Without `luck`, one cell of them may stand for all.
    """

    def __init__(
        self, site: Site, shares: Floats, luck: tuple[int, ...] | None = None, days: int = 0
    ) -> None:
        assert site.disease_hosts
        self._site, self._hosts, self.day = site, site.disease_hosts, 0
        self._rng = None if luck is None else np.random.default_rng(luck)
        cells = site.land.cells if self._rng else shares.shape[2]
        self._numbers: Any = self._hosts.whole if self._rng else self._hosts.expected[:, :cells]
        self.state: Any = np.zeros((len(STAGES), len(HOSTS), cells), self._numbers.dtype)
        if self._rng:
            drawn = self._rng.multinomial(self._hosts.whole, np.moveaxis(shares, 0, -1))
            self.state[:DRUGGED] = np.moveaxis(drawn, -1, 0)
        else:
            self.state[:DRUGGED] = shares * self._numbers
        self._prevalence = np.zeros(((days or site.scenario.days) + 1, len(HOSTS) + 1))
        self._infections, self._quiet_from, self._bites = np.zeros(len(HOSTS)), 0, np.zeros(cells)
        self._cures: list[tuple[int, PerCell]] = []
        self._lay_out()
        self._add_first_cases()

    def _lay_out(self) -> None:
        cells = self.state.shape[2]
        self.infectious_meals = np.zeros(cells)  # the share, today
        self.tallies = np.zeros((cells, len(TALLIES)), np.int64)
        self.expected_tallies, self._last_tallies = np.zeros((2, cells, len(TALLIES)))
        self._meals = self._hosts.meals_on(self._numbers)[:, :cells]
        self._each = 1 / np.maximum(self._numbers, 1e-300)
        self._focus = self._site.focus.reshape(cells, -1).sum(axis=1)
        self._rounding = self._rng.random(cells) if self._rng else None

    def _add_first_cases(self) -> None:
        assert self._site.scenario.disease
        land = self._site.land
        for name, kind in self._site.scenario.disease.hosts.items():
            if kind.first_cases:
                own, middle = self.state[:, HOSTS.index(name)], land.centre
                km = np.hypot(land.x_km - land.x_km[middle], land.y_km - land.y_km[middle])
                nearest = np.argsort(km, kind="stable")
                taken = np.minimum(own[SUSCEPTIBLE, nearest].cumsum(), kind.first_cases)
                own[INFECTIOUS, nearest] = np.diff(taken, prepend=0)
                own[SUSCEPTIBLE] -= own[INFECTIOUS]

    def tell_cells_apart(self) -> None:
        copies = self._site.land.cells // self.state.shape[2]
        self.state, self._bites = self.state.repeat(copies, axis=2), self._bites.repeat(copies)
        self._numbers = self._hosts.expected
        self._lay_out()

    def _some(self, numbers: Any, chance: Any) -> Any:
        return self._rng.binomial(numbers, chance) if self._rng else numbers * chance

    def _local(self, values: PerCell) -> Floats:
        return np.ravel(values)[: self._focus.size]

    def morning(self, effects: Effects) -> None:
        self._note_prevalence()
        if effects.people_cured is not None:
            people = self.state[:, PEOPLE]
            cured = self._some(people[INFECTIOUS], self._local(effects.people_cured))
            people[INFECTIOUS] -= cured
            people[IMMUNE] += cured
            self._cures.append((self.day, effects.people_cured))
        if effects.cattle_drugged is not None or self.state[DRUGGED].any():
            self._drug(
                self._local(0.0 if effects.cattle_drugged is None else effects.cattle_drugged)
            )
        self.infectious_meals[:] = (self._meals * self._each * self.state[INFECTIOUS]).sum(axis=0)

    def _drug(self, share: Floats) -> None:
        """The same animals stay on the drug, which cures them and keeps them from infection."""
        cattle, wanted = self.state[:, CATTLE], share * self._numbers[CATTLE]
        if self._rounding is not None:
            wanted = np.minimum((wanted + self._rounding).astype(np.int64), self._numbers[CATTLE])
        more = wanted - cattle[DRUGGED]
        cattle[SUSCEPTIBLE] -= np.minimum(more, 0)
        more, left = np.maximum(more, 0), cattle[:DRUGGED].sum(axis=0)
        for stage in cattle[:DRUGGED] if more.any() else ():
            if self._rng:
                taken = self._rng.hypergeometric(stage, left - stage, more)
            else:
                taken = stage * np.minimum(more / np.maximum(left, 1e-300), 1)
            more, left = more - taken, left - stage
            stage -= taken
        cattle[DRUGGED] = wanted

    def evening(self) -> None:
        self._last_tallies = tallies = self.tallies + self.expected_tallies
        moving: Any = np.empty_like(self.state[:DRUGGED])
        moving[SUSCEPTIBLE] = new = self._infected_today()
        moving[INCUBATING:] = self._some(self.state[INCUBATING:DRUGGED], self._hosts.leaving)
        self.state[:DRUGGED] += moving[[-1, 0, 1, 2]] - moving
        dead = self._some(self.state[INCUBATING:DRUGGED], self._hosts.dying)
        self.state[INCUBATING:DRUGGED] -= dead
        self.state[SUSCEPTIBLE] += dead.sum(axis=0)  # the newborn
        self._infections += new.sum(axis=1) * (self._site.land.cells // self._focus.size)
        flies = self._focus @ tallies
        self._prevalence[self.day :][:2, -1] = flies[INFECTIVE_FLIES] / max(flies[ALL_FLIES], 1)
        self.day += 1
        if (new @ self._focus).any():
            self._quiet_from = self.day
        if len(self._prevalence) - self.day <= YEAR:
            self._bites = self._bites + tallies[:, INFECTIVE_BITES]
        self.tallies.fill(0)
        self.expected_tallies.fill(0)

    def _infected_today(self) -> Any:
        susceptible, chances = self.state[SUSCEPTIBLE], self._hosts.susceptibility * self._meals
        expected = self.expected_tallies[:, INFECTIVE_BITES]
        if self._rng is None:
            return -susceptible * np.expm1(-chances * self._each * expected)
        bites: Any = self.tallies[:, INFECTIVE_BITES] + self._rng.poisson(expected)
        harmless = np.maximum(1 - chances.sum(axis=0), 0)
        landed = self._rng.multinomial(bites, np.vstack([chances, harmless]).T)[:, :-1].T
        # No bite infects two hosts, and no host is infected twice.
        mean = susceptible * (1 - (1 - np.minimum(self._each, 1)) ** landed)
        most = np.minimum(landed, susceptible)
        return self._rng.binomial(most, np.minimum(mean / np.maximum(most, 1), 1))

    def _note_prevalence(self) -> None:
        hosts = np.maximum(self._numbers @ self._focus, 1e-300)
        self._prevalence[self.day, :-1] = self.state[INFECTIOUS] @ self._focus / hosts

    def infectious_meals_per_bite(self) -> Floats:
        """In each cell, under the present treatments: the hosts' half of R₀, in share-days."""
        days = self._hosts.days_in_each_stage[INFECTIOUS - 1] * np.ones_like(self._each)
        for day, share in self._cures:  # as if spread evenly over the year that follows each
            if self.day - day <= YEAR:
                hazard = -np.log(np.maximum(1 - self._local(share), 1e-9)) / YEAR
                days[PEOPLE] = 1 / (1 / days[PEOPLE] + hazard)
        untreated = 1 - self.state[DRUGGED] * self._each
        infected = self._hosts.susceptibility * self._meals * untreated
        return np.asarray((infected * days * self._meals * self._each).sum(axis=0))

    def history(self, no_flies: bool = False) -> History:
        """At the horizon. `no_flies` says that not even a pupa is left."""
        self._note_prevalence()
        site, flies = self._site, self._focus @ self._last_tallies[:, INFECTED_FLIES]
        clear = flies < _NO_FLY and not (self.state[INCUBATING:IMMUNE] @ self._focus).any()
        quiet = self.day - self._quiet_from >= QUIET_DAYS
        closed = not site.scenario.landscape.lets_flies_in
        sealed = closed and site.focus[site.land.habitable].all()
        ended = (no_flies and closed) or (clear and (sealed or quiet))
        bites = self._bites.repeat(site.land.cells // self._focus.size) / min(self.day, YEAR)
        fate = ENDED if ended else PAUSED if quiet else CONTINUES
        return History(self._prevalence, self._infections, bites, fate, self._quiet_from)
