"""The species, and how they differ as far as the papers say."""

import re
from dataclasses import dataclass

from glossina.errors import InputError, suggest
from glossina.wording.message import Message


@dataclass(frozen=True)
class Species:
    """What sets a species apart from G. morsitans."""

    # Days in the puparium for each day that G. morsitans takes (Parker, in Childs 2011).
    puparial_factor: float = 1.0
    # Childs (2010). Species without a figure move by Vale & Torr's age curves.
    diffusion_km2_per_day: float | None = None
    # Along a river, where a daily displacement d is a coefficient of d²/2. Both are unconfirmed.
    along_river_km2_per_day: float | None = None
    subspecies: tuple[str, ...] = ()
    borrowed: str = ""  # what is taken from another species


_FUSCIPES_KM = 0.34  # a day, for G. f. fuscipes
_GAMBIENSIS = 0.29  # Bouyer et al. (2007)

SPECIES = {
    "austeni": Species(puparial_factor=28 / 30, diffusion_km2_per_day=0.04),
    "brevipalpis": Species(puparial_factor=35 / 30, diffusion_km2_per_day=0.32),
    "fuscipes": Species(
        diffusion_km2_per_day=_FUSCIPES_KM**2 / 4,
        along_river_km2_per_day=_FUSCIPES_KM**2 / 2,
        subspecies=("fuscipes", "martinii", "quanzensis"),
        borrowed=Message("species.borrows_water_loss"),
    ),
    "fuscipleuris": Species(),
    "longipennis": Species(),
    "morsitans": Species(subspecies=("morsitans", "centralis", "submorsitans")),
    "pallidipes": Species(),
    "palpalis": Species(
        along_river_km2_per_day=_GAMBIENSIS,
        subspecies=("palpalis", "gambiensis"),
        borrowed=Message("species.borrows_breeding"),
    ),
    "submorsitans": Species(),
    "swynnertoni": Species(),
    "tachinoides": Species(
        along_river_km2_per_day=_GAMBIENSIS,
        borrowed=Message("species.borrows_movement"),
    ),
}
RIVERINE = tuple(name for name, one in SPECIES.items() if one.along_river_km2_per_day)
_PARENTS = {sub: parent for parent, one in SPECIES.items() for sub in one.subspecies}


def species_in(text: str) -> set[str]:
    """Those that any word of it names, as a species or by a subspecies."""
    words = re.findall(r"[a-z]+", text.lower())
    return {word if word in SPECIES else _PARENTS.get(word, "") for word in words} - {""}


def species_name(text: str) -> str:
    """The epithet alone, from 'morsitans', 'Glossina morsitans', 'G. m. centralis' and the like."""
    words = re.findall(r"[^\W\d_]+", text.lower()) or [""]
    *before, name = words[1:] if words[1:] and words[0] in ("g", "glossina") else words
    parent = _PARENTS.get(name, name)
    if parent not in SPECIES or len(before) > 1:
        raise InputError(Message("species.unknown", name=text), suggest(name, SPECIES | _PARENTS))
    if before and not (name in _PARENTS and parent.startswith(before[0])):
        raise InputError(Message("species.unknown_subspecies", name=text, nearest=name))
    return name if name in SPECIES else parent
