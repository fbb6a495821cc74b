"""Inputs that can have no effect. Earlier releases took them, so they are not refused."""

from collections.abc import Iterator
from fnmatch import fnmatchcase

from glossina.campaign import Campaign
from glossina.controls.aerial_spray import AerialSpray
from glossina.controls.ground_spray import GroundSpray
from glossina.controls.sterile_males import SterileMales
from glossina.controls.targets import Targets
from glossina.controls.tiny_targets import TinyTargets
from glossina.settings.landscape import SIDES
from glossina.settings.section import Section
from glossina.settings.set_keys import is_set
from glossina.site import Site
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
    return (
        found
        + list(_rounds_cut_off(site))
        + [
            f"landscape.open_edges lists the {side}, but no habitat leaves the map there. No flies "
            "come in on that side."
            for side in _sides_without_habitat(site)
        ]
    )


def _unused_keys(site: Site) -> Iterator[tuple[str, str]]:
    scenario = site.scenario
    sections = dict(scenario) | {f"control.{n}": one for n, one in enumerate(scenario.control)}
    if scenario.fly.growth_when_sparse_per_day and is_set(scenario, "fly.density_dependent_share"):
        yield "fly.density_dependent_share", "fly.growth_when_sparse_per_day decides it"
    for name, patterns, why in (*_out_of_use(site), *_of_controls(site)):
        section = sections[name]
        for key in scenario.fly.own_keys() if name == "fly" else _changed_keys(section):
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
    if not fly.catch_per_trap_day:
        yield "fly", "trap_efficiency", "no trap catch is given"
    if not land.outline or land.rivers:
        yield "landscape", "margin_km outside_mortality_*", "no land lies round an outline"
    elif land.map:
        yield "landscape", "outside_mortality_*", "the map gives the habitat round the outline"
    if not land.outline:
        yield "landscape", "outline_layer", "there is no outline"
    elif land.outline_layer and not land.rivers:
        yield "landscape", "layer", "outline_layer is given"
    if not land.rivers:
        yield "landscape", "bank_km join_km", "there are no rivers"
    if not land.map:
        yield "landscape", "map_cell_km", "there is no map"
    if not (land.outline or land.rivers):
        yield "landscape", "layer", "no GIS file is read"
    if not (land.classes or land.rivers):
        yield "landscape", "columns", "no table of classes or rivers is read"
    if scenario.sentinels and not scenario.sentinels.file:
        yield "sentinels", "layer", "no file of traps is read"
    if not weather.file:
        keys = "*_column sheet unit date_order beyond_record resample_seed"
        yield "weather", keys, "there is no weather file"
    if scenario.refuge.share == 0 and "refuge.share" not in scenario.uncertain:
        yield "refuge", "hazard leaving_per_day", "refuge.share is 0"
    elif not scenario.fly_controls:
        yield "refuge", "*", "no control acts on flies"
    if not scenario.pockets.share:
        yield "pockets", "*", "pockets.share is 0; only the cautious cases have pockets"


def _of_controls(site: Site) -> Iterator[tuple[str, str, str]]:
    for number, one in enumerate(site.scenario.control):
        name, spray = f"control.{number}", one if isinstance(one, AerialSpray) else None
        if one.treats_hosts:
            yield name, "hazard_factor", "it kills no fly"
        if not one.built_in():  # it may read any key
            continue
        if spray and (spray.dates or spray.interval_days):
            yield name, "safety_margin_days first_larva_species", "the dates are given"
        if spray and (spray.dates or spray.sprays):
            yield name, "puparial_species", "the number of sprays is given"
        if spray and not spray.missed_swaths:
            yield name, "swath_km", "no swath is missed"
        if isinstance(one, GroundSpray) and one.applications == 1:
            yield name, "interval_days", "there is one application"
        if isinstance(one, Targets) and not one.service_days:
            yield name, "cost_per_service", "there are no service_days"
        if isinstance(one, TinyTargets) and not one.points:
            yield name, "layer", "no file of points is read"
        if isinstance(one, SterileMales) and one.males_per_km2 is not None:
            yield name, "follow", "the number released is fixed"


def _rounds_cut_off(site: Site) -> Iterator[str]:
    for number, operation in enumerate(Campaign(site).operations):
        one, days = operation.control, operation.days
        if isinstance(one, AerialSpray):
            planned, done = len(one.schedule(site, operation.earliest)), len(days)
        elif isinstance(one, GroundSpray) and days:
            planned, done = one.applications, (days[-1] - days[0]) // one.interval_days + 1
        else:
            continue
        if days and done < planned:
            yield (
                f"The {one._label} (control.{number}) ends after {done} of its {planned} sprays, "
                "and the cost and the odds are for those alone. Give it longer, or fewer sprays."
            )


def _sides_without_habitat(site: Site) -> list[str]:
    listed = site.scenario.landscape.open_edges
    rounded = site.scenario.landscape.outline and not site.scenario.landscape.rivers
    if len(listed) == len(SIDES) and not rounded:  # as "all" gives
        return []
    if isinstance(site.land, RiverLand):
        reached = {side for end in site.land.ends for side in end.sides}
    else:
        reached = set(site.mapped_borders.open_sides)
    return [side for side in listed if side not in reached]
