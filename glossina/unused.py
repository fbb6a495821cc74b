"""Inputs that can have no effect. Earlier releases took them, so they are not refused."""

from collections.abc import Iterator
from fnmatch import fnmatchcase

from glossina.readers.lines import TABLES
from glossina.settings.landscape import SIDES
from glossina.settings.section import Section
from glossina.site import Site
from glossina.world.rivers.borders import sides_reached
from glossina.world.rivers.land import RiverLand

# Each switch of [fly], and the keys that it puts out of use when it is off.
_SWITCHES = {
    "mate_finding": "mating_chance_*",
    "density_dependence": "density_dependent_share",
    "individual_variation": "puparial_variation first_larva_variation",
    "heat_and_cold": "heat_* pupal_heat_* pupal_cold_*",
    "movement": "diffusion_* sterile_displacement_*",
    "baits_level_off": "most_bait_*",
}
_FIXED_PERIODS = {
    "female_puparial_days": "female_pupa_?",
    "male_puparial_days": "male_pupa_?",
    "first_larva_days": "first_larva_rate*",
    "interlarval_days": "interlarval_rate*",
}


def unused_inputs(site: Site) -> list[str]:
    found = [f"{key} has no effect, since {why}." for key, why in _unused_keys(site)]
    return found + [
        f"landscape.open_edges lists the {side}, but no habitat leaves the map there. No flies "
        "come in on that side."
        for side in _sides_without_habitat(site)
    ]


def _unused_keys(site: Site) -> Iterator[tuple[str, str]]:
    scenario = site.scenario
    for name, patterns, why in _out_of_use(site):
        section = getattr(scenario, name)
        for key in section.own_keys() if name == "fly" else _changed_keys(section):
            if any(fnmatchcase(key, pattern) for pattern in patterns.split()):
                yield f"{name}.{key}", why


def _changed_keys(section: Section) -> list[str]:
    fields = type(section).model_fields
    return [
        key for key, one in section if one != fields[key].get_default(call_default_factory=True)
    ]


def _out_of_use(site: Site) -> Iterator[tuple[str, str, str]]:
    """A section, patterns of its keys, and why they are not read."""
    scenario = site.scenario
    fly, land, weather = scenario.fly, scenario.landscape, scenario.weather
    for switch, patterns in _SWITCHES.items():
        if not getattr(fly, switch):
            yield "fly", patterns, f"fly.{switch} is off"
    for period, patterns in _FIXED_PERIODS.items():
        if getattr(fly, period):
            yield "fly", patterns, f"fly.{period} fixes that period"
    if not land.outline or land.rivers:
        yield "landscape", "margin_km outside_mortality_*", "no land lies round an outline"
    if not land.rivers:
        yield "landscape", "bank_km", "there are no rivers"
    if not land.map:
        yield "landscape", "map_cell_km", "there is no map"
    if not (land.outline or (land.rivers and land.rivers.suffix.lower() not in TABLES)):
        yield "landscape", "layer", "no GIS file is read"
    if not (land.classes or land.rivers):
        yield "landscape", "columns", "no table of classes or rivers is read"
    if not weather.file:
        keys = "*_column sheet unit date_order beyond_record resample_seed"
        yield "weather", keys, "there is no weather file"


def _sides_without_habitat(site: Site) -> list[str]:
    listed = site.scenario.landscape.open_edges
    if len(listed) == len(SIDES):  # as "all" gives
        return []
    if isinstance(site.land, RiverLand):
        reached = {side for end in site.land.ends for side in sides_reached(site.land, *end)}
    else:
        reached = set(site.borders.open_sides)
    return [side for side in listed if side not in reached]
