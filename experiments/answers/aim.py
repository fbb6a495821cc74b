"""How a campaign stands against its aim."""

from experiments.answers.answer import AnswerPart, Many
from experiments.answers.chances import Chance, Percentiles
from experiments.answers.field import CostliestDoubt
from glossina.settings.aim import Goal

REACHED, AIM_UNDECIDED, AIM_FALL = "aim_reached", "aim_undecided", "aim_fall"  # replicates' columns


class LikelyFall(Percentiles):
    """A share, on the morning of `day`, over the replicates."""

    day: int
    month: int


class SpeciesAim(Chance):
    """One species' own chance of the aim's goal, and its fall."""

    name: str
    likely_fall: LikelyFall | None = None


class AimChance(Chance):
    """The chance of reaching [the aim](aim.md), in the `field` or else as entered."""

    goal: Goal
    implied: bool
    field: bool
    fall: float | None = None
    by_month: int | None = None
    day: int | None = None
    confidence: float | None = None
    money: float | None = None
    spending: float | None = None
    over_money: Chance | None = None
    km2: float | None = None
    river_km: float | None = None
    likely_fall: LikelyFall | None = None
    as_entered: Chance | None = None
    costliest_doubt: CostliestDoubt | None = None
    species: Many[SpeciesAim] | None = None
    decided_by: str | None = None

    @property
    def overspends(self) -> bool:
        return bool(self.money and self.spending and self.spending > self.money)

    @property
    def may_overspend(self) -> bool:
        return bool(self.over_money and self.over_money.probability > 0.1)

    @property
    def target(self) -> tuple[object, ...]:
        """Two plans with the same one have the same aim."""
        return self.goal, self.fall, self.by_month


class Phase(AnswerPart):
    """Its `fall` as it ends, and whether its land is ever `cleared`, and is `clear_at_end`."""

    name: str
    fall: LikelyFall | None
    cleared: Chance
    days_to_clear: Percentiles | None
    clear_at_end: Chance


class Benefit(Percentiles):
    """In money, undiscounted. `pays` is the chance that it exceeds `cost`."""

    mean: float
    cost: float
    pays: Chance


class AimPart(AnswerPart):
    aim: AimChance | None = None
    """The chance of reaching [the aim](aim.md). Releases before 0.5.0 stored none."""
    phases: Many[Phase] | None = None
    """Each named control that has [an area of its own](aim.md#phases)."""
    benefit: Benefit | None = None
    """With `[benefit]`: [what the plan is worth](aim.md#benefit)."""
