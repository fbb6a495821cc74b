"""What a scenario with several species may give for each of them."""

from itertools import combinations
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from glossina.biology.species import species_name
from glossina.errors import InputError
from glossina.settings.fly import FlySettings
from glossina.settings.keys import walk
from glossina.settings.section import Heading, Positive, Section, Share, as_list
from glossina.wording.message import Message


class Flies(tuple[FlySettings, ...]):
    """The entries of [[fly]]. The work, laid out for all at once, reads the first by name."""

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        return getattr(min(self, key=lambda one: one.species), key)


class SpeciesKill(Section):
    """How well a control works against one species. Each replaces the control's key of its name."""

    kill: Annotated[tuple[Share, ...], BeforeValidator(as_list), Field(min_length=1)] | None = None
    """For aerial sprays."""
    daily_kill: Share | None = None
    """For ground sprays, and for cattle that are given by their kill."""
    mortality_per_day: Share | None = None
    """For baits that are given by their kill."""
    mortality_per_target: Positive | None = None
    """For targets, traps, tethered cattle and herds."""
    hazard_factor: Annotated[Positive, Field(le=100)] | None = None
    """For any control."""


class SpeciesCatch(Section):
    """Where a table has the catches of one species. Each replaces that key of `[catches]`."""

    column: Annotated[tuple[Heading, ...], BeforeValidator(as_list)] | None = None
    """Its columns, by heading or position."""
    species: str | None = None
    """Its label in the column of species."""


def tidy_species(keys: dict[str, Any]) -> None:
    """Give a scenario's plain keys one form, however they were written."""
    if isinstance(flies := keys.get("fly"), list | tuple) and len(flies) == 1:
        keys["fly"], ranges = flies[0], keys.get("uncertain")
        if isinstance(ranges, dict):
            keys["uncertain"] = {k.replace("fly.0.", "fly."): v for k, v in ranges.items()}
    fly, land = keys.get("fly"), keys.get("landscape")
    if isinstance(fly, dict) and isinstance(land, dict) and "preferred_vegetation" in fly:
        land["preferred_vegetation"] = fly.pop("preferred_vegetation")
    for section in (*as_list(keys.get("control")), keys.get("catches")):
        if isinstance(section, dict) and isinstance(section.get("by_species"), dict):
            section["by_species"] = _by_epithet(section["by_species"])


def refuse_repeated_species(keys: dict[str, Any], file: Path | None) -> None:
    """Before any override, which may name a species in another way to replace its values."""
    for place, each in walk(keys):
        if place.endswith(".by_species") and isinstance(each, dict):
            for pair in combinations(each, 2):
                if len(names := _by_epithet({name: {} for name in pair})) == 1:
                    cause = Message("species.given_twice", species=next(iter(names)))
                    raise InputError(cause, file=file, place=place)


def _by_epithet(given: dict[str, Any]) -> dict[str, Any]:
    """A name such as G. austeni could not be part of a dotted key."""
    found: dict[str, Any] = {}
    for name, own in given.items():
        try:
            name = species_name(str(name))
        except InputError:  # validation says so, with its place
            return given
        found[name] = found[name] | own if isinstance(found.get(name), dict) else own
    return found
