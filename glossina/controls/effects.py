"""What a control sees each day, and what it does."""

import operator
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

import numpy as np

from glossina.support.arrays import Floats
from glossina.world.environment import Environment

PerCell = Floats | float


class Census(Protocol):
    """Adults in each cell at the start of the day."""

    @property
    def females(self) -> Floats: ...
    @property
    def males(self) -> Floats: ...
    @property
    def sterile_males(self) -> Floats: ...

    def within(self, cover: Floats) -> tuple[float, float]:
        """Females and wild males in an area."""


@dataclass(frozen=True)
class Occasion:
    """One day on which a control acts."""

    day: int
    number: int  # how many times it has acted before
    site: Environment
    cover: Floats  # the share of each cell that lies in the control's area
    area_km2: float  # habitable land in that area
    census: Census
    luck: tuple[int, ...] | None  # a seed for this control and day; None in the cohort model
    evenly: Callable[[float], Floats]  # a value for the whole area, scaled to each cell's cover
    kept: dict[Any, Any] = field(default_factory=dict)  # what the control noted on earlier days
    bought: dict[str, float] = field(default_factory=dict)  # today's quantities, by price key

    def generator(self) -> "np.random.Generator":  # which is slow to load
        return np.random.default_rng(self.luck)


class Work(NamedTuple):
    """What a field team does on one day."""

    action: str
    quantity: float
    unit: str


@dataclass(frozen=True)
class Effects:
    """What happens in each cell on one day. Pupae are out of reach."""

    pulse_kill: PerCell | None = None  # share of adults killed at once, in the morning
    pregnant_pulse_kill: PerCell | None = None  # the same in late pregnancy, where it differs
    daily_kill: PerCell | None = None  # share of adults killed over the day
    release: PerCell | None = None  # sterile males set free
    hosts_left: PerCell | None = None  # share of the groups of hosts still there
    cost: float = 0.0
    cattle_drugged: PerCell | None = None  # share kept free of trypanosomes today
    people_cured: PerCell | None = None  # share of the infectious, this morning

    @property
    def pulse_in_pregnancy(self) -> PerCell | None:
        return self.pulse_kill if self.pregnant_pulse_kill is None else self.pregnant_pulse_kill

    def __add__(self, other: "Effects") -> "Effects":
        """Both at once. Kills act independently."""
        return Effects(
            _join(_either, self.pulse_kill, other.pulse_kill),
            _join(_either, self.pulse_in_pregnancy, other.pulse_in_pregnancy),
            _join(_either, self.daily_kill, other.daily_kill),
            _join(operator.add, self.release, other.release),
            _join(operator.mul, self.hosts_left, other.hosts_left),
            self.cost + other.cost,
            _join(_either, self.cattle_drugged, other.cattle_drugged),
            _join(_either, self.people_cured, other.people_cured),
        )

    def weakened(self, reach: PerCell, *, hosts_too: bool = False) -> "Effects":
        """With this factor on each hazard and release, at the same cost."""
        changed = {
            key: 1 - (1 - kill) ** reach
            for key in ("pulse_kill", "pregnant_pulse_kill", "daily_kill")
            if (kill := getattr(self, key)) is not None
        }
        if self.release is not None:
            changed["release"] = self.release * reach
        if hosts_too and self.hosts_left is not None:
            changed["hosts_left"] = self.hosts_left**reach
        return Effects(**vars(self) | changed)

    def same_as(self, other: "Effects") -> bool:
        """Whether the two hold the very same arrays, whatever they cost."""
        return all(
            value is getattr(other, key) for key, value in vars(self).items() if key != "cost"
        )

    @property
    def even(self) -> bool:
        """Whether every cell fares alike."""
        return all(value is None or np.ptp(value) == 0 for value in vars(self).values())


def _join(
    how: Callable[[PerCell, PerCell], PerCell], one: PerCell | None, other: PerCell | None
) -> PerCell | None:
    if one is None or other is None:
        return other if one is None else one
    return how(one, other)


def _either(one: PerCell, other: PerCell) -> PerCell:
    return 1 - (1 - one) * (1 - other)


NOTHING = Effects()
