"""The files that the page hands over. Each comes from one version, and bears its name."""

import re
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from experiments.app.answer_panel import ShownAnswer
from experiments.app.form.layout import species_in
from experiments.app.form.translation import scenario_of
from experiments.app.manual import own_template
from experiments.app.pictures import DRAWING
from experiments.app.work.record import Answered, Record
from experiments.app.work.workspace import Workspace
from experiments.report.workbook import write_workbook
from experiments.storage.folders import WORKBOOK
from experiments.storage.results import Results, store_scenario
from glossina.errors import InputError
from glossina.wording.catalogue import _
from glossina.wording.message import Message
from glossina.wording.voice import say

File = tuple[str, bytes]  # its name and its content
_LONGEST_TITLE = 60
_CATCH = 5  # its column in the template
# Parts of the files' names
_KINDS = {"search": _("cheapest"), "methods": _("methods")}
_STEMS = {
    "scenario": _("scenario"),
    "results": _("results"),
    "budget": _("budget"),
    "report": _("report"),
    "template": _("catches"),
}


def download(what: str, space: Workspace) -> File:
    with suppress(InputError), space.changing() as sealed:  # even from a disk that is full
        sealed.step = ""  # so that this version is never typed over
    record = space.record
    name, content = DOWNLOADS[what](space, record)
    name = say(_STEMS[what]) + Path(name).suffix
    if what == "template":
        return _named(record, name), content
    entry = None if what == "scenario" else record.finished()
    kind = [say(_KINDS[entry.question])] if entry and entry.question in _KINDS else []
    return _named(record, "-".join([f"v{record.number_of(entry)}", *kind, name])), content


def report_of(space: Workspace, record: Record) -> str:
    entry, answer = _answer(space, record)
    return space.uploads.hidden(answer.report_named(record.name_of(entry)))


def _named(record: Record, ending: str) -> str:
    title = re.sub(r"[\W_]+", "-", record.title)[:_LONGEST_TITLE].strip("-")
    return f"{title}-{ending}".lstrip("-")


def _written(stem: str, write: Callable[[Path], None]) -> File:
    """One file as it is, or several in a zip."""
    with tempfile.TemporaryDirectory() as temporary:
        (folder := Path(temporary, stem)).mkdir()
        write(folder)
        file, *others = folder.iterdir()
        file = Path(shutil.make_archive(str(folder), "zip", folder)) if others else file
        return file.name, file.read_bytes()


def _answer(space: Workspace, record: Record) -> tuple[Answered, ShownAnswer]:
    if not ((entry := record.finished()) and (answer := space.answers.of(entry, record))):
        raise InputError(Message("page.nothing_run"))
    return entry, answer


def _head_scenario(folder: Path, name: str) -> None:
    file = folder / "scenario.toml"
    heading = "".join(one if one.isprintable() else " " for one in name)
    file.write_text(f"# {heading}\n{file.read_text(encoding='utf-8')}", encoding="utf-8")


def _write_budget(folder: Path, answer: ShownAnswer, name: str) -> None:
    scenario = answer.results.scenario.model_copy(update={"title": name})
    write_workbook(folder / WORKBOOK, scenario, answer.results.tables)


def _scenario(space: Workspace, record: Record) -> File:
    def write(folder: Path) -> None:
        store_scenario(scenario_of(record.form, space.uploads), folder)
        _head_scenario(folder, record.name_of())

    return _written("scenario", write)


def _results(space: Workspace, record: Record) -> File:
    entry, answer = _answer(space, record)
    found, name = answer.results, record.name_of(entry)
    titled = found.scenario.model_copy(update={"title": record.given_title})

    def write(folder: Path) -> None:
        with DRAWING:
            Results(titled, found.summary, found.tables).save(folder)
        (folder / "report.html").write_text(report_of(space, record), encoding="utf-8")
        _head_scenario(folder, name)
        if (folder / WORKBOOK).exists():
            _write_budget(folder, answer, name)

    return _written("results", write)


def _budget(space: Workspace, record: Record) -> File:
    entry, answer = _answer(space, record)
    if not len(answer.results.tables.get("budget_lines", ())):
        raise InputError(Message("page.no_budget"))
    return _written("budget", lambda folder: _write_budget(folder, answer, record.name_of(entry)))


def _template(space: Workspace, record: Record) -> File:
    """Several species need a column each."""
    content, species = own_template().read_bytes(), list(species_in(record.form).values())
    if not species[1:]:
        return "catches.csv", content
    lines = content.decode().splitlines()
    separator = ";" if ";" in lines[0] else ","
    heading, *rows = (line.split(separator) for line in lines)
    heading[_CATCH : _CATCH + 1] = (f"G. {name}" for name in species)
    for row in rows:
        others = "0" if row[_CATCH].isdecimal() else row[_CATCH]  # a stolen trap has no count
        row[_CATCH + 1 : _CATCH + 1] = [others] * len(species[1:])
    return "catches.csv", "".join(f"{separator.join(row)}\n" for row in (heading, *rows)).encode()


DOWNLOADS: dict[str, Callable[[Workspace, Record], File]] = {
    "scenario": _scenario,
    "results": _results,
    "budget": _budget,
    "report": lambda space, record: ("report.html", report_of(space, record).encode()),
    "template": _template,
}
