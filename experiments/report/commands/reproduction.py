"""The report of `glossina reproduce`."""

from typing import Any

from experiments.findings import misses
from experiments.report.page import Part, page

COLUMNS = ("Paper", "Quantity", "Published", "Computed", "Tolerance", "Verdict")


def as_cells(row: dict[str, Any]) -> list[str]:
    exact = row["relation"] == "="
    return [
        row["paper"],
        row["quantity"],
        f"{row['published']:,.6g}" if exact else f"{row['relation']} {row['published']:,.6g}",
        f"{row['computed']:,.5g}",
        f"± {row['tolerance']:,.3g}" if exact else "",
        "holds" if row["holds"] else f"differs: {row['reason']}" if row["reason"] else "MISS",
    ]


def headline(rows: list[dict[str, Any]]) -> str:
    holding = sum(row["holds"] for row in rows)
    known = len(rows) - holding - misses(rows)
    rest = f"{known} differ for a known reason, and {misses(rows)} miss"
    return f"{holding} of {len(rows)} rows hold, {rest}."


def render(rows: list[dict[str, Any]], parts: list[Part]) -> str:
    table = Part("Every row", columns=COLUMNS, rows=[as_cells(row) for row in rows])
    return page("Published results, computed afresh", headline(rows), [], [*parts, table])
