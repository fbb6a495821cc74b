"""Several plans side by side, on the same luck."""

from collections.abc import Sequence

import pandas as pd

from experiments.answers.aim import REACHED
from experiments.answers.answer import FORMAT_VERSION, Findings
from experiments.answers.intervals import paired_mean, paired_proportions
from experiments.answers.measured import ELIMINATED
from experiments.answers.run import PlanDifference, RunAnswer, SideBySide
from experiments.questions.comparability import unlike, unlike_aims, unlike_situations
from glossina.wording.message import Message


def side_by_side(plans: Sequence[Findings[RunAnswer]], names: Sequence[str] = ()) -> SideBySide:
    """Each plan's answer, and how each later one differs from the first."""
    base, *others = plans
    names = names or [str(number) for number in range(1, len(plans) + 1)]
    compared = SideBySide(
        format_version=FORMAT_VERSION,
        names=names,
        plans=[plan.answer for plan in plans],
        differences=[_difference(n, other, base) for n, other in enumerate(others, 1)],
    )
    warnings = _of_plans(names, [plan.warnings for plan in compared.plans])
    notes = _of_plans(names, [plan.notes for plan in compared.plans])
    days = [plan.invasion.day for plan in compared.plans if plan.invasion]
    scenarios = [plan.scenario for plan in plans]
    unfair = unlike_situations(scenarios) + unlike(scenarios, days) + unlike_aims(compared.plans)
    return compared.with_cautions([*unfair, *warnings], notes)


def _difference(plan: int, *pair: Findings[RunAnswer]) -> PlanDifference:
    other, base = (one.tables["replicates"] for one in pair)
    drawn = [one.tables.get("field_replicates", one.tables["replicates"]) for one in pair]
    fields = [table["success"] for one, table in zip(pair, drawn, strict=True) if one.answer.field]
    aims = [table[REACHED] for table in drawn if REACHED in table]
    both = (base["outcome"] == ELIMINATED) & (other["outcome"] == ELIMINATED)
    return PlanDifference(
        plan=plan,
        probability=paired_proportions(other["success"], base["success"]),
        probability_at_least=paired_proportions(other["success"], _possible(base)),
        probability_at_most=paired_proportions(_possible(other), base["success"]),
        field=paired_proportions(*fields) if len(fields) == len(pair) else None,
        aim=paired_proportions(*aims) if len(aims) == len(pair) else None,
        control_days=paired_mean(other["control_days"] - base["control_days"]),
        days_to_elimination=paired_mean((other["outcome_day"] - base["outcome_day"])[both]),
        cost=paired_mean(other["cost"] - base["cost"]),
    )


def _possible(replicates: pd.DataFrame) -> "pd.Series[bool]":
    return replicates["success"] | replicates["undecided"]


def _of_plans(names: Sequence[str], texts: Sequence[Sequence[str]]) -> list[str]:
    """Each text once, with the plans that have it unless all do."""
    found = []
    for text in dict.fromkeys(text for own in texts for text in own):
        having = [name for name, own in zip(names, texts, strict=True) if text in own]
        of_some = Message("plan.of_plans", plans=having, message=text)
        found.append(text if len(having) == len(names) else of_some)
    return found
