"""The report of `glossina track`."""

from dataclasses import replace

import pandas as pd

from experiments.answers.answer import Findings
from experiments.answers.track import TrackAnswer
from experiments.report.closing import closing_parts
from experiments.report.page import Part, Report
from experiments.report.sentences import tracking
from experiments.report.sentences.aim import aim_words, on_species, record_for
from experiments.report.sentences.words import warnings_of
from experiments.report.species import answers_of, for_each, labelled
from glossina.scenario import Scenario
from glossina.wording.figures import number
from glossina.wording.message import Message
from glossina.wording.voice import say, term


def track_in_words(answer: TrackAnswer, scenario: Scenario) -> Report:
    aim = answer.aim or answer.aim_at_start
    implied = list[str]()
    if aim and aim.implied:
        implied.append(Message("status.aim_implied", aim=aim_words(aim, scenario)))
    despite = tracking.despite_status(answer, scenario)
    report = Report(
        scenario.title,
        tracking.headline(answer),
        (),
        (),
        tracking.figures(answer, scenario),
        tracking.next_steps(answer, scenario),
        warnings_of(answer),
        despite + tracking.story(answer) + implied,
        record=[record_for(aim.goal)] if aim else [],
    )
    if not (answer.status_of and aim):
        return report
    each, story, falls, visits = answers_of(answer), list[str](), [], []
    for name, own in sorted(each.items(), key=lambda pair: pair[0] != answer.status_of):
        story.append(Message("species.status", species=name, status=tracking.headline(own)))
        story += tracking.story(own.model_copy(update={"stopping": None}))
        falls += labelled(tracking.falls(own), name)
        visits += labelled(tracking.next_visit(own), name)
    return replace(
        report,
        headline=story[0],
        story=[
            *despite,
            *story[1:],
            *tracking.stopping(answer),
            *on_species(aim, scenario),
            *implied,
        ],
        key_figures=[*falls, *tracking.chances(answer, scenario), *visits],
    )


def render(results: Findings[TrackAnswer]) -> Report:
    parts = [*for_each(results, _evidence), *closing_parts(results)]
    return replace(track_in_words(results.answer, results.scenario), parts=parts)


def _evidence(results: Findings[TrackAnswer]) -> list[Part]:
    from experiments.report.charts.tracking import course_chart, trap_map

    answer, tables = results.answer, results.tables
    by_day = answer.effort_unit == "trap-days"
    rate = say("Flies for each trap-day" if by_day else "Flies for each trap visit")
    chart = course_chart(tables["catches"], tables["course"], tables["forecast"], rate)
    text = say(
        "Each point is one round of visits. The ranges hold nine campaigns in ten, and leave out "
        "the seasons and the luck of trapping. A few traps that lag can hold the points above them."
    )
    parts = [Part(say("Catches against the plan"), [text], [chart])]
    if (traps := tables["traps"])["x_km"].notna().any():
        parts.append(Part(say("The traps on the map"), (), [trap_map(tables["land"], traps)]))
    if answer.next_visits:
        rows = [
            (
                tracking.day(one.date),
                tracking.flies(one.p05, one.p95),
                say("{flies:,} or more", flies=one.warning),
            )
            for one in answer.next_visits
        ]
        text = say(
            "All the treated traps together, in {effort:number} {unit}. "
            "Chance alone gives a warning at one visit in twenty, so act on two.",
            effort=answer.next_visits[0].effort,
            unit=tracking.unit_of(answer),
        )
        parts.append(
            Part(
                say("The next visits"),
                [text],
                (),
                [say("About"), say("Expect"), say("A warning")],
                rows,
            )
        )
    if len(traps) > 1:
        parts.append(_each_trap(traps, rate))
    return parts


def _each_trap(traps: pd.DataFrame, measure: str) -> Part:
    def rate(catch: float, effort: float) -> str:
        return number(catch / effort) if effort else ""

    rows = [
        (
            one["trap"],
            term(one["place"]),
            rate(one["catch_before"], one["effort_before"]),
            rate(one["catch_lately"], one["effort_lately"]),
            say("lags") * one["lags"],
        )
        for one in traps.sort_values("lags", ascending=False, kind="stable").to_dict("records")
    ]
    columns = [say("Trap"), say("Where"), say("Before control"), say("Last six months"), ""]
    return Part(say("Each trap"), [f"{measure}."], (), columns, rows)
