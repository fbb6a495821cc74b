"""The answers of `sweep`, `plan`, `sensitivity` and `fit`."""

from typing import Annotated

from experiments.answers.aim import AimPart
from experiments.answers.answer import (
    KEEPS_NULL,
    Answer,
    AnswerPart,
    Many,
    Sampled,
    Text,
    Value,
    WithVariedKeys,
)
from experiments.answers.chances import Chance
from experiments.answers.field import CostliestDoubt
from experiments.answers.measured import falls_in_one_month
from experiments.answers.run import RunAnswer
from experiments.answers.track import CatchPart

# A plan's verdicts
CHOSEN, COSTS_MORE, TOO_FEW = "chosen", "passes, but costs more", "too few to tell"
LIKELIEST = "likeliest within the money"
LUCK = "chance"  # the flies' own, as a factor of `sensitivity`


class SweepRow(RunAnswer, WithVariedKeys):
    """The varied keys, and the keys of `run`."""


class SweepAnswer(Sampled):
    """`sweep`"""

    varied: Many[str]
    """The scenario keys that were varied."""
    rows: Many[SweepRow]
    """The answer for each combination of values."""

    def beside_the_twin(self) -> list[dict[str, float | None]]:
        """Columns of the table, for each row. All falls are of one month."""
        table, falls = [], falls_in_one_month([row.suppression for row in self.rows])
        for twin, own in zip((row.deterministic for row in self.rows), falls, strict=True):
            found: dict[str, float | None] = {
                "deterministic_elimination": int(twin.below_one_female_day is not None),
                "deterministic_fewest_females": twin.lowest_females_and_pupae,
            }
            if twin.invasion:
                found["deterministic_penetration_km"] = twin.invasion.penetration_km
            if own:
                expected = {one.month: one.mean for one in twin.suppression}.get(own.month)
                found |= {"fall_month": own.month, "fall": own.mean, "deterministic_fall": expected}
            table.append(found)
        return table


class FallGoal(AnswerPart):
    """The fall in flies to reach, and the month by which to reach it."""

    suppression: float
    by_month: int


class Costed(AnswerPart):
    cost: float
    spending: float | None = None

    @property
    def outlay(self) -> float:
        """Before discounting, which releases before 0.5.0 did not store."""
        return self.cost if self.spending is None else self.spending


class PlanRow(Costed, WithVariedKeys):
    """A plan, with its varied keys. The chance is null if the plan was not simulated."""

    twin_leaves: float
    verdict: str
    replicates: int
    probability: float | None
    low: float | None
    high: float | None
    at_most: Annotated[float | None, KEEPS_NULL] = None
    at_most_high: Annotated[float | None, KEEPS_NULL] = None

    @property
    def chance(self) -> Chance:
        """Of a plan that was tried."""
        return Chance.model_validate(dict(self))


class Search(Sampled):
    confidence: float
    """The chance of success that a plan must reach."""
    cautious: bool = False
    """Whether plans were judged under the cautious assumptions."""
    field: bool = False
    """Whether plans were judged by the chance in the field."""
    goal: Annotated[FallGoal | None, KEEPS_NULL] = None
    """The fall in flies to reach, if the goal is a fall."""
    end_transmission: bool = False
    """Whether the goal is to end transmission of the disease."""
    implied: bool | None = None
    """Whether the scenario only implies the goal."""
    money: float | None = None
    """The most to spend, if the aim says."""
    currency: str
    """The currency of the costs."""


class PlanAnswer(AimPart, CatchPart, Search):
    """`plan`"""

    varied: Many[str]
    """The scenario keys that were varied."""
    judged_on: int | None = None
    """In an open area with no `invasion.clear_on`: the day on which all plans were judged."""
    at_an_edge: Many[str] = ()
    """The keys for which the winner has the cheapest value that was considered."""
    winner: PlanRow | None
    """The cheapest plan that passes, or else the likeliest within any `money`; or null."""
    cheapest_passing: PlanRow | None = None
    """With `money`: the cheapest plan that passes, whatever it costs. It is what the aim costs."""
    best_for_cost: Many[PlanRow] = ()
    """If no plan passes: the plans that did better than every cheaper one."""
    costliest_doubt: CostliestDoubt | None = None
    """In the field: the doubt that most holds back the best plan in `best_for_cost`."""
    rows: Many[PlanRow]
    """Every plan, cheapest first."""


class MethodRow(Costed):
    """A method at its cheapest dose that `passes`, or else at its best. `dose` holds its keys."""

    kind: str
    name: str
    passes: bool
    dose: dict[str, Value]
    chance: Chance


class MethodsAnswer(Search):
    """`plan --each-method`"""

    replaced: Text | None = None
    """The control whose place each method took, if the scenario has one."""
    kept: Many[Text] | None = None
    """The scenario's other controls, which stay as they are."""
    cut_short: bool | None = None
    """Whether baits end with the month of the fall, so that they are paid for no longer."""
    rows: Many[MethodRow]
    """One for each method. Those that pass come first, from the cheapest."""


class SobolIndex(AnswerPart):
    """A factor's `total` Sobol index with its 95 % interval, and its first-order index, `alone`."""

    factor: str
    total: float
    low: float
    high: float
    alone: float


class SensitivityAnswer(Sampled):
    """`sensitivity`"""

    measure: str
    """The output analysed: `success`, or `survivors` if all replicates succeeded or none did."""
    undecided: int = 0
    """The number of undecided replicates."""
    rows: Many[SobolIndex]
    """The indices of each factor, the most influential first."""


class FittedValue(AnswerPart):
    """An estimate and 95 % interval. If `pinned_down`, the interval spans under half the range."""

    estimate: float
    low: float
    high: float
    pinned_down: bool = True
    reaches_range_end: bool = False


class FitAnswer(Answer):
    """`fit`"""

    likelihood: str
    """The likelihood used: `negative-binomial` or `poisson`."""
    parameters: dict[str, FittedValue]
    """The estimate of each fitted key, and of `catchability`."""
    negative_binomial_size: float | None
    """The fitted size parameter of the negative binomial; null under `poisson`."""
    log_likelihood: float
    """The log likelihood of the best fit."""
    aic: float
    """Akaike's information criterion."""
    dispersion: float
    """The catches' variance about the fit, divided by the variance that the likelihood expects."""
    rows_fitted: int
    """The number of rows of catches that were fitted."""
    error_log10: float | None
    """The root mean square error in log₁₀ catch, over the fitted rows with a catch."""
    held_out_error_log10: float | None
    """The root mean square error in log₁₀ catch, over the held-out rows with a catch."""
