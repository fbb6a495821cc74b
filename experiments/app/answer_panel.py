"""The answer as the page shows it: while a run goes on, and once it has ended."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from markupsafe import escape

from deterministic.expectation import Expectation
from experiments.answers.chances import Chance
from experiments.answers.decisions import MethodsAnswer, PlanAnswer
from experiments.answers.expect import Expected
from experiments.answers.run import RunAnswer
from experiments.answers.track import TrackAnswer
from experiments.app import pictures
from experiments.montecarlo.tally import Tally
from experiments.questions.comparability import check_comparable
from experiments.questions.run.side_by_side import side_by_side
from experiments.report.commands import side_by_side as compared
from experiments.report.page import Part, Report
from experiments.report.render import render
from experiments.report.sentences.aim import goal_words, record_for
from experiments.report.sentences.detail import deterministic_in_words
from experiments.report.sentences.expectation import expected_figures
from experiments.report.sentences.words import chance_range, interval, lesser_notes
from experiments.storage.results import Results
from glossina.campaign.aim import Aim
from glossina.errors import InputError
from glossina.scenario import Scenario
from glossina.site import build_site
from glossina.wording.message import Message, together
from glossina.wording.voice import say

_NAMES = ("A", "B")
_TITLE = "\0"  # stands for the name, which can change without a new run


@dataclass(frozen=True, eq=False)
class ShownAnswer:
    results: Results[Any]
    panel: str  # as HTML
    report: str
    layers: list[pictures.Layer]  # for the map

    def report_named(self, name: str) -> str:
        return self.report.replace(_TITLE, str(escape(name)))


def so_far(
    twin: Expectation, tallies: dict[bool, Tally], scenario: Scenario, aim: Aim
) -> Callable[[], Report]:
    """What happens on average, under the odds so far. `tallies` are by whether in the field.

    It is put into words only when a reader asks.
    """
    expected = Expected.model_validate(twin.summary)
    counted = [
        (in_field, tally.replicates, tally.chance_of_aim)
        for in_field in (True, False)
        if (tally := tallies.get(in_field)) and tally.replicates
    ]

    def in_words() -> Report:
        odds = [_odds(aim, *one) for one in counted]
        headline, *lines = *odds, deterministic_in_words(expected, scenario)
        figures = [
            (say("{figure}, on average and as entered", figure=label), value)
            for label, value in expected_figures(expected, scenario)
        ]
        record, story = [record_for(aim.goal)] * bool(odds), lines[:-1]
        return Report(scenario.title, headline, lines[-1:], (), figures, story=story, record=record)

    return in_words


def _odds(aim: Aim, in_field: bool, count: int, chance: Chance) -> str:
    return say(
        "So far, all {campaigns:,} campaigns {where} are undecided on the last day."
        if chance.most - chance.probability == 1
        else "So far, the chance of {aim} {where} is {chance} (95 % interval {range}), from "
        "{campaigns:,} campaigns.",
        campaigns=count,
        where=say("in the field" if in_field else "as entered"),
        aim=goal_words(aim.goal, aim.fall, aim.month),
        chance=chance_range(chance),
        range=interval(chance),
    )


def answer_of(
    results: Results[Any], kept: Results[Any] | None = None, changes: Sequence[str] = ()
) -> ShownAnswer:
    """`changes` are those from the plan that is `kept`."""
    with pictures.DRAWING:
        report = render(results).without_commands()
        first = [one for one in report.cover if one.look != "map"]
        charts = [
            Part(one.heading, (), one.figures[:1]) for one in (*first, *report.parts) if one.figures
        ]
        shown = 1
        if isinstance(results.answer, TrackAnswer):  # a chart and a map, for each species
            shown = 2 * len(results.scenario._species)
        others = [one for one in report.parts if not one.look]
        compared = [_narrowed(others[0])] if isinstance(results.answer, MethodsAnswer) else ()
        budget = [_totals(one) for one in report.parts if one.look == "budget" and not compared]
        parts = [*compared, *_beside(kept, results, changes), *budget, *charts[:shown]]
        panel = panel_of(replace(report, parts=parts, cover=()), lesser_notes(results.answer))
        html = replace(report, title=_TITLE).html()
        return ShownAnswer(results, panel, html, _survivors(results))


def _narrowed(methods: Part) -> Part:
    """The panel has no room for a column of doses."""
    rows = [(f"{name}. {dose}", *rest) for name, dose, *rest in methods.rows]
    return replace(methods, columns=[methods.columns[0], *methods.columns[2:]], rows=rows)


def _totals(budget: Part) -> Part:
    """The panel has no room for the years."""
    return replace(budget, look="", columns=(), rows=[(row[0], row[-2]) for row in budget.rows])


def panel_of(report: Report, notes: list[str] | None = None) -> str:
    details = [*report.answer, *(notes or ())] if report.key_figures else report.answer
    return replace(report, answer=details).without_commands().html("parts.html")


def offers_of(results: Results[Any]) -> dict[str, str]:
    """The labels of the buttons that put a plan in the form, by method or else under ""."""
    if isinstance(answer := results.answer, MethodsAnswer):
        return {row.kind: say("Use {method:term}", method=row.name) for row in answer.rows}
    if isinstance(answer, TrackAnswer):
        return {"": say("Plan again from here")}
    return {"": say("Use this plan")} if isinstance(answer, PlanAnswer) and answer.winner else {}


def _beside(kept: Results[Any] | None, results: Results[Any], changes: Sequence[str]) -> list[Part]:
    if not (kept and all(isinstance(one.answer, RunAnswer) for one in (kept, results))):
        return []
    differ = Message("page.b_differs" if changes else "page.b_is_alike", changes=changes)
    try:
        check_comparable([kept.scenario, results.scenario])
        if (kept.answer.replicates, kept.answer.seed) != (
            results.answer.replicates,
            results.answer.seed,
        ):
            raise InputError(Message("page.unlike_sampling"))
    except InputError as error:
        return [
            Part(say("Side by side"), [Message("page.not_compared", cause=error.cause), differ])
        ]
    found = side_by_side([kept, results], _NAMES)
    text = [
        together(say("A is the plan that you kept, and B is this one."), compared.verdict(found)),
        differ,
    ]
    rows: Any = list(zip(compared.columns(found), *compared.as_cells(found), strict=True))
    chart = compared.over_time([kept, results], _NAMES)
    return [
        Part(
            say("Side by side"),
            [*text, *found.warnings, *chart.text],
            chart.figures,
            ["", *_NAMES, say("{second} less {first}", second=_NAMES[1], first=_NAMES[0])],
            rows[1:],
        )
    ]


def _survivors(results: Results[Any]) -> list[pictures.Layer]:
    left, land = results.tables.get("survivors"), build_site(results.scenario).land
    if left is None or len(left) != land.cells:  # an earlier release may have had other cells
        return []
    when = say("as control ends" if results.scenario.fly_controls else "at the end")
    maps = {say("Survivors {when}, on average", when=when): left}
    if (each := results.tables.get("species_survivors")) is not None:
        maps |= {
            say("G. {species} {when}, on average", species=name, when=when): own
            for name, own in each.groupby("species")
        }
    numbers = np.array([one["females"] + one["female_pupae"] for one in maps.values()])
    return pictures.densities(land, numbers, [*maps])
