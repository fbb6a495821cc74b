"""One control in one run: waiting for its trigger, at work, or ended."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, cast

import numpy as np

from glossina.controls.control import Control
from glossina.controls.effects import NOTHING, Census, Effects, Occasion, Work
from glossina.controls.prices import LUMP_SUM
from glossina.controls.uneven_work import as_flown, factors
from glossina.errors import InputError
from glossina.support.arrays import Floats, Integers
from glossina.wording.message import Message
from glossina.world.environment import Environment

_OWN = ""  # in place of a price key
_NO_CENSUS = cast(Census, None)
_MOST_ROUTINE_KILLS = 2_000_000  # days times cells
_Entry = tuple[float, int, float, dict[str, float]]  # a day's discount, year, cost and purchases


@dataclass(frozen=True)
class _Routine:
    """All the days of a control that only kills daily. Replicates share it."""

    kills: Floats  # [kill, cell]
    which: Integers  # of them each day has
    ledger: list[_Entry]
    log: list[tuple[int, float, Work | None]]


class Density(NamedTuple):
    """Wild adults of one species, per km²."""

    females: float
    males: float
    at_first: float


@dataclass(frozen=True)
class Trigger:
    """Conditions for starting, all of which must hold; or for stopping, of which one is enough."""

    after: str | None
    suppression: float | None
    males_per_km2: float | None
    females_per_km2: float | None

    @classmethod
    def of(cls, control: Control, event: str) -> "Trigger":
        keys = ("after", "at_suppression", "below_males_per_km2", "below_females_per_km2")
        return cls(*(getattr(control, f"{event}_{key}") for key in keys))

    @property
    def counts_flies(self) -> bool:
        return (self.suppression, self.males_per_km2, self.females_per_km2) != (None, None, None)

    def conditions(self, counts: Sequence[Density], ended: set[str | None]) -> list[bool]:
        """Densities are of all species together. A fall must hold for each, however rare."""
        met = [] if self.after is None else [self.after in ended]
        if (fall := self.suppression) is not None:
            met.append(all(one.females + one.males <= (1 - fall) * one.at_first for one in counts))
        if self.males_per_km2 is not None:
            met.append(sum(one.males for one in counts) < self.males_per_km2)
        if self.females_per_km2 is not None:
            met.append(sum(one.females for one in counts) < self.females_per_km2)
        return met

    def __bool__(self) -> bool:
        return self.counts_flies or self.after is not None


def _daily_kill(effects: Effects) -> Floats | float:
    return 0.0 if effects.daily_kill is None else effects.daily_kill


class Operation:
    def __init__(self, control: Control, site: Environment) -> None:
        self.control, self.site = control, site
        self.start, self.stop = Trigger.of(control, "start"), Trigger.of(control, "stop")
        self.earliest, self.latest = site.day_of(control.start, "start"), site.scenario.days - 1
        if self.earliest > self.latest:
            cause = Message("controls.starts_too_late", day=self.earliest, last_day=self.latest)
            raise InputError(cause, place="start")
        control.check(site)
        if control.end is not None:
            self.latest = min(self.latest, site.day_of(control.end, "end"))
        self.resumes = site.day_of(control.resumes or 0, "resumes")
        self.cover = control._cover(site)
        self._watched = self.cover * site.in_sight
        self.area_km2 = float(self.cover[site.land.habitable].sum()) * site.land.cell_km2
        self.waiting, self.done = bool(self.start), 0
        self.days: Sequence[int] = () if self.waiting else self._schedule(self.earliest)
        if self.latest < self.earliest or not (self.waiting or self.days):
            raise InputError(Message("controls.ends_too_soon"), place="end")
        self.log: list[tuple[int, float, Work | None]] = []  # each day and its cost, without chance
        self.prices = control._prices(site) | {_OWN: [LUMP_SUM]}
        self._ledger: list[_Entry] = []
        self._at_first, self._kept = 0.0, dict[Any, Any]()
        self._factors: list[Floats | None] = []  # found once it has begun
        self._spread: tuple[float, Floats] = 1.0, self.cover

    def _schedule(self, first: int) -> Sequence[int]:
        last = min(self.latest, first + (self.control.duration_days or 10**9) - 1)
        days = self.control.schedule(self.site, first)
        return as_flown(days[: bisect_right(days, last)], self.control, self.site)

    @property
    def first_day(self) -> int:
        """As scheduled; or the earliest, while it waits for its trigger."""
        return max(self.days[0] if self.days else self.earliest, self.resumes)

    @property
    def last_day(self) -> int:
        return self.days[-1] if self.days else self.latest

    @property
    def next_day(self) -> int | None:
        return self.days[self.done] if self.done < len(self.days) else None

    @property
    def ended(self) -> bool:
        return not self.waiting and self.done == len(self.days)

    def count(self, day: int, census: Census) -> Density:
        """What its triggers see of one species."""
        asked = self.stop.counts_flies or (self.waiting and self.start.counts_flies)
        if not asked or self.ended or 0 < day < self.earliest:
            return Density(0, 0, 0)
        females, males = census.within(self._watched)
        self._at_first = females + males if day == 0 else self._at_first
        return Density(
            females / self.area_km2, males / self.area_km2, self._at_first / self.area_km2
        )

    def review(self, day: int, counts: Sequence[Density], ended: set[str | None]) -> None:
        """Start or stop as the triggers say. `ended` names the controls that have."""
        if day < self.earliest or self.ended:
            return
        if self.waiting and all(self.start.conditions(counts, ended)):
            self.waiting, self.days = False, self._schedule(day)
        if self.waiting:
            self.waiting = day < self.latest
        elif self.stop and any(self.stop.conditions(counts, ended)):
            self.days = self.days[: self.done]

    def act(self, day: int, census: Census, luck: tuple[int, ...] | None) -> Effects:
        if day < self.resumes:
            self.done += 1
            self.log += [(day, 0.0, None)] * (luck is None)
            self._ledger.append((1.0, self.site.year_of(day), 0.0, {}))
            return NOTHING
        occasion = Occasion(
            day,
            self.done,
            self.site,
            self.cover,
            self.area_km2,
            census,
            luck,
            self._evenly,
            self._kept,
        )
        effects, bought = self.control.effects(occasion), occasion.bought
        if not self.control.built_in():
            self._check(effects, day)
            bought = {_OWN: effects.cost}
        if luck is None:
            self.log.append((day, effects.cost, self.control._work(occasion, effects)))
        self.done += 1
        worth, year = self.site.scenario.costs.present_value(1, day), self.site.year_of(day)
        self._ledger.append((worth, year, effects.cost, bought))
        return effects

    @property
    def cost(self) -> float:
        """So far, discounted to day 0."""
        return sum(cost * worth for worth, _, cost, _ in self._ledger) + 0.0

    @property
    def outlay(self) -> tuple[float, float]:
        """Its cost; and the quantities, which count where that is 0."""
        return self.cost, sum(amounts[0] for amounts in self.bought.values())

    def pay_as(self, other: "Operation") -> None:
        self._ledger, self.log = other._ledger, other.log

    @property
    def bought(self) -> dict[tuple[str, int], list[float]]:
        """By price key and year: the quantity, and the same discounted to day 0."""
        found: dict[tuple[str, int], list[float]] = {}
        for worth, year, _, quantities in self._ledger:
            for key, quantity in quantities.items():
                amounts = found.setdefault((key, year), [0.0, 0.0])
                amounts[0] += quantity
                amounts[1] += quantity * worth
        return found

    def act_routinely(self, day: int, days: int) -> Floats:
        """For so many days on end, if it only kills daily: [day, cell], or one row for all days."""
        if not (routine := self._routine):
            kills = np.empty((days, self.cover.size))
            for ahead, row in enumerate(kills):
                row[:] = _daily_kill(self.act(day + ahead, _NO_CENSUS, None))
            return kills
        span, self.done = slice(self.done, self.done + days), self.done + days
        self._ledger += routine.ledger[span]
        self.log += routine.log[span]
        which = routine.which[span]
        return routine.kills[which if np.ptp(which) else which[:1]]

    @cached_property
    def _routine(self) -> _Routine | None:
        distinct = min(len(self.days), self.control._cycle_days or len(self.days))
        if distinct * self.cover.size > _MOST_ROUTINE_KILLS:
            return None
        key = _Routine, self.control.model_copy(update={"hazard_factor": None})
        if key not in self.site.memo:
            trial, days = Operation(self.control, self.site), np.array(self.days)
            which = np.where(days < self.resumes, distinct, np.arange(days.size) % distinct)
            kills = np.zeros((distinct + 1, self.cover.size))  # the last is for before it resumes
            for row, day in zip(which.tolist(), self.days, strict=True):
                kills[row] = _daily_kill(trial.act(day, _NO_CENSUS, None))
            self.site.memo[key] = _Routine(kills, which, trial._ledger, trial.log)
        return cast(_Routine, self.site.memo[key])

    def factor(self, day: int, days: int, begun: int) -> Floats | float | None:
        """On its effect in so many days, as a column if it varies. Control had `begun` on a day."""
        if not self._factors:
            self._factors.append(factors(self.control, self.site, self.days[0], begun))
        if (daily := self._factors[0]) is None:
            return self.control.hazard_factor
        own = daily[day : day + days] * (self.control.hazard_factor or 1)
        return own[:, None] if days > 1 and np.ptp(own) else float(own[0])

    def _evenly(self, value: float) -> Floats:
        # The same array on the next day tells the models that nothing has changed.
        if value != self._spread[0]:
            self._spread = value, value * self.cover
        return self._spread[1]

    def _check(self, effects: Effects, day: int) -> None:
        for name, value in vars(effects).items():
            most = 1 if name.endswith(("kill", "drugged", "cured")) else 1e15
            if value is not None and not (
                np.shape(value) in ((), self.cover.shape)
                and np.min(value) >= 0
                and np.max(value) <= most
            ):
                raise InputError(
                    Message(
                        "controls.impossible_effect", day=day, kind=self.control.kind, effect=name
                    )
                )
