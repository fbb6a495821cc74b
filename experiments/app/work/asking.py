"""The questions that the page puts to a scenario. Each refuses at once whatever it can."""

from collections.abc import Callable
from functools import partial
from typing import Any

from deterministic.expectation import Expectation
from experiments.answers.run import RunAnswer
from experiments.app import pictures
from experiments.app.answer_panel import ShownAnswer, so_far
from experiments.app.form.translation import with_catches
from experiments.app.work.background import BackgroundJob
from experiments.montecarlo.preparation import count_replicates
from experiments.montecarlo.tally import Tally
from experiments.questions.plan.methods import compare_methods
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
from glossina.scenario import Scenario
from glossina.site import build_site
from glossina.wording.message import Message

Work = Callable[[BackgroundJob], Results[Any]]


def _run(scenario: Scenario, job: BackgroundJob) -> Results[Any]:
    aim, total = aim_of(build_site(scenario)), count_replicates(scenario, None)
    rounds = 2 if scenario.fly_controls and not (scenario.field_doubt or scenario.catches) else 1
    tallies: dict[bool, Tally] = {}

    def show(twin: Expectation, tally: Tally, in_field: bool) -> None:
        tallies[in_field] = tally
        job.go_on()
        job.so_far = so_far(twin, tallies, scenario, aim)
        if tally.replicates:
            share = sum(one.replicates for one in tallies.values()) / (rounds * total)
            job.count(tally.replicates, total, share, in_field=in_field)

    request = RunRequest(total, so_far=show)
    return run(scenario, request, RunOptions(scenario.seed), Progress(on_stage=job.note))


def _search(scenario: Scenario, job: BackgroundJob) -> Results[Any]:
    try:
        return plan(scenario, progress=lambda _: job.go_on(), stage=job.note)
    except InputError as error:
        # The form's own values have passed by then, so a varied key's fault is in What to vary.
        if not (scenario.search and error.place in scenario.search.varied):
            raise
        cause = Message("page.bad_varied", name=error.place, cause=error.cause)
        raise InputError(cause, error.mend, place="page.vary") from None


def _methods(scenario: Scenario, job: BackgroundJob) -> Results[Any]:
    return compare_methods(scenario, progress=lambda _: job.go_on(), stage=job.note)


def _track(scenario: Scenario, job: BackgroundJob) -> Results[Any]:
    return track(scenario, stage=job.note)


QUESTIONS: dict[str, Callable[[Scenario], Work]] = {
    "run": lambda scenario: partial(_run, scenario),
    "search": lambda scenario: partial(_search, scenario),
    "methods": lambda scenario: partial(_methods, scenario),
    "track": lambda scenario: partial(_track, with_catches(scenario)),
}


def playing(answer: ShownAnswer | None) -> Callable[[BackgroundJob], None]:
    if not answer or not isinstance(answer.results.answer, RunAnswer):
        raise InputError(Message("page.nothing_to_play"))

    def work(job: BackgroundJob) -> None:
        job.note(Message("page.following_one"))
        shot, scenario = animate(answer.results, job.go_on), answer.results.scenario
        names = [capital(when(day, scenario)) for day in shot.days]
        kept = 1 + len(answer.results.answer.species or ())  # the maps of survivors
        flies = shot.densities * shot.land.cell_km2
        answer.layers[kept:] = pictures.densities(shot.land, flies, names)

    return work
