"""Which rows of a table of catches are of the species wanted."""

import re
from difflib import get_close_matches

import numpy as np

from glossina.biology.species import SPECIES, species_in, species_name
from glossina.errors import InputError
from glossina.readers.tables.headings import plain_heading
from glossina.readers.tables.sheet import MISSING, Sheet
from glossina.support.arrays import Mask

_NONE = re.compile("nil|none|zero|empty|no(catch|flies|fly|tsetse)|neant|aucune?|rien|vide")


def means_none(text: str) -> bool:
    return text == "0" or bool(_NONE.fullmatch(plain_heading(text)))


def names_none(text: str) -> bool:
    """As a species or a sex, where M is a male."""
    return text.lower() in MISSING - {"m"} or means_none(text)


def initials_of(species: str) -> list[str]:
    """As in gff. Those with no subspecies have too few to be sure of."""
    return [f"g{species[0]}{name[0]}" for name in SPECIES[species].subspecies]


def _meant_for(species: str, text: str, *, beside_its_name: bool) -> bool:
    """Whether a label that names no species is a code or a misspelling of this one."""
    codes = initials_of(species) + [f"g{species[0]}"] * beside_its_name
    names = [name for key, one in SPECIES.items() for name in (key, *one.subspecies)]
    words = re.findall("[a-z]{5,}", text.lower())
    nearest = " ".join(name for word in words for name in get_close_matches(word, names, 1, 0.8))
    return plain_heading(text) in codes or species in species_in(nearest)


def _labels_of(wanted: str | None, kinds: set[str]) -> tuple[set[str], set[str], str]:
    """Those that are surely of it, those that seem to be, and its name."""
    listed = {wanted} if wanted in kinds else set(map(str.strip, (wanted or "").split(",")))
    if wanted and listed <= kinds and not (len(listed) == 1 and species_in(wanted)):
        return set(map(str, listed)), set(), f"'{wanted}'"  # the file's own codes, such as Gp
    if not wanted:
        return set(), set(), ""
    species = species_name(wanted)
    named = {text for text in kinds if species in species_in(text)}
    unnamed = (text for text in kinds if not species_in(text))
    alike = {text for text in unnamed if _meant_for(species, text, beside_its_name=bool(named))}
    return named, alike, f"G. {species}"


def rows_of_species(
    sheet: Sheet, wanted: str | None, notes: list[str], doubts: list[str]
) -> tuple[Mask, Mask]:
    """The rows of the species wanted, and those that name none."""
    cells = sheet.columns.get("species", [""] * len(sheet.lines))
    kinds = {text for text in set(cells) if not names_none(text)}
    named, alike, name = _labels_of(wanted, kinds)
    if len(kinds) < 2:  # a blank is then of the one species too
        if wanted and not named and any(map(species_in, kinds)):
            doubts.append(f"The catches are all of '{min(kinds)[:40]}', and not of {name}.")
        return np.ones(len(cells), bool), np.zeros(len(cells), bool)
    if not (ours := named | alike):
        raise InputError(
            "it holds several species" + f", and none is {name}" * bool(wanted),
            f"Give --species as one of these: {', '.join(sorted(kinds)[:5])}.",
            sheet.file,
            sheet.labels["species"],
        )
    kept, others = np.array([text in ours for text in cells]), kinds - ours
    mend = "To choose, list the labels to keep with --species, with commas between."
    if alike:
        doubts.append(f"{_listed(alike)} was taken for {name}. {mend}")
    if named and (strange := {text for text in others if not species_in(text)}):
        doubts.append(f"{_listed(strange)} is no tsetse that we know, and was left out. {mend}")
    if others:
        notes.append(
            f"The dates are repeated for each species under {sheet.labels['species']}. Of "
            f"{len(cells):,} rows, the {kept.sum():,} of {name} were used, and not those of "
            f"{_listed(others)}."
        )
    return kept, np.array([text not in kinds for text in cells])


def _listed(labels: set[str]) -> str:
    return ", ".join(f"'{text[:30]}'" for text in sorted(labels)[:6]) + " and more" * (
        len(labels) > 6
    )
