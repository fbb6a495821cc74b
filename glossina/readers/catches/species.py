"""Which rows of a table of catches are of the species wanted."""

import re
from difflib import get_close_matches

import numpy as np

from glossina.biology.species import SPECIES, species_in, species_name
from glossina.errors import InputError
from glossina.readers.tables.headings import heading_of, plain_heading
from glossina.readers.tables.sheet import MISSING, Sheet, as_number
from glossina.support.arrays import Mask
from glossina.wording.message import Message

_NONE = re.compile("nil|none|zero|empty|no(catch|flies|fly|tsetse)|neant|aucune?|rien|vide")
_A_FLY = "(g|glossin[ae]s?|tsetses?|flies|fly|mouches?|spp?|species)*"
_NOT_KNOWN = "(indet.*|unk(nown)?|inconnue?s?|(un|not|non)(id|ided|identifi.*|determin.*))"
_UNSURE_LABEL = re.compile(f"{_A_FLY}{_NOT_KNOWN}?{_A_FLY}")
_UNSURE_COLUMN = re.compile(f"{_A_FLY}{_NOT_KNOWN}{_A_FLY}")  # Glossina spp. may be a total


def means_none(text: str) -> bool:
    return text == "0" or bool(_NONE.fullmatch(plain_heading(text)))


def names_none(text: str) -> bool:
    """As a species or a sex, where M is a male."""
    return text.lower() in MISSING - {"m"} or means_none(text)


def with_parents(names: set[str]) -> set[str]:
    """G. m. submorsitans is a species of the model's, and a subspecies of G. morsitans too."""
    return names | {name for name, one in SPECIES.items() if names & set(one.subspecies)}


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
        # The file's own codes, such as Gp.
        return set(map(str, listed)), set(), Message("catches.label", label=wanted)
    if not wanted:
        return set(), set(), ""
    species = species_name(wanted)
    named = {text for text in kinds if species in with_parents(species_in(text))}
    unnamed = (text for text in kinds if not species_in(text))
    alike = {text for text in unnamed if _meant_for(species, text, beside_its_name=bool(named))}
    parents = with_parents({species}) - {species}  # a label may leave out the subspecies
    alike |= {text for text in kinds - named if parents and species_in(text) == parents}
    return named, alike, Message("catches.species", species=species)


def rows_of_species(
    sheet: Sheet, wanted: str | None, notes: list[str], doubts: list[str]
) -> tuple[Mask, Mask]:
    """The rows of the species wanted, and those that name none, as Glossina spp. does."""
    cells = sheet.columns.get("species", [""] * len(sheet.lines))
    kinds = {text for text in set(cells) if not names_none(text)}
    named, alike, name = _labels_of(wanted, kinds)
    if len(kinds) < 2:  # a blank is then of the one species too
        if wanted and not named and any(map(species_in, kinds)):
            doubts.append(
                Message("catch_doubts.other_species", label=min(kinds)[:40], species=name)
            )
        return np.ones(len(cells), bool), np.zeros(len(cells), bool)
    if not (ours := named | alike):
        cause = Message(
            "catches.species_absent" if wanted else "catches.several_species",
            species=name,
            known=sorted(kinds)[:5],
        )
        error = InputError(cause, file=sheet.file, place=sheet.labels["species"])
        raise error._offering("species", sorted(kinds))
    kinds -= {text for text in kinds - ours if _UNSURE_LABEL.fullmatch(plain_heading(text))}
    kept, others = np.array([text in ours for text in cells]), kinds - ours
    if alike:
        doubts.append(
            Message("catch_doubts.taken_for_species", labels=_listed(alike), species=name)
        )
    if named and (strange := {text for text in others if not species_in(text)}):
        doubts.append(Message("catch_doubts.no_tsetse", labels=_listed(strange)))
    if others:
        note = Message(
            "catches.species_chosen",
            column=sheet.labels["species"],
            rows=len(cells),
            kept=kept.sum(),
            species=name,
            others=_listed(others),
        )
        notes.append(note)
    return kept, np.array([text not in kinds for text in cells])


def with_unidentified(sheet: Sheet) -> Mask:
    """The rows that count flies in a column for those of no known species."""
    found = np.zeros(len(sheet.lines), bool)
    for label, cells in sheet.unused.items():
        if _UNSURE_COLUMN.fullmatch(plain_heading(heading_of(label))):
            found |= np.array([(as_number(text) or 0) > 0 for text in cells], bool)
    return found


def _listed(labels: set[str]) -> Message:
    first = [text[:30] for text in sorted(labels)[:6]]
    return Message("catches.many_labels" if len(labels) > 6 else "catches.labels", labels=first)
