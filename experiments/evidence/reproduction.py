"""`glossina reproduce`: published values beside ours."""

from dataclasses import asdict
from importlib import import_module
from types import ModuleType
from typing import Any

from experiments.evidence.papers import PAPERS
from experiments.report.page import Part
from glossina.errors import InputError, suggest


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


def figures(paper: str | None) -> list[Part]:
    return [part for module in _modules(paper).values() for part in module.figures()]
