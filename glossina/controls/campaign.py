"""All of a scenario's controls through one run: which act today, and what they have cost."""

from collections.abc import Sequence
from dataclasses import dataclass

from glossina.arrays import Floats
from glossina.controls.control import Control
from glossina.controls.effects import NOTHING, Census, Effects, Occasion
from glossina.errors import InputError
from glossina.site import Site, blaming


@dataclass
class Operation:
    """One control in one run."""

    control: Control
    cover: Floats
    area_km2: float
    days: Sequence[int]
    done: int = 0
    cost: float = 0.0

    @property
    def next_day(self) -> int | None:
        return self.days[self.done] if self.done < len(self.days) else None


class Campaign:
    """`luck` seeds the controls' own chances. Without it they act as expected on average."""

    def __init__(self, site: Site, luck: tuple[int, ...] | None = None) -> None:
        self.site, self.luck = site, luck
        self.first_day: int | None = None
        self.last_day: int | None = None
        self.operations = []
        for index, control in enumerate(site.scenario.control):
            with blaming(site.scenario, f"control.{index}"):
                self.operations.append(_plan(control, site))

    @property
    def over(self) -> bool:
        """Whether no control will act again."""
        return all(operation.next_day is None for operation in self.operations)

    @property
    def finished(self) -> bool:
        """Whether control has ended of itself, and was not merely cut off by the horizon."""
        return self.over and self.last_day != self.site.scenario.days - 1

    @property
    def spray_days(self) -> list[int]:
        sprays = (one.days for one in self.operations if one.control.sprays_adults)
        return sorted({day for days in sprays for day in days})

    def sprayed_last_on(self, day: int) -> bool:
        """Whether this day saw the campaign's last spray."""
        sprays = [one for one in self.operations if one.control.sprays_adults]
        return all(one.next_day is None for one in sprays) and any(
            one.days[-1] == day for one in sprays
        )

    @property
    def control_days(self) -> int:
        """Days from the first to the last on which any control acted, both included."""
        if self.first_day is None or self.last_day is None:
            return 0
        return self.last_day - self.first_day + 1

    def act(self, day: int, census: Census) -> Effects:
        """The day's effects. Call it once for each day, in order."""
        total = NOTHING
        for index, one in enumerate(self.operations):
            if one.next_day != day:
                continue
            luck = None if self.luck is None else (*self.luck, index, day)
            effects = one.control.effects(
                Occasion(day, one.done, self.site, one.cover, one.area_km2, census, luck)
            )
            one.done += 1
            one.cost += effects.cost
            total = effects if total is NOTHING else total + effects
            self.last_day = day
            if self.first_day is None:
                self.first_day = day
        return total


def _plan(control: Control, site: Site) -> Operation:
    first, last = site.day_of(control.start, "start"), site.scenario.days - 1
    if first > last:
        raise InputError(
            f"day {first} is after the scenario's last, day {last}", "Raise days.", place="start"
        )
    control.check(site)
    if control.end is not None:
        last = min(last, site.day_of(control.end, "end"))
    days = [day for day in control.schedule(site, first) if day <= last]
    if not days:
        raise InputError("the control ends before it first acts", "Move it later.", place="end")
    cover = control.area.cover(site.land)
    area_km2 = float(cover[site.land.habitable].sum()) * site.land.cell_km2
    return Operation(control, cover, area_km2, days)
