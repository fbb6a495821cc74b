"""What stands with the answer on a report's first page, and the programme in brief overleaf."""

from typing import Any

import pandas as pd

from experiments.answers.answer import Answer, Findings
from experiments.report.budget import budget_in_brief, owner_names
from experiments.report.charts.plan_map import middle_of, plan_map
from experiments.report.page import Part
from experiments.report.programme import amount_of, dates_of, repeated
from experiments.report.sentences.names import capital, control_names
from glossina.campaign.budget import PROGRAMME
from glossina.scenario import Scenario
from glossina.wording.voice import say, term

_MOST_ROWS, _MOST_UNDER_THE_MAP = 7, 3


def cover_parts(results: Findings[Answer], chart: Part | None = None) -> list[Part]:
    """The map and one chart. Old results, and plans with no control, have no map."""
    scenario, tables, grid = results.scenario, results.tables, results.answer.grid
    if not {"land", "calendar"} <= tables.keys():
        return [chart] if chart else []
    drawn = plan_map(tables["land"], list(map(capital, control_names(scenario))), grid)
    where = [say("Centred on {place}.", place=middle_of(tables["land"], grid))] if grid else []
    own = _calendar_in_brief(
        tables["calendar"][tables["calendar"]["control"] != PROGRAMME], scenario
    )
    where += [f"{work}. {dates}." for dates, work in own.rows[:_MOST_UNDER_THE_MAP]]
    where += [say("The calendar overleaf has the rest.")] * (len(own.rows) > _MOST_UNDER_THE_MAP)
    where += [say("Dots mark the protected land.")] * ("protected" in tables["land"])
    return [
        Part(say("The plan"), where, [drawn], look="map", file="plan"),
        *([chart] if chart else []),
    ]


def programme_in_brief(results: Findings[Answer]) -> list[Part]:
    scenario, tables = results.scenario, results.tables
    if not {"calendar", "budget_lines"} <= tables.keys():
        return []
    budget = [budget_in_brief(lines, scenario)] if len(lines := tables["budget_lines"]) else []
    return [*budget, _calendar_in_brief(tables["calendar"], scenario)]


def _calendar_in_brief(calendar: pd.DataFrame, scenario: Scenario) -> Part:
    names, rows = owner_names(scenario), list[tuple[bool, int, list[str]]]()
    kinds: Any = calendar.groupby(["control", "action"], sort=False)
    for (control, action), rounds in kinds:
        work = term(action)
        if control != PROGRAMME and names[control].lower() != term(str(rounds["unit"].iloc[0])):
            work = say("{name}: {value}", name=names[control][:40], value=work.lower())
        if amount := amount_of(rounds):
            work = say("{work} {amount}", work=work, amount=amount)
        work = repeated(work, len(rounds))
        rows.append((control == PROGRAMME, len(rows), [dates_of(rounds, scenario), work]))
    shown = sorted(sorted(rows)[:_MOST_ROWS], key=lambda row: row[1])  # controls before the rest
    more = [say("The rest is at the end of this report.")] * (len(rows) > _MOST_ROWS)
    return Part(
        say("The calendar"),
        more,
        (),
        [say("When"), say("Work")],
        [row[2] for row in shown],
        "calendar",
    )
