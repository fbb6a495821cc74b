"""What a measure is, and what it is given."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, Self, TypeVar, cast

import pandas as pd

from abm.stepping.stepper import Stepper
from deterministic.expectation import Expectation
from deterministic.start import Start
from deterministic.untreated import Untreated
from experiments.answers.aim import AIM_UNDECIDED, REACHED
from experiments.answers.answer import AnswerPart, OwnFigures
from experiments.answers.chances import Chance
from experiments.measures.recovery_test import RecoveryTest
from experiments.run_options import RunOptions
from glossina.campaign.aim import Aim
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.site import Site
from glossina.support.arrays import Table

R = TypeVar("R", bound=Mapping[str, Any])
Tables = dict[str, pd.DataFrame]


class MeasureError(InputError):
    """The fault of a user's measure, and not of the scenario."""


@dataclass(frozen=True, eq=False)
class Setting:
    """What is known of a replicate before it begins."""

    site: Site
    options: RunOptions
    recovery: RecoveryTest
    untreated: Untreated | None = None  # unless only its success is asked for
    crowds: bool = False  # whether flies that cannot die out may stay in expected numbers
    unaided: bool = False  # it has no control, and is asked only whether its flies die out
    aim: Aim | None = None
    only_the_aim: bool = False  # is asked of it


@dataclass(frozen=True, eq=False)
class Replicate:
    """What is kept of one replicate."""

    number: int
    records: dict[str, Any]  # by the name of each measure
    row: dict[str, Any]  # of the table `replicates`: the records' single values, and the draws
    by_chance: bool = True  # or else any replicate of the same inputs would be the same
    species: Sequence["Replicate"] = ()  # that of each, where it is of several together

    def of(self, measure: "type[Measure[R]]") -> R:
        return cast(R, self.records[measure.__name__])

    @property
    def success(self) -> bool:
        """Elimination; or in an open area, the protected land being clear or staying free."""
        return bool(self.row["success"])

    @property
    def undecided(self) -> bool:
        """Whether a longer run could yet make it a success."""
        return bool(self.row["undecided"])

    def judged(self, by_aim: bool) -> tuple[bool, bool]:
        """Whether it reached the aim, and whether a longer run could; or the same of success."""
        keys = (REACHED, AIM_UNDECIDED) if by_aim else ("success", "undecided")
        return bool(self.row[keys[0]]), bool(self.row[keys[1]])


@dataclass(frozen=True, eq=False)
class FinishedRun:
    """What is known once all the replicates are in."""

    start: Start
    options: RunOptions
    twin: Expectation
    untreated: Untreated
    success: Chance
    tables: Tables = field(default_factory=dict)  # `replicates`, and then each measure's

    @property
    def site(self) -> Site:
        return self.start.site

    @property
    def scenario(self) -> Scenario:
        return self.start.site.scenario


class Measure(Generic[R]):
    """One thing that a run tells. Override only the methods that you need.

    Each replicate is watched by a copy of its own, and another copy gathers their records.
    """

    needs_every_day: ClassVar[bool] = False  # even once the flies are gone, or safely back
    needed_by_variants: ClassVar[bool] = False  # of a run, which are asked only if they succeed
    _gives_the_fall: ClassVar[bool] = False  # and so is needed in the field too
    _judges_the_aim: ClassVar[bool] = False  # whatever that is
    _of_the_aim: ClassVar[bool] = False  # and so only of the species that it names
    _on_any_cells: ClassVar[bool] = False  # since its columns do not depend on the grid
    _built_in: ClassVar[bool] = False
    setting: Setting
    records: list[R]

    def __init_subclass__(cls) -> None:
        """A user's `morning` sees every day, unless they say that it need not."""
        super().__init_subclass__()
        chosen = any("needs_every_day" in vars(kind) for kind in cls.__mro__ if kind is not Measure)
        cls._built_in = vars(cls).get("_built_in", cls.__module__.startswith("experiments."))
        if "morning" in vars(cls) and not (chosen or cls._built_in):
            cls.needs_every_day = True

    @property
    def name(self) -> str:
        """That of its class, unless you set another."""
        return vars(self).get("name") or type(self).__name__

    @name.setter
    def name(self, name: str) -> None:
        vars(self)["name"] = name

    def applies(self, scenario: Scenario) -> bool:
        """Whether to measure this scenario at all."""
        return True

    def _needed_for(self, aim: Aim) -> bool:
        return self._judges_the_aim

    def begin(self, model: Stepper) -> None:
        """Once, on day 0, before the first `morning`."""

    def morning(self, model: Stepper) -> None:
        """Each day, once the census is taken."""

    def controls_acted(self, model: Stepper) -> None:
        # The day's effects are laid, and nobody has met them yet.
        pass

    def evening(self, model: Stepper) -> None:
        # The day is lived, and `model.day` is the next.
        pass

    def waiting(self, model: Stepper) -> bool:
        # Whether luck still matters to it, so that the few must be followed as individuals.
        return self.needs_every_day

    def _watching(self, model: Stepper) -> bool:
        # Whether the replicate must go on, however its flies are held.
        return self.needs_every_day or (self.waiting(model) and not gone(model))

    def _next_morning(self, model: Stepper) -> int:
        # Once control is over, the days before it may be lived without this measure.
        hooks = type(self).morning, type(self).controls_acted, type(self).evening
        return model.day + 1 if hooks != _NO_HOOKS else self.setting.site.scenario.days

    def _hurried(self, first: int, daily: Table) -> None:
        # These mornings, from the `first`, were lived so: [morning; STAGES, then VECTORS].
        pass

    def record(self, model: Stepper) -> R:
        """At the replicate's end, a dict. Its single values become columns of `replicates`."""
        return cast(R, {})

    def columns(self, record: R) -> dict[str, Any]:
        return {key: value for key, value in record.items() if pd.api.types.is_scalar(value)}

    def _together(self, records: Sequence[R]) -> R:
        # Of several species, in the order of their names. By default it is the same for each.
        return records[0]

    def add(self, record: R) -> None:
        """Given each replicate's record, in order. By default it is kept in `self.records`."""
        self.records.append(record)

    def tables(self, run: FinishedRun) -> Tables:
        """Its own DataFrames, by name."""
        return {}

    def summary(self, run: FinishedRun) -> AnswerPart | OwnFigures | None:
        """A dict for the JSON. `run.tables` has `replicates`, and the tables of every measure."""
        return None

    def fresh(self) -> Self:
        copy = deepcopy(self)
        copy.records = list[R]()
        return copy


def of_all(judged: Sequence[tuple[bool, bool]]) -> tuple[bool, bool]:
    """From whether each species is a success, and whether it could yet be: the same of all."""
    won = all(success for success, _ in judged)
    return won, not won and all(map(any, judged))


def gone(model: Stepper) -> bool:
    """Whether no fly is left, and none will come in."""
    return model.is_empty and not model.surroundings.site.scenario.landscape.lets_flies_in


_NO_HOOKS = Measure.morning, Measure.controls_acted, Measure.evening
