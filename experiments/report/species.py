"""An answer about several species, as each would have it alone."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from experiments.answers.answer import Cautioned, Findings
from experiments.answers.species import Tables, tables_for
from experiments.report.page import Part
from glossina.mixture import species_of
from glossina.scenario import Scenario
from glossina.wording.message import Message

A = TypeVar("A", bound=Cautioned)


@dataclass(frozen=True, eq=False)
class SpeciesFindings(Generic[A]):
    scenario: Scenario
    answer: A
    tables: Tables


def answers_of(answer: A) -> dict[str, A]:
    """By the name of each species. There are none if there is but one."""
    found: dict[str, A] = {}
    for number, one in enumerate(getattr(answer, "species", None) or ()):
        keys: dict[str, Any] = {key: own for key, own in one if key != "name"} | {"species": None}
        if twin := getattr(answer, "deterministic", None):
            keys["deterministic"] = twin.species[number]
        found[one.name] = answer.model_copy(update=keys)
    return found


def each_species(results: Findings[A]) -> dict[str, Findings[A]]:
    pairs = zip(answers_of(results.answer).items(), species_of(results.scenario), strict=False)
    return {
        name: SpeciesFindings(part, answer, tables_for(name, results.tables))
        for (name, answer), part in pairs
    }


def for_each(results: Findings[A], parts: Callable[[Findings[A]], Sequence[Part]]) -> list[Part]:
    """Those of the one species; or of each, under its name."""
    return [
        of_species(one, name) for name, own in each_species(results).items() for one in parts(own)
    ] or [*parts(results)]


def labelled(figures: Sequence[tuple[str, str]], species: str) -> list[tuple[str, str]]:
    return [(Message("species.heading", heading=a, species=species), b) for a, b in figures]


def of_species(part: Part, species: str) -> Part:
    return replace(part, heading=Message("species.heading", heading=part.heading, species=species))
