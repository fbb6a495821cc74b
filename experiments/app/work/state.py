"""What the page is told of a campaign, each time that it asks."""

from typing import Any

from experiments.answers.run import RunAnswer
from experiments.app.answer_panel import offers_of
from experiments.app.faults import fault, said
from experiments.app.form.differences import differences
from experiments.app.form.uploads import Uploads
from experiments.app.work.answers import Answers
from experiments.app.work.background import BackgroundJob
from experiments.app.work.record import Answered, Form, Record
from glossina.wording.language import current_language
from glossina.wording.message import Message

_MENDED = {
    "copied": Message("page.mended_from_a_copy"),
    "rebuilt": Message("page.mended_in_part"),
}
_QUESTIONS = {
    "run": Message("page.of_a_run"),
    "search": Message("page.of_a_search"),
    "methods": Message("page.of_methods"),
    "track": Message("page.of_tracking"),
}


def of_the_record(record: Record) -> dict[str, Any]:
    return {
        "stamp": record.stamp,
        "undo": bool(record.undo),
        "redo": bool(record.redo),
        "deleted": record.deleted,
        "damage": _MENDED.get(record.mended, ""),
        "kept": bool(record.answered(record.kept)),
        "answers": [(one.name, _label(one, record)) for one in record.own_answers()],
    }


def _label(entry: Answered, record: Record) -> str:
    what = Message("page.of_a_stopped_run") if entry.stopped else _QUESTIONS[entry.question]
    return Message("page.answer_of_version", answer=what, number=record.number_of(entry))


def out_of_date(entry: Answered, record: Record) -> dict[str, Any]:
    outdated = not entry.fits(record.form)
    return {"outdated": outdated, "changes": differences(entry.form, record.form) * outdated}


def of_the_answer(record: Record, answers: Answers, has: str, uploads: Uploads) -> dict[str, Any]:
    entry = record.answered(record.shown)
    state: dict[str, Any] = {"edition": "", "shown": entry and entry.name, "so_far": None}
    if entry and entry.stopped:
        return (
            state
            | {"so_far": entry.stopped_in.get(current_language(), entry.stopped)}
            | out_of_date(entry, record)
        )
    if not entry:
        return state
    if not (answer := answers.of(entry, record)):
        return state | {"damage": Message("page.answer_lost")}
    if entry.name in answers.mended:
        state["damage"] = Message("page.answer_mended")
    state |= out_of_date(entry, record) | {"edition": f"{entry.name}-{len(answer.layers)}"}
    if has != state["edition"]:
        offers = offers_of(answer.results)
        state["answer"] = {
            "panel": uploads.hidden(answer.panel),
            "layers": answer.layers,
            "run": isinstance(answer.results.answer, RunAnswer),
            "budget": bool(len(answer.results.tables.get("budget_lines", ()))),
            "winner": offers.pop("", ""),
            "methods": list(offers.items()),
        }
    return state


def of_the_job(
    job: BackgroundJob, running: bool, form: Form, uploads: Uploads, *, compiling: bool
) -> dict[str, Any]:
    if running:
        stage = said(Message("page.compiling") if compiling else job.stage, uploads)
        return {"stage": stage, "share": job.share if 0 < job.share < 1 else None, "so_far": None}
    if job.cancelled:
        return {"stage": said(Message("page.cancelled"), uploads)}
    return {"fault": fault(job.error, form, uploads), "job": job.name} if job.error else {}
