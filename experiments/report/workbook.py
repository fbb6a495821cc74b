"""The budget and the calendar as one workbook, whose totals follow its prices and quantities."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname
from xlsxwriter.utility import xl_col_to_name as letter

from experiments.report.budget import (
    caveats,
    costs_by_year,
    owner_names,
    quantities_by_year,
    source_name,
    year_name,
)
from experiments.report.sentences.names import capital
from glossina.controls.prices import ADMINISTRATION
from glossina.scenario import Scenario
from glossina.wording.formats import own_name
from glossina.wording.voice import say, term

_FIRST_ROW = 5  # of each table's figures, as a spreadsheet counts
_WIDEST = 60  # characters
_PRICE, _FIRST_QUANTITY = "D", 4


class Formula(NamedTuple):
    """With its value, for viewers that work nothing out."""

    text: str
    value: float


class _Total(list[Any]):
    """A row that sums those above it."""


class _Sheets:
    def __init__(self, book: Any, title: str) -> None:
        self.book, self.title = book, title

    def add(
        self, name: str, note: str, columns: Sequence[tuple[str, int, str]], rows: list[list[Any]]
    ) -> Any:
        """Each column has a heading, a width and a format. A row may be the total."""
        sheet, style = self.book.add_worksheet(name), self.book.add_format
        sheet.write_string(0, 0, self.title, style({"bold": True, "font_size": 14}))
        sheet.merge_range(1, 0, 1, len(columns) - 1, "")
        sheet.write_string(1, 0, note, style({"text_wrap": True, "valign": "top"}))
        sheet.set_row(1, 15 * (1 + len(note) // sum(width for _, width, _ in columns)) + 5)
        for column, (heading, width, form) in enumerate(columns):
            side = {"align": "right" if "0" in form else "left", "indent": 1}
            longest = max(
                (len(row[column]) for row in rows if isinstance(row[column], str)), default=0
            )
            sheet.set_column(column, column, max(width, min(longest + 3, _WIDEST)))
            top = style({"bold": True, "bottom": 1, "text_wrap": True} | side)
            sheet.write_string(_FIRST_ROW - 2, column, heading, top)
            plain = style({"num_format": form} | side)
            total = style({"num_format": form, "bold": True, "top": 1} | side)
            for number, row in enumerate(rows, _FIRST_ROW - 1):
                _write(sheet, number, column, row[column], total if type(row) is _Total else plain)
        sheet.freeze_panes(_FIRST_ROW - 1, 0)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)
        return sheet


def _write(sheet: Any, row: int, column: int, value: Any, style: Any) -> None:
    if isinstance(value, Formula):
        sheet.write_formula(row, column, value.text, style, float(value.value))
    elif isinstance(value, str):  # so that a name such as "=1+1" stays text
        sheet.write_string(row, column, value, style)
    elif not pd.isna(value):
        sheet.write(row, column, value, style)


def write_workbook(file: Path, scenario: Scenario, tables: dict[str, pd.DataFrame]) -> None:
    lines, currency = tables["budget_lines"], scenario.costs.currency
    priced = quantities_by_year(lines)
    years = [(year_name(year, scenario), 14, "#,##0") for year in priced.columns]
    with Workbook(file) as book:
        sheets = _Sheets(book, own_name(scenario.title))
        note = say(
            "In {currency:currency}. These figures follow the sheet Prices.", currency=currency
        )
        note += f" {caveats(lines, scenario)}"
        columns = [(say("Item"), 28, ""), *years, (say("In all"), 16, "#,##0")]
        sheets.add(say("Budget"), note, columns, _budget(lines, priced))
        columns = [(say("Item"), 26, ""), (say("For"), 22, ""), (say("Unit"), 20, "")]
        columns.append((say("Price ({currency:currency})", currency=currency), 14, "#,##0.00##"))
        columns += [(say("Quantity, {year}", year=year), 16, "#,##0.0") for year, *_rest in years]
        columns += [
            (say("Cost ({currency:currency})", currency=currency), 16, "#,##0"),
            (say("Source of the price"), 34, ""),
        ]
        note = say("Change a price or a quantity here, and the budget follows. The odds do not.")
        sheets.add(say("Prices"), note, columns, _prices(priced, scenario))
        dated = (say("Date"), 14, "d mmm yyyy") if scenario.start else (say("Day"), 8, "0")
        columns = [
            dated,
            (say("For"), 24, ""),
            (say("Work"), 30, ""),
            (say("Quantity"), 12, "#,##0"),
        ]
        note = say("Whatever depends on the flies, the weather or a range is at its middle value.")
        sheets.add(
            say("Calendar"), note, [*columns, (say("Unit"), 16, "")], _work(tables, scenario)
        )


def _budget(lines: pd.DataFrame, priced: pd.DataFrame) -> list[list[Any]]:
    costs: Any = costs_by_year(lines)
    last, years = _FIRST_ROW + len(priced) - 1, len(priced.columns)

    sheet = quote_sheetname(say("Prices"))

    def prices(column: str) -> str:
        return f"{sheet}!${column}${_FIRST_ROW}:${column}${last}"

    rows = []
    for row, item in enumerate(costs.index, _FIRST_ROW):
        cells: list[Any] = [capital(term(item))]
        for year, cost in enumerate(costs.loc[item]):
            quantity, here = prices(letter(_FIRST_QUANTITY + year)), letter(1 + year)
            text = f"=SUMPRODUCT(({prices('A')}=$A{row})*{prices(_PRICE)}*{quantity})"
            if item == ADMINISTRATION:
                text = f"={sheet}!${_PRICE}${last}*SUM({here}{_FIRST_ROW}:{here}{row - 1})"
            cells.append(Formula(text, cost))
        rows.append([*cells, Formula(f"=SUM(B{row}:{letter(years)}{row})", costs.loc[item].sum())])
    sums = [*costs.sum(), lines["cost"].sum()]
    end = _FIRST_ROW + len(rows) - 1
    totals = (
        Formula(f"=SUM({letter(n)}{_FIRST_ROW}:{letter(n)}{end})", total)
        for n, total in enumerate(sums, 1)
    )
    return [*rows, _Total([say("In all"), *totals])]


def _prices(priced: Any, scenario: Scenario) -> list[list[Any]]:
    names, rows = owner_names(scenario), []
    first, last, cost = (
        letter(_FIRST_QUANTITY + n) for n in (0, priced.shape[1] - 1, priced.shape[1])
    )
    for row, (key, quantities) in enumerate(priced.iterrows(), _FIRST_ROW):
        item, control, unit, price, source = key
        bought, cells = f"{first}{row}:{last}{row}", list(quantities)
        if item == ADMINISTRATION:  # it comes last, and is a share of all above it
            bought, cells = f"{cost}{_FIRST_ROW}:{cost}{row - 1}", [None] * len(cells)
        whole = Formula(f"={_PRICE}{row}*SUM({bought})", price * quantities.sum())
        rows.append(
            [
                capital(term(item)),
                names[control],
                term(unit),
                price,
                *cells,
                whole,
                source_name(source),
            ]
        )
    return rows


def _work(tables: dict[str, pd.DataFrame], scenario: Scenario) -> list[list[Any]]:
    names = owner_names(scenario)
    return [
        [
            one.get("date", one["day"]),
            names[one["control"]],
            term(one["action"]),
            one["quantity"],
            term(one["unit"]) if isinstance(one["unit"], str) else None,
        ]
        for one in tables["calendar"].to_dict("records")
    ]
