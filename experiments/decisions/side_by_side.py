"""Several plans side by side, on the same luck."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from experiments.intervals import paired_mean, paired_proportions
from experiments.report.answer import money, with_interval
from experiments.storage.folders import writing
from experiments.storage.results import FORMAT_VERSION, Results, store, store_scenario

COLUMNS = ("Plan", "Chance of success", "Days of control", "Days to elimination", "Cost")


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


def chance_of_success(summary: dict[str, Any]) -> dict[str, float]:
    chance: dict[str, float] = summary.get("invasion", {}).get("success") or summary["elimination"]
    return chance


def as_cells(compared: dict[str, Any]) -> list[list[str]]:
    rows, names = [], compared["names"]
    for name, plan in zip(names, compared["plans"], strict=True):
        chance, days = chance_of_success(plan), plan["days_to_elimination"]
        rows.append(
            [
                f"{name}. {plan['title']}",
                with_interval(chance),
                f"{plan['control_days']:,.0f}",
                f"{days['median']:,.0f}" if days else "never",
                money(plan["cost"]["mean"], plan["cost"]["currency"]),
            ]
        )
    for gap in compared["differences"]:
        rest = (_gap(gap[key]) for key in ("control_days", "days_to_elimination", "cost"))
        rows.append(
            [
                f"{names[gap['plan']]} less {names[0]}",
                _gap(gap["probability"], 100, " points"),
                *rest,
            ]
        )
    return rows


def _gap(gap: dict[str, float] | None, scale: float = 1, unit: str = "") -> str:
    if gap is None:
        return ""
    middle, low, high = (f"{gap[key] * scale:+,.0f}" for key in ("difference", "low", "high"))
    return f"{middle}{unit}" + f" ({low} to {high})" * (low != high)


def save_plans(plans: Sequence[Results], folder: Path, overwrite: bool) -> None:
    from experiments.report.commands.side_by_side import render

    compared = side_by_side(plans)
    with writing(folder, overwrite) as staging:
        for number, plan in enumerate(plans, 1):
            plan.save(staging / f"plan-{number}")
        (staging / "report.html").write_text(render(plans, compared), encoding="utf-8")
        table = pd.concat([p.tables["replicates"].assign(plan=n) for n, p in enumerate(plans)])
        store_scenario(plans[0].scenario, staging)
        store(staging, compared, {"replicates": table})
