"""Several plans side by side, on the same luck."""

from collections.abc import Sequence
from typing import Any

from experiments.intervals import paired_mean, paired_proportions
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
                "control_days": paired_mean(other["control_days"] - base["control_days"]),
                "days_to_elimination": paired_mean(
                    (other["outcome_day"] - base["outcome_day"])[both]
                ),
                "cost": paired_mean(other["cost"] - base["cost"]),
            }
        )
    summaries = [plan.summary for plan in plans]
    return {
        "format_version": FORMAT_VERSION,
        "names": list(names or map(str, range(1, len(plans) + 1))),
        "plans": summaries,
        "differences": differences,
    }
