"""A campaign's record, from whatever is left of it."""

from contextlib import suppress

from pydantic_core import from_json

from experiments.app.form.opening import form_from
from experiments.app.form.questions import first_form, new_form
from experiments.app.form.uploads import Uploads
from experiments.app.work.folder import COPY, FORM, WorkFolder
from experiments.app.work.record import Answered, Form, Record
from glossina.errors import InputError

_QUESTIONS = {"plan": "search", "methods": "methods", "track": "track"}  # by command


def question_of(summary: dict[str, object]) -> str:
    return _QUESTIONS.get(str(summary.get("command")), "run")


def record_in(folder: WorkFolder, uploads: Uploads) -> Record:
    """Of a campaign that has never been saved, the form that can be run as it stands."""
    record = folder.read()
    if record and all(one.question for one in record.answers):
        return record
    if not (record or any((folder.path / name).exists() for name in (FORM, COPY))):
        return Record(form=first_form(), blank=True)
    record = record or _recovered(folder, uploads)
    for answer in (one for one in record.answers if not one.question):
        _complete(answer, folder, uploads)
    with suppress(InputError), folder.held():  # it still opens from a disk that is full
        newer = folder.read()
        if newer and all(one.question for one in newer.answers):
            return newer
        folder.write(record)
    return record


def _recovered(folder: WorkFolder, uploads: Uploads) -> Record:
    damaged, content = folder.path / FORM, b""
    with suppress(OSError):
        content = damaged.read_bytes()
        damaged.with_name("form.damaged.json").write_bytes(content)
    if record := folder.read(COPY):
        record.mended = "copied"
        return record
    answers = [
        Answered(name=name, question="", number=0, first=1, form={})
        for name in folder.names_of_results()
    ]
    for answer in answers:
        _complete(answer, folder, uploads)
    latest = next((one for one in reversed(answers) if one.form), None)
    form, whole = _what_can_be_read(content)
    if not whole:
        form = (latest.form if latest else new_form()) | form
    return Record(form=form, answers=answers, shown=latest and latest.name, mended="rebuilt")


def _what_can_be_read(content: bytes) -> tuple[Form, bool]:
    """The form comes first in the file, so it is whole if anything follows it."""
    with suppress(ValueError, KeyError, TypeError, AttributeError):
        saved = from_json(content.partition(b"\0")[0], allow_partial=True)
        return {key: str(text) for key, text in saved["form"].items()}, len(saved) > 1
    return {}, False


def _complete(answer: Answered, folder: WorkFolder, uploads: Uploads) -> None:
    """Its results tell what its entry lacks."""
    answer.question = "run"
    with suppress(InputError, OSError):
        results = folder.results(answer.name)[0]
        answer.question = question_of(results.summary)
        answer.form = answer.form or form_from(results.scenario, uploads)
