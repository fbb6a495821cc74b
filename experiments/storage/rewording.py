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


def write_reports(folder: Path) -> tuple[Results[Any], Report, list[Path]]:
    """Beside the first ones. A workbook that is there may hold a user's prices, and stays."""
    results = load_results(folder)
    with locked(folder), explaining(folder):
        staging = staging_in(folder)
        try:
            if isinstance(compared := results.answer, SideBySide):
                # Release 0.1.0 kept no folder for each plan.
                places = (folder / f"plan-{n + 1}" for n in range(len(compared.plans)))
                report = side_by_side.report(
                    compared, [write_reports(one)[0] for one in places if one.is_dir()]
                )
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
    return results, report, files
