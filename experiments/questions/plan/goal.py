"""What a plan must achieve."""

from dataclasses import dataclass
from typing import Any

from deterministic.untreated import Untreated
from experiments.measures.disease import DiseaseMeasure
from experiments.measures.effort import EffortMeasure
from experiments.measures.fall import FallMeasure
from experiments.measures.invasion import InvasionMeasure
from experiments.measures.measure import Measure, Replicate
from experiments.measures.outcome import OutcomeMeasure
from experiments.montecarlo.unaided import UNAIDED
from glossina.campaign import Campaign
from glossina.errors import InputError
from glossina.site import Site
from glossina.wording.message import Message
from glossina.world.disease.history import ENDED, PAUSED

MONTH = 12  # of control, by which a fall is judged unless another is given


@dataclass(frozen=True)
class Goal:
    suppression: float | None  # or else the scenario's own: elimination, or land kept clear
    month: int
    transmission: bool  # or the end of that

    def check(self, site: Site) -> None:
        if self.transmission and (self.suppression or not site.scenario.disease):
            cause = Message("plan.second_goal" if self.suppression else "plan.no_disease")
            raise InputError(cause, place="end-transmission")
        if self.suppression and self.month not in Campaign(site).month_ends:
            raise InputError(Message("plan.no_such_month", month=self.month), place="by-month")

    def check_measurable(self, untreated: Untreated) -> None:
        if self.suppression and self.month not in untreated.suppression({}):
            raise InputError(Message("plan.no_fall", month=self.month), place="suppression")

    @property
    def measures(self) -> list[Measure[Any]]:
        """A replicate ends as soon as these have their answer."""
        found: list[Measure[Any]] = [OutcomeMeasure(), InvasionMeasure(), EffortMeasure()]
        return (
            found
            + [DiseaseMeasure()] * self.transmission
            + [FallMeasure()] * bool(self.suppression)
        )

    def met_by(self, replicate: Replicate) -> bool:
        if self.transmission:
            return replicate.of(DiseaseMeasure)["transmission"] == ENDED and not replicate.row.get(
                UNAIDED
            )
        if self.suppression is None:
            return replicate.success
        fall = replicate.of(FallMeasure)
        shares = dict(zip(fall["months"], fall["shares"], strict=True))
        return self.month in shares and shares[self.month] >= self.suppression

    def left_open_by(self, replicate: Replicate) -> bool:
        if self.transmission:
            return replicate.of(DiseaseMeasure)["transmission"] == PAUSED
        return replicate.undecided and not self.suppression
