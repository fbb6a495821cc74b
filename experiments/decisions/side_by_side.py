"""Several plans side by side, on the same luck."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from experiments.decisions.fairness import unlike
from experiments.findings import Summary
from experiments.intervals import paired_mean, paired_proportions
from experiments.storage.provenance import add_cautions
from experiments.storage.results import FORMAT_VERSION, Results


def side_by_side(plans: Sequence[Results], names: Sequence[str] | None = None) -> dict[str, Any]:
    """Each plan's summary, and how each later one differs from the first."""
    base, differences = plans[0].tables["replicates"], []
    for index, plan in enumerate(plans[1:], 1):
        other = plan.tables["replicates"]
        both = (base["outcome"] == "eliminated") & (other["outcome"] == "eliminated")
        differences.append(
            {
                "plan": index,
                "probability": paired_proportions(other["success"], base["success"]),
                "probability_at_least": paired_proportions(other["success"], _possible(base)),
                "probability_at_most": paired_proportions(_possible(other), base["success"]),
                "control_days": paired_mean(other["control_days"] - base["control_days"]),
                "days_to_elimination": paired_mean(
                    (other["outcome_day"] - base["outcome_day"])[both]
                ),
                "cost": paired_mean(other["cost"] - base["cost"]),
            }
        )
    summaries = [plan.summary for plan in plans]
    compared = {
        "format_version": FORMAT_VERSION,
        "names": list(names or map(str, range(1, len(plans) + 1))),
        "plans": summaries,
        "differences": differences,
    }

    _caution(compared, plans)
    return compared


def _possible(replicates: pd.DataFrame) -> "pd.Series[bool]":
    return replicates["success"] | replicates["undecided"]


def _caution(compared: Summary, plans: Sequence[Results]) -> None:
    scenarios = [plan.scenario for plan in plans]

    def of_plans(key: str) -> list[str]:
        texts = dict.fromkeys(text for plan in plans for text in plan.summary[key])
        found = []
        for text in texts:
            names = [
                n for n, p in zip(compared["names"], plans, strict=True) if text in p.summary[key]
            ]
            found.append(text if len(names) == len(plans) else f"Plan {', '.join(names)}: {text}")
        return found

    add_cautions(compared, [*unlike(scenarios), *of_plans("warnings")], of_plans("notes"))
