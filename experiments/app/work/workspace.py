"""All that one tab has done. It is kept on disk, so that a reload or a restart loses nothing."""

import re
import secrets
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from experiments.answers.decisions import MethodsAnswer, PlanAnswer
from experiments.answers.run import RunAnswer
from experiments.app import pictures
from experiments.app.answer_panel import ShownAnswer, answer_of, offers_of, panel_of, so_far
from experiments.app.faults import fault, said
from experiments.app.form import options
from experiments.app.form.drawn import WAYS
from experiments.app.form.opening import form_from, open_upload
from experiments.app.form.parts import kinds_of
from experiments.app.form.questions import first_form
from experiments.app.form.translation import renamed, scenario_of, values_of
from experiments.app.form.uploads import Uploads
from experiments.app.work.background import BackgroundJob
from experiments.app.work.folder import WorkFolder
from experiments.montecarlo.preparation import count_replicates
from experiments.questions.plan.methods import compare_methods, with_method
from experiments.questions.plan.search import plan
from experiments.questions.run.animation import animate
from experiments.questions.run.estimate import RunRequest, run
from experiments.questions.track.tracking import track
from experiments.report.sentences.names import capital
from experiments.report.sentences.words import when
from experiments.run_options import Progress, RunOptions
from experiments.storage.results import Results
from glossina.campaign.aim import aim_of
from glossina.errors import InputError
from glossina.loading import example_catches, find_example, load_scenario
from glossina.scenario import Scenario
from glossina.site import build_site
from glossina.wording.message import Message

Form = dict[str, str]
_PRICE = re.compile(r"\.(cost_|price_of|monitoring_)")
_MOST_EARLIER = 20
_OF_THE_LAND = ("landscape.", "page.landscape", "page.drawn", "page.isolated")


class Workspace:
    def __init__(self, folder: Path, uploads: Uploads) -> None:
        self.folder, self.uploads = WorkFolder(folder), uploads
        saved = self.folder.read()
        self.form: Form = saved.get("form", first_form())
        self.earlier: list[Form] = saved.get("earlier", [])  # the user's own, since replaced
        self.typed_in: bool = saved.get("typed_in", True)  # since the form was last replaced
        self.stopped: str | None = saved.get("stopped")  # the odds of a cancelled run, as HTML
        self.job: BackgroundJob | None = None
        self.answer: ShownAnswer | None = None
        self._edition = secrets.token_hex(4)  # tells the page when the answer has changed
        # The names of the folders that hold the answer and the kept plan, and the form answered.
        self._stored: dict[str, Any] = saved.get("stored", {})
        kept, shown = self._stored.get("kept"), self._stored.get("answer")
        self.kept = self.folder.results(kept)  # to compare the next run with
        if results := self.folder.results(shown):
            with suppress(InputError):
                beside = self.kept if kept != shown else None
                self.answer = answer_of(results, self._stored["form"], beside)

    def _save(self) -> None:
        saved = {key: getattr(self, key) for key in ("form", "earlier", "typed_in", "stopped")}
        self.folder.write(saved | {"stored": self._stored})

    def _show(self, answer: ShownAnswer) -> None:
        fresh = not self.answer or answer.results is not self.answer.results
        self.answer, self._edition = answer, secrets.token_hex(4)
        if fresh:
            self.stopped = None
            self._stored |= {"answer": self.folder.add_results(answer.results), "form": answer.form}
            self._save()
            self.folder.keep_only(self._stored.values())

    def _replace_form(self, form: Form, *, typed_in: bool = False) -> None:
        own = {key: self.form[key] for key in ("page.replicates", "page.seed") if key in self.form}
        if self.typed_in or not self.earlier:
            self.earlier = [*self.earlier, self.form][-_MOST_EARLIER:]
        self._set(own | form, typed_in=typed_in)

    def edit(self, form: Form) -> None:
        self._set(renamed(form), typed_in=self.typed_in or _asked(form) != _asked(self.form))

    def _set(self, form: Form, *, typed_in: bool) -> None:
        self.form, self.typed_in = form, typed_in
        if self.job and not self.job.running:  # its fault may now be mended
            self.job = None
        self._save()

    def open_example(self, name: str) -> None:
        file = find_example(name)
        form = form_from(load_scenario(file), self.uploads)
        for table in example_catches(file):
            form["page.catches"] = self.uploads.copy(table)
        self._replace_form(form)

    def open_upload(self, batch: str) -> None:
        form, results = open_upload(batch, self.uploads)
        answer = results and answer_of(results, form)
        self._replace_form(form)
        if answer:
            self._show(answer)

    def undo(self) -> None:
        if self.earlier:
            self._set(self.earlier.pop(), typed_in=True)

    def use_winner(self, method: str = "") -> None:
        if not (self.answer and method in offers_of(self.answer.results)):
            return
        answer, asked = self.answer.results.answer, self.answer.form
        scenario = self.answer.results.scenario
        if isinstance(answer, MethodsAnswer):
            row, asked = next(row for row in answer.rows if row.kind == method), self.form
            scenario = with_method(scenario_of(asked, self.uploads), method, row.dose)
        winner = form_from(scenario, self.uploads)
        own = {key: text for key, text in self.form.items() if key.startswith("page.")}
        if asked.get("page.landscape") in WAYS:  # so that it can still be redrawn
            winner |= {key: text for key, text in asked.items() if key.startswith(_OF_THE_LAND)}
        # It is the user's own plan now.
        self._replace_form(own | winner | _typed_since(asked, self.form), typed_in=True)

    def keep(self) -> None:
        """Or let go of the plan that is kept."""
        self.kept = None if self.kept or not self.answer else self.answer.results
        self._stored["kept"] = self.kept and self._stored.get("answer")
        self._save()

    def cancel(self) -> None:
        if (job := self.job) and job.running:
            job.cancelled = True
            if job.so_far:
                self.stopped = panel_of(job.so_far)
                self._save()

    def run(self) -> None:
        scenario = scenario_of(self.form, self.uploads)

        def work(job: BackgroundJob) -> Results[RunAnswer]:
            job.total = count_replicates(scenario, None)
            shown = partial(so_far, scenario=scenario, aim=aim_of(build_site(scenario)))
            request = RunRequest(job.total, so_far=lambda *now: setattr(job, "so_far", shown(*now)))
            return run(scenario, request, RunOptions(scenario.seed), Progress(job.count, job.note))

        self._answer_by(work)

    def search(self) -> None:
        vary = options.varied(self._values())

        def question(scenario: Scenario, **asked: Any) -> Results[PlanAnswer]:
            with options.blaming(vary or {}):
                return plan(scenario, vary=vary, **asked)

        self._search_by(question)

    def methods(self) -> None:
        self._search_by(compare_methods)

    def _search_by(self, question: Callable[..., Results[Any]]) -> None:
        scenario, values = scenario_of(self.form, self.uploads), self._values()
        asked = options.searched(values, scenario)
        self._answer_by(
            lambda job: question(progress=lambda _: job.go_on(), stage=job.note, **asked)
        )

    def track(self) -> None:
        if not (scenario := scenario_of(self.form, self.uploads)).catches:
            mend = Message("page.choose_catches")
            raise InputError(Message("page.needed"), mend, place="page.catches")
        self._answer_by(lambda job: track(scenario, stage=job.note))

    def play(self) -> None:
        """Add the first simulated campaign to the map's layers."""
        if not (answer := self.answer) or not isinstance(answer.results.answer, RunAnswer):
            raise InputError(Message("page.nothing_to_play"))

        def work(job: BackgroundJob) -> None:
            job.note(Message("page.following_one"))
            shot, scenario = animate(answer.results, job.go_on), answer.results.scenario
            names = [capital(when(day, scenario)) for day in shot.days]
            kept = 1 + len(answer.results.answer.species or ())  # the maps of survivors
            answer.layers[kept:] = pictures.densities(
                shot.land, shot.densities * shot.land.cell_km2, names
            )
            self._show(self.answer or answer)

        self._start(work)

    def _values(self) -> dict[str, Any]:
        return values_of(self.form, self.uploads, "page.")

    def _answer_by(self, question: Callable[[BackgroundJob], Results[Any]]) -> None:
        form = dict(self.form)

        def work(job: BackgroundJob) -> None:
            results = question(job)
            job.note(Message("page.drawing_report"))
            answer = answer_of(results, form, self.kept)
            job.go_on()
            self._show(answer)

        self._start(work)
        self.stopped = None

    def _start(self, work: Callable[[BackgroundJob], None]) -> None:
        if self.job and self.job.running:
            raise InputError(Message("page.under_way"))
        self.job = BackgroundJob(work)
        self.job.start()

    def state(self, edition: str, *, compiling: bool = False) -> dict[str, Any]:
        """The answer itself is sent only if the page does not have this `edition` of it."""
        job = self.job
        running = bool(job and job.running)  # read first: a job shows its answer before it ends
        state: dict[str, Any] = {"running": running, "edition": self._edition}
        state |= {"kept": bool(self.kept), "undo": bool(self.earlier)}
        if job and running:
            state["stage"] = said(
                Message("page.compiling") if compiling else job.stage, self.uploads
            )
            state["share"] = job.done / job.total if 0 < job.done < job.total else None
            state["so_far"] = job.so_far and panel_of(job.so_far)
        else:
            state["so_far"] = self.stopped
        if job and job.cancelled:
            state["stage"] = said(Message("page.cancelled"), self.uploads)
        elif job and job.error:
            state["fault"] = fault(job.error, self.form, self.uploads)
        if answer := self.answer:
            state["outdated"] = _asked(answer.form) != _asked(self.form)
            if edition != state["edition"]:
                offers = offers_of(answer.results)
                state["answer"] = {
                    "panel": self.uploads.hidden(answer.panel),
                    "layers": answer.layers,
                    "run": isinstance(answer.results.answer, RunAnswer),
                    "budget": bool(len(answer.results.tables.get("budget_lines", ()))),
                    "winner": offers.pop("", ""),
                    "methods": list(offers.items()),
                }
        return state


def _typed_since(asked: Form, now: Form) -> Form:
    """The user's changes since they asked, but for those to controls, other than their prices."""
    same_controls = kinds_of(asked) == kinds_of(now)
    return {
        key: now.get(key, "")
        for key in asked.keys() | now.keys()
        if now.get(key, "") != asked.get(key, "")
        and (not key.startswith("control.") or (same_controls and _PRICE.search(key)))
    }


def _asked(form: Form) -> Form:
    return {k: v for k, v in form.items() if v and k not in ("page.replicates", "page.seed")}
