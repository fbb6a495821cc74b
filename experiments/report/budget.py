"""The budget as a reader sees it: by item and year, and with each price."""

from typing import Any

import numpy as np
import pandas as pd

from experiments.report.page import OfFiles, Part
from experiments.report.sentences.names import capital, control_names
from experiments.report.sentences.words import from_to
from glossina.campaign.budget import PROGRAMME
from glossina.controls.prices import ADMINISTRATION, ASSUMED, ITEMS, YOURS
from glossina.scenario import Scenario
from glossina.support.arrays import Floats
from glossina.wording.catalogue import _
from glossina.wording.figures import entered_percent, number, rounded, step_of
from glossina.wording.formats import local
from glossina.wording.voice import Voice, say, term

_MOST_YEARS = 5  # columns; later years share the last
_SCALES = (
    (_("The budget, in {currency:currency}"), 1),
    (_("The budget, in thousands of {currency:currency}"), 1e3),
    (_("The budget, in millions of {currency:currency}"), 1e6),
)
_PRICE = ["item", "control", "unit", "price", "source"]


def owner_names(scenario: Scenario) -> dict[int, str]:
    """By the number in a table's column `control`."""
    return dict(enumerate(map(capital, control_names(scenario)))) | {
        PROGRAMME: say("The programme")
    }


def year_name(year: Any, scenario: Scenario) -> str:
    return str(year) if scenario.start else say("Year {year}", year=year)


def quantities_by_year(lines: pd.DataFrame) -> pd.DataFrame:
    """A row for each price, in the budget's order, and a column for each year."""
    table = lines.pivot_table("quantity", _PRICE, "year", "sum", fill_value=0)
    return table.iloc[sorted(range(len(table)), key=lambda n: ITEMS.index(table.index[n][0]))]


def costs_by_year(lines: pd.DataFrame) -> pd.DataFrame:
    """A row for each item, in the budget's order, and a column for each year."""
    table = lines.pivot_table("cost", "item", "year", "sum", fill_value=0)
    return table.loc[[item for item in ITEMS if item in table.index]]


def budget_in_brief(lines: pd.DataFrame, scenario: Scenario) -> Part:
    table = costs_by_year(lines)
    years = [year_name(year, scenario) for year in table.columns]
    if len(years) > _MOST_YEARS:
        later = table.iloc[:, _MOST_YEARS - 1 :]
        years[_MOST_YEARS - 1 :] = [from_to(years[_MOST_YEARS - 1], table.columns[-1])]
        table = table.iloc[:, : _MOST_YEARS - 1].assign(later=later.sum(axis=1))
    scale, size = _SCALES[sum(lines["cost"].sum() >= least for least in (1e7, 1e10))]
    money = [scenario.aim.money / size] if scenario.aim and scenario.aim.money else []
    *cells, totals = adding_up(table / size, *money)
    rows = [
        [capital(term(str(item))), *costs, _sources(lines[lines["item"] == item])]
        for item, costs in zip(table.index, cells, strict=True)
    ]
    rows.append([say("In all"), *totals, ""])
    heading, columns = (
        say(scale, currency=scenario.costs.currency),
        [say("Item"), *years, say("In all")],
    )
    return Part(heading, [caveats(lines, scenario)], (), [*columns, say("Prices")], rows, "budget")


def adding_up(table: pd.DataFrame, *limits: float) -> list[list[str]]:
    """With a column and a row of totals, rounded so that each is the sum of what is shown."""
    costs = table.to_numpy()
    step = step_of(total := costs.sum(), *limits)
    steps = costs / step
    if 0 < costs.sum(axis=1).min() < step:  # one more figure, or a small item might read as 0
        step, steps = step / 10, steps * 10 * round(total / step) / (total / step)
    totals = _shared_out(steps.sum(axis=1), round(steps.sum()))
    cells = np.column_stack([list(map(_shared_out, steps, totals)), totals])
    places = max(0, -round(np.log10(step)))
    return [
        [local(f"{one * step:,.{places}f}") for one in row] for row in [*cells, cells.sum(axis=0)]
    ]


def _shared_out(parts: Floats, total: float) -> Floats:
    """Whole numbers with that total. The largest remainders are rounded up."""
    whole = np.floor(parts + 1e-9)
    whole[np.argsort(whole - parts, kind="stable")[: round(total - whole.sum())]] += 1
    return np.asarray(whole)


def _sources(lines: pd.DataFrame) -> str:
    parts = (part for source in lines["source"] for part in source.split("; "))
    found = list(dict.fromkeys(parts))
    if len(found) <= 2:
        return source_name("; ".join(found))
    return say("Mixed; partly assumed" if ASSUMED in str(found) else "Mixed")


def source_name(source: str) -> str:
    """From a cell of the table of prices."""
    return capital(Voice().write(source.split("; "), "semicolon:term"))


def caveats(lines: pd.DataFrame, scenario: Scenario) -> str:
    text = []
    if not scenario.budget:
        text.append(
            say(
                "This covers the controls alone. To add the team, monitoring and administration, "
                "give the scenario a budget section, or on the page choose the whole programme."
            )
        )
    if not lines["source"].str.startswith(YOURS).all():
        text.append(
            say(
                "Prices that are not yours are old or assumed, and rest on few programmes. Give "
                "your own before you ask for money."
            )
        )
    if scenario.uncertain:
        text.append(say("Each range is taken at its middle."))
    if scenario.costs.discount_per_year:
        text.append(say("The budget is as spent, and is not discounted."))
    return " ".join(text)


def prices_in_full(lines: pd.DataFrame, scenario: Scenario) -> Part:
    names, rows = owner_names(scenario), []
    priced: Any = quantities_by_year(lines).sum(axis=1).items()
    for (item, control, unit, price, source), quantity in priced:
        amounts = number(quantity), term(unit), local(f"{float(f'{price:.3g}'):,.10g}")
        if item == ADMINISTRATION:
            amounts = rounded(quantity), say("all other costs"), entered_percent(price)
        cost = rounded(price * quantity)
        rows.append([capital(term(item)), names[control], *amounts, cost, source_name(source)])
    text = [
        say("In {currency:currency}.", currency=scenario.costs.currency),
        OfFiles(say("The workbook budget.xlsx has each year's.")),
    ]
    return Part(
        say("The prices"),
        text,
        (),
        [
            say("Item"),
            say("For"),
            say("Quantity"),
            say("Unit"),
            say("Price"),
            say("Cost"),
            say("Source"),
        ],
        rows,
    )
