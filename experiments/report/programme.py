"""What a programme needs in order to act: the calendar, the quantities and the budget."""

from typing import Any

import pandas as pd

from experiments.answers.answer import Answer, Findings
from experiments.report.budget import adding_up, owner_names, prices_in_full
from experiments.report.page import OfFiles, Part
from experiments.report.sentences.names import capital
from experiments.report.sentences.words import one_or_range, when, whole
from glossina.scenario import Scenario
from glossina.wording.figures import number
from glossina.wording.voice import say, term

_MOST_LISTED = 12  # rounds of one kind; more are given a year at a time


def programme_parts(results: Findings[Answer]) -> list[Part]:
    if "calendar" not in results.tables:
        return []
    scenario, calendar = results.scenario, results.tables["calendar"]
    names, lines = owner_names(scenario), results.tables.get("budget_lines")
    text: list[str] = [OfFiles(say("The workbook budget.xlsx, and calendar.csv, list each round."))]
    if scenario.uncertain or scenario.weather.years == "drawn" or _follows_flies(scenario):
        text.append(
            say(
                "Whatever depends on the flies, on the weather or on a range is shown at its "
                "middle value, and will differ in the field."
            )
        )
    columns = say("When"), say("Control"), say("Work"), say("Each time")
    return [
        *([prices_in_full(lines, scenario)] if lines is not None and len(lines) else []),
        Part(say("Every round of work"), text, (), columns, _calendar(calendar, names, scenario)),
        Part(
            say("The quantities"),
            (),
            (),
            (say("Control"), say("Work"), say("Times"), say("In all")),
            _totals(calendar, names),
        ),
        *[_budget(results.tables["budget"], names, scenario)] * (lines is None or len(names) > 2),
    ]


def _follows_flies(scenario: Scenario) -> bool:
    return any(
        value and (key.endswith("_suppression") or "_below_" in key or key == "release_rate")
        for control in scenario.control
        for key, value in control
    )


def amount_of(rounds: pd.DataFrame) -> str:
    """Each time."""
    return _amount(rounds, rounds["quantity"].min(), rounds["quantity"].max())


def repeated(work: str, times: int) -> str:
    return say("{work}, {times} times", work=work, times=times) if times > 1 else work


def dates_of(rounds: pd.DataFrame, scenario: Scenario) -> str:
    first, last = (when(day, scenario) for day in (rounds["day"].min(), rounds["day"].max()))
    both = say("{first_day} to {last_day}", first_day=first, last_day=last)
    return capital(first if first == last else both)


def _amount(rounds: pd.DataFrame, *quantities: float) -> str:
    if pd.isna(quantities[0]):
        return ""
    amount = one_or_range(number(quantities[0]), number(quantities[-1]))
    return f"{amount} {term(rounds['unit'].iloc[0])}"


def _calendar(calendar: pd.DataFrame, names: dict[int, str], scenario: Scenario) -> list[list[str]]:
    rows, year = [], calendar["date"].dt.year if "date" in calendar else calendar["day"] // 365
    kinds: Any = calendar.groupby(["control", "action"], sort=False)
    for (control, action), alike in kinds:
        for _year, rounds in alike.groupby(year if len(alike) > _MOST_LISTED else "day"):
            work = repeated(term(action), len(rounds))
            row = [dates_of(rounds, scenario), names[control], work, amount_of(rounds)]
            rows.append((rounds["day"].min(), row))
    return [row for _day, row in sorted(rows, key=lambda pair: pair[0])]


def _totals(calendar: pd.DataFrame, names: dict[int, str]) -> list[list[str]]:
    kinds: Any = calendar.dropna(subset="quantity").groupby(["control", "action"], sort=False)
    return [
        [
            names[control],
            term(action),
            whole(len(rounds)),
            _amount(rounds, rounds["quantity"].sum()),
        ]
        for (control, action), rounds in kinds
    ]


def _budget(budget: pd.DataFrame, names: dict[int, str], scenario: Scenario) -> Part:
    table = budget.pivot_table("cost", "year", "control", "sum", fill_value=0)
    table.columns = pd.Index([names[int(control)] for control in table.columns])
    columns = [*table.columns, *[say("All controls")] * (len(table.columns) > 1)]
    years = zip([*table.index, say("In all")], adding_up(table), strict=True)
    rows = [[str(year), *costs[: len(columns)]] for year, costs in years]
    text = say("In {currency:currency}, as spent.", currency=scenario.costs.currency)
    return Part(say("Each control's cost"), [text], (), [say("Year"), *columns], rows)
