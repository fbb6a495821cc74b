"""All of a scenario's controls through one run: which act today, and what they have cost."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from zlib import crc32

import numpy as np

from glossina.controls.effects import NOTHING, Census, Effects
from glossina.controls.operation import Operation
from glossina.errors import InputError, suggest
from glossina.settings.situation import blaming
from glossina.site import Site
from glossina.support.arrays import Floats
from glossina.wording.message import Message
from glossina.world.pockets import find_pockets

_Factors = list[Floats | float | None]


class Campaign:
    """`luck` seeds the controls' own chances. Without it they act as expected on average.

    Its period, from `first_day` to `last_day`, is that of the controls which act on flies.
    """

    def __init__(self, site: Site, luck: tuple[int, ...] | None = None) -> None:
        self.site, self.luck = site, luck
        self.first_day: int | None = None
        self.last_day: int | None = None
        self.over = not site.scenario.fly_controls  # whether none will act on flies again
        self.all_ended = not site.scenario.control  # nor treat hosts, nor spend
        pockets = site.scenario.pockets
        self.pockets = find_pockets(pockets, site.land, luck) if pockets.share else None
        self.operations = []
        for index, control in enumerate(site.scenario.control):
            with blaming(site.scenario, f"control.{index}"):
                self.operations.append(Operation(control, site))
                self._check_names(index)
        self._triggered = self._in_order_of_review()
        self._reviewed = -1  # the last day on which they were
        self._on_flies = [one for one in self.operations if one.control._acts_on_flies]
        self._idle = {one for one in self.operations if one.control._idle}
        self._routine = {
            one
            for one in self.operations
            if one.control._only_kills_daily and one.control.built_in()
        }
        reported = site.scenario._reported_controls
        self._reported = [one for one in self.operations if one.control in reported]
        # One that waits for another to end, or for flies to fall, cannot be the first.
        leading = [one for one in self._reported if not (one.start.after or one.start.suppression)]
        firsts = (one.days[0] if one.days else one.earliest for one in leading or self._reported)
        self._earliest = min(firsts, default=0)  # as planned, whenever a trigger fires
        ordered = sorted(self.operations, key=lambda o: (o in self._idle, o.control.sort_key))
        self._rivals = {
            one: [
                o for o in ordered[:n] if o.control.kind == one.control.kind and o.cover @ one.cover
            ]
            for n, one in enumerate(ordered)
        }
        self._sprays = [one for one in self._reported if one.control.sprays_adults]
        self._last_sum: tuple[list[Effects], _Factors, Effects] = [], [], NOTHING

    def _check_names(self, index: int) -> None:
        control, names = self.site.scenario.control[index], self._names()
        if control.name is not None and names.count(control.name) > 1:
            raise InputError(Message("controls.same_name", name=control.name), place="name")
        for key in ("start_after", "stop_after"):
            if (name := getattr(control, key)) is not None and name not in names:
                mend = suggest(name, names) if names else ""
                raise InputError(Message("controls.no_such_name", name=name), mend, place=key)

    def _names(self) -> list[str]:
        return [control.name for control in self.site.scenario.control if control.name is not None]

    def _in_order_of_review(self) -> list[Operation]:
        """Each after those it waits on, so that it starts on the very day that they stop."""
        named = {one.control.name: one for one in self.operations if one.control.name is not None}
        waits = {
            one: [named[name] for name in (one.start.after, one.stop.after) if name is not None]
            for one in self.operations
        }
        try:
            return [one for one in TopologicalSorter(waits).static_order() if one.start or one.stop]
        except CycleError as error:
            circle = " → ".join(str(one.control.name) for one in error.args[1])
            with blaming(self.site.scenario, "control"):
                raise InputError(Message("controls.circle", circle=circle)) from None

    @property
    def finished(self) -> bool:
        """Whether control has ended of itself, and was not merely cut off by the horizon."""
        return self.over and self.last_day != self.site.scenario.days - 1

    @property
    def depends_on_luck(self) -> bool:
        """Whether what it does may differ between replicates."""
        return self.pockets is not None or any(one.control._has_chance for one in self.operations)

    @property
    def counts_flies(self) -> bool:
        """Whether a control that has not ended depends on their number."""
        return any(
            (one.start.counts_flies or one.stop.counts_flies) and not one.ended
            for one in self._triggered
        )

    @property
    def spray_days(self) -> list[int]:
        """Those flown or now planned."""
        return sorted({day for one in self._sprays for day in one.days})

    def sprayed_last_on(self, day: int) -> bool:
        """Whether this day saw a spray that no other is certain to follow."""
        return any(one.done and one.days[one.done - 1] == day for one in self._sprays) and all(
            one.next_day is None or one.stop for one in self._sprays
        )

    @property
    def control_days(self) -> int:
        """Days from the first to the last on which any acted on flies, both included."""
        if self.first_day is None or self.last_day is None:
            return 0
        return self.last_day - self.first_day + 1

    @cached_property
    def months(self) -> dict[int, int]:
        """Each month since control can first act, and its morning. Earlier ones are negative."""
        first = self._earliest
        months = range(-(first * 12 // 365), (self.site.scenario.days - first) * 12 // 365 + 1)
        return {month: first + round(month * 365 / 12) for month in months}

    def next_month(self, day: int) -> int:
        """The first morning after that day on which a month ends; or else the horizon."""
        return next((one for one in self.months.values() if one > day), self.site.scenario.days)

    @property
    def month_ends(self) -> dict[int, int]:
        """Months 1, 2, 3 … of control, and the morning on which each ends."""
        return {month: day for month, day in self.months.items() if month > 0 and self._reported}

    @property
    def treated_so_far(self) -> Floats:
        """The share of each cell in which flies have been controlled."""
        covers = [one.cover for one in self._reported if one.done]
        return np.asarray(np.max([np.zeros(self.site.land.cells), *covers], axis=0))

    @property
    def planned_end(self) -> int:
        """Before it runs: the first morning on which control is sure to be over."""
        return max((one.last_day for one in self._on_flies), default=-1) + 1

    @property
    def judged_on(self) -> int:
        """Before it runs: the latest morning on which success is judged."""
        front, horizon = self.site.front, self.site.scenario.days
        if front and front.day is not None:
            return front.day
        return (self.planned_end or horizon) if front else horizon

    @property
    def spans(self) -> list[int]:
        """Of each control so far: the days from its first to its last."""
        return [
            one.days[one.done - 1] - one.days[0] + 1 if one.done else 0 for one in self.operations
        ]

    @property
    def costs(self) -> list[float]:
        """Of each control so far, discounted to day 0."""
        return [one.cost for one in self.operations]

    @property
    def routine_until(self) -> int:
        """Before this day, no control reads the census or does more than kill daily.

        Nor does any begin or end.
        """
        if self.all_ended:
            return self.site.scenario.days
        if self._triggered or self.over:
            return 0
        return min(
            one.days[-1 if one.done and one in self._routine else one.done]
            for one in self.operations
            if not one.ended
        )

    def act(self, day: int, census: Census) -> Effects:
        """The day's effects. Call it once for each day, in order."""
        if self.all_ended:
            return NOTHING
        if self._triggered and day != self._reviewed:
            review(day, [(self, census)])
        acting = [one for one in self.operations if one.next_day == day]
        acted = {one: one.act(day, census, self._luck_of(one, acting, day)) for one in acting}
        self.over = all(one.ended for one in self._on_flies)
        self.all_ended = self.over and all(one.ended for one in self.operations)
        if not (effects := [own for one, own in acted.items() if one not in self._idle]):
            return NOTHING
        if any(one in acted for one in self._on_flies):
            self.last_day = day
            self.first_day = day if self.first_day is None else self.first_day
        before, factors = self._last_sum[0], [one.factor(day, 1, self._earliest) for one in acted]
        same = factors == self._last_sum[1] and len(before) == len(effects)
        if not (same and all(map(Effects.same_as, before, effects))):
            self._last_sum = effects, factors, self._as_met(acted, factors)
        return self._last_sum[2]

    def act_routinely(self, day: int, days: int) -> Floats:
        """For days before `routine_until`, their kill: [day, cell], or one row for all days."""
        acting = [one for one in self.operations if one.next_day == day]
        acted = {one: Effects(daily_kill=one.act_routinely(day, days)) for one in acting}
        if self._idle.issuperset(acted):
            return np.zeros((1, self.site.land.cells))
        self.last_day = day + days - 1
        factors = [one.factor(day, days, self._earliest) for one in acted]
        return np.asarray(self._as_met(acted, factors).daily_kill)

    def _as_met(self, acted: dict[Operation, Effects], factors: _Factors) -> Effects:
        """Their sum, as it reaches the flies."""
        first, *others = (
            own if factor is None else own.weakened(factor, hosts_too=True)
            for (one, own), factor in zip(acted.items(), factors, strict=True)
            if one not in self._idle
        )
        total = sum(others, first)
        if self.pockets is not None:
            total = total.weakened(np.where(self.pockets, self.site.scenario.pockets.hazard, 1))
        if refuge := self.site.refuge:
            total = total.weakened(refuge.reach, hosts_too=True)
            if total.release is not None:
                total = replace(total, release=total.release * refuge.room)
        return total

    def _luck_of(self, one: Operation, acting: list[Operation], day: int) -> tuple[int, ...] | None:
        """A control is tied to its luck by its kind, and not by its position.

        Only those of one kind that treat the same land on the same day must be told apart.
        """
        if self.luck is None:
            return None
        if one in self._routine:  # it draws nothing
            return self.luck
        rivals = sum(other in acting and other.resumes <= day for other in self._rivals[one])
        return *self.luck, crc32(one.control.kind.encode()), rivals, day


def review(day: int, species: Sequence[tuple[Campaign, Census]]) -> None:
    """Start and stop controls. Each species has its copy of the campaign, and all decide alike."""
    for copies in zip(*(campaign._triggered for campaign, _ in species), strict=True):
        pairs = list(zip(copies, species, strict=True))
        counts = [
            one.count(day, census)
            for one, (_, census) in pairs
            if one.control._is_for(one.site.scenario.fly.species)
        ] or [copies[0].count(day, species[0][1])]  # a model that is stepped by itself
        for one, (campaign, _) in pairs:
            one.review(day, counts, {own.control.name for own in campaign.operations if own.ended})
            campaign._reviewed = day
