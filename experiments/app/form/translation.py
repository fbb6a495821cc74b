"""From the form's text to a scenario, and back."""

import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from dataclasses import replace
from functools import lru_cache
from typing import Any

from experiments.app.form.drawn import DRAWN, WAYS, drawn_file
from experiments.app.form.fields import ValueType, takes, text_of, value_of
from experiments.app.form.layout import density_key, isolation, species_in, tabs, way
from experiments.app.form.parts import Field, Form, fields_in, kinds_of, own_field
from experiments.app.form.questions import AIMLESS, LANDS, OWN_NAMES, WEATHERS
from experiments.app.form.uploads import Uploads
from glossina.biology.species import species_name
from glossina.biology.trypanosomes import trypanosome_name
from glossina.controls.control import KINDS
from glossina.errors import InputError, suggest
from glossina.loading import build_scenario
from glossina.scenario import Scenario
from glossina.settings.fly import FlySettings
from glossina.settings.keys import override
from glossina.settings.landscape import SIDES, LandscapeSettings
from glossina.settings.section import Section
from glossina.settings.set_keys import OPEN_KEYS
from glossina.wording.message import Message
from glossina.world.land import Land
from glossina.world.land_sources import lay_out

REPLICATES = own_field("replicates", "", default="100")
_GOALS = {"eliminate": "success", "keep-out": "success", "end-transmission": "transmission"}
_FORMER_NAMES = {"page.catch": "fly.catch_per_trap_day", "page.efficiency": "fly.trap_efficiency"}


def renamed(form: Form) -> dict[str, str]:
    """A program that was written for release 0.3.0 may send its names."""
    former = {_FORMER_NAMES[key]: text for key, text in form.items() if key in _FORMER_NAMES}
    return {key: text for key, text in form.items() if key not in _FORMER_NAMES} | former


def value_in(field: Field, text: str, uploads: Uploads) -> Any:
    try:
        return uploads.path(text) if field.takes.kind == "file" else value_of(text, field.takes)
    except InputError as error:
        error.place = field.key
        raise


def _values(form: Form, uploads: Uploads, under: str) -> dict[str, Any]:
    """Of the fields in view whose keys begin so. Those of the page itself are never left empty."""
    values = {}
    for field in (REPLICATES, *fields_in(tabs(form))):
        text = form.get(field.key, "").strip() or field.default * field.key.startswith("page.")
        if text and field.key.startswith(under):
            values[field.key] = value_in(field, text, uploads)
    return values


def keys_of(form: Form, uploads: Uploads, under: str = "") -> dict[str, Any]:
    """As a scenario file would hold them."""
    keys: dict[str, Any] = {"fly": [{} for _ in species_in(form)], "landscape": {}, "weather": {}}
    keys["control"] = [{"kind": kind} for kind in kinds_of(form)]
    for key, value in (values := _values(form, uploads, under)).items():
        if not key.startswith("page."):
            override(keys, re.sub(r"^fly\.(?!\d)", "fly.0.", key), value)
    for key, name in OWN_NAMES.items():
        if name in values and form.get(name, "").strip():
            override(keys, key, _goal(values) if key == "aim.goal" else values[name])
    if "file" not in keys.get("catches", {}):  # there is nothing yet to read so
        keys.pop("catches", None)
    for name, ways in (("landscape", LANDS), ("weather", WEATHERS)):
        if not f"{name}.".startswith(under):
            continue
        if (chosen := way(form, name)) == "transect":
            keys[name]["transect"] = True
        elif chosen in WAYS:
            keys[name][WAYS[chosen]] = drawn_file(chosen, form.get(DRAWN, ""), uploads)
        elif (first := ways[chosen][1].split()[0]) not in keys[name]:
            raise InputError(Message("page.needed"), place=f"{name}.{first}")
    if isolation(form) == "no":
        keys["landscape"]["open_edges"] = "all"
    unlisted = not {"open_edges", "open_ends"} & keys["landscape"].keys()
    if isolation(form) == "sides" and unlisted and "landscape.".startswith(under):
        raise InputError(Message("page.no_sides"), place="landscape.open_edges")
    if not form.get(AIMLESS):
        keys.setdefault("aim", {})
    if values.get("page.budget") == "yes":
        keys.setdefault("budget", {})
    if values.get("page.invasion") == "yes":
        invasion = keys.setdefault("invasion", {})
        if "source" in invasion and "protected" not in invasion:
            raise InputError(Message("page.not_marked"), place="invasion.protected")
        invasion.setdefault("protected", {})
    for fly, own in zip(species_in(form), keys["fly"], strict=True):
        if values.get(density_key(fly)) == "catch" and "catch_per_trap_day" not in own:
            raise InputError(Message("page.needed"), place=f"{fly}.catch_per_trap_day")
    return keys if keys["fly"][1:] else keys | {"fly": keys["fly"][0]}


def _goal(values: Mapping[str, Any]) -> str:
    success = "keep-out" if values.get("page.invasion") == "yes" else "eliminate"
    goals = {"success": success, "transmission": "end-transmission"}
    return str(goals.get(values["page.goal"], values["page.goal"]))


def scenario_of(form: Form, uploads: Uploads) -> Scenario:
    return build_scenario(keys_of(form, uploads))


@lru_cache(maxsize=4)
def land_from(settings: LandscapeSettings, reaches: tuple[str, ...] = ()) -> Land:
    """An upload never changes, since each has a folder of its own."""
    return lay_out(settings, reaches)


def with_catches(scenario: Scenario) -> Scenario:
    if not scenario.catches:
        raise InputError(
            Message("page.needed"), Message("page.choose_catches"), place="page.catches"
        )
    return scenario


def form_of(given: Mapping[str, Any]) -> dict[str, str]:
    """From a scenario file's keys, which need not yet be valid. Files keep their paths."""
    keys = deepcopy(dict(given))
    if isinstance(keys.get("control"), dict):
        keys["control"] = [keys["control"]]
    for key, distribution in dict(keys.pop("uncertain", {})).items():
        override(keys, key, distribution)
    form = {"page.seed": ""} | {OWN_NAMES.get(k, k): v for k, v in _texts(keys, Scenario, "")}
    if goal := form.get("page.goal"):
        form["page.goal"] = _GOALS.get(goal, goal)
    if key := form.get("disease.trypanosome"):
        form["disease.trypanosome"] = trypanosome_name(key)
    for fly, name in species_in(form).items():
        form |= {f"{fly}.species": species_name(name)} if f"{fly}.species" in form else {}
        form[density_key(fly)] = "catch" if f"{fly}.catch_per_trap_day" in form else "density"
    lands = [
        name for name in ("rivers", "map", "outline", "transect") if f"landscape.{name}" in form
    ]
    weathers = [name for name in WEATHERS if f"weather.{name}" in form]
    form["page.landscape"], form["page.weather"] = [*lands, "rectangle"][0], [*weathers, ""][0]
    if form.get("landscape.open_edges") in ("all", "true", ", ".join(SIDES)):
        form["page.isolated"] = "no"
    form["page.isolated"] = isolation(form)
    form |= {} if "aim" in keys else {AIMLESS: "yes"}
    return form | {f"page.{key}": "yes" if key in keys else "no" for key in ("invasion", "budget")}


def _texts(keys: Any, model: type[Section], prefix: str) -> Iterator[tuple[str, str]]:
    if not isinstance(keys, dict):
        raise InputError(Message("page.not_a_section"), place=prefix.rstrip("."))
    for name, value in keys.items():
        key = prefix + name
        if name not in model.model_fields:
            mend = suggest(name, model.model_fields)
            raise InputError(Message("general.no_such_key"), mend, place=key)
        default = model.model_fields[name].get_default(call_default_factory=True)
        if value == "" and default and key != "title":  # an empty field stands for the default
            raise InputError(Message("general.missing"), place=key)
        if key == "control":
            for number, control in enumerate(value):
                if (kind := str(dict(control).get("kind"))) not in KINDS:
                    raise InputError(
                        Message("controls.no_such_kind", kind=kind), suggest(kind, KINDS)
                    )
                yield f"control.{number}.kind", kind
                yield from _texts(control, KINDS[kind], f"control.{number}.")
        elif key == "fly" and isinstance(value, list):
            for number, fly in enumerate(value):
                yield from [(f"fly.{number}.species", "morsitans")] * bool(number)
                yield from _texts(fly, FlySettings, f"fly.{number}." if number else "fly.")
        elif section := takes(model, name).section:
            yield from _texts(value, section, f"{key}.")
        elif (
            re.sub(r"\.\d+", "", key) in OPEN_KEYS
            or (tuple(value) if isinstance(value, list) else value) != default
        ):
            # A heading may hold a comma, so a list of them stands in brackets.
            what = (
                ValueType() if key.endswith("column") and key in OWN_NAMES else takes(model, name)
            )
            what = replace(what, parted_by=";") if key == "search.vary" else what
            yield key, text_of(value, ValueType("text") if what.kind == "file" else what)
