"""The answer as the page shows it: while a run goes on, and once it has ended."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from deterministic.expectation import Expectation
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
from glossina.wording.message import Message

_NAMES = ("A", "B")


@dataclass(frozen=True, eq=False)
class ShownAnswer:
    results: Results[Any]
    panel: str  # as HTML
    report: str
    layers: list[pictures.Layer]  # for the map
    form: dict[str, str]  # that it answers


def so_far(twin: Expectation, tally: Tally, scenario: Scenario, aim: Aim) -> Report:
    """What happens on average, under the odds of the campaigns that have finished."""
    expected = Expected.model_validate(twin.summary)
    headline, lines, record = deterministic_in_words(expected, scenario), [], []
    if count := tally.replicates:
        lines = [headline]
        chance, where = (
            tally.chance_of_aim,
            "in the field" if scenario.field_doubt else "as entered",
        )
        headline = (
            f"So far, the chance of {goal_words(aim.goal, aim.fall, aim.month)} {where} is "
            f"{chance_range(chance)} (95 % interval {interval(chance)}), from {count:,} campaigns."
        )
        if chance.most - chance.probability == 1:
            headline = f"So far, all {count:,} campaigns are undecided on the last day."
        record = [record_for(aim.goal)]
    figures = [(f"{a}, on average", b) for a, b in expected_figures(expected, scenario)]
    return Report(scenario.title, headline, lines, (), figures, record=record)


def answer_of(
    results: Results[Any], form: dict[str, str], kept: Results[Any] | None = None
) -> ShownAnswer:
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
        compared = others[:1] if isinstance(results.answer, MethodsAnswer) else ()
        budget = [_totals(one) for one in report.parts if one.look == "budget" and not compared]
        parts = [*compared, *_beside(kept, results), *budget, *charts[:shown]]
        panel = panel_of(replace(report, parts=parts, cover=()), lesser_notes(results.answer))
        return ShownAnswer(results, panel, report.html(), _survivors(results), form)


def _totals(budget: Part) -> Part:
    """The panel has no room for the years."""
    return replace(budget, look="", columns=(), rows=[(row[0], row[-2]) for row in budget.rows])


def panel_of(report: Report, notes: list[str] | None = None) -> str:
    details = [*report.answer, *(notes or ())] if report.key_figures else report.answer
    return replace(report, answer=details).without_commands().html("parts.html")


def offers_of(results: Results[Any]) -> dict[str, str]:
    """The labels of the buttons that put a plan in the form, by method or else under ""."""
    if isinstance(answer := results.answer, MethodsAnswer):
        return {row.kind: f"Use {row.name}" for row in answer.rows}
    if isinstance(answer, TrackAnswer):
        return {"": "Plan again from here"}
    return {"": "Use this plan"} if isinstance(answer, PlanAnswer) and answer.winner else {}


def _beside(kept: Results[Any] | None, results: Results[Any]) -> list[Part]:
    if not (kept and isinstance(results.answer, RunAnswer)):
        return []
    try:
        check_comparable([kept.scenario, results.scenario])
        if (kept.answer.replicates, kept.answer.seed) != (
            results.answer.replicates,
            results.answer.seed,
        ):
            raise InputError(Message("page.unlike_sampling"))
    except InputError as error:
        return [Part("Side by side", [Message("page.not_compared", cause=error.cause)])]
    found = side_by_side([kept, results], _NAMES)
    text = [f"A is the plan that you kept, and B is this one. {compared.verdict(found)}"]
    rows: Any = list(zip(compared.columns(found), *compared.as_cells(found), strict=True))
    chart = compared.over_time([kept, results], _NAMES)
    return [
        Part(
            "Side by side",
            [*text, *found.warnings, *chart.text],
            chart.figures,
            ["", *_NAMES, "B less A"],
            rows[1:],
        )
    ]


def _survivors(results: Results[Any]) -> list[pictures.Layer]:
    left, land = results.tables.get("survivors"), build_site(results.scenario).land
    if left is None or len(left) != land.cells:  # an earlier release may have had other cells
        return []
    when = "as control ends" if results.scenario.fly_controls else "at the end"
    maps = {f"Survivors {when}, on average": left}
    if (each := results.tables.get("species_survivors")) is not None:
        maps |= {f"G. {name} {when}, on average": own for name, own in each.groupby("species")}
    numbers = np.array([one["females"] + one["female_pupae"] for one in maps.values()])
    return pictures.densities(land, numbers, [*maps])
