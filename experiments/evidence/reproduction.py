"""`glossina reproduce`: published values beside ours."""

from importlib import import_module
from types import ModuleType

from experiments.answers.evidence import EXPLAINED, UNEXPLAINED, ReproduceAnswer, ReproducedRow
from experiments.evidence.papers import PAPERS
from experiments.evidence.papers.claims import Claim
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


def reproduce(paper: str | None = None) -> ReproduceAnswer:
    """A row for each claim. One that does not hold and has no `reason` is a miss."""
    modules = _modules(paper).items()
    return ReproduceAnswer(rows=[_row(name, one) for name, own in modules for one in own.rows()])


def _row(paper: str, claim: Claim) -> ReproducedRow:
    known = claim.gap if claim.status in (EXPLAINED, UNEXPLAINED) else None
    return ReproducedRow(
        paper=paper,
        **{key: value for key, value in vars(claim).items() if key != "gap"},
        holds=claim.holds,
        status=claim.status,
        reason=known.reason if known else "",
    )


def figures(paper: str | None) -> list[Part]:
    return [part for module in _modules(paper).values() for part in module.figures()]
