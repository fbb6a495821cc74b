"""The answers of `run`."""

from contextlib import suppress
from typing import Annotated, cast

from pydantic import Field, JsonValue

from experiments.answers import measured
from experiments.answers.aim import AimPart
from experiments.answers.answer import (
    KEEPS_NULL,
    AnswerPart,
    Cautioned,
    Many,
    OwnFigures,
    Sampled,
    Text,
)
from experiments.answers.chances import Chance, Difference
from experiments.answers.expect import Expected
from experiments.answers.field import FieldChance
from experiments.answers.intervals import bounded, open_proportion
from experiments.answers.track import CatchPart
from glossina.wording.message import restored

ROBUST, FRAGILE, NOT_TESTED = "robust", "fragile", "not tested"


class Trial(Chance):
    replicates: int
    holds: bool | None


class CautiousCase(Trial):
    """The chance with an `assumption` made cautious by `keys`. `holds` is null if too close."""

    assumption: str
    keys: dict[str, JsonValue] | None = None


class Remedy(Trial):
    """A `change` to the plan, in words and as `keys`, and its chance under all cautious cases."""

    change: Text
    keys: dict[str, JsonValue]
    message: dict[str, JsonValue] | None = None
    """The change as [a code with named values](#messages)."""

    @property
    def words(self) -> str:
        with suppress(LookupError):  # another release stored it
            return str(self.change) if self.message is None else cast(str, restored(self.message))
        return self.change


class Robustness(AnswerPart):
    """A case holds if its chance is above the `bar`. `reason` explains a `not tested` verdict."""

    verdict: str
    reason: Text = ""
    bar: float = 0
    cases: Many[CautiousCase]
    remedy: Annotated[Remedy | None, KEEPS_NULL] = None
    remedies_tried: Many[Remedy] = ()


class VarianceShare(AnswerPart):
    """A share of the variance, with its 95 % interval."""

    share: float
    low: float
    high: float


class Third(Chance):
    """The chance of success where an input lies `from` one value `to` another."""

    least: float = Field(alias="from")
    greatest: float = Field(alias="to")


class VarianceSplit(AnswerPart):
    """Shares of variance due to uncertain inputs, from `pairs` of replicates with like inputs."""

    pairs: int
    ignorance_share_of_outcome: VarianceShare | None
    ignorance_share_of_survivors: VarianceShare | None
    by_third: dict[str, Many[Third]]


class SpeciesRun(
    measured.AbsencePart,
    measured.InvasionPart,
    measured.SentinelPart,
    measured.FallPart,
    measured.SurvivorPart,
    measured.OutcomePart,
    AimPart,
    CatchPart,
):
    """The keys of `run` for one species."""

    name: str
    measures: dict[str, OwnFigures] | None = None
    field: FieldChance | None = None


class RunAnswer(  # the last base's keys come first
    measured.DiseasePart,
    measured.AbsencePart,
    measured.InvasionPart,
    measured.SentinelPart,
    measured.FallPart,
    measured.SurvivorPart,
    measured.EffortPart,
    measured.CostPart,
    measured.OutcomePart,
    AimPart,
    CatchPart,
    Sampled,
):
    """`run`"""

    measures: dict[str, OwnFigures] | None = None
    """The summary of each of [your own measures](measures.md), by its name."""
    field: FieldChance | None = None
    """Where flies are controlled: the [chance in the field](field.md)."""
    robustness: Robustness | None = None
    """Under control: the [cautious cases](field.md#cautious-cases)."""
    uncertainty: VarianceSplit | None = None
    """With uncertain inputs: how much of the variation in the outcome they cause."""
    deterministic: Expected
    """The cohort model's answer for the same scenario."""
    species: Many[SpeciesRun] | None = None
    """With [several species](species.md#the-answer): each one's own figures."""

    @property
    def success(self) -> Chance:
        """Of elimination by control; or in an open area, of the protected land being clear."""
        if self.invasion:
            return bounded(self.invasion.success, 0, self.replicates)
        if self.unaided:
            won = self.outcomes.eliminated - self.unaided
            return open_proportion(won, self.outcomes.undecided, self.replicates)
        return bounded(self.elimination, self.outcomes.undecided, self.replicates)


class PlanDifference(AnswerPart):
    """The `_at_least` and `_at_most` keys bound the difference, however the undecided end."""

    plan: int
    probability: Difference
    probability_at_least: Difference | None = None
    probability_at_most: Difference | None = None
    field: Difference | None = None
    aim: Difference | None = None
    control_days: Difference | None
    days_to_elimination: Difference | None
    cost: Difference | None


class SideBySide(Cautioned):
    """`run` with several scenarios"""

    format_version: int
    names: Many[str] = ()
    """The names of the plans."""
    plans: Many[RunAnswer]
    """The answer for each plan."""
    differences: Many[PlanDifference]
    """How each later plan differs from the first, with the same random events."""
