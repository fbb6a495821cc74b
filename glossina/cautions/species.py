"""What must be said of several species on one land."""

from collections import defaultdict
from collections.abc import Iterator

from glossina.biology.bait_response import mortality_per_animal, mortality_per_target
from glossina.biology.species import RIVERINE, SPECIES
from glossina.mixture import named
from glossina.scenario import Scenario
from glossina.wording.message import Message


def mixture_warnings(scenario: Scenario) -> Iterator[str]:
    riverine, others = (
        [one for one in sorted(scenario._species) if (one in RIVERINE) == x] for x in (True, False)
    )
    if riverine and others:
        yield Message("species.riverine_on_a_map", riverine=riverine[0], other=others[0])
    yield from (Message("species.untouched", species=name) for name in scenario._untouched)
    for one in scenario.fly_controls:
        own_kills = any(own.kill for own in (one.by_species or {}).values())
        if own_kills and getattr(one, "kill_by_vegetation", None):
            yield Message("species.vegetation_decides", control=one._label)


def mixture_notes(scenario: Scenario) -> Iterator[str]:
    groups = defaultdict(list)
    for name in scenario._species:
        own, kills = SPECIES[name], (mortality_per_target(name), mortality_per_animal(name))
        moves = own.diffusion_km2_per_day, own.along_river_km2_per_day
        groups[own.puparial_factor, moves, kills].append(name)
    yield from (Message("species.alike", species=named(own)) for own in groups.values() if own[1:])
    for one in scenario.fly_controls:
        kills_given = (getattr(one, key, None) for key in ("mortality_per_day", "daily_kill"))
        if one._is_bait and any(kills_given):
            yield Message("species.dearest_dose", control=one._label)
