"""What control costs, and how long it lasts."""

from typing import TypedDict

import numpy as np

from abm.stepping.stepper import Stepper
from experiments.answers.intervals import percentiles
from experiments.answers.measured import CostPart, MeanCost
from experiments.measures.measure import FinishedRun, Measure
from glossina.survivors import cost_summary


class CostRecord(TypedDict):
    control_days: int
    cost: float
    by_control: list[float]


class CostMeasure(Measure[CostRecord]):
    def record(self, model: Stepper) -> CostRecord:
        campaign = model.surroundings.campaign
        costs = campaign.costs
        return CostRecord(
            control_days=campaign.control_days, cost=float(sum(costs)), by_control=costs
        )

    def summary(self, run: FinishedRun) -> CostPart:
        table = run.tables["replicates"]
        means = np.cumsum([one["by_control"] for one in self.records], axis=0)[-1] / len(table)
        cost = MeanCost(
            mean=table["cost"].mean(),
            **dict(percentiles(table["cost"]) or ()),
            **cost_summary(run.site, means.tolist()),
        )
        return CostPart(cost=cost, control_days=table["control_days"].mean())
