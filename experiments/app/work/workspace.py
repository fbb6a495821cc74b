"""One campaign. Its record on disk is its only state, so every tab and every restart agree."""

import secrets
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import takewhile
from pathlib import Path
from typing import Any

from experiments.app.answer_panel import ShownAnswer, offers_of, panel_of
from experiments.app.form import opening
from experiments.app.form.adopting import adopted
from experiments.app.form.currency import with_prices_converted
from experiments.app.form.differences import differences
from experiments.app.form.editing import Changes, clashing, edited, merged, with_changes
from experiments.app.form.questions import AIMLESS
from experiments.app.form.renumbering import renumbered
from experiments.app.form.translation import renamed, scenario_of
from experiments.app.form.uploads import Uploads
from experiments.app.work import asking
from experiments.app.work.answers import Answers
from experiments.app.work.background import BackgroundJob
from experiments.app.work.folder import WorkFolder
from experiments.app.work.record import Answered, Form, Record
from experiments.app.work.recovery import question_of, record_in
from experiments.app.work.state import of_the_answer, of_the_job, of_the_record, out_of_date
from experiments.storage.results import Results
from glossina.errors import InputError
from glossina.wording.language import ENGLISH, languages, speaking
from glossina.wording.message import Message


class Workspace:
    def __init__(self, folder: Path, uploads: Uploads) -> None:
        self.folder, self.uploads = WorkFolder(folder), uploads
        self.answers = Answers(self.folder)
        self.job: BackgroundJob | None = None
        self._asked: Answered | None = None  # of that job, unless it only plays an answer
        self._starting = threading.RLock()

    @property
    def record(self) -> Record:
        return record_in(self.folder, self.uploads)

    @property
    def form(self) -> Form:
        return self.record.form

    @property
    def answer(self) -> ShownAnswer | None:
        record = self.record
        return self.answers.of(entry, record) if (entry := record.finished()) else None

    @contextmanager
    def changing(self) -> Iterator[Record]:
        with self.folder.held():
            before = (record := self.record).model_dump_json()
            yield record
            if record.model_dump_json() != before:
                self.folder.write(record)

    @contextmanager
    def _editing(self) -> Iterator[Record]:
        with self.changing() as record:
            yield record
        if self.job and not self.job.running:  # its fault may now be mended
            self.job = None

    def edit(self, form: Form) -> None:
        """The whole form at once, as a program sends it."""
        with self._editing() as record:
            record.add(with_prices_converted(record.form, renamed(form)))

    def change(self, was: Form, changes: Changes, step: str, *, sure: bool = False) -> list[str]:
        """Made to the form as it `was`. If they are not saved, returns what they would undo."""
        with self._editing() as record:
            if again := step and step == record.step:  # more of one word, or the same request
                record.take_back()
            seen, changes = renumbered(was, record.form, changes)
            if again:
                form = edited(record.form, changes, self.uploads, record.earlier())
            elif (keys := clashing(seen, record.form, changes)) and not sure:
                mine = with_changes(record.form, {key: seen.get(key) for key in keys})
                return differences(mine, record.form) or [Message("page.changed_out_of_view")]
            else:
                form = merged(seen, record.form, changes, self.uploads, record.earlier())
            record.add(form, step)
        return []

    def rename(self, title: str) -> None:
        with self._editing() as record:
            record.add(record.form | {"title": title})

    def undo(self) -> None:
        with self._editing() as record:
            record.back()

    def redo(self) -> None:
        with self._editing() as record:
            record.forward()

    def revert(self) -> None:
        """Put back the plan of the answer that is shown. That is an edit like any other."""
        with self._editing() as record:
            if (entry := record.answered(record.shown)) and entry.form:
                record.add(entry.form | {"title": record.form.get("title", "")})

    def delete(self) -> None:
        self.cancel()
        with self.changing() as record:
            record.deleted = True

    def restore(self) -> None:
        with self.changing() as record:
            record.deleted = False

    def show(self, name: str) -> None:
        with self.changing() as record:
            record.shown = name if record.answered(name) else record.shown

    def keep(self) -> None:
        """Or let go of the plan that is kept."""
        with self.changing() as record:
            entry = record.finished()
            record.kept = None if record.answered(record.kept) or not entry else entry.name

    def open_example(self, name: str) -> None:
        self.open(opening.open_example(name, self.uploads))

    def open_upload(self, batch: str) -> None:
        self.open(*opening.open_upload(batch, self.uploads))

    def open(self, form: Form, results: Results[Any] | None = None) -> None:
        """In this campaign's place, which Undo brings back with its answers."""
        with self._editing() as record:
            own = {k: v for k, v in record.form.items() if k in ("page.replicates", "page.seed")}
            record.add(own | form, opened=True)
        if results:
            self.add_answer(self._entry(question_of(results.summary)), results)

    def use_winner(self, method: str = "") -> None:
        record = self.record
        if not ((entry := record.finished()) and (answer := self.answers.of(entry, record))):
            return
        if method in offers_of(answer.results):
            with self._editing() as record:
                since = takewhile(entry.form.__ne__, record.earlier())
                forms = [record.form, *since]
                record.add(adopted(answer.results, method, entry.form, forms, self.uploads))
                record.shown = entry.name

    def run(self) -> None:
        self._ask("run")

    def search(self) -> None:
        self._ask("search")

    def methods(self) -> None:
        self._ask("methods")

    def track(self) -> None:
        self._ask("track")

    def play(self) -> None:
        """Add the first simulated campaign to the map's layers."""
        self._start(asking.playing(self.answer), None)

    def cancel(self) -> None:
        with self._starting:
            if (job := self.job) and job.running:
                job.cancelled = True
                if job.so_far and self._asked:
                    odds = dict[str, str]()
                    for language in languages():
                        with speaking(language):
                            odds[language] = panel_of(job.so_far())
                    stopped = {"stopped": odds.pop(ENGLISH), "stopped_in": odds}
                    self._file(
                        self._asked.model_copy(update=stopped | {"name": secrets.token_hex(4)})
                    )

    def add_answer(self, entry: Answered, results: Results[Any]) -> None:
        entry = entry.model_copy(update={"name": self.folder.add_results(results)})
        try:
            self.answers.add(entry, results, self.record)
            self._file(entry)
        except BaseException:
            self.folder.remove_results([entry.name])
            raise

    def _file(self, entry: Answered) -> None:
        with self.changing() as record:
            before = {one.name for one in record.answers}
            record.add_answer(entry)
        self.folder.remove_results(before - {one.name for one in record.answers})

    def _entry(self, question: str) -> Answered:
        with self.changing() as record:
            # A search needs an aim. Written in, it is the same on the command line.
            if question in ("search", "methods") and not scenario_of(record.form, self.uploads).aim:
                record.add(with_changes(record.form, {AIMLESS: None}))
            record.step = ""
        kept = record.kept if question == "run" and record.answered(record.kept) else None
        own = {"number": record.number_of(), "first": record.first, "form": record.form}
        return Answered.model_validate(own | {"name": "", "question": question, "beside": kept})

    def _ask(self, question: str) -> None:
        with self._starting:
            entry, asked = self._entry(question), self.job and self.job.running and self._asked
            if asked and asked.question == question and asked.fits(entry.form):
                return  # pressed twice
            find = asking.QUESTIONS[question](scenario_of(entry.form, self.uploads))

            def work(job: BackgroundJob) -> None:
                results = find(job)
                job.note(Message("page.drawing_report"))
                self.add_answer(entry, results)

            self._start(work, entry)

    def _start(self, work: Callable[[BackgroundJob], None], asked: Answered | None) -> None:
        with self._starting:
            if self.job and self.job.running:
                raise InputError(Message("page.under_way"))
            self.job, self._asked = BackgroundJob(work), asked
            self.job.start()

    def state(self, edition: str, *, compiling: bool = False) -> dict[str, Any]:
        """The answer itself is sent only if the page does not have this `edition` of it."""
        job = self.job
        running = bool(job and job.running)  # read first: a job files its answer before it ends
        record = self.record
        state = of_the_record(record) | of_the_answer(record, self.answers, edition, self.uploads)
        state["running"] = running
        if job:
            asked = self._asked if running else None
            state |= of_the_job(job, running, record.form, self.uploads, compiling=compiling)
            if asked and job.so_far:
                state |= {"so_far": panel_of(job.so_far())} | out_of_date(asked, record)
        return state
