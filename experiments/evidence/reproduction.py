"""`glossina reproduce`: published values beside ours."""

from importlib import import_module
from types import ModuleType

from experiments.answers.answer import FORMAT_VERSION
from experiments.answers.evidence import EXPLAINED, UNEXPLAINED, ReproduceAnswer, ReproducedRow
from experiments.evidence.papers import PAPERS
from experiments.evidence.papers.claims import Claim
from experiments.report.page import Part
from glossina.errors import InputError, suggest
from glossina.wording.message import Message


def _modules(paper: str | None) -> dict[str, ModuleType]:
    if paper is not None and paper not in PAPERS:
        raise InputError(Message("commands.no_such_paper", name=paper), suggest(paper, PAPERS))
    names = [paper] if paper else PAPERS
    return {
        name: import_module(f"experiments.evidence.papers.{name.replace('-', '_')}")
        for name in names
    }


def reproduce(paper: str | None = None) -> ReproduceAnswer:
    """A row for each claim. One that does not hold and has no `reason` is a miss."""
    rows = [_row(name, one) for name, own in _modules(paper).items() for one in own.rows()]
    return ReproduceAnswer(format_version=FORMAT_VERSION, rows=rows)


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
