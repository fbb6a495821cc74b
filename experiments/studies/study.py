"""What a study returns."""

from dataclasses import dataclass

import pandas as pd

from experiments.report.page import Part


@dataclass(frozen=True, eq=False)
class Study:
    title: str
    answer: list[str]
    tables: dict[str, pd.DataFrame]
    parts: list[Part]


def as_cells(table: pd.DataFrame) -> list[list[str]]:
    return [list(map(_text, row)) for row in table.itertuples(index=False)]


def _text(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
