"""How the replicates were stepped, and by whose rules."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

from abm.stepping.stepper import Stepper
from experiments.answers.intervals import percentiles
from experiments.answers.measured import EffortPart, OwnRules
from experiments.measures.measure import FinishedRun, Measure


class EffortRecord(TypedDict):
    agent_days: int
    individuals_from_day: int
    days_in_expected_numbers: int
    cell_km: float
    agents_from_day: NotRequired[int | None]  # on which Mesa's agents took over


class EffortMeasure(Measure[EffortRecord]):
    needed_by_variants = _judges_the_aim = _on_any_cells = True

    def record(self, model: Stepper) -> EffortRecord:
        record = EffortRecord(
            agent_days=model.agent_days,
            individuals_from_day=model.individuals_from_day,
            days_in_expected_numbers=model.expected_days,
            cell_km=self.setting.site.land.cell_km,
        )
        if self.setting.options.agents_below:
            record["agents_from_day"] = model.agents_from_day
        return record

    def _together(self, records: Sequence[EffortRecord]) -> EffortRecord:
        return records[0] | {
            "agent_days": sum(one["agent_days"] for one in records),
            "individuals_from_day": max(one["individuals_from_day"] for one in records),
            "days_in_expected_numbers": min(one["days_in_expected_numbers"] for one in records),
            "cell_km": max(one["cell_km"] for one in records),
        }

    def summary(self, run: FinishedRun) -> EffortPart:
        table, options, own = run.tables["replicates"], run.options, None
        if options.classes or options.agents_below:
            began = table.assign(day=table.get("agents_from_day", 0))["day"]
            own = OwnRules(
                classes=options.class_names, replicates=began.count(), from_day=percentiles(began)
            )
        blended = table["individuals_from_day"].any()
        return EffortPart(
            method="cohorts, then individuals" if blended else "individuals",
            individuals_from_day=table["individuals_from_day"].mean(),
            agent_days=int(table["agent_days"].sum()),
            own_rules=own,
        )
