"""The report of `glossina study`."""

from math import isfinite, isnan

import pandas as pd

from experiments.report.page import Part, Report


def as_cells(table: pd.DataFrame) -> list[list[str]]:
    return [list(map(_text, row)) for row in table.itertuples(index=False)]


def _text(value: object) -> str:
    if not isinstance(value, float):
        return "" if value is None else str(value)
    if not isfinite(value):
        return "" if isnan(value) else "no end"
    if 99 < value < 100:  # a percentage, whose nines matter
        return f"{value:.3f}"
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def headings(table: pd.DataFrame) -> list[str]:
    return [column.replace("_", " ") for column in table.columns]


def render(
    title: str, answer: list[str], parts: list[Part], tables: dict[str, pd.DataFrame]
) -> Report:
    listed = [
        Part(key.replace("_", " ").capitalize(), columns=headings(table), rows=as_cells(table))
        for key, table in tables.items()
    ]
    return Report(title, answer[0], answer[1:], [*parts, *listed])
