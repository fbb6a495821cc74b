"""Which columns of a table hold the catches of one species, where each has its own."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from glossina.biology.species import SPECIES, species_in
from glossina.readers.catches.species import initials_of, with_parents
from glossina.readers.tables.headings import spelt_out

_SEX = re.compile("(fe)?males?|femelles?|unsexed|unknown|inconnue?s?|indet[a-z]*")
_OF_A_COUNT = re.compile(
    "glossin[ae]s?|totale?|tot|no|n|nb|nbr|nbre|num|number|nombre|of|de|flies|mouches|catch(es)?"
    "|captures?|count|caught|sexe?|wild|sauvages?"
)
_CODES = {name: {f"g{name[0]}", *initials_of(name)} for name in SPECIES}
_CODES["pallidipes"] |= {"gpd"}


class SpeciesColumn(NamedTuple):
    heading: str
    stem: str  # its name for the species
    species: frozenset[str]  # that it may stand for, as Gp does for two
    sexed: bool


def species_columns(headings: Sequence[str]) -> list[SpeciesColumn]:
    """Those whose headings give a species, perhaps a sex, and nothing else."""
    words = {heading: _words(heading) for heading in headings if "%" not in heading}
    joined, found = {"".join(own) for own in words.values()}, []
    for heading, own in words.items():
        rest = [word for word in own if not _SEX.fullmatch(word)]
        stem, sexed = "".join(rest), len(rest) < len(own)
        # Gmm is a subspecies, unless Gmf stands beside it.
        if not sexed and stem.endswith(("m", "f")) and {stem[:-1] + sex for sex in "mf"} <= joined:
            rest[-1], stem, sexed = rest[-1][:-1], stem[:-1], True
        if all(len(word) < 2 or species_in(word) for word in rest):
            species = species_in(" ".join(rest))
        else:
            species = set()
        if species := species or {name for name, codes in _CODES.items() if stem in codes}:
            found.append(SpeciesColumn(heading, stem, frozenset(species), sexed))
    return found


def headings_of(species: str, columns: Sequence[SpeciesColumn]) -> list[str]:
    """Those to add up: each sex, or else the total. A sure name goes before a code such as Gp."""
    own = [one for one in columns if species in with_parents(set(one.species))]
    own = [one for one in own if len(one.species) == 1] or own
    sexed = [one for one in own if one.sexed]
    return [one.heading for one in (sexed if sexed[1:] else [o for o in own if not o.sexed] or own)]


def _words(heading: str) -> list[str]:
    text = spelt_out(heading).lower()
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return [word for word in re.findall("[a-z]+", plain) if not _OF_A_COUNT.fullmatch(word)]
