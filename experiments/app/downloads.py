"""The files that the page hands over, each as its name and its content."""

import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from experiments.app.answer_panel import ShownAnswer
from experiments.app.form.translation import scenario_of
from experiments.app.manual import TEMPLATE
from experiments.app.pictures import DRAWING
from experiments.app.work.workspace import Workspace
from experiments.report.workbook import write_workbook
from experiments.storage.folders import WORKBOOK
from experiments.storage.results import store_scenario
from glossina.errors import InputError
from glossina.wording.message import Message


def _written(stem: str, write: Callable[[Path], None]) -> tuple[str, bytes]:
    """One file as it is, or several in a zip."""
    with tempfile.TemporaryDirectory() as temporary:
        (folder := Path(temporary, stem)).mkdir()
        write(folder)
        file, *others = folder.iterdir()
        file = Path(shutil.make_archive(str(folder), "zip", folder)) if others else file
        return file.name, file.read_bytes()


def _answer(space: Workspace) -> ShownAnswer:
    if not space.answer:
        raise InputError(Message("page.nothing_run"))
    return space.answer


def _scenario(space: Workspace) -> tuple[str, bytes]:
    chosen = scenario_of(space.form, space.uploads)
    return _written("scenario", lambda folder: store_scenario(chosen, folder))


def _results(space: Workspace) -> tuple[str, bytes]:
    with DRAWING:
        return _written("results", _answer(space).results.save)


def _budget(space: Workspace) -> tuple[str, bytes]:
    results = _answer(space).results
    if not len(results.tables.get("budget_lines", ())):
        raise InputError(Message("page.no_budget"))
    return _written(
        "budget", lambda to: write_workbook(to / WORKBOOK, results.scenario, results.tables)
    )


DOWNLOADS: dict[str, Callable[[Workspace], tuple[str, bytes]]] = {
    "scenario": _scenario,
    "results": _results,
    "budget": _budget,
    "report": lambda space: ("report.html", space.uploads.hidden(_answer(space).report).encode()),
    "template": lambda space: ("catches.csv", TEMPLATE.read_bytes()),
}
