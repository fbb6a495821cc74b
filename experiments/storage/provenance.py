"""All that may differ between two runs with equal results."""

import platform
import time
from collections.abc import Iterable
from datetime import UTC, datetime
from importlib.metadata import version
from typing import Any

import glossina
from deterministic.start import Start
from experiments.engine import Engine
from experiments.storage.hashes import code_hashes, input_hashes
from experiments.storage.own_code import class_files
from experiments.storage.results import FORMAT_VERSION
from glossina.scenario import Scenario
from glossina.site import Site


def provenance(scenario: Scenario, began: float, **how: Any) -> dict[str, Any]:
    versions = {"glossina": glossina.__version__, "python": platform.python_version()}
    return {
        "versions": versions | {name: version(name) for name in ("mesa", "numba", "numpy")},
        "input_hashes": input_hashes(scenario),
        **how,
        "started": datetime.fromtimestamp(began, UTC).isoformat(timespec="seconds"),
        "seconds": round(time.time() - began, 2),
    }


def summary_of(
    command: str,
    basis: Start | Site,
    began: float,
    findings: dict[str, Any],
    engine: Engine | None = None,
    **how: Any,
) -> dict[str, Any]:
    """A command's findings, between what was run and how."""
    site = basis.site if isinstance(basis, Start) else basis
    land = site.land
    summary = {
        "format_version": FORMAT_VERSION,
        "command": command,
        "title": site.scenario.title,
        "days": site.scenario.days,
        **findings,
        **({"grid": vars(land.placement) | {"cell_km": land.cell_km}} if land.placement else {}),
        "warnings": site.warnings,
        "notes": [*site.climate.notes, *site.cautions],
        "provenance": provenance(site.scenario, began, **how),
    }
    if engine:
        summary["provenance"]["engine"] = engine.last
        summary["provenance"]["input_hashes"] |= code_hashes(class_files(engine.classes.values()))
        summary["notes"] += engine.cautions()
    if isinstance(basis, Start):
        summary["growth_when_sparse_per_day"] = growth = basis.balance.growth_when_sparse
        wanted = site.scenario.fly.growth_when_sparse_per_day
        if wanted and abs(growth - wanted) > 0.02 * wanted:
            missed = f"These flies cannot grow at {wanted:g} a day here, so {growth:.2g} was used."
            add_cautions(summary, [missed])
    return summary


def add_cautions(
    summary: dict[str, Any], warnings: Iterable[str], notes: Iterable[str] = ()
) -> None:
    """A warning stands beside the answer, and is among the notes too."""
    summary["warnings"] = list(dict.fromkeys([*summary.get("warnings", ()), *warnings]))
    summary["notes"] = list(
        dict.fromkeys([*summary["warnings"], *summary.get("notes", ()), *notes])
    )
