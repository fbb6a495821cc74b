"""From the form's text to a scenario, and back."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

from experiments.app.fields import ValueType, takes, text_of, value_of
from experiments.app.form_layout import TRAP_EFFICIENCY, Field, Form, fields_in, kinds_of, tabs, way
from experiments.app.questions import LANDS, WEATHERS
from experiments.app.uploads import Uploads
from glossina.biology.species import species_name
from glossina.biology.trypanosomes import trypanosome_name
from glossina.controls.control import KINDS
from glossina.errors import InputError, suggest
from glossina.loading import build_scenario
from glossina.scenario import Scenario
from glossina.settings.fly import FlySettings
from glossina.settings.keys import override
from glossina.settings.landscape import BANK_KM
from glossina.settings.section import Section
from glossina.settings.set_keys import OPEN_KEYS

REPLICATES = Field("page.replicates", "Campaigns to simulate", default="100")
_FEMALE_SHARE = 1 / (1 + FlySettings.model_fields["males_per_female"].default)


def values_of(form: Form, uploads: Uploads, under: str = "") -> dict[str, Any]:
    """Of the fields in view whose keys begin so. Those of the page itself are never left empty."""
    values = {}
    for field in (REPLICATES, *fields_in(tabs(form))):
        text = form.get(field.key, "").strip() or field.default * field.key.startswith("page.")
        if text and field.key.startswith(under):
            try:
                file = field.takes.kind == "file"
                values[field.key] = uploads.path(text) if file else value_of(text, field.takes)
            except InputError as error:
                error.place = field.key
                raise
    return values


def keys_of(form: Form, uploads: Uploads, under: str = "") -> dict[str, Any]:
    """As a scenario file would hold them."""
    keys: dict[str, Any] = {"fly": {}, "landscape": {}, "weather": {}}
    keys["control"] = [{"kind": kind} for kind in kinds_of(form)]
    for key, value in (values := values_of(form, uploads, under)).items():
        if not key.startswith("page."):
            override(keys, key, value)
    for name, ways in (("landscape", LANDS), ("weather", WEATHERS)):
        first = ways[chosen := way(form, name)][1].split()[0]
        if chosen == "transect":
            keys[name]["transect"] = True
        elif f"{name}.".startswith(under) and first not in keys[name]:
            raise InputError("this is needed", place=f"{name}.{first}")
    if values.get("page.invasion") == "yes":
        invasion = keys.setdefault("invasion", {})
        if "source" in invasion and "protected" not in invasion:
            raise InputError("it is not marked", "Draw it on the map.", place="invasion.protected")
        invasion.setdefault("protected", {})
    if values.get("page.density") == "catch":
        keys["fly"] |= _density(values, rivers=way(form, "landscape") == "rivers")
    return keys


def _density(values: Mapping[str, Any], *, rivers: bool) -> dict[str, Any]:
    """A day's catch is the efficiency times the flies per km², as for sentinel traps."""

    def ends(key: str, default: float | None = None) -> tuple[float, float]:
        value = values.get(key, default)
        pair: Any = (
            (value.get("low"), value.get("high")) if isinstance(value, dict) else (value, value)
        )
        if not all(type(end) in (int, float) and end > 0 for end in pair):
            raise InputError("this needs a number above 0", "Or give a range.", place=key)
        return pair[0], pair[1]

    km2 = ends("landscape.bank_km", BANK_KM)[0] if rivers else 1
    pairs = zip(ends("page.catch"), ends("page.efficiency", TRAP_EFFICIENCY)[::-1], strict=True)
    low, high = (float(f"{catch / share * _FEMALE_SHARE * km2:.3g}") for catch, share in pairs)
    number = low if low == high else {"distribution": "uniform", "low": low, "high": high}
    return {"females_per_km" if rivers else "females_per_km2": number}


def scenario_of(form: Form, uploads: Uploads) -> Scenario:
    return build_scenario(keys_of(form, uploads))


def form_of(given: Mapping[str, Any]) -> dict[str, str]:
    """From a scenario file's keys, which need not yet be valid. Files keep their paths."""
    keys = deepcopy(dict(given))
    if isinstance(keys.get("control"), dict):
        keys["control"] = [keys["control"]]
    for key, distribution in dict(keys.pop("uncertain", {})).items():
        override(keys, key, distribution)
    form = dict(_texts(keys, Scenario, ""))
    for key, usual in (("fly.species", species_name), ("disease.trypanosome", trypanosome_name)):
        form |= {key: usual(form[key])} if key in form else {}
    lands = [
        name for name in ("rivers", "map", "outline", "transect") if f"landscape.{name}" in form
    ]
    weathers = [name for name in WEATHERS if f"weather.{name}" in form]
    form["page.landscape"], form["page.weather"] = [*lands, "rectangle"][0], [*weathers, ""][0]
    return form | {"page.invasion": "yes" if "invasion" in keys else "no"}


def _texts(keys: Any, model: type[Section], prefix: str) -> Iterator[tuple[str, str]]:
    if not isinstance(keys, dict):
        raise InputError("this must be a section", "Correct the file.", place=prefix.rstrip("."))
    for name, value in keys.items():
        key = prefix + name
        if name not in model.model_fields:
            raise InputError("there is no such key", suggest(name, model.model_fields), place=key)
        default = model.model_fields[name].get_default(call_default_factory=True)
        if key == "control":
            for number, control in enumerate(value):
                if (kind := str(dict(control).get("kind"))) not in KINDS:
                    raise InputError(f"there is no control '{kind}'", suggest(kind, KINDS))
                yield f"control.{number}.kind", kind
                yield from _texts(control, KINDS[kind], f"control.{number}.")
        elif section := takes(model, name).section:
            yield from _texts(value, section, f"{key}.")
        elif key in OPEN_KEYS or (tuple(value) if isinstance(value, list) else value) != default:
            what = takes(model, name)
            yield key, text_of(value, ValueType("text") if what.kind == "file" else what)
