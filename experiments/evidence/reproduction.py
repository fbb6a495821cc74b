"""`glossina reproduce`: published values beside ours."""

from dataclasses import asdict
from importlib import import_module
from types import ModuleType
from typing import Any

from experiments.evidence.papers import PAPERS
from experiments.report.page import Part, page
from glossina.errors import InputError, suggest

COLUMNS = ("Paper", "Quantity", "Published", "Computed", "Tolerance", "Verdict")


def _modules(paper: str | None) -> dict[str, ModuleType]:
    if paper is not None and paper not in PAPERS:
        raise InputError(f"there is no paper '{paper}'", suggest(paper, PAPERS))
    names = [paper] if paper else PAPERS
    return {
        name: import_module(f"experiments.evidence.papers.{name.replace('-', '_')}")
        for name in names
    }


def reproduce(paper: str | None = None) -> list[dict[str, Any]]:
    """A row for each claim. One that does not hold and has no `reason` is a miss."""
    return [
        {"paper": name, **asdict(claim), "computed": float(claim.computed), "holds": claim.holds}
        | ({"reason": ""} if claim.holds else {})
        for name, module in _modules(paper).items()
        for claim in module.rows()
    ]


def misses(rows: list[dict[str, Any]]) -> int:
    return sum(not row["holds"] and not row["reason"] for row in rows)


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


def report(paper: str | None, rows: list[dict[str, Any]]) -> str:
    parts = [part for module in _modules(paper).values() for part in module.figures()]
    table = Part("Every row", columns=COLUMNS, rows=[as_cells(row) for row in rows])
    return page("Published results, computed afresh", headline(rows), [], [*parts, table])
