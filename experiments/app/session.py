"""One open page: it starts runs, watches them and hands out their results."""

import os
import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from htmltools import TagChild
from shiny import Inputs, Outputs, Session, reactive, render, req, ui

from experiments.app import views
from experiments.app.form import PLANS, scenario_from
from experiments.app.job import Job
from experiments.engine import COMPILED
from experiments.preparation import check_comparable, prepare
from experiments.report.render import render as render_report
from glossina.errors import InputError
from glossina.loading import input_files


def serve_session(input: Inputs, output: Outputs, session: Session) -> None:
    folder = Path(tempfile.mkdtemp(prefix="glossina-")).resolve()
    running, done = reactive.Value[Job | None](None), reactive.Value[Job | None](None)
    problem = reactive.Value("")
    jobs: list[Job] = []

    def close() -> None:
        for job in jobs:
            job.cancelled = True
        shutil.rmtree(folder, ignore_errors=True)

    session.on_ended(close)

    def complain(message: str) -> None:
        problem.set(re.sub(re.escape(f"{folder}{os.sep}") + r"\w+.", "", message))

    @reactive.effect
    @reactive.event(input.run)
    def _run() -> None:
        if running():
            return
        try:
            job = _new_job(input, folder)
        except InputError as error:
            complain(str(error))
            return
        jobs[:] = [job]
        job.start()
        problem.set("")
        done.set(None)
        running.set(job)

    @reactive.effect
    @reactive.event(input.cancel)
    def _cancel() -> None:
        if job := running():
            job.cancelled = True

    @reactive.effect
    def _watch() -> None:
        if (job := running()) and job.is_alive():
            reactive.invalidate_later(0.3)
        elif job:
            running.set(None)
            complain(job.error or "")
            done.set(None if job.error else job)

    @render.ui
    def status() -> TagChild:
        if job := running():
            reactive.invalidate_later(0.5)
            return views.progress(job)
        if problem():
            return ui.div(problem(), class_="alert alert-warning", role="alert")
        return None

    @render.ui
    def answer() -> TagChild:
        return views.finished(job) if (job := done()) else views.WAITING

    for index, name in enumerate(PLANS):
        _serve_plan(input, output, done, index, name)


def _serve_plan(
    input: Inputs, output: Outputs, done: reactive.Value[Job | None], index: int, name: str
) -> None:
    def job() -> Job:
        found = done()
        req(found and index < len(found.plans))
        assert found
        return found

    @output(id=f"{name}_map")
    @render.ui
    def _map() -> TagChild:
        return views.frame(job().films[index], input[f"{name}_frame"]())

    @output(id=f"{name}_report")
    @render.download(filename=f"report-{name}.html")
    def _report() -> Iterator[bytes]:
        yield render_report(job().plans[index]).html().encode()

    def file_name() -> str:
        return f"scenario-{name}.{'zip' if input_files(job().plans[index].scenario) else 'toml'}"

    @output(id=f"{name}_scenario")
    @render.download(filename=file_name)
    def _scenario() -> Iterator[bytes]:
        yield views.scenario_file(job().plans[index])


def _new_job(input: Inputs, folder: Path) -> Job:
    def answers(key: str) -> Any:
        return input[key]()

    files = {
        key: _keep(upload[0], folder)
        for key in ("map", "classes", "weather")
        if (upload := answers(key))
    }
    scenarios = [scenario_from(answers, files, plan) for plan in PLANS[: 1 + answers("compare")]]
    replicates, seed = int(answers("replicates") or 0), int(answers("seed") or 0)
    check_comparable(scenarios)
    for scenario in scenarios:
        prepare(scenario, replicates, seed, None, COMPILED)
    return Job(scenarios, replicates, seed)


def _keep(upload: dict[str, Any], folder: Path) -> Path:
    """A copy under its own name, made harmless, so that messages and the report can show it."""
    name = re.sub(r"[^\w. -]", "_", upload["name"])[-80:].strip(". ") or "file"
    return Path(shutil.copyfile(upload["datapath"], Path(tempfile.mkdtemp(dir=folder), name)))
