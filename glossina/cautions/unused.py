"""Inputs that can have no effect. Earlier releases took them, so they are not refused."""

from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import partial

from glossina.campaign import Campaign
from glossina.controls.aerial_spray import AerialSpray
from glossina.controls.ground_spray import GroundSpray
from glossina.controls.sterile_males import SterileMales
from glossina.controls.targets import Targets
from glossina.controls.tiny_targets import TinyTargets
from glossina.scenario import Scenario
from glossina.settings.fly import FlySettings
from glossina.settings.landscape import SIDES
from glossina.settings.section import Section
from glossina.settings.set_keys import is_set
from glossina.site import Site
from glossina.wording.message import Message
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
_OF_WEATHER_FILE = (
    "*_column",
    "sheet",
    "station",
    "unit",
    "date_order",
    "beyond_record",
    "resample_seed",
)


def unused_inputs(site: Site) -> list[str]:
    found = [*_of_flies(site.scenario), *_of_land(site.scenario), *_of_others(site.scenario)]
    found += [*_of_controls(site.scenario), *_rounds_cut_off(site)]
    return found + [
        Message("unused.side_without_habitat", side=one) for one in _sides_without_habitat(site)
    ]


def _given(name: str, section: Section, *patterns: str) -> list[str]:
    """Its dotted keys that match a pattern, and are not at their defaults."""
    keys = section.own_keys() if isinstance(section, FlySettings) else _changed_keys(section)
    return [f"{name}.{key}" for key in keys if any(fnmatchcase(key, one) for one in patterns)]


def _changed_keys(section: Section) -> list[str]:
    fields = type(section).model_fields
    return [
        key for key, one in section if one != fields[key].get_default(call_default_factory=True)
    ]


def _of_flies(scenario: Scenario) -> Iterator[str]:
    fly, given = scenario.fly, partial(_given, "fly", scenario.fly)
    if fly.growth_when_sparse_per_day and is_set(scenario, "fly.density_dependent_share"):
        yield Message("unused.growth_decides", key="fly.density_dependent_share")
    for switch, patterns in _SWITCHES.items():
        for key in () if getattr(fly, switch) else given(*patterns.split()):
            yield Message("unused.switched_off", key=key, switch=f"fly.{switch}")
    for period, patterns in _FIXED_PERIODS.items():
        for key in given(*patterns.split()) if getattr(fly, period) else ():
            yield Message("unused.period_fixed", key=key, period=f"fly.{period}")
    if not fly.catch_per_trap_day:
        yield from (Message("unused.no_catch", key=key) for key in given("trap_efficiency"))


def _of_land(scenario: Scenario) -> Iterator[str]:
    land, given = scenario.landscape, partial(_given, "landscape", scenario.landscape)
    if not land.outline or land.rivers:
        for key in given("margin_km", "outside_mortality_*"):
            yield Message("unused.no_margin", key=key)
    elif land.map:
        for key in given("outside_mortality_*"):
            yield Message("unused.map_gives_habitat", key=key)
    if not land.outline:
        yield from (Message("unused.no_outline", key=key) for key in given("outline_layer"))
    elif land.outline_layer and not land.rivers:
        yield from (Message("unused.outline_layer", key=key) for key in given("layer"))
    if not land.rivers:
        yield from (Message("unused.no_rivers", key=key) for key in given("bank_km", "join_km"))
    if not land.map:
        yield from (Message("unused.no_map", key=key) for key in given("map_cell_km"))
    if not (land.outline or land.rivers):
        yield from (Message("unused.no_gis_file", key=key) for key in given("layer"))
    if not (land.classes or land.rivers):
        yield from (Message("unused.no_table", key=key) for key in given("columns"))


def _of_others(scenario: Scenario) -> Iterator[str]:
    def given(name: str, *patterns: str) -> list[str]:
        return _given(name, getattr(scenario, name), *patterns)

    if scenario.sentinels and not scenario.sentinels.file:
        yield from (Message("unused.no_traps_file", key=key) for key in given("sentinels", "layer"))
    if scenario.budget and not (scenario.sentinels or scenario.surveillance):
        for key in given("budget", "monitoring_per_trap_day"):
            yield Message("unused.no_traps", key=key)
    if not scenario.weather.file:
        for key in given("weather", *_OF_WEATHER_FILE):
            yield Message("unused.no_weather_file", key=key)
    if scenario.refuge.share == 0 and "refuge.share" not in scenario.uncertain:
        for key in given("refuge", "hazard", "leaving_per_day"):
            yield Message("unused.no_refuge", key=key)
    elif not scenario.fly_controls:
        yield from (Message("unused.no_control", key=key) for key in given("refuge", "*"))
    if scenario.work.baits_lost == 0 or not any(one._is_bait for one in scenario.fly_controls):
        for key in given("work", "lost_after_days", "baits_lost" * bool(scenario.work.baits_lost)):
            yield Message("unused.no_lost_baits", key=key)
    if scenario.landscape.is_open or scenario.landscape.leak == 0:
        for key in given("landscape", "leak_after_days"):
            yield Message("unused.no_leak", key=key)
    if not scenario.pockets.share:
        yield from (Message("unused.no_pockets", key=key) for key in given("pockets", "*"))


def _of_controls(scenario: Scenario) -> Iterator[str]:
    for number, one in enumerate(scenario.control):
        given = partial(_given, f"control.{number}", one)
        spray = one if isinstance(one, AerialSpray) else None
        if one.treats_hosts:
            yield from (Message("unused.kills_no_fly", key=key) for key in given("hazard_factor"))
        if not one.built_in():  # it may read any key
            continue
        if spray and (spray.dates or spray.interval_days):
            for key in given("safety_margin_days", "first_larva_species"):
                yield Message("unused.dates_given", key=key)
        if spray and (spray.dates or spray.sprays):
            for key in given("puparial_species"):
                yield Message("unused.sprays_given", key=key)
        if spray and not spray.missed_swaths:
            yield from (Message("unused.no_missed_swaths", key=key) for key in given("swath_km"))
        if isinstance(one, GroundSpray) and one.applications == 1:
            for key in given("interval_days"):
                yield Message("unused.one_application", key=key)
        if isinstance(one, Targets) and not one.service_days:
            yield from (Message("unused.no_service", key=key) for key in given("cost_per_service"))
        if isinstance(one, TinyTargets) and not one.points:
            yield from (Message("unused.no_points", key=key) for key in given("layer"))
        if isinstance(one, SterileMales) and one.males_per_km2 is not None:
            yield from (Message("unused.release_fixed", key=key) for key in given("follow"))


def _rounds_cut_off(site: Site) -> Iterator[str]:
    for number, operation in enumerate(Campaign(site).operations):
        one, days = operation.control, operation.days
        if site.scenario.replan_from and operation.earliest < site.first_free_day and one.end:
            continue  # another has taken over
        if isinstance(one, AerialSpray):
            planned, done = len(one.schedule(site, operation.earliest)), len(days)
        elif isinstance(one, GroundSpray) and days:
            planned, done = one.applications, (days[-1] - days[0]) // one.interval_days + 1
        else:
            continue
        if days and done < planned:
            yield Message(
                "unused.sprays_cut_off",
                control=one._label,
                key=f"control.{number}",
                done=done,
                planned=planned,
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
