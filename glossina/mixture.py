"""A scenario with several species, as one scenario for each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from typing import Any, TypeVar

from glossina.errors import InputError
from glossina.loading import rebuilt, scenario_keys
from glossina.scenario import MixedScenario, Scenario
from glossina.wording.message import Message, as_message

T = TypeVar("T")


def species_of(scenario: Scenario) -> list[Scenario]:
    """Each species alone under the whole campaign, as they are listed. None if there is but one."""
    if not isinstance(scenario, MixedScenario):
        return []
    whole, parts = scenario_keys(scenario), []
    for number, name in enumerate(scenario._species):
        keys = deepcopy(whole | {"fly": whole["fly"][number]})
        keys["uncertain"] = for_species(scenario, number, keys["uncertain"])
        for section in (*keys["control"], keys.get("catches", {})):
            if each := section.get("by_species"):
                section |= each.get(name, {}) | {"by_species": {name: {}}}
        with blaming_species(scenario, number):
            parts.append(rebuilt(scenario, keys, among=scenario._species))
    return parts


def own_key(scenario: Scenario, number: int, key: str) -> str | None:
    """What a dotted key is called in the part of that species, unless it does not bear on it."""
    name = scenario._species[number]
    if found := re.fullmatch(r"fly\.(\d+)\.(.+)", key):
        return f"fly.{found[2]}" if int(found[1]) == number else None
    if found := re.fullmatch(r"(.+)\.by_species\.(\w+)\.(.+)", key):
        return f"{found[1]}.{found[3]}" if found[2] == name else None
    if found := re.match(r"control\.(\d+)\.(\w+)", key):
        own = (scenario.control[int(found[1])].by_species or {}).get(name)
        return key if getattr(own, found[2], None) is None else None
    return key


def whole_key(scenario: Scenario, number: int, key: str) -> str:
    """The reverse."""
    if key.startswith("fly."):
        return key.replace("fly.", f"fly.{number}.", 1)
    if own_key(scenario, number, key) is None:
        return re.sub(r"^control\.\d+", rf"\g<0>.by_species.{scenario._species[number]}", key)
    return key


def for_species(scenario: Scenario, number: int, values: Mapping[str, T]) -> dict[str, T]:
    """Those that bear on one species, under its own keys."""
    return {own: one for key, one in values.items() if (own := own_key(scenario, number, key))}


def by_name(parts: Sequence[Scenario]) -> list[tuple[int, Scenario]]:
    """Each with its number, in an order that does not depend on the list's."""
    return sorted(enumerate(parts), key=lambda pair: pair[1].fly.species)


@contextmanager
def blaming_species(scenario: Scenario, number: int) -> Iterator[None]:
    """An error of one species' part names the key as the user wrote it."""
    try:
        yield
    except InputError as error:
        if not isinstance(error.place, Message):
            error.place = whole_key(scenario, number, error.place)
        raise


def of_each(texts: Mapping[str, Sequence[str]]) -> list[str]:
    """The cautions of each species by name. One that is not for all says whose it is."""
    found = []
    for text in dict.fromkeys(text for own in texts.values() for text in own):
        having = [name for name, own in texts.items() if text in own]
        plain = len(having) == len(texts) or "species" in as_message(text).values
        found.append(text if plain else Message("species.of", species=named(having), message=text))
    return found


def named(species: Sequence[str]) -> list[Any]:
    return [Message("species.name", species=one) for one in species]


def need_one_species(scenario: Scenario, command: str) -> None:
    if isinstance(scenario, MixedScenario):
        cause = Message("species.one_at_a_time", command=command)
        raise InputError(cause, file=scenario._source, place="fly")
