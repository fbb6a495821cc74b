"""Hargrove et al. (2012), on treating cattle with drugs or with insecticide."""

from collections.abc import Iterator

from deterministic.closed_forms.rogers import Village
from experiments.evidence.papers.claims import Claim
from experiments.report.page import Part

_PERCENT = {
    ("brucei", "drugs"): 65,
    ("brucei", "insecticide"): 20,
    ("congolense", "insecticide"): 55,
}


def rows() -> Iterator[Claim]:
    for (name, method), published in _PERCENT.items():
        needed = 100 * (Village(name).cover_needed(method) or 0)
        yield Claim(f"T. {name}: % of cattle on {method} for R0 below 1", published, needed, 2)


def figures() -> Iterator[Part]:
    yield from ()
