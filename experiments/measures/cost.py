"""What control costs, and how long it lasts."""

from typing import TypedDict

import numpy as np

from abm.stepping.stepper import Stepper
from experiments.answers.intervals import percentiles
from experiments.answers.measured import CostPart, MeanCost
from experiments.measures.measure import FinishedRun, Measure
from glossina.tables import cost_summary


class CostRecord(TypedDict):
    control_days: int
    cost: float
    by_control: list[list[float]]  # their costs, and their days


class CostMeasure(Measure[CostRecord]):
    def waiting(self, model: Stepper) -> bool:
        return not model.surroundings.campaign.all_ended

    def record(self, model: Stepper) -> CostRecord:
        campaign = model.surroundings.campaign
        return CostRecord(
            control_days=campaign.control_days,
            cost=float(sum(campaign.costs)),
            by_control=[campaign.costs, list(campaign.spans)],
        )

    def summary(self, run: FinishedRun) -> CostPart:
        table = run.tables["replicates"]
        means = np.cumsum([one["by_control"] for one in self.records], axis=0)[-1] / len(table)
        cost = MeanCost(
            mean=table["cost"].mean(),
            **dict(percentiles(table["cost"]) or ()),
            **cost_summary(run.site, *means.tolist()),
        )
        return CostPart(cost=cost, control_days=table["control_days"].mean())
