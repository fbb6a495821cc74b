"""What control costs, and how long it lasts."""

from typing import TypedDict

import numpy as np

from abm.stepping.stepper import Stepper
from experiments.answers.intervals import percentiles
from experiments.answers.measured import CostPart, MeanCost
from experiments.measures.measure import FinishedRun, Measure
from glossina.campaign.budget import by_item, cost_summary, spending


class CostRecord(TypedDict):
    control_days: int
    cost: float
    by_control: list[list[float]]  # their costs, and their days
    items: list[tuple[str, int, float]]  # with the year and the cost


class CostMeasure(Measure[CostRecord]):
    def _watching(self, model: Stepper) -> bool:
        """Planners do not know that the last fly is gone, so the campaign runs its course."""
        return not model.surroundings.campaign.all_ended

    def record(self, model: Stepper) -> CostRecord:
        campaign = model.surroundings.campaign
        total, lines = spending(campaign)
        return CostRecord(
            control_days=campaign.control_days,
            cost=total,
            by_control=[campaign.costs, list(campaign.spans)],
            items=by_item(lines),
        )

    def summary(self, run: FinishedRun) -> CostPart:
        table = run.tables["replicates"]
        means = np.cumsum([one["by_control"] for one in self.records], axis=0)[-1] / len(table)
        items = [
            (item, year, cost / len(table))
            for one in self.records
            for item, year, cost in one["items"]
        ]
        cost = MeanCost(
            mean=table["cost"].mean(),
            **dict(percentiles(table["cost"]) or ()),
            **cost_summary(run.site, means[0].tolist(), means[1].tolist(), items),
        )
        return CostPart(cost=cost, control_days=table["control_days"].mean())
