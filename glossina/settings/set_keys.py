"""The keys for which it matters whether the user set them, even to the default.

Left unset, they follow `fly.life_history` or are drawn in the field. So a scenario is stored
without them, unless they are set.
"""

from collections.abc import Iterable
from typing import Any

from pydantic import BaseModel

from glossina.settings.fly import LIFE_HISTORIES, FlySettings
from glossina.settings.pockets import PocketSettings

_DRAWN = ("mating_chance_per_male_per_km2", "density_dependent_share", "tiny_target_mortality")
_PRESET = dict.fromkeys(key for preset in LIFE_HISTORIES.values() for key in preset)
# Only a program writes all of these. Up to 0.3.0, stored scenarios spelt out every default.
_SIGNATURE = {
    *_DRAWN[:2],
    "female_pupa_k",
    "interlarval_rate_per_degree",
    "sterile_competitiveness",
}


def open_keys(flies: Iterable[str]) -> list[str]:
    """Of a scenario whose species have these keys."""
    return [f"{fly}.{key}" for fly in flies for key in (*_DRAWN, *_PRESET)] + ["pockets.share"]


OPEN_KEYS = tuple(open_keys(["fly"]))


def value_at(scenario: BaseModel, key: str) -> Any:
    held: Any = scenario
    for part in key.split("."):
        held = held[int(part)] if part.isdecimal() else getattr(held, part)
    return held


def is_set(scenario: BaseModel, key: str) -> bool:
    section, _, name = key.rpartition(".")
    held = value_at(scenario, section)
    return name in held.model_fields_set and getattr(held, name) is not None


def spells_out_defaults(keys: dict[str, Any]) -> bool:
    fly, pockets = keys.get("fly"), keys.get("pockets")
    if not ("format_version" in keys and isinstance(fly, dict) and fly.keys() >= _SIGNATURE):
        return False
    release_0_1 = "field_doubt" not in keys
    return release_0_1 or (_DRAWN[2] in fly and isinstance(pockets, dict) and "share" in pockets)


def unset_defaults(keys: dict[str, Any]) -> dict[str, Any]:
    """Migrate the keys of a scenario in which a default says nothing of the user's wish."""
    if spells_out_defaults(keys):
        preset = LIFE_HISTORIES.get(str(keys["fly"].get("life_history")), {})
        for section, name in (key.split(".") for key in OPEN_KEYS):
            field = (FlySettings if section == "fly" else PocketSettings).model_fields[name]
            given = keys.get(section)
            if isinstance(given, dict) and given.get(name) == preset.get(name, field.default):
                given.pop(name, None)
    return keys
