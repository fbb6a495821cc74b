"""Write the report of stored results again, in the reader's language."""

import shutil
from pathlib import Path
from typing import Any

from experiments.answers.run import SideBySide
from experiments.report.commands import side_by_side
from experiments.report.page import Report
from experiments.storage.folders import (
    REPORT,
    WORKBOOK,
    explaining,
    in_language,
    locked,
    staging_in,
)
from experiments.storage.results import Results, load_results
from glossina.support.patience import patiently
from glossina.wording.language import current_language


def write_reports(results: Results[Any], folder: Path) -> tuple[Report, list[Path]]:
    """Beside the first ones. A workbook that is there may hold a user's prices, and stays."""
    with locked(folder), explaining(folder):
        staging = staging_in(folder)
        try:
            if isinstance(compared := results.answer, SideBySide):
                report = side_by_side.report(compared, _reported_plans(compared, folder))
                (staging / REPORT).write_text(report.html(), encoding="utf-8")
            else:
                report = results._write_report(staging, commands=True)
            made = [name for name in (REPORT, WORKBOOK) if (staging / name).exists()]
            files = [folder / in_language(name, current_language()) for name in made]
            for name, file in zip(made, files, strict=True):
                if name == REPORT or not file.exists():
                    patiently((staging / name).replace, file)
        finally:
            shutil.rmtree(staging, ignore_errors=True)
    return report, files


def _reported_plans(compared: SideBySide, folder: Path) -> list[Results[Any]]:
    """Release 0.1.0 kept no folder for each."""
    places = [folder / f"plan-{number + 1}" for number in range(len(compared.plans))]
    if not all(one.is_dir() for one in places):
        return []
    plans = list(map(load_results, places))
    for plan, place in zip(plans, places, strict=True):
        write_reports(plan, place)
    return plans
