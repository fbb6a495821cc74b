"""What the two steppers share: the morning, and the ways to look at a population."""

import datetime
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import Any, Generic, TypeVar

import numpy as np

from abm.rules.state import ARRIVED, EVENTS, PUPAE, RELEASED
from abm.stepping.arrivals import draw_arrivals, gates_of
from abm.stepping.carriers import give_infections
from abm.stepping.census import count_flies, find_survivors, total_adults
from abm.stepping.start import draw_population
from abm.stepping.surroundings import Surroundings
from deterministic.start import StartingPopulation
from glossina.campaign.survivors import Survivors
from glossina.controls.effects import Effects
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Mask, Table
from glossina.support.terms import FEMALE, STAGES
from glossina.wording.message import Message

T = TypeVar("T")
_CENSUS = "day", *STAGES
_NO_DAYS = np.zeros((0, 0), np.int64)


class _SoftProperty(Generic[T]):
    """Unlike a property, it lets a user's subclass assign an attribute of the same name."""

    def __init__(self, read: Callable[[Any], T]) -> None:
        self._read = read

    def __get__(self, model: Any, _: Any = None) -> T:
        return self._read(model) if model is not None else self  # type: ignore[return-value]


class Stepper(ABC):
    """One replicate. Each `step` is a day."""

    agents_from_day: int | None = None  # on which Mesa's agents took over, if they have
    expected_days = 0  # on which any flies were held in expected numbers
    _individuals_from_day: int | None = 0

    def _populate(
        self, site: Site, expected: StartingPopulation, seed: int, replicate: int
    ) -> tuple[Table, Table, Table]:
        self.surroundings = around = Surroundings(site, expected, seed, replicate)
        self.events = np.zeros(len(EVENTS), np.int64)  # of the day last stepped
        self.agent_days, self._awake = 0, False
        self._open_to(expected.outside)
        females, males, pupae, around.larvae[:] = draw_population(site, expected, around.key)
        if expected.endemic:
            females, males = (
                give_infections(one, expected.endemic.flies) for one in (females, males)
            )
        return around.make_hungry(females), around.make_hungry(males), pupae

    def _take_over(self, other: "Stepper") -> tuple[Table, Table, Table]:
        """Carry on from the morning that `other` has reached, with its individuals."""
        self.surroundings, self.events = other.surroundings, other.events
        self.agent_days, self._awake = other.agent_days, False
        self._open_to(other.outside)
        self._individuals_from_day = other._individuals_from_day
        self.agents_from_day, self.expected_days = other.agents_from_day, other.expected_days
        return other.rows()

    def _open_to(self, outside: Floats | None) -> None:
        self._gates = None if outside is None else gates_of(outside, self.surroundings.site)

    @property
    def outside(self) -> Floats | None:
        """The flies beyond an open edge, as a StartingPopulation has them."""
        return self._gates.outside if self._gates else None

    @property
    def all_individuals(self) -> bool:
        return True

    def close(self) -> None:  # noqa: B027
        """Free whatever Python would not."""

    @property
    def day(self) -> int:
        """The day about to be lived, counted from 0."""
        return self.surroundings.day

    @_SoftProperty
    def date(self) -> datetime.date | None:
        """That of `day`, if the scenario has a start."""
        start = self.surroundings.site.scenario.start
        return start and start + datetime.timedelta(self.day)

    @_SoftProperty
    def temperature(self) -> float:
        """The mean °C of `day`."""
        climate = self.surroundings.site.climate
        return float(climate.temperature[climate.zero + self.day])

    @property
    def individuals_from_day(self) -> int:
        return self.day if self._individuals_from_day is None else self._individuals_from_day

    def wake(self) -> None:
        """Take the census and let the controls decide, unless that is done for today."""
        if self._awake:
            return
        if self.day >= self.surroundings.site.scenario.days:
            raise RuntimeError(Message("mesa.past_horizon", days=self.day))
        self._count()
        released = self._meet(self.surroundings.campaign.act(self.day, self.surroundings))
        self._awake = True
        self.events.fill(0)
        if released.size:
            self._admit(released)
            self.events[RELEASED] = released.size
        if self.surroundings.control_begins:
            self._count_descent_from_now()

    def _meet(self, effects: Effects) -> Table:
        """Returns the sterile males released."""
        return self.surroundings.begin_day(effects)

    def _live_one_day(self) -> None:
        self.wake()
        self.surroundings.forget_larvae()
        self._live()
        if self.surroundings.herds:
            self.surroundings.herds.evening()
        self.surroundings.day += 1
        self._awake = False

    def _hurry(self, until: int, breeders: float) -> Table:
        """Live quiet days at once, if it can, up to that morning or one that passes `breeders`.

        Returns the STAGES and VECTORS of each morning reached.
        """
        return _NO_DAYS

    def _receive_arrivals(self) -> None:
        """Flies from beyond the map join tomorrow's census."""
        if gates := self._gates:
            around = self.surroundings
            land = around.places, around.links, around.ages
            count = draw_arrivals(gates, around.day, *land, around.todays)
            flies = around.make_hungry(gates.flies[:count], around.day + 1)
            if endemic := around.endemic:
                give_infections(flies, endemic.outside)
            self._admit(flies)
            self._tally(flies)
            self.events[ARRIVED] = flies.size

    def totals(self) -> Integers:
        """The STAGES this morning."""
        return np.array(self._totals(), np.int64)

    def _totals(self) -> tuple[int, ...]:
        if not self._awake:
            self._count()
        around = self.surroundings
        return total_adults(around.counts, around.occupied) + self._pupae_by_sex()

    def take_census(self) -> None:
        self.census = dict(zip(_CENSUS, (self.day, *self._totals()), strict=True))

    @property
    def is_empty(self) -> bool:
        """Of flies and pupae, sterile males too, at the last census."""
        return not any(map(self.census.get, STAGES))

    def infective_days(self) -> Integers:
        """Of wild and of sterile flies, at the last census."""
        return self.surroundings.infective

    def _tally(self, flies: Table) -> None:
        around = self.surroundings
        count_flies(flies, around.counts, around.infective, around.todays)

    def survivors(self) -> Survivors:
        """The females present; once awake, those that this morning's spray will leave."""
        return find_survivors(
            self.portions(FEMALE), self.portions(PUPAE), self.surroundings, self._awake
        )

    def females_with_pupae(self) -> Floats:
        """In each cell, this morning."""
        found = self.surroundings.females
        for pupae in self.portions(PUPAE):
            found = found + np.bincount(pupae["cell"], pupae["sex"] == FEMALE, found.size)
        return found

    def has_pupae_in(self, cells: Mask) -> bool:
        return any(cells[rows["cell"]].any() for rows in self.portions(PUPAE))

    def portions(self, group: int) -> Iterator[Table]:
        """One group of `rows`, a part at a time where memory counts."""
        yield self.rows()[group]

    @abstractmethod
    def step(self) -> None: ...

    @abstractmethod
    def rows(self) -> tuple[Table, Table, Table]:
        """Females, males and pupae, in no particular order."""

    @abstractmethod
    def _count(self) -> None:
        """Bring `surroundings.counts` up to date."""

    @abstractmethod
    def _pupae_by_sex(self) -> tuple[int, int]: ...

    @abstractmethod
    def _admit(self, flies: Table) -> None: ...

    @abstractmethod
    def _count_descent_from_now(self) -> None: ...

    @abstractmethod
    def _live(self) -> None: ...
